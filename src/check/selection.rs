//! The placed activities are exactly one process plan.

use super::{Fault, Rule};
use crate::model::{Problem, Schedule, quoted};

pub fn check(problem: &Problem, schedule: &Schedule, faults: &mut Vec<Fault>) {
    for activity in problem.activities() {
        let task = &problem.tasks[activity];
        let mut fault = |words: &str| {
            faults.push(Fault::new(
                Rule::Selection,
                [activity],
                format!("{} {words}.", quoted(problem.name(activity))),
            ));
        };
        let wanted = task.entering.is_empty()
            || task.entering.iter().any(|arc| schedule.follows(problem, &problem.arcs[*arc]));
        match (wanted, schedule.get(activity)) {
            (true, None) => fault("is in the process plan but missing from the schedule"),
            (false, Some(_)) => fault("is scheduled, but no chosen branch leads to it"),
            (_, Some(placement))
                if task.chooses
                    && !problem.successors(activity).any(|next| Some(next) == placement.next) =>
            {
                fault("is an alternative split, but none of its branches is chosen");
            }
            _ => {}
        }
    }
}
