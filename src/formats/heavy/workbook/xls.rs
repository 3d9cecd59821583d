//! Excel's workbooks up to 2003, and the other Office files that are packed like them.

use super::grid::Grids;
use super::{biff, value};
use crate::formats::heavy::error::{HeavyError, damaged};
use crate::formats::heavy::limits::MOST_CELLS;
use crate::model::limits;
use calamine::{Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions};
use cfb::CompoundFile;
use std::io::{Cursor, Read};

pub fn read(bytes: &[u8]) -> Result<Grids, HeavyError> {
    let percentages = biff::survey(&records(bytes)?)?;
    let mut options = XlsOptions::default();
    options.max_cells = MOST_CELLS;
    let mut workbook =
        Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => HeavyError::TooManyCells,
            _ => HeavyError::Damaged,
        })?;
    let mut grids = Grids::default();
    for (sheet, percentages) in workbook.sheets_metadata().to_vec().iter().zip(percentages) {
        if sheet.visible != SheetVisible::Visible || sheet.typ != SheetType::WorkSheet {
            continue;
        }
        grids.begin_sheet(&sheet.name)?;
        let range = workbook.worksheet_range(&sheet.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, cell) in range.used_cells() {
            let place = (top + row as u32, left + column as u32);
            grids.set(place, &value::text(cell, percentages.contains(&place)))?;
        }
        for merged in workbook.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)? {
            grids.merge(merged.start, merged.end)?;
        }
    }
    Ok(grids)
}

fn records(bytes: &[u8]) -> Result<Vec<u8>, HeavyError> {
    let mut file = CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)) else {
        let kinds = [
            ("EncryptedPackage", HeavyError::Encrypted),
            ("WordDocument", HeavyError::Document),
            ("PowerPoint Document", HeavyError::Document),
            ("Props14", HeavyError::Project),
            ("Props12", HeavyError::Project),
            ("Props9", HeavyError::Project),
        ];
        let kind = kinds.into_iter().find(|(stream, _)| file.is_stream(stream));
        return Err(kind.map_or(HeavyError::OtherKind, |(_, kind)| kind));
    };
    let mut records = Vec::new();
    let stream = file.open_stream(name).map_err(damaged)?;
    stream.take(limits::INPUT_BYTES as u64 + 1).read_to_end(&mut records).map_err(damaged)?;
    if records.len() > limits::INPUT_BYTES { Err(HeavyError::TooLarge) } else { Ok(records) }
}
