//! Points and rectangles, in the network's own units: pixels at full size.

use std::fmt;
use std::ops::{Add, Mul, Sub};

/// The size of an activity's box.
pub const BOX: Point = Point::new(120.0, 48.0);
/// From one centre to the next.
pub const COLUMN: f64 = 160.0;
pub const ROW: f64 = 70.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// A file may hold any number, but a browser draws nothing that is very far out.
    pub fn from_position(position: [i64; 2]) -> Self {
        let [x, y] = position.map(|value| value.clamp(-4_000_000, 4_000_000) as f64);
        Self { x, y }
    }

    pub fn position(self) -> [i64; 2] {
        [self.x.round() as i64, self.y.round() as i64]
    }

    pub fn shifted(self, x: f64, y: f64) -> Self {
        self + Self { x, y }
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }
}

/// As an SVG path writes it, in whole units.
impl fmt::Display for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", self.x.round() as i32, self.y.round() as i32)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub least: Point,
    pub most: Point,
}

impl Rect {
    pub fn around(centre: Point, size: Point) -> Self {
        Self { least: centre - size * 0.5, most: centre + size * 0.5 }
    }

    pub fn spanning(points: impl IntoIterator<Item = Point>) -> Self {
        let each = points.into_iter().map(|point| Self { least: point, most: point });
        each.reduce(Self::with).unwrap_or_default()
    }

    pub fn with(self, other: Self) -> Self {
        Self {
            least: Point::new(self.least.x.min(other.least.x), self.least.y.min(other.least.y)),
            most: Point::new(self.most.x.max(other.most.x), self.most.y.max(other.most.y)),
        }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self {
            least: self.least.shifted(-margin, -margin),
            most: self.most.shifted(margin, margin),
        }
    }

    pub fn size(self) -> Point {
        self.most - self.least
    }

    pub fn centre(self) -> Point {
        (self.least + self.most) * 0.5
    }

    pub fn touches(self, other: Self) -> bool {
        (self.least.x <= other.most.x && other.least.x <= self.most.x)
            && (self.least.y <= other.most.y && other.least.y <= self.most.y)
    }

    pub fn contains(self, point: Point) -> bool {
        self.touches(Self { least: point, most: point })
    }

    /// An SVG path.
    pub fn outline(self, radius: i32) -> String {
        let [width, height] = self.size().position().map(|side| side - i64::from(2 * radius));
        let corner =
            |x: i32, y: i32| format!("a{radius} {radius} 0 0 1 {} {}", x * radius, y * radius);
        format!(
            "M{}h{width}{}v{height}{}h{}{}v{}{}z",
            self.least.shifted(f64::from(radius), 0.0),
            corner(1, 1),
            corner(-1, 1),
            -width,
            corner(-1, -1),
            -height,
            corner(1, -1)
        )
    }
}
