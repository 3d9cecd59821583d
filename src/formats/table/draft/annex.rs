//! A file's other tables, which may list the links, assignments or capacities of the main one.

use super::demands;
use super::mention::Mention;
use crate::formats::notation::{Hyphen, Lag, Tasks, is_blank, kind_named, links};
use crate::formats::table::columns::Sheet;
use crate::formats::table::grid::Grid;
use crate::formats::table::headings::{self, Hint};
use crate::formats::table::names::Names;
use crate::formats::table::remedy::{Choice, Remedy};
use crate::formats::table::report::Report;
use crate::formats::table::{Role, TableError};
use crate::formats::{Cause, number};
use crate::model::{limits, quoted};

#[derive(Default)]
pub struct Annexes {
    /// Each resource's name and capacity.
    pub capacities: Vec<(String, String)>,
    /// A task's row, a resource, and how much of it the task needs.
    pub assignments: Vec<(usize, String, f64)>,
}

pub fn read(
    sheet: &Sheet,
    others: &[Grid],
    mentions: &mut Vec<Mention>,
    report: &mut Report,
) -> Annexes {
    let mut annexes = Annexes::default();
    for grid in others {
        let hints = headings::hints(&grid.headings);
        let column = |role| hints.iter().position(|hint| hint.is(role));
        let (has_links, names) = (!mentions.is_empty(), sheet.names(sheet.key));
        let is_schedule = column(Role::Duration).is_some();
        let assigned = column(Role::Name).or(column(Role::Id)).zip(column(Role::ResourceNames));
        let assigned = assigned.filter(|(task, _)| {
            !is_schedule
                && !sheet.has(Role::ResourceNames)
                && grid.cells(*task).any(|cell| names.named(cell).is_some())
        });
        if let Some(capacity) = column(Role::Capacity).filter(|_| !is_schedule) {
            let name = column(Role::ResourceNames).or(column(Role::Name)).unwrap_or(0);
            let rows = grid.rows.iter().filter(|row| !is_blank(row.cell(capacity)));
            annexes
                .capacities
                .extend(rows.map(|row| (row.cell(name).to_owned(), row.cell(capacity).to_owned())));
            report.state(format!("{} gives capacities.", title(grid)));
        } else if let Some(columns) = assigned {
            read_assignments(grid, columns, &names, &mut annexes, report);
        } else if ((is_schedule && has_links)
            || !read_links(grid, &hints, &names, has_links, mentions, report))
            && grid.sheet.is_none()
        {
            report.omit(format!("{} is not read.", title(grid)));
        }
    }
    annexes
}

fn title(grid: &Grid) -> String {
    match &grid.sheet {
        Some(name) => format!("The sheet {}", quoted(name)),
        None => format!("The table at line {}", grid.line),
    }
}

/// A fault on another sheet names it, since the line alone would point to the wrong one.
fn fault(grid: &Grid, line: usize, cause: impl Into<Cause>, report: &mut Report) {
    match &grid.sheet {
        Some(name) => report.obstruct(
            None,
            Cause::OnSheet { name: name.clone(), line, cause: Box::new(cause.into()) },
            Remedy::None,
        ),
        None => report.fault(line, cause),
    }
}

/// As in Microsoft Project's workbooks, whose list of tasks names no resources.
fn read_assignments(
    grid: &Grid,
    (task, resource): (usize, usize),
    names: &Names<'_>,
    annexes: &mut Annexes,
    report: &mut Report,
) {
    let options = [("read", "says who does each task"), ("ignore", "is not read")];
    if report.assume(Choice::new("assignments", title(grid), &options), 0) == 1 {
        return;
    }
    let units = grid.headings.iter().position(|heading| {
        headings::key(heading) == "units" || headings::hint(heading).is(Role::Amount)
    });
    for row in grid.rows.iter().filter(|row| !is_blank(row.cell(resource))) {
        let amount = units.map(|units| row.cell(units)).filter(|cell| !is_blank(cell));
        let amount = amount.map_or(Ok(1.0), |cell| demands::amount(cell, || "a demand".into()));
        match (names.named(row.cell(task)), amount) {
            (Some(found), _) if found.is_shared => {
                fault(grid, row.line, TableError::UnclearTask(row.cell(task).to_owned()), report)
            }
            (Some(found), Ok(amount)) => {
                annexes.assignments.push((found.task, row.cell(resource).to_owned(), amount))
            }
            (Some(_), Err(_)) => {
                report.omit(format!("{} has materials, which are not read.", title(grid)))
            }
            (None, _) => {
                report.omit(format!("{} also names tasks that are not in the list.", title(grid)))
            }
        }
    }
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
            && 2 * filled
                .clone()
                .filter(|cell| !links(cell, names, Hyphen::List).found.is_empty())
                .count()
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
        &format!("table-{}", grid.sheet.as_deref().map_or(grid.line.to_string(), headings::key)),
        title(grid),
        &options,
    );
    let chosen = match is_clear {
        true => Some(report.assume(choice, if has_links { 2 } else { 0 })),
        false => report.ask(choice, None, TableError::MightListLinks(title(grid))),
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
            (links(row.cell(from), names, Hyphen::List), links(row.cell(to), names, Hyphen::List));
        for found in before.unknown.into_iter().chain(after.unknown) {
            fault(
                grid,
                row.line,
                TableError::UnknownTask { task: "This row".into(), found, hint: String::new() },
                report,
            );
        }
        let lag = lags.map(|lags| row.cell(lags)).filter(|lag| !is_blank(lag));
        if let Some(lag) = lag.filter(|lag| Lag::parse(lag).is_none()) {
            fault(grid, row.line, number::Doubt::Word.cause("a lag".into(), lag), report);
        }
        let pairs =
            before.found.iter().flat_map(|from| after.found.iter().map(move |to| (from, to)));
        for ((from, first), (to, second)) in
            pairs.take((2 * limits::LINKS).saturating_sub(mentions.len()))
        {
            let mut terms = if first.is_plain() { second.clone() } else { first.clone() };
            terms.set_kind(kinds.map_or("", |kinds| row.cell(kinds)));
            terms.lag = lag.and_then(Lag::parse).unwrap_or(terms.lag);
            let unclear = [from, to].into_iter().find(|end| end.is_shared).map(|end| end.task);
            mentions.push(Mention { from: from.task, to: to.task, terms, line: row.line, unclear });
        }
    }
    true
}
