//! A recipe for a schedule, and the small random changes to it.

use super::first::branches_of;
use crate::model::{ActivityId, Feature, Problem, Schedule};
use crate::random::Random;
use crate::solve::builder::Policy;
use crate::solve::precedence::order_by;
use crate::solve::survey::Survey;
use rand::RngExt;
use rand::seq::IndexedRandom;

#[derive(Clone, Debug)]
pub struct Recipe {
    /// All activities, rejected ones too, each after those with an arc to it.
    pub order: Vec<ActivityId>,
    pub genes: Vec<Gene>,
    /// Working space for [`Self::drag`]; all false and empty between calls.
    carried: (Vec<bool>, Vec<ActivityId>),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Gene {
    /// A position in the activity's leaving arcs.
    pub branch: usize,
    /// A position in its ways.
    pub way: usize,
    /// Whether the decoder may take another way that fits better and spends no more.
    pub may_swap_way: bool,
    pub policy: Policy,
}

/// The activities that have something to choose.
pub struct Choices {
    splits: Vec<ActivityId>,
    with_ways: Vec<ActivityId>,
    has_policies: bool,
}

impl Choices {
    pub fn new(problem: &Problem, survey: &Survey) -> Self {
        let is_split = |activity: &ActivityId| {
            problem.tasks[*activity].chooses && problem.tasks[*activity].leaving.len() > 1
        };
        Self {
            splits: problem.activities().filter(is_split).collect(),
            with_ways: problem
                .activities()
                .filter(|activity| survey.ways[*activity].len() > 1)
                .collect(),
            has_policies: Feature::Setups.is_in(problem) || Feature::Interruption.is_in(problem),
        }
    }
}

impl Recipe {
    pub fn new(order: Vec<ActivityId>, genes: Vec<Gene>) -> Self {
        Self { carried: (vec![false; order.len()], Vec::new()), order, genes }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.order.copy_from_slice(&other.order);
        self.genes.copy_from_slice(&other.genes);
    }

    /// Becomes a recipe that decodes to about this schedule.
    pub fn imitate(&mut self, problem: &Problem, survey: &Survey, schedule: &Schedule) {
        self.order = order_by(problem, &|activity| {
            schedule.get(activity).map_or(0, |placement| placement.start)
        });
        let branches = branches_of(problem, schedule);
        for (activity, placement) in schedule.placed() {
            let way = survey.ways[activity]
                .iter()
                .position(|way| (way.mode, way.location) == (placement.mode, placement.location));
            let policy = Policy {
                append: true,
                split: !placement.pieces.is_empty(),
                ..self.genes[activity].policy
            };
            self.genes[activity] = Gene {
                branch: branches[activity],
                way: way.unwrap_or(0),
                may_swap_way: false,
                policy,
            };
        }
    }

    pub fn mutate(
        &mut self,
        problem: &Problem,
        survey: &Survey,
        choices: &Choices,
        troubled: &[ActivityId],
        random: &mut Random,
    ) {
        let count = self.order.len();
        if count == 0 {
            return;
        }
        // Half of the moves are near a broken rule, if there is one.
        let culprit = troubled
            .choose(random)
            .filter(|_| random.random())
            .and_then(|activity| self.order.iter().position(|other| other == activity));
        let near = culprit
            .map(|position| self.order[position - random.random_range(0..=position.min(12))]);
        let pick = |among: &[ActivityId], random: &mut Random| {
            near.filter(|near| among.binary_search(near).is_ok())
                .or_else(|| among.choose(random).copied())
        };
        match random.random_range(0..10) {
            0 | 1 if let Some(split) = pick(&choices.splits, random) => {
                let branch = &mut self.genes[split].branch;
                let branches = problem.tasks[split].leaving.len();
                *branch = (*branch + random.random_range(1..branches)) % branches;
            }
            2..=4 if !choices.with_ways.is_empty() => {
                // Under a tight budget one activity can only gain what another gives up.
                for _ in 0..random.random_range(1..=2) {
                    let Some(activity) = pick(&choices.with_ways, random) else { return };
                    let gene = &mut self.genes[activity];
                    (gene.way, gene.may_swap_way) = (
                        random.random_range(0..survey.ways[activity].len()),
                        random.random_ratio(1, 3),
                    );
                }
            }
            5 if choices.has_policies => {
                let activity = near.unwrap_or(self.order[random.random_range(0..count)]);
                self.genes[activity].policy = Policy {
                    append: random.random(),
                    thrifty: random.random(),
                    split: random.random(),
                };
            }
            _ => {
                let from = culprit.unwrap_or_else(|| random.random_range(0..count));
                let reach = 2 << random.random_range(0..6);
                let last = if culprit.is_some() && random.random_ratio(3, 4) {
                    from
                } else {
                    (from + reach).min(count - 1)
                };
                self.drag(problem, from, random.random_range(from.saturating_sub(reach)..=last));
            }
        }
    }

    /// Moves an activity in the list, with those between that must stay on that side of it.
    fn drag(&mut self, problem: &Problem, from: usize, to: usize) {
        let (is_carried, carried) = &mut self.carried;
        let stretch = &mut self.order[from.min(to)..=from.max(to)];
        if to < from {
            stretch.reverse();
        }
        let mut kept = 0;
        for index in 0..stretch.len() {
            let activity = stretch[index];
            let is_tied = match to < from {
                true => problem.successors(activity).any(|other| is_carried[other]),
                false => problem.predecessors(activity).any(|other| is_carried[other]),
            };
            if index == 0 || is_tied {
                is_carried[activity] = true;
                carried.push(activity);
            } else {
                stretch[kept] = activity;
                kept += 1;
            }
        }
        stretch[kept..].copy_from_slice(carried);
        carried.drain(..).for_each(|activity| is_carried[activity] = false);
        if to < from {
            stretch.reverse();
        }
    }
}
