//! A block pasted into the table of a shop, whose cells go by the names of jobs and machines.

use super::Sheet;
use super::columns::{self, Content};
use super::paste::{Line, at_cell};
use crate::edit::field::time::typed;
use crate::edit::refusal::Refusal;
use crate::edit::{Field, JobField, shop};
use crate::model::Instance;

/// With names along its top and side, it goes to those jobs and machines, which are added if new.
pub fn paste(
    instance: &mut Instance,
    (row, column): (usize, usize),
    lines: &[Line],
) -> Result<(), Refusal> {
    let Some(((_, first), rest)) = lines.split_first() else { return Ok(()) };
    let is_labelled =
        column == 0 && first.len() > 1 && first[1..].iter().all(|cell| typed(cell, "").is_err());
    let (fields, lines) = match is_labelled {
        true => (titled_fields(instance, &first[1..])?, rest),
        false => (job_fields(instance).skip(column).map(|(_, field)| field).collect(), lines),
    };
    let mut below: Vec<String> = shop::jobs(instance).into_iter().skip(row).cloned().collect();
    below.reverse();
    for (number, cells) in lines {
        let name = cells.first().filter(|name| column == 0 && !name.is_empty());
        let known = match name {
            Some(name) if is_labelled => shop::jobs(instance).contains(&name).then(|| name.clone()),
            _ => below.pop().filter(|_| !is_labelled),
        };
        let job = known.map_or_else(|| shop::add_job(instance, name.map(String::as_str)), Ok);
        let job = job.map_err(|cause| at_cell(*number, 0, cause))?;
        // The route orders the times, and the other cells go by the name.
        for stage in 0..3 {
            for (offset, text) in cells.iter().enumerate() {
                let written = match fields.get(offset) {
                    Some(JobField::Name | JobField::Route) | None if text.is_empty() => Ok(()),
                    Some(field) if stage_of(field) != stage => Ok(()),
                    Some(field) => Field::Job(job.clone(), field.clone()).write(instance, text),
                    None => Err(Refusal::NoCell(text.clone())),
                };
                written.map_err(|cause| at_cell(*number, offset, cause))?;
            }
        }
    }
    Ok(())
}

fn stage_of(field: &JobField) -> u8 {
    match field {
        JobField::Time(_) => 0,
        JobField::Name => 2,
        _ => 1,
    }
}

fn job_fields(instance: &Instance) -> impl Iterator<Item = (String, JobField)> + use<> {
    columns::of(instance, Sheet::Shop).into_iter().filter_map(|column| match column.content {
        Content::Job(field) => Some((column.title, field)),
        _ => None,
    })
}

fn titled_fields(instance: &mut Instance, titles: &[String]) -> Result<Vec<JobField>, Refusal> {
    let mut fields = vec![JobField::Name];
    for (offset, title) in (1..).zip(titles) {
        let shown = job_fields(instance).skip(1);
        let mut known =
            shown.chain([("Route".into(), JobField::Route), ("Class".into(), JobField::Class)]);
        let field = match known.find(|(heading, _)| heading.eq_ignore_ascii_case(title)) {
            Some((_, field)) => field,
            None => {
                shop::add_machine(instance, Some(title))
                    .map_err(|cause| at_cell(1, offset, cause))?;
                JobField::Time(title.clone())
            }
        };
        if fields.contains(&field) {
            return Err(Refusal::ColumnTwice(title.clone()));
        }
        fields.push(field);
    }
    Ok(fields)
}
