//! Finds the tables in a text, and their headings. Knows nothing yet of what the cells mean.

mod delimited;
mod header;
mod layout;
mod markdown;
pub mod mermaid;
mod spaced;
mod tally;

pub use layout::{Grid, Layout};
pub use markdown::has_table as is_ruled;
pub use tally::too_many_activities;

use crate::formats::{ReadError, text};
use layout::{could_be_headings, is_data};
use tally::{MOST_GRIDS, Tally};

pub fn find(text: &str) -> Result<Layout, ReadError> {
    match markdown::tables(text)? {
        layout if layout.grids.is_empty() => delimited::tables(text),
        layout => Ok(layout),
    }
}

pub fn has_headings(text: &str) -> bool {
    header::find(text).is_some_and(|place| place.is_known())
}

/// Whether it has rows of cells at all, and if so whether only spaces part them.
pub fn spacing(text: &str) -> Option<bool> {
    header::find(text).map(|place| place.is_spaced())
}

/// Higher for the sheet of a workbook that looks more like a schedule.
pub fn merit(text: &str) -> usize {
    find(text::head(text))
        .map_or(0, |layout| layout.grids.iter().map(Grid::merit).max().unwrap_or(0))
}
