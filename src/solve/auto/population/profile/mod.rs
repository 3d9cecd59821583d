//! The free capacity of one bank of pools over time.

mod by_moment;
mod by_step;

pub use by_moment::ByMoment;
pub use by_step::ByStep;

use super::Moment;
use super::banks::Bank;

/// It covers the times before a fixed length. Nothing fits from there on.
pub trait Profile {
    fn new(bank: &Bank, length: Moment) -> Self;
    /// Frees everything for a new pass, given that nothing is taken from `used` on.
    fn reset(&mut self, bank: &Bank, direction: usize, anchor: Moment, used: Moment);
    /// [`super::NEVER`] if it does not fit.
    fn earliest(&self, from: Moment, duration: Moment, demand: u64) -> Moment;
    /// When the demand stops fitting after `from`, or `limit` if that is sooner.
    fn free_until(&self, from: Moment, demand: u64, limit: Moment) -> Moment;
    fn take(&mut self, start: Moment, end: Moment, demand: u64);
}

#[inline(always)]
fn fits(free: u64, demand: u64, guards: u64) -> bool {
    (free - demand) & guards == guards
}
