//! From rows to tasks and links. Times are real numbers here, and tasks are known by their positions.

mod annex;
mod arrows;
mod clock;
mod dates;
mod demands;
mod dutch_codes;
mod finish;
mod gaps;
mod inactive;
mod jobs;
mod links;
mod modes;
mod outline;
mod repeats;
mod resources;
mod results;
mod rows;
mod scales;
mod shop;
mod summaries;

pub use inactive::is_yes;
pub use resources::Need;

use super::columns::Sheet;
use super::grid::Grid;
use super::report::{Answers, Report};
use super::{Role, TableError};
use crate::formats::Cause;
use crate::formats::some_of;
use crate::model::{Instance, LinkKind, limits, quoted};
use indexmap::IndexMap;

/// At first, the task at each position is that of the row at the same position.
#[derive(Default)]
struct Draft {
    tasks: Vec<Task>,
    links: Vec<Dependency>,
}

#[derive(Clone, Default)]
struct Task {
    row: usize,
    line: usize,
    is_dropped: bool,
    code: String,
    name: String,
    notes: Vec<String>,
    /// At least one.
    modes: Vec<Work>,
    release: f64,
    deadline: Option<f64>,
    due: Option<f64>,
    weight: Option<i64>,
    class: Option<String>,
    job: Option<String>,
    group: Vec<String>,
    /// They count only if the row turns out to be a task.
    faults: Vec<Cause>,
}

#[derive(Clone, Default, PartialEq)]
struct Work {
    duration: Option<f64>,
    demands: IndexMap<String, f64>,
    cost: f64,
    /// Optimistic, most likely and pessimistic.
    estimate: Option<[f64; 3]>,
}

#[derive(Clone, Copy, Default)]
struct Dependency {
    from: usize,
    to: usize,
    kind: LinkKind,
    lag: f64,
    max_lag: Option<f64>,
    line: usize,
    /// The end that was named by a word which fits several rows.
    unclear: Option<usize>,
}

pub struct Built {
    pub instance: Instance,
    pub needs: IndexMap<String, Need>,
    pub is_no_task: Vec<bool>,
}

pub fn build(sheet: &mut Sheet, others: &[Grid], answers: &Answers, report: &mut Report) -> Built {
    let mut mentions = links::read(sheet, report);
    let annexes = annex::read(sheet, others, &mut mentions, report);
    dutch_codes::settle(&mut mentions, report);
    let clock = clock::Clock::new(sheet, &mentions, report);
    let mut draft = Draft { tasks: rows::read(sheet, &clock, report), links: Vec::new() };
    for (row, resource, amount) in annexes.assignments {
        draft.tasks[row].modes[0].demands.insert(resource, amount);
    }
    let mut time_unit = clock.label.clone();
    if sheet.has(Role::Start) && sheet.has(Role::Finish) {
        time_unit = dates::derive_durations(sheet, &clock, &mut draft, report).unwrap_or(time_unit);
    }
    draft.links = links::resolve(mentions, &draft.tasks, &clock, report);
    arrows::connect(sheet, &mut draft, report);
    let parents = outline::parents(sheet, &draft, report);
    gaps::drop_titles(sheet, &mut draft, &parents, report);
    inactive::drop(sheet, &mut draft, &parents, report);
    summaries::dissolve(&mut draft, &parents, report);
    let mut is_no_task: Vec<bool> = draft.tasks.iter().map(|task| task.is_dropped).collect();
    for task in draft.kept() {
        task.faults.iter().for_each(|fault| report.fault(task.line, fault.clone()));
    }
    shop::arrange(sheet, &clock, &mut draft, report);
    repeats::merge(sheet, &mut draft, report);
    gaps::fill_durations(sheet, &mut draft, &mut is_no_task, report);
    results::set_aside(sheet, &mut draft, report);
    modes::crash(sheet, &clock, &mut draft, report);
    resources::split_teams(sheet, &mut draft, report);
    resources::unify_names(sheet, &mut draft, report);
    let needs = resources::needs(sheet, &draft, &annexes.capacities, answers, report);
    let instance = finish::instance(sheet, &draft, &needs, time_unit, report);
    Built { instance, needs, is_no_task }
}

impl Draft {
    fn kept(&self) -> impl Iterator<Item = &Task> + Clone {
        self.tasks.iter().filter(|task| !task.is_dropped)
    }

    /// Returns false, having said so, once there are too many.
    fn link(&mut self, link: Dependency, report: &mut Report) -> bool {
        // A link may be listed at both of its ends.
        let has_room = self.links.len() <= 2 * limits::LINKS;
        if has_room {
            self.links.push(link);
        } else {
            report.obstruct(None, too_many_links(), super::Remedy::None);
        }
        has_room
    }

    /// Makes each task a part of its owner, which takes over its links.
    fn absorb(&mut self, owners: &[usize]) {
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

    fn titles(&self, tasks: &[usize]) -> String {
        some_of(tasks.iter().map(|task| quoted(&self.tasks[*task].title())))
    }
}

impl Task {
    /// What messages call it.
    fn title(&self) -> String {
        let own = [&self.name, &self.code].into_iter().find(|title| !title.is_empty());
        own.cloned().unwrap_or_else(|| format!("line {}", self.line))
    }

    fn duration(&self) -> Option<f64> {
        self.modes[0].duration
    }

    fn fault(&mut self, error: TableError) {
        self.faults.push(error.into());
    }
}

impl Dependency {
    fn plain(from: usize, to: usize, line: usize) -> Self {
        Self { from, to, line, ..Self::default() }
    }

    /// Whether `to` starts only when `from` has ended.
    fn keeps_apart(&self) -> bool {
        self.kind == LinkKind::FinishStart && self.lag >= 0.0
    }
}

fn too_many_links() -> Cause {
    Cause::TooMany { things: "links", limit: limits::LINKS }
}
