//! Pumpkin's conflict analysis, behind a check of what it takes for granted.

use super::watchdog::Watchdog;
use pumpkin_conflict_resolvers::resolvers::{AnalysisMode, ResolutionResolver};
use pumpkin_core::conflict_resolving::{ConflictAnalysisContext, ConflictResolver};
use pumpkin_core::propagation::ReadDomains;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Resolver {
    analysis: ResolutionResolver,
    watchdog: Rc<Watchdog>,
}

impl Resolver {
    pub fn new(watchdog: Rc<Watchdog>) -> Self {
        // Without the two costlier ways to minimise what is learnt.
        let analysis = ResolutionResolver::new(AnalysisMode::OneUIP, false, false);
        Self { analysis, watchdog }
    }
}

impl ConflictResolver for Resolver {
    /// The analysis panics on a conflict that the last decision has no part in. That takes a propagator
    /// that missed an inference earlier, and then ending the search without a proof is the lesser evil.
    fn resolve_conflict(&mut self, context: &mut ConflictAnalysisContext) {
        let level = Some(context.get_checkpoint());
        if context
            .get_conflict_nogood()
            .iter()
            .any(|fact| context.get_checkpoint_for_predicate(*fact) == level)
        {
            return self.analysis.resolve_conflict(context);
        }
        debug_assert!(self.watchdog.has_stalled(), "a conflict was noticed late");
        self.watchdog.stall();
        context.restore_to(0);
    }
}
