//! Data for MiniZinc's RCPSP model (`.dzn`). Tasks are numbered from 1, and the resources are `R1`, `R2`, ….

mod error;
mod syntax;

pub use error::MiniZincError;
pub use syntax::fits;

use super::project;
use crate::formats::{Cause, ReadError, listed};
use crate::model::{Instance, Link, Mode, limits, quoted};
use syntax::{Assignment, Value};

const NAMES: [&str; 6] = ["n_res", "rc", "n_tasks", "d", "rr", "suc"];

pub fn read(text: &str) -> Result<Instance, ReadError> {
    let [resources, capacities, tasks, durations, demands, successors] =
        fields(text)?.map(Assignment::value);
    let demands = demands?;
    let resources = resources?.count("resources", limits::RESOURCES)?;
    let tasks = tasks?.count("activities", limits::ACTIVITIES)?;
    let mut instance =
        Instance { resources: project::resources(resources, 0), ..Instance::default() };
    for (resource, capacity) in instance.resources.iter_mut().zip(capacities?.amounts(resources)?) {
        resource.capacity = capacity;
    }
    let (durations, (columns, line)) =
        (durations?.amounts(tasks)?, (demands.columns, demands.line));
    let demands = demands.amounts(resources * tasks)?;
    if resources > 0 && columns.is_some_and(|columns| columns != tasks) {
        return Err(ReadError::at(line, MiniZincError::Rows));
    }
    for (task, duration) in durations.into_iter().enumerate() {
        let own = instance.resources.iter().zip(demands.iter().skip(task).step_by(tasks));
        let demands = own
            .filter(|(_, demand)| **demand > 0)
            .map(|(resource, demand)| (resource.id.clone(), *demand));
        let mode = Mode { duration, demands: demands.collect(), ..Mode::default() };
        instance.activities.push(project::activity(task + 1, vec![mode]));
    }
    instance.arcs = successors?.links(tasks)?;
    Ok(instance)
}

/// In the order of [`NAMES`]. The names decide the model before any value is read.
fn fields(text: &str) -> Result<[Assignment<'_>; 6], ReadError> {
    let (mut known, mut surplus) = (NAMES.map(|_| None), Vec::new());
    for assignment in syntax::assignments(text) {
        let assignment = assignment?;
        let (name, line) = (assignment.name, assignment.line);
        match NAMES.iter().position(|known| *known == name) {
            Some(index) if known[index].is_some() => {
                return Err(ReadError::at(line, MiniZincError::Twice(name.into())));
            }
            Some(index) => known[index] = Some(assignment),
            None if surplus.len() < NAMES.len() => surplus.push(quoted(name)),
            None => {}
        }
    }
    let missing = NAMES.into_iter().zip(&known).filter(|(_, found)| found.is_none());
    let missing = listed(missing.map(|(name, _)| name), "and");
    let values: Vec<Assignment<'_>> = known.into_iter().flatten().collect();
    match <[_; 6]>::try_from(values) {
        Err(_) => Err(MiniZincError::Lacks(missing).into()),
        Ok(_) if !surplus.is_empty() => Err(MiniZincError::Surplus(listed(surplus, "and")).into()),
        Ok(values) => Ok(values),
    }
}

impl Value<'_> {
    fn error(&self, cause: impl Into<Cause>) -> ReadError {
        ReadError::at(self.line, cause)
    }

    fn require(&self, expected: usize, are_sets: bool) -> Result<(), ReadError> {
        let (name, found) =
            (self.name.to_owned(), if are_sets { self.sets.len() } else { self.numbers.len() });
        if found == expected && self.sets.len() + self.numbers.len() == expected {
            return Ok(());
        }
        Err(self.error(MiniZincError::Length { name, found, expected }))
    }

    fn amounts(self, expected: usize) -> Result<Vec<i64>, ReadError> {
        self.require(expected, false)?;
        match self.numbers.iter().find(|number| **number < 0) {
            Some(&found) => Err(self.error(Cause::OutOfRange {
                what: self.name.into(),
                found,
                least: 0,
                most: limits::NUMBER,
            })),
            None => Ok(self.numbers),
        }
    }

    fn count(self, things: &'static str, limit: usize) -> Result<usize, ReadError> {
        let too_many = self.error(Cause::TooMany { things, limit });
        Some(self.amounts(1)?[0] as usize).filter(|count| *count <= limit).ok_or(too_many)
    }

    fn links(self, tasks: usize) -> Result<Vec<Link>, ReadError> {
        self.require(tasks, true)?;
        let mut links = Vec::new();
        for (task, set) in (1..).zip(&self.sets) {
            for &found in set {
                if !(1..=tasks as i64).contains(&found) {
                    let what = format!("a successor of task {task}");
                    return Err(self.error(Cause::OutOfRange {
                        what,
                        found,
                        least: 1,
                        most: tasks as i64,
                    }));
                }
                links.push(Link::new(format!("{task}"), found.to_string()));
            }
        }
        Ok(links)
    }
}
