//! What a schedule is worth under each objective, and how two schedules compare.

use super::{Criterion, Objective, Task, Time};
use serde::{Deserialize, Serialize};

/// A schedule's value under the four objectives that every result states, and under any other that was minimised.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Written", into = "Written")]
#[non_exhaustive]
pub struct Values {
    pub makespan: i64,
    pub setup: i64,
    pub tardiness: i64,
    pub cost: i64,
    pub(crate) completion: i64,
    pub(crate) max_tardiness: i64,
    pub(crate) late: i64,
    pub(crate) earliness: i64,
    pub(crate) levelling: i64,
    pub(crate) peak: i64,
    pub(crate) overload: i64,
    /// A bit for each objective whose value is not stated, and stands at 0.
    pub(crate) omitted: u16,
}

impl Values {
    /// The value under any objective, if it is stated.
    pub fn of(&self, objective: Objective) -> Option<i64> {
        (self.omitted >> objective as u16 & 1 == 0).then(|| self.plain(objective))
    }

    #[inline]
    fn plain(&self, objective: Objective) -> i64 {
        match objective {
            Objective::Makespan => self.makespan,
            Objective::Setup => self.setup,
            Objective::Tardiness => self.tardiness,
            Objective::Cost => self.cost,
            Objective::Completion => self.completion,
            Objective::MaxTardiness => self.max_tardiness,
            Objective::Late => self.late,
            Objective::Earliness => self.earliness,
            Objective::Levelling => self.levelling,
            Objective::Peak => self.peak,
            Objective::Overload => self.overload,
        }
    }

    pub(crate) fn slot(&mut self, objective: Objective) -> &mut i64 {
        match objective {
            Objective::Makespan => &mut self.makespan,
            Objective::Setup => &mut self.setup,
            Objective::Tardiness => &mut self.tardiness,
            Objective::Cost => &mut self.cost,
            Objective::Completion => &mut self.completion,
            Objective::MaxTardiness => &mut self.max_tardiness,
            Objective::Late => &mut self.late,
            Objective::Earliness => &mut self.earliness,
            Objective::Levelling => &mut self.levelling,
            Objective::Peak => &mut self.peak,
            Objective::Overload => &mut self.overload,
        }
    }

    #[inline]
    pub(crate) fn get(&self, criterion: impl Into<Criterion>) -> i64 {
        let criterion: Criterion = criterion.into();
        match criterion.single() {
            Some(only) => self.plain(only),
            None => criterion.terms().fold(0, |sum, (factor, objective)| {
                factor.saturating_mul(self.plain(objective)).saturating_add(sum)
            }),
        }
    }

    /// With the four of version 1, and those of the others that are wanted.
    pub(crate) fn stating(mut self, is_wanted: impl Fn(Objective) -> bool) -> Self {
        for objective in Objective::ALL.into_iter().skip(Objective::VERSION_1.len()) {
            if !is_wanted(objective) {
                *self.slot(objective) = 0;
                self.omitted |= 1 << objective as u16;
            }
        }
        self
    }

    /// Counts a selected activity. Setups and loads depend on the others, and are the caller's to add.
    #[inline]
    pub(crate) fn include(&mut self, task: &Task, mode: usize, end: Time) {
        self.makespan = self.makespan.max(end);
        self.cost += task.cost(mode, end);
        self.completion = self.completion.saturating_add(task.completion(end));
        if let Some(due) = task.due {
            self.tardiness = self.tardiness.saturating_add(task.tardiness(end));
            self.earliness = self.earliness.saturating_add(task.earliness(end));
            self.max_tardiness = self.max_tardiness.max(end - due);
            self.late += task.weight * i64::from(end > due);
        }
    }

    #[inline]
    pub(crate) fn score(&self, criteria: &[Criterion]) -> Score {
        let mut score = Score::default();
        for (slot, criterion) in score.0.iter_mut().zip(criteria) {
            *slot = self.get(*criterion);
        }
        score
    }
}

/// The JSON form of [`Values`].
#[derive(Serialize, Deserialize)]
struct Written {
    makespan: i64,
    setup: i64,
    tardiness: i64,
    cost: i64,
    #[serde(flatten)]
    others: serde_json::Map<String, serde_json::Value>,
}

impl From<Values> for Written {
    fn from(values: Values) -> Self {
        let Values { makespan, setup, tardiness, cost, .. } = values;
        let others = (Objective::ALL.into_iter().skip(Objective::VERSION_1.len()))
            .filter_map(|objective| Some((objective.name().into(), values.of(objective)?.into())));
        Self { makespan, setup, tardiness, cost, others: others.collect() }
    }
}

impl From<Written> for Values {
    fn from(Written { makespan, setup, tardiness, cost, others }: Written) -> Self {
        let stated = |objective: Objective| others.get(objective.name())?.as_i64();
        let mut values = Self { makespan, setup, tardiness, cost, ..Self::default() };
        for objective in Objective::ALL {
            stated(objective).into_iter().for_each(|value| *values.slot(objective) = value);
        }
        values.stating(|objective| stated(objective).is_some())
    }
}

/// Values in the order of the listed objectives, padded with zeros, so that less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Score(pub [i64; super::limits::OBJECTIVES]);

impl Score {
    /// The least score whose first objective has this value, if no later one can be negative.
    pub fn of_first(value: i64) -> Self {
        Self([value, 0, 0, 0])
    }

    pub fn first(self) -> i64 {
        self.0[0]
    }
}
