//! The instance as a CSV task list.

use super::{Written, demand, duration, first_entries};
use crate::formats::notation::{KIND_CODES, Unit};
use crate::formats::{cells, read};
use crate::model::{
    Activity, ActivityId, Feature, Instance, LinkKind, Problem, ResourceKind, Time,
};

/// An activity with several modes is written in its first.
pub fn task_list(problem: &Problem) -> Written {
    let instance = &problem.instance;
    let columns = columns(problem);
    let rows = (0..=instance.activities.len())
        .map(|row| columns.iter().map(|column| column[row].clone()).collect());
    let text = cells::write(rows);
    let comes_back = read(text.as_bytes(), None).is_ok_and(|read| texts(&read).eq(texts(instance)));
    Written::new(text, problem, &[Feature::Releases, Feature::Deadlines, Feature::ArcLags])
        .rule_if(
            !comes_back && !instance.activities.is_empty(),
            "names or notes that a spreadsheet would not keep as they are",
        )
        .detail_if(
            instance.deadline.is_some(),
            "the project's deadline (each activity gets it instead)",
        )
        .detail_if(
            !instance.time_unit.is_empty() && !is_unit(&instance.time_unit),
            "the unit of time",
        )
}

fn is_unit(word: &str) -> bool {
    Unit::named(word).is_some()
}

/// In time units, with all the digits that reading needs to find the ticks again.
fn in_units(problem: &Problem, ticks: Time) -> f64 {
    problem.scale().in_units(ticks)
}

fn texts(instance: &Instance) -> impl Iterator<Item = [&str; 3]> {
    instance.activities.iter().map(|activity| [&activity.id, activity.class_name(), &activity.note])
}

/// Each is a heading, then a cell for each activity.
fn columns(problem: &Problem) -> Vec<Vec<String>> {
    let instance = &problem.instance;
    let column = |heading: &str, cell: &dyn Fn(ActivityId, &Activity) -> Option<String>| {
        let cells = problem
            .activities()
            .zip(&instance.activities)
            .map(|(id, activity)| cell(id, activity).unwrap_or_default());
        [heading.to_owned()].into_iter().chain(cells).collect::<Vec<_>>()
    };
    let shown = |number: Option<i64>| number.map(|number| number.to_string());
    let nonzero = |number: i64| shown(Some(number).filter(|number| *number != 0));
    let time = |ticks: Option<Time>| ticks.map(|ticks| in_units(problem, ticks).to_string());
    let is_numbered = !instance.activities.iter().all(|activity| is_plain(&activity.id));
    let code = |id: ActivityId| {
        if is_numbered { (id.index() + 1).to_string() } else { problem.name(id).to_owned() }
    };
    let heading = if is_unit(&instance.time_unit) {
        format!("duration ({})", instance.time_unit)
    } else {
        "duration".into()
    };

    let mut columns = Vec::from_iter(is_numbered.then(|| column("id", &|id, _| Some(code(id)))));
    columns.extend([
        column("name", &|_, activity| Some(activity.id.clone())),
        column(&heading, &|_, activity| {
            time(Some(duration(instance, activity.each_mode().next()?)))
        }),
        column("predecessors", &|id, _| Some(predecessors(problem, id, code))),
    ]);
    for resource in first_entries(instance) {
        let word = if resource.kind == ResourceKind::Renewable { "capacity" } else { "budget" };
        let cell = |_, activity: &Activity| {
            nonzero(demand(instance, activity.each_mode().next()?, resource))
        };
        columns.push(column(&format!("{} ({word} {})", resource.id, resource.capacity), &cell));
    }
    let optional = [
        column("release", &|_, activity| {
            time(Some(activity.release).filter(|release| *release != 0))
        }),
        column("deadline", &|id, _| time(problem.tasks[id].deadline)),
        column("due", &|_, activity| time(activity.due)),
        column("weight", &|_, activity| shown(activity.weight)),
        column("class", &|_, activity| activity.class.clone()),
        column("cost", &|id, _| nonzero(problem.tasks[id].modes[0].cost)),
        column("note", &|_, activity| Some(activity.note.clone())),
    ];
    columns.extend(
        optional.into_iter().filter(|column| column[1..].iter().any(|cell| !cell.is_empty())),
    );
    columns
}

/// Whether a name can stand in a list of links without being mistaken for a separator, a type or a lag.
fn is_plain(name: &str) -> bool {
    let ends_like_a_type = KIND_CODES
        .iter()
        .any(|letters| name.to_ascii_uppercase().ends_with(&format!(" {letters}")));
    name == name.trim()
        && !ends_like_a_type
        && name.chars().all(|letter| letter.is_alphanumeric() || matches!(letter, ' ' | '_'))
}

fn predecessors(
    problem: &Problem,
    activity: ActivityId,
    code: impl Fn(ActivityId) -> String,
) -> String {
    let links = problem.tasks[activity].entering.iter().map(|arc| {
        let arc = &problem.arcs[*arc];
        if (arc.kind, arc.lag) == (LinkKind::FinishStart, 0) {
            return code(arc.from);
        }
        format!(
            "{} {}{:+}",
            code(arc.from),
            KIND_CODES[arc.kind as usize],
            in_units(problem, arc.lag)
        )
    });
    links.collect::<Vec<_>>().join("; ")
}
