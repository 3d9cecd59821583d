//! Leaves out constraints, many at a time, for as long as the rest is still proved impossible.

use super::bridges::Bridges;
use super::refutation::{is_plainly_impossible, is_refuted, overspending};
use super::rules::{Rule, link};
use crate::model::{ActivityId, Problem, Subject, TaskMode};
use crate::order::Order;
use crate::solve::stop::StopRule;
use crate::solve::survey::{Presence, Survey};

const CONFLICTS_PER_TRIAL: u64 = 2_000;
/// In ways and links read; a conflict counts as [`CONFLICT_EFFORT`]. Past it the set stays as it is.
const MOST_EFFORT: u64 = 6_000_000;
const CONFLICT_EFFORT: u64 = 200;

/// Rules that cannot hold together, whatever becomes of the others. The problem must have no schedule.
///
/// They go kind by kind, resources first: a reason without them is the easiest to follow.
pub fn clashing_rules(problem: &Problem, stop: &StopRule) -> Vec<Rule> {
    let mut shrinker = Shrinker {
        relaxed: problem.clone(),
        kept: Vec::new(),
        needs_search: !is_plainly_impossible(problem, &Survey::new(problem)),
        effort: 0,
        stop,
    };
    shrinker.shrink_pools();
    let with_deadline = problem.activities().filter(|one| problem.tasks[*one].deadline.is_some());
    shrinker.shrink_all(with_deadline.map(Rule::Deadline));
    let bridges = shrinker.shrink_demands(problem);
    shrinker.shrink_spending(problem);
    let links = || {
        let arcs = (0..problem.arcs.len()).map(Subject::Arc);
        arcs.chain((0..problem.lags.len()).map(Subject::Lag))
    };
    let with_maximum = links().filter(|subject| link(problem, *subject).max_lag.is_some());
    shrinker.shrink_all(with_maximum.map(Rule::MaximumLag));
    shrinker.shrink_all(links().map(Rule::MinimumLag));
    let released = problem.activities().filter(|one| problem.tasks[*one].release > 0);
    shrinker.shrink_all(released.map(Rule::Release));
    shrinker.shrink_bridges(problem, bridges);
    shrinker.shrink_modes(problem);
    shrinker.kept
}

struct Shrinker<'a> {
    /// Proved impossible at all times.
    relaxed: Problem,
    kept: Vec<Rule>,
    needs_search: bool,
    effort: u64,
    stop: &'a StopRule,
}

