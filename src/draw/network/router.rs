//! Finds each long arc a level lane that passes no box and runs on no unrelated arc.

use super::route::{BEND, Lane};
use super::{BOX, Node, Point, Rect};
use crate::order::Order;

/// Obstacles looked at over all arcs. When they are used up, the remaining arcs go straight.
const EFFORT: usize = 1_500_000;

pub struct Router<'a> {
    nodes: &'a [Node],
    /// Activities from left to right.
    sorted: Vec<(i64, usize)>,
    /// The lanes that have been given, with their arcs' ends.
    lanes: Vec<(Rect, (usize, usize))>,
    effort: usize,
}

impl<'a> Router<'a> {
    pub fn new(nodes: &'a [Node]) -> Self {
        let mut sorted: Vec<_> = nodes.iter().map(|node| node.centre.x as i64).zip(0..).collect();
        sorted.order();
        Self { nodes, sorted, lanes: Vec::new(), effort: EFFORT }
    }

    /// The free height nearest to `wish`, or to either end; none for a short arc.
    pub fn lane(&mut self, (from, to): (usize, usize), wish: Option<Lane>) -> Option<Lane> {
        let (bend, wish) = (wish.map_or(BEND, |lane| lane.bend), wish.map(|lane| lane.y));
        let (start, end) = (self.nodes[from].centre, self.nodes[to].centre);
        let (left, right) = (start.x + BOX.x / 2.0 + bend, end.x - BOX.x / 2.0 - bend);
        if right - left < BEND || self.effort == 0 {
            return None;
        }
        let first_at = |x: f64| self.sorted.partition_point(|(centre, _)| *centre < x as i64);
        let between = &self.sorted[first_at(left - BOX.x / 2.0)..first_at(right + BOX.x / 2.0)];
        self.effort = self.effort.saturating_sub(8 * between.len() + self.lanes.len());
        let boxes = between.iter().map(|(_, node)| self.nodes[*node].extent().grown(6.0));
        let in_the_way = |(lane, ends): &&(Rect, (usize, usize))| {
            ends.0 != from && ends.1 != to && lane.least.x < right && left < lane.most.x
        };
        let obstacles = boxes.chain(self.lanes.iter().filter(in_the_way).map(|(lane, _)| *lane));
        let mut blocked: Vec<_> =
            obstacles.map(|one| (one.least.y as i64, one.most.y as i64)).collect();
        blocked.order();

        let detour = |y: f64| (y - start.y).abs() + (y - end.y).abs();
        let cost = |y: f64| match wish {
            Some(wish) => (y - wish).abs(),
            None => detour(y) + if y == start.y || y == end.y { 0.0 } else { 1.0 },
        };
        let wishes = [wish.unwrap_or(start.y), end.y];
        let candidates =
            gaps(&blocked).flat_map(|(top, bottom)| wishes.map(|y| y.clamp(top, bottom)));
        let y = candidates.reduce(|best, y| if cost(y) < cost(best) { y } else { best })?;
        let lane = Rect { least: Point::new(left, y - 10.0), most: Point::new(right, y + 10.0) };
        self.lanes.push((lane, (from, to)));
        Some(Lane { y, bend })
    }
}

/// What sorted ranges leave free.
fn gaps(blocked: &[(i64, i64)]) -> impl Iterator<Item = (f64, f64)> {
    let mut reached = i64::MIN;
    blocked.iter().chain(&[(i64::MAX, i64::MAX)]).filter_map(move |&(top, bottom)| {
        let gap = (reached <= top).then_some((reached as f64, top as f64));
        reached = reached.max(bottom);
        gap
    })
}
