//! A spreadsheet turns an arrow's name, such as `1-2`, into a date: `02-Jan`, `1/2/2024`. This turns it back.

use super::error::TableError;
use super::events::{events, is_network};
use super::grid::Grid;
use super::headings::{self, Meaning};
use super::remedy::Choice;
use super::report::Report;
use super::role::Role;
use crate::formats::notation::{date, is_date};
use crate::model::quoted;

/// A serial number or a letter may stand before the arrows.
const COLUMNS_SEARCHED: usize = 3;
const MONTHS: u32 = 12;
const DATE_WORDS: &str = "dat day fecha дат 日 날짜";

pub fn restore(grid: &mut Grid, report: &mut Report) {
    let hints = headings::hints(&grid.headings);
    let linking = [Role::Predecessors, Role::Successors, Role::From, Role::To];
    if hints.iter().any(|hint| linking.iter().any(|role| hint.is(*role))) {
        return;
    }
    let found = (0..grid.width().min(COLUMNS_SEARCHED)).find_map(|column| {
        let is_named = match hints.get(column).map_or(Meaning::Unknown, |hint| hint.meaning) {
            Meaning::Role(Role::Name | Role::Id | Role::Job) => true,
            Meaning::Unknown => false,
            _ => return None,
        };
        let example =
            grid.cells(column).find(|cell| as_typed(cell).is_none() && day(cell).is_some())?;
        let names = arrows(grid, column)?;
        let joins =
            |strictly| is_network(names.iter().flatten().map(|name| events(name)), strictly);
        // True dates can form a network by chance, but hardly a closed one.
        let is_clear = joins(!is_named);
        let heading =
            grid.headings.get(column).map(|heading| headings::key(heading)).unwrap_or_default();
        let is_diary = DATE_WORDS.split(' ').any(|word| heading.contains(word));
        (is_clear || (!is_diary && joins(false)))
            .then(|| (column, quoted(example), is_clear, names))
    });
    let Some((column, example, is_clear, names)) = found else { return };
    let options = [
        ("arrows", "arrows such as 1-2, which a spreadsheet has turned into dates"),
        ("dates", "dates"),
    ];
    let choice = Choice::new("dated-arrows", format!("Cells such as {example} are"), &options);
    let chosen = match is_clear {
        true => Some(report.assume(choice, 0)),
        false => report.ask(choice, None, TableError::MightBeArrows(example)),
    };
    if chosen == Some(0) {
        for (row, name) in grid.rows.iter_mut().zip(names) {
            name.into_iter().for_each(|name| row.cells[column] = name);
        }
    }
}

/// Those that could be no date have stayed as they were.
fn as_typed(cell: &str) -> Option<(u32, u32)> {
    let (from, to) = events(cell)?;
    from.parse().ok().zip(to.parse().ok())
}

/// The year if it has one, the month, and the day.
fn day(cell: &str) -> Option<(Option<i16>, u32, u32)> {
    let numbers =
        cell.split(|letter: char| !letter.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let lacks_year = numbers.count() == 1 || (!is_date(cell) && cell.contains(['月', '월']));
    let whole = if lacks_year { format!("{cell}-2000") } else { cell.to_owned() };
    let day = date(&whole, false).or_else(|| date(&whole, true))?;
    Some(((!lacks_year).then(|| day.year()), day.month() as u32, day.day() as u32))
}

/// Each row's arrow. A row of totals at the end has none.
fn arrows(grid: &Grid, column: usize) -> Option<Vec<Option<String>>> {
    // The spreadsheet adds the current year, unless it takes the second event for one, as in 12-13.
    let typed_in = grid.cells(column).find_map(|cell| day(cell)?.0);
    let pair = |cell: &str| {
        as_typed(cell).or_else(|| match day(cell)? {
            (Some(year), month, day) if Some(year) != typed_in => {
                (month.min(day) == 1).then(|| (month.max(day), year as u32 % 100))
            }
            (_, month, day) => Some((month, day)),
        })
    };
    let is_arrow = |cell: &str| !cell.is_empty() && !headings::speaks_of_total(cell);
    let pairs = grid
        .cells(column)
        .map(|cell| if is_arrow(cell) { pair(cell).map(Some) } else { Some(None) });
    let pairs: Vec<Option<(u32, u32)>> = pairs.collect::<Option<_>>()?;
    // Which of day and month was typed first shows in that events are numbered along the arrows.
    let is_open =
        |cell: &str, (from, to): (u32, u32)| as_typed(cell).is_none() && from.max(to) <= MONTHS;
    let cells = || grid.cells(column).zip(&pairs);
    let open = cells().filter_map(|(cell, pair)| pair.filter(|pair| is_open(cell, *pair)));
    let is_day_first = open.map(|(month, day)| month.cmp(&day) as i32).sum::<i32>() > 0;
    let name = |(cell, pair): (&str, &Option<(u32, u32)>)| {
        let (from, to) = (*pair)?;
        Some(if is_day_first && is_open(cell, (from, to)) {
            format!("{to}-{from}")
        } else {
            format!("{from}-{to}")
        })
    };
    Some(cells().map(name).collect())
}
