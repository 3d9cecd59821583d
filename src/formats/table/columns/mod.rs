//! Gives each column a role: by the user's answer, else by what its cells hold and what its heading says.

mod arrows;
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
mod shops;
mod unread;

pub use unread::report_unread;

use super::grid::Grid;
use super::headings::{self, Hint, Meaning};
use super::names::{Key, Numbering};
use super::report::{Answers, Choice, Remedy, Report};
use super::{Role, Shape, TableError};
use crate::formats::cells::Row;
use crate::formats::notation::is_blank;
use crate::formats::number;
use crate::model::{did_you_mean, quoted};
use profile::Profile;

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// Its heading, or "Column 3" if it has none. No two are alike.
    pub label: String,
    pub role: Role,
    pub(super) heading: String,
    pub(super) hint: Hint,
    /// Whether the user gave the role.
    pub(super) is_answered: bool,
    profile: Profile,
}

impl Column {
    /// The name of the resource that it would demand, and the capacity that its heading states.
    pub(super) fn resource(&self) -> (&str, Option<&str>) {
        match headings::stated_capacity(&self.heading) {
            Some((name, capacity, _)) => (name, Some(capacity)),
            None if self.heading.is_empty() => (&self.label, None),
            None => (&self.heading, None),
        }
    }

    /// Whether it has cells, and nobody has given it a use.
    fn is_free(&self) -> bool {
        self.role == Role::Ignore && !self.is_answered && self.profile.filled > 0
    }

    fn holds_lengths(&self) -> bool {
        self.profile.filled > 0 && self.profile.mostly(self.profile.lengths)
    }

    fn is_unknown(&self) -> bool {
        self.is_free() && self.hint.meaning == Meaning::Unknown
    }
}

/// A grid whose columns have roles.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub grid: Grid,
    pub columns: Vec<Column>,
    pub shape: Shape,
    /// What links call the rows.
    pub key: Key,
    pub capacity_row: Option<Row>,
    /// The shape that the user asked for.
    wanted: Option<Shape>,
}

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

    pub fn column(&self, role: Role) -> Option<usize> {
        self.having(role).next()
    }

    pub fn having(&self, role: Role) -> impl Iterator<Item = usize> + Clone {
        (0..self.columns.len()).filter(move |column| self.columns[*column].role == role)
    }

    pub fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    pub fn cell<'a>(&self, row: &'a Row, role: Role) -> &'a str {
        self.column(role).map_or("", |column| row.cell(column))
    }

    /// Whether a column is meant for links, even if it is empty.
    pub fn has_link_column(&self) -> bool {
        self.columns.iter().any(|column| column.role.is_link() || column.role == Role::LinkMark)
    }

    fn positions(&self, test: impl Fn(&Column) -> bool) -> Vec<usize> {
        (0..self.columns.len()).filter(|column| test(&self.columns[*column])).collect()
    }

    fn labels(&self, columns: &[usize]) -> Vec<String> {
        columns.iter().map(|column| self.columns[*column].label.clone()).collect()
    }

    fn assign(&mut self, columns: &[usize], role: Role) {
        columns.iter().for_each(|column| self.columns[*column].role = role);
    }

    /// Takes a guessed role away again.
    fn withdraw(&mut self, role: Role) {
        self.assign(
            &self.positions(|column| column.role == role && !column.is_answered),
            Role::Ignore,
        );
    }

    fn allows(&self, shape: Shape) -> bool {
        self.wanted.is_none_or(|wanted| wanted == shape)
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

    /// Choosing one of several columns of times would drop the others, which may be machines.
    fn offer_machines(&self, role: Role, columns: &[usize], report: &mut Report) {
        if role == Role::Duration
            && columns.len() > 1
            && !self.has_link_column()
            && self.wanted.is_none()
        {
            let choice =
                Choice::new(Shape::KEY, "The table is read as", &[Shape::Machines.names()]);
            report.obstruct(
                Some(self.grid.line),
                TableError::MightBeMachines,
                Remedy::Choice(choice),
            );
        }
    }

    fn report_rivals(&self, role: Role, rivals: &[usize], report: &mut Report) {
        self.offer_machines(role, rivals, report);
        let columns = self.labels(rivals);
        let error =
            TableError::RoleTwice { role, first: columns[0].clone(), second: columns[1].clone() };
        report.obstruct(Some(self.grid.line), error, Remedy::Column { role, columns });
    }

    fn report_missing(&self, role: Role, candidates: &[usize], report: &mut Report) {
        self.offer_machines(role, candidates, report);
        let columns = self.labels(candidates);
        let error = TableError::NoColumn { role, candidates: columns.clone() };
        report.obstruct(Some(self.grid.line), error, Remedy::Column { role, columns });
    }

    /// Says what a column is taken for, and offers other roles.
    pub fn remark(&self, column: usize, words: &str, others: &[Role]) -> super::Remark {
        let Column { label, role, .. } = &self.columns[column];
        super::Remark {
            text: format!("The column {} {words}.", quoted(label)),
            remedy: Remedy::Role {
                column: label.clone(),
                roles: [*role].iter().chain(others).copied().collect(),
            },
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
