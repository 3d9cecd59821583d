//! Gives each column a role: by the user's answer, else by what its cells hold and what its heading says.

mod arrows;
mod column;
mod direction;
mod durations;
mod evidence;
mod first_guess;
mod ids;
mod keys;
mod links;
mod profile;
mod references;
mod resource_names;
mod shape;
mod sheet;
mod shops;
mod unread;

pub use column::Column;
pub use sheet::Sheet;
pub use unread::report_unread;

use super::grid::Grid;
use super::headings::{self};
use super::names::{Key, Numbering};
use super::remedy::Remedy;
use super::report::{Answers, Report};
use super::{Role, Shape, TableError};
use crate::formats::cells::Row;
use crate::formats::notation::is_blank;
use crate::formats::number;
use crate::model::did_you_mean;
use profile::Profile;

impl Sheet {
    pub fn new(
        grid: Grid,
        capacity_row: Option<Row>,
        answers: &Answers,
        report: &mut Report,
    ) -> Self {
        let is_wanted = |shape: &Shape| report.answer(Shape::KEY) == Some(shape.names().0);
        let mut sheet = Self {
            columns: columns(&grid),
            grid,
            shape: Shape::Tasks,
            key: Key::Rows(Numbering::FromOne),
            capacity_row,
            wanted: Shape::ALL.into_iter().find(is_wanted),
        };
        sheet.follow(answers, report);
        sheet.find_routes();
        sheet.choose_keys();
        sheet.find_arrows();
        sheet.find_links(report);
        sheet.find_durations(report);
        sheet.find_resource_names(report);
        sheet.drop_orphans();
        sheet.keep_one_of_each(report);
        sheet.settle_shape(report);
        sheet
    }

    fn follow(&mut self, answers: &Answers, report: &mut Report) {
        let has_plain_duration =
            self.columns.iter().any(|column| column.plain_role() == Some(Role::Duration));
        // A capacity says that a column of numbers is a resource.
        for (index, column) in self.columns.iter_mut().enumerate() {
            let is_named = answers
                .capacities
                .keys()
                .any(|name| name.eq_ignore_ascii_case(column.resource().0));
            let in_row = self.capacity_row.as_ref().map_or("", |row| row.cell(index));
            let has_capacity = is_named || number::is_number(in_row);
            let is_essential = column.role.is_link()
                || matches!(column.role, Role::Name | Role::Id | Role::Duration);
            // Beside a plain duration, "Overtime crew" and "Lead" are no times.
            let is_overruled = has_plain_duration
                && column.plain_role().is_none()
                && !(is_essential && column.hint.is_exact);
            let is_open = matches!(column.role, Role::Ignore | Role::ResourceNames | Role::Amount)
                || (!column.role.is_demand() && (is_overruled || (is_named && !is_essential)));
            if is_open && has_capacity && column.profile.numbers == column.profile.filled {
                (column.role, column.is_answered) = (Role::Resource, is_named);
            }
        }
        for (label, role) in &answers.roles {
            let exact = self.columns.iter().position(|column| column.label == *label);
            match exact.or_else(|| {
                self.columns.iter().position(|column| column.label.eq_ignore_ascii_case(label))
            }) {
                Some(index) => {
                    (self.columns[index].role, self.columns[index].is_answered) = (*role, true)
                }
                None => {
                    let hint = did_you_mean(
                        label,
                        self.columns.iter().map(|column| column.label.as_str()),
                    );
                    report.obstruct(
                        None,
                        TableError::UnknownColumn { label: label.clone(), hint },
                        Remedy::None,
                    );
                }
            }
        }
        answers
            .roles
            .values()
            .filter(|role| !role.may_repeat())
            .for_each(|role| self.withdraw(*role));
    }

    /// Some roles mean nothing without a partner.
    fn drop_orphans(&mut self) {
        use Role::*;
        let has_links = self.has_link_column();
        let has_length =
            self.columns.iter().any(|column| column.role.is_length() || column.role == Route);
        let can_crash = self.has(CrashDuration) || self.has(CrashLimit);
        let has_partner = [
            (LinkType, has_links),
            (Lag, has_links),
            (Amount, self.has(ResourceNames)),
            (Capacity, self.has(ResourceNames)),
            (Step, self.has(Job)),
            (Start, !has_length && self.has(Finish)),
            (Finish, !has_length && self.has(Start)),
            (CrashCost, can_crash),
            (CrashRate, can_crash && !self.has(CrashCost)),
            (CrashLimit, !self.has(CrashDuration)),
        ];
        has_partner.into_iter().filter(|(_, has)| !has).for_each(|(role, _)| self.withdraw(role));
    }

    /// Of several columns for one role, the one with the plainest heading keeps it.
    fn keep_one_of_each(&mut self, report: &mut Report) {
        for role in Role::ALL.iter().copied().filter(|role| !role.may_repeat()) {
            let rivals: Vec<usize> = self.having(role).collect();
            let rank = |column: &usize| {
                (self.columns[*column].is_answered, self.columns[*column].hint.is_exact)
            };
            let Some(kept) = rivals.iter().copied().rev().max_by_key(rank) else { continue };
            for other in rivals.iter().copied().filter(|other| *other != kept) {
                if self.columns[other].is_answered {
                    self.report_rivals(role, &[kept, other], report);
                } else {
                    self.columns[other].role = Role::Ignore;
                }
            }
        }
    }
}

fn columns(grid: &Grid) -> Vec<Column> {
    let mut headings = grid.headings.clone();
    headings.resize(grid.width(), String::new());
    let mut columns: Vec<Column> = Vec::new();
    for (index, hint) in headings::hints(&headings).into_iter().enumerate() {
        let heading = std::mem::take(&mut headings[index]);
        let is_unique = !heading.is_empty() && columns.iter().all(|column| column.label != heading);
        let label = if is_unique { heading.clone() } else { format!("Column {}", index + 1) };
        let profile =
            Profile::of(grid.cells(index).filter(|cell| !is_blank(cell)), grid.rows.len());
        let role = first_guess::role(&heading, hint, &profile, grid.cells(index));
        columns.push(Column { label, role, heading, hint, is_answered: false, profile });
    }
    first_guess::set_aside_results(&mut columns);
    columns
}
