//! Data (`.dzn`) for MiniZinc's models of the RCPSP, of the same with weighted earliness and tardiness,
//! and of the resource availability cost problem. Tasks are numbered from 1, and the resources are `R1`, `R2`, ….

mod error;
mod models;
mod syntax;

pub use error::MiniZincError;
pub use syntax::fits;

use super::common_due_date::earliness_and_tardiness;
use super::project;
use crate::formats::{Cause, ReadError};
use crate::model::{Instance, Link, Mode, Objective, limits};
use models::{Data, Model};
use syntax::Value;

pub fn read(text: &str) -> Result<Instance, ReadError> {
    let mut data = Data::read(text)?;
    let mut instance = network(&mut data)?;
    if data.model == Model::AvailabilityCost {
        price_resources(&mut data, &mut instance)?;
    } else {
        let capacities = data.take(&["rc"])?.amounts(instance.resources.len())?;
        for (resource, capacity) in instance.resources.iter_mut().zip(capacities) {
            resource.capacity = capacity;
        }
    }
    if data.model == Model::EarlinessTardiness {
        date_tasks(&mut data, &mut instance)?;
    }
    instance.settle_version();
    Ok(instance)
}

/// All but the capacities.
fn network(data: &mut Data<'_>) -> Result<Instance, ReadError> {
    let demands = data.take(&["rr"])?;
    let resources = data.take(&["n_res"])?.count("resources", limits::RESOURCES)?;
    let tasks = data.take(&["n_tasks"])?.count("activities", limits::ACTIVITIES)?;
    let mut instance =
        Instance { resources: project::resources(resources, 0), ..Instance::default() };
    let durations = data.take(&["d", "dur"])?.amounts(tasks)?;
    let (columns, line) = (demands.columns, demands.line);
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
    instance.arcs = data.take(&["suc", "succ"])?.links(tasks)?;
    Ok(instance)
}

/// Each resource is paid by its peak, and there is enough of it for all tasks at once.
fn price_resources(data: &mut Data<'_>, instance: &mut Instance) -> Result<(), ReadError> {
    let prices = data.take(&["cost"])?.amounts(instance.resources.len())?;
    for (resource, price) in instance.resources.iter_mut().zip(prices) {
        let demands = instance.activities.iter().filter_map(|task| task.demands.get(&resource.id));
        (resource.capacity, resource.weight) = (demands.sum(), Some(price));
    }
    instance.deadline = Some(data.take(&["t_max"])?.amounts(1)?[0]);
    instance.objective = vec![Objective::Peak.into()];
    Ok(())
}

/// The model dates the starts of tasks, where ours dates their ends. Every start is before `t_max`.
fn date_tasks(data: &mut Data<'_>, instance: &mut Instance) -> Result<(), ReadError> {
    let last_start = data.take(&["t_max"])?.amounts(1)?[0] - 1;
    let dates = data.take(&["deadline"])?;
    if dates.columns != Some(3) {
        return Err(dates.error(MiniZincError::DeadlineRows));
    }
    let dates = dates.amounts(3 * instance.activities.len())?;
    for (task, &[start, early, late]) in instance.activities.iter_mut().zip(dates.as_chunks().0) {
        (task.due, task.deadline) = (Some(start + task.duration), Some(last_start + task.duration));
        (task.early_weight, task.weight) = (Some(early), Some(late));
    }
    instance.objective = vec![earliness_and_tardiness()];
    Ok(())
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
