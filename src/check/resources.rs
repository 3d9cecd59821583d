//! No renewable pool is loaded above its capacity, and no budget is overspent.

use super::{Fault, Rule};
use crate::model::{ActivityId, PoolId, Problem, Schedule, Subject, Time, quoted};
use crate::order::Order;

/// Overloads past this many on one pool are not listed: each lists its activities, which is slow.
const MOST_OVERLOADS: usize = 100;

pub fn check(
    problem: &Problem,
    schedule: &Schedule,
    users: &[Vec<(ActivityId, i64)>],
    faults: &mut Vec<Fault>,
) {
    let mut spenders = vec![Vec::new(); problem.pools.len()];
    for (activity, placement) in schedule.placed() {
        for (pool, amount) in &problem.tasks[activity].modes[placement.mode].spends {
            spenders[*pool].push((activity, *amount));
        }
    }
    for pool in problem.pool_ids() {
        faults.extend(budget(problem, pool, &spenders[pool]));
        faults.extend(overloads(problem, schedule, pool, &users[pool]));
    }
}

fn budget(problem: &Problem, pool: PoolId, spenders: &[(ActivityId, i64)]) -> Option<Fault> {
    let spent: i64 = spenders.iter().map(|(_, amount)| amount).sum();
    let capacity = problem.pools[pool].capacity;
    (spent > capacity).then(|| {
        let message = format!(
            "{spent} of {} is spent, but there is only {capacity}.",
            quoted(&problem.pool_name(pool))
        );
        Fault::new(Rule::Budget, spenders.iter().map(|(activity, _)| *activity), message)
            .on(Subject::Resource(pool.index()))
    })
}

fn overloads(
    problem: &Problem,
    schedule: &Schedule,
    pool: PoolId,
    users: &[(ActivityId, i64)],
) -> Vec<Fault> {
    let spans = |activity: ActivityId| {
        schedule.get(activity).into_iter().flat_map(|placement| placement.spans())
    };
    let mut steps: Vec<(Time, i64)> =
        problem.pools[pool].calendar.iter().map(|(from, _)| (*from, 0)).collect();
    for &(activity, amount) in users {
        steps.extend(spans(activity).flat_map(|[start, end]| [(start, amount), (end, -amount)]));
    }
    steps.order();
    let mut load = 0;
    let mut faults = Vec::new();
    for pair in steps.windows(2) {
        let [(from, change), (until, _)] = [pair[0], pair[1]];
        load += change;
        let capacity = problem.pools[pool].capacity_at(from);
        if from < until && load > capacity && faults.len() < MOST_OVERLOADS {
            let running = users.iter().map(|(activity, _)| *activity).filter(|activity| {
                spans(*activity).any(|[start, end]| start <= from && from < end)
            });
            let message = format!(
                "{} is overloaded from {} to {}: {load} needed, {capacity} available.",
                quoted(&problem.pool_name(pool)),
                problem.scale().show(from),
                problem.scale().show(until)
            );
            faults.push(
                Fault::new(Rule::Capacity, running, message)
                    .on(Subject::Resource(pool.index()))
                    .during(from, until),
            );
        }
    }
    faults
}
