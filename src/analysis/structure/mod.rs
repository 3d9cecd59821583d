//! The shape of a network: whether it is nested, where alternatives join, how many plans it has.
//!
//! Chains and bundles of arcs are merged until nothing more can be, as in Barták and Čepek, "Nested
//! temporal networks with alternatives: recognition and tractability". A nested network ends as one
//! arc. Unlike there, one activity may close an alternative and a parallel block at once.

mod count;
mod graph;
mod reduction;
#[cfg(test)]
mod tests;

pub use graph::Graph;

use count::Count;
use reduction::Reduction;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub struct Structure {
    pub nested: bool,
    pub plans: Plans,
    /// By activity, whether branches of an alternative split meet there.
    pub alternative_joins: Vec<bool>,
}

/// How many process plans there are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plans {
    count: Count,
    /// If not, `count` is an upper bound.
    exact: bool,
}

impl Structure {
    /// None if the arcs form a cycle.
    pub fn new(graph: &Graph) -> Option<Self> {
        if !graph.is_acyclic() {
            return None;
        }
        let reduction = Reduction::new(graph);
        let (nested, plans) = (reduction.is_complete(), reduction.plans());
        let mut alternative_joins = reduction.alternative_joins;
        // Linked branches never merge into one arc, but they still meet.
        for (activity, dominator) in graph.dominators().into_iter().enumerate() {
            alternative_joins[activity] |= graph.entering[activity].len() > 1
                && dominator.is_some_and(|split| graph.is_choice(split));
        }
        Some(Self { nested, plans, alternative_joins })
    }
}

impl fmt::Display for Plans {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = if self.count == Count::ONE { "" } else { "s" };
        write!(formatter, "{} process plan{plural}", self.count.in_words(self.exact))
    }
}
