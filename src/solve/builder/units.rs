//! The queues on the units of a pool with setups.

use super::Policy;
use crate::model::{ActivityId, SetupTable, Time};

#[derive(Clone, Copy, Debug)]
struct Stay {
    activity: ActivityId,
    start: Time,
    end: Time,
}

/// The earliest start that one unit can give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Offer {
    start: Time,
    pub added_setup: Time,
    /// Breaks ties towards the tighter fit.
    idle: Time,
    pub unit: usize,
    pub before: Option<ActivityId>,
}

#[derive(Clone, Debug)]
pub struct Units<'a> {
    table: &'a SetupTable,
    queues: Vec<Vec<Stay>>,
    /// Units from this one on are empty.
    used: usize,
    /// The units that the current search considers.
    offers: Vec<Offer>,
    neighbours: Vec<(ActivityId, Option<ActivityId>)>,
}

impl<'a> Units<'a> {
    pub fn new(table: &'a SetupTable, count: usize) -> Self {
        Self {
            table,
            queues: vec![Vec::new(); count],
            used: 0,
            offers: Vec::new(),
            neighbours: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        self.queues[..self.used].iter_mut().for_each(Vec::clear);
        self.used = 0;
    }

    /// Begins a search. Empty units are all alike, so only as many are considered as are needed.
    pub fn shortlist(
        &mut self,
        activity: ActivityId,
        length: Time,
        amount: usize,
        from: Time,
        policy: Policy,
    ) {
        self.offers.clear();
        let considered = self.queues.len().min(self.used + amount);
        self.offers.extend((0..considered).map(|unit| Offer {
            unit,
            start: Time::MIN,
            ..Offer::default()
        }));
        if policy.thrifty && amount < considered {
            self.update_offers(activity, length, from, policy.append);
            self.offers.select_nth_unstable_by_key(amount - 1, |offer| (offer.added_setup, *offer));
            self.offers.truncate(amount);
        }
    }

    /// `from` if `amount` of the shortlisted units are free then; otherwise a later time before which they are not.
    pub fn earliest(
        &mut self,
        activity: ActivityId,
        length: Time,
        amount: usize,
        from: Time,
        append: bool,
    ) -> Option<Time> {
        self.update_offers(activity, length, from, append);
        (amount <= self.offers.len()).then(|| self.offers.select_nth_unstable(amount - 1).1.start)
    }

    /// The units to take, once [`Self::earliest`] has returned its `from`.
    pub fn best(&self, amount: usize) -> &[Offer] {
        &self.offers[..amount]
    }

    fn update_offers(&mut self, activity: ActivityId, length: Time, from: Time, append: bool) {
        // Going into a gap would change a setup for which a crew is already booked.
        let append = append || !self.table.crew.is_empty();
        for offer in self.offers.iter_mut().filter(|offer| offer.start < from) {
            let queue = &self.queues[offer.unit];
            let first = if append {
                queue.len()
            } else {
                queue.partition_point(|stay| stay.start < from + length)
            };
            for position in first..=queue.len() {
                let before = position.checked_sub(1).map(|index| queue[index]);
                let (previous, free) =
                    (before.map(|stay| stay.activity), before.map_or(0, |stay| stay.end));
                let mut added_setup = self.table.between(previous, activity);
                let start = from.max(free + added_setup);
                if let Some(after) = queue.get(position) {
                    let leaving = self.table.between(Some(activity), after.activity);
                    if start + length + leaving > after.start {
                        continue;
                    }
                    added_setup += leaving - self.table.between(previous, after.activity);
                }
                *offer = Offer {
                    start,
                    added_setup,
                    idle: start - free,
                    unit: offer.unit,
                    before: previous,
                };
                break;
            }
        }
    }

    pub fn take(&mut self, unit: usize, activity: ActivityId, start: Time, end: Time) {
        let queue = &mut self.queues[unit];
        queue.insert(
            queue.partition_point(|stay| stay.start < start),
            Stay { activity, start, end },
        );
        self.used = self.used.max(unit + 1);
    }

    pub fn total_setup(&mut self) -> Time {
        self.neighbours.clear();
        for queue in &self.queues[..self.used] {
            let before = [None].into_iter().chain(queue.iter().map(|stay| Some(stay.activity)));
            self.neighbours.extend(queue.iter().map(|stay| stay.activity).zip(before));
        }
        if self.used > 1 {
            self.neighbours.sort_unstable();
            self.neighbours.dedup();
        }
        self.neighbours.iter().map(|(after, before)| self.table.between(*before, *after)).sum()
    }
}
