//! Sensible first guesses: an order by urgency, light branches, and ways within the budgets.

use crate::model::{ActivityId, Objective, Plan, Problem, Schedule, TaskMode, Time, Way};
use crate::solve::builder::Policy;
use crate::solve::precedence::order_by;
use crate::solve::stop::StopRule;
use crate::solve::survey::{NEVER, Survey};

pub const RECIPES: usize = 7;

pub struct Recipe<'a> {
    /// All activities, rejected ones too, each after those with an arc to it.
    pub order: Vec<ActivityId>,
    /// By activity, positions in its leaving arcs and in its ways. The decoder may take another way that spends no more.
    pub branches: &'a [usize],
    pub ways: &'a [usize],
    pub policy: Policy,
    /// By activity, or empty. With them `policy` does not count, and each way is kept if it can be.
    pub wishes: &'a [Wish],
}

/// How one activity is to be placed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wish {
    pub policy: Policy,
    pub not_before: Time,
    /// For flexible work.
    pub most_units: Option<i64>,
}

/// What the constructions by priority rule have in common.
pub struct Recipes {
    earliest: Vec<Time>,
    branches: Vec<usize>,
    ways: Vec<usize>,
}

impl Recipes {
    pub fn new(problem: &Problem, survey: &Survey, stop: &StopRule) -> Self {
        let branches = first_branches(problem, survey);
        let ways = first_ways(problem, survey, &branches, stop);
        Self { earliest: earliest_with_lags(problem, survey), branches, ways }
    }

    /// One of [`RECIPES`]. The first is the likeliest to be valid.
    pub fn recipe(&self, problem: &Problem, survey: &Survey, number: usize) -> Recipe<'_> {
        let (earliest, latest) = (&self.earliest, &survey.latest);
        let mut order = order_by(problem, &|activity| match number {
            0 if !problem.lags.is_empty() => earliest[activity],
            2 => latest.start[activity] + earliest[activity],
            3 => problem.tasks[activity].due.unwrap_or(NEVER).min(latest.end[activity]),
            4 => earliest[activity],
            _ => latest.end[activity],
        });
        if number > 4 {
            order = batched(problem, survey, &order, if number == 5 { 25 } else { 400 });
        }
        let spares_setups = problem.objective[0] == Objective::Setup && number > 0;
        let policy = Policy {
            append: number > 4 && spares_setups,
            thrifty: spares_setups,
            split: !spares_setups,
        };
        Recipe {
            order: job_by_job(problem, order),
            branches: &self.branches,
            ways: &self.ways,
            policy,
            wishes: &[],
        }
    }
}

/// If jobs keep one order, the list with each job's activities together as far as the arcs allow.
pub fn job_by_job(problem: &Problem, order: Vec<ActivityId>) -> Vec<ActivityId> {
    if !problem.pools.iter().any(|pool| pool.keeps_order) {
        return order;
    }
    let (mut firsts, mut keys) = (vec![None; problem.jobs.len()], vec![0; order.len()]);
    for (position, &activity) in (0_i64..).zip(&order) {
        keys[activity] =
            *firsts[problem.tasks[activity].job].get_or_insert(position) << 32 | position;
    }
    order_by(problem, &|activity| keys[activity])
}

/// The order again, with each stretch of this length sorted by setup class as far as the arcs allow.
fn batched(
    problem: &Problem,
    survey: &Survey,
    order: &[ActivityId],
    length: usize,
) -> Vec<ActivityId> {
    let mut keys = vec![0; order.len()];
    for (position, &activity) in order.iter().enumerate() {
        let mut pools = survey.ways[activity].iter().flat_map(|way| &way.holds);
        let table = pools.find_map(|(pool, _)| problem.pools[*pool].setups.as_ref());
        let class = table.map_or(0, |table| 1 + table.class_of(activity));
        keys[activity] = ((position / length) as i64) << 32 | class as i64;
    }
    order_by(problem, &|activity| keys[activity])
}

/// A guess, good enough to order by: it stops after a few passes, and takes every lag to bind.
pub fn earliest_with_lags(problem: &Problem, survey: &Survey) -> Vec<Time> {
    const PASSES: usize = 30;
    let mut starts = survey.earliest.start.clone();
    let offset = |activity: ActivityId, finish: bool| {
        if finish { problem.tasks[activity].shortest_duration() } else { 0 }
    };
    for _ in 0..if problem.lags.is_empty() { 0 } else { PASSES } {
        let before = starts.clone();
        for link in problem.arcs.iter().chain(&problem.lags) {
            let shift = offset(link.from, link.kind.leaves_finish()) + link.lag
                - offset(link.to, link.kind.enters_finish());
            if starts[link.from] < NEVER {
                starts[link.to] = starts[link.to].max(starts[link.from] + shift);
            }
        }
        if starts == before {
            break;
        }
    }
    starts
}

