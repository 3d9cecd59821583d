//! A text's other tables, which may list the links or the capacities of the main one.

use super::links::Mention;
use crate::formats::notation::{Lag, is_blank, kind_named, links};
use crate::formats::number;
use crate::formats::table::columns::Sheet;
use crate::formats::table::grid::Grid;
use crate::formats::table::headings::{self, Hint};
use crate::formats::table::names::Names;
use crate::formats::table::report::{Choice, Report};
use crate::formats::table::{Role, TableError};
use crate::model::limits;

/// Returns each resource's name and capacity.
pub fn read(
    sheet: &Sheet,
    others: &[Grid],
    mentions: &mut Vec<Mention>,
    report: &mut Report,
) -> Vec<(String, String)> {
    let mut capacities = Vec::new();
    for grid in others {
        let hints = headings::hints(&grid.headings);
        let column = |role| hints.iter().position(|hint| hint.is(role));
        let has_links = !mentions.is_empty();
        if hints.iter().any(|hint| hint.is_time()) && has_links {
            report.omit(format!("The table at line {} is not read.", grid.line));
        } else if let Some(capacity) = column(Role::Capacity) {
            let name = column(Role::ResourceNames).or(column(Role::Name)).unwrap_or(0);
            capacities.extend(
                grid.rows
                    .iter()
                    .map(|row| (row.cell(name).to_owned(), row.cell(capacity).to_owned())),
            );
            report.state(format!("Capacities are taken from the table at line {}.", grid.line));
        } else if !read_links(grid, &hints, &sheet.names(sheet.key), has_links, mentions, report) {
            report.omit(format!("The table at line {} is not read.", grid.line));
        }
    }
    capacities
}

/// Returns whether the grid has two columns of tasks.
fn read_links(
    grid: &Grid,
    hints: &[Hint],
    names: &Names<'_>,
    has_links: bool,
    mentions: &mut Vec<Mention>,
    report: &mut Report,
) -> bool {
    let is = |column: usize, roles: &[Role]| {
        hints.get(column).is_some_and(|hint| roles.iter().any(|role| hint.is(*role)))
    };
    let (earlier, later) = ([Role::Predecessors, Role::From], [Role::Successors, Role::To]);
    let names_tasks = |column: &usize| {
        let filled = grid.cells(*column).filter(|cell| !is_blank(cell)).take(300);
        let is_headed =
            is(*column, &earlier) || is(*column, &later) || is(*column, &[Role::Name, Role::Id]);
        let could_be =
            is_headed || (!has_links && hints.get(*column).is_none_or(|hint| !hint.is_exact));
        could_be
            && 2 * filled.clone().filter(|cell| !links(cell, names, false).found.is_empty()).count()
                > filled.count()
    };
    let columns: Vec<usize> = (0..grid.width()).filter(names_tasks).collect();
    let headed = |roles: &[Role]| columns.iter().copied().find(|column| is(*column, roles));
    let other_than = |column: usize| columns.iter().copied().find(|other| *other != column);
    let pair = match (headed(&earlier), headed(&later)) {
        (Some(from), Some(to)) => Some((from, to, true)),
        (Some(from), None) => other_than(from).map(|to| (from, to, true)),
        (None, Some(to)) => other_than(to).map(|from| (from, to, true)),
        // An id beside its name is no link.
        (None, None) => columns
            .get(..2)
            .filter(|pair| !pair.iter().all(|column| is(*column, &[Role::Name, Role::Id])))
            .map(|pair| (pair[0], pair[1], false)),
    };
    let Some((from, to, is_clear)) = pair else { return false };
    let options = [
        ("forward", "lists links"),
        ("backward", "lists links the other way round"),
        ("ignore", "is not read"),
    ];
    let choice = Choice::new(
        &format!("table-at-{}", grid.line),
        format!("The table at line {}", grid.line),
        &options,
    );
    let chosen = match is_clear {
        true => Some(report.assume(choice, if has_links { 2 } else { 0 })),
        false => report.ask(choice, Some(grid.line), TableError::MightListLinks),
    };
    let (from, to) = match chosen {
        Some(0) => (from, to),
        Some(1) => (to, from),
        _ => return true,
    };
    let is_kinds = |column: &usize| {
        grid.cells(*column).all(|cell| is_blank(cell) || kind_named(cell).is_some())
            && *column != from
            && *column != to
    };
    let kinds = (0..grid.width())
        .filter(|column| grid.cells(*column).any(|cell| !is_blank(cell)))
        .find(is_kinds);
    let lags = (0..hints.len()).find(|column| is(*column, &[Role::Lag]));
    for row in &grid.rows {
        let (before, after) =
            (links(row.cell(from), names, false), links(row.cell(to), names, false));
        for found in before.unknown.into_iter().chain(after.unknown) {
            report.fault(
                row.line,
                TableError::UnknownTask { task: "This row".into(), found, hint: String::new() },
            );
        }
        let lag = lags.map(|lags| row.cell(lags)).filter(|lag| !is_blank(lag));
        if let Some(lag) = lag.filter(|lag| Lag::parse(lag).is_none()) {
            report.fault(row.line, number::Doubt::Word.cause("a lag".into(), lag));
        }
        let pairs =
            before.found.iter().flat_map(|from| after.found.iter().map(move |to| (from, to)));
        for ((from, first), (to, second)) in
            pairs.take((2 * limits::LINKS).saturating_sub(mentions.len()))
        {
            let mut terms = if first.is_plain() { second.clone() } else { first.clone() };
            terms.kind = kinds.and_then(|kinds| kind_named(row.cell(kinds))).unwrap_or(terms.kind);
            terms.lag = lag.and_then(Lag::parse).unwrap_or(terms.lag);
            let unclear = [from, to].into_iter().find(|end| end.is_shared).map(|end| end.task);
            mentions.push(Mention { from: from.task, to: to.task, terms, line: row.line, unclear });
        }
    }
    true
}
