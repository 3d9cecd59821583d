//! One moment in the real run of a method, for teaching.

use crate::model::{ActivityId, Schedule, Time};
use serde::{Deserialize, Serialize};

/// Each step stands alone, so that a view can show any of them without replaying the others.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Step {
    /// The part of the method, such as "Construction".
    pub phase: String,
    /// What happens and why, in a sentence or two.
    pub text: String,
    /// The schedule after the step. It may be partial, or break a rule that is yet to be mended.
    pub schedule: Option<Schedule>,
    /// The activities that the step acts on.
    pub focus: Vec<ActivityId>,
    /// The activities that it considers, such as the eligible ones.
    pub considered: Vec<ActivityId>,
    /// The stretch of time that it works in.
    pub window: Option<[Time; 2]>,
    /// Orderings that the method has added to the network, the newest last.
    pub arcs: Vec<(ActivityId, ActivityId)>,
    /// Priorities, a tabu list, parents and child, and the like.
    pub tables: Vec<Table>,
    /// Where a branch and bound stands in its tree.
    pub node: Option<TreeNode>,
}

impl Step {
    pub fn new(phase: &str, text: impl Into<String>) -> Self {
        Self { phase: phase.into(), text: text.into(), ..Self::default() }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The row to stress.
    pub chosen: Option<usize>,
}

impl Table {
    pub fn new<const WIDTH: usize>(
        title: &str,
        columns: [&str; WIDTH],
        rows: impl IntoIterator<Item = [String; WIDTH]>,
    ) -> Self {
        Self {
            title: title.into(),
            columns: columns.map(String::from).into(),
            rows: rows.into_iter().map(Vec::from).collect(),
            chosen: None,
        }
    }

    pub fn choosing(self, row: usize) -> Self {
        Self { chosen: Some(row), ..self }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TreeNode {
    /// Unique in the run.
    pub number: u64,
    pub parent: Option<u64>,
    /// The decision that leads to it.
    pub label: String,
    pub bound: i64,
    pub fate: NodeFate,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum NodeFate {
    #[default]
    Branched,
    Pruned,
    Schedule,
}
