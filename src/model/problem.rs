//! A valid instance with typed indices: what solvers, the checker and the views work on.

use super::{
    ActivityId, ArcId, Instance, LinkKind, LocationId, Matrix, Objective, PoolId, ResourceId, Time,
};
use std::sync::Arc;

/// Each list follows the order of the instance's list of the same things.
#[derive(Clone, Debug)]
pub struct Problem {
    pub instance: Arc<Instance>,
    /// Most important first; never empty, and without repeats.
    pub objective: Vec<Objective>,
    pub tasks: Vec<Task>,
    pub pools: Vec<Pool>,
    pub arcs: Vec<Edge>,
    pub lags: Vec<Edge>,
    /// All activities, each after those with an arc to it.
    pub topological_order: Vec<ActivityId>,
    /// If there is any schedule, one that is optimal under any objectives ends by this time.
    pub horizon: Time,
    /// The pools of each resource.
    pub(super) supply: Vec<Vec<PoolId>>,
}

/// An activity of a valid instance.
#[derive(Clone, Debug)]
pub struct Task {
    /// At least one.
    pub modes: Vec<TaskMode>,
    /// Whether the schedule picks one of the leaving arcs; false if there are none.
    pub chooses: bool,
    pub release: Time,
    pub deadline: Option<Time>,
    pub due: Option<Time>,
    pub weight: i64,
    pub restart: Option<Time>,
    pub entering: Vec<ArcId>,
    pub leaving: Vec<ArcId>,
}

impl Task {
    pub fn shortest_duration(&self) -> Time {
        self.modes.iter().map(|mode| mode.duration).min().unwrap_or(0)
    }

    pub fn longest_duration(&self) -> Time {
        self.modes.iter().map(|mode| mode.duration).max().unwrap_or(0)
    }

    /// Whether some mode is long enough to be split, and may be.
    pub fn can_split(&self) -> bool {
        self.restart.is_some() && self.longest_duration() > 1
    }

    /// Whether [`super::Values::include`] can add to the objective for it. The makespan is left aside.
    pub fn adds_to(&self, objective: Objective) -> bool {
        match objective {
            Objective::Makespan | Objective::Setup => false,
            Objective::Tardiness => self.due.is_some() && self.weight > 0,
            Objective::Cost => self.modes.iter().any(|mode| mode.cost != 0),
        }
    }

