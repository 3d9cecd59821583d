//! The stages of crashing, told as steps.

use super::Plan;
use super::network::worthwhile;
use crate::model::{ActivityId, Objective, Problem, Schedule, Subject, Time};
use crate::solve::papers::trace::{MOST_ROWS, in_words, name, names};
use crate::solve::{Conflict, Step, Table};

/// Those on a longest path. Their slack is the least, though a deadline may make that negative.
fn critical(plan: &Plan) -> Vec<ActivityId> {
    let slacks = plan.path.times.iter().map(|times| times.map_or(Time::MAX, |times| times.slack()));
    let least = slacks.clone().min();
    let tightest = slacks.enumerate().filter(|(_, slack)| Some(*slack) == least);
    tightest.map(|(index, _)| ActivityId::new(index)).collect()
}

fn duration(plan: &Plan, activity: ActivityId) -> Time {
    plan.schedule.get(activity).map_or(0, |placement| placement.end - placement.start)
}

fn step(plan: &Plan, phase: &str, text: String) -> Step {
    Step {
        schedule: Some(plan.schedule.clone()),
        considered: critical(plan),
        ..Step::new(phase, text)
    }
}

/// What each critical activity's next shortening would cost.
fn prices(problem: &Problem, plan: &Plan, title: &str) -> Table {
    let scale = problem.scale();
    let rows = critical(plan).into_iter().take(MOST_ROWS).map(|activity| {
        let (modes, length) = (worthwhile(&problem.tasks[activity]), duration(plan, activity));
        let price = modes.windows(2).find(|pair| pair[1].0 < length).map(|pair| {
            let price = (pair[1].1 - pair[0].1) as f64 / scale.in_units(pair[0].0 - pair[1].0);
            ((100.0 * price).round() / 100.0).to_string()
        });
        let shortest = scale.show(problem.tasks[activity].shortest_duration());
        [
            problem.name(activity).to_owned(),
            scale.show(length),
            shortest,
            price.unwrap_or("none".into()),
        ]
    });
    Table::new(title, ["Activity", "Duration", "Shortest", "Cost per period saved"], rows)
}

pub fn start(problem: &Problem, plan: &Plan) -> Step {
    let text = format!(
        "With every activity in its cheapest mode, the project takes {} and costs {}. Critical: {}.",
        problem.scale().show(plan.path.length),
        plan.cost,
        names(problem, &critical(plan))
    );
    Step { tables: vec![prices(problem, plan, "Critical activities")], ..step(plan, "Start", text) }
}

pub fn purchase(problem: &Problem, old: &Plan, new: &Plan) -> Step {
    let scale = problem.scale();
    let saved = |activity: ActivityId| duration(old, activity) - duration(new, activity);
    let focus: Vec<_> = problem.activities().filter(|activity| saved(*activity) != 0).collect();
    let changes = |sign: Time| -> Vec<String> {
        let own = focus.iter().filter(|one| saved(**one).signum() == sign);
        own.map(|one| format!("{} by {}", name(problem, *one), scale.show(sign * saved(*one))))
            .collect()
    };
    let parts = [("shorten", changes(1)), ("lengthen again", changes(-1))].into_iter();
    let parts: Vec<String> = (parts.filter(|(_, changes)| !changes.is_empty()))
        .map(|(verb, changes)| format!("{verb} {}", in_words(changes)))
        .collect();
    let text = format!(
        "The cheapest way to gain time on every critical path is to {}. The project now takes {} and costs {} ({:+}).",
        parts.join(", and to "),
        scale.show(new.path.length),
        new.cost,
        new.cost - old.cost
    );
    let tables = vec![prices(problem, old, "Critical before this step")];
    Step { focus, tables, ..step(new, "Crashing", text) }
}

pub fn too_dear(problem: &Problem, plan: &Plan) -> Step {
    let text = match problem.objective[0].names(Objective::Makespan) {
        true => {
            "The next period would cost more than the objective gives for it, so crashing ends."
        }
        false => {
            "No deadline is missed, and a shorter project would only cost more, so crashing ends."
        }
    };
    step(plan, "End", text.into())
}

pub fn exhausted(plan: &Plan) -> Step {
    step(plan, "End", "One critical path has nothing left to shorten, so crashing ends.".into())
}

pub fn proof(problem: &Problem, best: &Schedule) -> Step {
    let text = match problem.minimises(Objective::Cost) {
        true => {
            "No schedule is better. Each period was bought at the lowest price for all critical paths together, and that price never falls as the project gets shorter."
        }
        false => {
            "No schedule is shorter: the project takes as long with every activity in its shortest mode."
        }
    };
    Step { schedule: Some(best.clone()), ..Step::new("Proof", text) }
}

pub fn conflict(problem: &Problem, quickest: &Plan, deadline: Time) -> Conflict {
    let (scale, critical) = (problem.scale(), critical(quickest));
    let reason = format!(
        "Even with every activity in its shortest mode, the longest path takes until {}, but the deadline is {}. Critical: {}.",
        scale.show(quickest.path.length),
        scale.show(deadline),
        names(problem, &critical)
    );
    Conflict {
        reason,
        subjects: critical.iter().map(|one| Subject::Activity(one.index())).collect(),
    }
}
