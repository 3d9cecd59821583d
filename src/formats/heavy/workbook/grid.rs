//! Collects the cells of a workbook's sheets within the limits, and writes them as text.

use crate::formats::cells::{AS_ABOVE, AS_LEFT};
use crate::formats::heavy::error::HeavyError;
use crate::formats::heavy::limits::{MOST_CELLS, MOST_SHEETS};
use crate::formats::text;
use crate::model::limits;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Row and column, from 0.
pub type Place = (u32, u32);

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub struct Sheet {
    pub name: String,
    /// A row for each of the sheet's, from its first, whether filled or not.
    pub text: String,
}

#[derive(Default)]
struct Grid {
    name: String,
    cells: BTreeMap<Place, String>,
    rows: usize,
    columns: usize,
}

#[derive(Default)]
pub struct Grids {
    current: Grid,
    finished: Vec<Sheet>,
    begun: usize,
    /// Of the finished sheets.
    cells: usize,
    bytes: usize,
}

impl Grids {
    pub fn begin_sheet(&mut self, name: &str) -> Result<(), HeavyError> {
        self.finish_sheet();
        self.current.name = name.to_owned();
        self.begun += 1;
        if self.begun > MOST_SHEETS { Err(HeavyError::TooManySheets) } else { Ok(()) }
    }

    /// Blank text fills no cell, but counts towards the limit: repeating it takes time too.
    pub fn set(&mut self, place: Place, content: &str) -> Result<(), HeavyError> {
        self.bytes += content.len();
        if self.bytes > limits::INPUT_BYTES {
            return Err(HeavyError::TooLarge);
        }
        if content.trim().is_empty() {
            return Ok(());
        }
        let grid = &mut self.current;
        grid.rows = grid.rows.max((place.0 as usize).saturating_add(1));
        grid.columns = grid.columns.max((place.1 as usize).saturating_add(1));
        if grid.rows.saturating_mul(grid.columns) > MOST_CELLS - self.cells {
            return Err(HeavyError::TooManyCells);
        }
        grid.cells.insert(place, written(content));
        Ok(())
    }

    /// Marks the cells below and beside a merged one, as far as the sheet is filled. Call it after all `set`s.
    pub fn merge(&mut self, first: Place, last: Place) -> Result<(), HeavyError> {
        if !self.current.cells.contains_key(&first) {
            return Ok(());
        }
        let rows = (first.0..=last.0.min(self.current.rows as u32 - 1)).skip(1);
        let columns = (first.1..=last.1.min(self.current.columns as u32 - 1)).skip(1);
        let below = rows.map(|row| ((row, first.1), AS_ABOVE));
        let beside = columns.map(|column| ((first.0, column), AS_LEFT));
        below.chain(beside).try_for_each(|(place, mark)| self.set(place, mark))
    }

    /// Every row gets all columns, as when a spreadsheet saves text.
    fn finish_sheet(&mut self) {
        let Grid { name, cells, rows, columns } = std::mem::take(&mut self.current);
        let (mut text, mut cells) = (String::new(), cells.into_iter().peekable());
        for row in 0..rows {
            for column in 0..columns {
                let cell = cells.next_if(|(place, _)| *place == (row as u32, column as u32));
                text.extend(cell.map(|(_, content)| content));
                text.push(if column + 1 < columns { '\t' } else { '\n' });
            }
        }
        self.cells += rows * columns;
        self.finished.extend((rows > 0).then_some(Sheet { name, text }));
    }

    pub fn into_sheets(mut self) -> Result<Vec<Sheet>, HeavyError> {
        self.finish_sheet();
        match self.finished.iter().map(|sheet| sheet.text.len()).sum() {
            0 => Err(HeavyError::Empty),
            1..=limits::INPUT_BYTES => Ok(self.finished),
            _ => Err(HeavyError::TooLarge),
        }
    }
}

/// Quotation marks keep a cell in one piece, its indentation, and its row from being a comment.
fn written(content: &str) -> String {
    let content = text::unify_line_ends(content.trim_end()).replace('\0', "");
    let needs_quotes = content.contains(['\t', '\n', '"'])
        || content.starts_with(char::is_whitespace)
        || text::is_comment(&content);
    if needs_quotes { format!("\"{}\"", content.replace('"', "\"\"")) } else { content }
}
