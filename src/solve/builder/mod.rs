//! Builds a schedule one activity at a time, for the whole model.
//!
//! What is placed never moves. Each new activity gets the earliest slot that its release, its links to
//! placed activities, the capacities and the setups allow. Deadlines, budgets and the upper ends of
//! links are the caller's to watch: see [`Builder::overruns`].

mod links;
#[cfg(test)]
mod tests;
mod timeline;
mod units;

use crate::model::{
    ActivityId, LocationId, Placement, PoolId, Problem, Schedule, Time, Values, Way,
};
use crate::order::Order;
use links::Tie;
pub use timeline::Timeline;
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

    /// Fills `slot` with the earliest one from `from` on, which should be [`Self::ready`] or later.
    /// False if the capacities never allow this way.
    pub fn find(
        &mut self,
        activity: ActivityId,
        way: &Way,
        from: Time,
        policy: Policy,
        slot: &mut Slot,
    ) -> bool {
        let whole = self.find_whole(activity, way, from, policy, slot);
        let Some(restart) =
            self.problem.tasks[activity].restart.filter(|_| policy.split && way.duration > 1)
        else {
            return whole;
        };
        if whole && slot.start == from {
            return true;
        }
        let limit = if whole { slot.end } else { Time::MAX };
        if !self.find_pieces(way, from, restart, limit, &mut slot.pieces) {
            slot.pieces.clear();
            return whole;
        }
        (slot.start, slot.end) = (slot.pieces[0][0], slot.pieces[slot.pieces.len() - 1][1]);
        slot.added_setup = restart * (slot.pieces.len() as Time - 1);
        true
    }

    fn find_whole(
        &mut self,
        activity: ActivityId,
        way: &Way,
        from: Time,
        policy: Policy,
        slot: &mut Slot,
    ) -> bool {
        slot.pieces.clear();
        slot.units.clear();
        slot.added_setup = 0;
        for &(pool, amount) in &way.holds {
            if let Some(units) = &mut self.units[pool] {
                units.shortlist(activity, way.duration, amount as usize, from, policy);
            }
        }
        let mut start = from;
        let mut agreeing = 0;
        // Each pool in turn may delay the start, until all agree.
        for &(pool, amount) in way.holds.iter().cycle() {
            let Some(mut fit) = self.timelines[pool].earliest(start, way.duration, amount) else {
                return false;
            };
            if let Some(units) = &mut self.units[pool] {
                let Some(free) =
                    units.earliest(activity, way.duration, amount as usize, fit, policy.append)
                else {
                    return false;
                };
                if free > fit {
                    (fit, agreeing) = (free, 0);
                    start = fit;
                    continue;
                }
            }
            agreeing = if fit == start { agreeing + 1 } else { 1 };
            start = fit;
            if agreeing == way.holds.len() {
                break;
            }
        }
        for &(pool, amount) in &way.holds {
            for offer in self.units[pool].iter().flat_map(|units| units.best(amount as usize)) {
                slot.units.push((pool, offer.unit));
                slot.added_setup += offer.added_setup;
            }
        }
        (slot.start, slot.end) = (start, start + way.duration);
        true
    }

    /// Works in every free stretch that is long enough. False unless that ends before `limit`.
    fn find_pieces(
        &self,
        way: &Way,
        mut from: Time,
        restart: Time,
        limit: Time,
        pieces: &mut Vec<[Time; 2]>,
    ) -> bool {
        let mut work = way.duration;
        while work > 0 {
            let overhead = if pieces.is_empty() { 0 } else { restart };
            let Some(start) = self.earliest_on_timelines(way, from, overhead + 1) else {
                return false;
            };
            let wanted = start + overhead + work;
            if wanted >= limit {
                return false;
            }
            let ends = way
                .holds
                .iter()
                .map(|(pool, amount)| self.timelines[*pool].free_until(start, *amount, wanted));
            let end = ends.min().unwrap_or(wanted);
            pieces.push([start, end]);
            (work, from) = (wanted - end, end + 1);
        }
        pieces.len() > 1
    }

    fn earliest_on_timelines(&self, way: &Way, mut start: Time, length: Time) -> Option<Time> {
        loop {
            let fit = way.holds.iter().try_fold(start, |from, (pool, amount)| {
                self.timelines[*pool].earliest(from, length, *amount)
            })?;
            if fit == start {
                return Some(start);
            }
            start = fit;
        }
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
            values.makespan = values.makespan.max(placed.slot.end);
            values.setup +=
                task.restart.unwrap_or(0) * placed.slot.pieces.len().saturating_sub(1) as Time;
            values.tardiness = values.tardiness.saturating_add(task.tardiness(placed.slot.end));
            values.cost += task.modes[placed.mode].cost;
        }
        values
    }

    pub fn schedule(&self) -> Schedule {
        let placement = |placed: &Placed| Placement {
            mode: placed.mode,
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
