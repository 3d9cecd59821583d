//! The list behind each table, and how it gets longer.

use super::Sheet;
use crate::edit::lists::at;
use crate::edit::names::Names;
use crate::edit::refusal::Refusal;
use crate::edit::{Field, activities, classes, links, locations, resources, shop};
use crate::model::{Instance, Link, Setups};

impl Sheet {
    pub(super) fn item_count(self, instance: &Instance) -> usize {
        match self {
            Self::Activities { .. } => instance.activities.len(),
            Self::Shop => shop::jobs(instance).len(),
            Self::Arcs => instance.arcs.len(),
            Self::Lags => instance.lags.len(),
            Self::Resources => instance.resources.len(),
            Self::Calendar(pool) => {
                instance.resources.get(pool).map_or(0, |pool| pool.changes.len())
            }
            Self::Setups(_) | Self::Travel(_) => self.headings(instance).len(),
        }
    }

    fn setups(self, instance: &Instance) -> Option<&Setups> {
        let Self::Setups(pool) = self else { return None };
        instance.resources.get(pool)?.setups.as_ref()
    }

    /// The names along both sides of a matrix.
    pub(super) fn headings(self, instance: &Instance) -> &[String] {
        match self {
            Self::Travel(_) => &instance.locations,
            _ => self.setups(instance).map_or(&[], |table| &table.classes),
        }
    }

    pub(super) fn largest(self, instance: &Instance) -> i64 {
        let setups = self.setups(instance);
        let matrix = match self {
            Self::Travel(None) => instance.travel.as_ref(),
            Self::Travel(Some(arc)) => instance.arcs.get(arc).and_then(|arc| arc.travel.as_ref()),
            _ => setups.map(|table| &table.times),
        };
        let rows = matrix.into_iter().flatten().chain(setups.map(|table| &table.initial));
        rows.flatten().copied().max().unwrap_or(0)
    }

    /// Adds the row whose first cell has this text.
    pub(in crate::edit) fn add_row(
        self,
        instance: &mut Instance,
        text: &str,
    ) -> Result<(), Refusal> {
        match self {
            Self::Activities { .. } => {
                activities::check_name(instance, text)?;
                activities::push(instance, text.to_owned(), 1).map(drop)
            }
            Self::Shop => shop::add_job(instance, Some(text)).map(drop),
            Self::Resources => resources::add(instance, text).map(drop),
            Self::Setups(pool) => classes::add(classes::setups(instance, pool)?, text),
            Self::Travel(_) => locations::add(instance, text),
            Self::Calendar(pool) => {
                at(&mut instance.resources, pool)?;
                Field::New(self).write_time(instance, text)
            }
            Self::Arcs | Self::Lags => Err(Refusal::Gone),
        }
    }

    /// Adds a row for a pasted block to fill. A link is added without ends.
    pub(super) fn add_blank_row(
        self,
        instance: &mut Instance,
        names: &mut Names,
    ) -> Result<(), Refusal> {
        match self {
            Self::Activities { .. } => {
                activities::push(instance, names.like(activities::NEW_NAME), 1).map(drop)
            }
            Self::Arcs | Self::Lags => {
                links::add(instance, Link::default(), self == Self::Lags).map(drop)
            }
            Self::Shop => shop::add_job(instance, None).map(drop),
            Self::Resources => self.add_row(instance, &names.like(resources::NEW_NAME)),
            Self::Setups(_) => self.add_row(instance, &names.like("Class 1")),
            Self::Travel(_) => self.add_row(instance, &names.like("Location 1")),
            Self::Calendar(_) => self.add_row(instance, "0"),
        }
    }

    pub(super) fn names(self, instance: &Instance) -> Names {
        match self {
            Self::Activities { .. } => activities::names(instance),
            Self::Resources => resources::names(instance),
            _ => Names::new(self.headings(instance)),
        }
    }
}
