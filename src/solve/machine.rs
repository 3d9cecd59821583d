//! What counts as a machine: a pool that an activity takes whole, so that its users form a queue.

use crate::model::{ActivityId, PoolId, Problem};

/// The machine of an activity's first mode, if that holds nothing else.
pub fn sole_machine(problem: &Problem, activity: ActivityId) -> Option<PoolId> {
    let [(resource, amount)] = problem.tasks[activity].modes[0].holds[..] else { return None };
    problem.pool_at(resource, None).filter(|pool| problem.pools[*pool].capacity == amount)
}

/// Whether all work is on one and the same machine, and there are no arcs.
pub fn is_one_machine(problem: &Problem) -> bool {
    let working = problem.activities().filter(|one| problem.tasks[*one].longest_duration() > 0);
    let mut machines = working.map(|activity| sole_machine(problem, activity));
    let first = machines.next().flatten();
    problem.arcs.is_empty() && first.is_some() && machines.all(|machine| machine == first)
}
