//! `exact`: lazy clause generation on Pumpkin, for the whole model.
//!
//! After Ohrimenko, Stuckey and Codish, "Propagation via lazy clause generation".

mod brancher;
mod encode;
mod engine;
mod explain;
mod formula;
mod point;
mod propagators;
mod prover;
mod resolver;
#[cfg(test)]
mod tests;
mod watchdog;

pub use encode::{Neighbourhood, Question};
pub use engine::{Engine, Verdict, compacted};
pub use prover::{FIRST_PIECES, Prover};

use super::opening::first_schedule;
use super::survey::Survey;
use super::{Flow, Method, Run, Search};
use crate::model::Feature;

pub const METHOD: Method = Method {
    name: "exact",
    title: "Exact (clause learning)",
    summary: "Searches all schedules, and learns from each dead end, until the best is proved optimal or the project impossible.",
    takes: &[Feature::ALL],
    limit: |_| None,
    parameters: &[],
    uses_lanes: false,
};

struct Exact(Prover);

/// A schedule from a priority rule gives the search a horizon and a direction.
pub fn start(run: &mut Run<'_>) -> impl Search + use<> {
    let (survey, _) = first_schedule(run);
    refute_plainly(run, &survey);
    Exact(Prover::new(survey))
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
        let flow = self.0.advance(run);
        if let Some(obstacle) = self.0.obstacle {
            run.give_up(format!("The exact solver stopped without a proof, because {obstacle}. The method auto may find better schedules."));
        }
        flow
    }
}
