//! Rows that are the operations of jobs: each job's order, and the rows that are alternatives.

use super::{Dependency, Draft};
use crate::formats::number;
use crate::formats::table::columns::Sheet;
use crate::formats::table::remedy::Choice;
use crate::formats::table::report::Report;
use crate::formats::table::spellings::Spellings;
use crate::formats::table::{Role, TableError};
use crate::model::limits;
use indexmap::IndexMap;
use std::collections::HashSet;

pub fn order(sheet: &Sheet, draft: &mut Draft, report: &mut Report) {
    let mut jobs: IndexMap<String, Vec<usize>> = IndexMap::new();
    let (mut job, mut spellings) = ("", Spellings::new("job", std::iter::empty()));
    for (index, row) in sheet.grid.rows.iter().enumerate() {
        // A merged cell names the job only once.
        job = Some(sheet.cell(row, Role::Job)).filter(|own| !own.is_empty()).unwrap_or(job);
        if !draft.tasks[index].is_dropped && !job.is_empty() {
            let job = spellings.first(job, report);
            draft.tasks[index].job = Some(job.clone());
            jobs.entry(job).or_default().push(index);
        }
    }
    let mut owners: Vec<usize> = (0..draft.tasks.len()).collect();
    for (job, operations) in &mut jobs {
        if goes_by_steps(sheet, job, operations, report) {
            operations.sort_by_key(|row| step_number(sheet, *row));
        }
        gather_alternatives(sheet, draft, operations, &mut owners, report);
        for (step, row) in (1..).zip(operations.iter().copied()) {
            name(sheet, draft, row, &format!("{job}.{step}"));
        }
        keep_last_due_date(draft, operations);
    }
    draft.absorb(&owners);
    let is_linked =
        draft.links.iter().any(|link| draft.tasks[link.from].job == draft.tasks[link.to].job);
    let is_numbered = (0..sheet.grid.rows.len()).any(|row| step_number(sheet, row).is_some());
    let listed =
        if is_numbered { "in the order of their steps" } else { "in the order of their rows" };
    let choice = Choice::new(
        "operations",
        "A job's operations run",
        &[("in-order", listed), ("as-linked", "as their links say")],
    );
    if report.assume(choice, usize::from(is_linked)) == 0 {
        jobs.values().all(|operations| chain(sheet, draft, operations, report));
    }
}

/// Steps that begin again within a job may be more of its work, or other ways to do it.
fn goes_by_steps(sheet: &Sheet, job: &str, operations: &[usize], report: &mut Report) -> bool {
    let steps: Option<Vec<i64>> = operations.iter().map(|row| step_number(sheet, *row)).collect();
    let Some(mut steps) = steps else { return false };
    steps.dedup();
    let mut seen = HashSet::new();
    let options = [
        ("more", "further operations, in the order of the rows"),
        ("same", "the same operations again"),
    ];
    let choice = Choice::new("steps", "Steps that begin again within a job are", &options);
    steps.into_iter().all(|step| seen.insert(step))
        || report.ask(
            choice,
            Some(sheet.grid.rows[operations[0]].line),
            TableError::StepsAgain(job.to_owned()),
        ) == Some(1)
}

/// The digits that end a step's cell, as in `3` or `O3`.
fn step_number(sheet: &Sheet, row: usize) -> Option<i64> {
    let cell = sheet.cell(&sheet.grid.rows[row], Role::Step);
    number::whole(cell.trim_start_matches(|letter: char| !letter.is_ascii_digit()), String::new)
        .ok()
}

/// A row that repeats the operation above it on another machine is another mode of it.
fn gather_alternatives(
    sheet: &Sheet,
    draft: &mut Draft,
    operations: &mut Vec<usize>,
    owners: &mut [usize],
    report: &mut Report,
) {
    let keys: Vec<usize> = [Role::Step, Role::Name, Role::Id]
        .into_iter()
        .filter_map(|role| sheet.column(role))
        .take(2)
        .collect();
    let rows = &sheet.grid.rows;
    operations.dedup_by(|row, above| {
        let is_same =
            |column: &usize| [rows[*above].cell(*column), ""].contains(&rows[*row].cell(*column));
        let works = draft.tasks[*row].modes.clone();
        let modes = &mut draft.tasks[*above].modes;
        let is_alternative = keys.iter().any(|column| !rows[*above].cell(*column).is_empty())
            && keys.iter().all(is_same)
            && (sheet.has(Role::Mode) || modes.iter().all(|work| work.demands != works[0].demands));
        let options = [("modes", "another way to do it"), ("separate", "an operation of its own")];
        let merges = is_alternative
            && report
                .assume(Choice::new("repeats", "A row that repeats an operation is", &options), 0)
                == 0;
        if merges {
            modes.extend(works.into_iter().take((limits::MODES + 1).saturating_sub(modes.len())));
            owners[*row] = *above;
        }
        merges
    });
}

fn name(sheet: &Sheet, draft: &mut Draft, row: usize, numbered: &str) {
    let step = sheet.cell(&sheet.grid.rows[row], Role::Step);
    let task = &mut draft.tasks[row];
    if step.contains(char::is_alphabetic) {
        task.notes.insert(0, step.to_owned());
    }
    // A bare number says less in a chart than the job and the step.
    if number::is_number(&task.name)
        || task.name.is_empty() && (task.code.is_empty() || number::is_number(&task.code))
    {
        numbered.clone_into(&mut task.name);
    } else if task.code.is_empty() {
        numbered.clone_into(&mut task.code);
    }
}

/// A due date that each row repeats is the job's, and is missed once.
fn keep_last_due_date(draft: &mut Draft, operations: &[usize]) {
    let Some((last, others)) = operations.split_last() else { return };
    let mut dues = operations
        .iter()
        .filter_map(|row| Some((draft.tasks[*row].due?, draft.tasks[*row].weight)));
    if let Some((due, weight)) = dues.next().filter(|(due, _)| dues.all(|(other, _)| other == *due))
    {
        others
            .iter()
            .for_each(|row| (draft.tasks[*row].due, draft.tasks[*row].weight) = (None, None));
        (draft.tasks[*last].due, draft.tasks[*last].weight) = (Some(due), weight);
    }
}

/// Operations with the same step run side by side.
fn chain(sheet: &Sheet, draft: &mut Draft, operations: &[usize], report: &mut Report) -> bool {
    let is_beside = |one: &usize, other: &usize| {
        step_number(sheet, *one).is_some() && step_number(sheet, *one) == step_number(sheet, *other)
    };
    let steps: Vec<&[usize]> = operations.chunk_by(is_beside).collect();
    let mut pairs = steps
        .windows(2)
        .flat_map(|pair| pair[0].iter().flat_map(|from| pair[1].iter().map(|to| (*from, *to))));
    pairs
        .all(|(from, to)| draft.link(Dependency::plain(from, to, sheet.grid.rows[to].line), report))
}
