//! Sets money aside for a thrifty mode of each activity, so that early ones cannot spend it all.

use crate::model::{ActivityId, PoolId, Problem, Schedule, Way};

const REPAIR_PASSES: usize = 4;

pub struct Budgets<'a> {
    problem: &'a Problem,
    /// By activity, the mode that is paid for.
    reserved: Vec<Option<usize>>,
    /// By pool, what is left after that.
    spare: Vec<i64>,
}

impl<'a> Budgets<'a> {
    pub fn new(problem: &'a Problem, plan: &Schedule, ways: &[Vec<Way>]) -> Self {
        let spare = problem.pools.iter().map(|pool| pool.capacity).collect();
        let mut budgets = Self { problem, reserved: vec![None; problem.tasks.len()], spare };
        for pass in 0..=REPAIR_PASSES {
            for (activity, _) in plan.placed() {
                let modes = ways[activity].iter().map(|way| way.mode);
                let thriftiest = modes.min_by_key(|&mode| {
                    let debt = if pass == 0 { 0 } else { budgets.added_debt(activity, mode) };
                    (debt, budgets.share(activity, mode))
                });
                thriftiest.into_iter().for_each(|mode| budgets.commit(activity, mode));
            }
            if budgets.spare.iter().all(|spare| *spare >= 0) {
                break;
            }
        }
        budgets
    }

    /// A budget that would not stretch to this mode and to those reserved for the others.
    pub fn overspent(&self, activity: ActivityId, mode: usize) -> Option<PoolId> {
        let mut spends = self.spends(activity, Some(mode)).iter();
        spends
            .find(|(pool, amount)| *amount > self.available(activity, *pool))
            .map(|(pool, _)| *pool)
    }

    pub fn commit(&mut self, activity: ActivityId, mode: usize) {
        let former = self.reserved[activity].replace(mode);
        for (sign, mode) in [(1, former), (-1, Some(mode))] {
            for &(pool, amount) in self.spends(activity, mode) {
                self.spare[pool] += sign * amount;
            }
        }
    }

    /// How much deeper into debt the budgets go with this mode than without the activity.
    fn added_debt(&self, activity: ActivityId, mode: usize) -> i64 {
        let spends = self.spends(activity, Some(mode)).iter();
        spends.map(|&(pool, amount)| (amount - self.available(activity, pool).max(0)).max(0)).sum()
    }

    /// The parts per million of each budget that the mode takes, summed.
    fn share(&self, activity: ActivityId, mode: usize) -> i64 {
        let spends = self.spends(activity, Some(mode)).iter();
        spends
            .map(|&(pool, amount)| amount * 1_000_000 / self.problem.pools[pool].capacity.max(1))
            .sum()
    }

    fn available(&self, activity: ActivityId, pool: PoolId) -> i64 {
        let own =
            self.spends(activity, self.reserved[activity]).iter().find(|(own, _)| *own == pool);
        self.spare[pool] + own.map_or(0, |(_, amount)| *amount)
    }

    fn spends(&self, activity: ActivityId, mode: Option<usize>) -> &'a [(PoolId, i64)] {
        mode.map_or(&[], |mode| &self.problem.tasks[activity].modes[mode].spends)
    }
}
