//! A schedule made by hand. Changes keep it well formed, but only the checker says whether it is valid.

mod hint;
mod pieces;
#[cfg(test)]
mod tests;
mod trail;

pub use hint::hint;
pub use trail::Trail;

use crate::check::resolve;
use crate::model::{
    ActivityId, Entry, LocationId, Placement, Plan, PoolId, Problem, Schedule, Time, Way, limits,
};
use std::collections::HashSet;

/// A bar is put at a start time, and perhaps on another pool's row or on another unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub activity: ActivityId,
    pub start: Time,
    pub onto: Option<(PoolId, Option<usize>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Move(Move),
    /// From a split to this activity.
    Branch(ActivityId, ActivityId),
    /// A mode, at a location.
    Way(ActivityId, usize, Option<LocationId>),
    /// Takes this unit, in place of the one that it has held longest.
    Unit(ActivityId, PoolId, usize),
    /// Pauses it wherever other work leaves too little of a resource.
    Interrupt(ActivityId),
    Put(ActivityId, Placement),
}

pub struct Attempt<'a> {
    problem: &'a Problem,
    pub schedule: Schedule,
}

impl<'a> Attempt<'a> {
    /// One activity after another: slow, but it leaves every bar in sight.
    pub fn first(problem: &'a Problem) -> Self {
        let mut attempt = Self { problem, schedule: Schedule::empty(problem) };
        attempt.complete_plan();
        attempt
    }

    /// Keeps what it can of an attempt, which may have been made at an earlier form of the instance.
    pub fn carry(problem: &'a Problem, entries: &[Entry]) -> Self {
        let names: HashSet<&str> =
            problem.activities().map(|activity| problem.name(activity)).collect();
        let known =
            entries.iter().filter(|entry| names.contains(entry.id.as_str())).map(|entry| Entry {
                next: entry.next.clone().filter(|next| names.contains(next.as_str())),
                start: entry.start.clamp(0, limits::HORIZON),
                ..entry.clone()
            });
        let Ok(schedule) = resolve(problem, &known.collect::<Vec<_>>()) else {
            return Self::first(problem);
        };
        let mut attempt = Self { problem, schedule };
        for activity in problem.activities() {
            let Some(old) = attempt.schedule.placements[activity].take() else { continue };
            if let Some(way) = problem.way(activity, old.mode, old.location) {
                attempt.place(activity, &way, old.clone());
                // Pieces of the student's own stay, as long as they add up.
                if pieces::add_up(problem, activity, &old) {
                    attempt.schedule.placements[activity].iter_mut().for_each(|placement| {
                        (placement.end, placement.pieces) = (old.end, old.pieces.clone())
                    });
                }
            }
        }
        attempt.complete_plan();
        attempt
    }

    pub fn apply(&mut self, change: Change) {
        let (Change::Move(Move { activity, .. })
        | Change::Branch(activity, _)
        | Change::Way(activity, ..)
        | Change::Unit(activity, ..)
        | Change::Interrupt(activity)
        | Change::Put(activity, _)) = change;
        let Some(old) = self.schedule.get(activity).cloned() else { return };
        let problem = self.problem;
        match change {
            Change::Move(Move { start, onto, .. }) => self.shift(
                activity,
                Placement { start: start.clamp(0, limits::HORIZON), ..old },
                onto,
            ),
            Change::Branch(_, next) => {
                self.schedule.placements[activity] = Some(Placement { next: Some(next), ..old })
            }
            Change::Way(_, mode, location) => problem
                .way(activity, mode, location)
                .into_iter()
                .for_each(|way| self.place(activity, &way, old.clone())),
            Change::Unit(_, pool, unit) => self.change_units(activity, pool, |units| {
                if !units.contains(&unit) {
                    units.rotate_left(1);
                    units.last_mut().into_iter().for_each(|last| *last = unit);
                }
            }),
            Change::Interrupt(_) => {
                self.schedule.placements[activity] =
                    Some(pieces::laid(problem, Some(&self.schedule), activity, old))
            }
            Change::Put(_, placement) => self.schedule.placements[activity] = Some(placement),
        }
        self.complete_plan();
        self.draw_instants_along(activity);
    }

    /// Dropping a bar on another row picks the mode or location that uses that pool.
    fn shift(
        &mut self,
        activity: ActivityId,
        wanted: Placement,
        onto: Option<(PoolId, Option<usize>)>,
    ) {
        let serves = |way: &Way| {
            onto.is_none_or(|(pool, _)| way.holds.iter().any(|(held, _)| *held == pool))
        };
        let ways = self.problem.ways(activity);
        let way = ways.min_by_key(|way| {
            (!serves(way), way.mode != wanted.mode, way.location != wanted.location)
        });
        way.into_iter().for_each(|way| self.place(activity, &way, wanted.clone()));
        if let Some((pool, Some(unit))) = onto {
            let capacity = self.problem.pools[pool].capacity as usize;
            self.change_units(activity, pool, |units| {
                let first = unit.min(capacity.saturating_sub(units.len()));
                *units = (first..first + units.len()).collect();
            });
        }
    }

