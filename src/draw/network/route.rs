//! The line of an arc or a lag.

use super::{BOX, COLUMN, Node, Point, Rect};
use std::fmt::Write;

/// The least width in which an arc changes its height.
pub(super) const BEND: f64 = COLUMN - BOX.x;

/// The level stretch of a long arc: its height, and the width of the bend at either end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lane {
    pub y: f64,
    pub bend: f64,
}

/// Cubic curves, each beginning where the last one ends.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    curves: Vec<[Point; 4]>,
    pub bounds: Rect,
    /// Where its label goes.
    pub middle: Point,
}

impl Route {
    /// From right side to left side if there is room, along `lane` between the first and last bend.
    pub fn arc(from: &Node, to: &Node, lane: Option<Lane>, obstacles: &[Node]) -> Self {
        let (start, end) = (from.exit(), to.entry());
        if end.x < start.x + 12.0 {
            return Self::aside(from, to, 0.0, obstacles);
        }
        let (left, right) = (from.centre.x + BOX.x / 2.0, to.centre.x - BOX.x / 2.0);
        // A narrow node's arc first clears the boxes above and below it.
        let (mut first, mut last) = (start, end);
        if right - left >= BEND {
            (first.x, last.x) = (first.x.max(left - 12.0), last.x.min(right + 12.0));
        }
        let level =
            lane.map(|Lane { y, bend }| [Point::new(left + bend, y), Point::new(right - bend, y)]);
        let mut points = vec![start, first];
        points.extend(level.into_iter().flatten().chain([last, end]));
        points.dedup();
        let middle = level.map_or(along(&level_curve(first, last), 0.5), |[a, b]| (a + b) * 0.5);
        Self::new(points.windows(2).map(|pair| level_curve(pair[0], pair[1])).collect(), middle)
    }

    /// Clear of the points that arcs use, and of as many obstacles as one curve can be.
    /// `spread` parts several links between the same two nodes.
    pub fn aside(from: &Node, to: &Node, spread: f64, obstacles: &[Node]) -> Self {
        let curve = |(out, back, reach): Bow| {
            let (start, end) = (from.rim(out), to.rim(back));
            [start, start + out * reach, end + back * reach, end]
        };
        let hidden = |bow: &Bow| {
            let curve = curve(*bow);
            // The middle counts most, because the label is there.
            let label = Rect::around(along(&curve, 0.5), Point::new(50.0, 14.0));
            let points: Vec<Point> =
                (1..16).map(|step| along(&curve, f64::from(step) / 16.0)).collect();
            let under = |body: Rect| {
                points.iter().filter(|point| body.contains(**point)).count()
                    + 4 * usize::from(body.touches(label))
            };
            obstacles.iter().map(|node| under(node.body())).sum::<usize>()
        };
        let (out, back, reach) =
            bows(to.centre - from.centre).into_iter().min_by_key(hidden).unwrap_or_default();
        let curve = curve((out, back, reach + spread * 26.0));
        Self::new(vec![curve], along(&curve, 0.5))
    }

    /// A link that is still being drawn.
    pub fn loose(from: &Node, end: Point) -> Self {
        let start = from.exit();
        let pull = start.shifted(((end - start).length() / 2.0).min(60.0), 0.0);
        Self::new(vec![[start, pull, (pull + end) * 0.5, end]], end)
    }

    fn new(curves: Vec<[Point; 4]>, middle: Point) -> Self {
        let points = curves.iter().flat_map(|curve| [0.0, 0.5, 1.0].map(|at| along(curve, at)));
        Self { bounds: Rect::spanning(points), curves, middle }
    }

    pub fn distance(&self, point: Point) -> f64 {
        const STEPS: u8 = 12;
        let to_piece = |curve: &[Point; 4], step: u8| {
            let [start, end] =
                [step, step + 1].map(|at| along(curve, f64::from(at) / f64::from(STEPS)));
            let piece = end - start;
            let share = ((point - start).dot(piece) / piece.dot(piece).max(1e-9)).clamp(0.0, 1.0);
            (start + piece * share - point).length()
        };
        let each =
            self.curves.iter().flat_map(|curve| (0..STEPS).map(move |step| to_piece(curve, step)));
        each.fold(f64::MAX, f64::min)
    }

    /// Appends it to an SVG path; with straight lines if it is too small for curves to show.
    pub(super) fn trace(&self, path: &mut String, curved: bool) {
        write!(path, "M{}", self.curves[0][0]).ok();
        for [start, first, second, end] in &self.curves {
            if curved && [first, second, end].iter().any(|point| point.y != start.y) {
                write!(path, "C{first} {second} {end}").ok();
            } else {
                write!(path, "L{end}").ok();
            }
        }
    }

    pub(super) fn trace_head(&self, path: &mut String) {
        let [.., before, tip] = self.curves[self.curves.len() - 1];
        let back = (before - tip) * (1.0 / (before - tip).length().max(1e-9));
        let (base, side) = (tip + back * 8.0, Point::new(back.y, -back.x) * 4.0);
        write!(path, "M{tip}L{} {}z", base + side, base - side).ok();
    }
}

/// The directions in which a curve leaves one node and backs away from the other, and how far.
type Bow = (Point, Point, f64);

/// The ways to span a gap, the plainest first. None is that of the same link turned round.
fn bows(gap: Point) -> Vec<Bow> {
    let (right, down) = (gap.x.signum(), gap.y.signum());
    let bow = |out: (f64, f64), back: (f64, f64), reach: f64| {
        (Point::new(out.0, out.1), Point::new(back.0, back.1), reach)
    };
    if gap.length() < 1.0 {
        return vec![bow((-0.5, -1.0), (0.5, -1.0), 34.0)];
    }
    let arch = |side: f64, reach: f64| bow((right * 0.6, side), (-right * 0.6, side), reach);
    let flank = |side: f64| bow((side, down * 0.4), (side, -down * 0.4), 44.0 - down * 10.0);
    let (low, steep) = (26.0 + (gap.x.abs() / 12.0).min(40.0), (gap.y.abs() / 2.0).min(80.0));
    let across = bow((down * 0.2, down), (down * 0.2, -down), steep);
    let mut bows = match (gap.x.abs() < BOX.x, gap.y.abs()) {
        (true, ..100.0) => vec![flank(-1.0), flank(1.0)],
        (true, _) => vec![across, flank(-1.0), flank(1.0)],
        (false, ..80.0) => vec![arch(-right, low), arch(right, low + 14.0)],
        (false, _) => vec![
            across,
            bow((down * 0.2, down), (-right, -down * 0.3), steep),
            bow((right, down * 0.3), (down * 0.2, -down), steep),
        ],
    };
    let high = low + gap.y.abs() * 0.8 + 30.0;
    bows.extend(
        [arch(-right, high), arch(right, high + 14.0)].into_iter().filter(|_| gap.y.abs() < 120.0),
    );
    bows
}

/// Level at both ends.
fn level_curve(start: Point, end: Point) -> [Point; 4] {
    let width = end.x - start.x;
    [start, start.shifted(width * 0.5, 0.0), end.shifted(-width * 0.75, 0.0), end]
}

fn along([a, b, c, d]: &[Point; 4], share: f64) -> Point {
    let rest = 1.0 - share;
    (*a * rest + *b * (3.0 * share)) * (rest * rest)
        + (*c * (3.0 * rest) + *d * share) * (share * share)
}
