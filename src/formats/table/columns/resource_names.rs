//! Which column says who or what does the work.

use super::{Column, Sheet};
use crate::formats::table::report::Report;
use crate::formats::table::{Role, headings};

impl Column {
    /// A few words, each in several rows, as the names of people and machines are.
    pub(super) fn has_few_names(&self) -> bool {
        let profile = &self.profile;
        profile.is_nearly_full()
            && (2..profile.filled).contains(&profile.distinct)
            && profile.dates == 0
            && profile.size < 30 * profile.filled
    }
}

impl Sheet {
    pub(super) fn find_resource_names(&mut self, report: &mut Report) {
        // "Assignee Id" names the same people as "Assignee".
        let is_code =
            |column: &Column| !column.is_answered && headings::key(&column.heading).ends_with("id");
        let names = self.positions(|column| column.role == Role::ResourceNames && !is_code(column));
        let repeats = |code: &Column| {
            names.iter().any(|name| code.heading.starts_with(&self.columns[*name].heading))
        };
        self.assign(
            &self.positions(|column| {
                column.role == Role::ResourceNames && is_code(column) && repeats(column)
            }),
            Role::Ignore,
        );

        let has_machines = self.columns.iter().any(|column| {
            column.role.is_demand()
                || matches!(column.role, Role::ResourceNames | Role::Route | Role::MachineTime)
        });
        if !self.has(Role::Job) || has_machines {
            return;
        }
        let found = self.positions(|column| column.is_unknown() && column.has_few_names());
        match found.iter().find(|column| !self.columns[**column].profile.is_numeric()).copied() {
            Some(column) => {
                self.columns[column].role = Role::ResourceNames;
                report.state(self.remark(
                    column,
                    "names the machines, since no other can",
                    &[Role::Ignore],
                ));
            }
            None => report.state("No column names a machine, so no job waits for another."),
        }
    }
}
