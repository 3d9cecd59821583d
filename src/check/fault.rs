//! A broken rule, with where it is broken.

use crate::model::{ActivityId, Subject, Time};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// The schedule names something that the instance lacks, or misstates a value.
    Form,
    Selection,
    Window,
    Lag,
    Duration,
    Interruption,
    Location,
    Capacity,
    Budget,
    Units,
    Setup,
    Pause,
    Profile,
    JobOrder,
    SharedMode,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Fault {
    pub rule: Rule,
    pub message: String,
    /// The parts of the instance to mark.
    pub subjects: Vec<Subject>,
    /// The stretch of time to mark, where there is one.
    pub during: Option<[Time; 2]>,
}

impl Fault {
    pub(super) fn new(
        rule: Rule,
        activities: impl IntoIterator<Item = ActivityId>,
        message: String,
    ) -> Self {
        let subjects =
            activities.into_iter().map(|activity| Subject::Activity(activity.index())).collect();
        Self { rule, message, subjects, during: None }
    }

    pub(super) fn on(mut self, subject: Subject) -> Self {
        self.subjects.push(subject);
        self
    }

    pub(super) fn during(self, from: Time, until: Time) -> Self {
        Self { during: Some([from, until]), ..self }
    }
}
