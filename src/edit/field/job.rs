//! The fields of a job, each of which stands for fields of its activities.

use super::{ActivityField, Field, JobField};
use crate::edit::refusal::Refusal;
use crate::edit::shop::{self, Route};
use crate::model::Instance;

pub fn read(instance: &Instance, job: &str, field: &JobField) -> Option<String> {
    let first = shop::members(instance, job).next()?;
    match field {
        JobField::Name => Some(job.to_owned()),
        JobField::Time(machine) => Some(shop::read_time(instance, job, machine)),
        JobField::Route => Some(Route::of(instance, job).stops(instance).join(", ")),
        JobField::Class => Field::Activity(first, ActivityField::Class).read(instance),
        JobField::First(_) | JobField::Last(_) => at_end(instance, job, field)?.read(instance),
    }
}

pub fn write(
    instance: &mut Instance,
    job: &str,
    field: &JobField,
    text: &str,
) -> Result<(), Refusal> {
    match field {
        JobField::Name => shop::rename_job(instance, job, text),
        JobField::Time(machine) => shop::write_time(instance, job, machine, text),
        JobField::Route => Route::of(instance, job).reorder(instance, text),
        JobField::Class => shop::set_class(instance, job, text),
        JobField::First(_) | JobField::Last(_) => {
            at_end(instance, job, field).ok_or(Refusal::Gone)?.write(instance, text)
        }
    }
}

fn at_end(instance: &Instance, job: &str, field: &JobField) -> Option<Field> {
    let steps = Route::of(instance, job).steps;
    match field {
        JobField::First(field) => Some(Field::Activity(*steps.first()?, *field)),
        JobField::Last(field) => Some(Field::Activity(*steps.last()?, *field)),
        _ => None,
    }
}
