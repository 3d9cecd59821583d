//! What the propagators, the brancher and the stop condition of one engine tell each other.

use std::cell::Cell;

#[derive(Debug, Default)]
pub struct Pulse {
    pub conflicts: Cell<u64>,
    /// Pumpkin can resume only a search that was stopped below its root, which a decision ensures.
    pub just_decided: Cell<bool>,
    calls_since_decision: Cell<u64>,
    stalled: Cell<bool>,
}

impl Pulse {
    /// Propagators that push each other a step at a time over a huge horizon would fill the memory.
    const MOST_CALLS: u64 = 500_000;

    pub fn decide(&self) {
        self.just_decided.set(true);
        self.calls_since_decision.set(0);
    }

    /// Counts a call of a propagator. If false, it must do nothing, and the engine is of no further use.
    pub fn may_propagate(&self) -> bool {
        self.calls_since_decision.set(self.calls_since_decision.get() + 1);
        if self.calls_since_decision.get() > Self::MOST_CALLS {
            self.stall();
        }
        !self.stalled.get()
    }

    pub fn stall(&self) {
        self.stalled.set(true);
    }

    pub fn has_stalled(&self) -> bool {
        self.stalled.get()
    }
}