    /// Its share of the tardiness objective if it ends at `end`.
    pub fn tardiness(&self, end: Time) -> i64 {
        self.due.map_or(0, |due| self.weight.saturating_mul((end - due).max(0)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TaskMode {
    pub duration: Time,
    pub cost: i64,
    /// Positive amounts of renewable resources. Empty if the duration is 0.
    pub holds: Vec<(ResourceId, i64)>,
    /// Positive amounts of non-renewable resources.
    pub spends: Vec<(PoolId, i64)>,
    /// Whether it holds a located resource, and so runs at a location.
    pub located: bool,
}

impl TaskMode {
    pub fn spent(&self, pool: PoolId) -> i64 {
        amount_in(&self.spends, pool)
    }
}

/// A mode at a location, with the pools that serve it there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Way {
    pub mode: usize,
    pub location: Option<LocationId>,
    pub duration: Time,
    pub holds: Vec<(PoolId, i64)>,
}

impl Way {
    pub fn held(&self, pool: PoolId) -> i64 {
        amount_in(&self.holds, pool)
    }
}

fn amount_in(demands: &[(PoolId, i64)], pool: PoolId) -> i64 {
    demands.iter().find(|(demanded, _)| *demanded == pool).map_or(0, |(_, amount)| *amount)
}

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

    /// The setup before `after` when it directly follows `before` on a unit, or is the first there.
    #[inline]
    pub fn setup(&self, before: Option<ActivityId>, after: ActivityId) -> Time {
        self.setups.as_ref().map_or(0, |table| table.between(before, after))
    }
}

/// A pool's setup times. Classes are numbered as listed, with one more for all unlisted ones.
#[derive(Clone, Debug)]
pub struct SetupTable {
    pub(super) class_of: Vec<u32>,
    pub(super) classes: usize,
    /// A row for each class, then the row of initial setups.
    pub(super) times: Vec<u32>,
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

/// An arc or a lag of a valid instance.
#[derive(Clone, Debug)]
pub struct Edge {
    pub from: ActivityId,
    pub to: ActivityId,
    pub kind: LinkKind,
    pub lag: Time,
    pub max_lag: Option<Time>,
    /// The matrix that applies: the arc's own or the instance's, and none on a lag.
    pub(super) travel: Option<Arc<Matrix>>,
}

impl Edge {
    /// What is added to `lag` when the two ends run at these locations.
    #[inline]
    pub fn travel(&self, origin: Option<LocationId>, target: Option<LocationId>) -> Time {
        match (&self.travel, origin, target) {
            (Some(matrix), Some(origin), Some(target)) => matrix[origin][target],
            _ => 0,
        }
    }

    pub fn has_travel(&self) -> bool {
        self.travel.is_some()
    }

    /// The activity that `lag` may keep from ending early.
    pub fn end_held_by_lag(&self) -> Option<ActivityId> {
        self.kind.enters_finish().then_some(self.to)
    }

    /// The activity that `max_lag` may keep from ending early.
    pub fn end_held_by_max_lag(&self) -> Option<ActivityId> {
        (self.max_lag.is_some() && self.kind.leaves_finish()).then_some(self.from)
    }
}

impl Problem {
    pub fn activities(
        &self,
    ) -> impl DoubleEndedIterator<Item = ActivityId> + ExactSizeIterator + Clone + use<> {
        (0..self.tasks.len()).map(ActivityId::new)
    }

    pub fn pool_ids(&self) -> impl Iterator<Item = PoolId> + Clone + use<> {
        (0..self.pools.len()).map(PoolId::new)
    }

    pub fn locations(&self) -> impl Iterator<Item = LocationId> + Clone + use<> {
        (0..self.instance.locations.len()).map(LocationId::new)
    }

    /// The activity's id in the instance.
    pub fn name(&self, activity: ActivityId) -> &str {
        &self.instance.activities[activity].id
    }

    pub fn resource_name(&self, resource: ResourceId) -> &str {
        &self.instance.resources[self.supply[resource][0]].id
    }

    /// The resource's id, with the pool's location if it has one: `mill at north`.
    pub fn pool_name(&self, pool: PoolId) -> String {
        let entry = &self.instance.resources[pool];
        match &entry.location {
            Some(location) => format!("{} at {location}", entry.id),
            None => entry.id.clone(),
        }
    }

    pub fn predecessors(&self, activity: ActivityId) -> impl Iterator<Item = ActivityId> + Clone {
        self.tasks[activity].entering.iter().map(|arc| self.arcs[*arc].from)
    }

    pub fn successors(&self, activity: ActivityId) -> impl Iterator<Item = ActivityId> + Clone {
        self.tasks[activity].leaving.iter().map(|arc| self.arcs[*arc].to)
    }

    /// False if an arc makes sure that another activity ends no sooner.
    pub fn can_end_last(&self, activity: ActivityId) -> bool {
        let task = &self.tasks[activity];
        let ends_later = |arc: &Edge| arc.kind == LinkKind::FinishStart && arc.lag >= 0;
        task.chooses || !task.leaving.iter().any(|arc| ends_later(&self.arcs[*arc]))
    }

    /// The pool that serves a demand for a resource at a location, if it has one there.
    pub fn pool_at(&self, resource: ResourceId, location: Option<LocationId>) -> Option<PoolId> {
        self.supply[resource].iter().copied().find(|pool| {
            let place = self.pools[*pool].location;
            place.is_none() || place == location
        })
    }

    /// A mode at a location; none if it needs another location, or a pool is missing there.
    pub fn way(
        &self,
        activity: ActivityId,
        mode: usize,
        location: Option<LocationId>,
    ) -> Option<Way> {
        let chosen = self.tasks[activity].modes.get(mode)?;
        if chosen.located != location.is_some() {
            return None;
        }
        let holds = chosen
            .holds
            .iter()
            .map(|(resource, amount)| Some((self.pool_at(*resource, location)?, *amount)))
            .collect::<Option<_>>()?;
        Some(Way { mode, location, duration: chosen.duration, holds })
    }

    /// Every way to run an activity, also those that no capacity allows: see [`Self::fits`].
    pub fn ways(&self, activity: ActivityId) -> impl Iterator<Item = Way> {
        self.tasks[activity].modes.iter().enumerate().flat_map(move |(index, mode)| {
            let located = mode.located;
            let places = self.locations().map(Some).take_while(move |_| located);
            places.chain([None]).filter_map(move |place| self.way(activity, index, place))
        })
    }

    /// Whether each demand of a way is within its pool's highest capacity.
    pub fn fits(&self, activity: ActivityId, way: &Way) -> bool {
        let spends = &self.tasks[activity].modes[way.mode].spends;
        way.holds.iter().chain(spends).all(|(pool, amount)| *amount <= self.pools[*pool].capacity)
    }

    /// The same problem under other objectives; under its own if the list is empty.
    pub fn with_objective(mut self, objective: &[Objective]) -> Self {
        if !objective.is_empty() {
            self.objective.clear();
            for wanted in objective {
                if !self.objective.contains(wanted) {
                    self.objective.push(*wanted);
                }
            }
        }
        self
    }
}
