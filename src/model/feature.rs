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
    Pauses,
    /// Setups that hold other resources.
    Crews,
    FlexibleWork,
    JobOrder,
    SharedModes,
    /// These two only while the cost is minimised.
    Income,
    Discounting,
    WeightedSums,
    /// Having this in the first entry of the objectives; in any entry, if it is of version 2.
    Minimising(Objective),
}

impl Feature {
    /// What format version 1 can state. A later feature joins a new list in [`Self::ALL`], so that every method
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

    /// The rules of version 2 that say where an activity can be placed.
    pub const LATER_RULES: &[Self] =
        &[Self::Pauses, Self::Crews, Self::FlexibleWork, Self::JobOrder, Self::SharedModes];

    /// What version 2 adds to [`Self::REGULAR_OBJECTIVES`].
    pub const LATER_REGULAR_OBJECTIVES: &[Self] = &[
        Self::Income,
        Self::WeightedSums,
        Self::Minimising(Objective::Completion),
        Self::Minimising(Objective::MaxTardiness),
        Self::Minimising(Objective::Late),
    ];

    /// Under these, later can be better.
    pub const IRREGULAR_OBJECTIVES: &[Self] = &[
        Self::Discounting,
        Self::Minimising(Objective::Earliness),
        Self::Minimising(Objective::Levelling),
        Self::Minimising(Objective::Peak),
        Self::Minimising(Objective::Overload),
    ];

    pub const ALL: &[&[Self]] = &[
        Self::VERSION_1,
        Self::LATER_RULES,
        Self::LATER_REGULAR_OBJECTIVES,
        Self::IRREGULAR_OBJECTIVES,
    ];

    /// The objectives of version 1, under all of which an earlier end is never worse.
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
            Self::Pauses => problem.activities().any(|activity| problem.can_pause(activity)),
            Self::Crews => pools.iter().any(|pool| !pool.crew().is_empty()),
            Self::FlexibleWork => modes().any(|mode| mode.work.is_some()),
            Self::JobOrder => pools.iter().any(|pool| pool.keeps_order),
            Self::SharedModes => problem.same_mode.iter().any(|members| members.len() > 1),
            Self::Income => problem.minimises(Objective::Cost) && modes().any(|mode| mode.cost < 0),
            Self::Discounting => problem.discounts(),
            Self::WeightedSums => problem.objective.iter().any(|entry| entry.single().is_none()),
            Self::Minimising(objective) if Objective::VERSION_1.contains(&objective) => {
                problem.objective[0].names(objective)
            }
            Self::Minimising(objective) => problem.minimises(objective),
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
            Self::Pauses => "pauses over breaks",
            Self::Crews => "setups that need a crew",
            Self::FlexibleWork => "flexible work",
            Self::JobOrder => "one order of jobs",
            Self::SharedModes => "shared modes",
            Self::Income => "income",
            Self::Discounting => "discounting",
            Self::WeightedSums => "weighted sums of objectives",
            Self::Minimising(Objective::Completion) => "the completion objective",
            Self::Minimising(Objective::MaxTardiness) => "the max_tardiness objective",
            Self::Minimising(Objective::Late) => "the late objective",
            Self::Minimising(Objective::Earliness) => "the earliness objective",
            Self::Minimising(Objective::Levelling) => "the levelling objective",
            Self::Minimising(Objective::Peak) => "the peak objective",
            Self::Minimising(Objective::Overload) => "the overload objective",
            Self::Minimising(Objective::Makespan) => "the makespan objective",
            Self::Minimising(Objective::Setup) => "the setup objective",
            Self::Minimising(Objective::Tardiness) => "the tardiness objective",
            Self::Minimising(Objective::Cost) => "the cost objective",
        }
    }

    /// The problem's features that are in none of the lists.
    pub fn beyond(taken: &[&[Self]], problem: &Problem) -> impl Iterator<Item = Self> {
        let is_taken = |feature: &Self| taken.iter().any(|list| list.contains(feature));
        (Self::ALL.iter().flat_map(|list| list.iter().copied()))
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
