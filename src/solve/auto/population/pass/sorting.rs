//! From the times of a pass back to lists.

use super::Passes;
use crate::solve::auto::population::individual::Individual;
use crate::solve::auto::population::network::Network;
use crate::solve::auto::population::profile::Profile;
use crate::solve::auto::population::{BACKWARD, FORWARD, Moment};

/// Counting beats comparing while there are at most this many moments for each activity.
const MOMENTS_COUNTED: usize = 24;

#[derive(Default)]
pub struct Sorter {
    keys: Vec<Moment>,
    list: Vec<u16>,
    counts: Vec<u16>,
    keyed: Vec<u64>,
}

impl Sorter {
    /// Sorts `list`, which suits the direction, by `keys` as far as the links allow. No key is above `largest`.
    fn sort(
        &mut self,
        network: &Network<'_>,
        individual: &mut Individual,
        direction: usize,
        largest: Moment,
    ) {
        let (links, keys) = (&network.links, &mut self.keys);
        if !network.splits.is_empty() {
            keys.iter_mut()
                .zip(&individual.selected)
                .for_each(|(key, selected)| *key *= Moment::from(*selected));
        }
        if !network.splits.is_empty()
            || links.ordered[direction].iter().any(|tie| keys[tie.tail] > keys[tie.head])
        {
            links.raise_keys(direction, self.list.iter().copied(), keys);
        }
        let sorted = &mut individual.orders[direction];
        if largest as usize > MOMENTS_COUNTED * keys.len() {
            let keyed = self.list.iter().zip(0_u64..).map(|(activity, rank)| {
                (keys[usize::from(*activity)] as u64) << 32 | rank << 16 | u64::from(*activity)
            });
            self.keyed.clear();
            self.keyed.extend(keyed);
            self.keyed.sort_unstable();
            return sorted
                .iter_mut()
                .zip(&self.keyed)
                .for_each(|(slot, keyed)| *slot = *keyed as u16);
        }
        self.counts.clear();
        self.counts.resize(largest as usize + 2, 0);
        keys.iter().for_each(|key| self.counts[*key as usize + 1] += 1);
        let mut before = 0;
        for count in &mut self.counts {
            before += *count;
            *count = before;
        }
        for &activity in &self.list {
            let place = &mut self.counts[keys[usize::from(activity)] as usize];
            sorted[usize::from(*place)] = activity;
            *place += 1;
        }
    }
}

impl<P: Profile> Passes<'_, P> {
    /// After a pass, lists the activities for one in the other direction.
    fn list_backwards(&mut self, network: &Network<'_>, individual: &mut Individual) {
        let sorter = &mut self.sorter;
        sorter.keys.clear();
        sorter.keys.extend(self.ends.iter().map(|end| self.last_end - end));
        sorter.list.clear();
        sorter.list.extend(individual.orders[self.direction].iter().rev());
        sorter.sort(network, individual, 1 - self.direction, self.last_end);
    }

    /// After a pass, prepares one in the other direction that loses nothing of what this one reached.
    pub fn turn_around(&mut self, network: &Network<'_>, individual: &mut Individual) {
        self.list_backwards(network, individual);
        if self.direction == FORWARD {
            self.aim(network, network.anchor_for(individual.makespan), |passes, activity| {
                passes.ends[activity]
            });
        }
        if !network.with_ways.is_empty() {
            let origin =
                if self.direction == BACKWARD { self.anchor.max(self.span) } else { self.anchor };
            self.slack_until
                .iter_mut()
                .zip(&self.starts)
                .for_each(|(until, start)| *until = origin - start);
        }
    }

    /// After a pass, stores its starts and both lists in the individual.
    pub fn record(&mut self, network: &Network<'_>, individual: &mut Individual) {
        self.list_backwards(network, individual);
        for (activity, start) in individual.starts.iter_mut().enumerate() {
            *start = if individual.selected[activity] { self.span_of(activity)[0] } else { 0 };
        }
        self.sorter.keys.clone_from(&self.starts);
        self.sorter.list.clone_from(&individual.orders[self.direction]);
        self.sorter.sort(network, individual, self.direction, self.last_end);
    }
}
