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
        pinned: pinned_rules(problem),
        needs_search: !is_plainly_impossible(problem, &Survey::new(problem)),
        effort: 0,
        stop,
    };
    shrinker.shrink_all(
        problem.pool_ids().filter(|pool| problem.pools[*pool].keeps_order).map(Rule::JobOrder),
    );
    shrinker.shrink_all((0..problem.same_mode.len()).map(Rule::SharedMode));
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
    /// Sorted. These cannot be switched off without losing schedules.
    pinned: Vec<Rule>,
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
        let with_crew = pools.clone().filter(|pool| !self.relaxed.pools[*pool].crew().is_empty());
        self.shrink(&with_crew.map(Rule::Crew).collect::<Vec<_>>());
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
    /// A mode that is shared must keep its number.
    fn shrink_modes(&mut self, problem: &Problem) {
        let mentions = mentions(problem, self.kept.iter());
        let mut less_can_be_worse = vec![false; problem.tasks.len()];
        for rule in &self.kept {
            let bridge = if let Rule::Bridge(activity, _) = rule { Some(*activity) } else { None };
            let sharing = matches!(rule, Rule::SharedMode(_)).then(|| rule.activities(problem));
            for activity in
                bridge.or(rule.delayed_end(problem)).into_iter().chain(sharing.unwrap_or_default())
            {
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
        let (pinned, free): (Vec<Rule>, Vec<Rule>) =
            rules.iter().partition(|rule| self.pinned.binary_search(rule).is_ok());
        self.kept.extend(pinned);
        self.halve(&free);
    }

    fn halve(&mut self, rules: &[Rule]) {
        if rules.is_empty() || self.effort > MOST_EFFORT || self.stop.is_out_of_time() {
            return self.kept.extend(rules);
        }
        if self.can_do_without(rules) {
            return;
        }
        match rules.split_at(rules.len() / 2) {
            ([], only) => self.kept.extend(only),
            (first, second) => [second, first].into_iter().for_each(|half| self.halve(half)),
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

/// What makes an activity last longer, if a link may keep it from ending early.
fn pinned_rules(problem: &Problem) -> Vec<Rule> {
    let links = problem.arcs.iter().chain(&problem.lags);
    let mut held: Vec<_> = links
        .flat_map(|link| [link.end_held_by_lag(), link.end_held_by_max_lag()])
        .flatten()
        .collect();
    held.order();
    held.dedup();
    let mut pinned = Vec::new();
    for activity in held.into_iter().filter(|activity| problem.can_stretch(*activity)) {
        let task = &problem.tasks[activity];
        let mut resources: Vec<_> =
            task.modes.iter().filter_map(|mode| Some(mode.work?.resource)).collect();
        for (id, pool) in problem.pool_ids().zip(&problem.pools) {
            let mut holds = task.modes.iter().flat_map(|mode| &mode.holds);
            if task.pauses && pool.closes() && holds.any(|(held, _)| *held == pool.resource) {
                pinned.extend([Rule::Capacity(id), Rule::Calendar(id)]);
                resources.push(pool.resource);
            }
        }
        let demands =
            |resource| [Rule::Demand(activity, resource), Rule::Bridge(activity, resource)];
        pinned.extend(resources.into_iter().flat_map(demands));
    }
    pinned.order();
    pinned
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
