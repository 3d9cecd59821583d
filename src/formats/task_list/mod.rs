//! Task lists in CSV or TSV, as people keep them: a row for each task, a column for each resource.
//!
//! A [`TaskList`] is the table with a [`Role`] for each column. The page shows it as a preview, and
//! the user's [`Answers`] correct the roles and add what the file lacks.

mod build;
mod columns;
mod error;
mod header;
mod links;
mod resources;
mod role;
#[cfg(test)]
mod tests;
mod units;

pub use columns::Column;
pub use error::TaskListError;
pub(super) use header::{has_headings, is_table};
pub(super) use links::KINDS;
pub use resources::Need;
pub use role::Role;
pub(super) use units::is_unit;

use super::cells::{self, Row};
use super::{Cause, ReadError, number, text};
use crate::model::{limits, quoted};
use std::collections::BTreeMap;

/// Comments and ruled lines included.
const MOST_ROWS: usize = 100_000;

/// What the user has said about a task list. It goes before what the file says.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answers {
    /// By [`Column::label`].
    pub roles: BTreeMap<String, Role>,
    /// By resource, as typed.
    pub capacities: BTreeMap<String, String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TaskList {
    pub columns: Vec<Column>,
    pub tasks: Vec<Row>,
    header_line: usize,
    capacity_row: Option<Row>,
    /// Lines that look like tasks but are not read as such, with what they are taken for.
    skipped: Vec<(usize, &'static str)>,
    capacities: BTreeMap<String, String>,
}

impl TaskList {
    pub fn new(text: &str, answers: &Answers) -> Result<Self, ReadError> {
        let place = header::find(text);
        let mut rows = cells::rows(&text[place.offset..], place.line, place.delimiter).peekable();
        let header = rows.next_if(|_| place.has_headings).transpose()?.unwrap_or_default();
        let (mut tasks, mut skipped) = (Vec::new(), Vec::new());

        for (count, row) in rows.enumerate() {
            let row = row?;
            if count == MOST_ROWS {
                return Err(ReadError::at(
                    row.line,
                    Cause::TooMany { things: "rows", limit: MOST_ROWS },
                ));
            } else if tasks.len() > limits::ACTIVITIES + 1 {
                // Two rows may yet turn out to hold capacities and a total.
                return Err(ReadError::at(row.line, too_many_activities()));
            } else if row.is_comment && row.filled().any(number::is_number) {
                skipped.push((row.line, "a comment"));
            } else if !row.is_comment && !is_decoration(&row, &header) {
                tasks.push(row);
            }
        }
        if !text.ends_with('\n') && is_cut_off(&tasks, &header) {
            return Err(ReadError::at(
                tasks[tasks.len() - 1].line,
                Cause::CutOff { what: "the end of this row".into() },
            ));
        }
        let columns = columns::assign(&header, &tasks, answers)?;
        let capacities = answers.capacities.clone();
        let mut list = Self {
            columns,
            tasks,
            header_line: place.line,
            capacity_row: None,
            skipped,
            capacities,
        };
        list.set_aside_capacities_and_total();
        match list.tasks.get(limits::ACTIVITIES) {
            Some(row) => Err(ReadError::at(row.line, too_many_activities())),
            None => Ok(list),
        }
    }

    /// What was left out or assumed, for the user to confirm.
    pub fn remarks(&self) -> Vec<String> {
        let unread = (self.columns.iter().enumerate())
            .filter(|(index, column)| {
                column.role == Role::Ignore
                    && self.tasks.iter().any(|row| !row.cell(*index).is_empty())
            })
            .map(|(_, column)| format!("The column {} is not read.", quoted(&column.label)));
        let skipped = self
            .skipped
            .iter()
            .take(10)
            .map(|(line, what)| format!("Line {line} is skipped as {what}."));
        unread.chain(skipped).chain(links::remark(self)).collect()
    }

    fn column(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|column| column.role == role)
    }

    fn cell<'a>(&self, row: &'a Row, role: Role) -> &'a str {
        self.column(role).map_or("", |column| row.cell(column))
    }

    fn set_aside_capacities_and_total(&mut self) {
        let is_called = |row: &Row, words: &[&str]| {
            row.filled().next().is_some_and(|first| words.contains(&role::key(first).as_str()))
        };
        let is_timeless = |row: &Row| !number::is_number(self.cell(row, Role::Duration));
        let capacities = self
            .tasks
            .iter()
            .position(|row| is_called(row, role::CAPACITY_WORDS) && is_timeless(row));
        let duration = |row: &Row| {
            units::time(self.cell(row, Role::Duration), String::new).map_or(0, |(time, _)| time)
        };
        let has_total = self.tasks.split_last().is_some_and(|(last, others)| {
            let adds_up =
                others.len() > 1 && duration(last) == others.iter().map(duration).sum::<i64>();
            is_called(last, &["total", "totals", "sum", "grandtotal"])
                && self.cell(last, Role::Predecessors).is_empty()
                && (adds_up || is_timeless(last))
        });
        if has_total {
            self.skipped.extend(self.tasks.pop().map(|row| (row.line, "a total")));
        }
        self.capacity_row = capacities.map(|index| self.tasks.remove(index));
    }
}

/// How much a text is like a schedule, to choose among a workbook's sheets.
pub fn merit(text: &str) -> usize {
    let is_readable =
        || TaskList::new(text, &Answers::default()).and_then(|list| list.instance()).is_ok();
    match has_headings(text) {
        true => 2 + usize::from(is_readable()),
        false => usize::from(is_table(text)),
    }
}

fn too_many_activities() -> Cause {
    Cause::TooMany { things: "activities", limit: limits::ACTIVITIES }
}

/// A repeated header, a ruled line, or a comment that a spreadsheet has put in quotation marks.
fn is_decoration(row: &Row, header: &Row) -> bool {
    let is_rule = |cell: &str| cell.chars().all(|letter| matches!(letter, '-' | ':' | '='));
    row.cells == header.cells
        || row.filled().all(is_rule)
        || (row.filled().count() == 1 && text::is_comment(row.cell(0)))
}

/// People leave out empty cells at the end of rows, but not only in the last.
fn is_cut_off(tasks: &[Row], header: &Row) -> bool {
    let is_full = |row: &Row| row.cells.len() >= header.cells.len();
    tasks.split_last().is_some_and(|(last, others)| {
        !is_full(last) && !others.is_empty() && others.iter().all(is_full)
    })
}
