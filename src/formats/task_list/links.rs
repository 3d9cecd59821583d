//! The cells that list predecessors or successors: `A`, `A;B`, `A, B`, `3FS+2`, `Paint SS-1 day`.

use super::columns::is_blank;
use super::units::Unit;
use super::{Role, TaskList, TaskListError};
use crate::formats::{Cause, number};
use crate::model::{LinkKind, Time, did_you_mean};
use std::collections::HashMap;

pub const KINDS: [(&str, LinkKind); 4] = [
    ("FS", LinkKind::FinishStart),
    ("SS", LinkKind::StartStart),
    ("FF", LinkKind::FinishFinish),
    ("SF", LinkKind::StartFinish),
];

/// A link's other task, by its position in the list.
pub type Reference = (usize, LinkKind, Time);

/// All that a task may be called. A word that fits several tasks maps to none.
pub struct Names<'a> {
    exact: HashMap<&'a str, Option<usize>>,
    loose: HashMap<String, Option<usize>>,
    list: &'a TaskList,
}

/// The same for "Weld" and "weld", and for "3" and a spreadsheet's "3.0".
fn loosely(name: &str) -> String {
    number::whole(name, String::new)
        .map_or_else(|_| name.to_lowercase(), |number| number.to_string())
}

/// If no task has a number of its own, 3 can only mean the third.
fn counts_rows(list: &TaskList) -> bool {
    let mut names = list.tasks.iter().map(|row| list.cell(row, Role::Name));
    list.column(Role::Id).is_none() && !names.any(number::is_number)
}

pub fn remark(list: &TaskList) -> Option<String> {
    let starts_with_digit =
        |cell: &str| cell.starts_with(|letter: char| matches!(letter, '1'..='9'));
    let mut cells = list
        .tasks
        .iter()
        .flat_map(|row| [Role::Predecessors, Role::Successors].map(|role| list.cell(row, role)));
    (counts_rows(list) && cells.any(starts_with_digit))
        .then(|| "Numbers in links count the tasks from the top: 1 is the first task.".into())
}

impl<'a> Names<'a> {
    pub fn new(list: &'a TaskList) -> Self {
        let mut names = Self { exact: HashMap::new(), loose: HashMap::new(), list };
        // Ids come last, so that one replaces a name that is spelt the same.
        for role in [Role::Name, Role::Id] {
            let (mut exact, mut loose) = (HashMap::new(), HashMap::new());
            for (index, name) in list
                .tasks
                .iter()
                .map(|row| list.cell(row, role))
                .enumerate()
                .filter(|(_, name)| !name.is_empty())
            {
                exact.entry(name).and_modify(|task| *task = None).or_insert(Some(index));
                loose.entry(loosely(name)).and_modify(|task| *task = None).or_insert(Some(index));
            }
            names.exact.extend(exact);
            names.loose.extend(loose);
        }
        if counts_rows(list) {
            names
                .loose
                .extend((0..list.tasks.len()).map(|index| ((index + 1).to_string(), Some(index))));
        }
        names
    }

    fn task(&self, name: &str) -> Result<Option<usize>, TaskListError> {
        match self.exact.get(name).or_else(|| self.loose.get(&loosely(name))) {
            Some(None) => Err(TaskListError::UnclearTask(name.to_owned())),
            found => Ok(found.copied().flatten()),
        }
    }

    /// Calls `found` for each link in a cell of the task `owner`.
    pub fn each_link(
        &self,
        cell: &str,
        owner: &str,
        unit: &mut Unit,
        mut found: impl FnMut(Reference) -> Result<(), Cause>,
    ) -> Result<(), Cause> {
        // "3,0" is a spreadsheet's 3, unless there is a task 0.
        let is_one_name = self.exact.contains_key(cell)
            || (!self.loose.contains_key("0") && self.task(cell)?.is_some());
        for piece in cell
            .split(|letter| !is_one_name && matches!(letter, ',' | ';' | '\n'))
            .filter(|piece| !piece.is_empty())
        {
            let piece = if is_one_name { piece } else { piece.trim() };
            if let Some(reference) = self.reference(piece, unit)? {
                found(reference)?;
            } else if !is_blank(piece) && loosely(piece) != "0" {
                for word in piece.split_whitespace().filter(|word| !matches!(*word, "and" | "&")) {
                    found(self.reference(word, unit)?.ok_or_else(|| self.unknown(owner, piece))?)?;
                }
            }
        }
        Ok(())
    }

    fn reference(&self, text: &str, unit: &mut Unit) -> Result<Option<Reference>, Cause> {
        if let Some(task) = self.task(text)? {
            return Ok(Some((task, LinkKind::FinishStart, 0)));
        }
        let sign = text.rfind(['+', '-']).filter(|at| {
            text[at + 1..].trim_start().starts_with(|letter: char| letter.is_ascii_digit())
        });
        for (linked, lag) in sign.map(|at| text.split_at(at)).into_iter().chain([(text, "")]) {
            let linked = linked.trim_end();
            // "A-1" is more likely a mistyped name than a negative lag, which must name its type.
            let untyped = lag.starts_with('+').then_some((linked, LinkKind::FinishStart));
            for (name, kind) in untyped.into_iter().chain(without_kind(linked)) {
                let Some(task) = self.task(name)? else { continue };
                let lag = if lag.is_empty() {
                    0
                } else {
                    unit.time(&lag.replace(' ', ""), || "a lag".into())?
                };
                return Ok(Some((task, kind, lag)));
            }
        }
        Ok(None)
    }

    fn unknown(&self, owner: &str, piece: &str) -> TaskListError {
        let names = self
            .list
            .tasks
            .iter()
            .flat_map(|row| [Role::Name, Role::Id].map(|role| self.list.cell(row, role)));
        TaskListError::UnknownTask {
            task: owner.to_owned(),
            found: piece.to_owned(),
            hint: did_you_mean(piece, names),
        }
    }
}

fn without_kind(text: &str) -> Option<(&str, LinkKind)> {
    let (name, letters) = text.split_at_checked(text.len().checked_sub(2)?)?;
    KINDS
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(letters))
        .map(|(_, kind)| (name.trim_end(), *kind))
}
