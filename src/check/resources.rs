//! No renewable pool is loaded above its capacity, and no budget is overspent.

use super::loads::Load;
use super::{Fault, Rule};
use crate::model::{ActivityId, PoolId, Problem, Schedule, Subject, quoted};

/// Overloads past this many on one pool are not listed: each lists its activities, which is slow.
const MOST_OVERLOADS: usize = 100;

pub fn check(problem: &Problem, schedule: &Schedule, loads: &[Load], faults: &mut Vec<Fault>) {
    let mut spenders = vec![Vec::new(); problem.pools.len()];
    for (activity, placement) in schedule.placed() {
        for (pool, amount) in &problem.tasks[activity].modes[placement.mode].spends {
            spenders[*pool].push((activity, *amount));
        }
    }
    for pool in problem.pool_ids() {
        faults.extend(budget(problem, pool, &spenders[pool]));
        faults.extend(overloads(problem, pool, &loads[pool]));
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

fn overloads(problem: &Problem, pool: PoolId, load: &Load) -> impl Iterator<Item = Fault> {
    let overloaded = load.stretches.iter().filter(|stretch| stretch.load > stretch.capacity);
    overloaded.take(MOST_OVERLOADS).map(move |stretch| {
        let running =
            load.holds.iter().filter(|hold| hold.loads_at(stretch.from, stretch.capacity));
        let setups = if running.clone().any(|hold| hold.setup_on.is_some()) {
            ", setups included"
        } else {
            ""
        };
        let message = format!(
            "{} is overloaded from {} to {}: {} needed{setups}, {} available.",
            quoted(&problem.pool_name(pool)),
            problem.scale().show(stretch.from),
            problem.scale().show(stretch.until),
            stretch.load,
            stretch.capacity
        );
        Fault::new(Rule::Capacity, running.map(|hold| hold.activity), message)
            .on(Subject::Resource(pool.index()))
            .during(stretch.from, stretch.until)
    })
}
