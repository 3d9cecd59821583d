//! Turns a task list into an instance.

use super::columns::{is_blank, split_heading};
use super::links::Names;
use super::units::Unit;
use super::{Role, TaskList, TaskListError};
use crate::formats::cells::Row;
use crate::formats::{Cause, ReadError, number};
use crate::model::{Activity, Instance, Link, Problem, Subject, limits, quoted};
use std::collections::{HashMap, HashSet};

impl TaskList {
    /// A valid instance, or the first thing to mend.
    pub fn instance(&self) -> Result<Instance, ReadError> {
        let mut unit =
            self.check_columns().map_err(|error| ReadError::at(self.header_line, error))?;
        let mut instance = Instance::default();
        for (row, id) in self.tasks.iter().zip(self.ids()?) {
            instance.activities.push(
                self.activity(row, id, &mut unit)
                    .map_err(|cause| ReadError::at(row.line, cause))?,
            );
        }
        let arc_lines = self.add_links(&mut instance, &mut unit)?;
        instance.resources = self.resources()?;
        instance.time_unit = unit.0;
        let instance = std::sync::Arc::new(instance);
        Problem::new(instance.clone()).map_err(|invalid| {
            let line =
                invalid.0.iter().flat_map(|error| &error.subjects).next().and_then(|subject| {
                    match *subject {
                        Subject::Activity(index) => Some(self.tasks[index].line),
                        Subject::Arc(index) => Some(arc_lines[index]),
                        Subject::Resource(_) | Subject::Lag(_) => None,
                    }
                });
            ReadError { line, ..invalid.into() }
        })?;
        Ok(std::sync::Arc::unwrap_or_clone(instance))
    }

    /// Returns the unit of time that the headings state.
    fn check_columns(&self) -> Result<Unit, TaskListError> {
        self.column(Role::Name)
            .or(self.column(Role::Id))
            .ok_or(TaskListError::NoColumn(Role::Name))?;
        self.column(Role::Duration).ok_or(TaskListError::NoColumn(Role::Duration))?;
        let mut unit = Unit::default();
        for (index, column) in self.columns.iter().enumerate() {
            let role = column.role;
            if let Some(first) =
                self.column(role).filter(|first| *first < index && !role.may_repeat())
            {
                return Err(TaskListError::RoleTwice {
                    role,
                    first: self.columns[first].label.clone(),
                    second: column.label.clone(),
                });
            }
            if role.is_time() {
                unit.require(split_heading(&column.heading).1, &column.heading)?;
            }
        }
        if self.tasks.is_empty() { Err(TaskListError::NoTasks) } else { Ok(unit) }
    }

    /// The names, which say more in a chart; but the id column's codes if names are missing or repeated.
    fn ids(&self) -> Result<Vec<String>, ReadError> {
        let unique = |role| {
            let mut lines = HashMap::new();
            let names = self.tasks.iter().map(|row| match self.cell(row, role) {
                "" => Err(ReadError::at(row.line, TaskListError::NoName)),
                name => match lines.insert(name, row.line) {
                    Some(first_line) => Err(ReadError::at(
                        row.line,
                        TaskListError::NameTwice { name: name.into(), first_line },
                    )),
                    None => Ok(name.to_owned()),
                },
            });
            names.collect::<Result<Vec<_>, _>>()
        };
        let ids = match self.column(Role::Id) {
            Some(_) => unique(Role::Id).map(|ids| unique(Role::Name).unwrap_or(ids))?,
            None => unique(Role::Name)?,
        };
        // Some tools save a column of whole numbers as 1.0, 2.0, ….
        let plain: Option<Vec<&str>> = ids.iter().map(|id| without_zero_decimals(id)).collect();
        Ok(plain.map_or(ids.clone(), |plain| plain.into_iter().map(str::to_owned).collect()))
    }

    fn activity(&self, row: &Row, id: String, unit: &mut Unit) -> Result<Activity, Cause> {
        if let Some(stray) = row.cells.iter().skip(self.columns.len()).find(|cell| !cell.is_empty())
        {
            return Err(TaskListError::NoHeading(stray.clone()).into());
        }
        if is_blank(self.cell(row, Role::Duration)) {
            return Err(TaskListError::NoDuration(id).into());
        }
        let mut activity = Activity { demands: self.demands(row)?, ..Activity::default() };
        let mut notes = Vec::new();
        for (column, cell) in
            self.columns.iter().zip(&row.cells).filter(|(_, cell)| !cell.is_empty())
        {
            let what = || format!("the {} of {}", column.role.title().to_lowercase(), quoted(&id));
            match column.role {
                Role::Name if *cell != id && without_zero_decimals(cell).is_none() => {
                    notes.push(cell.as_str())
                }
                Role::Note => notes.push(cell),
                Role::Class => activity.class = Some(cell.clone()),
                _ if is_blank(cell) => {}
                Role::Duration => activity.duration = unit.time(cell, what)?,
                Role::Release => activity.release = unit.time(cell, what)?,
                Role::Deadline => activity.deadline = Some(unit.time(cell, what)?),
                Role::Due => activity.due = Some(unit.time(cell, what)?),
                Role::Weight => activity.weight = Some(number::whole(cell, what)?),
                Role::Cost => {
                    activity.cost = number::whole(cell.trim_matches(['$', '€', '£', ' ']), what)?
                }
                _ => {}
            }
        }
        Ok(Activity { id, note: notes.join("\n"), ..activity })
    }

    /// Returns the line of each arc.
    fn add_links(&self, instance: &mut Instance, unit: &mut Unit) -> Result<Vec<usize>, ReadError> {
        let Instance { activities, arcs, lags, .. } = instance;
        let names = Names::new(self);
        let (mut pairs, mut seen, mut lines, mut count) =
            (HashSet::new(), HashSet::new(), Vec::new(), 0);
        for (own, row) in self.tasks.iter().enumerate() {
            let cells = self.columns.iter().zip(&row.cells);
            for (column, cell) in cells
                .filter(|(column, _)| matches!(column.role, Role::Predecessors | Role::Successors))
            {
                let add = |(other, kind, lag)| {
                    let (from, to) =
                        if column.role == Role::Predecessors { (other, own) } else { (own, other) };
                    let link =
                        Link { kind, lag, ..Link::new(&activities[from].id, &activities[to].id) };
                    let is_new = seen.insert((from, to, kind.name(), lag));
                    // Only one arc may join two activities; a second link between them binds as a lag.
                    if pairs.insert((from, to)) {
                        arcs.push(link);
                        lines.push(row.line);
                    } else if is_new {
                        lags.push(link);
                    }
                    // A link may be listed at both of its ends.
                    count += if is_new { 2 } else { 1 };
                    if seen.len() > limits::LINKS || count > 3 * limits::LINKS {
                        return Err(Cause::TooMany { things: "links", limit: limits::LINKS });
                    }
                    Ok(())
                };
                names
                    .each_link(cell, &activities[own].id, unit, add)
                    .map_err(|cause| ReadError::at(row.line, cause))?;
            }
        }
        Ok(lines)
    }
}

fn without_zero_decimals(id: &str) -> Option<&str> {
    let (digits, decimals) = id.split_once(['.', ','])?;
    (digits.parse::<u32>().is_ok() && matches!(decimals, "0" | "00")).then_some(digits)
}
