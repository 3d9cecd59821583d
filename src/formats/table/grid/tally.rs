//! The largest table that is read.

use crate::formats::cells::{MOST_COLUMNS, Row};
use crate::formats::{Cause, ReadError};
use crate::model::limits;

/// Comments and ruled lines included.
const MOST_ROWS: usize = 100_000;
/// Each takes some fifty times its least size in memory.
const MOST_CELLS: usize = 4_000_000;
/// Further tables in one text are passed over as prose.
pub(super) const MOST_GRIDS: usize = 40;

/// Refuses a table past a limit while it is being split.
#[derive(Default)]
pub(super) struct Tally {
    rows: usize,
    cells: usize,
}

impl Tally {
    pub(super) fn count(&mut self, row: &Row) -> Result<(), ReadError> {
        (self.rows, self.cells) = (self.rows + 1, self.cells + row.cells.len());
        let counts = [
            (self.rows, MOST_ROWS, "rows"),
            (self.cells, MOST_CELLS, "cells"),
            (row.cells.len(), MOST_COLUMNS, "columns"),
        ];
        match counts.into_iter().find(|(count, limit, _)| count > limit) {
            Some((_, limit, things)) => {
                Err(ReadError::at(row.line, Cause::TooMany { things, limit }))
            }
            None => Ok(()),
        }
    }
}

pub fn too_many_activities() -> Cause {
    Cause::TooMany { things: "activities", limit: limits::ACTIVITIES }
}
