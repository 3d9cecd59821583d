//! Builds a schedule one activity at a time, for the whole model.
//!
//! What is placed never moves. Each new activity gets the earliest slot that its release, its links to
//! placed activities, the capacities and the setups allow. Deadlines, budgets and the upper ends of
//! links are the caller's to watch: see [`Builder::overruns`].

mod links;
mod search;
#[cfg(test)]
mod tests;
mod timeline;
mod units;

use crate::model::{
    ActivityId, LocationId, Placement, PoolId, Problem, Schedule, Time, Values, Way,
};
use crate::order::Order;
use links::Tie;
pub use timeline::{Timeline, earliest_on_all};
use units::Units;

/// How to look for a slot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Policy {
    /// On a pool with setups, go after all that is on a unit, and never into a gap.
    pub append: bool,
    /// Take the units that add the least setup time, even if others are free sooner.
    pub thrifty: bool,
    /// Split an interruptible activity if it then ends sooner.
    pub split: bool,
}

/// Where an activity could go. Reused between searches, so that they allocate nothing.
#[derive(Clone, Debug, Default)]
pub struct Slot {
    pub start: Time,
    pub end: Time,
    /// What it adds to the total setup time, if each unit paid for itself. May be negative.
    pub added_setup: Time,
    pieces: Vec<[Time; 2]>,
    units: Vec<(PoolId, usize)>,
}

#[derive(Clone, Debug, Default)]
struct Placed {
    present: bool,
    mode: usize,
    location: Option<LocationId>,
    next: Option<ActivityId>,
    slot: Slot,
}

#[derive(Clone, Debug)]
pub struct Builder<'a> {
    problem: &'a Problem,
    ties: Vec<Vec<Tie<'a>>>,
    timelines: Vec<Timeline>,
    units: Vec<Option<Units<'a>>>,
    placed: Vec<Placed>,
}

impl<'a> Builder<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            ties: links::ties(problem),
            timelines: problem.pools.iter().map(|pool| Timeline::new(&pool.calendar)).collect(),
            units: (problem.pools.iter())
                .map(|pool| Some(Units::new(pool.setups.as_ref()?, pool.capacity as usize)))
                .collect(),
            placed: vec![Placed::default(); problem.tasks.len()],
        }
    }

    pub fn clear(&mut self) {
        for (timeline, pool) in self.timelines.iter_mut().zip(&self.problem.pools) {
            timeline.reset(&pool.calendar);
        }
        self.units.iter_mut().flatten().for_each(Units::clear);
        self.placed.iter_mut().for_each(|placed| placed.present = false);
    }

    pub fn slot(&self, activity: ActivityId) -> Option<&Slot> {
        let placed = &self.placed[activity];
        placed.present.then_some(&placed.slot)
    }

    /// Places an activity in a slot that was found for this way since the last placement.
    /// `next` is its branch, if it is an alternative split. The slot's content is left undefined.
    pub fn place(
        &mut self,
        activity: ActivityId,
        way: &Way,
        next: Option<ActivityId>,
        slot: &mut Slot,
    ) {
        let whole = [[slot.start, slot.end]];
        for &[start, end] in if slot.pieces.is_empty() { &whole[..] } else { &slot.pieces } {
            for &(pool, amount) in &way.holds {
                self.timelines[pool].take(start, end, amount);
            }
        }
        for &(pool, unit) in &slot.units {
            if let Some(units) = &mut self.units[pool] {
                units.take(unit, activity, slot.start, slot.end);
            }
        }
        let placed = &mut self.placed[activity];
        (placed.present, placed.mode, placed.location, placed.next) =
            (true, way.mode, way.location, next);
        std::mem::swap(&mut placed.slot, slot);
    }

    /// The values of what is placed.
    pub fn values(&mut self) -> Values {
        let setup = self.units.iter_mut().flatten().map(Units::total_setup).sum();
        let mut values = Values { setup, ..Values::default() };
        for (placed, task) in
            self.placed.iter().zip(&self.problem.tasks).filter(|(placed, _)| placed.present)
        {
            values.include(task, placed.mode, placed.slot.end);
            values.setup +=
                task.restart.unwrap_or(0) * placed.slot.pieces.len().saturating_sub(1) as Time;
        }
        values
    }

    pub fn schedule(&self) -> Schedule {
        let placement = |placed: &Placed| Placement {
            mode: placed.mode,
            profile: Vec::new(),
            start: placed.slot.start,
            end: placed.slot.end,
            next: placed.next,
            location: placed.location,
            units: (placed.slot.units.chunk_by(|one, other| one.0 == other.0))
                .map(|held| {
                    let mut units: Vec<usize> = held.iter().map(|(_, unit)| *unit).collect();
                    units.order();
                    (held[0].0, units)
                })
                .collect(),
            pieces: placed.slot.pieces.clone(),
        };
        Schedule {
            placements: self
                .placed
                .iter()
                .map(|placed| placed.present.then(|| placement(placed)))
                .collect(),
        }
    }
}
