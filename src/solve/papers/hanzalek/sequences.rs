//! What runs on each unit, in time order: where an activity fits, and what is in its way.

use super::shop::{Shop, Spot};
use crate::model::{ActivityId, Time, Way};
use crate::order::Order;

#[derive(Clone, Copy)]
struct Booking {
    activity: ActivityId,
    start: Time,
    end: Time,
}

pub struct Sequences<'a> {
    shop: &'a Shop<'a>,
    by_unit: Vec<Vec<Booking>>,
    /// Units and times at which a removal made new neighbours.
    seams: Vec<(usize, Time)>,
}

impl<'a> Sequences<'a> {
    pub fn new(shop: &'a Shop<'a>) -> Self {
        Self { shop, by_unit: vec![Vec::new(); shop.pool_of.len()], seams: Vec::new() }
    }

    pub fn insert(&mut self, activity: ActivityId, spot: &Spot) {
        for &unit in &spot.units {
            let index = self.position(unit, spot.start);
            self.by_unit[unit]
                .insert(index, Booking { activity, start: spot.start, end: spot.end });
        }
    }

    pub fn remove(&mut self, spot: &Spot) {
        for &unit in &spot.units {
            let index = self.position(unit, spot.start);
            self.by_unit[unit].remove(index);
            self.seams.push((unit, spot.start));
        }
    }

    /// An activity whose setup no longer fits. Without the triangle inequality, removing its
    /// neighbour can make its setup longer.
    pub fn stranded(&mut self) -> Option<ActivityId> {
        while let Some((unit, time)) = self.seams.pop() {
            let index = self.position(unit, time);
            if let Some(booking) = self.by_unit[unit].get(index)
                && self.ready(unit, index, booking.activity) > booking.start
            {
                return Some(booking.activity);
            }
        }
        None
    }

    /// The earliest start from `from` to `until`, on the free units with the shortest setups.
    pub fn slot(
        &self,
        activity: ActivityId,
        way: &Way,
        [from, until]: [Time; 2],
    ) -> Option<(Time, Vec<usize>)> {
        let mut start = from;
        let mut offers = Vec::new();
        'search: while start <= until {
            let mut units = Vec::new();
            for &(pool, amount) in &way.holds {
                offers.clear();
                offers.extend(self.shop.units(pool).map(|unit| {
                    let (time, index) = self.gap(unit, activity, way.duration, [start, until]);
                    let before = self.before(unit, index);
                    let setup = self.shop.setup(unit, before.map(|one| one.activity), activity);
                    (time, setup, before.map_or(0, |one| -one.end), unit)
                }));
                offers.order();
                let taken = &offers[..amount as usize];
                let (time, ..) = taken[taken.len() - 1];
                if time > start {
                    start = time;
                    continue 'search;
                }
                units.extend(taken.iter().map(|(.., unit)| *unit));
            }
            return Some((start, units));
        }
        None
    }

    /// Few activities whose removal lets this one start at `start`; none if a first setup forbids it.
    pub fn blockers(
        &self,
        activity: ActivityId,
        way: &Way,
        start: Time,
    ) -> Option<Vec<ActivityId>> {
        let mut all = Vec::new();
        for &(pool, amount) in &way.holds {
            let mut by_unit: Vec<Vec<ActivityId>> = (self.shop.units(pool))
                .filter_map(|unit| self.blockers_on(unit, activity, [start, start + way.duration]))
                .collect();
            by_unit.order_by_key(|some| some.iter().filter(|one| !all.contains(*one)).count());
            all.extend(by_unit.get(..amount as usize)?.iter().flatten());
            all.order();
            all.dedup();
        }
        Some(all)
    }

    fn blockers_on(
        &self,
        unit: usize,
        activity: ActivityId,
        [start, end]: [Time; 2],
    ) -> Option<Vec<ActivityId>> {
        let bookings = &self.by_unit[unit];
        let middle = self.position(unit, start);
        let first = (0..=middle).rev().find(|index| self.ready(unit, *index, activity) <= start)?;
        let after = bookings[middle..].iter().take_while(|next| {
            next.start < end + self.shop.setup(unit, Some(activity), next.activity)
        });
        Some(bookings[first..middle].iter().chain(after).map(|one| one.activity).collect())
    }

    /// The first start on a unit and its place in the sequence, or some time past `until`.
    fn gap(
        &self,
        unit: usize,
        activity: ActivityId,
        duration: Time,
        [from, until]: [Time; 2],
    ) -> (Time, usize) {
        let mut index = self.position(unit, from);
        loop {
            let start = from.max(self.ready(unit, index, activity));
            let Some(next) = self.by_unit[unit].get(index) else { return (start, index) };
            if start + duration + self.shop.setup(unit, Some(activity), next.activity) <= next.start
            {
                return (start, index);
            }
            if next.end > until {
                return (next.end, index);
            }
            index += 1;
        }
    }

    /// When the unit is set up for an activity that takes this place in its sequence.
    fn ready(&self, unit: usize, index: usize, activity: ActivityId) -> Time {
        let before = self.before(unit, index);
        before.map_or(0, |one| one.end)
            + self.shop.setup(unit, before.map(|one| one.activity), activity)
    }

    fn before(&self, unit: usize, index: usize) -> Option<Booking> {
        index.checked_sub(1).map(|index| self.by_unit[unit][index])
    }

    fn position(&self, unit: usize, time: Time) -> usize {
        self.by_unit[unit].partition_point(|booking| booking.start < time)
    }
}
