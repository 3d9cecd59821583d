//! The problem as the paper sees it: every resource is a row of units, and links bound starts.

use crate::model::{ActivityId, Edge, Feature, Placement, PoolId, Problem, Schedule, Time, Way};
use crate::order::Order;
use std::ops::Range;

const MOST_UNITS: i64 = 1000;
/// Later than any time, and safe to add to.
pub const NEVER: Time = Time::MAX / 4;

pub const TAKES: &[&[Feature]] = {
    use Feature::*;
    &[&[Alternatives, Modes, Setups, Interruption], Feature::TIMING, Feature::REGULAR_OBJECTIVES]
};

pub fn limit(problem: &Problem) -> Option<String> {
    let too_many = unit_counts(problem).into_iter().any(|count| count > MOST_UNITS);
    too_many.then(|| "a resource of more than 1,000 units".into())
}

/// By pool, its units, less those that could never all be used.
fn unit_counts(problem: &Problem) -> Vec<i64> {
    let mut demand = vec![0; problem.pools.len()];
    let modes = problem.tasks.iter().flat_map(|task| &task.modes);
    for (resource, amount) in modes.flat_map(|mode| &mode.holds) {
        if let Some(pool) = problem.pool_at(*resource, None) {
            demand[pool] += amount;
        }
    }
    problem.pools.iter().zip(demand).map(|(pool, demand)| pool.capacity.min(demand)).collect()
}

pub struct Shop<'a> {
    pub problem: &'a Problem,
    /// By activity, the ways that can be used.
    pub ways: Vec<Vec<Way>>,
    /// By unit. Units are numbered through all pools, as in the paper's model.
    pub pool_of: Vec<PoolId>,
    first_unit: Vec<usize>,
    /// By activity, each link at it, and whether that link binds only if chosen.
    links: Vec<Vec<(&'a Edge, bool)>>,
}

/// How and when an activity runs.
#[derive(Clone, Debug)]
pub struct Spot {
    pub way: usize,
    pub start: Time,
    pub end: Time,
    pub units: Vec<usize>,
}

/// A schedule in the making.
#[derive(Clone, Debug)]
pub struct Draft {
    pub spots: Vec<Option<Spot>>,
    /// The branch that each split takes.
    pub next: Vec<Option<ActivityId>>,
}

/// The starts that one placed activity leaves to another.
#[derive(Clone, Copy)]
pub struct Limit {
    pub by: ActivityId,
    pub least: Time,
    pub most: Time,
}

impl<'a> Shop<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut ways: Vec<Vec<Way>> = (problem.activities())
            .map(|activity| {
                problem.ways(activity).filter(|way| problem.fits(activity, way)).collect()
            })
            .collect();
        let mut links = vec![Vec::new(); problem.tasks.len()];
        let arcs = problem.arcs.iter().map(|arc| (arc, problem.tasks[arc.from].chooses));
        for (link, optional) in arcs.chain(problem.lags.iter().map(|lag| (lag, false))) {
            if link.from == link.to {
                ways[link.from].retain(|way| {
                    let shift = shift(link, way.duration, way.duration);
                    link.lag + shift <= 0 && link.max_lag.is_none_or(|most| most + shift >= 0)
                });
            } else {
                links[link.from].push((link, optional));
                links[link.to].push((link, optional));
            }
        }
        let (mut pool_of, mut first_unit) = (Vec::new(), vec![0]);
        for (pool, count) in problem.pool_ids().zip(unit_counts(problem)) {
            pool_of.extend((0..count).map(|_| pool));
            first_unit.push(pool_of.len());
        }
        Self { problem, ways, pool_of, first_unit, links }
    }

    pub fn units(&self, pool: PoolId) -> Range<usize> {
        self.first_unit[pool.index()]..self.first_unit[pool.index() + 1]
    }

    #[inline]
    pub fn setup(&self, unit: usize, before: Option<ActivityId>, after: ActivityId) -> Time {
        self.problem.pools[self.pool_of[unit]].setup(before, after)
    }

    /// The latest start that meets the activity's own deadline.
    pub fn last_start(&self, activity: ActivityId, duration: Time) -> Time {
        self.problem.tasks[activity].deadline.map_or(NEVER, |deadline| deadline - duration)
    }

    /// What each binding link to a placed activity allows.
    pub fn limits(
        &self,
        draft: &Draft,
        activity: ActivityId,
        duration: Time,
    ) -> impl Iterator<Item = Limit> {
        self.links[activity].iter().filter_map(move |&(link, optional)| {
            if optional && draft.next[link.from] != Some(link.to) {
                return None;
            }
            let by = if link.to == activity { link.from } else { link.to };
            let other = draft.spots[by].as_ref()?;
            let (length, max_lag) = (other.end - other.start, link.max_lag.unwrap_or(NEVER));
            Some(if link.to == activity {
                let origin = other.start + shift(link, length, duration);
                Limit { by, least: origin + link.lag, most: origin + max_lag }
            } else {
                let origin = other.start - shift(link, duration, length);
                Limit { by, least: origin - max_lag, most: origin - link.lag }
            })
        })
    }

    /// The first and last start within the activity's window and these limits.
    pub fn range(
        &self,
        activity: ActivityId,
        duration: Time,
        limits: impl Iterator<Item = Limit>,
    ) -> (Time, Time) {
        let own = (self.problem.tasks[activity].release, self.last_start(activity, duration));
        limits.fold(own, |(least, most), limit| (least.max(limit.least), most.min(limit.most)))
    }

    pub fn schedule(&self, draft: &Draft) -> Schedule {
        let placement = |activity: ActivityId| {
            let spot = draft.spots[activity].as_ref()?;
            let way = &self.ways[activity][spot.way];
            let pools = way.holds.iter().map(|(pool, _)| *pool);
            let units =
                pools.filter(|pool| self.problem.pools[*pool].setups.is_some()).map(|pool| {
                    let range = self.units(pool);
                    let held = spot.units.iter().filter(|unit| range.contains(unit));
                    let mut held: Vec<usize> = held.map(|unit| unit - range.start).collect();
                    held.order();
                    (pool, held)
                });
            Some(Placement {
                mode: way.mode,
                start: spot.start,
                end: spot.end,
                next: draft.next[activity],
                units: units.collect(),
                ..Placement::default()
            })
        };
        Schedule { placements: self.problem.activities().map(placement).collect() }
    }
}

impl Draft {
    pub fn makespan(&self) -> Time {
        self.spots.iter().flatten().map(|spot| spot.end).max().unwrap_or(0)
    }

    pub fn spot(&self, activity: ActivityId) -> &Spot {
        self.spots[activity].as_ref().expect("only placed activities are looked up")
    }

    pub fn spot_mut(&mut self, activity: ActivityId) -> &mut Spot {
        self.spots[activity].as_mut().expect("only placed activities are looked up")
    }
}

impl Spot {
    pub fn move_to(&mut self, start: Time) {
        (self.start, self.end) = (start, start + self.end - self.start);
    }
}

/// What turns a link's lag into a start-start lag, given the durations of its two ends.
#[inline]
pub fn shift(link: &Edge, tail: Time, head: Time) -> Time {
    Time::from(link.kind.leaves_finish()) * tail - Time::from(link.kind.enters_finish()) * head
}
