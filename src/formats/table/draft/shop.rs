//! The machines that a row's work needs: one, one after another, or one of several.

use super::clock::Clock;
use super::rows::set_length;
use super::{Dependency, Draft, Task, Work};
use crate::formats::cells::Row;
use crate::formats::notation::is_blank;
use crate::formats::table::columns::{Column, Sheet};
use crate::formats::table::headings::{self, Meaning};
use crate::formats::table::remedy::Choice;
use crate::formats::table::report::Report;
use crate::formats::table::{Role, Shape, TableError, route};
use crate::formats::{Cause, number};
use crate::model::{limits, quoted};

pub fn arrange(sheet: &Sheet, clock: &Clock, draft: &mut Draft, report: &mut Report) {
    match sheet.shape {
        Shape::OneMachine => {
            let works = draft.tasks.iter_mut().flat_map(|task| &mut task.modes);
            works.for_each(|work| work.demands.extend([("Machine".to_owned(), 1.0)]));
        }
        Shape::Machines | Shape::Routes => follow_routes(sheet, clock, draft, report),
        Shape::Operations | Shape::Tasks | Shape::Arrows => choose_machines(sheet, draft, report),
    }
    if sheet.has(Role::Job) && sheet.shape.is_shop() {
        super::jobs::order(sheet, draft, report);
    }
}

pub fn machine_of(column: &Column) -> String {
    machine_named(headings::split(column.resource().0).0)
}

fn machine_named(name: &str) -> String {
    if number::is_number(name) { format!("M{name}") } else { name.to_owned() }
}

/// The work that a row has for each machine, from left to right.
fn stops(
    sheet: &Sheet,
    clock: &Clock,
    row: &Row,
    base: &Work,
    report: &mut Report,
) -> Result<Vec<Work>, Cause> {
    let (mut machines, mut times) = (Vec::new(), Vec::new());
    let has_times = sheet.having(Role::Route).any(|column| sheet.columns[column].hint.is_time())
        && sheet.having(Role::Route).count() > 1;
    for (index, column) in
        sheet.columns.iter().enumerate().filter(|(index, _)| !is_blank(row.cell(*index)))
    {
        let cell = row.cell(index);
        let unclear = || TableError::UnclearRoute(cell.to_owned());
        match column.role {
            Role::Route if sheet.has(Role::MachineTime) => {
                for machine in route::machines(cell) {
                    let own = sheet
                        .having(Role::MachineTime)
                        .find(|own| sheet.columns[*own].heading == machine)
                        .ok_or_else(unclear)?;
                    machines.push(machine_of(&sheet.columns[own]));
                    times.push((row.cell(own).to_owned(), own));
                }
            }
            Role::MachineTime if sheet.has(Role::Route) => {}
            // A cross says that the machine cannot do it.
            Role::MachineTime if !matches!(cell, "x" | "X" | "∞" | "inf") => {
                machines.push(machine_of(column));
                times.push((cell.to_owned(), index));
            }
            Role::Route if !has_times => {
                for (machine, time) in route::stops(cell).ok_or_else(unclear)? {
                    machines.push(machine_named(&machine));
                    times.push((time, index));
                }
            }
            Role::Route if column.hint.is_time() => times.extend(
                route::times(cell).ok_or_else(unclear)?.into_iter().map(|time| (time, index)),
            ),
            Role::Route => {
                machines.extend(route::machines(cell).iter().map(|machine| machine_named(machine)))
            }
            _ => {}
        }
    }
    if machines.len() != times.len() {
        return Err(TableError::UnevenRoute { machines: machines.len(), times: times.len() }.into());
    }
    let stop = |(machine, (time, column)): (String, (String, usize))| {
        let mut work = base.clone();
        set_length(
            &mut work,
            &clock.times(&time, column, || format!("the time on {}", quoted(&machine)))?,
            report,
        );
        work.demands.insert(machine, 1.0);
        Ok(work)
    };
    machines.into_iter().zip(times).take(limits::ACTIVITIES + 1).map(stop).collect()
}

