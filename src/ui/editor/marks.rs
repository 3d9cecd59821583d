//! The parts that something is wrong with.

use crate::model::{Severity, Subject};
use crate::ui::Scene;
use std::collections::BTreeMap;
use std::rc::Rc;

/// From the least grave to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Warning,
    Conflict,
    Error,
}

pub type Marks = Rc<BTreeMap<Subject, Mark>>;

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
    let mut marks = BTreeMap::new();
    for (subject, mark) in
        diagnosed.chain(scene.conflict.iter().map(|subject| (*subject, Mark::Conflict)))
    {
        let gravest = marks.entry(subject).or_insert(mark);
        *gravest = mark.max(*gravest);
    }
    Rc::new(marks)
}
