//! The cheapest process plan, when activities have prices of either sign.

use super::presence::{Condition, ConditionId, Presence};
use crate::model::Problem;

/// Exact on nested networks. Elsewhere, what several branches share is taken only where it lowers the total.
pub struct PlanTree {
    of_activity: Vec<ConditionId>,
    /// The condition of each split, and those of its branches. A split comes before those within its branches.
    splits: Vec<(ConditionId, Vec<ConditionId>)>,
    /// The conditions that are no branch.
    roots: Vec<ConditionId>,
    conditions: usize,
}

impl PlanTree {
    pub fn new(problem: &Problem, presence: &Presence) -> Self {
        let splits = problem.topological_order.iter().filter_map(|activity| {
            let task = &problem.tasks[*activity];
            let branches = task.leaving.iter().map(|arc| presence.of_arc[*arc]);
            (task.chooses && task.leaving.len() > 1)
                .then(|| (presence.of_activity[*activity], branches.collect()))
        });
        let conditions = presence.conditions.len();
        let roots =
            (0..conditions).filter(|id| !matches!(presence.conditions[*id], Condition::Branch(_)));
        Self {
            of_activity: presence.of_activity.clone(),
            splits: splits.collect(),
            roots: roots.collect(),
            conditions,
        }
    }

    /// A lower bound on the sum of the prices in any plan, and by activity whether it is in that sum.
    pub fn cheapest(&self, prices: &[f64]) -> (f64, Vec<bool>) {
        let mut totals = vec![0.0; self.conditions];
        self.of_activity
            .iter()
            .zip(prices)
            .for_each(|(condition, price)| totals[*condition] += price);
        let cheapest = |totals: &[f64], branches: &[ConditionId]| {
            branches
                .iter()
                .copied()
                .min_by(|one, other| totals[*one].total_cmp(&totals[*other]))
                .unwrap_or(0)
        };
        for (own, branches) in self.splits.iter().rev() {
            totals[*own] += totals[cheapest(&totals, branches)];
        }
        let (mut holds, mut total) = (vec![false; self.conditions], 0.0);
        for &root in
            self.roots.iter().filter(|root| **root == Presence::ALWAYS || totals[**root] < 0.0)
        {
            holds[root] = true;
            total += totals[root];
        }
        for (own, branches) in &self.splits {
            holds[cheapest(&totals, branches)] = holds[*own];
        }
        (total, self.of_activity.iter().map(|condition| holds[*condition]).collect())
    }
}
