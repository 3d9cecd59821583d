//! What can be minimised, and how two schedules compare.

use super::spelling::{did_you_mean, quoted};
use super::{Task, Time};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// Something to minimise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Objective {
    /// The latest end.
    Makespan,
    /// All sequence-dependent, initial and restart setup time.
    Setup,
    /// The weighted time past due dates.
    Tardiness,
    /// The sum of the chosen modes' costs.
    Cost,
}

impl Objective {
    pub(crate) const ALL: [Self; 4] = [Self::Makespan, Self::Setup, Self::Tardiness, Self::Cost];

    /// As files and the command line spell it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Makespan => "makespan",
            Self::Setup => "setup",
            Self::Tardiness => "tardiness",
            Self::Cost => "cost",
        }
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "There is no objective {}.{} Choose from makespan, setup, tardiness and cost.",
    quoted(.0),
    did_you_mean(.0, Objective::ALL.map(Objective::name))
)]
pub struct UnknownObjective(String);

impl FromStr for Objective {
    type Err = UnknownObjective;

    fn from_str(text: &str) -> Result<Self, UnknownObjective> {
        Self::ALL
            .into_iter()
            .find(|objective| objective.name().eq_ignore_ascii_case(text.trim()))
            .ok_or_else(|| UnknownObjective(text.to_owned()))
    }
}

/// A schedule's value under each objective.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Values {
    pub makespan: i64,
    pub setup: i64,
    pub tardiness: i64,
    pub cost: i64,
}

impl Values {
    pub(crate) fn get(&self, objective: Objective) -> i64 {
        match objective {
            Objective::Makespan => self.makespan,
            Objective::Setup => self.setup,
            Objective::Tardiness => self.tardiness,
            Objective::Cost => self.cost,
        }
    }

    /// Counts a selected activity. Setups depend on its neighbours, and are the caller's to add.
    #[inline]
    pub(crate) fn include(&mut self, task: &Task, mode: usize, end: Time) {
        self.makespan = self.makespan.max(end);
        self.tardiness = self.tardiness.saturating_add(task.tardiness(end));
        self.cost += task.modes[mode].cost;
    }

    pub(crate) fn score(&self, objectives: &[Objective]) -> Score {
        let mut score = Score::default();
        for (slot, objective) in score.0.iter_mut().zip(objectives) {
            *slot = self.get(*objective);
        }
        score
    }
}

/// Values in the order of the listed objectives, padded with zeros, so that less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Score(pub [i64; 4]);

impl Score {
    /// The least score whose first objective has this value.
    pub fn of_first(value: i64) -> Self {
        Self([value, 0, 0, 0])
    }

    pub fn first(self) -> i64 {
        self.0[0]
    }
}
