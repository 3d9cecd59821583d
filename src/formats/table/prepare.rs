//! From a text to the one table that holds its tasks, without the rows that are no tasks.

use super::columns::Sheet;
use super::grid::{self, Grid, mermaid};
use super::headings::{self, Meaning};
use super::remedy::Choice;
use super::report::{Answers, Report, lines};
use super::{
    Role, Shape, TableError, assignments, dated_arrows, merged_cells, split_cells, staircase,
};
use crate::formats::cells::Row;
use crate::formats::notation::{Span, WorkingTime, is_blank};
use crate::formats::{Cause, ReadError, number, some_of};
use crate::model::{limits, quoted};

/// A task may have a row for each of its modes or links.
const MOST_ROWS_OF_TASKS: usize = 5 * limits::ACTIVITIES;

const MOST_OTHER_SHEETS: usize = 12;

/// Also returns the text's other tables, which may hold links or capacities.
pub fn sheet(
    text: &str,
    answers: &Answers,
    report: &mut Report,
) -> Result<(Sheet, Vec<Grid>), ReadError> {
    let grid::Layout { mut grids, mut prose } = if mermaid::fits(text) && merit_of_tables(text) < 8
    {
        mermaid::table(text, report)?
    } else {
        grid::find(text)?
    };
    let mut grid = choose(&mut grids, report).ok_or(Cause::UnknownFormat)?;
    if let Some(row) = grid.rows.get(MOST_ROWS_OF_TASKS) {
        return Err(ReadError::at(row.line, grid::too_many_activities()));
    } else if is_setup_matrix(&grid) && answers.roles.is_empty() && answers.choices.is_empty() {
        return Err(TableError::SetupMatrix.into());
    }
    prose.extend(cut_closing_words(&mut grid));
    if !prose.is_empty() {
        prose.sort_unstable();
        report.omit(format!("The text around the table is not read: {}.", lines(&prose)));
    }
    let direction = Choice::new(
        "tasks",
        "The tasks or jobs run",
        &[("across", "across the table"), ("down", "down the table")],
    );
    let corner = grid.headings.first().cloned().unwrap_or_default();
    let is_answered = report.answer(&direction.key).is_some();
    let is_settled = is_answered || grid.runs_across();
    if is_settled && report.assume(direction.clone(), 0) == 0 {
        grid = grid.turned();
    } else if grid.runs_across() || grid.cells(0).all(headings::names_a_job) {
        grid.head_side_as_jobs();
    }
    grids.iter_mut().chain([&mut grid]).for_each(|grid| merged_cells::fill(grid, report));
    skip_comments(&mut grid, report);
    split_cells::gather(&mut grid, report);
    if grid.rows.is_empty() {
        return Err(ReadError::at(grid.line, TableError::NoTasks));
    }
    staircase::join(&mut grid, report);
    dated_arrows::restore(&mut grid, report);
    let answers = &assignments::spell_out(&mut grid, &grids, answers, report);
    let capacity_row = set_aside_capacities_and_totals(&mut grid, answers, report);
    let sheet = Sheet::new(grid, capacity_row, answers, report);
    if sheet.shape == Shape::Machines && !is_answered {
        if !sheet.shows_jobs_in_rows(&corner) {
            report.assumptions.retain(|remark| !remark.is_about(&direction.key));
            report.ask(direction, None, TableError::UnclearDirection);
        } else if !is_settled {
            report.assume(direction, 1);
        }
    }
    Ok((sheet, grids))
}

