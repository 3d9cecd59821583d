//! A resource of a valid instance, at one location or shared by all.

use super::{ActivityId, LocationId, Objective, PoolId, ResourceId, Time};

/// An entry of the instance's `resources`.
#[derive(Clone, Debug)]
pub struct Pool {
    pub resource: ResourceId,
    pub renewable: bool,
    pub location: Option<LocationId>,
    /// `(from, capacity)` in rising time order, the first from time 0, neighbours unequal.
    pub calendar: Vec<(Time, i64)>,
    /// The highest capacity stated: the number of units, or a non-renewable resource's budget.
    pub capacity: i64,
    pub setups: Option<SetupTable>,
    pub regular: Option<i64>,
    pub weight: i64,
    /// Whether the jobs keep their one order on it.
    pub keeps_order: bool,
}

impl Pool {
    pub fn capacity_at(&self, time: Time) -> i64 {
        let step = self.calendar.partition_point(|(from, _)| *from <= time);
        self.calendar[step.saturating_sub(1)].1
    }

    /// Whether there is ever less than `capacity`.
    pub fn varies(&self) -> bool {
        self.calendar.iter().any(|(_, capacity)| *capacity != self.capacity)
    }

    pub fn closes(&self) -> bool {
        self.calendar.iter().any(|(_, capacity)| *capacity == 0)
    }

    /// What each of its setups holds.
    pub fn crew(&self) -> &[(PoolId, i64)] {
        self.setups.as_ref().map_or(&[], |table| &table.crew)
    }

    /// How `levelling` or `overload` prices its load, before its weight. None if it does not count.
    pub fn price(&self, objective: Objective) -> Option<LoadPrice> {
        match objective {
            _ if !self.renewable || self.weight == 0 => None,
            Objective::Levelling => Some(LoadPrice::Square),
            Objective::Overload => self.regular.map(LoadPrice::Above),
            _ => None,
        }
    }

    /// The setup before `after` when it directly follows `before` on a unit, or is the first there.
    #[inline]
    pub fn setup(&self, before: Option<ActivityId>, after: ActivityId) -> Time {
        self.setups.as_ref().map_or(0, |table| table.between(before, after))
    }
}

/// What a load costs for one period: nothing for none, and no less for each further unit than for the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoadPrice {
    Square,
    Above(i64),
}

impl LoadPrice {
    #[inline]
    pub fn of(self, load: i64) -> i64 {
        match self {
            Self::Square => load.saturating_mul(load),
            Self::Above(regular) => (load - regular).max(0),
        }
    }

    /// Of units times time that are spread as evenly as can be over a positive time.
    pub fn of_spread(self, work: i64, time: Time) -> i64 {
        let (level, higher) = (work / time, work % time);
        let lower_part = self.of(level).saturating_mul(time - higher);
        lower_part.saturating_add(self.of(level + 1).saturating_mul(higher))
    }
}

/// A pool's setup times. Classes are numbered as listed, with one more for all unlisted ones.
#[derive(Clone, Debug)]
pub struct SetupTable {
    pub(super) class_of: Vec<u32>,
    pub(super) classes: usize,
    /// A row for each class, then the row of initial setups.
    pub(super) times: Vec<u32>,
    /// Positive amounts that each setup holds.
    pub crew: Vec<(PoolId, i64)>,
}

impl SetupTable {
    /// Counts the class of the unlisted too.
    pub fn class_count(&self) -> usize {
        self.classes
    }

    #[inline]
    pub fn class_of(&self, activity: ActivityId) -> usize {
        self.class_of[activity] as usize
    }

    #[inline]
    pub fn between_classes(&self, before: Option<usize>, after: usize) -> Time {
        Time::from(self.times[before.unwrap_or(self.classes) * self.classes + after])
    }

    #[inline]
    pub fn between(&self, before: Option<ActivityId>, after: ActivityId) -> Time {
        self.between_classes(before.map(|before| self.class_of(before)), self.class_of(after))
    }

    pub fn longest(&self) -> Time {
        self.times.iter().max().map_or(0, |time| Time::from(*time))
    }
}
