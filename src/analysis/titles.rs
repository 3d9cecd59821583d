//! What the page calls each objective.

use crate::model::{Criterion, Objective, Problem};

pub fn title(criterion: impl Into<Criterion>) -> &'static str {
    match criterion.into().single() {
        Some(Objective::Makespan) => "Makespan",
        Some(Objective::Setup) => "Setup time",
        Some(Objective::Tardiness) => "Tardiness",
        Some(Objective::Cost) => "Cost",
        Some(Objective::Completion) => "Completion times",
        Some(Objective::MaxTardiness) => "Worst delay",
        Some(Objective::Late) => "Late jobs",
        Some(Objective::Earliness) => "Earliness",
        Some(Objective::Levelling) => "Squared load",
        Some(Objective::Peak) => "Peak load",
        Some(Objective::Overload) => "Overload",
        None => "Weighted sum",
    }
}

/// Spells out a sum, and says so where a plain title would promise a count or a price.
pub fn full_title(problem: &Problem, criterion: Criterion) -> String {
    let is_weighted = || problem.tasks.iter().any(|task| task.due.is_some() && task.weight != 1);
    match criterion.single() {
        Some(Objective::Cost) if problem.instance.discount > Some(0) => "Discounted cost".into(),
        Some(Objective::Late) if is_weighted() => "Weight of late jobs".into(),
        Some(only) => title(only).into(),
        None => {
            let term = |(factor, objective): (i64, Objective)| {
                // Beside times, the factor of a cost says how many ticks it is worth.
                let factor = match objective.counts_time() {
                    true => factor.to_string(),
                    false => problem.scale().of(criterion).show(factor),
                };
                let name = full_title(problem, objective.into());
                if factor == "1" { name } else { format!("{factor} × {name}") }
            };
            criterion.terms().map(term).collect::<Vec<_>>().join(" + ")
        }
    }
}
