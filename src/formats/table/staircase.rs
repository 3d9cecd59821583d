//! An outline may step one column to the right for each level, under one heading or none.

use super::grid::Grid;
use super::report::Report;

/// Puts the steps into their first column, indented.
pub fn join(grid: &mut Grid, report: &mut Report) {
    const COLUMNS_SEARCHED: usize = 3;
    let Some((first, levels)) =
        (0..COLUMNS_SEARCHED).find_map(|first| Some((first, levels(grid, first)?)))
    else {
        return;
    };
    for (row, level) in grid.rows.iter_mut().zip(levels) {
        row.cells.swap(first, first + level);
        row.indents.resize(row.cells.len(), 0);
        row.indents[first] = u8::try_from(2 * level).unwrap_or(u8::MAX);
    }
    if grid.headings[first].is_empty() {
        let is_numbered = grid.cells(first).all(|cell| !cell.contains(char::is_alphabetic));
        grid.headings[first] = if is_numbered { "Outline" } else { "Task" }.into();
    }
    report.state(format!(
        "The cells that step to the right from column {} are one column, and show an outline.",
        first + 1
    ));
}

/// How far to the right of `first` each row has its only cell.
fn levels(grid: &Grid, first: usize) -> Option<Vec<usize>> {
    let steps =
        1 + grid.headings.get(first + 1..)?.iter().position(|heading| !heading.is_empty())?;
    let levels = grid.rows.iter().map(|row| {
        let mut filled = (0..steps).filter(|level| !row.cell(first + level).is_empty());
        filled.next().filter(|_| filled.next().is_none())
    });
    let levels: Vec<usize> = levels.collect::<Option<_>>()?;
    let descends = levels.first() == Some(&0) && levels.contains(&1);
    (descends && levels.windows(2).all(|pair| pair[1] <= pair[0] + 1)).then_some(levels)
}
