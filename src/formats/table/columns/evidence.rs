//! How well a column's cells read as links to other rows.

use crate::formats::notation::{Hyphen, Tasks, is_blank, links};
use crate::formats::number;
use crate::formats::table::Role;
use crate::formats::table::grid::Grid;
use crate::model::topological_order;

/// Enough to tell, and quick for hundreds of columns.
const CELLS_SAMPLED: usize = 300;
/// So many cells without a link end the search.
const HOPELESS: usize = 30;
const LONGEST_CELL: usize = 2000;

/// Counts of cells, and the links in them.
#[derive(Default)]
pub struct Evidence {
    /// Those that name something, known or not.
    pub naming: usize,
    /// Those that name only other rows.
    pub sound: usize,
    /// The sound ones that are more than a bare number, which could be an amount.
    pub telling: usize,
    /// Each row, and a row that it names.
    pub pairs: Vec<(usize, usize)>,
    is_cyclic: bool,
    names_own_row: bool,
    is_run_together: bool,
}

pub enum Verdict {
    Links(Role),
    /// Why it is not certain.
    Doubt(String),
    Other,
}

impl Evidence {
    pub fn gather(grid: &Grid, column: usize, tasks: &dyn Tasks) -> Self {
        let mut evidence = Self::default();
        let cells = grid.cells(column).enumerate().filter(|(_, cell)| !is_blank(cell));
        for (row, cell) in cells.take(CELLS_SAMPLED) {
            if evidence.sound == 0 && evidence.naming == HOPELESS {
                break;
            }
            let read = links(&cell[..cell.floor_char_boundary(LONGEST_CELL)], tasks, Hyphen::List);
            let named: Vec<usize> = read.found.iter().map(|(found, _)| found.task).collect();
            // A task 0 that "follows 0" follows nothing.
            if (named.is_empty() && read.unknown.is_empty()) || (cell == "0" && named == [row]) {
                continue;
            }
            evidence.naming += 1;
            evidence.names_own_row |= named.contains(&row);
            if read.unknown.is_empty() && !named.contains(&row) {
                evidence.sound += 1;
                evidence.telling += usize::from(
                    !number::is_number(cell) || (named.len() > 1 && !cell.contains('.')),
                );
                evidence.is_run_together |= read.is_run_together;
                evidence.pairs.extend(named.into_iter().map(|other| (row, other)));
            }
        }
        evidence.is_cyclic = !evidence.pairs.is_empty()
            && topological_order(grid.rows.len(), &evidence.pairs).len() < grid.rows.len();
        evidence
    }

    /// Lower for the better of two readings of one column. More links are no merit: a 0 may mean none.
    pub fn flaws(&self) -> usize {
        2 * (self.naming - self.sound) + usize::from(self.is_cyclic)
    }

    /// `is_numbered`: whether numbers stand for rows only by our counting them.
    pub fn verdict(&self, is_numbered: bool, rows: usize) -> Verdict {
        let upwards = self.pairs.iter().filter(|(row, other)| other < row).count();
        let downwards = self.pairs.len() - upwards;
        let has_one_target = self.pairs.iter().all(|(_, other)| *other == self.pairs[0].1);
        let doubt = |reason: &str| Verdict::Doubt(reason.to_owned());
        let is_telling = self.telling > 0;
        match () {
            () if self.sound == 0 || 2 * self.sound < self.naming => Verdict::Other,
            // Some task must come first, and its cell must say so.
            () if !is_telling
                && (self.is_cyclic
                    || self.names_own_row
                    || self.naming == rows
                    || 5 * self.sound < 4 * self.naming) =>
            {
                Verdict::Other
            }
            () if self.sound < self.naming && self.naming == rows && self.is_cyclic => {
                Verdict::Other
            }
            () if self.sound < self.naming => Verdict::Doubt(format!(
                "{} of its {} entries name other tasks.",
                self.sound, self.naming
            )),
            () if self.is_cyclic => doubt("It names other tasks, but in a circle."),
            () if !is_telling
                && (is_numbered
                    || (has_one_target && self.pairs.len() > 1)
                    || (upwards > 0 && downwards > 0)) =>
            {
                doubt("Its numbers could stand for other tasks.")
            }
            () if upwards >= 3 * downwards => Verdict::Links(Role::Predecessors),
            () if downwards >= 3 * upwards => Verdict::Links(Role::Successors),
            () => doubt("It names other tasks, both above and below."),
        }
    }

    /// Whether all that it shows is a word or two whose letters happen to be tasks.
    pub fn is_slight(&self) -> bool {
        self.is_run_together && self.sound < self.naming
    }
}
