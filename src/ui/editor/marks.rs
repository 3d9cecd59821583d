//! The parts that something is wrong with.

use crate::model::{Severity, Subject};
use crate::order::Order;
use crate::ui::Scene;
use std::cmp::Reverse;
use std::rc::Rc;

/// From the least grave to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Warning,
    Conflict,
    Error,
}

/// In the order of their subjects, each with its gravest mark.
pub type Marks = Rc<Vec<(Subject, Mark)>>;

impl Mark {
    pub fn class(self) -> &'static str {
        match self {
            Self::Warning => "doubt",
            Self::Conflict | Self::Error => "fault",
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Warning => "Has a warning",
            Self::Conflict => "Part of the conflict",
            Self::Error => "Has an error",
        }
    }
}

pub fn of(scene: &Scene) -> Marks {
    let diagnosed = scene.diagnostics.iter().flat_map(|diagnostic| {
        let mark = if diagnostic.severity == Severity::Error { Mark::Error } else { Mark::Warning };
        diagnostic.subjects.iter().map(move |subject| (*subject, mark))
    });
    let conflicts = scene.conflict.iter().map(|subject| (*subject, Mark::Conflict));
    let mut marks: Vec<_> = diagnosed.chain(conflicts).collect();
    marks.order_by_key(|(subject, mark)| (*subject, Reverse(*mark)));
    marks.dedup_by_key(|(subject, _)| *subject);
    Rc::new(marks)
}

pub fn on(marks: &Marks, subject: Subject) -> Option<Mark> {
    marks.binary_search_by_key(&subject, |(marked, _)| *marked).ok().map(|index| marks[index].1)
}