fn follow_routes(sheet: &Sheet, clock: &Clock, draft: &mut Draft, report: &mut Report) {
    let options = [
        ("in-order", "each machine in turn, from left to right"),
        ("any-order", "each machine, in any order"),
        ("one", "just one of the machines"),
    ];
    let is_operation =
        sheet.has(Role::Job) || (sheet.has_link_column() && sheet.shape == Shape::Machines);
    let way = report.assume(
        Choice::new("route", "The work in a row needs", &options),
        if is_operation { 2 } else { 0 },
    );
    let mut operations = vec![Vec::new(); draft.tasks.len()];
    for (index, row) in sheet.grid.rows.iter().enumerate() {
        let job = draft.tasks[index].clone();
        if job.is_dropped || draft.tasks.len() > sheet.grid.rows.len() + limits::ACTIVITIES {
            continue;
        }
        match stops(sheet, clock, row, &job.modes[0], report) {
            Err(fault) => {
                report.fault(row.line, fault.clone());
                draft.tasks[index].faults.push(fault);
            }
            Ok(stops) if stops.is_empty() => {}
            Ok(stops) if way == 2 => draft.tasks[index].modes = stops,
            Ok(stops) => operations[index] = split(draft, &job, stops, way == 0),
        }
    }
    // A link between jobs joins all operations of one to all of the other.
    for link in std::mem::take(&mut draft.links) {
        let ends = |job: usize| {
            operations.get(job).filter(|own| !own.is_empty()).cloned().unwrap_or(vec![job])
        };
        let (mut froms, mut tos) = (ends(link.from), ends(link.to));
        for (ends, is_finish) in
            [(&mut froms, link.kind.leaves_finish()), (&mut tos, link.kind.enters_finish())]
        {
            if way == 0 {
                *ends = vec![ends[if is_finish { ends.len() - 1 } else { 0 }]];
            }
        }
        let mut pairs = froms.iter().flat_map(|from| tos.iter().map(|to| (*from, *to)));
        if !pairs.all(|(from, to)| draft.link(Dependency { from, to, ..link }, report)) {
            return;
        }
    }
}

/// Replaces a job by its operations, and returns those.
fn split(draft: &mut Draft, job: &Task, stops: Vec<Work>, is_ordered: bool) -> Vec<usize> {
    let title = if job.name.is_empty() && job.code.is_empty() {
        format!("J{}", job.row + 1)
    } else {
        job.title()
    };
    let (first, count) = (draft.tasks.len(), stops.len());
    draft.tasks[job.row].is_dropped = true;
    for (step, mut work) in (1..).zip(stops) {
        let is_last = step == count;
        work.cost = if is_last { work.cost } else { 0.0 };
        if !is_ordered {
            // A job is in one place at a time.
            work.demands.insert(format!("Job {title}"), 1.0);
        } else if step > 1 {
            draft.links.push(Dependency::plain(first + step - 2, first + step - 1, job.line));
        }
        let due = job.due.filter(|_| is_last || !is_ordered);
        let (name, weight) = (format!("{title}.{step}"), job.weight.filter(|_| due.is_some()));
        draft.tasks.push(Task {
            name,
            code: String::new(),
            job: Some(title.clone()),
            modes: vec![work],
            due,
            weight,
            ..job.clone()
        });
    }
    (first..first + count).collect()
}

/// Several machines in one cell are those to choose from.
fn choose_machines(sheet: &Sheet, draft: &mut Draft, report: &mut Report) {
    let Some(column) = sheet
        .having(Role::ResourceNames)
        .find(|column| sheet.columns[*column].hint.meaning == Meaning::Machine)
    else {
        return;
    };
    for task in &mut draft.tasks {
        let named = super::demands::named(sheet, &sheet.grid.rows[task.row], column)
            .map(|(named, _)| named)
            .unwrap_or_default();
        let options = [("one", "just one of them"), ("all", "all of them")];
        let cell = sheet.grid.rows[task.row].cell(column);
        let is_choice =
            sheet.shape == Shape::Operations || cell.contains('/') || cell.contains(" or ");
        if named.len() > 1
            && report.assume(
                Choice::new("machines", "Work with several machines needs", &options),
                usize::from(!is_choice),
            ) == 0
        {
            let only = |chosen: &super::demands::Named| {
                let mut work = task.modes[0].clone();
                work.demands.retain(|name, _| {
                    *name == chosen.name || named.iter().all(|other| other.name != *name)
                });
                work
            };
            task.modes = named.iter().map(only).collect();
        }
    }
}
