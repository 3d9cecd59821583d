//! Crashing: buys time on the critical paths, always where it is cheapest. One iteration is one purchase.

mod bound;
mod network;
mod story;
#[cfg(test)]
mod tests;

use super::trace::Trace;
use crate::analysis::CriticalPath;
use crate::model::{ActivityId, Feature, Objective, Placement, Problem, Schedule, Time};
use crate::solve::{Method, Run, Search};
use bound::CostCurve;
use network::{Attempt, Network, PRICE_UNIT};

pub const METHOD: Method = Method {
    name: "crashing",
    title: "Crashing",
    summary: "Starts from the cheapest modes, and shortens all critical paths, step by step, wherever that costs least.",
    takes: {
        use {Feature::*, Objective::*};
        &[&[
            Modes,
            Releases,
            Deadlines,
            Income,
            WeightedSums,
            Minimising(Makespan),
            Minimising(Cost),
        ]]
    },
    limit,
    parameters: &[],
    uses_lanes: false,
};

fn limit(problem: &Problem) -> Option<String> {
    let mut last = problem.tasks.iter().filter(|task| task.leaving.is_empty());
    let deadline = deadline(problem);
    let obstacle = if !Feature::Modes.is_in(problem) {
        "a project without modes to choose from"
    } else if can_run_short(problem) {
        "resources that can run short"
    } else if last.any(|task| task.deadline != deadline) {
        "deadlines on only a part of the project"
    } else {
        return None;
    };
    Some(obstacle.into())
}

/// Whether some pool is too small for all activities at once.
fn can_run_short(problem: &Problem) -> bool {
    let mut left: Vec<i64> = problem.pools.iter().map(|pool| pool.capacity).collect();
    problem.activities().any(|activity| {
        let mut most = vec![0; left.len()];
        for (pool, amount) in problem.ways(activity).flat_map(|way| way.holds) {
            most[pool] = amount.max(most[pool]);
        }
        left.iter_mut().zip(most).for_each(|(left, most)| *left -= most);
        left.iter().any(|left| *left < 0)
    })
}

fn deadline(problem: &Problem) -> Option<Time> {
    problem.tasks.iter().filter_map(|task| task.deadline).min()
}

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    solve
}

/// A choice of modes, with everything as early as it can be.
struct Plan {
    schedule: Schedule,
    path: CriticalPath,
    cost: i64,
}

impl Plan {
    /// Each activity in its cheapest mode that takes no longer than is allowed.
    fn within(problem: &Problem, allowance: impl Fn(ActivityId) -> Time) -> Self {
        let mut cost = 0;
        let choice = |activity: ActivityId| {
            let (modes, most) =
                (problem.tasks[activity].modes.iter().enumerate(), allowance(activity));
            let fitting = modes.filter(|(_, mode)| mode.duration <= most);
            let (mode, chosen) = fitting.min_by_key(|(_, mode)| (mode.cost, mode.duration))?;
            cost += chosen.cost;
            Some(Placement { mode, ..Placement::default() })
        };
        let mut schedule = Schedule { placements: problem.activities().map(choice).collect() };
        let path = CriticalPath::new(problem, &schedule);
        for (placement, times) in schedule.placements.iter_mut().zip(&path.times) {
            if let (Some(placement), Some(times)) = (placement, times) {
                (placement.start, placement.end) = (times.earliest_start, times.earliest_end);
            }
        }
        Self { schedule, path, cost }
    }
}

fn solve(run: &mut Run<'_>) {
    let (problem, mut trace) = (run.problem, Trace::new(run));
    let deadline = deadline(problem).unwrap_or(Time::MAX);
    let quickest = Plan::within(problem, |activity| problem.tasks[activity].shortest_duration());
    if quickest.path.length > deadline {
        run.prove_infeasible(story::conflict(problem, &quickest, deadline));
        return trace.finish(run);
    }
    let (mut network, mut curve) = (Network::new(problem), CostCurve::default());
    let mut plan = Plan::within(problem, |activity| network.allowance(activity));
    let longest = plan.path.length.min(deadline);
    curve.add_line(&network);
    trace.milestone(run, || story::start(problem, &plan));
    if plan.path.length <= deadline {
        run.offer(plan.schedule.clone());
    }
    while !run.should_stop() {
        let excess = Some(network.length() - deadline).filter(|excess| *excess > 0);
        if excess.is_none() && !pays(problem, network.price) {
            curve.add_line(&network);
            trace.milestone(run, || story::too_dear(problem, &plan));
            break;
        }
        match network.shorten(excess.unwrap_or(Time::MAX)) {
            Attempt::PriceRose => continue,
            Attempt::Exhausted => {
                trace.milestone(run, || story::exhausted(&plan));
                break;
            }
            Attempt::Shortened => curve.add_line(&network),
        }
        let next = Plan::within(problem, |activity| network.allowance(activity));
        if next.schedule != plan.schedule {
            run.stop.count(1);
            trace.tell(run, || story::purchase(problem, &plan, &next));
            plan = next;
            if plan.path.length <= deadline {
                run.offer(plan.schedule.clone());
            }
        }
    }
    if run.best().is_none() {
        run.offer(quickest.schedule);
    }
    let bound = curve.bound(problem, quickest.path.length, longest);
    run.prove_bound(bound);
    if let Some(best) = run.best().filter(|best| best.score == bound).cloned() {
        trace.milestone(run, || story::proof(problem, &best.schedule));
    }
    trace.finish(run);
}

/// Whether time at this price may still improve the first objective, or leave it as it is.
fn pays(problem: &Problem, price: i64) -> bool {
    let factor = |objective| i128::from(problem.objective[0].factor(objective));
    factor(Objective::Cost) * i128::from(price)
        <= factor(Objective::Makespan) * i128::from(PRICE_UNIT)
}
