//! Proofs, within a small budget, that a problem has no schedule.

use crate::model::{ActivityId, PoolId, Problem};
use crate::solve::exact::encode::{FIRST_PIECES, Question, SPANS_ONLY};
use crate::solve::exact::engine::{Engine, Verdict};
use crate::solve::stop::StopRule;
use crate::solve::survey::{Presence, Survey};

pub fn is_plainly_impossible(problem: &Problem, survey: &Survey) -> bool {
    problem
        .activities()
        .any(|activity| survey.presence.is_sure(activity) && survey.latest.start[activity] < 0)
        || problem.pool_ids().any(|pool| overspending(problem, &survey.presence, pool).is_some())
}

/// What the thriftiest choices spend of a budget, if even that is too much.
pub fn overspending(problem: &Problem, presence: &Presence, pool: PoolId) -> Option<i64> {
    let least = |activity: ActivityId| {
        problem.tasks[activity].modes.iter().map(|mode| mode.spent(pool)).min().unwrap_or(0)
    };
    (!problem.pools[pool].renewable)
        .then(|| presence.least_total(problem, least))
        .filter(|needed| *needed > problem.pools[pool].capacity)
}

/// Whether the engine proves within so many conflicts that there is no schedule, and how many it took.
pub fn is_refuted(
    problem: &Problem,
    survey: &Survey,
    conflicts: u64,
    stop: &StopRule,
) -> (bool, u64) {
    let mut engines = [FIRST_PIECES, SPANS_ONLY].into_iter().map_while(|pieces| {
        Engine::new(problem, survey, &Question::any_schedule(pieces), stop).ok()
    });
    let Some(mut engine) = engines.find(Engine::is_complete) else { return (false, 0) };
    loop {
        match engine.search(problem, conflicts.min(100), None) {
            Verdict::Paused if engine.conflicts() < conflicts => {}
            verdict => return (matches!(verdict, Verdict::Exhausted), engine.conflicts()),
        }
    }
}
