//! Tables in CSV, TSV and plain text. Some programs write several into one file.

use super::header::{self, Place};
use super::spaced::Gap;
use super::{Grid, Layout, MOST_GRIDS, Tally, could_be_headings, is_data, spaced};
use crate::formats::cells::{self, Row};
use crate::formats::notation::{Unit, unwrapped};
use crate::formats::{Cause, ReadError, text};

pub fn tables(text: &str) -> Result<Layout, ReadError> {
    let place = header::find(text).ok_or(Cause::UnknownFormat)?;
    let (above, body) = text.split_at(place.offset);
    let (mut sections, mut prose, mut tally) = (Vec::new(), Vec::new(), Tally::default());
    let mut above: Vec<Row> =
        rows(above, Place { line: 1, ..place }).map_while(Result::ok).collect();
    let mut body = rows(body, place).peekable();
    let upper =
        above.pop_if(|upper| matches!(body.peek(), Some(Ok(lower)) if is_upper_half(upper, lower)));
    let first = above.iter().position(begins_table).unwrap_or(above.len());
    sections.extend((first + 1 < above.len()).then(|| above.split_off(first)));
    prose.extend(
        above.iter().filter(|row| !row.is_comment && row.cell(0) != "sep=").map(|row| row.line),
    );

    let (mut section, mut is_over, mut blanks) = (Vec::<Row>::new(), false, 0);
    for row in upper.map(Ok).into_iter().chain(body) {
        let mut row = match row {
            Err(_) if is_over => break,
            row => row?,
        };
        tally.count(&row)?;
        // Some programs put even empty cells in quotation marks.
        row.blanks_above += std::mem::take(&mut blanks);
        if row.filled().next().is_none() {
            blanks = row.blanks_above + 1;
            continue;
        }
        let follows_gap = section.last().is_some_and(|last| row.line > last_line(last) + 1);
        if section.is_empty() {
            section.push(row);
        } else if section.len() == 1 && is_upper_half(&section[0], &row) {
            section[0] = joined(&section[0], &row);
        } else if row.cell(0).starts_with("```") {
            is_over = true;
        } else if row.cells == section[0].cells && could_be_headings(&row) {
            // Printed tables repeat their headings on each page.
        } else if (follows_gap || is_over) && begins_table(&row) && sections.len() < MOST_GRIDS {
            // A line of its own above the headings is the next table's title.
            prose.extend(
                section.pop_if(|title| title.filled().count() == 1).map(|title| title.line),
            );
            sections.push(std::mem::replace(&mut section, vec![row]));
            is_over = false;
        } else if is_over {
            prose.push(row.line);
        } else if !is_decoration(&row) {
            section.push(row);
        }
    }
    if !text.ends_with('\n') && !place.is_spaced() && is_cut_off(&section) {
        let cause = Cause::CutOff { what: "the end of this row".into() };
        return Err(ReadError::at(section[section.len() - 1].line, cause));
    }
    sections.push(section);
    let grid = |rows| Grid { is_spaced: place.is_spaced(), ..Grid::new(rows) };
    Ok(Layout { grids: sections.into_iter().map(grid).collect(), prose })
}

fn rows(text: &str, place: Place) -> Box<dyn Iterator<Item = Result<Row, ReadError>> + '_> {
    match place.gap {
        Gap::Mark(mark) => {
            Box::new(cells::rows(text, place.line, mark).map(|row| row.map(Row::with_merges_noted)))
        }
        gap => Box::new(spaced::rows(text, place.line, gap).map(Ok)),
    }
}

fn last_line(row: &Row) -> usize {
    row.line + row.cells.iter().map(|cell| cell.matches('\n').count()).sum::<usize>()
}

fn begins_table(row: &Row) -> bool {
    let width = row.filled().count();
    !row.is_comment
        && could_be_headings(row)
        && header::knowledge(row).0 >= width.div_ceil(2).max(2)
}

/// Merged cells make headings of two rows, such as "Crash" above "Time" and "Cost".
pub fn is_upper_half(upper: &Row, lower: &Row) -> bool {
    let is_words = |row: &Row| !row.filled().any(is_data);
    let first = upper.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    lower.line <= upper.line + 2
        && lower.cell(first).is_empty()
        && upper.cells.len() == lower.cells.len()
        && upper.filled().count() >= 2
        && is_words(upper)
        && is_words(lower)
        && (header::knowledge(lower).0 >= 2 || lower.filled().any(|cell| unit(cell).is_some()))
}

fn unit(cell: &str) -> Option<&str> {
    Some(unwrapped(cell)).filter(|word| {
        Unit::named(word).is_some() && (word.len() > 1 || matches!(*word, "d" | "h"))
    })
}

pub fn joined(upper: &Row, lower: &Row) -> Row {
    let mut spanning = "";
    let cells = upper.cells.iter().zip(&lower.cells).map(|(above, below)| {
        if !above.is_empty() || below.is_empty() {
            spanning = above;
        }
        // A symbol such as "m" is known only on its own.
        if let Some(unit) = unit(below).filter(|_| !above.is_empty()) {
            format!("{above} ({unit})")
        } else if (1..=2).contains(&below.len()) {
            below.clone()
        } else {
            format!("{spanning} {below}").trim().to_owned()
        }
    });
    Row::new(upper.line, cells.collect())
}

/// A ruled line, or a comment without numbers, which a spreadsheet may have put in quotation marks.
fn is_decoration(row: &Row) -> bool {
    let is_rule =
        |cell: &str| cell.chars().all(|letter| matches!(letter, '-' | ':' | '=' | '+' | '─' | ' '));
    row.filled().all(is_rule)
        || (row.is_comment && !row.filled().any(is_data))
        || (row.filled().count() == 1 && text::is_comment(row.cell(0)))
}

/// People leave out empty cells at the end of rows, but not only in the last.
fn is_cut_off(rows: &[Row]) -> bool {
    let [header, others @ .., last] = rows else { return false };
    let is_full = |row: &Row| row.cells.len() >= header.cells.len();
    !is_full(last) && !last.is_comment && !others.is_empty() && others.iter().all(is_full)
}
