//! Recognises activities on arrows: two columns of events, or one of pairs such as `1-2`.

use super::{Column, Sheet};
use crate::formats::notation::is_blank;
use crate::formats::number;
use crate::formats::table::events::{events, is_network};
use crate::formats::table::headings::Meaning;
use crate::formats::table::{Role, Shape};

/// Events stand near the left of a table, and each pair of columns takes a pass over it.
const MOST_CANDIDATES: usize = 8;
/// Fewer rows form a network by chance.
const FEWEST_AROUND_TIMES: usize = 5;

impl Sheet {
    pub(super) fn find_arrows(&mut self) {
        let is_answered =
            |role| self.column(role).is_some_and(|column| self.columns[column].is_answered);
        if is_answered(Role::From) || is_answered(Role::To) || is_answered(Role::Arrow) {
            return;
        }
        let is_wanted = self.wanted == Some(Shape::Arrows);
        let is_open = is_wanted || (self.wanted.is_none() && !self.has(Role::Job));
        let has_links =
            self.columns.iter().any(|column| column.role.is_link() && column.profile.filled > 0);
        let headed = self.column(Role::From).zip(self.column(Role::To));
        self.withdraw(Role::From);
        self.withdraw(Role::To);
        let found = if !is_open {
            None
        } else if has_links && !is_wanted {
            self.events_headed_as_links()
        } else {
            headed
                .filter(|(from, to)| {
                    !self.spans_duration(*from, *to) || self.joins(*from, *to, true)
                })
                .or_else(|| self.events_by_content(is_wanted))
        };
        if let Some((from, to)) = found {
            (self.columns[from].role, self.columns[to].role) = (Role::From, Role::To);
        } else if is_open && (is_wanted || !has_links) {
            let could_hold = |column: &Column| {
                !column.is_answered
                    && (matches!(column.role, Role::Name | Role::Id) || column.is_unknown())
            };
            let is_pairs = |column: &usize| {
                is_network(
                    self.grid.cells(*column).filter(|cell| !cell.is_empty()).map(events),
                    false,
                )
            };
            let pairs = self.positions(could_hold).into_iter().find(is_pairs);
            self.assign(pairs.as_slice(), Role::Arrow);
        }
    }

    fn joins(&self, from: usize, to: usize, strictly: bool) -> bool {
        let arrows = self
            .grid
            .cells(from)
            .zip(self.grid.cells(to))
            .filter(|(from, to)| !from.is_empty() || !to.is_empty());
        is_network(
            arrows.map(|(from, to)| (!is_blank(from) && !is_blank(to)).then_some((from, to))),
            strictly,
        )
    }

    /// "Preceding event" and "Succeeding event" are filled in every row, which links cannot be.
    fn events_headed_as_links(&self) -> Option<(usize, usize)> {
        let (from, to) = self.column(Role::Predecessors).zip(self.column(Role::Successors))?;
        let is_plain = |column: usize| {
            !self.columns[column].is_answered && self.columns[column].profile.is_full()
        };
        let is_named = self.has(Role::Name) || self.has(Role::Id);
        let is_numbered =
            |column: usize| self.columns[column].profile.wholes == self.grid.rows.len();
        let names_are_numbers = self.columns.iter().any(|column| {
            matches!(column.role, Role::Name | Role::Id) && column.profile.is_numeric()
        });
        let cannot_be_tasks = !is_named
            || (is_numbered(from)
                && is_numbered(to)
                && !names_are_numbers
                && !self.grid.cells(to).any(|cell| cell == "0"));
        (is_plain(from) && is_plain(to) && cannot_be_tasks && self.joins(from, to, false))
            .then_some((from, to))
    }

    fn events_by_content(&self, is_wanted: bool) -> Option<(usize, usize)> {
        let could_hold = |column: &Column| {
            let is_guessed_key =
                matches!(column.role, Role::Name | Role::Id) && !column.hint.is_exact;
            let is_moment = matches!(
                column.hint.meaning,
                Meaning::Role(Role::Start | Role::Finish | Role::From | Role::To)
            ) && column.profile.dates == 0;
            !column.is_answered && (column.is_unknown() || is_guessed_key || is_moment)
        };
        let mut open = self.positions(could_hold);
        open.retain(|column| !self.grid.cells(*column).any(|cell| cell.contains(':')));
        open.truncate(MOST_CANDIDATES);
        let pairs =
            open.windows(2).map(|pair| (pair[0], pair[1])).filter(|(from, to)| from + 1 == *to);
        let has_time = |(from, to): &(usize, usize)| {
            let others = self.positions(|column| {
                column.profile.filled > 0 && column.profile.mostly(column.profile.lengths)
            });
            others.iter().any(|column| {
                column != from && column != to && self.columns[*column].role != Role::Id
            })
        };
        // Distinct values in the first column name tasks, if the rest then has room for links.
        let has_room = self.columns.iter().any(|column| {
            !column.profile.is_full() || column.profile.numbers < column.profile.filled
        });
        let is_task_list = |from: usize| has_room && self.columns[from].profile.is_unique();
        let fits = |pair: &(usize, usize)| {
            has_time(pair)
                && !is_task_list(pair.0)
                && !self.spans_duration(pair.0, pair.1)
                && self.joins(pair.0, pair.1, true)
                && self.rises(pair.0, pair.1)
        };
        let loosely = |pair: &(usize, usize)| self.joins(pair.0, pair.1, false);
        // In "from, time, to" the time stands on its arrow.
        let around =
            open.windows(3).map(|three| (three[0], three[2])).filter(|(from, to)| from + 2 == *to);
        let mut around = around.filter(|_| self.grid.rows.len() >= FEWEST_AROUND_TIMES);
        (pairs.clone().find(fits))
            .or_else(|| around.find(fits))
            .or_else(|| pairs.clone().find(|pair| is_wanted && loosely(pair)))
            .or_else(|| pairs.clone().find(|_| is_wanted))
    }

    /// Events are numbered along the arrows. Small numbers that are not can form a network by chance.
    fn rises(&self, from: usize, to: usize) -> bool {
        let falls = |(from, to): &(&str, &str)| {
            from.parse::<u32>().ok().zip(to.parse().ok()).is_some_and(|(from, to)| from > to)
        };
        6 * self.grid.cells(from).zip(self.grid.cells(to)).filter(falls).count()
            < self.grid.rows.len()
            && !number::is_number(&self.columns[from].heading)
    }

    /// Whether two columns are the start and the finish of the row's duration.
    fn spans_duration(&self, start: usize, finish: usize) -> bool {
        let Some(duration) = self.column(Role::Duration) else { return false };
        let differences = self.grid.rows.iter().filter_map(|row| {
            let [start, finish, duration] = [start, finish, duration]
                .map(|column| number::real(row.cell(column), Some(false)).ok());
            Some(duration? - (finish? - start?))
        });
        [0.0, 1.0].iter().any(|offset| {
            4 * differences.clone().filter(|difference| (difference - offset).abs() < 1e-6).count()
                > 3 * self.grid.rows.len()
        })
    }
}
