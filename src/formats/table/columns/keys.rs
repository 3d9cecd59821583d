//! Which columns say who a row is: its id, its name, and its job.

use super::evidence::Evidence;
use super::{Column, Sheet};
use crate::formats::table::headings::{self, Meaning};
use crate::formats::table::names::{Key, Names};
use crate::formats::table::{Role, Shape};

impl Sheet {
    pub(super) fn choose_keys(&mut self) {
        self.settle_job();
        self.settle_ids();
        self.settle_names();
        // Without a heading that says so, the first column that tells rows apart names them.
        if !self.has(Role::Id) && !self.has(Role::Job) {
            let counter = self.positions(|column| {
                column.is_unknown() && column.profile.rises && column.profile.is_full()
            });
            self.assign(
                if counter.first() == Some(&0) && self.grid.rows.len() > 1 { &[0] } else { &[] },
                Role::Id,
            );
        }
        if !self.has(Role::Name) && !self.has(Role::Job) {
            self.find_name();
        }
        self.find_code();
    }

    /// A job with one row is a task; a job with several is a chain of operations.
    fn settle_job(&mut self) {
        let Some(job) = self.column(Role::Job) else { return };
        let is_repeated =
            !self.columns[job].profile.is_unique() || !self.columns[job].profile.is_nearly_full();
        let rivals =
            self.positions(|column| matches!(column.role, Role::Name | Role::Id | Role::Step));
        let has_machines =
            self.columns.iter().any(|column| column.hint.meaning == Meaning::Machine);
        // Tasks with names and links of their own are a project, whatever product each is for.
        let is_project = !self.has(Role::Step)
            && self.columns.iter().any(|column| {
                column.role.is_link() && 2 * column.profile.filled >= self.grid.rows.len()
            })
            && rivals.iter().any(|rival| self.columns[*rival].profile.is_unique());
        let lists_links =
            self.has_link_column() && (rivals.is_empty() || is_project) && !has_machines;
        let is_shop = self.wanted.map_or(is_repeated && !lists_links, |wanted| {
            wanted == Shape::Operations
                || (wanted.is_shop() && is_repeated && wanted != Shape::OneMachine)
        });
        if self.columns[job].is_answered || is_shop {
            let steps = self.positions(|column| {
                matches!(column.role, Role::Name | Role::Id)
                    && !column.is_answered
                    && !column.profile.is_unique()
            });
            let steps: Vec<usize> =
                steps.into_iter().filter(|step| !self.repeats_with(*step, job)).collect();
            if !self.has(Role::Step) {
                self.assign(&steps[..steps.len().min(1)], Role::Step);
            }
            return;
        }
        for column in self.having(Role::Job).collect::<Vec<_>>() {
            let is_code = headings::hint(
                headings::key(&self.columns[column].heading).trim_start_matches("job"),
            )
            .is(Role::Id);
            self.columns[column].role = match is_repeated && !rivals.is_empty() {
                true => Role::Ignore,
                false if is_code => Role::Id,
                false => Role::Name,
            };
        }
    }

    /// Whether a column only says again which job a row belongs to.
    fn repeats_with(&self, column: usize, job: usize) -> bool {
        let rows = self.grid.rows.windows(2);
        rows.into_iter().all(|pair| {
            (pair[0].cell(job) == pair[1].cell(job))
                == (pair[0].cell(column) == pair[1].cell(column))
        }) && self.columns[column].profile.is_full()
    }

    fn settle_ids(&mut self) {
        let ids = self.positions(|column| column.role == Role::Id);
        let rank = |column: &usize| {
            let Column { is_answered, profile, hint, .. } = &self.columns[*column];
            (*is_answered, profile.is_nearly_full(), profile.is_unique(), hint.is_exact)
        };
        let kept = ids.iter().copied().rev().max_by_key(rank);
        // A "Project id" is the same in all rows.
        let tells_apart = |column: &Column| {
            column.is_answered
                || (column.profile.filled > 0
                    && (column.hint.is_exact
                        || 2 * column.profile.distinct > column.profile.filled))
        };
        for id in ids {
            if !self.columns[id].is_answered
                && (Some(id) != kept || !tells_apart(&self.columns[id]))
            {
                self.columns[id].role = Role::Ignore;
            }
        }
    }

