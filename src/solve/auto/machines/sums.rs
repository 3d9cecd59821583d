//! The values that the queues keep up to date: few enough to copy at every move.

use crate::model::{Time, Values};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sums {
    pub makespan: Time,
    pub setup: Time,
    /// Or the completion times, if those are minimised. The shop never takes both.
    pub tardiness: i64,
    pub cost: i64,
}

impl Sums {
    /// Right for every objective that is minimised.
    #[inline]
    pub fn in_full(self) -> Values {
        let Self { makespan, setup, tardiness, cost } = self;
        Values { makespan, setup, tardiness, completion: tardiness, cost, ..Values::default() }
    }
}
