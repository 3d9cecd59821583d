//! Turns a workbook into tab-separated text for each visible sheet.

mod archive;
mod biff;
mod grid;
mod ods;
mod value;
mod xls;
mod xlsx;

pub use grid::Sheet;

use super::HeavyError;
use std::panic::catch_unwind;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

/// Whether it is packed as workbooks are. So are other Office files.
pub fn is_container(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, HeavyError> {
    let read = if bytes.starts_with(ZIP) { archive::read } else { xls::read };
    // The libraries do not promise to refuse every damaged file without a panic.
    catch_unwind(|| read(bytes)).unwrap_or(Err(HeavyError::Damaged))?.into_sheets()
}
