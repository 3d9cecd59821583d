//! People type commas into a cell of a CSV file without quotation marks, which splits it.

use super::Role;
use super::grid::Grid;
use super::headings::{self, Hint};
use super::names::loosely;
use super::report::{Report, lines};
use crate::formats::cells::{Row, width};
use crate::formats::notation::is_blank;
use crate::formats::number;
use std::collections::HashSet;

pub fn gather(grid: &mut Grid, report: &mut Report) {
    let hints = headings::hints(&grid.headings);
    let mut say = |mended: Vec<usize>, what: &str, grid: &Grid| {
        if !mended.is_empty() && !grid.is_spaced {
            report.state(format!(
                "On {} there are more cells than columns, and they are taken for more {what}.",
                lines(&mended)
            ));
        }
    };
    say(gather_links(grid, &hints), "links", grid);
    say(gather_notes(grid, &hints), "of the last column's text", grid);
}

fn join(row: &mut Row, first: usize, more: usize) {
    let joined = row.cells.drain(first..=first + more).collect::<Vec<_>>().join(", ");
    row.cells.insert(first, joined);
}

/// As in `C,4,A,B`. Returns the lines that it mended.
fn gather_links(grid: &mut Grid, hints: &[Hint]) -> Vec<usize> {
    let is_links = |column: &usize| {
        hints[*column].is(Role::Predecessors) || hints[*column].is(Role::Successors)
    };
    let (links, columns, cells) = match (0..hints.len()).filter(is_links).collect::<Vec<_>>()[..] {
        [links] => (links, width(&grid.headings), grid.headings.len()),
        // Without headings, links at the end of a row can have a column each.
        [] if hints.is_empty() => match grid.rows.iter().map(|row| row.cells.len()).min() {
            Some(columns @ 3..) => (1, columns, columns),
            _ => return Vec::new(),
        },
        _ => return Vec::new(),
    };
    let keys = (0..links.min(2)).filter(|column| *column == 0 || !hints[*column].is_time());
    let keys: HashSet<String> = keys.flat_map(|column| grid.cells(column)).map(loosely).collect();
    let is_task = |cell: &&String| {
        !cell.is_empty() && keys.contains(&loosely(cell.trim_matches(['[', ']', '\'', ' '])))
    };
    let mut mended = Vec::new();
    for row in
        grid.rows.iter_mut().filter(|row| row.cells.len() > columns && !is_blank(row.cell(links)))
    {
        let rest = &row.cells[links + 1..];
        let tasks = rest.iter().take_while(is_task);
        let named = tasks.clone().take_while(|cell| !number::is_number(cell)).count();
        let excess = row.cells.len().saturating_sub(cells);
        let more = match () {
            () if links + 1 == columns => width(rest),
            () if hints.is_empty() && number::is_number(row.cell(links)) => 0,
            () if named > 0 => named.min(row.cells.len() - columns),
            () if !hints.is_empty() && tasks.count() >= excess => excess,
            () => 0,
        };
        if more > 0 {
            join(row, links, more);
            mended.push(row.line);
        }
    }
    mended
}

/// Only words run on. After a number, the cells have more likely slipped further left.
fn gather_notes(grid: &mut Grid, hints: &[Hint]) -> Vec<usize> {
    let Some(last) = hints.len().checked_sub(1).filter(|last| hints[*last].is(Role::Note)) else {
        return Vec::new();
    };
    let runs_on = |row: &&mut Row| {
        width(&row.cells) > last + 1 && row.cell(last).contains(char::is_alphabetic)
    };
    let mend = |row: &mut Row| {
        join(row, last, width(&row.cells) - last - 1);
        row.line
    };
    grid.rows.iter_mut().filter(runs_on).map(mend).collect()
}
