//! Capacity dips as virtual jobs (section 4).

use crate::model::{Problem, Time};
use crate::order::Order;

/// The end of a dip that never ends.
pub const FOREVER: Time = 1 << 50;

/// A virtual job. Zero-wait arcs fix it to the reference node, so it needs no node of its own: an
/// arc to or from it is an arc to or from the reference node, with its time as the weight.
#[derive(Clone, Copy, Debug)]
pub struct Dip {
    pub from: Time,
    pub until: Time,
}

impl Dip {
    /// By pool, what is left of the capacity.
    pub fn capacities(self, problem: &Problem) -> Vec<i64> {
        problem.pools.iter().map(|pool| pool.capacity_at(self.from)).collect()
    }
}

/// One for each stretch of constant capacities in which some pool is below its highest.
pub fn dips(problem: &Problem) -> Vec<Dip> {
    let calendars = problem.pools.iter().flat_map(|pool| &pool.calendar);
    let mut times: Vec<Time> = calendars.map(|(from, _)| *from).chain([FOREVER]).collect();
    times.order();
    times.dedup();
    let stretches = times.windows(2).map(|pair| Dip { from: pair[0], until: pair[1] });
    stretches
        .filter(|dip| problem.pools.iter().any(|pool| pool.capacity_at(dip.from) < pool.capacity))
        .collect()
}
