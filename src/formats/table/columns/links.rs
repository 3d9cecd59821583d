//! Finds the columns that hold links, whatever they are called.

use super::evidence::{Evidence, Verdict};
use super::{Column, Sheet};
use crate::formats::cells::Row;
use crate::formats::notation::{Hyphen, Tasks, is_blank, is_yes, links};
use crate::formats::number;
use crate::formats::table::headings::Meaning;
use crate::formats::table::names::{Key, Names};
use crate::formats::table::remedy::Remedy;
use crate::formats::table::report::Report;
use crate::formats::table::{Role, TableError};

const LINK_ROLES: [Role; 3] = [Role::Predecessors, Role::Successors, Role::Ignore];

impl Sheet {
    pub(super) fn find_links(&mut self, report: &mut Report) {
        self.settle_parent(report);
        self.find_marks();
        self.drop_rewordings();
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
        for column in
            headed.iter().copied().filter(|column| self.runs_against_heading(*column, &names))
        {
            self.ask_about(
                column,
                "Its heading and the order of the rows point opposite ways.".into(),
                report,
            );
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

    /// Microsoft Project can list the same links by id, by unique id and by outline number.
    fn drop_rewordings(&mut self) {
        for role in [Role::Predecessors, Role::Successors] {
            let own = self.positions(|column| {
                column.role == role && !column.is_answered && column.profile.filled > 0
            });
            let (reworded, plain): (Vec<usize>, Vec<usize>) = own.iter().partition(|column| {
                self.key_in_heading(**column).is_some_and(|key| {
                    self.columns[key].role != Role::Id && self.columns[key].role != Role::Name
                })
            });
            for column in reworded.into_iter().skip(usize::from(plain.is_empty())) {
                (self.columns[column].role, self.columns[column].hint.meaning) =
                    (Role::Ignore, Meaning::Unrelated);
            }
        }
    }

    /// A phrase around a word that we know may turn it round, as in "Comes as predecessor before".
    fn runs_against_heading(&self, column: usize, names: &Names<'_>) -> bool {
        let own = &self.columns[column];
        let is_opposite =
            |(row, other): &(usize, usize)| (other > row) == (own.role == Role::Predecessors);
        !own.is_answered && !own.hint.is_exact && own.heading.split_whitespace().count() > 2 && {
            let pairs = Evidence::gather(&self.grid, column, names).pairs;
            !pairs.is_empty() && pairs.iter().all(is_opposite)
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
            let is_list = |next: &(usize, &String)| {
                self.columns
                    .get(next.0)
                    .is_some_and(|next| next.role.is_link() || next.heading.is_empty())
            };
            let cells = row.cells.iter().enumerate().skip(column + 1).take_while(is_list);
            cells.map(|(_, cell)| links(cell, names, Hyphen::List).found.len()).sum::<usize>()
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
        let is_followed = self.columns.get(column + 1).is_some_and(|next| next.role == own.role);
        !own.is_answered
            && ((is_flag && !own.hint.is_exact)
                || (is_followed && self.counts_links(column, names)))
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
}
