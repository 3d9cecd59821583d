//! Where the activities stand: where the file says, or else where there is room.

use super::layout::Layout;
use super::{BOX, COLUMN, Point, ROW};
use crate::analysis::structure::Graph;
use crate::model::Instance;
use std::collections::BTreeSet;

/// By activity, its centre. Without any stored position, that is the automatic layout.
pub fn positions(instance: &Instance, graph: &Graph) -> Vec<Point> {
    stored(instance, graph).unwrap_or_else(|| Layout::new(instance, graph).centres)
}

/// An activity that lacks a position goes beside those that it is linked to, or under the rest.
pub(super) fn stored(instance: &Instance, graph: &Graph) -> Option<Vec<Point>> {
    let mut centres: Vec<_> =
        instance.activities.iter().map(|one| one.position.map(Point::from_position)).collect();
    let left = centres.iter().flatten().map(|centre| centre.x).reduce(f64::min)?;
    let mut bottom = centres.iter().flatten().map(|centre| centre.y).reduce(f64::max)?;
    let mut spots = Spots::new(centres.iter().flatten().copied());
    for activity in graph.order.iter().copied().chain(0..centres.len()) {
        if centres[activity].is_some() {
            continue;
        }
        let beside = |linked: &[(usize, usize)], side: f64| {
            let placed = linked.iter().filter_map(|(_, other)| centres[*other]);
            let nearest = placed.reduce(|a, b| if (b.x - a.x) * side > 0.0 { b } else { a })?;
            Some(nearest.shifted(side * COLUMN, 0.0))
        };
        let wish = beside(&graph.entering[activity], 1.0)
            .or_else(|| beside(&graph.leaving[activity], -1.0))
            .unwrap_or(Point::new(left, bottom + ROW));
        let centre = spots.take_from(wish, Point::new(0.0, ROW / 2.0));
        bottom = bottom.max(centre.y);
        centres[activity] = Some(centre);
    }
    centres.into_iter().collect()
}

/// The centres that are taken, by column.
pub struct Spots(BTreeSet<[i64; 3]>);

impl Spots {
    pub fn new(taken: impl IntoIterator<Item = Point>) -> Self {
        let mut spots = Self(BTreeSet::new());
        taken.into_iter().for_each(|centre| spots.take(centre));
        spots
    }

    pub fn is_free(&self, centre: Point) -> bool {
        let ([column, y, x], [width, height]) = (key(centre), BOX.shifted(16.0, 16.0).position());
        let near = |column| {
            self.0.range([column, y - height + 1, i64::MIN]..[column, y + height, i64::MIN])
        };
        (column - 1..=column + 1).flat_map(near).all(|other| (other[2] - x).abs() >= width)
    }

    /// Takes the first free spot on the way from `wish` in steps of `step`.
    pub fn take_from(&mut self, mut wish: Point, mut step: Point) -> Point {
        for tried in 1.. {
            if self.is_free(wish) {
                break;
            }
            wish = wish + step;
            // Longer strides in a crowd, so that thousands with the same wish are placed quickly.
            step = if tried % 32 == 0 { step * 2.0 } else { step };
        }
        self.take(wish);
        wish
    }

    fn take(&mut self, centre: Point) {
        self.0.insert(key(centre));
    }
}

fn key(centre: Point) -> [i64; 3] {
    let [x, y] = centre.position();
    [x.div_euclid(COLUMN as i64), y, x]
}
