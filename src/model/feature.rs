//! The parts of the model that a method or a file format may or may not take.

use super::{Edge, LinkKind, Objective, Problem};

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
    /// What format version 1 can state. A later feature joins [`Self::ALL`] only, so that every method
    /// declines it until it is added to that method's own list.
    pub const VERSION_1: &[Self] = &[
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
        Self::Minimising(Objective::Makespan),
        Self::Minimising(Objective::Setup),
        Self::Minimising(Objective::Tardiness),
        Self::Minimising(Objective::Cost),
    ];

    pub const ALL: &[Self] = Self::VERSION_1;

    /// The objectives under which an earlier end is never worse.
    pub const REGULAR_OBJECTIVES: &[Self] = &[
        Self::Minimising(Objective::Makespan),
        Self::Minimising(Objective::Setup),
        Self::Minimising(Objective::Tardiness),
        Self::Minimising(Objective::Cost),
    ];

    /// Every kind of window and link.
    pub const TIMING: &[Self] =
        &[Self::Releases, Self::Deadlines, Self::ArcLags, Self::MaximumLags, Self::FreeLags];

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

    /// The problem's features that are in none of the lists.
    pub fn beyond(taken: &[&[Self]], problem: &Problem) -> impl Iterator<Item = Self> {
        let is_taken = |feature: &Self| taken.iter().any(|list| list.contains(feature));
        Self::ALL
            .iter()
            .copied()
            .filter(move |feature| !is_taken(feature) && feature.is_in(problem))
    }

    /// Those in words, if there are any.
    pub fn declined(taken: &[&[Self]], problem: &Problem) -> Option<String> {
        let found: Vec<&str> = Self::beyond(taken, problem).map(Self::words).collect();
        match found.split_last()? {
            (only, []) => Some((*only).to_owned()),
            (last, others) => Some(format!("{} or {last}", others.join(", "))),
        }
    }
}
