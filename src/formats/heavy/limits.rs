//! The largest workbook that is read.

/// In all sheets together, each counted from A1 to its last row and column that hold something.
pub const MOST_CELLS: usize = 4_000_000;
pub const MOST_SHEETS: usize = 256;
