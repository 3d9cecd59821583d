//! Gives each column a role: by the user's answer, else by its heading, else by what stands in it.

use super::role::{self, Role};
use super::{Answers, TaskListError};
use crate::formats::cells::Row;
use crate::formats::number;
use crate::model::did_you_mean;

const CLOSING: [char; 3] = [')', ']', '）'];

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// Its heading, or "Column 3" if it has none. No two are alike.
    pub label: String,
    pub role: Role,
    pub(super) heading: String,
}

impl Column {
    /// The name of the resource that it would demand, and the capacity that its heading states.
    pub(super) fn resource(&self) -> (&str, Option<&str>) {
        match stated_capacity(&self.heading) {
            Some((name, capacity, _)) => (name, Some(capacity)),
            None if self.heading.is_empty() => (&self.label, None),
            None => (&self.heading, None),
        }
    }
}

/// "Duration (days)" gives "Duration" and "days".
pub fn split_heading(heading: &str) -> (&str, &str) {
    let bracketed =
        heading.strip_suffix(CLOSING).and_then(|open| open.rsplit_once(['(', '[', '（']));
    let (name, remark) = bracketed.or_else(|| heading.rsplit_once(" in ")).unwrap_or((heading, ""));
    (name.strip_suffix(' ').unwrap_or(name), remark.trim())
}

/// From "crew (3)", "crew (capacity 3)" or "money (budget 9)".
fn stated_capacity(heading: &str) -> Option<(&str, &str, Role)> {
    let (name, remark) = split_heading(heading);
    let (word, amount) = remark.split_at(remark.find(|letter: char| letter.is_ascii_digit())?);
    let role = match role::key(word).as_str() {
        "budget" => Role::Budget,
        word if word.is_empty() || role::CAPACITY_WORDS.contains(&word) => Role::Resource,
        _ => return None,
    };
    (heading.ends_with(CLOSING) && number::is_number(amount) && !word.ends_with('-'))
        .then_some((name, amount, role))
}

/// What a cell holds when there is nothing to say.
pub fn is_blank(cell: &str) -> bool {
    ["", "-", "--", "–", "—", "none", "n/a", "na", "nan", "null"]
        .iter()
        .any(|blank| cell.eq_ignore_ascii_case(blank))
}

pub fn assign(
    header: &Row,
    tasks: &[Row],
    answers: &Answers,
) -> Result<Vec<Column>, TaskListError> {
    let width =
        |row: &Row| row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    let count = if header.cells.is_empty() {
        tasks.iter().map(width).max().unwrap_or(0)
    } else {
        width(header)
    };
    let mut columns: Vec<Column> = Vec::new();
    for index in 0..count {
        let heading = header.cell(index).to_owned();
        let is_unique = !heading.is_empty() && columns.iter().all(|column| column.label != heading);
        let label = if is_unique { heading.clone() } else { format!("Column {}", index + 1) };
        columns.push(Column {
            label,
            role: guess(&heading, tasks.iter().map(|row| row.cell(index))),
            heading,
        });
    }
    settle_names(&mut columns);
    for (label, role) in &answers.roles {
        let exact = columns.iter().position(|column| column.label == *label);
        let index = exact
            .or_else(|| columns.iter().position(|column| column.label.eq_ignore_ascii_case(label)))
            .ok_or_else(|| {
                let hint = did_you_mean(label, columns.iter().map(|column| column.label.as_str()));
                TaskListError::UnknownColumn { label: label.clone(), hint }
            })?;
        columns[index].role = *role;
    }
    Ok(columns)
}

fn guess<'a>(heading: &str, cells: impl Iterator<Item = &'a str>) -> Role {
    if let Some((.., role)) = stated_capacity(heading) {
        return role;
    }
    if let Some(role) = Role::of_heading(split_heading(heading).0) {
        return role;
    }
    let (numbers, words): (Vec<&str>, Vec<&str>) =
        cells.filter(|cell| !is_blank(cell)).partition(|cell| number::is_number(cell));
    let lists_names = [
        "resource",
        "resources",
        "resourcename",
        "resourcenames",
        "machine",
        "machines",
        "assignedto",
    ];
    match heading {
        "" => Role::Ignore,
        _ if !numbers.is_empty() && numbers.len() >= words.len() => Role::Resource,
        _ if lists_names.contains(&role::key(heading).as_str()) => Role::ResourceNames,
        _ => Role::Ignore,
    }
}

/// Of "Activity, Name" the first is a code; of "Id, Description" the second stays a note.
fn settle_names(columns: &mut [Column]) {
    let having = |role| columns.iter().filter(|column| column.role == role).count();
    if having(Role::Name) > 1 && having(Role::Id) == 0 {
        let is_code = |column: &&mut Column| {
            column.role == Role::Name && role::key(&column.heading) != "name"
        };
        if let Some(code) = columns.iter_mut().find(is_code) {
            code.role = Role::Id;
        }
    }
}
