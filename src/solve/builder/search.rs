//! Finds the earliest slot that the capacities and setups leave.

use super::{Builder, Policy, Slot, earliest_on_all};
use crate::model::{ActivityId, PoolId, Time, Way};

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
        slot.profile.clear();
        slot.crews.clear();
        slot.added_setup = 0;
        let needs_crew =
            way.holds.iter().any(|(pool, _)| !self.problem.pools[*pool].crew().is_empty());
        let start = match needs_crew || way.work.is_some() || self.problem.tasks[activity].pauses {
            true => self.earliest_under_all_rules(activity, way, from, policy, slot),
            false => self
                .earliest_whole(activity, way, from, policy)
                .map(|start| [start, start + way.duration]),
        };
        if let Some(span) = start {
            [slot.start, slot.end] = span;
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

    /// As [`Self::earliest_whole`], with its end, where that or a crew's work depends on the start.
    fn earliest_under_all_rules(
        &mut self,
        activity: ActivityId,
        way: &Way,
        mut from: Time,
        policy: Policy,
        slot: &mut Slot,
    ) -> Option<[Time; 2]> {
        loop {
            let [start, end] = self.earliest_span(activity, way, from, &mut slot.profile)?;
            from = start;
            for &(pool, amount) in &way.holds {
                if let Some(units) = &mut self.units[pool] {
                    units.shortlist(activity, end - start, amount as usize, start, policy);
                    from = from.max(units.earliest(
                        activity,
                        end - start,
                        amount as usize,
                        start,
                        policy.append,
                    )?);
                }
            }
            if from == start {
                from = self.earliest_with_crews(way, start, &mut slot.crews)?;
            }
            if from == start {
                return Some([start, end]);
            }
        }
    }

    /// `start` if the crews can set up the best units by then; otherwise a later time to try.
    fn earliest_with_crews(
        &self,
        way: &Way,
        start: Time,
        crews: &mut Vec<(PoolId, Time, i64)>,
    ) -> Option<Time> {
        crews.clear();
        for &(pool, amount) in &way.holds {
            let offers =
                self.units[pool].as_ref().map_or(&[][..], |units| units.best(amount as usize));
            for (index, offer) in offers.iter().enumerate() {
                let is_paid = offer.added_setup > 0
                    && offers[..index].iter().all(|other| other.before != offer.before);
                let needed = self.problem.pools[pool].crew().iter().filter(|_| is_paid);
                crews.extend(needed.map(|&(crew, amount)| (crew, offer.added_setup, amount)));
            }
        }
        crews.iter().try_fold(start, |latest, &(crew, time, _)| {
            let meanwhile = crews.iter().filter(|other| other.0 == crew && other.1 >= time);
            let amount = meanwhile.map(|other| other.2).sum();
            Some(latest.max(self.timelines[crew].earliest(start - time, time, amount)? + time))
        })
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
