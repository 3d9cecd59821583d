//! What a search reports, to its observer and to the other lanes.

use super::Step;
use crate::model::{Schedule, Score, Subject, Values};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// Better than any that this lane knew of.
    Schedule(Solution),
    /// Proved: no schedule has a lower score.
    Bound(Score),
    /// Proved: there is no schedule.
    Infeasible(Conflict),
    /// The method stops short of an answer, for this reason.
    GaveUp(String),
    /// A fault of ours, such as a schedule that the checker rejected.
    Fault(String),
    /// Only when the settings ask for steps.
    Step(Box<Step>),
}

impl Event {
    /// Whether the other lanes should hear of it.
    pub fn is_shared(&self) -> bool {
        matches!(self, Self::Schedule(_) | Self::Bound(_) | Self::Infeasible(_))
    }
}

/// A schedule that has passed the checker, with the values that the checker gave it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub schedule: Arc<Schedule>,
    pub values: Values,
    pub score: Score,
}

/// Constraints of the instance that cannot hold together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Conflict {
    /// In whole sentences.
    pub reason: String,
    /// The parts of the instance that the reason names.
    pub subjects: Vec<Subject>,
}
