//! A whole matrix of setup times, pasted or dropped onto a resource.

mod grid;

pub use grid::{Misshapen, resembles_matrix};

use super::classes::{self, unlisted_classes};
use super::field::time::{make_room, typed};
use super::lists::at;
use super::refusal::Refusal;
use crate::formats::Source;
use crate::model::{Instance, ResourceKind};
use grid::{Grid, Labels, is_blank, is_initial};

/// Whether the text is a matrix of times and can hardly be anything else.
pub fn is_matrix(text: &str) -> bool {
    resembles_matrix(text) && Grid::read(text, |_| false).is_ok_and(|grid| grid.holds_times())
}

/// Whether a block that is pasted into a column of the table of setups stands for the whole table.
/// Other blocks from a spreadsheet fill the cells that they cover.
pub(super) fn replaces_table(text: &str, column: usize) -> bool {
    if !text.contains('\t') {
        return resembles_matrix(text);
    }
    Grid::read(text, |_| false).is_ok_and(|grid| match grid.labels {
        Labels::None => column == 0 && grid.holds_times(),
        Labels::Top => column == 0 || typed(&grid.rows[0][0], "").is_err(),
        Labels::Side | Labels::Both => false,
    })
}

pub(super) fn read_file(instance: &mut Instance, pool: usize, bytes: &[u8]) -> Result<(), Refusal> {
    let source =
        Source::new(bytes, None).map_err(|error| Refusal::Unreadable(error.to_string()))?;
    read(instance, pool, &source.text)
}

/// Gives the pool setups if it has none. Classes that the matrix does not name keep their times.
pub(super) fn read(instance: &mut Instance, pool: usize, text: &str) -> Result<(), Refusal> {
    let resource = at(&mut instance.resources, pool)?;
    if resource.kind == ResourceKind::Nonrenewable {
        return Err(Refusal::NotRenewable);
    }
    let listed = resource.setups.get_or_insert_default().classes.clone();
    let present = [listed.clone(), unlisted_classes(instance, pool)].concat();
    let grid = Grid::read(text, |name| present.iter().any(|class| class == name))?;
    let (top, side) = grid.margins();
    let column_names = grid.rows[0][side..].to_vec();
    let row_names: Vec<String> = grid.rows[top..].iter().map(|row| row[0].clone()).collect();
    let times = times(&grid, &instance.time_unit)?;
    let (from, to) = match grid.labels {
        Labels::Both => (row_names, column_names),
        Labels::Top => (column_names.clone(), column_names),
        Labels::Side => (row_names.clone(), row_names),
        Labels::None => {
            unnamed(grid.rows.len(), listed, present).map(|names| (names.clone(), names))?
        }
    };

    make_room(instance, times.iter().flatten().copied())?;
    let scale = instance.scale();
    let table = classes::setups(instance, pool)?;
    let is_class = |name: &String| !is_initial(name) || from.contains(name) && to.contains(name);
    let new = to.iter().filter(|name| is_class(name) && !table.classes.contains(name));
    classes::extend(table, new.cloned().collect())?;
    let position = |name: &String| {
        table.classes.iter().position(|class| class == name).filter(|_| is_class(name))
    };
    let [from, to] = [&from, &to].map(|names| names.iter().map(position).collect::<Vec<_>>());
    let mut initial = std::mem::take(&mut table.initial);
    initial.resize(table.classes.len(), 0);
    for (row, from) in times.iter().zip(from) {
        for (time, to) in row.iter().zip(&to) {
            match (from, *to) {
                (Some(from), Some(to)) => table.times[from][to] = scale.nearest(*time),
                (Some(class), None) | (None, Some(class)) => initial[class] = scale.nearest(*time),
                (None, None) => {}
            }
        }
    }
    if initial.iter().any(|time| *time != 0) {
        table.initial = initial;
    }
    Ok(())
}

/// The classes that a matrix without labels is about.
fn unnamed(size: usize, listed: Vec<String>, present: Vec<String>) -> Result<Vec<String>, Refusal> {
    match present.len() {
        _ if listed.len() == size => Ok(listed),
        count if count == size => Ok(present),
        0 => Ok((1..=size).map(|number| format!("Class {number}")).collect()),
        count => Err(Refusal::UnnamedClasses { size, count }),
    }
}

/// In time units, without the labels.
fn times(grid: &Grid, time_unit: &str) -> Result<Vec<Vec<f64>>, Refusal> {
    let (top, side) = grid.margins();
    let time = |cell: &str| match typed(cell, time_unit) {
        _ if is_blank(cell) => Ok(0.0),
        Ok(Some(time)) if time < 0.0 => Err(Refusal::Negative),
        time => time.map(Option::unwrap_or_default),
    };
    let line = |(cells, row): (&Vec<String>, usize)| {
        let placed = |(cell, column): (&String, usize)| {
            time(cell).map_err(|cause| Refusal::Pasted { row, column, cause: Box::new(cause) })
        };
        cells.iter().zip(1..).skip(side).map(placed).collect()
    };
    grid.rows.iter().zip(1..).skip(top).map(line).collect()
}
