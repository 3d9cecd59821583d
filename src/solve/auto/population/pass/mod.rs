//! Serial schedule generation, forward or backward in time.
//!
//! A backward pass counts time from an anchor towards 0, and turns deadlines and due dates into releases. It
//! ignores the true releases, and its schedule is then shifted until they hold.

mod grading;
mod placing;
mod prices;
mod sorting;
mod units;

pub use prices::WayPrices;

use super::individual::Individual;
use super::network::Network;
use super::profile::Profile;
use super::{BACKWARD, FORWARD, Moment, NEVER};
use crate::random::Random;
use crate::solve::opening::Grade;
use crate::solve::stop::StopRule;
use rand::RngExt;
use sorting::Sorter;
use units::Units;

/// How often a list is scheduled again with activities held back for their loose ties.
const MOST_REPAIRS: usize = 10;
const PLACEMENTS_PER_LOOK: usize = 256;
/// The time of an activity that is not yet placed, which binds no other.
const UNPLACED: Moment = -NEVER / 2;

pub struct Passes<'a, P> {
    /// That of the first bank, and those of the others.
    profile: P,
    profiles: Vec<P>,
    units: Vec<Units<'a>>,
    direction: usize,
    /// The true time from which a backward pass counts.
    anchor: Moment,
    /// For each direction, activities with the time before which they may not start.
    floors: [Vec<(usize, Moment)>; 2],
    /// More of those, for one list.
    held_back: Vec<(usize, Moment)>,
    ready: Vec<Moment>,
    /// These times are all as the pass sees them.
    starts: Vec<Moment>,
    ends: Vec<Moment>,
    last_end: Moment,
    /// Up to when each activity can run without ending later than in the pass before.
    slack_until: Vec<Moment>,
    /// After a backward pass, where true time 0 lies.
    span: Moment,
    /// Those of the activity in hand, if it is split; and all others.
    found_pieces: Vec<[Moment; 2]>,
    pieces: Vec<(usize, [Moment; 2])>,
    unplaced: i64,
    /// Whether the last grade is that of a schedule which a forward pass would hardly improve.
    pub is_trusted: bool,
    sorter: Sorter,
    pub count: u64,
}

impl<'a, P: Profile> Passes<'a, P> {
    pub fn new(network: &Network<'a>) -> Self {
        let zeros = vec![0; network.count];
        let mut profiles: Vec<P> =
            network.banks.all.iter().map(|bank| P::new(bank, network.length)).collect();
        let ways = &network.ways;
        let mut shortest = vec![NEVER; ways.with_setups.len()];
        for way in ways.of.iter().flatten() {
            let pools = ways.details_of(way).units.iter();
            pools.for_each(|(pool, _)| shortest[*pool] = shortest[*pool].min(way.duration));
        }
        let units = ways.with_setups.iter().zip(shortest).filter_map(|(pool, shortest)| {
            let pool = &network.problem.pools[*pool];
            Some(Units::new(pool.setups.as_ref()?, pool.capacity as i32, shortest))
        });
        Self {
            profile: profiles.remove(0),
            profiles,
            units: units.collect(),
            direction: FORWARD,
            anchor: 0,
            floors: [network.releases.clone(), Vec::new()],
            held_back: Vec::new(),
            ready: zeros.clone(),
            starts: zeros.clone(),
            ends: zeros.clone(),
            last_end: 0,
            slack_until: zeros,
            span: 0,
            found_pieces: Vec::new(),
            pieces: Vec::new(),
            unplaced: 0,
            is_trusted: false,
            sorter: Sorter::default(),
            count: 0,
        }
    }

    /// Makes backward passes end by `makespan`, with no activity later than its due date and `end` both.
    pub fn aim(
        &mut self,
        network: &Network<'_>,
        makespan: Moment,
        end: impl Fn(&Self, usize) -> Moment,
    ) {
        let mut floors = std::mem::take(&mut self.floors[BACKWARD]);
        let dues =
            network.dues.iter().map(|&(activity, due)| (activity, due.max(end(self, activity))));
        let limits = dues.chain(network.deadlines.iter().copied());
        floors.clear();
        floors.extend(
            limits
                .filter(|(_, limit)| *limit < makespan)
                .map(|(activity, limit)| (activity, makespan - limit)),
        );
        (self.floors[BACKWARD], self.anchor) = (floors, makespan);
    }

