//! Ősz and Hegyháti, "An S-graph Based Approach for Multi-Mode Resource-Constrained Project
//! Scheduling with Time-Varying Resource Capacities". One iteration is one node of the tree.

mod decision;
mod dips;
mod graph;
mod node;
mod sets;
mod story;
#[cfg(test)]
mod tests;
mod tree;

use super::trace::Trace;
use crate::model::{Feature, Objective};
use crate::solve::{Method, Run, Search};

/// The graph keeps the longest path between every two events.
const MOST_ACTIVITIES: usize = 200;

pub const METHOD: Method = Method {
    name: "sgraph",
    title: "S-graph branch and bound",
    summary: "Finds the sets of activities that cannot run together, and tries every way of parting them until the best is proved.",
    takes: {
        use Feature::*;
        &[&[Modes, Budgets, Calendars, Minimising(Objective::Makespan)], Feature::TIMING]
    },
    limit: |problem| {
        let is_large = problem.tasks.len() > MOST_ACTIVITIES;
        is_large.then(|| format!("more than {MOST_ACTIVITIES} activities"))
    },
    parameters: &[],
    uses_lanes: false,
};

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    |run: &mut Run<'_>| {
        let mut trace = Trace::new(run);
        tree::search(run, &mut trace);
        trace.finish(run);
    }
}
