//! Why there is no schedule: a small set of the user's own constraints that cannot hold together.

mod agreements;
mod bridges;
mod lists;
mod needs;
mod refutation;
mod rules;
mod shrinker;
#[cfg(test)]
mod soundness;
#[cfg(test)]
mod tests;
mod words;

use crate::model::{Feature, Problem};
use crate::solve::Conflict;
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;
use refutation::{is_plainly_impossible, is_refuted};
use rules::Rule;

/// The problem must be proved to have no schedule.
pub fn explain(problem: &Problem, stop: &StopRule) -> Conflict {
    words::conflict(problem, &shrinker::clashing_rules(problem, stop))
}

/// The reason, if windows, links, demands or budgets rule out every schedule without a search.
pub fn plain_conflict(problem: &Problem, survey: &Survey, stop: &StopRule) -> Option<Conflict> {
    let links_clash = || {
        let mut relaxed = problem.clone();
        problem.pool_ids().for_each(|pool| Rule::Capacity(pool).switch_off(&mut relaxed));
        is_refuted(&relaxed, &Survey::new(&relaxed), 0, stop).0
    };
    let may_cycle = Feature::MaximumLags.is_in(problem) || Feature::FreeLags.is_in(problem);
    (is_plainly_impossible(problem, survey)
        || (may_cycle && !stop.is_out_of_time() && links_clash()))
    .then(|| explain(problem, stop))
}
