//! Which parts of the network a schedule leaves out.

use crate::analysis::structure::Graph;
use crate::model::{ActivityId, Schedule, Subject};

/// Follows from the schedule's choices alone, so it also suits one that is unfinished or out of
/// date: where no branch is chosen yet, none is rejected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShownPlan {
    rejected: Vec<bool>,
    inactive: Vec<bool>,
    unbinding: Vec<bool>,
}

impl ShownPlan {
    /// Pinned arcs overrule the schedule.
    pub fn new(graph: &Graph, schedule: Option<&Schedule>, pinned: &[usize]) -> Self {
        let mut rejected = vec![false; graph.activity_count()];
        let mut inactive = vec![false; graph.arcs.len()];
        for &activity in &graph.order {
            let (entering, leaving) = (&graph.entering[activity], &graph.leaving[activity]);
            rejected[activity] =
                !entering.is_empty() && entering.iter().all(|(arc, _)| inactive[*arc]);
            let next = schedule.and_then(|schedule| schedule.get(ActivityId::new(activity))?.next);
            let chosen = (leaving.iter().find(|(arc, _)| pinned.contains(arc)))
                .or_else(|| leaving.iter().find(|(_, head)| Some(ActivityId::new(*head)) == next))
                .filter(|_| graph.alternative[activity]);
            for branch in leaving {
                inactive[branch.0] =
                    rejected[activity] || chosen.is_some_and(|chosen| chosen != branch);
            }
        }
        let loose =
            |ends: &Option<(usize, usize)>| ends.is_some_and(|(a, b)| rejected[a] || rejected[b]);
        Self { unbinding: graph.lags.iter().map(loose).collect(), rejected, inactive }
    }

    pub fn leaves_out(&self, subject: Subject) -> bool {
        match subject {
            Subject::Activity(index) => self.rejected[index],
            Subject::Arc(index) => self.inactive[index],
            Subject::Lag(index) => self.unbinding[index],
            Subject::Resource(_) => false,
        }
    }
}