    /// Of "Activity, Name" the first is a code; of "Id, Description" the second stays a note.
    fn settle_names(&mut self) {
        if self.columns.iter().any(|column| column.role == Role::Note && column.profile.is_full()) {
            let is_empty = |column: &Column| {
                column.role == Role::Name && !column.is_answered && column.profile.filled == 0
            };
            self.assign(&self.positions(is_empty), Role::Ignore);
        }
        let mut names = self.positions(|column| column.role == Role::Name && !column.is_answered);
        let others = self.positions(|column| matches!(column.role, Role::Name | Role::Id));
        let links: Vec<usize> =
            names.iter().copied().filter(|name| self.names_other_rows(*name, &others)).collect();
        self.assign(&links, Role::Ignore);
        names.retain(|name| !links.contains(name));
        let most = names.iter().map(|name| self.columns[*name].profile.distinct).max().unwrap_or(0);
        let is_vague = |column: &Column| {
            let profile = &column.profile;
            2 * profile.distinct < most
                || (!column.hint.is_exact
                    && (2 * profile.distinct <= profile.filled || !profile.is_nearly_full()))
        };
        let vague: Vec<usize> =
            names.iter().copied().filter(|name| is_vague(&self.columns[*name])).collect();
        if vague.len() < names.len() || self.has(Role::Id) {
            self.assign(&vague, Role::Ignore);
            names.retain(|name| !vague.contains(name));
        }
        if names.len() > 1 && !self.has(Role::Id) {
            let codes = names
                .iter()
                .copied()
                .filter(|name| headings::key(&self.columns[*name].heading) != "name");
            let rank = |name: &usize| {
                (!self.columns[*name].profile.is_unique(), self.columns[*name].profile.size)
            };
            if let Some(code) = codes.min_by_key(rank) {
                self.columns[code].role = Role::Id;
                names.retain(|name| *name != code);
            }
        }
        let rank = |name: &usize| {
            (self.columns[*name].hint.is_exact, self.columns[*name].profile.distinct)
        };
        let kept = names.iter().copied().rev().max_by_key(rank);
        names.retain(|name| Some(*name) != kept);
        self.assign(&names, Role::Ignore);
    }

    fn find_name(&mut self) {
        let has_id = self.has(Role::Id);
        let id_is_guessed = self
            .column(Role::Id)
            .is_some_and(|id| self.columns[id].hint.meaning == Meaning::Unknown);
        let could_name = |column: &Column| {
            let profile = &column.profile;
            let is_open = match column.role {
                _ if column.is_answered => false,
                Role::Note => !has_id || id_is_guessed,
                Role::Group | Role::Outline | Role::Step => !has_id && profile.is_unique(),
                // Beside an id, words under an unknown heading could be anything.
                Role::Ignore => {
                    (!has_id || id_is_guessed)
                        && !matches!(column.hint.meaning, Meaning::Result | Meaning::Owner)
                }
                _ => false,
            };
            let is_words =
                !profile.mostly(profile.lengths + profile.dates) || column.role != Role::Ignore;
            is_open
                && is_words
                && profile.is_nearly_full()
                && 2 * profile.distinct > profile.filled
                && (profile.is_full() || !has_id)
        };
        let mut found = self.positions(could_name);
        let keys: Vec<usize> = self.having(Role::Id).chain(found.iter().copied()).take(3).collect();
        found.retain(|column| !self.names_other_rows(*column, &keys));
        self.assign(&found[..found.len().min(1)], Role::Name);
        // In "A, Dig the trench, 3" the second is the name.
        if let [first, second, ..] = found[..]
            && self.grid.headings.is_empty()
            && !has_id
            && second == first + 1
            && self.columns[second].profile.is_full()
            && self.columns[second].profile.size > 2 * self.columns[first].profile.size
        {
            (self.columns[first].role, self.columns[second].role) = (Role::Id, Role::Name);
        }
    }

    /// Whether what looks like a column of names holds links to one of `keys`.
    fn names_other_rows(&self, column: usize, keys: &[usize]) -> bool {
        keys.iter().filter(|key| **key != column).take(3).any(|key| {
            let evidence = Evidence::gather(
                &self.grid,
                column,
                &Names::new(&self.grid, Key::Column(*key), &[]),
            );
            evidence.telling > 0
                && 4 * evidence.sound > 3 * evidence.naming
                && self.columns[*key].profile.distinct >= self.columns[column].profile.distinct
                && !self.columns[column].hint.is_exact
        })
    }

    /// A first column of distinct values can stand in where names repeat, or are missing.
    fn find_code(&mut self) {
        let is_named =
            self.column(Role::Name).is_some_and(|name| self.columns[name].profile.is_unique());
        let is_code = |column: &Column| {
            column.is_unknown() && column.profile.is_unique() && column.profile.is_full()
        };
        let has_key = self.has(Role::Id) || self.has(Role::Job) || is_named;
        if !has_key && self.columns.first().is_some_and(is_code) && self.columns.len() > 2 {
            self.columns[0].role = Role::Id;
        }
    }
}
