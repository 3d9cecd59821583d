//! Rows and cells of CSV and TSV, in and out.
//!
//! The usual libraries read an unclosed quotation mark as one long cell, which silently drops rows,
//! and a quotation mark after a space as text. People type both, so this module splits cells itself.

use super::table::TableError;
use super::{Cause, ReadError, text};
use crate::model::limits;

pub const MOST_COLUMNS: usize = 2 * limits::RESOURCES;

/// What a workbook's text has where a merged cell goes on from above. People write it too.
pub const AS_ABOVE: &str = "〃";
/// The same, from the left.
pub const AS_LEFT: &str = "⇠";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    /// Where it starts, counted from 1.
    pub line: usize,
    /// Without surrounding spaces.
    pub cells: Vec<String>,
    /// The spaces before each cell's text, which may show an outline.
    pub indents: Vec<u8>,
    /// How many rows of empty cells stand directly above it.
    pub blanks_above: usize,
    pub is_comment: bool,
    /// The columns of the empty cells that go on from above.
    pub as_above: Vec<usize>,
    /// The same, from the left.
    pub as_left: Vec<usize>,
}

impl Row {
    pub fn new(line: usize, cells: Vec<String>) -> Self {
        Self { line, cells, ..Self::default() }
    }

    /// Empties the cells that only go on from another, and notes which they are.
    pub fn with_merges_noted(mut self) -> Self {
        for (column, cell) in self.cells.iter_mut().enumerate() {
            match cell.as_str() {
                AS_ABOVE => self.as_above.push(column),
                AS_LEFT => self.as_left.push(column),
                _ => continue,
            }
            cell.clear();
        }
        self
    }

    pub fn indent(&self, column: usize) -> u8 {
        self.indents.get(column).copied().unwrap_or(0)
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

/// Up to the last cell that is filled.
pub fn width(cells: &[String]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

/// The rows that are not empty. An error ends them.
pub fn rows(
    text: &str,
    first_line: usize,
    delimiter: char,
) -> impl Iterator<Item = Result<Row, ReadError>> {
    let (mut rest, mut line) = (text, first_line);
    std::iter::from_fn(move || {
        let blank = rest.len()
            - rest
                .trim_start_matches(|letter: char| letter == delimiter || letter.is_whitespace())
                .len();
        let start = rest[..blank].rfind('\n').map_or(0, |end| end + 1);
        if blank == rest.len() {
            return None;
        }
        line += text::line_at(rest, start) - 1;
        let blanks_above = rest[..start].lines().filter(|line| line.contains(delimiter)).count();
        let before = &rest[start..];
        rest = before;
        // "#3" numbers a task.
        let is_comment = text::is_comment(before)
            && !matches!(before.trim_start().as_bytes(), [b'#', b'0'..=b'9', ..]);
        let row = if is_comment {
            comment(&mut rest, delimiter)
        } else {
            take_row(&mut rest, delimiter, true)
        };
        let row = row.map(|row| Row { line, blanks_above, is_comment, ..row });
        let row = row.map_err(|cause| ReadError::at(line, cause)).inspect_err(|_| rest = "");
        line += text::line_at(before, before.len() - rest.len()) - 1;
        Some(row)
    })
}

/// A comment ends with its line, whatever quotation marks it holds.
fn comment(rest: &mut &str, delimiter: char) -> Result<Row, Cause> {
    let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
    *rest = after;
    take_row(&mut { line }, delimiter, true).or_else(|_| take_row(&mut { line }, delimiter, false))
}

pub fn indent(text: &str) -> u8 {
    text.chars().take(usize::from(u8::MAX)).take_while(|letter| letter.is_whitespace()).count()
        as u8
}

/// Takes one row from the front of `rest`.
fn take_row(rest: &mut &str, delimiter: char, heeds_quotes: bool) -> Result<Row, Cause> {
    let mut row = Row::default();
    loop {
        let opened = rest.trim_start_matches(' ').strip_prefix('"').filter(|_| heeds_quotes);
        let (quoted, after) = opened.map(unquote).transpose()?.unzip();
        let plain = after.unwrap_or(rest);
        let end = plain.find([delimiter, '\n']).unwrap_or(plain.len());
        let indent = indent(quoted.as_deref().unwrap_or(&plain[..end]));
        let cell = match quoted {
            Some(quoted) if plain[..end].trim().is_empty() => unguard(&quoted).to_owned(),
            Some(quoted) if quoted.contains('\n') => return Err(TableError::OpenQuote.into()),
            // A name that merely begins with a quotation mark.
            Some(_) => rest[..rest.len() - plain.len() + end].trim().to_owned(),
            None => unguard(&plain[..end]).to_owned(),
        };
        if row.cells.len() < MOST_COLUMNS {
            row.cells.push(cell);
            row.indents.push(indent);
        } else if !cell.is_empty() {
            return Err(Cause::TooMany { things: "columns", limit: MOST_COLUMNS });
        }
        *rest = plain.get(end + 1..).unwrap_or("");
        if !plain[end..].starts_with(delimiter) {
            return Ok(row);
        }
    }
}

/// The text up to the closing quotation mark, and what follows that.
fn unquote(mut rest: &str) -> Result<(String, &str), TableError> {
    let mut cell = String::new();
    loop {
        let (piece, after) = rest.split_once('"').ok_or(TableError::OpenQuote)?;
        cell.push_str(piece);
        let Some(after) = after.strip_prefix('"') else { return Ok((cell, after)) };
        cell.push('"');
        rest = after;
    }
}

/// Whether a spreadsheet would run the text as a formula, or reading would trim it or skip it as a comment.
fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || text::is_comment(text)
        || text != text.trim()
}

fn unguard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell.trim())
}

/// Comma-separated rows. An apostrophe, which reading removes again, keeps text from being a formula.
pub fn write(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let cell = |text: &String| {
        let guard = if needs_guard(text) { "'" } else { "" };
        // A spreadsheet may split at any of these, depending on its language.
        if text.contains([',', ';', '\t', '|', '"', '\n', '\r']) || text != text.trim() {
            format!("\"{guard}{}\"", text.replace('"', "\"\""))
        } else {
            format!("{guard}{text}")
        }
    };
    let text: String = rows
        .into_iter()
        .map(|row| row.iter().map(cell).collect::<Vec<_>>().join(",") + "\n")
        .collect();
    // Without the mark, Excel assumes the system's code page.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}
