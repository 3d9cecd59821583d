//! Which columns give the ids of a list under plain headings.

use super::{Column, Sheet};
use crate::formats::table::role::Role;
use crate::formats::table::shape::Shape;
use crate::formats::table::{headings, plain_headings};

impl Column {
    pub(super) fn plain_role(&self) -> Option<Role> {
        if self.is_answered { Some(self.role) } else { plain_headings::role(&self.heading) }
    }
}

impl Sheet {
    /// Its names, then its codes, as far as it has them. None for any other table.
    pub fn plain_id_columns(&self) -> Vec<usize> {
        let is_plain = |column: &Column| {
            let is_needed = column.role == Role::Duration
                || (column.role.is_link() && column.profile.filled > 0);
            !is_needed || column.plain_role() == Some(column.role)
        };
        let is_list = match self.shape {
            Shape::Tasks | Shape::OneMachine => true,
            Shape::Operations => self.has_link_column(),
            Shape::Arrows | Shape::Machines | Shape::Routes => false,
        };
        let has_plain_times = self
            .column(Role::Duration)
            .is_some_and(|column| self.grid.cells(column).all(plain_headings::is_plain_time));
        if !is_list || !has_plain_times || !self.columns.iter().all(is_plain) {
            return Vec::new();
        }
        let headed = |role| self.positions(|column| column.plain_role() == Some(role));
        match (&headed(Role::Name)[..], &headed(Role::Id)[..]) {
            // Of "Activity, Name" the first is a code, and of "Name, Activity" the second.
            (&[first, second], []) if headings::key(&self.columns[first].heading) == "name" => {
                vec![first, second]
            }
            (&[first, second], []) => vec![second, first],
            (names @ ([] | [_]), codes @ ([] | [_])) => [names, codes].concat(),
            _ => Vec::new(),
        }
    }
}
