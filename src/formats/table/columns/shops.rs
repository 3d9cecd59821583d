//! Finds the times of a shop: routes, or a column for each machine.

use super::first_guess::names_a_machine;
use super::{Column, Sheet};
use crate::formats::notation::is_blank;
use crate::formats::table::headings::{self, Meaning};
use crate::formats::table::{Role, Shape, route};
use std::collections::HashSet;

impl Sheet {
    fn speaks_of_jobs(&self) -> bool {
        self.columns.iter().any(|column| column.hint.is(Role::Job) && column.hint.is_exact)
            || self
                .grid
                .cells(self.column(Role::Name).unwrap_or(0))
                .all(|cell| headings::names_a_job(cell) && cell.starts_with(['j', 'J']))
    }

    pub(super) fn find_routes(&mut self) {
        if !self.allows(Shape::Routes) {
            return self.withdraw(Role::Route);
        }
        let every = |column: usize, test: &dyn Fn(&str) -> bool| {
            self.grid.cells(column).filter(|cell| !is_blank(cell)).all(test)
        };
        let open = self.positions(|column| {
            let is_open = column.is_free()
                || matches!(
                    column.role,
                    Role::Route | Role::ResourceNames | Role::Duration | Role::Step
                )
                || (column.role == Role::Name && column.label != self.columns[0].label);
            is_open && !column.is_answered && column.profile.filled > 0
        });
        let is_times = |column: &&usize| {
            self.columns[**column].hint.is_time()
                && every(**column, &|cell| {
                    route::times(cell).is_some()
                        && (route::stops(cell).is_none() || cell.contains('='))
                })
        };
        let (times, others): (Vec<usize>, Vec<usize>) = open.iter().partition(is_times);
        let is_machines = |column: &usize| {
            matches!(
                self.columns[*column].hint.meaning,
                Meaning::Machine | Meaning::Role(Role::Route | Role::Step)
            )
        };
        let machines: Vec<usize> = others.iter().copied().filter(is_machines).collect();
        let is_listed =
            |column: &usize| self.grid.cells(*column).any(|cell| route::machines(cell).len() > 1);
        let has_lists = machines.iter().any(is_listed) && times.iter().any(is_listed);
        let is_paired = machines.len() >= 2 && machines.len() == times.len();
        let found = if (has_lists && machines.len() == times.len()) || is_paired {
            [&machines[..], &times].concat()
        } else if self.has(Role::Duration)
            || !(self.speaks_of_jobs() || !machines.is_empty() || self.wanted.is_some())
        {
            Vec::new()
        } else {
            open.into_iter()
                .filter(|column| every(*column, &|cell| route::stops(cell).is_some()))
                .collect()
        };
        // A column that is headed as routes stays one, so that its faults are named.
        if self.has(Role::Duration) || !found.is_empty() {
            self.withdraw(Role::Route);
        }
        self.assign(&found, Role::Route);
        // From here on, a heading of time marks the routes' columns of times.
        for column in found.into_iter().filter(|_| !has_lists && !is_paired) {
            self.columns[column].hint.meaning = Meaning::Role(Role::Route);
        }
    }

    pub(super) fn find_machines(&mut self) {
        let is_wanted = self.wanted == Some(Shape::Machines);
        // A route may name just the order, and leave the times to a column for each machine.
        if let Some(route) = self.column(Role::Route) {
            let stops: HashSet<String> = self.grid.cells(route).flat_map(route::machines).collect();
            let machines =
                self.positions(|column| !column.is_answered && stops.contains(&column.heading));
            if machines.len() == stops.len() {
                self.assign(&machines, Role::MachineTime);
            }
        }
        if !self.allows(Shape::Machines)
            || self.has(Role::Route)
            || self.has(Role::Likely)
            || self.has(Role::CrashDuration)
        {
            return;
        }
        let timed = self.positions(|column| column.role == Role::Duration);
        let is_machine = |column: &Column| {
            column.hint.meaning == Meaning::Machine && names_a_machine(&column.heading)
        };
        let named = self
            .positions(|column| column.is_free() && is_machine(column) && column.holds_lengths());
        // Machines are called anything, "Assembly" and "Test" among it.
        let could_be = |column: &Column| {
            let is_vague = column.is_unknown()
                || (column.is_free() && is_machine(column))
                || (!column.is_answered
                    && matches!(
                        column.role,
                        Role::Ignore | Role::Duration | Role::Resource | Role::Finish
                    )
                    && (!column.hint.is_exact || names_a_machine(&column.heading))
                    && !matches!(column.hint.meaning, Meaning::Result | Meaning::Other));
            is_vague && column.holds_lengths()
        };
        let any = self.positions(could_be);
        let has_plain_duration =
            timed.len() == 1 || timed.iter().any(|column| !any.contains(column));
        let is_shop = named.len() >= 2
            || (self.speaks_of_jobs() && !self.has_link_column() && !self.has(Role::ResourceNames));
        if is_wanted || (is_shop && !has_plain_duration && any.len() >= 2) {
            self.assign(
                if named.len() >= 2 && !is_wanted { &named } else { &any },
                Role::MachineTime,
            );
        }
    }
}
