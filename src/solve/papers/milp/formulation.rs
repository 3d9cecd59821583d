//! The two ways to write a problem as an integer program, and what each can express.

use crate::model::{Feature, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formulation {
    /// Hanzálek, Čapek and Šůcha: who follows whom on each unit.
    Sequence,
    /// Afshar-Nadjafi and Majlesi: what runs in each period.
    TimeIndexed,
}

impl Formulation {
    /// `sequence` or `time`, as settings spell them.
    pub fn named(name: &str) -> Option<Self> {
        [Self::Sequence, Self::TimeIndexed].into_iter().find(|one| one.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Sequence => "sequence",
            Self::TimeIndexed => "time",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Sequence => "sequence formulation",
            Self::TimeIndexed => "time-indexed formulation",
        }
    }

    pub(super) fn declines(self, problem: &Problem) -> Option<String> {
        use Feature::*;
        let own: &[Feature] = match self {
            Self::Sequence => &[Setups],
            Self::TimeIndexed => &[Modes, Calendars, Interruption, Locations],
        };
        Feature::declined(
            &[own, &[Alternatives, Budgets], Feature::TIMING, Feature::REGULAR_OBJECTIVES],
            problem,
        )
    }
}
