//! Why there is no schedule: a small set of the user's own constraints that cannot hold together.
//!
//! Constraints are left out, many at a time, for as long as the rest is still proved impossible.

mod rules;
#[cfg(test)]
mod tests;
mod words;

use super::{Engine, FIRST_PIECES, Question, Verdict};
use crate::model::{ActivityId, Feature, PoolId, Problem};
use crate::solve::Conflict;
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;
use rules::Rule;

const CONFLICTS_PER_TRIAL: u64 = 2_000;
/// In activities and links read; a conflict counts as [`CONFLICT_EFFORT`]. Past it the set stays as it is.
const MOST_EFFORT: u64 = 6_000_000;
const CONFLICT_EFFORT: u64 = 200;

/// The problem must be proved to have no schedule.
pub fn explain(problem: &Problem, stop: &StopRule) -> Conflict {
    let mut rules = Rule::all(problem);
    let needs_search = !is_plainly_impossible(problem, &Survey::new(problem));
    let mut shrinker = Shrinker {
        original: problem,
        relaxed: problem.clone(),
        kept: Vec::new(),
        needs_search,
        effort: 0,
        stop,
    };
    for kind in
        rules.chunk_by(|one, other| std::mem::discriminant(one) == std::mem::discriminant(other))
    {
        shrinker.shrink(kind);
    }
    rules = shrinker.kept;
    rules.retain(|rule| rule.still_binds(&shrinker.relaxed));
    words::conflict(problem, &rules)
}

/// The reason, if windows, links, demands or budgets rule out every schedule without a search.
pub fn plain_conflict(problem: &Problem, survey: &Survey, stop: &StopRule) -> Option<Conflict> {
    let links_clash = || {
        let mut relaxed = problem.clone();
        Rule::all(problem)
            .into_iter()
            .filter(|rule| matches!(rule, Rule::Capacity(_)))
            .for_each(|rule| rule.set(&mut relaxed, problem, false));
        is_refuted(&relaxed, &Survey::new(&relaxed), 0, stop).0
    };
    let may_cycle = Feature::MaximumLags.is_in(problem) || Feature::FreeLags.is_in(problem);
    (is_plainly_impossible(problem, survey)
        || (may_cycle && !stop.is_out_of_time() && links_clash()))
    .then(|| explain(problem, stop))
}

fn is_plainly_impossible(problem: &Problem, survey: &Survey) -> bool {
    let is_overspent = |pool: PoolId| {
        let least = |activity: ActivityId| {
            problem.tasks[activity].modes.iter().map(|mode| mode.spent(pool)).min().unwrap_or(0)
        };
        !problem.pools[pool].renewable
            && survey.presence.least_total(problem, least) > problem.pools[pool].capacity
    };
    problem
        .activities()
        .any(|activity| survey.presence.is_sure(activity) && survey.latest.start[activity] < 0)
        || problem.pool_ids().any(is_overspent)
}

/// Whether the engine proves within so many conflicts that there is no schedule, and how many it took.
fn is_refuted(problem: &Problem, survey: &Survey, conflicts: u64, stop: &StopRule) -> (bool, u64) {
    let Ok(mut engine) = Engine::new(problem, survey, &Question::any_schedule(FIRST_PIECES), stop)
    else {
        return (false, 0);
    };
    while engine.is_complete() {
        match engine.search(problem, conflicts.min(100), None) {
            Verdict::Paused if engine.conflicts() < conflicts => {}
            verdict => return (matches!(verdict, Verdict::Exhausted), engine.conflicts()),
        }
    }
    (false, 0)
}

struct Shrinker<'a> {
    original: &'a Problem,
    /// Proved impossible at all times.
    relaxed: Problem,
    kept: Vec<Rule>,
    needs_search: bool,
    effort: u64,
    stop: &'a StopRule,
}

impl Shrinker<'_> {
    fn shrink(&mut self, rules: &[Rule]) {
        let rules: Vec<Rule> =
            rules.iter().copied().filter(|rule| rule.still_binds(&self.relaxed)).collect();
        if rules.is_empty() || self.effort > MOST_EFFORT || self.stop.is_out_of_time() {
            return self.kept.extend(rules);
        }
        rules.iter().for_each(|rule| rule.set(&mut self.relaxed, self.original, false));
        if self.is_still_impossible() {
            return;
        }
        rules.iter().for_each(|rule| rule.set(&mut self.relaxed, self.original, true));
        match rules.split_at(rules.len() / 2) {
            ([], only) => self.kept.extend(only),
            (first, second) => [second, first].into_iter().for_each(|half| self.shrink(half)),
        }
    }

    fn is_still_impossible(&mut self) -> bool {
        let problem = &self.relaxed;
        let size = (problem.tasks.len() + problem.arcs.len() + problem.lags.len()) as u64;
        let survey = Survey::new(problem);
        self.effort += size;
        if is_plainly_impossible(problem, &survey) {
            return true;
        }
        let (is_refuted, conflicts) = if self.needs_search {
            is_refuted(problem, &survey, CONFLICTS_PER_TRIAL, self.stop)
        } else {
            return false;
        };
        self.effort += 10 * size + CONFLICT_EFFORT * conflicts;
        is_refuted
    }
}
