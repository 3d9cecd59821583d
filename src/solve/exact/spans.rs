//! Proofs for activities that can be cut in more ways than the engine can try.
//!
//! Here such an activity is only a span of time that must hold its work. That allows every real schedule
//! and some others, so finding nothing is a proof, and finding something is of no use.

use super::encode::{Question, SPANS_ONLY};
use super::engine::{Engine, Verdict};
use crate::model::Criterion;
use crate::solve::Run;
use crate::solve::survey::Survey;

const CONFLICTS_PER_TURN: u64 = 60;

#[derive(Default)]
pub struct SpanProof {
    /// What it was last asked about.
    limits: Option<Vec<(Criterion, i64)>>,
    /// None once it can say no more about that.
    engine: Option<Engine>,
}

impl SpanProof {
    /// Works for one turn. True if no schedule keeps within the limits.
    pub fn refutes(
        &mut self,
        limits: Vec<(Criterion, i64)>,
        survey: &Survey,
        run: &mut Run<'_>,
    ) -> bool {
        if self.limits.as_ref() != Some(&limits) {
            self.limits = Some(limits.clone());
            let question = Question { limits, ..Question::any_schedule(SPANS_ONLY) };
            let engine = Engine::new(run.problem, survey, &question, &run.stop);
            self.engine = engine.ok().filter(Engine::is_complete);
        }
        let Some(engine) = &mut self.engine else { return false };
        let before = engine.conflicts();
        let verdict = engine.search(run.problem, CONFLICTS_PER_TURN, None);
        run.stop.count(engine.conflicts() - before);
        if !matches!(verdict, Verdict::Paused) {
            self.engine = None;
        }
        matches!(verdict, Verdict::Exhausted)
    }
}
