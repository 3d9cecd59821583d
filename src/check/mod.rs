//! The schedule checker: the model's rules, stated plainly, with no code in common with any solver.

mod entries;
mod fault;
mod modes;
mod resources;
mod selection;
mod setups;
#[cfg(test)]
mod tests;
mod timing;

pub use entries::{check_entries, resolve};
pub use fault::{Fault, Rule};

use crate::model::{Problem, Schedule, Values};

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
    resources::check(problem, schedule, &users, &mut faults);
    let changeovers = setups::check(problem, schedule, &users, &mut faults);
    if faults.is_empty() { Ok(sum_up(problem, schedule, changeovers)) } else { Err(faults) }
}

/// The values of a schedule that may be partial or break rules, but names only modes that exist.
pub fn values(problem: &Problem, schedule: &Schedule) -> Values {
    let changeovers = setups::check(problem, schedule, &schedule.users(problem), &mut Vec::new());
    sum_up(problem, schedule, changeovers)
}

fn sum_up(problem: &Problem, schedule: &Schedule, changeovers: i64) -> Values {
    let mut values = Values { setup: changeovers, ..Values::default() };
    for (activity, placement) in schedule.placed() {
        let task = &problem.tasks[activity];
        values.makespan = values.makespan.max(placement.end);
        values.setup += task.restart.unwrap_or(0) * (placement.spans().count() as i64 - 1);
        values.tardiness = values.tardiness.saturating_add(task.tardiness(placement.end));
        values.cost += task.modes[placement.mode].cost;
    }
    values
}