/// For each split, the position of the branch with the least work after it that can run in time.
pub fn first_branches(problem: &Problem, survey: &Survey) -> Vec<usize> {
    let (latest, presence) = (&survey.latest, &survey.presence);
    let mut work = vec![0; presence.conditions.len()];
    let mut branches = vec![0; problem.tasks.len()];
    for &activity in problem.topological_order.iter().rev() {
        let (task, own) = (&problem.tasks[activity], presence.of_activity[activity]);
        work[own] += survey.ways[activity]
            .iter()
            .map(|way| burden(problem, activity, way))
            .min()
            .unwrap_or(0);
        if task.chooses && task.leaving.len() > 1 {
            let merit = |position: &usize| {
                let arc = task.leaving[*position];
                (latest.start[problem.arcs[arc].to] < 0, work[presence.of_arc[arc]])
            };
            branches[activity] = (0..task.leaving.len()).min_by_key(merit).unwrap_or(0);
            work[own] += merit(&branches[activity]).1;
        }
    }
    branches
}

/// For each split, the position of the branch that a schedule takes; 0 where it takes none.
pub fn branches_of(problem: &Problem, schedule: &Schedule) -> Vec<usize> {
    let taken = |activity| {
        problem.successors(activity).position(|next| {
            Some(next) == schedule.get(activity).and_then(|placement| placement.next)
        })
    };
    problem.activities().map(|activity| taken(activity).unwrap_or(0)).collect()
}

/// How bad a way is for the first objective, roughly.
fn burden(problem: &Problem, activity: ActivityId, way: &Way) -> i64 {
    let shares = way
        .holds
        .iter()
        .map(|(pool, amount)| way.duration * 8 * amount / problem.pools[*pool].capacity);
    let time = way.duration * 4 + shares.sum::<i64>();
    match problem.objective[0].single() {
        Some(Objective::Cost) => {
            problem.tasks[activity].modes[way.mode].cost * 1_000_000 + time.min(999_999)
        }
        Some(Objective::Setup) => {
            time + 1_000
                * way.holds.iter().filter(|(pool, _)| problem.pools[*pool].setups.is_some()).count()
                    as i64
        }
        _ => time,
    }
}

/// For each activity, the position of a light way. Prices on overspent budgets rise until they hold, if they can.
fn first_ways(
    problem: &Problem,
    survey: &Survey,
    branches: &[usize],
    stop: &StopRule,
) -> Vec<usize> {
    const ROUNDS: usize = 60;
    let plan = Plan::new(problem, |split| problem.tasks[split].leaving[branches[split]]);
    // Prices fall on modes, so only the lightest way of each can win.
    let mut options: Vec<Vec<(usize, &TaskMode, f64)>> = vec![Vec::new(); problem.tasks.len()];
    for (activity, options) in problem.activities().zip(&mut options) {
        for (position, way) in survey.ways[activity].iter().enumerate() {
            let (mode, weight) =
                (&problem.tasks[activity].modes[way.mode], burden(problem, activity, way) as f64);
            match options.last_mut() {
                Some(last) if survey.ways[activity][last.0].mode == way.mode => {
                    *last = if weight < last.2 { (position, mode, weight) } else { *last }
                }
                _ => options.push((position, mode, weight)),
            }
        }
    }
    let mut prices = vec![0.0; problem.pools.len()];
    let mut ways = vec![0; problem.tasks.len()];
    for _ in 0..ROUNDS {
        let (mut spent, mut total) = (vec![0; problem.pools.len()], 1.0);
        for (activity, options) in problem.activities().zip(&options) {
            let priced = options.iter().map(|&(position, mode, weight)| {
                let spending =
                    mode.spends.iter().map(|(pool, amount)| prices[*pool] * *amount as f64);
                (position, mode, weight + spending.sum::<f64>())
            });
            let Some((position, mode, value)) =
                priced.min_by(|one, other| one.2.total_cmp(&other.2))
            else {
                continue;
            };
            ways[activity] = position;
            if plan.selected[activity] {
                total += value;
                mode.spends.iter().for_each(|(pool, amount)| spent[*pool] += amount);
            }
        }
        let overspent: Vec<_> = problem
            .pool_ids()
            .filter(|pool| spent[*pool] > problem.pools[*pool].capacity)
            .collect();
        if overspent.is_empty() || stop.is_overdue() {
            break;
        }
        let rise = if stop.is_pressed() { 1.0 } else { 0.1 };
        for pool in overspent {
            prices[pool] += rise * total / spent[pool] as f64;
        }
    }
    ways
}
