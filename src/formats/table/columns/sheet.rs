//! The columns of one table together, and what every step of giving them roles needs.

use super::column::Column;
use crate::formats::cells::Row;
use crate::formats::table::grid::Grid;
use crate::formats::table::names::Key;
use crate::formats::table::remedy::{Choice, Remedy};
use crate::formats::table::report::{Remark, Report};
use crate::formats::table::{Role, Shape, TableError};
use crate::model::quoted;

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
    pub(super) wanted: Option<Shape>,
}

impl Sheet {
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

    pub(super) fn positions(&self, test: impl Fn(&Column) -> bool) -> Vec<usize> {
        (0..self.columns.len()).filter(|column| test(&self.columns[*column])).collect()
    }

    pub(super) fn labels(&self, columns: &[usize]) -> Vec<String> {
        columns.iter().map(|column| self.columns[*column].label.clone()).collect()
    }

    pub(super) fn assign(&mut self, columns: &[usize], role: Role) {
        columns.iter().for_each(|column| self.columns[*column].role = role);
    }

    /// Takes a guessed role away again.
    pub(super) fn withdraw(&mut self, role: Role) {
        self.assign(
            &self.positions(|column| column.role == role && !column.is_answered),
            Role::Ignore,
        );
    }

    pub(super) fn allows(&self, shape: Shape) -> bool {
        self.wanted.is_none_or(|wanted| wanted == shape)
    }

    /// Choosing one of several columns of times would drop the others, which may be machines.
    pub(super) fn offer_machines(&self, role: Role, columns: &[usize], report: &mut Report) {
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

    pub(super) fn report_rivals(&self, role: Role, rivals: &[usize], report: &mut Report) {
        self.offer_machines(role, rivals, report);
        let columns = self.labels(rivals);
        let error =
            TableError::RoleTwice { role, first: columns[0].clone(), second: columns[1].clone() };
        report.obstruct(Some(self.grid.line), error, Remedy::Column { role, columns });
    }

    pub(super) fn report_missing(&self, role: Role, candidates: &[usize], report: &mut Report) {
        self.offer_machines(role, candidates, report);
        let columns = self.labels(candidates);
        let error = TableError::NoColumn { role, candidates: columns.clone() };
        report.obstruct(Some(self.grid.line), error, Remedy::Column { role, columns });
    }

    /// Says what a column is taken for, and offers other roles.
    pub fn remark(&self, column: usize, words: &str, others: &[Role]) -> Remark {
        let Column { label, role, .. } = &self.columns[column];
        Remark {
            text: format!("The column {} {words}.", quoted(label)),
            remedy: Remedy::Role {
                column: label.clone(),
                roles: [*role].iter().chain(others).copied().collect(),
            },
        }
    }
}
