//! Under which choices each activity is selected. Activities that come and go together share a condition.

use crate::model::{ActivityId, ArcId, Problem};
use crate::order::Order;

/// A position in [`Presence::conditions`]. A condition comes after those that it refers to.
pub type ConditionId = usize;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    Always,
    /// This arc is the choice of its split.
    Branch(ArcId),
    /// At least one of these holds.
    Any(Vec<ConditionId>),
}

#[derive(Clone, Debug)]
pub struct Presence {
    pub conditions: Vec<Condition>,
    /// For each condition, a nearer one to [`Self::ALWAYS`] that it implies.
    pub parent: Vec<ConditionId>,
    pub of_activity: Vec<ConditionId>,
    /// When each arc is active.
    pub of_arc: Vec<ConditionId>,
}

impl Presence {
    pub const ALWAYS: ConditionId = 0;

    pub fn new(problem: &Problem) -> Self {
        let mut presence = Self {
            conditions: vec![Condition::Always],
            parent: vec![Self::ALWAYS],
            of_activity: vec![Self::ALWAYS; problem.tasks.len()],
            of_arc: vec![Self::ALWAYS; problem.arcs.len()],
        };
        let sure = problem.always_selected();
        for &activity in &problem.topological_order {
            let task = &problem.tasks[activity];
            let own = if sure[activity] {
                Self::ALWAYS
            } else {
                presence.any_entering(problem, activity)
            };
            presence.of_activity[activity] = own;
            for &arc in &task.leaving {
                let is_choice = task.chooses && task.leaving.len() > 1;
                presence.of_arc[arc] =
                    if is_choice { presence.add(Condition::Branch(arc), own) } else { own };
            }
        }
        presence
    }

    fn add(&mut self, condition: Condition, parent: ConditionId) -> ConditionId {
        self.conditions.push(condition);
        self.parent.push(parent);
        self.conditions.len() - 1
    }

    /// Simplifies "some entering arc is active": all branches of a split together are the split itself.
    fn any_entering(&mut self, problem: &Problem, activity: ActivityId) -> ConditionId {
        let mut open: Vec<ConditionId> =
            problem.tasks[activity].entering.iter().map(|arc| self.of_arc[*arc]).collect();
        open.order();
        open.dedup();
        let mut members = Vec::new();
        while let Some(condition) = open.pop() {
            members.push(condition);
            let Condition::Branch(arc) = self.conditions[condition] else { continue };
            // A split's branches are numbered in a row, so its first comes last and finds the others before it.
            let branches = &problem.tasks[problem.arcs[arc].from].leaving;
            let Some(others) = members.len().checked_sub(branches.len()) else { continue };
            if arc == branches[0] && members[others] == condition + branches.len() - 1 {
                members.truncate(others);
                if let Err(place) = open.binary_search(&self.parent[condition]) {
                    open.insert(place, self.parent[condition]);
                }
            }
        }
        let common = members
            .iter()
            .copied()
            .reduce(|one, other| self.common_ancestor(one, other))
            .unwrap_or(Self::ALWAYS);
        if members.contains(&common) { common } else { self.add(Condition::Any(members), common) }
    }

    fn common_ancestor(&self, mut one: ConditionId, mut other: ConditionId) -> ConditionId {
        while one != other {
            (one, other) = (self.parent[one.max(other)], one.min(other));
        }
        one
    }

    /// True only if the second is sure to hold whenever the first does.
    pub fn implies(&self, mut first: ConditionId, second: ConditionId) -> bool {
        while first > second && second != Self::ALWAYS {
            first = self.parent[first];
        }
        first == second || second == Self::ALWAYS
    }

    /// True only if no plan selects both: they lie in different branches of one split.
    pub fn are_exclusive(&self, problem: &Problem, one: ActivityId, other: ActivityId) -> bool {
        let (mut one, mut other) = (self.of_activity[one], self.of_activity[other]);
        while one != other {
            if let [Condition::Branch(one), Condition::Branch(other)] =
                [one, other].map(|id| &self.conditions[id])
                && problem.arcs[*one].from == problem.arcs[*other].from
            {
                return true;
            }
            (one, other) = (self.parent[one.max(other)], one.min(other));
        }
        false
    }

    pub fn is_sure(&self, activity: ActivityId) -> bool {
        self.of_activity[activity] == Self::ALWAYS
    }

    /// A lower bound, over all process plans, on the sum of a non-negative amount over the selected activities.
    pub fn least_total(&self, problem: &Problem, amount: impl Fn(ActivityId) -> i64) -> i64 {
        let mut totals = vec![0_i64; self.conditions.len()];
        for &activity in problem.topological_order.iter().rev() {
            let own = self.of_activity[activity];
            let branches = problem.tasks[activity].leaving.iter().map(|arc| self.of_arc[*arc]);
            let cheapest =
                branches.filter(|branch| *branch != own).map(|branch| totals[branch]).min();
            totals[own] =
                totals[own].saturating_add(amount(activity)).saturating_add(cheapest.unwrap_or(0));
        }
        totals[Self::ALWAYS]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Plan;
    use crate::random::Random;
    use crate::testing::{Mix, mixed};
    use rand::SeedableRng;
    use rand::seq::IndexedRandom;

    #[test]
    fn conditions_agree_with_random_plans() {
        let mut random = Random::seed_from_u64(0);
        for seed in 0..300 {
            let problem = Problem::new(mixed(&Mix::everything(20, 3), seed)).unwrap();
            let presence = Presence::new(&problem);
            let least = presence.least_total(&problem, |_| 1);
            for _ in 0..10 {
                let plan = Plan::new(&problem, |split| {
                    *problem.tasks[split].leaving.choose(&mut random).unwrap()
                });
                let mut holds = Vec::new();
                for condition in &presence.conditions {
                    holds.push(match condition {
                        Condition::Always => true,
                        Condition::Branch(arc) => plan.active[*arc],
                        Condition::Any(members) => members.iter().any(|member| holds[*member]),
                    });
                }
                assert!(problem.activities().all(
                    |activity| holds[presence.of_activity[activity]] == plan.selected[activity]
                ));
                assert!(
                    (0..holds.len())
                        .all(|condition| !holds[condition] || holds[presence.parent[condition]])
                );
                assert!(least <= plan.selected.iter().filter(|selected| **selected).count() as i64);
            }
        }
    }
}
