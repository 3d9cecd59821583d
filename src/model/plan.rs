//! Process plans: which activities a choice of branches selects.

use super::{ActivityId, ArcId, Problem};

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
        // Every plan that selects an activity also selects its nearest post-dominator, where all
        // paths from it meet again. The last index stands for the end of the project.
        let end = self.tasks.len();
        let mut rank = vec![end; end + 1];
        for (position, activity) in self.topological_order.iter().enumerate() {
            rank[*activity] = position;
        }
        let mut meeting = vec![end; end + 1];
        for &activity in self.topological_order.iter().rev() {
            let met =
                self.successors(activity).map(ActivityId::index).reduce(|mut one, mut other| {
                    while one != other {
                        if rank[one] < rank[other] {
                            one = meeting[one];
                        } else {
                            other = meeting[other];
                        }
                    }
                    one
                });
            meeting[activity] = met.unwrap_or(end);
        }

        let mut sure: Vec<bool> =
            self.tasks.iter().map(|task| task.entering.is_empty()).chain([true]).collect();
        for &activity in &self.topological_order {
            if sure[activity] {
                sure[meeting[activity]] = true;
                if !self.tasks[activity].chooses {
                    self.successors(activity).for_each(|next| sure[next] = true);
                }
            }
        }
        sure.truncate(end);
        sure
    }
}
