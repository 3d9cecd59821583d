//! A matrix of times looks the same either way round, so only its labels can show which are the jobs.

use super::{Column, Sheet};
use crate::formats::table::headings::{self, Meaning};
use crate::formats::table::role::Role;

/// Parts of the usual names of machines and of their work.
const MACHINE_WORDS: &str = "saw drill lathe mill grind press oven furnace cnc cutt sewing weld paint polish turning sanding print binding assembl packing packag wash drying inspect testing säge bohr fräs dreh schleif montage torno fresa taladr corte pintura";

fn sounds_like_a_machine(label: &str) -> bool {
    let label = label.to_lowercase();
    MACHINE_WORDS.split(' ').any(|word| label.contains(word))
}

impl Sheet {
    /// For a shop with a column for each machine. `corner` is the first heading, as the file has it.
    pub fn shows_jobs_in_rows(&self, corner: &str) -> bool {
        let machines = || self.having(Role::MachineTime).map(|column| &self.columns[column]);
        let is_machine = |column: &Column| {
            column.hint.meaning == Meaning::Machine
                || column.hint.is_time()
                || headings::unit(&column.heading).is_some()
        };
        let is_code = |label: &str| {
            label.chars().filter(|letter| letter.is_alphabetic()).count() <= 1 && label.is_ascii()
        };
        let says_more = |column: &Column| !matches!(column.role, Role::MachineTime | Role::Ignore);
        let names_a_kind =
            matches!(headings::hint(corner).meaning, Meaning::Machine | Meaning::Role(Role::Job));
        // "Job" and "Job no." may stand above the jobs or before them; "job_id" and "Job/Machine" only above.
        let heads_column = names_a_kind
            && (corner.contains(['_', '/', '\\']) || headings::key(corner).ends_with("id"));
        self.grid.headings.is_empty()
            || heads_column
            || machines().any(is_machine)
            || (2 * machines().filter(|machine| sounds_like_a_machine(&machine.heading)).count()
                >= machines().count()
                && !self.grid.cells(0).any(sounds_like_a_machine))
            || self.grid.cells(0).all(headings::names_a_job)
            || self.columns.iter().skip(1).any(says_more)
            || (self.grid.cells(0).all(is_code)
                && !machines().any(|machine| is_code(&machine.heading))
                && names_a_kind)
    }
}
