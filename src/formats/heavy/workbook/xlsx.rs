//! Excel's workbooks since 2007, cell by cell, so that memory follows what is filled.

use super::grid::Grids;
use super::value;
use crate::formats::heavy::error::{HeavyError, damaged};
use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Style, Xlsx, XlsxFormulaMetadata};
use std::io::Cursor;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn read(bytes: &[u8]) -> Result<Grids, HeavyError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut grids = Grids::default();
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet {
            grids.begin_sheet(&sheet.name)?;
            values(&mut workbook, &sheet.name, &mut grids)?;
            formulas_without_values(&mut workbook, &sheet.name, &mut grids)?;
            for merged in workbook.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)? {
                grids.merge(merged.start, merged.end)?;
            }
        }
    }
    Ok(grids)
}

fn values(workbook: &mut Workbook<'_>, name: &str, grids: &mut Grids) -> Result<(), HeavyError> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let content = text(cell.get_value().clone().into(), cells.styles().get(style));
        grids.set(cell.get_position(), &content)?;
    }
    Ok(())
}

fn text(value: Data, style: Option<&Style>) -> String {
    if let Data::String(text) = value {
        // Outlines are indented with Excel's button as often as with spaces.
        let indent = style.and_then(|style| style.alignment.as_ref()?.indent).unwrap_or(0);
        return "  ".repeat(indent.into()) + &text;
    }
    let format = style.and_then(|style| style.number_format.as_ref());
    value::text(&value, format.is_some_and(|format| value::is_percentage(&format.format_code)))
}

/// Programs that write workbooks often leave the calculation to Excel. An empty cell there would silently
/// drop a link or a demand, whereas the formula is refused wherever its value matters.
fn formulas_without_values(
    workbook: &mut Workbook<'_>,
    name: &str,
    grids: &mut Grids,
) -> Result<(), HeavyError> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let formula = match (cell.value, cell.formula) {
            (
                DataRef::Empty,
                Some(
                    XlsxFormulaMetadata::Normal { formula }
                    | XlsxFormulaMetadata::Shared { formula, .. },
                ),
            ) => formula,
            (DataRef::Empty, Some(_)) => "…".to_owned(),
            _ => continue,
        };
        grids.set(cell.pos, &format!("={formula}"))?;
    }
    Ok(())
}
