//! Latest starts under a bound on the makespan, and the priorities that follow from them.

use super::shop::{NEVER, Shop, shift};
use crate::model::{ActivityId, Edge, Problem, Time};
use crate::random::Random;
use crate::solve::precedence::order_by;
use rand::RngExt;

pub struct Guide {
    pub bound: Time,
    /// By activity, its latest start if the best branches follow; far below 0 if it has none.
    pub latest: Vec<Time>,
    /// All activities, the most urgent first, each after its predecessors.
    pub order: Vec<ActivityId>,
    /// By activity, its place in `order`.
    pub rank: Vec<usize>,
    /// How many of the most urgent activities compete for the next turn.
    pub shortlist: usize,
}

impl Guide {
    /// `noise` is the most that chance may add to a latest start when it serves as a priority.
    pub fn new(shop: &Shop<'_>, bound: Time, noise: Time, random: &mut Random) -> Self {
        let problem = shop.problem;
        let latest = latest_starts(shop, bound);
        let priority: Vec<Time> =
            latest.iter().map(|latest| latest + random.random_range(0..=noise)).collect();
        let order = order_by(problem, &|activity| priority[activity]);
        let mut rank = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, activity)| rank[*activity] = place);
        Self { bound, latest, order, rank, shortlist: 1 }
    }

    /// The latest start of an arc's tail, if the arc is followed.
    pub fn latest_through(&self, problem: &Problem, arc: &Edge) -> Time {
        self.latest[arc.to] - least_distance(problem, arc)
    }
}

fn latest_starts(shop: &Shop<'_>, bound: Time) -> Vec<Time> {
    let problem = shop.problem;
    let mut latest = vec![-NEVER; problem.tasks.len()];
    for &activity in problem.topological_order.iter().rev() {
        let task = &problem.tasks[activity];
        let Some(duration) = shop.ways[activity].iter().map(|way| way.duration).min() else {
            continue;
        };
        let arcs = task.leaving.iter().map(|arc| &problem.arcs[*arc]);
        let through = arcs.map(|arc| latest[arc.to] - least_distance(problem, arc));
        let through = if task.chooses { through.max() } else { through.min() };
        let start =
            shop.last_start(activity, duration).min(bound - duration).min(through.unwrap_or(NEVER));
        if start >= task.release {
            latest[activity] = start;
        }
    }
    latest
}

/// The least time between the starts of an arc's two ends, over all their modes.
fn least_distance(problem: &Problem, arc: &Edge) -> Time {
    let (tail, head) = (&problem.tasks[arc.from], &problem.tasks[arc.to]);
    arc.lag + shift(arc, tail.shortest_duration(), head.longest_duration())
}
