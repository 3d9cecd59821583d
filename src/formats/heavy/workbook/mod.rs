//! Turns a workbook into tab-separated text for each visible sheet.

mod archive;
mod biff;
mod grid;
mod ods;
mod value;
mod xls;
mod xlsx;

use super::HeavyError;
use serde::{Deserialize, Serialize};
use std::panic::catch_unwind;

/// In all sheets together, each counted from A1 to its last row and column that hold something.
pub const MOST_CELLS: usize = 4_000_000;
pub const MOST_SHEETS: usize = 256;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub struct Sheet {
    pub name: String,
    /// A row for each of the sheet's, from its first, whether filled or not.
    pub text: String,
}

/// Whether it is packed as workbooks are. So are other Office files.
pub fn is_container(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, HeavyError> {
    let read = if bytes.starts_with(ZIP) { archive::read } else { xls::read };
    // The libraries do not promise to refuse every damaged file without a panic.
    catch_unwind(|| read(bytes)).unwrap_or(Err(HeavyError::Damaged))?.into_sheets()
}

/// What a library says of a broken part means nothing to the person who saved the file.
fn damaged<E>(_: E) -> HeavyError {
    HeavyError::Damaged
}
