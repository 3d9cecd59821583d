//! What links call the rows: a column of ids or names, or row numbers counted in some way.

use super::evidence::{Evidence, Verdict};
use super::{Column, Sheet};
use crate::formats::notation::{is_blank, items};
use crate::formats::table::Role;
use crate::formats::table::headings::Meaning;
use crate::formats::table::names::{Key, Names, Numbering};
use crate::formats::table::remedy::Choice;
use crate::formats::table::report::Report;
use crate::model::quoted;
use std::collections::HashMap;

const MOST_KEY_COLUMNS: usize = 5;

impl Sheet {
    pub fn names(&self, key: Key) -> Names<'_> {
        let others = [Role::Id, Role::Name, Role::Arrow].map(|role| self.column(role));
        Names::new(&self.grid, key, &others.into_iter().flatten().collect::<Vec<_>>())
    }

    /// The key under which fewest of these columns' cells fail to name other rows.
    pub fn best_key(&self, columns: &[usize]) -> Key {
        let flaws = |key: &Key| {
            let names = self.names(*key);
            columns
                .iter()
                .map(|column| Evidence::gather(&self.grid, *column, &names).flaws())
                .sum::<usize>()
        };
        self.keys(columns).into_iter().min_by_key(flaws).unwrap_or(self.key)
    }

    /// What links might call the rows, likeliest first.
    fn keys(&self, links: &[usize]) -> Vec<Key> {
        let own = [Role::Id, Role::Name, Role::Arrow].map(|role| self.column(role));
        let mut columns: Vec<usize> = own.into_iter().flatten().collect();
        let has_numbers = columns.iter().any(|column| {
            let profile = &self.columns[*column].profile;
            profile.wholes > 0 && 5 * profile.wholes >= 4 * profile.filled
        });
        let could_be_key = |column: &Column| {
            let profile = &column.profile;
            let is_code = matches!(
                column.hint.meaning,
                Meaning::Role(Role::Id | Role::Outline | Role::Step | Role::Name)
            );
            let is_open = matches!(
                column.role,
                Role::Ignore | Role::Outline | Role::Step | Role::Note | Role::Group
            );
            // A task that was split has its outline number twice.
            is_open
                && (profile.is_unique() || column.role == Role::Outline)
                && profile.is_nearly_full()
                && profile.dates == 0
                && (is_code || profile.rises || profile.numbers == 0)
        };
        columns.extend(
            self.positions(could_be_key).into_iter().filter(|column| !links.contains(column)),
        );
        if let Some(named) = links.first().and_then(|links| self.key_in_heading(*links)) {
            columns.retain(|column| *column != named);
            columns.insert(0, named);
        }
        columns.truncate(MOST_KEY_COLUMNS);
        let numberings = if has_numbers { Vec::new() } else { self.numberings(links) };
        columns.into_iter().map(Key::Column).chain(numberings.into_iter().map(Key::Rows)).collect()
    }

    /// The column "Unique ID" for the links under "Unique ID Predecessors".
    pub(super) fn key_in_heading(&self, links: usize) -> Option<usize> {
        let is_named = |key: &Column| {
            let rest = self.columns[links].heading.strip_prefix(&key.heading);
            (key.hint.is(Role::Id) || key.hint.is(Role::Outline))
                && rest.is_some_and(|rest| rest.starts_with([' ', '_']))
        };
        self.positions(is_named).first().copied()
    }

    /// Those that differ from each other, likeliest first.
    fn numberings(&self, links: &[usize]) -> Vec<Numbering> {
        let (mut all, plain) = (Numbering::ALL.to_vec(), Numbering::FromOne.numbers(&self.grid));
        all.retain(|numbering| {
            let numbers = numbering.numbers(&self.grid);
            *numbering == Numbering::FromOne
                || (numbers != plain && numbers.is_sorted_by(|one, next| one < next))
        });
        // Where an empty cell says "none", a 0 says something else.
        let cells = || links.iter().flat_map(|column| self.grid.cells(*column).take(300));
        let has_zero = cells().any(|cell| items(cell, &[',', ';', ' ']).contains(&"0"));
        let begins_empty = cells().next().is_some_and(|cell| is_blank(cell) || cell == "-1");
        if has_zero && begins_empty && cells().filter(|cell| !is_blank(cell)).count() > 1 {
            all.retain(|numbering| *numbering != Numbering::FromZero);
            all.insert(0, Numbering::FromZero);
        }
        all
    }

    /// The key under which some column reads best as links, and that column.
    pub(super) fn key_by_content(&self, open: &[usize]) -> Option<(Key, Vec<usize>)> {
        let could_be = |column: &&usize| {
            let Column { hint, profile, .. } = &self.columns[**column];
            hint.meaning == Meaning::Unknown || profile.numbers < profile.filled
        };
        let mut best: Option<((u8, bool), Key, usize)> = None;
        let mut all_names = HashMap::new();
        for column in open.iter().filter(could_be) {
            for key in self.keys(&[*column]) {
                let names = all_names.entry(key).or_insert_with(|| self.names(key));
                let evidence = Evidence::gather(&self.grid, *column, names);
                let score =
                    match evidence.verdict(matches!(key, Key::Rows(_)), self.grid.rows.len()) {
                        Verdict::Links(_) => (2, evidence.telling > 0),
                        Verdict::Doubt(_) => (1, evidence.telling > 0),
                        Verdict::Other => continue,
                    };
                if best.is_none_or(|(most, ..)| score > most) {
                    best = Some((score, key, *column));
                }
            }
        }
        best.map(|(_, key, column)| (key, vec![column]))
    }

    /// Counting rows is a guess, so the user is told and may count otherwise.
    pub(super) fn settle_key(&mut self, columns: &[usize], report: &mut Report) {
        let Key::Rows(found) = self.key else { return };
        if !columns
            .iter()
            .flat_map(|column| self.grid.cells(*column))
            .any(|cell| cell.contains(char::is_numeric))
        {
            return;
        }
        let numberings = self.numberings(columns);
        let words = |numbering: &Numbering| match numbering {
            Numbering::WithBlanks => ("blanks", "from 1, blank rows included"),
            Numbering::FromOne => ("1", "from 1"),
            Numbering::FromZero => ("0", "from 0"),
            Numbering::WithEmptyLines => ("empty-lines", "from 1, empty lines included"),
            Numbering::Lines => ("lines", "from the top of the file"),
        };
        let options: Vec<_> = numberings.iter().map(words).collect();
        let default = numberings.iter().position(|numbering| *numbering == found).unwrap_or(0);
        let choice = Choice::new("numbers", "Numbers in links count the tasks", &options);
        self.key = Key::Rows(numberings[report.assume(choice, default)]);
    }

    /// The column that tells namesakes apart.
    pub fn code_column(&self) -> Option<usize> {
        let key = if let Key::Column(key) = self.key { Some(key) } else { None };
        let others = key.into_iter().chain(self.column(Role::Outline));
        let is_code = |column: &usize| {
            !matches!(self.columns[*column].role, Role::Name | Role::Arrow)
                && self.columns[*column].profile.is_unique()
        };
        self.column(Role::Id).or(others.into_iter().find(is_code))
    }

    /// Says so if links use another column than the ids or names.
    pub fn key_remark(&self) -> Option<String> {
        let Key::Column(column) = self.key else { return None };
        let column = &self.columns[column];
        (!matches!(column.role, Role::Id | Role::Name | Role::Arrow))
            .then(|| format!("Links name tasks by the column {}.", quoted(&column.label)))
    }
}
