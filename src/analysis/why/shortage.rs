//! The first lack of a pool that an activity meets as it slides left with its setups and its steps.

use super::holds::{Cause, Hold};
use super::{Explainer, Load};
use crate::analysis::pauses::closures_before;
use crate::check;
use crate::model::{ActivityId, Placement, PoolId, Time};

/// Changes of load to look back over, so that a long chain of reasons stays quick.
pub const MOST_CHANGES: usize = 400;

/// A stretch throughout which a pool has too little left.
#[derive(Clone, Copy)]
pub struct Shortage {
    pub pool: PoolId,
    pub since: Time,
    pub until: Time,
    /// The part of the activity that runs into it.
    pub claim: check::Hold,
    pub relief: Relief,
}

/// What ends a shortage.
#[derive(Clone, Copy)]
pub enum Relief {
    /// This other activity needs less, or its setup is done.
    Leaver(check::Hold),
    MoreCapacity,
    /// Nothing that matters to the activity: a break of its own follows.
    None,
}

impl<'a> Explainer<'a> {
    /// No start before `floor` is looked at.
    pub(super) fn pool_hold(
        &self,
        own: &Placement,
        pool: PoolId,
        claim: &check::Hold,
        floor: Time,
    ) -> Option<Hold<'a>> {
        // Only the first piece of a split activity slides.
        own.spans().next().filter(|[_, end]| claim.start < *end)?;
        let (offset, length) = (claim.start - own.start, claim.end - claim.start);
        // A setup, and work too short to pause, jump over breaks instead of passing through them.
        let jumps = claim.setup_on.is_some() || length == 1;
        let breaks = closures_before(self.pauses.of(claim.activity), own.start).filter(|_| jumps);
        let (mut latest, mut reach) = (own.start, claim.start);
        for [from, until] in breaks.chain([[floor; 2]]) {
            let earliest = until.max(floor);
            if earliest <= latest
                && let Some(shortage) = self.last_shortage(pool, claim, [earliest + offset, reach])
            {
                let holder = match shortage.relief {
                    Relief::Leaver(leaver) => Some(leaver.activity),
                    Relief::MoreCapacity | Relief::None => None,
                };
                let until = (shortage.until - offset).min(latest + 1);
                return Some(Hold { until, holder, cause: Cause::Shortage(shortage) });
            }
            if until <= floor {
                break;
            }
            (latest, reach) = (from - 1, from - 1 + offset + length);
        }
        None
    }

    fn last_shortage(
        &self,
        pool: PoolId,
        claim: &check::Hold,
        [from, reach]: [Time; 2],
    ) -> Option<Shortage> {
        let (supply, loads) = (&self.problem.pools[pool], &self.loads[pool]);
        let amount = self.load_of(claim.activity, pool, claim.start);
        let has_room = |load: &Load| {
            let others = load.amount - self.load_of(claim.activity, pool, load.from);
            others + amount <= supply.capacity_at(load.from)
        };
        let mut until = reach;
        for (index, load) in
            loads[..loads.partition_point(|load| load.from < reach)].iter().enumerate().rev()
        {
            if until <= from {
                break;
            }
            let is_paused = claim.pauses && supply.capacity_at(load.from) == 0;
            if !is_paused && !has_room(load) {
                let short = loads[..=index].iter().rev().take(MOST_CHANGES);
                let since = short.take_while(|load| !has_room(load)).last().unwrap_or(load).from;
                let relief = self.relief(pool, claim.activity, amount, until);
                return Some(Shortage { pool, since, until, claim: *claim, relief });
            }
            until = load.from;
        }
        None
    }

    fn relief(&self, pool: PoolId, activity: ActivityId, amount: i64, time: Time) -> Relief {
        let [before, after] =
            [time - 1, time].map(|time| self.problem.pools[pool].capacity_at(time));
        let claims = &self.claims_on[pool];
        let later = claims[claims.partition_point(|claim| claim.end < time)..].iter();
        let leaver = later.take_while(|claim| claim.end == time).find(|claim| {
            let load = |time| self.load_of(claim.activity, pool, time);
            claim.activity != activity && load(time) < load(time - 1)
        });
        match leaver {
            Some(leaver) if amount <= before => Relief::Leaver(*leaver),
            _ if amount > before || after > before => Relief::MoreCapacity,
            _ => Relief::None,
        }
    }

    /// What an activity and its setups take of a pool at a moment.
    pub(super) fn load_of(&self, activity: ActivityId, pool: PoolId, time: Time) -> i64 {
        let capacity = self.problem.pools[pool].capacity_at(time);
        let claims = self.claims[activity].iter().filter(|(claimed, _)| *claimed == pool);
        claims
            .filter(|(_, claim)| claim.loads_at(time, capacity))
            .map(|(_, claim)| claim.amount)
            .sum()
    }
}
