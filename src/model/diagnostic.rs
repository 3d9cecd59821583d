//! Something wrong or doubtful in an instance, with the place to mend it.

use serde::{Deserialize, Serialize};
use std::fmt;

/// A part of an instance, by its position in the instance's list of such parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Subject {
    Activity(usize),
    Resource(usize),
    Arc(usize),
    Lag(usize),
}

impl Subject {
    /// Where it stands in the JSON, such as `activities[3]`.
    pub fn path(self) -> String {
        match self {
            Self::Activity(index) => format!("activities[{index}]"),
            Self::Resource(index) => format!("resources[{index}]"),
            Self::Arc(index) => format!("arcs[{index}]"),
            Self::Lag(index) => format!("lags[{index}]"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The instance cannot be solved until this is mended.
    Error,
    /// The instance is valid, but perhaps not what was meant.
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// The cause and the remedy, in whole sentences.
    pub message: String,
    /// The JSON field at fault, such as `activities[3].modes[0].duration`; empty for the whole.
    pub path: String,
    /// The parts to mark, the main one first.
    pub subjects: Vec<Subject>,
}

/// The errors that keep an instance from being solved; at least one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Invalid(pub Vec<Diagnostic>);

impl fmt::Display for Invalid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 5;
        let lines: Vec<&str> =
            self.0.iter().take(SHOWN).map(|error| error.message.as_str()).collect();
        formatter.write_str(&lines.join("\n"))?;
        if self.0.len() > SHOWN {
            formatter.write_str("\nMore errors follow these.")?;
        }
        Ok(())
    }
}