    /// Schedules the individual's list for this direction, and grades it.
    pub fn build(
        &mut self,
        network: &Network<'_>,
        individual: &mut Individual,
        direction: usize,
        prices: &WayPrices,
        (random, stop): (&mut Random, &StopRule),
    ) {
        (self.direction, individual.direction) = (direction, direction);
        self.held_back.clear();
        let mut prices = prices;
        for repairs in 0.. {
            self.reset(network, individual);
            for first in (0..network.count).step_by(PLACEMENTS_PER_LOOK) {
                if first > 0 && stop.is_overdue() {
                    (individual.grade, self.is_trusted) = (Grade::WORST, true);
                    return;
                }
                let positions = first..network.count.min(first + PLACEMENTS_PER_LOOK);
                self.place_all(network, individual, positions, prices, random);
            }
            let holds_before = self.held_back.len();
            let overrun = self.hold_back_for_loose_ties(network, individual);
            if self.held_back.len() == holds_before || repairs == MOST_REPAIRS || self.unplaced > 0
            {
                return self.grade(network, individual, overrun);
            }
            prices = &WayPrices::NONE;
        }
    }

    fn reset(&mut self, network: &Network<'_>, individual: &Individual) {
        let profiles = [&mut self.profile].into_iter().chain(&mut self.profiles);
        for (profile, bank) in profiles.zip(&network.banks.all) {
            profile.reset(bank, self.direction, self.anchor, self.last_end);
        }
        self.units.iter_mut().for_each(|units| units.reset(self.direction));
        self.ready.fill(0);
        for &(activity, floor) in self.floors[self.direction].iter().chain(&self.held_back) {
            if individual.selected[activity] {
                self.ready[activity] = self.ready[activity].max(floor);
            }
        }
        for tie in &network.links.loose[self.direction] {
            (self.starts[tie.tail], self.ends[tie.tail]) = (UNPLACED, UNPLACED);
        }
        self.pieces.clear();
        (self.last_end, self.unplaced) = (0, 0);
        self.count += 1;
    }

    fn place_all(
        &mut self,
        network: &Network<'_>,
        individual: &mut Individual,
        positions: std::ops::Range<usize>,
        prices: &WayPrices,
        random: &mut Random,
    ) {
        let (direction, mut last_end) = (self.direction, self.last_end);
        let next = &network.links.next[direction];
        for position in positions {
            let activity = usize::from(individual.orders[direction][position]);
            let way = individual.chosen[activity];
            let mut found = self.find(network, individual, activity, &way);
            if prices.chance > 0
                && individual.selected[activity]
                && random.random::<u8>() < prices.chance
            {
                found = self.improve_way(network, individual, activity, found, prices);
            }
            let [start, end] = self.take(network, individual, activity, found);
            (self.starts[activity], self.ends[activity]) = (start, end);
            last_end = last_end.max(end);
            for successor in next.of(activity) {
                let ready = &mut self.ready[usize::from(*successor)];
                *ready = end.max(*ready);
            }
        }
        self.last_end = last_end;
    }

    /// Returns by how much they are broken, in all.
    fn hold_back_for_loose_ties(&mut self, network: &Network<'_>, individual: &Individual) -> i64 {
        let mut overrun = 0;
        for tie in
            network.links.loose[self.direction].iter().filter(|tie| individual.selected[tie.head])
        {
            let event = if tie.enters_end { self.ends[tie.head] } else { self.starts[tie.head] };
            let wanted = self.demanded_by(network, individual, tie, &individual.chosen[tie.head]);
            if wanted > event {
                overrun += i64::from(wanted - event);
                self.held_back.extend(
                    (tie.head != tie.tail)
                        .then(|| (tie.head, self.starts[tie.head] + (wanted - event))),
                );
            }
        }
        overrun
    }

    /// In true time, after a pass.
    #[inline]
    pub fn span_of(&self, activity: usize) -> [Moment; 2] {
        let (start, end) = (self.starts[activity], self.ends[activity]);
        if self.direction == FORWARD { [start, end] } else { [self.span - end, self.span - start] }
    }
}
