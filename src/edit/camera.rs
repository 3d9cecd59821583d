//! Which part of the network is on the screen.

use crate::draw::network::{Detail, Point, Rect};

const LARGEST: f64 = 3.0;
const SMALLEST: f64 = 0.000_1;
/// In pixels, between the picture and the edge.
const MARGIN: f64 = 22.0;

/// A point of the network is on the screen at `point * zoom + offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub offset: Point,
    pub zoom: f64,
}

impl Default for Camera {
    fn default() -> Self {
        Self { offset: Point::default(), zoom: 1.0 }
    }
}

impl Camera {
    /// Shows all of an area, at a zoom of at most 1. Where room is `scarce` it leaves less margin.
    pub fn fitting(area: Rect, screen: Point, scarce: bool) -> Self {
        let margins = if scarce { MARGIN } else { 2.0 * MARGIN };
        let (room, size) = (screen.shifted(-margins, -margins), area.size());
        let zoom = (room.x / size.x.max(1.0)).min(room.y / size.y.max(1.0)).clamp(SMALLEST, 1.0);
        Self { offset: screen * 0.5 - area.centre() * zoom, zoom }
    }

    pub fn on_screen(self, point: Point) -> Point {
        point * self.zoom + self.offset
    }

    pub fn in_network(self, pixel: Point) -> Point {
        (pixel - self.offset) * (1.0 / self.zoom)
    }

    pub fn sees(self, screen: Point) -> Rect {
        Rect { least: self.in_network(Point::default()), most: self.in_network(screen) }
    }

    pub fn panned(self, pixels: Point) -> Self {
        Self { offset: self.offset + pixels, ..self }
    }

    /// What is at `pixel` stays there.
    pub fn zoomed(self, factor: f64, pixel: Point) -> Self {
        let zoom = (self.zoom * factor).clamp(SMALLEST, LARGEST);
        Self { offset: pixel - self.in_network(pixel) * zoom, zoom }
    }

    /// Zooms in on `pixel` until names can be read on a phone.
    pub fn readable(self, pixel: Point) -> Self {
        if self.zoom < 0.5 { self.zoomed(0.6 / self.zoom, pixel) } else { self }
    }

    /// Pans just enough to bring an area into view; unchanged if it is too large for that.
    pub fn revealing(self, area: Rect, screen: Point) -> Self {
        let (least, most) = (self.on_screen(area.least), self.on_screen(area.most));
        let shift = |least: f64, most: f64, size: f64| match (least < 0.0, most > size) {
            _ if most - least > size => 0.0,
            (true, _) => MARGIN - least,
            (_, true) => size - MARGIN - most,
            _ => 0.0,
        };
        self.panned(Point::new(shift(least.x, most.x, screen.x), shift(least.y, most.y, screen.y)))
    }

    pub fn detail(self) -> Detail {
        match self.zoom {
            ..0.24 => Detail::Blocks,
            ..0.62 => Detail::Names,
            _ => Detail::Full,
        }
    }

    /// For the back row, large names count for more than the small print under them.
    pub fn projected_detail(self) -> Detail {
        if self.zoom < 0.8 { self.detail().min(Detail::Names) } else { Detail::Full }
    }

    /// What to draw: a quarter more than is seen on every side, so that a pan can use it for a while.
    pub fn window(self, screen: Point) -> Rect {
        let seen = self.sees(screen);
        Rect::around(seen.centre(), seen.size() * 1.5)
    }

    /// Whether a picture drawn for this camera, shifted and scaled, can stand in for `other`'s.
    pub fn stands_in_for(self, other: Self, screen: Point, content: Rect) -> bool {
        let (Rect { least, most }, window) = (other.sees(screen), self.window(screen));
        let within = |point: Point| {
            Point::new(
                point.x.max(content.least.x).min(content.most.x),
                point.y.max(content.least.y).min(content.most.y),
            )
        };
        (0.5..2.0).contains(&(other.zoom / self.zoom))
            && window.contains(within(least))
            && window.contains(within(most))
    }
}