impl Shrinker<'_> {
    fn shrink_pools(&mut self) {
        let pools = self.relaxed.pool_ids();
        self.shrink_all(pools.clone().map(Rule::Capacity));
        let with_setups = pools.clone().filter(|pool| self.relaxed.pools[*pool].setups.is_some());
        self.shrink(&with_setups.map(Rule::Setups).collect::<Vec<_>>());
        let varying = pools.filter(|pool| self.relaxed.pools[*pool].varies());
        self.shrink(&varying.map(Rule::Calendar).collect::<Vec<_>>());
    }

    /// Returns the bridges, which have to wait until it is known what else names their activities.
    fn shrink_demands(&mut self, problem: &Problem) -> Vec<Rule> {
        let bridges = Bridges::new(&self.relaxed);
        let (waiting, plain): (Vec<_>, Vec<_>) = uses(problem, |mode| &mode.holds)
            .partition(|(activity, resource)| bridges.has(*activity, *resource));
        self.shrink_all(plain.into_iter().map(|(one, resource)| Rule::Demand(one, resource)));
        waiting.into_iter().map(|(one, resource)| Rule::Bridge(one, resource)).collect()
    }

    /// A budget that the thriftiest choices overspend is a reason by itself, which need not list who spends it.
    fn shrink_spending(&mut self, problem: &Problem) {
        let presence = Presence::new(problem);
        let is_overspent: Vec<bool> = (problem.pool_ids())
            .map(|pool| overspending(&self.relaxed, &presence, pool).is_some())
            .collect();
        let spending = uses(problem, |mode| &mode.spends).filter(|(_, pool)| !is_overspent[*pool]);
        self.shrink_all(spending.map(|(activity, pool)| Rule::Spending(activity, pool)));
    }

    fn shrink_bridges(&mut self, problem: &Problem, bridges: Vec<Rule>) {
        let mentions = mentions(problem, self.kept.iter().chain(&bridges));
        let (alone, named): (Vec<_>, Vec<_>) = (bridges.into_iter())
            .partition(|rule| rule.activities(problem).iter().all(|one| mentions[*one] == 1));
        self.kept.extend(named);
        self.shrink(&alone);
    }

    /// Less time or fewer units can be worse, where a link holds the end or the activity is a bridge.
    fn shrink_modes(&mut self, problem: &Problem) {
        let mentions = mentions(problem, self.kept.iter());
        let mut less_can_be_worse = vec![false; problem.tasks.len()];
        for rule in &self.kept {
            let bridge = if let Rule::Bridge(activity, _) = rule { Some(*activity) } else { None };
            if let Some(activity) = bridge.or(rule.delayed_end(problem)) {
                less_can_be_worse[activity] = true;
            }
        }
        let (needed, open): (Vec<_>, Vec<_>) = (problem.activities())
            .filter(|one| mentions[*one] > 0 && problem.tasks[*one].modes.len() > 1)
            .partition(|one| less_can_be_worse[*one]);
        self.kept.extend(needed.into_iter().map(Rule::Modes));
        self.shrink_all(open.into_iter().map(Rule::Modes));
    }

    fn shrink_all(&mut self, rules: impl Iterator<Item = Rule>) {
        self.shrink(&rules.collect::<Vec<_>>());
    }

    fn shrink(&mut self, rules: &[Rule]) {
        if rules.is_empty() || self.effort > MOST_EFFORT || self.stop.is_out_of_time() {
            return self.kept.extend(rules);
        }
        if self.can_do_without(rules) {
            return;
        }
        match rules.split_at(rules.len() / 2) {
            ([], only) => self.kept.extend(only),
            (first, second) => [second, first].into_iter().for_each(|half| self.shrink(half)),
        }
    }

    /// If so, the rules stay switched off.
    fn can_do_without(&mut self, rules: &[Rule]) -> bool {
        let mut trial = self.relaxed.clone();
        rules.iter().for_each(|rule| rule.switch_off(&mut trial));
        let survey = Survey::new(&trial);
        let ways: usize = survey.ways.iter().map(|ways| ways.len().max(1)).sum();
        let size = (ways + trial.arcs.len() + trial.lags.len()) as u64;
        self.effort += size;
        let mut is_impossible = is_plainly_impossible(&trial, &survey);
        if !is_impossible && self.needs_search {
            let conflicts;
            (is_impossible, conflicts) =
                is_refuted(&trial, &survey, CONFLICTS_PER_TRIAL, self.stop);
            self.effort += 10 * size + CONFLICT_EFFORT * conflicts;
        }
        if is_impossible {
            self.relaxed = trial;
        }
        is_impossible
    }
}

/// Each activity with each resource of which some mode asks an amount.
fn uses<Id: Copy + Ord + 'static>(
    problem: &Problem,
    amounts: fn(&TaskMode) -> &Vec<(Id, i64)>,
) -> impl Iterator<Item = (ActivityId, Id)> {
    problem.activities().flat_map(move |activity| {
        let modes = problem.tasks[activity].modes.iter();
        let mut used: Vec<Id> = modes.flat_map(amounts).map(|(id, _)| *id).collect();
        used.order();
        used.dedup();
        used.into_iter().map(move |id| (activity, id))
    })
}

/// By activity, how many of the rules name it.
fn mentions<'a>(problem: &Problem, rules: impl Iterator<Item = &'a Rule>) -> Vec<usize> {
    let mut mentions = vec![0; problem.tasks.len()];
    rules.flat_map(|rule| rule.activities(problem)).for_each(|activity| mentions[activity] += 1);
    mentions
}
