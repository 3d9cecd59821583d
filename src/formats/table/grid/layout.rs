//! The rows and headings of a table, and which way round they stand.

use crate::formats::cells::{MOST_COLUMNS, Row, width};
use crate::formats::notation::{Span, is_date};
use crate::formats::table::headings::{self, Meaning};
use crate::formats::table::role::Role;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    /// Empty if the table has none.
    pub headings: Vec<String>,
    /// That of the headings, or else of the first row.
    pub line: usize,
    pub rows: Vec<Row>,
    /// Whether spaces alone part its cells, as they do the words of any text.
    pub is_spaced: bool,
    /// The name of its sheet, if that is not the one which holds the tasks.
    pub sheet: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    pub grids: Vec<Grid>,
    /// Lines of text outside them.
    pub prose: Vec<usize>,
}

impl Grid {
    /// Rows whose first is the headings, unless it already holds numbers.
    pub(super) fn new(mut rows: Vec<Row>) -> Self {
        let line = rows.first().map_or(1, |row| row.line);
        let has_headings = rows.first().is_some_and(could_be_headings);
        let headings = if has_headings { rows.remove(0).cells } else { Vec::new() };
        Self { headings: without_column_numbers(headings), line, rows, ..Self::default() }
    }

    /// How much its headings look like those of a schedule.
    pub fn merit(&self) -> usize {
        let of = |labels: &[String]| {
            let hints = headings::hints(labels);
            let has =
                |roles: &[Role]| hints.iter().any(|hint| roles.iter().any(|role| hint.is(*role)));
            let is_timed =
                hints.iter().any(|hint| hint.is_time() || hint.meaning == Meaning::Machine)
                    || labels.iter().any(|label| headings::unit(label).is_some());
            4 * usize::from(is_timed)
                + 3 * usize::from(has(&[
                    Role::Predecessors,
                    Role::Successors,
                    Role::From,
                    Role::Route,
                ]))
                + 2 * usize::from(has(&[Role::Start]) && has(&[Role::Finish]))
                + usize::from(has(&[Role::Name, Role::Id, Role::Job]))
        };
        let merit = if self.runs_across() { of(&self.side()) } else { of(&self.headings) };
        if self.rows.is_empty() { 0 } else { 1 + merit }
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| width(&row.cells)).fold(width(&self.headings), usize::max)
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.cell(column))
    }

    /// The first column, as far as it could be headings.
    pub(super) fn side(&self) -> Vec<String> {
        let cells = self.headings.first().map(String::as_str).into_iter().chain(self.cells(0));
        cells.take(MOST_COLUMNS).map(str::to_owned).collect()
    }

    /// Whether each task has a column, and the headings stand down the side.
    pub fn runs_across(&self) -> bool {
        let Some((corner, top)) = self.headings.split_first() else { return false };
        let top = headings::hints(top);
        let is_shop = |hint: &headings::Hint| hint.meaning == Meaning::Machine;
        let says_something = |hint: &headings::Hint| {
            hint.is_time() || is_shop(hint) || hint.is(Role::Predecessors) || hint.is(Role::Route)
        };
        // One of many single letters may well be a symbol that we know.
        let is_word = |column: usize| {
            self.headings[column + 1].chars().count() > 1 || !self.headings[column + 1].is_ascii()
        };
        if self.rows.is_empty()
            || self.rows.len() > MOST_COLUMNS
            || top.iter().enumerate().any(|(column, hint)| says_something(hint) && is_word(column))
        {
            return false;
        }
        let side = headings::hints(&self.side());
        let has_times =
            |row: &Row| row.filled().skip(1).all(Span::is_written_in) && row.filled().count() > 2;
        let timed = self.rows.iter().zip(&side[1..]).filter(|(row, _)| has_times(row));
        let machines =
            timed.clone().filter(|(_, hint)| is_shop(hint) || is_shop(&headings::hint(corner)));
        let has_jobs_on_top = timed.clone().count() == self.rows.len()
            && self.headings[1..].iter().all(|top| headings::names_a_job(top));
        (machines.count() == self.rows.len() && !self.cells(0).all(headings::names_a_job))
            || has_jobs_on_top
            || timed.into_iter().any(|(_, hint)| hint.is_time())
    }

    /// With rows for columns. Each new row has the line of the old headings.
    pub fn turned(&self) -> Self {
        let column = |index: usize| {
            let top = self.headings.get(index).cloned();
            let top = top.or_else(|| (!self.headings.is_empty()).then(String::new));
            top.into_iter().chain(self.cells(index).take(MOST_COLUMNS).map(str::to_owned)).collect()
        };
        let mut rows: Vec<Row> =
            (0..self.width()).map(|index| Row::new(self.line, column(index))).collect();
        for (place, old) in (usize::from(!self.headings.is_empty())..MOST_COLUMNS).zip(&self.rows) {
            for index in &old.as_left {
                rows.get_mut(*index).into_iter().for_each(|row| row.as_above.push(place));
            }
        }
        let mut turned = Self::new(rows);
        turned.head_side_as_jobs();
        turned
    }

    /// For a shop's table whose corner names the machines, although the jobs stand below it.
    pub fn head_side_as_jobs(&mut self) {
        if let Some(corner) = self.headings.first_mut()
            && headings::hint(corner).meaning == Meaning::Machine
        {
            "Job".clone_into(corner);
        }
    }
}

/// Textbooks number their columns, as in "Activity (1), Duration (2)". Those are no capacities.
pub(super) fn without_column_numbers(mut headings: Vec<String>) -> Vec<String> {
    let is_numbered = |first: usize| {
        headings.len() > first + 1
            && (1..)
                .zip(&headings[first..])
                .all(|(number, heading)| headings::split(heading).1 == number.to_string())
    };
    if is_numbered(0) {
        headings.iter_mut().for_each(|heading| *heading = headings::split(heading).0.to_owned());
    } else if is_numbered(1)
        && headings[1..]
            .iter()
            .all(|heading| headings::split(heading).0 == headings::split(&headings[1]).0)
    {
        headings.iter_mut().skip(1).for_each(|heading| *heading = heading.replace(['(', ')'], ""));
    }
    headings
}

pub(super) fn is_data(cell: &str) -> bool {
    Span::is_written_in(cell) || is_date(cell)
}

/// Numbers can head columns only as the names of machines or jobs, after a corner that is empty or known.
pub(super) fn could_be_headings(row: &Row) -> bool {
    let numbers: Vec<&str> = row.filled().filter(|cell| is_data(cell)).collect();
    let counts = |first: usize| {
        numbers.iter().zip(first..).all(|(cell, number)| *cell == number.to_string())
    };
    let exact =
        || row.filled().filter(|cell| headings::hint(cell).is_exact && cell.chars().count() > 1);
    numbers.is_empty()
        || (numbers.len() > 1
            && (counts(0) || counts(1))
            && (matches!(row.cell(0), "" | "j" | "i") || exact().next() == Some(row.cell(0))))
        || exact().count() > 2
        // Arrows such as 1-2, which a spreadsheet has turned into dates.
        || (numbers.len() > 2
            && numbers.iter().all(|cell| is_date(cell) || cell.contains(['月', '월']))
            && exact().next() == Some(row.cell(0))
            && [Role::Name, Role::Job].iter().any(|role| headings::hint(row.cell(0)).is(*role)))
}