/// The tables on a workbook's other sheets. One that cannot be read holds nothing for this one.
pub fn other_sheets(sheets: &[(&str, &str)], report: &mut Report) -> Vec<Grid> {
    let (searched, rest) = sheets.split_at(sheets.len().min(MOST_OTHER_SHEETS));
    if !rest.is_empty() {
        let names = some_of(rest.iter().map(|(name, _)| quoted(name)));
        report.omit(format!(
            "These sheets are not searched for links, assignments or capacities: {names}."
        ));
    }
    let grids = searched.iter().flat_map(|(name, text)| {
        let grids = grid::find(text).map(|layout| layout.grids).unwrap_or_default();
        grids.into_iter().map(|grid| Grid { sheet: Some((*name).to_owned()), ..grid })
    });
    let mut grids: Vec<Grid> = grids.collect();
    grids.iter_mut().for_each(|grid| merged_cells::fill(grid, report));
    grids
}

/// Notes often draw their table as a chart too, and the table says more.
fn merit_of_tables(text: &str) -> usize {
    if text.contains('|') { grid::merit(text) } else { 0 }
}

fn choose(grids: &mut Vec<Grid>, report: &mut Report) -> Option<Grid> {
    let merits: Vec<usize> = grids.iter().map(Grid::merit).collect();
    let best = (0..grids.len()).rev().max_by_key(|index| merits[*index])?;
    if grids.len() == 1 {
        return grids.pop();
    }
    let option = |(number, grid): (usize, &Grid)| {
        (number.to_string(), format!("the table at line {}", grid.line))
    };
    let options = (1..).zip(grids.iter()).map(option).collect();
    let choice = Choice { options, ..Choice::new("table", "The tasks are in", &[]) };
    Some(grids.remove(report.assume(choice, best)))
}

/// A square of times with a diagonal of zeros, with or without labels.
fn is_setup_matrix(grid: &Grid) -> bool {
    let width = grid.width();
    let is_square = |top: usize, side: usize| {
        let rows = &grid.rows[top.min(grid.rows.len())..];
        let is_time = |cell: &String| number::is_number(cell) || is_blank(cell);
        rows.len() >= 2
            && rows.len() + side == width
            && rows.iter().enumerate().all(|(index, row)| {
                let own = row.cell(side + index);
                (own == "0" || is_blank(own)) && row.cells.iter().skip(side).all(is_time)
            })
            && rows.iter().any(|row| {
                row.filled()
                    .skip(side)
                    .any(|cell| number::is_number(cell) && !matches!(cell, "0" | "1"))
            })
    };
    let is_headed =
        grid.headings.iter().any(|heading| heading.len() > 2 && headings::hint(heading).is_time());
    !is_headed && [(0, 0), (1, 0), (0, 1), (1, 1)].iter().any(|(top, side)| is_square(*top, *side))
}

/// Removes what follows the table after an empty line, and returns its lines.
fn cut_closing_words(grid: &mut Grid) -> Vec<usize> {
    let width = grid.rows.first().map_or(0, |row| row.cells.len()).max(grid.headings.len());
    let has_time = |row: &Row| row.filled().count() > 1 && row.filled().any(Span::is_written_in);
    let is_task = |row: &Row| row.cells.len() == width && has_time(row);
    let last = grid.rows.iter().rposition(is_task).unwrap_or(grid.rows.len());
    let begins = |index: &usize| {
        let (above, row) = (&grid.rows[index - 1], &grid.rows[*index]);
        row.line > above.line + 1 && row.cells.len() != width && !has_time(row)
    };
    let start = (last + 1..grid.rows.len()).find(begins).unwrap_or(grid.rows.len());
    grid.rows.drain(start..).map(|row| row.line).collect()
}

/// In a spreadsheet a per cent sign begins a name, not a comment.
fn skip_comments(grid: &mut Grid, report: &mut Report) {
    let is_comment =
        |row: &Row| row.is_comment && !(row.cell(0).starts_with('%') && row.filled().count() > 1);
    let comments: Vec<usize> =
        grid.rows.iter().filter(|row| is_comment(row)).map(|row| row.line).collect();
    if comments.is_empty() {
        return;
    }
    let lead = format!("What begins like a comment, on {}, is", lines(&comments));
    if report.leaves_out(Choice::new(
        "comments",
        lead,
        &[("skip", "left out"), ("read", "read as tasks")],
    )) {
        grid.rows.retain(|row| !is_comment(row));
    }
}

