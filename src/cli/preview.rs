//! Says how a table is read, as the page's preview does, with the flags that read it otherwise.

use super::output;
use crate::formats::Obstacle;
use crate::formats::table::{Remark, Remedy, Role, Shape, Table, size};
use crate::model::{Instance, quoted};

const LINKS_SHOWN: usize = 30;

/// If `is_quiet`, it says nothing of a plain list of tasks that needs no assumption.
pub fn print(table: &Table, is_quiet: bool) {
    let say =
        |kind: &str, words: &str| output::remark(format_args!("{kind}: {}", output::inert(words)));
    let (shape, assumptions) = table.report.shape_and_assumptions();
    if let Some(shape) = shape.filter(|_| !is_quiet || table.shape != Shape::Tasks) {
        say("note", &with_flags(shape));
    }
    let read = table.columns.iter().filter(|column| column.role != Role::Ignore);
    let read: Vec<String> =
        read.map(|column| format!("{} as {}", quoted(&column.label), column.role.name())).collect();
    if !is_quiet && !read.is_empty() {
        say("note", &format!("Columns: {}.", read.join(", ")));
    }
    assumptions.iter().for_each(|remark| say("note", &with_flags(remark)));
    table.report.omissions.iter().for_each(|remark| say("warning", &with_flags(remark)));
    if !is_quiet && table.report.obstacles.is_empty() {
        say("note", &network(&table.sketch));
    }
}

fn network(instance: &Instance) -> String {
    let links =
        instance.arcs.iter().take(LINKS_SHOWN).map(|arc| format!("{} → {}", arc.from, arc.to));
    let links: Vec<String> =
        links.chain((instance.arcs.len() > LINKS_SHOWN).then(|| "…".to_owned())).collect();
    if links.is_empty() {
        format!("{}.", size(instance))
    } else {
        format!("{}: {}", size(instance), links.join(", "))
    }
}

fn with_flags(remark: &Remark) -> String {
    let flags = match &remark.remedy {
        // The first role is the one that the column has.
        Remedy::Role { column, roles } => {
            flags(&Remedy::Role { column: column.clone(), roles: roles[1..].to_vec() })
        }
        remedy => flags(remedy),
    };
    flags.map_or(remark.text.clone(), |flags| format!("{} (Otherwise: {flags})", remark.text))
}

/// A line for each.
pub fn obstacles(obstacles: &[Obstacle]) -> String {
    let line = |(index, obstacle): (usize, &Obstacle)| {
        // One answer may serve several.
        let is_last = obstacles[index + 1..].iter().all(|later| later.remedy != obstacle.remedy);
        let advice = match &obstacle.remedy {
            _ if !is_last => None,
            Remedy::Choice(choice) => {
                let options = choice
                    .options
                    .iter()
                    .map(|(value, words)| format!("{words} (--assume {}={value})", choice.key));
                Some(format!(
                    " You can say: {} {}.",
                    choice.lead,
                    options.collect::<Vec<_>>().join(", or ")
                ))
            }
            remedy => flags(remedy).map(|flags| format!(" Add {flags}.")),
        };
        output::inert(&format!("{obstacle}{}", advice.unwrap_or_default()))
    };
    obstacles.iter().enumerate().map(line).collect::<Vec<_>>().join("\n")
}

fn flags(remedy: &Remedy) -> Option<String> {
    match remedy {
        Remedy::None => None,
        Remedy::Choice(choice) => {
            let others = choice
                .options
                .iter()
                .enumerate()
                .filter(|(index, _)| Some(*index) != choice.chosen);
            let values: Vec<&str> = others.map(|(_, (value, _))| value.as_str()).collect();
            (!values.is_empty()).then(|| format!("--assume {}={}", choice.key, values.join("|")))
        }
        Remedy::Role { column, roles } => {
            let names: Vec<&str> = roles.iter().map(|role| role.name()).collect();
            Some(format!("--column {}={}", shell_word(column), names.join("|")))
        }
        Remedy::Column { role, columns } => {
            (!columns.is_empty()).then(|| format!("--column HEADING={}", role.name()))
        }
        Remedy::Capacities => Some("--capacity NAME=N".into()),
    }
}

/// So that it can be pasted into a shell, whatever the file holds.
fn shell_word(text: &str) -> String {
    if text.chars().all(char::is_alphanumeric) {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
