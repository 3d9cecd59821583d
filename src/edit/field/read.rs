//! A field's value as text.

use super::*;
use crate::edit::links::link;
use crate::model::{Branching, Link, Matrix, Resource, ResourceKind};

impl Field {
    /// None if the instance has no such field.
    pub fn read(&self, instance: &Instance) -> Option<String> {
        Some(match self {
            Self::Note => instance.note.clone(),
            Self::TimeUnit => instance.time_unit.clone(),
            Self::Activity(index, field) => activity(instance, *index, *field)?,
            Self::Mode(index, mode, field) => {
                let mode = instance.activities.get(*index)?.each_mode().nth(*mode)?;
                optional(match field {
                    ModeField::Duration => Some(mode.duration),
                    ModeField::Cost => Some(mode.cost),
                    ModeField::Demand(resource) => mode.demands.get(resource).copied(),
                    ModeField::NewDemand => None,
                })
            }
            Self::Resource(index, field) => resource(instance.resources.get(*index)?, *field)?,
            Self::Link(subject, field) => link_value(link(instance, *subject)?, *field),
            Self::Location(index) => instance.locations.get(*index)?.clone(),
            Self::Travel(arc, from, to) => {
                instance.locations.get(*from.max(to))?;
                let matrix = match arc {
                    Some(arc) => Some(instance.arcs.get(*arc)?.travel.as_ref()?),
                    None => instance.travel.as_ref(),
                };
                matrix.map_or(0, |matrix| cell(matrix, *from, *to)).to_string()
            }
            Self::New(_) => String::new(),
        })
    }
}

fn optional(number: Option<i64>) -> String {
    number.map(|number| number.to_string()).unwrap_or_default()
}

fn cell(matrix: &Matrix, row: usize, column: usize) -> i64 {
    matrix.get(row).and_then(|row| row.get(column)).copied().unwrap_or(0)
}

fn activity(instance: &Instance, index: usize, field: ActivityField) -> Option<String> {
    let activity = instance.activities.get(index)?;
    Some(match field {
        ActivityField::Id => activity.id.clone(),
        ActivityField::Class => activity.class.clone().unwrap_or_default(),
        ActivityField::Split => {
            SPLITS[usize::from(activity.out == Branching::Alternative)].to_owned()
        }
        ActivityField::Release => activity.release.to_string(),
        ActivityField::Deadline => optional(activity.deadline),
        ActivityField::Due => optional(activity.due),
        ActivityField::Weight => optional(activity.weight),
        ActivityField::Restart => optional(activity.restart),
        ActivityField::Note => activity.note.clone(),
        ActivityField::Predecessors => predecessors::read(instance, &activity.id),
        ActivityField::NewLink(_) => String::new(),
    })
}

fn resource(pool: &Resource, field: ResourceField) -> Option<String> {
    Some(match field {
        ResourceField::Id => pool.id.clone(),
        ResourceField::Kind => {
            KINDS[usize::from(pool.kind == ResourceKind::Nonrenewable)].to_owned()
        }
        ResourceField::Capacity => pool.capacity.to_string(),
        ResourceField::Location => pool.location.clone().unwrap_or_default(),
        ResourceField::ChangeFrom(change) => pool.changes.get(change)?.from.to_string(),
        ResourceField::ChangeCapacity(change) => pool.changes.get(change)?.capacity.to_string(),
        ResourceField::Class(class) => pool.setups.as_ref()?.classes.get(class)?.clone(),
        ResourceField::Setup(from, to) => {
            let table = pool.setups.as_ref()?;
            table.classes.get(to.max(from.unwrap_or(0)))?;
            let initial = table.initial.get(to).copied().unwrap_or(0);
            from.map_or(initial, |from| cell(&table.times, from, to)).to_string()
        }
    })
}

fn link_value(link: &Link, field: LinkField) -> String {
    match field {
        LinkField::From => link.from.clone(),
        LinkField::To => link.to.clone(),
        LinkField::Kind => link.kind.name().to_owned(),
        LinkField::Lag => link.lag.to_string(),
        LinkField::MaxLag => optional(link.max_lag),
    }
}
