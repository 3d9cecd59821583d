//! The parts of the model that a method may decline.

use crate::model::{Edge, LinkKind, Objective, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Alternatives,
    Modes,
    Budgets,
    Calendars,
    Setups,
    Interruption,
    Locations,
    Releases,
    Deadlines,
    /// Arcs of another type than finish-start, or with a minimum lag.
    ArcLags,
    MaximumLags,
    /// Entries of `lags`, which may close cycles.
    FreeLags,
    /// Having this as the first objective.
    Minimising(Objective),
}

impl Feature {
    /// All but the objectives.
    #[cfg(test)]
    pub const ALL: [Self; 12] = [
        Self::Alternatives,
        Self::Modes,
        Self::Budgets,
        Self::Calendars,
        Self::Setups,
        Self::Interruption,
        Self::Locations,
        Self::Releases,
        Self::Deadlines,
        Self::ArcLags,
        Self::MaximumLags,
        Self::FreeLags,
    ];

    pub fn is_in(self, problem: &Problem) -> bool {
        let (tasks, pools) = (&problem.tasks, &problem.pools);
        let modes = || tasks.iter().flat_map(|task| &task.modes);
        match self {
            Self::Alternatives => problem.has_alternatives(),
            Self::Modes => tasks.iter().any(|task| task.modes.len() > 1),
            Self::Budgets => modes().any(|mode| !mode.spends.is_empty()),
            Self::Calendars => pools.iter().any(|pool| pool.varies()),
            Self::Setups => pools.iter().any(|pool| pool.setups.is_some()),
            Self::Interruption => tasks.iter().any(|task| task.can_split()),
            Self::Locations => modes().any(|mode| mode.located),
            Self::Releases => tasks.iter().any(|task| task.release > 0),
            Self::Deadlines => tasks.iter().any(|task| task.deadline.is_some()),
            Self::ArcLags => problem
                .arcs
                .iter()
                .any(|arc: &Edge| arc.kind != LinkKind::FinishStart || arc.lag != 0),
            Self::MaximumLags => {
                problem.arcs.iter().chain(&problem.lags).any(|link| link.max_lag.is_some())
            }
            Self::FreeLags => !problem.lags.is_empty(),
            Self::Minimising(objective) => problem.objective[0] == objective,
        }
    }

    /// To follow "cannot handle".
    pub fn words(self) -> &'static str {
        match self {
            Self::Alternatives => "alternative process plans",
            Self::Modes => "several modes",
            Self::Budgets => "non-renewable resources",
            Self::Calendars => "capacity changes",
            Self::Setups => "sequence-dependent setups",
            Self::Interruption => "interruption",
            Self::Locations => "locations",
            Self::Releases => "release times",
            Self::Deadlines => "deadlines",
            Self::ArcLags => "arcs with a lag or a type other than finish-start",
            Self::MaximumLags => "maximum lags",
            Self::FreeLags => "lags outside the network of arcs",
            Self::Minimising(Objective::Makespan) => "the makespan objective",
            Self::Minimising(Objective::Setup) => "the setup objective",
            Self::Minimising(Objective::Tardiness) => "the tardiness objective",
            Self::Minimising(Objective::Cost) => "the cost objective",
        }
    }

    /// The words for those of `features` that the problem has, if any.
    pub fn found(features: &[Self], problem: &Problem) -> Option<String> {
        let found: Vec<&str> = features
            .iter()
            .filter(|feature| feature.is_in(problem))
            .map(|feature| feature.words())
            .collect();
        match found.split_last()? {
            (only, []) => Some((*only).to_owned()),
            (last, others) => Some(format!("{} or {last}", others.join(", "))),
        }
    }
}
