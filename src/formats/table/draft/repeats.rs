//! Rows that share an id or a name: one task with a row for each link, its modes, or namesakes.

use super::{Draft, Task};
use crate::formats::table::columns::Sheet;
use crate::formats::table::names::Key;
use crate::formats::table::remedy::Choice;
use crate::formats::table::report::Report;
use crate::formats::table::{Role, Shape, TableError};
use std::collections::HashMap;

const OPTIONS: [(&str, &str); 3] = [
    ("one", "one task, with the links and resources of all"),
    ("modes", "the modes of one task"),
    ("separate", "separate tasks"),
];

pub fn merge(sheet: &Sheet, draft: &mut Draft, report: &mut Report) {
    if !matches!(sheet.shape, Shape::Tasks | Shape::OneMachine) {
        return;
    }
    let owners = owners(sheet, draft);
    let repeats: Vec<usize> = (0..owners.len()).filter(|task| owners[*task] != *task).collect();
    let Some(first) = repeats.first().map(|task| &draft.tasks[*task]) else { return };
    let pairs = || repeats.iter().map(|task| (&draft.tasks[owners[*task]], &draft.tasks[*task]));
    let is_nameless = |task: &Task| task.code.is_empty() && task.name.is_empty();
    let adds_only_links = |(owner, task): (&Task, &Task)| {
        (task.duration().is_none_or(|duration| duration < 0.0) || task.modes == owner.modes)
            && (task.name.is_empty() || task.name == owner.name)
    };
    let is_told_apart =
        matches!(sheet.key, Key::Rows(_)) && !draft.links.is_empty() && !sheet.has(Role::Id)
            || pairs().all(|(owner, task)| {
                owner.group != task.group || (owner.name != task.name && !task.name.is_empty())
            })
            || sheet.has(Role::Start);
    let is_linked =
        |task: &usize| draft.links.iter().any(|link| link.from == *task || link.to == *task);
    let default = match () {
        () if sheet.has(Role::Mode) => Some(1),
        () if is_told_apart && !pairs().any(|(_, task)| is_nameless(task)) => Some(2),
        () if pairs().all(adds_only_links) && repeats.iter().take(100).any(is_linked) => Some(0),
        () => None,
    };
    let choice = Choice::new("repeats", "Rows with the same id or name are", &OPTIONS);
    let owner = &draft.tasks[owners[first.row]];
    let error = match is_nameless(first) {
        true => TableError::NoName,
        false => TableError::NameTwice {
            name: if owner.code.is_empty() { owner.title() } else { owner.code.clone() },
            first_line: owner.line,
        },
    };
    let chosen = match default {
        Some(default) => Some(report.assume(choice, default)),
        None => report.ask(choice, Some(first.line), error),
    };
    if chosen == Some(2) {
        return;
    }
    for task in repeats {
        let work = draft.tasks[task].modes[0].clone();
        let modes = &mut draft.tasks[owners[task]].modes;
        if chosen != Some(1) {
            modes[0].duration = modes[0].duration.into_iter().chain(work.duration).reduce(f64::max);
            modes[0].demands.extend(work.demands);
        } else if work.duration.is_some()
            && modes.len() <= crate::model::limits::MODES
            && !modes.contains(&work)
        {
            modes.push(work);
        }
    }
    draft.absorb(&owners);
}

/// For each row the first with its id, or with its name if there are no ids. One without either goes on from above.
fn owners(sheet: &Sheet, draft: &Draft) -> Vec<usize> {
    let (mut firsts, mut above) = (HashMap::new(), None);
    let is_keyed = sheet.code_column().is_some() || sheet.has(Role::Name);
    let owner = |(index, task): (usize, &Task)| {
        let key = (
            !task.code.is_empty(),
            if task.code.is_empty() { task.name.clone() } else { task.code.clone() },
        );
        if task.is_dropped || !is_keyed {
            return index;
        }
        let owner = if key.1.is_empty() {
            above.unwrap_or(index)
        } else {
            *firsts.entry(key).or_insert(index)
        };
        above = Some(owner);
        owner
    };
    draft.tasks.iter().enumerate().map(owner).collect()
}
