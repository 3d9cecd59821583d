//! What the encoder, the propagators, the brancher and the stop condition of one engine tell each other.

use crate::solve::stop::StopRule;
use pumpkin_core::variables::DomainId;
use std::cell::{Cell, RefCell};

#[derive(Debug, Default)]
pub struct Watchdog {
    pub conflicts: Cell<u64>,
    /// Pumpkin can resume only a search that was stopped below its root, which a decision ensures.
    pub just_decided: Cell<bool>,
    /// Flags that propagators would like to see set.
    pub hints: RefCell<Vec<Option<DomainId>>>,
    calls_since_decision: Cell<u64>,
    stalled: Cell<bool>,
    stop: Option<StopRule>,
    work_since_clock: Cell<usize>,
}

impl Watchdog {
    /// Propagators that push each other a step at a time over a huge horizon would fill the memory.
    const MOST_CALLS: u64 = 500_000;
    const WORK_BETWEEN_CLOCKS: usize = 5_000;

    pub fn new(stop: &StopRule) -> Self {
        Self { stop: Some(stop.clone()), ..Self::default() }
    }

    /// Returns the place for one propagator's hint.
    pub fn add_hint(&self) -> usize {
        self.hints.borrow_mut().push(None);
        self.hints.borrow().len() - 1
    }

    pub fn set_hint(&self, place: usize, flag: Option<DomainId>) {
        self.hints.borrow_mut()[place] = flag;
    }

    pub fn decide(&self) {
        self.just_decided.set(true);
        self.calls_since_decision.set(0);
    }

    /// Counts a call of a propagator on `size` items. If false, it must do nothing, and the engine is of no further use.
    pub fn may_propagate(&self, size: usize) -> bool {
        self.calls_since_decision.set(self.calls_since_decision.get() + 1);
        if self.calls_since_decision.get() > Self::MOST_CALLS {
            self.stall();
        }
        self.may_work(size)
    }

    /// Counts work on `size` items, and reads the clock now and then. If false, the engine is of no further use.
    #[inline]
    pub fn may_work(&self, size: usize) -> bool {
        self.work_since_clock.update(|work| work + size);
        if self.work_since_clock.get() > Self::WORK_BETWEEN_CLOCKS {
            self.read_clock();
        }
        !self.stalled.get()
    }

    #[cold]
    fn read_clock(&self) {
        self.work_since_clock.set(0);
        if self.stop.as_ref().is_some_and(StopRule::is_out_of_time) {
            self.stall();
        }
    }

    pub fn stall(&self) {
        self.stalled.set(true);
    }

    pub fn has_stalled(&self) -> bool {
        self.stalled.get()
    }
}
