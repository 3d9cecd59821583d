//! Finds the earliest slot that the capacities and setups leave.

use super::{Builder, Policy, Slot, earliest_on_all};
use crate::model::{ActivityId, Time, Way};

impl Builder<'_> {
    /// Fills `slot` with the earliest one from `from` on, which should be [`Self::ready`] or later.
    /// False if the capacities never allow this way.
    pub fn find(
        &mut self,
        activity: ActivityId,
        way: &Way,
        from: Time,
        policy: Policy,
        slot: &mut Slot,
    ) -> bool {
        slot.pieces.clear();
        slot.units.clear();
        slot.added_setup = 0;
        let start = self.earliest_whole(activity, way, from, policy);
        if let Some(start) = start {
            (slot.start, slot.end) = (start, start + way.duration);
            for &(pool, amount) in &way.holds {
                for offer in self.units[pool].iter().flat_map(|units| units.best(amount as usize)) {
                    slot.units.push((pool, offer.unit));
                    slot.added_setup += offer.added_setup;
                }
            }
        }
        let whole = start.is_some();
        let Some(restart) =
            self.problem.tasks[activity].restart.filter(|_| policy.split && way.duration > 1)
        else {
            return whole;
        };
        if whole && slot.start == from {
            return true;
        }
        let limit = if whole { slot.end } else { Time::MAX };
        if !self.find_pieces(way, from, restart, limit, &mut slot.pieces) {
            slot.pieces.clear();
            return whole;
        }
        (slot.start, slot.end) = (slot.pieces[0][0], slot.pieces[slot.pieces.len() - 1][1]);
        slot.added_setup = restart * (slot.pieces.len() as Time - 1);
        true
    }

    /// The earliest start in one piece. Each pool with setups is left with its best units for that.
    fn earliest_whole(
        &mut self,
        activity: ActivityId,
        way: &Way,
        from: Time,
        policy: Policy,
    ) -> Option<Time> {
        for &(pool, amount) in &way.holds {
            if let Some(units) = &mut self.units[pool] {
                units.shortlist(activity, way.duration, amount as usize, from, policy);
            }
        }
        let mut start = from;
        let mut agreeing = 0;
        // Each pool in turn may delay the start, until all agree.
        for &(pool, amount) in way.holds.iter().cycle() {
            let fit = self.timelines[pool].earliest(start, way.duration, amount)?;
            if let Some(units) = &mut self.units[pool] {
                let free =
                    units.earliest(activity, way.duration, amount as usize, fit, policy.append)?;
                if free > fit {
                    (start, agreeing) = (free, 0);
                    continue;
                }
            }
            agreeing = if fit == start { agreeing + 1 } else { 1 };
            start = fit;
            if agreeing == way.holds.len() {
                break;
            }
        }
        Some(start)
    }

    /// Works in every free stretch that is long enough. False unless that ends before `limit`.
    fn find_pieces(
        &self,
        way: &Way,
        mut from: Time,
        restart: Time,
        limit: Time,
        pieces: &mut Vec<[Time; 2]>,
    ) -> bool {
        let mut work = way.duration;
        while work > 0 {
            let overhead = if pieces.is_empty() { 0 } else { restart };
            let Some(start) = earliest_on_all(&self.timelines, &way.holds, from, overhead + 1)
            else {
                return false;
            };
            let wanted = start + overhead + work;
            if wanted >= limit {
                return false;
            }
            let ends = way
                .holds
                .iter()
                .map(|(pool, amount)| self.timelines[*pool].free_until(start, *amount, wanted));
            let end = ends.min().unwrap_or(wanted);
            pieces.push([start, end]);
            (work, from) = (wanted - end, end + 1);
        }
        pieces.len() > 1
    }
}
