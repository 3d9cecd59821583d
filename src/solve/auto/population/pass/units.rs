//! The units of a pool with setups, as a flow: how many go straight from one activity to another.
//!
//! Units get their numbers only when a schedule is reported, so a pool of 50 costs little more than one of 5.

use crate::model::{ActivityId, SetupTable, Time};
use crate::order::Order;
use crate::solve::auto::population::{BACKWARD, Moment, NEVER};
use crate::solve::builder::Policy;

/// Stands before a unit's first activity, and after its last.
const NOBODY: u16 = u16::MAX;

/// The time between two activities that are neighbours on some units.
#[derive(Clone, Copy, Debug)]
struct Gap {
    before: u16,
    after: u16,
    from: Moment,
    until: Moment,
    units: i32,
}

/// The starts that a gap allows the activity in hand.
#[derive(Clone, Copy, Debug)]
struct Offer {
    first: Moment,
    last: Moment,
    units: i32,
    gap: u32,
    /// Less is taken first.
    rank: i64,
}

pub struct Units<'a> {
    table: &'a SetupTable,
    capacity: i32,
    /// No user takes less time.
    shortest: Moment,
    direction: usize,
    usable: Vec<Gap>,
    too_short: Vec<Gap>,
    offers: Vec<Offer>,
    new: Vec<Gap>,
}

impl<'a> Units<'a> {
    pub fn new(table: &'a SetupTable, capacity: i32, shortest: Moment) -> Self {
        let (usable, too_short, offers, new) = Default::default();
        Self { table, capacity, shortest, direction: 0, usable, too_short, offers, new }
    }

    pub fn reset(&mut self, direction: usize) {
        self.direction = direction;
        self.too_short.clear();
        self.usable.clear();
        self.usable.push(Gap {
            before: NOBODY,
            after: NOBODY,
            from: 0,
            until: NEVER,
            units: self.capacity,
        });
    }

    #[inline]
    fn setup(&self, before: u16, after: u16) -> Moment {
        let (before, after) =
            if self.direction == BACKWARD { (after, before) } else { (before, after) };
        let id = |activity: u16| ActivityId::new(activity.into());
        match after {
            NOBODY => 0,
            _ => self.table.between((before != NOBODY).then(|| id(before)), id(after)) as Moment,
        }
    }

    /// Begins the search for an activity's start, from `ready` on.
    pub fn gather(
        &mut self,
        activity: u16,
        ready: Moment,
        duration: Moment,
        amount: i32,
        policy: Policy,
    ) {
        self.offers.clear();
        for (index, gap) in (0..).zip(&self.usable) {
            let is_last = gap.after == NOBODY;
            if gap.until - duration < ready || (!is_last && (policy.append || policy.thrifty)) {
                continue;
            }
            let (entering, leaving) =
                (self.setup(gap.before, activity), self.setup(activity, gap.after));
            let first = ready.max(gap.from + entering);
            let last = if is_last { NEVER } else { gap.until - leaving - duration };
            if first <= last {
                // Units that have been idle for long suit whatever comes next, so they are kept for last.
                let rank = match policy.thrifty {
                    true => {
                        i64::from(entering + leaving - self.setup(gap.before, gap.after)) << 32
                            | i64::from(first)
                    }
                    false => i64::from(is_last) << 32 | i64::from(NEVER - gap.from),
                };
                self.offers.push(Offer { first, last, units: gap.units, gap: index, rank });
            }
        }
        if policy.thrifty {
            self.offers.sort_unstable_by_key(|offer| (offer.rank, offer.gap));
            let mut wanted = amount;
            self.offers.retain(|offer| {
                wanted -= offer.units;
                wanted + offer.units > 0
            });
        }
    }

    /// The first time from `start` on at which the gathered offers have enough units.
    pub fn earliest(&self, mut start: Moment, amount: i32) -> Moment {
        while start < NEVER {
            let (mut units, mut next) = (0, NEVER);
            for offer in &self.offers {
                units +=
                    if (offer.first <= start) & (start <= offer.last) { offer.units } else { 0 };
                next = next.min(if offer.first > start { offer.first } else { NEVER });
            }
            if units >= amount {
                break;
            }
            start = next;
        }
        start
    }

    /// At a start that [`Self::earliest`] allows.
    pub fn take(&mut self, activity: u16, start: Moment, end: Moment, mut amount: i32) {
        self.offers.retain(|offer| offer.first <= start && start <= offer.last);
        while amount > 0 {
            let best = (0..self.offers.len()).min_by_key(|index| self.offers[*index].rank);
            let offer = self.offers.swap_remove(best.expect("the offers have enough units"));
            let (gap, units) = (self.usable[offer.gap as usize], amount.min(offer.units));
            self.usable[offer.gap as usize].units -= units;
            amount -= units;
            self.add(Gap { after: activity, until: start, units, ..gap });
            self.add(Gap { before: activity, from: end, units, ..gap });
        }
        self.usable.retain(|gap| gap.units > 0);
        for gap in self.new.drain(..) {
            let is_usable = gap.until - gap.from >= self.shortest;
            if is_usable { &mut self.usable } else { &mut self.too_short }.push(gap);
        }
    }

    /// Each pair has one gap, since it pays its setup once.
    #[inline]
    fn add(&mut self, gap: Gap) {
        match self
            .new
            .iter_mut()
            .find(|other| (other.before, other.after) == (gap.before, gap.after))
        {
            Some(same) => same.units += gap.units,
            None => self.new.push(gap),
        }
    }

    fn gaps(&self) -> impl Iterator<Item = &Gap> {
        self.usable.iter().chain(&self.too_short)
    }

    pub fn total_setup(&self) -> Time {
        self.gaps().map(|gap| Time::from(self.setup(gap.before, gap.after))).sum()
    }

    /// When the last unit is done. After a backward pass that includes the initial setups.
    pub fn end(&self) -> Moment {
        let last = self.gaps().filter(|gap| gap.after == NOBODY);
        last.map(|gap| gap.from + self.setup(gap.before, NOBODY)).max().unwrap_or(0)
    }

    /// By activity, the numbers of the units that it holds.
    pub fn numbered(&self, count: usize) -> Vec<Vec<usize>> {
        let mut gaps: Vec<&Gap> = self.gaps().filter(|gap| gap.after != NOBODY).collect();
        gaps.order_by_key(|gap| gap.until);
        let (mut held, mut passed_on, mut fresh) = (vec![Vec::new(); count], vec![0; count], 0..);
        for gap in gaps {
            let (before, count) = (usize::from(gap.before), gap.units as usize);
            let units: Vec<usize> = if gap.before == NOBODY {
                fresh.by_ref().take(count).collect()
            } else {
                passed_on[before] += count;
                held[before][passed_on[before] - count..][..count].to_vec()
            };
            held[usize::from(gap.after)].extend(units);
        }
        held.iter_mut().for_each(|units| units.order());
        held
    }
}
