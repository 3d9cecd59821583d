//! The tasks and links of a draft.

use crate::formats::table::error::TableError;
use crate::formats::table::remedy::Remedy;
use crate::formats::table::report::Report;
use crate::formats::{Cause, some_of};
use crate::model::{LinkKind, limits, quoted};
use indexmap::IndexMap;

/// At first, the task at each position is that of the row at the same position.
#[derive(Default)]
pub(super) struct Draft {
    pub(super) tasks: Vec<Task>,
    pub(super) links: Vec<Dependency>,
}

#[derive(Clone, Default)]
pub(super) struct Task {
    pub(super) row: usize,
    pub(super) line: usize,
    pub(super) is_dropped: bool,
    pub(super) code: String,
    pub(super) name: String,
    pub(super) notes: Vec<String>,
    /// At least one.
    pub(super) modes: Vec<Work>,
    pub(super) release: f64,
    pub(super) deadline: Option<f64>,
    pub(super) due: Option<f64>,
    pub(super) weight: Option<i64>,
    pub(super) class: Option<String>,
    pub(super) job: Option<String>,
    pub(super) group: Vec<String>,
    /// They count only if the row turns out to be a task.
    pub(super) faults: Vec<Cause>,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Work {
    pub(super) duration: Option<f64>,
    pub(super) demands: IndexMap<String, f64>,
    pub(super) cost: f64,
    /// Optimistic, most likely and pessimistic.
    pub(super) estimate: Option<[f64; 3]>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Dependency {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) kind: LinkKind,
    pub(super) lag: f64,
    pub(super) max_lag: Option<f64>,
    pub(super) line: usize,
    /// The end that was named by a word which fits several rows.
    pub(super) unclear: Option<usize>,
}

impl Draft {
    pub(super) fn kept(&self) -> impl Iterator<Item = &Task> + Clone {
        self.tasks.iter().filter(|task| !task.is_dropped)
    }

    /// Returns false, having said so, once there are too many.
    pub(super) fn link(&mut self, link: Dependency, report: &mut Report) -> bool {
        // A link may be listed at both of its ends.
        let has_room = self.links.len() <= 2 * limits::LINKS;
        if has_room {
            self.links.push(link);
        } else {
            report.obstruct(None, too_many_links(), Remedy::None);
        }
        has_room
    }

    /// Makes each task a part of its owner, which takes over its links.
    pub(super) fn absorb(&mut self, owners: &[usize]) {
        for (index, task) in self.tasks.iter_mut().enumerate().take(owners.len()) {
            task.is_dropped |= owners[index] != index;
        }
        let owner = |task: usize| owners.get(task).copied().unwrap_or(task);
        let mut has_parts = vec![false; self.tasks.len()];
        owners
            .iter()
            .enumerate()
            .filter(|(task, owner)| task != *owner)
            .for_each(|(_, owner)| has_parts[*owner] = true);
        for link in &mut self.links {
            (link.from, link.to) = (owner(link.from), owner(link.to));
            link.unclear = link.unclear.filter(|task| !has_parts[*task]);
        }
    }

    pub(super) fn titles(&self, tasks: &[usize]) -> String {
        some_of(tasks.iter().map(|task| quoted(&self.tasks[*task].title())))
    }
}

impl Task {
    /// What messages call it.
    pub(super) fn title(&self) -> String {
        let own = [&self.name, &self.code].into_iter().find(|title| !title.is_empty());
        own.cloned().unwrap_or_else(|| format!("line {}", self.line))
    }

    pub(super) fn duration(&self) -> Option<f64> {
        self.modes[0].duration
    }

    pub(super) fn fault(&mut self, error: TableError) {
        self.faults.push(error.into());
    }
}

impl Dependency {
    pub(super) fn plain(from: usize, to: usize, line: usize) -> Self {
        Self { from, to, line, ..Self::default() }
    }

    /// Whether `to` starts only when `from` has ended.
    pub(super) fn keeps_apart(&self) -> bool {
        self.kind == LinkKind::FinishStart && self.lag >= 0.0
    }
}

pub(super) fn too_many_links() -> Cause {
    Cause::TooMany { things: "links", limit: limits::LINKS }
}
