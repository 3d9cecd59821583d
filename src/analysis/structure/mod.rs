//! The shape of a network: whether it is nested, where alternatives join, how many plans it has.

mod graph;

pub use graph::Graph;