    fn change_units(
        &mut self,
        activity: ActivityId,
        pool: PoolId,
        change: impl FnMut(&mut Vec<usize>),
    ) {
        let held = self.schedule.placements[activity]
            .iter_mut()
            .flat_map(|placement| &mut placement.units);
        held.filter(|(held, units)| *held == pool && !units.is_empty())
            .map(|(_, units)| units)
            .for_each(change);
    }

    /// Keeps the start, the branch and whatever units still apply.
    fn place(&mut self, activity: ActivityId, way: &Way, old: Placement) {
        let with_units =
            way.holds.iter().filter(|(pool, _)| self.problem.pools[*pool].setups.is_some());
        let units = with_units.map(|&(pool, amount)| {
            let (kept, amount) = (old.units_of(pool), amount.min(limits::UNITS) as usize);
            let is_sound = kept.len() == amount
                && kept.iter().all(|unit| (*unit as i64) < self.problem.pools[pool].capacity);
            (pool, if is_sound { kept.to_vec() } else { (0..amount).collect() })
        });
        let placement =
            Placement { mode: way.mode, location: way.location, units: units.collect(), ..old };
        self.schedule.placements[activity] =
            Some(pieces::laid(self.problem, None, activity, placement));
    }

    /// Removes what the chosen branches reject, and adds what they select.
    fn complete_plan(&mut self) {
        let problem = self.problem;
        let is_fresh = self.schedule.placed().next().is_none();
        let arc_from = |split: ActivityId, schedule: &Schedule| {
            let (leaving, next) = (
                &problem.tasks[split].leaving,
                schedule.get(split).and_then(|placement| placement.next),
            );
            leaving
                .iter()
                .copied()
                .find(|arc| Some(problem.arcs[*arc].to) == next)
                .unwrap_or(leaving[0])
        };
        let plan = Plan::new(problem, |split| arc_from(split, &self.schedule));
        let (mut clock, mut last_on) = (0, vec![(None, 0); problem.pools.len()]);
        for &activity in &problem.topological_order {
            if !plan.selected[activity] {
                self.schedule.placements[activity] = None;
            } else if self.schedule.get(activity).is_none()
                && let Some(way) =
                    problem.ways(activity).min_by_key(|way| !problem.fits(activity, way))
            {
                let set_up = way.holds.iter().map(|(pool, _)| {
                    last_on[*pool].1 + problem.pools[*pool].setup(last_on[*pool].0, activity)
                });
                let in_turn = set_up.fold(clock, Time::max);
                let start = self.ready(activity, &way).max(if is_fresh && way.duration > 0 {
                    in_turn
                } else {
                    0
                });
                self.place(activity, &way, Placement { start, ..Placement::default() });
                way.holds
                    .iter()
                    .for_each(|(pool, _)| last_on[*pool] = (Some(activity), start + way.duration));
            }
            let next = problem.tasks[activity]
                .chooses
                .then(|| problem.arcs[arc_from(activity, &self.schedule)].to);
            if let Some(placement) = &mut self.schedule.placements[activity] {
                (placement.next, clock) = (next, clock.max(placement.end));
            }
        }
    }

    /// The earliest start that its release and its entering arcs allow.
    fn ready(&self, activity: ActivityId, way: &Way) -> Time {
        let (problem, task) = (self.problem, &self.problem.tasks[activity]);
        let arcs = task
            .entering
            .iter()
            .map(|arc| &problem.arcs[*arc])
            .filter(|arc| self.schedule.follows(problem, arc));
        let starts = arcs.filter_map(|arc| {
            let tail = self.schedule.get(arc.from)?;
            let event = tail.event(arc.kind.leaves_finish())
                + arc.lag
                + arc.travel(tail.location, way.location);
            Some(event - if arc.kind.enters_finish() { way.duration } else { 0 })
        });
        starts.fold(task.release, Time::max)
    }

    /// Splits and milestones follow what precedes them, so that nobody has to drag them.
    fn draw_instants_along(&mut self, moved: ActivityId) {
        let problem = self.problem;
        let mut has_moved = vec![false; problem.tasks.len()];
        has_moved[moved] = true;
        for &activity in &problem.topological_order {
            let instant = self
                .schedule
                .get(activity)
                .filter(|placement| placement.start == placement.end)
                .cloned();
            if let Some(old) =
                instant.filter(|_| problem.predecessors(activity).any(|before| has_moved[before]))
                && let Some(way) = problem.way(activity, old.mode, old.location)
            {
                self.place(activity, &way, Placement { start: self.ready(activity, &way), ..old });
                has_moved[activity] = true;
            }
        }
    }
}
