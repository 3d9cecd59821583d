//! Finds the columns that hold links, whatever they are called, and what those call the rows.

use super::evidence::{Evidence, Verdict};
use super::{Column, Sheet};
use crate::formats::cells::Row;
use crate::formats::notation::{Tasks, is_blank, items, links};
use crate::formats::number;
use crate::formats::table::draft::is_yes;
use crate::formats::table::headings::Meaning;
use crate::formats::table::names::{Key, Names, Numbering};
use crate::formats::table::report::{Choice, Remedy, Report};
use crate::formats::table::{Role, TableError};
use crate::model::quoted;
use std::collections::HashMap;

const MOST_KEY_COLUMNS: usize = 5;
const LINK_ROLES: [Role; 3] = [Role::Predecessors, Role::Successors, Role::Ignore];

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
        columns.truncate(MOST_KEY_COLUMNS);
        let numberings = if has_numbers { Vec::new() } else { self.numberings(links) };
        columns.into_iter().map(Key::Column).chain(numberings.into_iter().map(Key::Rows)).collect()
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

    pub(super) fn find_links(&mut self, report: &mut Report) {
        self.settle_parent(report);
        self.find_marks();
        let headed = self.positions(|column| column.role.is_link() && column.profile.filled > 0);
        let open = self.open_columns(!headed.is_empty());
        let found = if headed.is_empty() {
            self.key_by_content(&open)
        } else {
            Some((self.best_key(&headed), headed.clone()))
        };
        self.key = found.as_ref().map_or_else(|| self.best_key(&[]), |(key, _)| *key);
        found.into_iter().for_each(|(_, columns)| self.settle_key(&columns, report));
        let is_numbered = matches!(self.key, Key::Rows(_));
        let is_key = |column: &usize| self.key == Key::Column(*column);
        let open: Vec<usize> = open.into_iter().filter(|column| !is_key(column)).collect();
        let (mut verdicts, mut counts) = (Vec::new(), Vec::new());
        let names = self.names(self.key);
        for column in open {
            let evidence = Evidence::gather(&self.grid, column, &names);
            let Column { hint, profile, .. } = &self.columns[column];
            let is_flag = profile.is_full() && profile.distinct <= 2 && self.grid.rows.len() > 3;
            let is_amount = evidence.telling == 0
                && profile.is_numeric()
                && (hint.meaning != Meaning::Unknown || is_flag);
            if self.counts_links(column, &names) {
                counts.push(column);
                continue;
            }
            let verdict = match evidence.verdict(is_numbered, self.grid.rows.len()) {
                _ if is_amount || evidence.is_slight() => Verdict::Other,
                Verdict::Other
                    if !self.has_link_column() && self.mentions_tasks(column, &names) =>
                {
                    Verdict::Doubt("Its text mentions other tasks.".into())
                }
                verdict => verdict,
            };
            verdicts.push((column, verdict, evidence.telling > 0));
        }
        let idle: Vec<usize> = headed
            .into_iter()
            .filter(|column| self.only_sounds_like_links(*column, &names))
            .collect();
        for column in idle.into_iter().chain(counts) {
            (self.columns[column].role, self.columns[column].hint.meaning) =
                (Role::Ignore, Meaning::Other);
        }
        self.take(verdicts, report);
        if let Key::Column(column) = self.key
            && self.has_link_column()
            && !self.has(Role::Id)
            && self.columns[column].is_free()
        {
            self.columns[column].role = Role::Id;
        }
    }

    /// The columns that their cells could still show to be links.
    fn open_columns(&self, has_links: bool) -> Vec<usize> {
        self.positions(|column| {
            let is_open = match column.role {
                Role::Ignore => column.hint.meaning != Meaning::Unrelated,
                Role::Note | Role::Group => !has_links,
                _ => false,
            };
            let is_needless = self.has(Role::From) || self.has(Role::Arrow);
            is_open
                && !column.is_answered
                && column.profile.filled > 0
                && column.profile.dates == 0
                && !(is_needless && column.profile.is_numeric())
        })
    }

    /// The key under which some column reads best as links, and that column.
    fn key_by_content(&self, open: &[usize]) -> Option<(Key, Vec<usize>)> {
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
    fn settle_key(&mut self, columns: &[usize], report: &mut Report) {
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

    fn take(&mut self, verdicts: Vec<(usize, Verdict, bool)>, report: &mut Report) {
        for (column, verdict, is_telling) in verdicts {
            let has_links = self
                .columns
                .iter()
                .any(|column| column.role.is_link() && column.profile.filled > 0);
            let verdict = match verdict {
                _ if self.continues_list(column) && !matches!(verdict, Verdict::Other) => {
                    self.columns[column].role = self.columns[column - 1].role;
                    continue;
                }
                Verdict::Links(_) if has_links && !is_telling => {
                    Verdict::Doubt("Its numbers could stand for other tasks.".into())
                }
                verdict => verdict,
            };
            match verdict {
                Verdict::Links(role) => {
                    self.columns[column].role = role;
                    report.state(self.remark(
                        column,
                        &format!("holds {}, since it names other tasks", role.name()),
                        &LINK_ROLES.into_iter().filter(|other| *other != role).collect::<Vec<_>>(),
                    ));
                }
                Verdict::Doubt(reason) => self.ask_about(column, reason, report),
                Verdict::Other => {}
            }
        }
    }

    pub fn ask_about(&self, column: usize, reason: String, report: &mut Report) {
        let label = self.columns[column].label.clone();
        let remedy = Remedy::Role { column: label.clone(), roles: LINK_ROLES.into() };
        report.obstruct(None, TableError::MightBeLinks { label, reason }, remedy);
    }

    /// Without headings, each link after the first may have a column of its own.
    fn continues_list(&self, column: usize) -> bool {
        let before = column.checked_sub(1).filter(|before| self.columns[*before].role.is_link());
        self.columns[column].heading.is_empty()
            && before.is_some_and(|before| {
                self.grid.rows.iter().all(|row| {
                    is_blank(row.cell(column))
                        || (!is_blank(row.cell(before)) && row.cell(before) != row.cell(column))
                })
            })
    }

    /// Whether a column says how many links follow it.
    fn counts_links(&self, column: usize, names: &Names<'_>) -> bool {
        let following = |row: &Row| {
            let cells = row.cells.iter().skip(column + 1);
            cells.map(|cell| links(cell, names, false).found.len()).sum::<usize>()
        };
        self.columns[column].profile.is_full()
            && self.columns[column].profile.distinct > 1
            && self.columns[column].role != Role::Note
            && self
                .grid
                .rows
                .iter()
                .take(300)
                .all(|row| row.cell(column).parse() == Ok(following(row)))
    }

    /// A heading such as "Depends on the weather" over cells of yes and no, or a count of predecessors.
    fn only_sounds_like_links(&self, column: usize, names: &Names<'_>) -> bool {
        let own = &self.columns[column];
        let mut filled = self.grid.cells(column).filter(|cell| !is_blank(cell));
        let is_flag = filled.all(|cell| {
            cell.len() > 1
                && !number::is_number(cell)
                && names.named(cell).is_none()
                && is_yes(cell).is_some()
        });
        !own.is_answered && !own.hint.is_exact && (is_flag || self.counts_links(column, names))
    }

    fn mentions_tasks(&self, column: usize, names: &Names<'_>) -> bool {
        let mentions = |(row, cell): &(usize, &str)| {
            let words =
                cell.split([' ', ',', ';', '(', ')']).map(|word| word.trim_end_matches('.'));
            // "A" begins many a sentence.
            let mut words = words
                .enumerate()
                .filter(|(at, word)| !number::is_number(word) && (*at > 0 || word.len() > 1));
            words.any(|(_, word)| {
                names
                    .named_exactly(word)
                    .is_some_and(|found| found.task != *row && !found.is_shared)
            })
        };
        !self.columns[column].profile.is_full()
            && self.columns[column].hint.meaning != Meaning::Result
            && 2 * self.grid.cells(column).enumerate().filter(mentions).count()
                > self.columns[column].profile.filled
    }

    /// A "parent" is a summary in a tracker's export, and a predecessor in much homework.
    fn settle_parent(&mut self, report: &mut Report) {
        let parents = self.positions(|column| column.role == Role::Parent && !column.is_answered);
        let scored = parents.iter().map(|column| {
            (*column, Evidence::gather(&self.grid, *column, &self.names(self.best_key(&[*column]))))
        });
        let best = scored.rev().max_by_key(|(_, evidence)| evidence.sound);
        // A tracker names the parent by its id, its key and its title.
        for column in parents {
            (self.columns[column].role, self.columns[column].hint.meaning) =
                (Role::Ignore, Meaning::Unrelated);
        }
        let Some((column, evidence)) = best else { return };
        let is_timeless = |(_, parent): &(usize, usize)| {
            is_blank(self.cell(&self.grid.rows[*parent], Role::Duration))
        };
        self.columns[column].role = match () {
            () if evidence.sound == 0 && self.columns[column].profile.is_numeric() => Role::Ignore,
            () if evidence.sound == 0 => Role::Group,
            () if evidence.pairs.len() > evidence.sound => Role::Predecessors,
            () if self.has_link_column() || evidence.pairs.iter().all(is_timeless) => Role::Parent,
            () => {
                let label = self.columns[column].label.clone();
                let remedy = Remedy::Role {
                    column: label.clone(),
                    roles: vec![Role::Parent, Role::Predecessors],
                };
                report.obstruct(None, TableError::ParentOrLink(label), remedy);
                Role::Parent
            }
        };
    }

    /// A matrix with a column for each task.
    fn find_marks(&mut self) {
        let Some(key) =
            self.column(Role::Id).or(self.column(Role::Name)).filter(|_| !self.has_link_column())
        else {
            return;
        };
        let names = self.names(Key::Column(key));
        let is_mark = |cell: &str| is_blank(cell) || is_yes(cell).is_some();
        let marks: Vec<usize> = (0..self.columns.len())
            .filter(|column| *column != key && !self.columns[*column].is_answered)
            .filter(|column| {
                names.named(&self.columns[*column].heading).is_some()
                    && self.grid.cells(*column).all(is_mark)
            })
            .collect();
        if marks.len() >= 2 && 2 * marks.len() > self.grid.rows.len() {
            self.assign(&marks, Role::LinkMark);
        }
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
