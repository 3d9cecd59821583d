//! A cell that is merged over several rows, or repeated by a ditto mark, speaks for each of them.

use super::grid::Grid;
use super::headings;
use super::remedy::Choice;
use super::report::Report;
use super::role::Role;

const KEY: &str = "merged";

pub fn fill(grid: &mut Grid, report: &mut Report) {
    let hints = headings::hints(&grid.headings);
    // A time or a cost that spans rows may be their sum, so it counts once, and a task without a time is a question.
    let counts_once =
        |column: usize| hints.get(column).is_some_and(|hint| hint.is_time() || hint.is(Role::Cost));
    let mut is_filled = None;
    for below in 1..grid.rows.len() {
        for column in std::mem::take(&mut grid.rows[below].as_above) {
            let above = &grid.rows[below - 1];
            let (cell, indent) = (above.cell(column).to_owned(), above.indent(column));
            if cell.is_empty()
                || counts_once(column)
                || !*is_filled.get_or_insert_with(|| counts_for_each(grid, report))
            {
                continue;
            }
            let row = &mut grid.rows[below];
            row.cells.get_mut(column).into_iter().for_each(|own| own.clone_from(&cell));
            row.indents.get_mut(column).into_iter().for_each(|own| *own = indent);
        }
    }
}

fn counts_for_each(grid: &Grid, report: &mut Report) -> bool {
    // Most other sheets are not read at all, so nothing is said of them.
    if grid.sheet.is_some() {
        return report.answer(KEY) != Some("first");
    }
    let options = [("each", "for each of its rows"), ("first", "for its first row only")];
    report.assume(
        Choice::new(KEY, "A cell that is merged, or repeated by a ditto mark, counts", &options),
        0,
    ) == 0
}
