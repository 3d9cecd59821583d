//! Writing the fields of flexible work.

use super::number::amount;
use super::time::typed;
use super::{Field, ModeField, WorkField};
use crate::edit::refusal::Refusal;
use crate::edit::{flexible, modes};
use crate::formats::notation::is_blank;
use crate::model::Instance;

/// Without a resource or an amount, the mode has a duration again.
pub fn write(
    instance: &mut Instance,
    index: usize,
    mode: usize,
    field: WorkField,
    text: &str,
) -> Result<(), Refusal> {
    let is_nothing = match field {
        WorkField::Resource => text.is_empty(),
        WorkField::Amount => typed(text, &instance.time_unit)?.is_none_or(|time| time == 0.0),
        _ => is_blank(text),
    };
    let mut parts = modes::parts(instance, index, mode)?;
    match field {
        _ if is_nothing && parts.work.is_none() => {}
        WorkField::Resource | WorkField::Amount if is_nothing => flexible::fix(&mut parts),
        WorkField::Resource => flexible::assign(instance, index, mode, text)?,
        WorkField::Amount | WorkField::Block => {
            flexible::work(instance, index, mode)?;
            Field::Mode(index, mode, ModeField::Work(field)).write_time(instance, text)?
        }
        WorkField::Least => flexible::work(instance, index, mode)?.min = units(text)?,
        WorkField::Most => {
            flexible::work(instance, index, mode)?.max = units(text)?.ok_or(Refusal::NotPositive)?
        }
    }
    Ok(())
}

fn units(text: &str) -> Result<Option<i64>, Refusal> {
    match amount(text)? {
        Some(0) => Err(Refusal::NotPositive),
        units => Ok(units),
    }
}
