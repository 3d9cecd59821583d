//! `exact`: lazy clause generation on Pumpkin, for the whole model.
//!
//! After Ohrimenko, Stuckey and Codish, "Propagation via lazy clause generation".

mod brancher;
mod encode;
mod engine;
mod explain;
mod formula;
#[cfg(test)]
mod long_pieces;
mod point;
mod propagators;
mod prover;
mod resolver;
mod spans;
#[cfg(test)]
mod tests;
mod watchdog;

pub use encode::{FIRST_PIECES, Neighbourhood, Question};
pub use engine::{Engine, Verdict, compacted};
pub use prover::Prover;

use super::opening::Opening;
use super::relaxation::Bounder;
use super::survey::Survey;
use super::{Flow, Method, Run, Search};
use crate::model::Feature;
use std::rc::Rc;

pub const METHOD: Method = Method {
    name: "exact",
    title: "Exact (clause learning)",
    summary: "Searches all schedules, and learns from each dead end, until the best is proved optimal or the project impossible.",
    takes: Feature::ALL,
    limit: |_| None,
    parameters: &[],
    uses_lanes: false,
};

struct Exact {
    prover: Prover,
    bounder: Bounder,
}

/// A schedule from a priority rule gives the search a horizon and a direction.
pub fn start(run: &mut Run<'_>) -> impl Search + use<> {
    let survey = Opening::new(run).survey;
    refute_plainly(run, &survey);
    Exact { bounder: Bounder::new(Rc::clone(&survey)), prover: Prover::new(survey) }
}

/// Reports a reason why there is no schedule, if one shows without any search.
pub fn refute_plainly(run: &mut Run<'_>, survey: &Survey) {
    if run.best().is_none()
        && run.lane.index == 0
        && let Some(conflict) = explain::plain_conflict(run.problem, survey, &run.stop)
    {
        run.prove_infeasible(conflict);
    }
}

impl Search for Exact {
    fn advance(&mut self, run: &mut Run<'_>) -> Flow {
        if self.bounder.has_work(run) && !run.should_stop() {
            self.bounder.tighten(run);
        }
        let flow = self.prover.advance(run);
        if self.bounder.has_work(run) {
            return Flow::Continue;
        }
        if let Some(obstacle) = self.prover.obstacle.filter(|_| !run.findings().is_settled()) {
            run.give_up(format!("The exact solver stopped without a proof, because {obstacle}. The method auto may find better schedules."));
        }
        flow
    }
}