/// Whether the last row holds the sums of two or more columns, and no other number.
fn sums_columns(grid: &Grid) -> bool {
    let Some((last, others @ [_, _, ..])) = grid.rows.split_last() else { return false };
    let amount = |row: &Row, column| number::real(row.cell(column), Some(false)).ok();
    let sums = (0..last.cells.len()).filter_map(|column| Some((column, amount(last, column)?)));
    let is_sum = |(column, stated): (usize, f64)| {
        stated > 0.0 && stated == others.iter().filter_map(|row| amount(row, column)).sum::<f64>()
    };
    // A third job can be as long as the first two by chance, but is then named like them.
    let is_named_otherwise = others.iter().all(|row| row.cell(0).len() + 3 < last.cell(0).len());
    sums.clone().count() >= 2 && is_named_otherwise && sums.into_iter().all(is_sum)
}

/// Returns the row of capacities.
fn set_aside_capacities_and_totals(
    grid: &mut Grid,
    answers: &Answers,
    report: &mut Report,
) -> Option<Row> {
    let meaning = |row: &Row| {
        let label =
            row.filled().find(|cell| !number::is_number(cell)).filter(|label| label.len() < 40)?;
        let is_total = grid.rows.last() == Some(row)
            && (headings::speaks_of_total(label) || sums_columns(grid));
        let meaning = if is_total { Meaning::Total } else { headings::hint(label).meaning };
        matches!(meaning, Meaning::Total | Meaning::Role(Role::Capacity)).then_some(meaning)
    };
    // They stand at the top or at the bottom of any long table.
    let is_outer = |index: &usize| *index < 100 || index + 100 >= grid.rows.len();
    let marked: Vec<(usize, Meaning)> = (0..grid.rows.len())
        .filter(is_outer)
        .filter_map(|index| Some((index, meaning(&grid.rows[index])?)))
        .collect();
    if marked.is_empty() || grid.rows.len() < 2 {
        return None;
    }
    let mut trial = grid.clone();
    trial.rows = (0..grid.rows.len())
        .filter(|index| marked.iter().all(|(other, _)| other != index))
        .map(|index| grid.rows[index].clone())
        .collect();
    let sheet = Sheet::new(
        if trial.rows.is_empty() { grid.clone() } else { trial },
        None,
        answers,
        &mut Report::new(answers),
    );
    let timed = sheet.columns.iter().position(|column| column.role.is_length());
    let time = |row: &Row| {
        Some(Span::parse(row.cell(timed?), Some(false)).ok()?.length(None, WorkingTime::default()))
    };
    let sum: f64 = sheet.grid.rows.iter().filter_map(time).sum();
    let is_machines = sheet.has(Role::MachineTime);
    let (mut capacities, mut totals) = (None, Vec::new());
    for (index, meaning) in marked.into_iter().rev() {
        let row = &grid.rows[index];
        let is_last = index + 1 == grid.rows.len();
        let lacks_id = sheet.has(Role::Id)
            && sheet.has(Role::Name)
            && [Role::Id, Role::Name].iter().any(|role| sheet.cell(row, *role).is_empty());
        let adds_up = time(row).is_none_or(|time| {
            lacks_id || (sheet.grid.rows.len() > 1 && (time - sum).abs() < 0.05)
        });
        if meaning == Meaning::Total
            && is_last
            && adds_up
            && (time(row).is_none() || is_blank(sheet.cell(row, Role::Predecessors)))
        {
            totals.insert(0, grid.rows.remove(index).line);
        } else if meaning != Meaning::Total
            && capacities.is_none()
            && (time(row).is_none() || is_machines)
            && row.filled().any(number::is_number)
        {
            capacities = Some(grid.rows.remove(index));
        }
    }
    if !totals.is_empty() {
        report.omit(format!("The total on {} is no task.", lines(&totals)));
    }
    capacities
}
