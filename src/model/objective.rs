//! What can be minimised.

use super::spelling::{did_you_mean, quoted};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// Something to minimise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Objective {
    /// The latest end.
    Makespan,
    /// All sequence-dependent, initial and restart setup time.
    Setup,
    /// The weighted time past due dates.
    Tardiness,
    /// The sum of the chosen modes' costs, discounted if the instance says so.
    Cost,
    /// The weighted ends of the activities that no arc leaves.
    Completion,
    /// The longest time past a due date.
    MaxTardiness,
    /// The weights of the activities that end after their due dates.
    Late,
    /// The weighted time before due dates.
    Earliness,
    /// The weighted squares of all loads, over all periods.
    Levelling,
    /// The weighted highest loads.
    Peak,
    /// The weighted loads above regular capacity, over all periods.
    Overload,
}

impl Objective {
    pub(crate) const ALL: [Self; 11] = [
        Self::Makespan,
        Self::Setup,
        Self::Tardiness,
        Self::Cost,
        Self::Completion,
        Self::MaxTardiness,
        Self::Late,
        Self::Earliness,
        Self::Levelling,
        Self::Peak,
        Self::Overload,
    ];

    /// Every result states these.
    pub(crate) const VERSION_1: [Self; 4] =
        [Self::Makespan, Self::Setup, Self::Tardiness, Self::Cost];

    pub(crate) const OF_LOADS: [Self; 3] = [Self::Levelling, Self::Peak, Self::Overload];

    /// As files and the command line spell it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Makespan => "makespan",
            Self::Setup => "setup",
            Self::Tardiness => "tardiness",
            Self::Cost => "cost",
            Self::Completion => "completion",
            Self::MaxTardiness => "max_tardiness",
            Self::Late => "late",
            Self::Earliness => "earliness",
            Self::Levelling => "levelling",
            Self::Peak => "peak",
            Self::Overload => "overload",
        }
    }

    /// Whether its value doubles when the ticks do.
    pub(crate) fn counts_time(self) -> bool {
        !matches!(self, Self::Cost | Self::Late | Self::Peak)
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "There is no objective {}.{} Choose from {}.",
    quoted(.0),
    did_you_mean(.0, Objective::ALL.map(Objective::name)),
    Objective::ALL.map(Objective::name).join(", ")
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
