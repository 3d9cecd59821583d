//! Process plans: which activities a choice of branches selects.

use super::{ActivityId, ArcId, Problem, dominators};

/// The activities and arcs that follow from one choice at each alternative split.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    /// By activity.
    pub selected: Vec<bool>,
    /// By arc.
    pub active: Vec<bool>,
}

impl Plan {
    /// Walks the network, asking `choose` for the leaving arc at each selected alternative split.
    pub fn new(problem: &Problem, mut choose: impl FnMut(ActivityId) -> ArcId) -> Self {
        let mut selected: Vec<bool> =
            problem.tasks.iter().map(|task| task.entering.is_empty()).collect();
        let mut active = vec![false; problem.arcs.len()];
        for &activity in &problem.topological_order {
            let task = &problem.tasks[activity];
            if !selected[activity] {
                continue;
            }
            let chosen = task.chooses.then(|| choose(activity));
            for &arc in
                task.leaving.iter().filter(|arc| chosen.is_none_or(|chosen| chosen == **arc))
            {
                active[arc] = true;
                selected[problem.arcs[arc].to] = true;
            }
        }
        Self { selected, active }
    }
}

impl Problem {
    /// Whether some split has several branches to choose from.
    pub fn has_alternatives(&self) -> bool {
        self.tasks.iter().any(|task| task.chooses && task.leaving.len() > 1)
    }

    /// By activity, whether it is sure to be in every process plan.
    ///
    /// Exact on nested networks. Elsewhere a few more activities may be unavoidable than are marked.
    pub fn always_selected(&self) -> Vec<bool> {
        // Every plan that selects an activity also selects the one where all paths from it meet again.
        let mut backward = self.topological_order.iter().rev().flat_map(|activity| {
            self.successors(*activity).map(|next| (next.index(), activity.index()))
        });
        let meeting = dominators(self.tasks.len(), &mut backward);
        let mut sure: Vec<bool> = self.tasks.iter().map(|task| task.entering.is_empty()).collect();
        for &activity in &self.topological_order {
            if sure[activity] {
                meeting[activity].into_iter().for_each(|join| sure[join] = true);
                if !self.tasks[activity].chooses {
                    self.successors(activity).for_each(|next| sure[next] = true);
                }
            }
        }
        sure
    }
}
