//! What several activities must agree on: the number of their mode, and the order of their jobs.

use super::pools::{Orders, User};
use super::{Encoder, TooLarge};
use crate::model::{JobId, limits};
use crate::solve::exact::formula::is_set;
use crate::solve::exact::point::{Level, Point};
use pumpkin_core::predicates::Predicate;
use std::collections::BTreeMap;

/// One order of all jobs, with variables only for those that meet.
#[derive(Default)]
pub(super) struct JobOrder {
    /// For a pair, the lower first: the fact that it goes first.
    pairs: BTreeMap<[JobId; 2], Predicate>,
    /// Places in the order, so that the pairs form no ring.
    ranks: BTreeMap<JobId, Point>,
}

impl Encoder<'_> {
    /// The selected members of each list run in modes of the same number.
    pub(super) fn add_shared_modes(&mut self) -> Result<(), TooLarge> {
        for members in &self.problem.same_mode {
            self.add_bulk(members.len())?;
            let number = Level::Variable(self.formula.variable(0, limits::MODES as i64));
            for (chosen, way) in members.iter().flat_map(|one| &self.encoded.activities[*one].ways)
            {
                self.formula.imply(*chosen, number.at_least(way.mode as i64));
                self.formula.imply(*chosen, number.at_most(way.mode as i64));
            }
        }
        Ok(())
    }

    /// Of two users of a pool that belong to different jobs, that of the earlier job ends before the other starts.
    pub(super) fn add_job_order(
        &mut self,
        users: &[User],
        jobs: &mut JobOrder,
        orders: &mut Orders,
    ) -> Result<(), TooLarge> {
        self.add_bulk(users.len().saturating_mul(users.len()) / 4)?;
        for (index, higher) in users.iter().enumerate() {
            self.make_room(index)?;
            for lower in &users[..index] {
                if let Some(lower_first) = self.job_goes_first([lower, higher], jobs) {
                    self.add_succession([lower, higher], lower_first, orders);
                }
            }
        }
        Ok(())
    }

    /// The fact that the first user's job goes before the second's; none if it is the same.
    fn job_goes_first(&mut self, users: [&User; 2], jobs: &mut JobOrder) -> Option<Predicate> {
        let [one, other] = users.map(|user| self.problem.tasks[user.activity].job);
        if one >= other {
            let turned = (one > other).then(|| self.job_goes_first([users[1], users[0]], jobs))?;
            return turned.map(|fact| !fact);
        }
        let (formula, count) = (&mut self.formula, self.problem.jobs.len() as i64);
        Some(*jobs.pairs.entry([one, other]).or_insert_with(|| {
            let flag = formula.flag();
            self.encoded.orders.push((flag, users[0].activity, users[1].activity));
            let [first, second] = [one, other].map(|job| {
                *jobs
                    .ranks
                    .entry(job)
                    .or_insert_with(|| formula.point(0, count, Predicate::trivially_true()))
            });
            formula.order(first.shifted(1), second, is_set(flag), true);
            formula.order(second.shifted(1), first, !is_set(flag), true);
            is_set(flag)
        }))
    }

    fn add_succession(
        &mut self,
        [lower, higher]: [&User; 2],
        lower_first: Predicate,
        orders: &mut Orders,
    ) {
        let holding = [lower, higher].map(|user| user.amount.at_least(1));
        let (one, other) = (lower.activity, higher.activity);
        let is_sure = holding == [Predicate::trivially_true(); 2];
        if is_sure && orders.get(one, other).is_none() {
            orders.note(one, other, lower_first);
        }
        for (first, second, in_order) in [(one, other, lower_first), (other, one, !lower_first)] {
            let when = if is_sure { in_order } else { is_set(self.formula.flag()) };
            if !is_sure {
                self.formula.clause([!holding[0], !holding[1], !in_order, when]);
            }
            let activities = &self.encoded.activities;
            self.order((first, activities[first].end), (second, activities[second].start), when);
        }
    }
}
