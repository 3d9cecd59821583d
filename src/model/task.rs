//! An activity of a valid instance, its modes, and the ways to run them.

use super::{
    ArcId, Discount, Effort, JobId, LoadPrice, LocationId, Objective, PoolId, ResourceId, Time,
};

#[derive(Clone, Debug)]
pub struct Task {
    /// At least one.
    pub modes: Vec<TaskMode>,
    /// Whether the schedule picks one of the leaving arcs; false if there are none.
    pub chooses: bool,
    pub release: Time,
    /// Its own or the project's, whichever is sooner.
    pub deadline: Option<Time>,
    pub due: Option<Time>,
    pub weight: i64,
    pub early_weight: i64,
    pub restart: Option<Time>,
    pub pauses: bool,
    pub job: JobId,
    pub discount: Discount,
    pub entering: Vec<ArcId>,
    pub leaving: Vec<ArcId>,
}

impl Task {
    pub fn shortest_duration(&self) -> Time {
        self.modes.iter().map(|mode| mode.duration).min().unwrap_or(0)
    }

    /// Of working time: pauses and gaps between pieces come on top.
    pub fn longest_duration(&self) -> Time {
        self.modes.iter().map(TaskMode::longest).max().unwrap_or(0)
    }

    /// Whether some mode is long enough to be split, and may be.
    pub fn can_split(&self) -> bool {
        self.restart.is_some() && self.longest_duration() > 1
    }

    /// Whether [`super::Values::include`] can add to the objective for it. The makespan is left aside.
    pub fn adds_to(&self, objective: Objective) -> bool {
        match objective {
            Objective::Makespan | Objective::Setup => false,
            Objective::Levelling | Objective::Peak | Objective::Overload => false,
            Objective::Tardiness | Objective::Late => self.due.is_some() && self.weight > 0,
            Objective::MaxTardiness => self.due.is_some(),
            Objective::Earliness => self.due.is_some() && self.early_weight > 0,
            Objective::Completion => self.leaving.is_empty() && self.weight > 0,
            Objective::Cost => self.modes.iter().any(|mode| mode.cost != 0),
        }
    }

    /// Its share of the tardiness objective if it ends at `end`.
    pub fn tardiness(&self, end: Time) -> i64 {
        self.due.map_or(0, |due| self.weight.saturating_mul((end - due).max(0)))
    }

    pub fn earliness(&self, end: Time) -> i64 {
        self.due.map_or(0, |due| self.early_weight.saturating_mul((due - end).max(0)))
    }

    pub fn completion(&self, end: Time) -> i64 {
        if self.leaving.is_empty() { self.weight.saturating_mul(end) } else { 0 }
    }

    #[inline]
    pub fn cost(&self, mode: usize, end: Time) -> i64 {
        self.discount.worth(self.modes[mode].cost, end)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TaskMode {
    /// With flexible work, the shortest.
    pub duration: Time,
    pub work: Option<Effort>,
    pub cost: i64,
    /// Positive amounts of renewable resources, flexible work at its least. Empty if the duration is 0.
    pub holds: Vec<(ResourceId, i64)>,
    /// Positive amounts of non-renewable resources.
    pub spends: Vec<(PoolId, i64)>,
    /// Whether it holds a located resource, and so runs at a location.
    pub located: bool,
}

impl TaskMode {
    pub fn longest(&self) -> Time {
        self.work.map_or(self.duration, |effort| effort.longest())
    }

    pub fn spent(&self, pool: PoolId) -> i64 {
        amount_in(&self.spends, pool)
    }
}

/// A mode at a location, with the pools that serve it there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Way {
    pub mode: usize,
    pub location: Option<LocationId>,
    /// With flexible work, the shortest that the pool's capacity allows.
    pub duration: Time,
    pub holds: Vec<(PoolId, i64)>,
    pub work: Option<(PoolId, Effort)>,
}

impl Way {
    pub fn longest(&self) -> Time {
        self.work.map_or(self.duration, |(_, effort)| effort.longest())
    }

    /// The same with no more than this many units on its flexible work. None if it has none.
    pub fn with_at_most(&self, units: i64) -> Option<Self> {
        let (pool, effort) = self.work?;
        let effort = Effort { most: units.clamp(effort.least, effort.most), ..effort };
        Some(Self { duration: effort.shortest(), work: Some((pool, effort)), ..self.clone() })
    }

    /// The flexible work that it asks of this pool.
    pub fn work_on(&self, pool: PoolId) -> Option<Effort> {
        self.work.filter(|(worked, _)| *worked == pool).map(|(_, effort)| effort)
    }

    /// The least that its load on a pool can cost, with the pool to itself.
    pub fn least_price(&self, pool: PoolId, price: LoadPrice) -> i64 {
        let steady = price.of(self.held(pool)).saturating_mul(self.duration);
        let spread =
            self.work_on(pool).map(|effort| price.of_spread(effort.amount, effort.longest()));
        steady.max(spread.unwrap_or(0))
    }

    /// The least units times time that it takes of a pool.
    pub fn energy(&self, pool: PoolId) -> i64 {
        (self.duration * self.held(pool)).max(self.work_on(pool).map_or(0, |effort| effort.amount))
    }

    pub fn held(&self, pool: PoolId) -> i64 {
        amount_in(&self.holds, pool)
    }
}

fn amount_in(demands: &[(PoolId, i64)], pool: PoolId) -> i64 {
    demands.iter().find(|(demanded, _)| *demanded == pool).map_or(0, |(_, amount)| *amount)
}
