//! All that a pool carries: activities, the steps of flexible work, and the setups that it does for other pools.

use super::pools::User;
use super::{Encoder, Handover, TooLarge};
use crate::model::{ActivityId, PoolId, Time};
use crate::order::Order;
use crate::solve::exact::formula::is_set;
use crate::solve::exact::point::Level;
use crate::solve::exact::propagators::{Cumulative, Load};

/// A load, and whether it lets go while the pool is closed.
pub(super) type Carried = (Load, bool);

/// A crew's part in a setup that may be paid.
#[derive(Clone, Copy, Debug)]
pub(super) struct CrewLoad {
    pub load: Load,
    pub is_paid: Level,
    pub amount: i64,
    pub time: Time,
}

impl Encoder<'_> {
    /// Each piece of an activity, at this amount.
    pub(super) fn pieces_of(
        &self,
        activity: ActivityId,
        amount: Level,
    ) -> impl Iterator<Item = Carried> {
        let pauses = self.problem.tasks[activity].pauses;
        let pieces = self.encoded.activities[activity].pieces.iter();
        pieces.map(move |&[start, end]| (Load { start, end, amount }, pauses))
    }

    /// The loads stay within the pool's capacity, and only those that pause span a closure.
    pub(super) fn limit_loads(&mut self, pool: PoolId, loads: &[Carried]) {
        let pool = &self.problem.pools[pool];
        let mut calendar = pool.calendar.clone();
        if pool.closes() && loads.iter().any(|(_, pauses)| *pauses) {
            let steady = loads.iter().filter(|(_, pauses)| !pauses).map(|(load, _)| *load);
            self.formula
                .cumulative(Cumulative { loads: steady.collect(), calendar: calendar.clone() });
            // Whatever spans a closure ran just before it too, so this bars nothing.
            calendar.iter_mut().filter(|step| step.1 == 0).for_each(|step| step.1 = pool.capacity);
        }
        let loads = loads.iter().map(|(load, _)| *load).collect();
        self.formula.cumulative(Cumulative { loads, calendar });
    }

    /// The crew holds its demands directly before the activity, for each setup that one of these handovers pays.
    pub(super) fn add_crews(
        &mut self,
        pool: PoolId,
        entering: &[Handover],
        held: Level,
    ) -> Result<(), TooLarge> {
        let pool = &self.problem.pools[pool];
        let time_of = |handover: &Handover| pool.setup(handover.from, handover.to);
        let mut paying: Vec<Handover> = entering.to_vec();
        paying.retain(|handover| !pool.crew().is_empty() && time_of(handover) > 0);
        paying.order_by_key(time_of);
        // One unit comes from one predecessor, so setups of the same length can share a load.
        let holds_one = self.formula.range(held).1 <= 1;
        for alike in paying.chunk_by(|one, other| holds_one && time_of(one) == time_of(other)) {
            self.make_room(1 + pool.crew().len())?;
            let (flag, time) = (self.formula.flag(), time_of(&alike[0]));
            let used = alike.iter().map(|handover| is_set(handover.units));
            used.clone().for_each(|is_used| self.formula.imply(is_used, is_set(flag)));
            self.formula.clause(used.chain([!is_set(flag)]));
            let end = self.encoded.activities[alike[0].to].start;
            for &(crew, amount) in pool.crew() {
                let level = self.formula.level(vec![(is_set(flag), amount), (!is_set(flag), 0)]);
                let load = Load { start: end.shifted(-time), end, amount: level };
                self.crew_loads[crew].push(CrewLoad {
                    load,
                    is_paid: Level::Variable(flag),
                    amount,
                    time,
                });
            }
        }
        Ok(())
    }

    /// No pool is overloaded once flexible work and setups count in full.
    pub(super) fn add_full_loads(&mut self) {
        for pool in self.problem.pool_ids() {
            let has_steps = |user: &User| self.has_steps(user.activity, pool);
            if !self.crew_loads[pool].is_empty() || self.users[pool].iter().any(has_steps) {
                let loads = self.full_loads(pool);
                self.limit_loads(pool, &loads);
            }
        }
    }

    fn has_steps(&self, activity: ActivityId, pool: PoolId) -> bool {
        self.encoded.activities[activity].steps.iter().any(|step| step.pool == pool)
    }

    pub(super) fn full_loads(&mut self, pool: PoolId) -> Vec<Carried> {
        let mut loads: Vec<Carried> =
            self.crew_loads[pool].iter().map(|crew| (crew.load, false)).collect();
        for User { activity, mut amount, .. } in self.users[pool].clone() {
            if self.has_steps(activity, pool) {
                amount =
                    self.amount_of(activity, |way| way.work_on(pool).map_or(way.held(pool), |_| 0));
            }
            loads.extend(self.pieces_of(activity, amount).filter(|_| amount != Level::Fixed(0)));
            let steps = self.encoded.activities[activity].steps.iter();
            loads.extend(steps.filter(|step| step.pool == pool).map(|step| (step.load, false)));
        }
        loads
    }
}
