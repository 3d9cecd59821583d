//! Time separation: what is behind the window stands as early as it can, and what is ahead of it
//! as late, so the window's activities can be timed without looking at any others.

use super::shop::{Draft, Shop};
use crate::model::{ActivityId, PoolId, Time};
use crate::order::Order;

/// Less is better, field by field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rating {
    /// By how much limits are overrun; 0 for a valid schedule.
    pub overrun: Time,
    /// Into, within and out of the window.
    pub setup: Time,
    pub sum_of_ends: Time,
}

#[derive(Clone)]
pub struct Sweep<'a> {
    pub shop: &'a Shop<'a>,
    pub draft: Draft,
    /// In the order in which they take their units.
    pub window: Vec<ActivityId>,
    /// The activities ahead of the window, the nearest last.
    pub ahead: Vec<ActivityId>,
    /// The same, by unit.
    pub ahead_on: Vec<Vec<ActivityId>>,
    /// By unit, the last activity behind the window.
    behind_on: Vec<Option<ActivityId>>,
    untimed: Vec<bool>,
    last_on: Vec<Option<ActivityId>>,
    neighbours: Vec<Neighbours>,
}

pub type Neighbours = (PoolId, Option<ActivityId>, ActivityId);

impl<'a> Sweep<'a> {
    pub fn new(shop: &'a Shop<'a>, mut draft: Draft) -> Self {
        let mut ahead = in_time_order(shop, &draft);
        ahead.reverse();
        let mut ahead_on = vec![Vec::new(); shop.pool_of.len()];
        // Without deadlines nothing else would limit the push.
        let limit = draft.makespan() * 3 / 2;
        for &activity in &ahead {
            let spot = draft.spot(activity);
            let duration = spot.end - spot.start;
            let (_, latest) =
                shop.range(activity, duration, shop.limits(&draft, activity, duration));
            let mut end = limit.min(latest + duration);
            for &unit in &spot.units {
                if let Some(&next) = ahead_on[unit].last() {
                    end = end.min(draft.spot(next).start - shop.setup(unit, Some(activity), next));
                }
                ahead_on[unit].push(activity);
            }
            draft.spot_mut(activity).move_to(end - duration);
        }
        Self {
            shop,
            window: Vec::new(),
            ahead,
            ahead_on,
            behind_on: vec![None; shop.pool_of.len()],
            untimed: vec![false; draft.spots.len()],
            last_on: Vec::new(),
            neighbours: Vec::new(),
            draft,
        }
    }

    /// Returns whether there is anything in the window.
    pub fn fill_window(&mut self, size: usize) -> bool {
        while self.window.len() < size
            && let Some(activity) = self.ahead.pop()
        {
            for &unit in &self.draft.spot(activity).units {
                self.ahead_on[unit].pop();
            }
            self.window.push(activity);
        }
        !self.window.is_empty()
    }

    pub fn is_at_end(&self) -> bool {
        self.ahead.is_empty()
    }

    /// Leaves the window's first activities behind.
    pub fn settle(&mut self, count: usize) {
        for activity in self.window.drain(..count.min(self.window.len())) {
            for &unit in &self.draft.spot(activity).units {
                self.behind_on[unit] = Some(activity);
            }
        }
    }

    /// Pushes everything left.
    pub fn close(mut self) -> Draft {
        self.last_on = vec![None; self.shop.pool_of.len()];
        for activity in in_time_order(self.shop, &self.draft) {
            self.append(activity);
        }
        self.draft
    }

    /// Starts each activity of the window as early as its order and units allow.
    pub fn time_window(&mut self) -> Rating {
        self.last_on.clone_from(&self.behind_on);
        for &activity in &self.window {
            self.untimed[activity] = true;
        }
        let mut rating = Rating::default();
        for index in 0..self.window.len() {
            let activity = self.window[index];
            rating.overrun += self.append(activity);
            rating.setup += paid(self.shop, &mut self.neighbours);
            rating.sum_of_ends += self.draft.spot(activity).end;
        }
        self.neighbours.clear();
        for (unit, ahead) in self.ahead_on.iter().enumerate() {
            if let Some(&next) = ahead.last() {
                let before = self.last_on[unit];
                rating.overrun +=
                    (self.ready(unit, before, next) - self.draft.spot(next).start).max(0);
                self.neighbours.push((self.shop.pool_of[unit], before, next));
            }
        }
        rating.setup += paid(self.shop, &mut self.neighbours);
        rating
    }

    /// Times an activity after the last on its units, and returns by how much it is too late.
    fn append(&mut self, activity: ActivityId) -> Time {
        let (shop, spot) = (self.shop, self.draft.spot(activity));
        let duration = spot.end - spot.start;
        let limits = shop.limits(&self.draft, activity, duration);
        let (mut start, latest) =
            shop.range(activity, duration, limits.filter(|limit| !self.untimed[limit.by]));
        self.neighbours.clear();
        for &unit in &spot.units {
            let before = self.last_on[unit].replace(activity);
            start = start.max(self.ready(unit, before, activity));
            self.neighbours.push((shop.pool_of[unit], before, activity));
        }
        self.draft.spot_mut(activity).move_to(start);
        self.untimed[activity] = false;
        (start - latest).max(0)
    }

    pub fn ready(&self, unit: usize, before: Option<ActivityId>, after: ActivityId) -> Time {
        before.map_or(0, |before| self.draft.spot(before).end)
            + self.shop.setup(unit, before, after)
    }
}

/// A pair pays once on a pool, however many units it shares.
#[inline]
pub fn paid(shop: &Shop<'_>, neighbours: &mut Vec<Neighbours>) -> Time {
    if neighbours.len() > 1 {
        neighbours.order();
        neighbours.dedup();
    }
    let pools = &shop.problem.pools;
    neighbours.iter().map(|&(pool, before, after)| pools[pool].setup(before, after)).sum()
}

fn in_time_order(shop: &Shop<'_>, draft: &Draft) -> Vec<ActivityId> {
    let mut order = shop.problem.topological_order.clone();
    order.retain(|activity| draft.spots[*activity].is_some());
    order.order_by_key(|activity| draft.spot(*activity).start);
    order
}
