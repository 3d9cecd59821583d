//! The names that a field offers while it is typed in.

use super::*;
use crate::edit::resource_ids;

impl Field {
    /// A name may come more than once.
    pub fn suggestions<'a>(&self, instance: &'a Instance) -> Vec<&'a String> {
        match *self {
            Self::Activity(_, ActivityField::NewLink(_))
            | Self::Link(_, LinkField::From | LinkField::To) => {
                instance.activities.iter().map(|activity| &activity.id).collect()
            }
            Self::Activity(_, ActivityField::Class) => {
                let listed = instance
                    .resources
                    .iter()
                    .flat_map(|pool| &pool.setups)
                    .flat_map(|table| &table.classes);
                listed
                    .chain(instance.activities.iter().flat_map(|activity| &activity.class))
                    .collect()
            }
            Self::Activity(_, ActivityField::Job) => {
                instance.activities.iter().flat_map(|activity| &activity.job).collect()
            }
            Self::Activity(index, ActivityField::NewModePartner) => {
                let others =
                    instance.activities.iter().zip(0..).filter(|(_, other)| *other != index);
                others.filter(|(one, _)| one.modes.len() > 1).map(|(one, _)| &one.id).collect()
            }
            Self::Mode(_, _, ModeField::NewDemand) => resource_ids(instance),
            Self::Mode(_, _, ModeField::Work(WorkField::Resource))
            | Self::Resource(_, ResourceField::NewCrew) => {
                let plain = instance.resources.iter().filter(|pool| pool.setups.is_none());
                plain.map(|pool| &pool.id).collect()
            }
            _ => Vec::new(),
        }
    }
}
