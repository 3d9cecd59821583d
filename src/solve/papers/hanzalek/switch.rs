//! Tries other branches for a split in the window.

use super::branches::Branches;
use super::sweep::{Sweep, paid};
use crate::model::{ActivityId, ArcId, Plan, Time};
use crate::solve::Run;
use crate::solve::papers::chance::below;

/// The most branches of one split that are tried in one pass.
const MOST_TRIED: usize = 4;

impl Sweep<'_> {
    /// Takes another branch if that saves setup time, and returns how much.
    pub fn switch_branch(
        &mut self,
        split: ActivityId,
        branches: &Branches,
        size: usize,
        run: &mut Run<'_>,
    ) -> Option<Time> {
        let problem = self.shop.problem;
        self.draft.next[split]?;
        let leaving = &problem.tasks[split].leaving;
        let offset = below(&mut run.random, leaving.len());
        let mut saved = 0;
        for &arc in leaving.iter().cycle().skip(offset).take(leaving.len().min(MOST_TRIED)) {
            if self.draft.next[split] == Some(problem.arcs[arc].to) || run.stop.is_out_of_time() {
                continue;
            }
            if let Some((trial, gain)) = self.through(arc, branches, size, run) {
                *self = trial;
                saved += gain;
            }
        }
        (saved > 0).then_some(saved)
    }

    /// The sweep with this arc chosen, and the setup time saved, if there is any.
    fn through(
        &mut self,
        arc: ArcId,
        branches: &Branches,
        size: usize,
        run: &mut Run<'_>,
    ) -> Option<(Self, Time)> {
        let problem = self.shop.problem;
        let mut trial = self.clone();
        let plan = trial.replan(arc, branches);
        let mut added = problem.topological_order.clone();
        added.retain(|activity| plan.selected[*activity] && trial.draft.spots[*activity].is_none());
        if added.len() > size || added.iter().any(|activity| self.shop.ways[*activity].is_empty()) {
            return None;
        }
        let saved_ahead = trial.drop_rejected(&plan)?;
        for activity in added {
            if run.stop.is_out_of_time() {
                return None;
            }
            trial.insert(activity, run);
        }
        let rating = trial.best_arrangement(size * size / 2, run)?;
        let gain = self.window_setup() - rating.setup + saved_ahead;
        (gain > 0).then_some((trial, gain))
    }

    /// Other splits keep their branches, and newly selected ones take their lightest.
    fn replan(&mut self, arc: ArcId, branches: &Branches) -> Plan {
        let problem = self.shop.problem;
        let mut former = vec![None; problem.tasks.len()];
        std::mem::swap(&mut former, &mut self.draft.next);
        former[problem.arcs[arc].from] = Some(problem.arcs[arc].to);
        Plan::new(problem, |split| {
            let leaving = problem.tasks[split].leaving.iter().copied();
            let chosen = leaving
                .min_by_key(|arc| {
                    (former[split] != Some(problem.arcs[*arc].to), branches.weight[*arc])
                })
                .expect("a split has a branch");
            self.draft.next[split] = Some(problem.arcs[chosen].to);
            chosen
        })
    }

    /// Returns the setup time saved ahead of the window, or none if the rest is then invalid.
    fn drop_rejected(&mut self, plan: &Plan) -> Option<Time> {
        let is_kept = |activity: &ActivityId| plan.selected[*activity];
        let mut dropped: Vec<ActivityId> = self.shop.problem.activities().collect();
        dropped.retain(|activity| !is_kept(activity) && self.draft.spots[*activity].is_some());
        let (in_window, ahead) = (self.window.len(), self.ahead.len());
        self.window.retain(is_kept);
        self.ahead.retain(is_kept);
        if in_window + ahead - self.window.len() - self.ahead.len() < dropped.len() {
            return None;
        }
        let mut saved = 0;
        if self.ahead.len() < ahead {
            saved = self.setup_ahead()?;
            self.ahead_on.iter_mut().for_each(|sequence| sequence.retain(is_kept));
            saved -= self.setup_ahead()?;
        }
        dropped.into_iter().for_each(|activity| self.draft.spots[activity] = None);
        Some(saved)
    }

    /// The setup time between the activities ahead, if it all fits.
    fn setup_ahead(&self) -> Option<Time> {
        let mut neighbours = Vec::new();
        for (unit, sequence) in self.ahead_on.iter().enumerate() {
            for pair in sequence.windows(2) {
                let (before, after) = (Some(pair[1]), pair[0]);
                if self.ready(unit, before, after) > self.draft.spot(after).start {
                    return None;
                }
                neighbours.push((self.shop.pool_of[unit], before, after));
            }
        }
        Some(paid(self.shop, &mut neighbours))
    }

    /// Puts a newly selected activity at the best place after its predecessors.
    fn insert(&mut self, activity: ActivityId, run: &mut Run<'_>) {
        let problem = self.shop.problem;
        self.draft.spots[activity] = Some(self.random_spot(activity, &mut run.random));
        let precedes = |other: &ActivityId| problem.predecessors(activity).any(|one| one == *other);
        let first = self.window.iter().rposition(precedes).map_or(0, |index| index + 1);
        let best = (first..=self.window.len()).min_by_key(|&index| {
            self.window.insert(index, activity);
            let rating = self.time_window();
            self.window.remove(index);
            rating
        });
        self.window.insert(best.unwrap_or(first), activity);
    }
}
