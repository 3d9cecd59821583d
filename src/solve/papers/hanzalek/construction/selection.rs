//! Branches are chosen as the construction reaches them, and may be given up again.

use super::{Construction, Turn};
use crate::model::{ActivityId, ArcId, Time};
use crate::random::Random;
use crate::solve::papers::hanzalek::shop::NEVER;
use rand::seq::IndexedRandom;

impl Construction<'_> {
    /// Selects an activity, and all that follows from it up to the next splits.
    pub(super) fn select(&mut self, first: ActivityId) {
        let problem = self.shop.problem;
        let mut reached = vec![first];
        while let Some(activity) = reached.pop() {
            self.entered[activity] += 1;
            if self.entered[activity] == 1 {
                self.set_waiting(activity, true);
                if !problem.tasks[activity].chooses {
                    reached.extend(problem.successors(activity));
                }
            }
        }
    }

    /// Takes away one arc's reason to select an activity, and rejects all that is left without one.
    fn reject(&mut self, first: ActivityId) {
        let problem = self.shop.problem;
        let mut reached = vec![first];
        while let Some(activity) = reached.pop() {
            self.entered[activity] -= 1;
            if self.entered[activity] == 0 {
                self.unschedule(activity);
                self.set_waiting(activity, false);
                if problem.tasks[activity].chooses {
                    reached.extend(self.draft.next[activity].take());
                } else {
                    reached.extend(problem.successors(activity));
                }
            }
        }
    }

    /// Gives a split its branch if it has none, and returns the latest start which that allows.
    pub(super) fn choose_branch(&mut self, split: ActivityId) -> Time {
        if self.draft.next[split].is_none()
            && let Some(arc) = self.best_branch(split)
        {
            let head = self.shop.problem.arcs[arc].to;
            self.draft.next[split] = Some(head);
            self.select(head);
        }
        self.chosen_arc(split).map_or(NEVER, |arc| self.latest_through(arc))
    }

    /// The lightest branch among those that there is still time for and that failed least.
    fn best_branch(&self, split: ActivityId) -> Option<ArcId> {
        let task = Some(&self.shop.problem.tasks[split]).filter(|task| task.chooses)?;
        let [from, _] = self.window(split, 0, NEVER);
        task.leaving.iter().copied().min_by_key(|&arc| {
            let latest = self.latest_through(arc);
            let doubts = self.failures[arc] + 2 * u32::from(latest < from);
            (latest < task.release, doubts, self.branches.weight[arc], -latest)
        })
    }

    fn latest_through(&self, arc: ArcId) -> Time {
        self.guide.latest_through(self.shop.problem, &self.shop.problem.arcs[arc])
    }

    fn chosen_arc(&self, split: ActivityId) -> Option<ArcId> {
        let (problem, next) = (self.shop.problem, self.draft.next[split]?);
        problem.tasks[split].leaving.iter().copied().find(|arc| problem.arcs[*arc].to == next)
    }

    /// One of the choices around an activity that keeps missing its window.
    pub(super) fn branch_to_blame(
        &self,
        activity: ActivityId,
        random: &mut Random,
    ) -> Option<ArcId> {
        let problem = self.shop.problem;
        let near = problem.predecessors(activity).chain([activity]);
        let splits = near.clone().filter(|split| problem.tasks[*split].leaving.len() > 1);
        let mut choices: Vec<ArcId> = splits.filter_map(|split| self.chosen_arc(split)).collect();
        let selected = near.filter(|other| self.entered[*other] > 0);
        choices.extend(selected.filter_map(|other| self.branches.enclosing[other]));
        choices.choose(random).copied()
    }

    pub(super) fn abandon(&mut self, arc: ArcId) -> Turn {
        let split = self.shop.problem.arcs[arc].from;
        self.failures[arc] += 1;
        self.unschedule(split);
        let dropped = self.draft.next[split].take();
        // The new branch comes first, so that what follows both stays in place.
        self.choose_branch(split);
        if let Some(head) = dropped {
            self.reject(head);
        }
        Turn::Abandoned(arc)
    }
}
