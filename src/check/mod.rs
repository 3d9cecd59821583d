//! The schedule checker: the model's rules, stated plainly, with no code in common with any solver.

mod agreements;
mod entries;
mod fault;
mod loads;
mod modes;
mod resources;
mod selection;
mod setups;
#[cfg(test)]
mod tests;
mod timing;
#[cfg(test)]
mod version_2_tests;
mod work;

pub use entries::{check_entries, resolve};
pub use fault::{Fault, Rule};
pub use loads::{Hold, Stretch, holds, stretches};

use crate::model::{Objective, Problem, Schedule, Values};

/// The schedule's values, or every rule that it breaks.
pub fn check(problem: &Problem, schedule: &Schedule) -> Result<Values, Vec<Fault>> {
    let mut faults = Vec::new();
    modes::well_formed(problem, schedule, &mut faults);
    if !faults.is_empty() {
        return Err(faults);
    }
    let users = schedule.users(problem);
    selection::check(problem, schedule, &mut faults);
    modes::check(problem, schedule, &mut faults);
    timing::check(problem, schedule, &mut faults);
    agreements::check(problem, schedule, &users, &mut faults);
    let loads = loads::all(problem, schedule, &users);
    resources::check(problem, schedule, &loads, &mut faults);
    let changeovers = setups::check(problem, schedule, &users, &mut faults);
    if faults.is_empty() { Ok(sum_up(problem, schedule, changeovers, &loads)) } else { Err(faults) }
}

/// The values of a schedule that may be partial or break rules, but names only modes that exist.
pub fn values(problem: &Problem, schedule: &Schedule) -> Values {
    let users = schedule.users(problem);
    let changeovers = setups::check(problem, schedule, &users, &mut Vec::new());
    sum_up(problem, schedule, changeovers, &loads::all(problem, schedule, &users))
}

fn sum_up(
    problem: &Problem,
    schedule: &Schedule,
    changeovers: i64,
    loads: &[loads::Load],
) -> Values {
    let mut values = Values { setup: changeovers, ..Values::default() };
    let mut add = |objective: Objective, weight: i64, amount: i64| {
        let total = values.slot(objective);
        *total = total.saturating_add(weight.saturating_mul(amount));
    };
    let (mut makespan, mut max_tardiness) = (0, 0);
    for (activity, placement) in schedule.placed() {
        let (task, end) = (&problem.tasks[activity], placement.end);
        let lateness = task.due.map_or(0, |due| end - due);
        (makespan, max_tardiness) = (end.max(makespan), lateness.max(max_tardiness));
        add(Objective::Setup, task.restart.unwrap_or(0), placement.spans().count() as i64 - 1);
        add(Objective::Tardiness, task.weight, lateness.max(0));
        add(Objective::Cost, 1, task.cost(placement.mode, end));
        add(Objective::Completion, task.weight, if task.leaving.is_empty() { end } else { 0 });
        add(Objective::Late, task.weight, (lateness > 0).into());
        add(Objective::Earliness, task.early_weight, (-lateness).max(0));
    }
    for (pool, load) in problem.pools.iter().zip(loads) {
        let highest = load.stretches.iter().map(|stretch| stretch.load).max();
        add(Objective::Peak, pool.weight, highest.unwrap_or(0));
        for &Stretch { from, until, load, .. } in &load.stretches {
            let weight = pool.weight.saturating_mul(until - from);
            add(Objective::Levelling, weight, load.saturating_mul(load));
            add(Objective::Overload, weight, (load - pool.regular.unwrap_or(load)).max(0));
        }
    }
    Values { makespan, max_tardiness, ..values }
}
