//! The stages of a scheme, told as steps.

use super::generation::{Cause, Generation, Scheme, Stage, Stuck};
use super::rules::Rule;
use crate::model::{Problem, quoted};
use crate::order::Order;
use crate::solve::papers::trace::{MOST_ROWS, name, way_words};
use crate::solve::{Step, Table};

pub fn describe(generation: &Generation<'_>, stage: &Stage, rule: Rule) -> Step {
    let (problem, activity) = (generation.problem, stage.activity);
    let schedule = generation.builder.schedule();
    let (start, end) = schedule.get(activity).map_or((0, 0), |slot| (slot.start, slot.end));
    let scale = problem.scale();
    let [from, until] = [start, end].map(|time| scale.show(time));
    let mut ranked = stage.candidates.clone();
    ranked.order();

    let (who, count, (extreme, measure)) = (name(problem, activity), ranked.len(), rule.words());
    let tie = if ranked.get(1).is_some_and(|second| second.0 == ranked[0].0) {
        ", and is listed first of those that tie"
    } else {
        ""
    };
    let merit =
        format!("{who} has the {extreme} {measure} ({}){tie}", rule.show(ranked[0].0, scale));
    let now = scale.show(generation.clock);
    let choice = match (generation.scheme, count) {
        (Scheme::Serial, 1) => format!("Only {who} is eligible."),
        (Scheme::Serial, _) => format!("Of the {count} eligible activities, {merit}."),
        (Scheme::Parallel, 1) => format!("At time {now}, only {who} can start."),
        (Scheme::Parallel, _) => {
            format!("At time {now}, {count} activities can start, and {merit}.")
        }
    };
    let way = way_words(problem, activity, &generation.ways[activity][stage.way]);
    let wait = match stage.ready {
        ready if ready < start => {
            format!(" It was ready at {}, but had to wait for a resource.", scale.show(ready))
        }
        _ => String::new(),
    };
    let rows = ranked
        .iter()
        .take(MOST_ROWS)
        .map(|&(priority, other)| [problem.name(other).to_owned(), rule.show(priority, scale)]);
    let heading = measure[..1].to_ascii_uppercase() + &measure[1..];
    Step {
        schedule: Some(schedule),
        focus: vec![activity],
        considered: ranked.iter().map(|(_, other)| *other).collect(),
        window: Some([start, end]),
        tables: vec![Table::new("Eligible activities", ["Activity", &heading], rows).choosing(0)],
        ..Step::new("Construction", format!("{choice} It runs from {from} to {until}{way}.{wait}"))
    }
}

pub fn explain(problem: &Problem, Stuck { activity, cause }: Stuck) -> String {
    let trouble = match cause {
        Cause::Time => return "Time ran out before every activity was placed.".into(),
        Cause::Capacity => "never finds enough capacity".into(),
        Cause::Budget(pool) => {
            format!("needs more {} than is left", quoted(&problem.pool_name(pool)))
        }
        Cause::JobOrder => "must wait for an earlier job that cannot go on".into(),
        Cause::SharedMode => "cannot run in the mode that it must share".into(),
        Cause::Deadline => "would miss its deadline".into(),
        Cause::Link(other) => format!("would break its link with {}", name(problem, other)),
    };
    format!(
        "{} {trouble}, and this scheme never takes a decision back. Another rule or method may succeed.",
        name(problem, activity)
    )
}
