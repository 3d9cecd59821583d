//! Serial schedule generation, forward or backward in time. It allocates nothing.

use super::individual::{Individual, each_budget, excess, exchanged};
use super::network::{Network, PackedMode};
use super::profile::Profile;
use crate::random::Random;
use rand::RngExt;

/// How a pass may change modes as it goes.
#[derive(Clone, Copy, Debug, Default)]
pub struct ModeSearch {
    /// The chance, out of 256, that an activity tries its other modes.
    pub chance: u8,
    /// What work and spending weigh against ending one time unit sooner.
    pub work_price: f32,
    pub spending_prices: [f32; super::network::MOST_BUDGETS],
}

impl ModeSearch {
    /// Prices differ from pass to pass, since no one balance of time, work and spending suits all instances.
    pub fn random(network: &Network, makespan: u32, random: &mut Random) -> Self {
        if network.with_modes.is_empty() {
            return Self::default();
        }
        let whole_budget = 3.0 * random.random::<f32>() * makespan as f32;
        Self {
            chance: random.random_range(0..=200),
            work_price: random.random(),
            spending_prices: network.budgets.map(|budget| whole_budget / (1 + budget) as f32),
        }
    }
}

pub struct Passes<P> {
    profile: P,
    ready: Vec<u32>,
    /// Starts and ends as the pass sees them: a backward pass runs from the end of the project.
    starts: Vec<u32>,
    ends: Vec<u32>,
    scratch: Vec<u16>,
    makespan: u32,
    pub count: u64,
}

impl<P: Profile> Passes<P> {
    pub fn new(network: &Network) -> Self {
        let zeros = vec![0; network.count];
        Self {
            profile: P::new(network),
            ready: zeros.clone(),
            starts: zeros.clone(),
            ends: zeros,
            scratch: vec![0; network.count],
            makespan: 0,
            count: 0,
        }
    }

    /// Schedules the individual's list for this direction, and sets its makespan.
    pub fn build(
        &mut self,
        network: &Network,
        individual: &mut Individual,
        direction: usize,
        search: &ModeSearch,
        random: &mut Random,
    ) {
        self.profile.clear(self.makespan);
        self.ready.fill(0);
        let (next, mut makespan) = (&network.next[direction], 0);
        for position in 0..network.count {
            let activity = usize::from(individual.orders[direction][position]);
            let ready = self.ready[activity];
            let mut start = self.profile.earliest(ready, &individual.chosen[activity]);
            if search.chance > 0
                && individual.selected[activity]
                && random.random::<u8>() < search.chance
            {
                start = self.improve_mode(network, individual, activity, start, search);
            }
            let mode = &individual.chosen[activity];
            self.profile.take(start, mode);
            let end = start + mode.duration;
            (self.starts[activity], self.ends[activity]) = (start, end);
            makespan = makespan.max(end);
            for successor in next.of(activity) {
                let ready = &mut self.ready[usize::from(*successor)];
                *ready = end.max(*ready);
            }
        }
        (self.makespan, individual.makespan, individual.direction) =
            (makespan, makespan, direction);
        self.count += 1;
    }

    /// Returns the start in the best mode that overspends no more.
    fn improve_mode(
        &self,
        network: &Network,
        individual: &mut Individual,
        activity: usize,
        mut start: u32,
        search: &ModeSearch,
    ) -> u32 {
        let price = |start: u32, mode: &PackedMode| {
            let [first, second, third, fourth] =
                each_budget(|budget| mode.spending[budget] as f32 * search.spending_prices[budget]);
            let spending = first + second + third + fourth;
            (start + mode.duration) as f32 + mode.work * search.work_price + spending
        };
        let ready = self.ready[activity];
        let current = usize::from(individual.modes[activity]);
        let mut least = price(start, &individual.chosen[activity]);
        for (index, mode) in network.modes[activity].iter().enumerate() {
            let spent = exchanged(individual.spent, &individual.chosen[activity], mode);
            if index != current
                && price(ready, mode) < least
                && excess(network, spent) <= excess(network, individual.spent)
            {
                let earliest = self.profile.earliest(ready, mode);
                if price(earliest, mode) < least {
                    (start, least) = (earliest, price(earliest, mode));
                    individual.set_mode(network, activity, index);
                }
            }
        }
        start
    }

    /// After a pass, lists the activities for one in the other direction.
    pub fn turn_around(&mut self, individual: &mut Individual) {
        self.ready.iter_mut().zip(&self.ends).for_each(|(key, end)| *key = self.makespan - end);
        let [forward, backward] = &mut individual.orders;
        let (used, other) =
            if individual.direction == 0 { (forward, backward) } else { (backward, forward) };
        self.profile.sort(used.iter().rev().copied(), &self.ready, self.makespan, other);
    }

    /// After a pass, stores its starts and both lists in the individual.
    pub fn record(&mut self, individual: &mut Individual) {
        self.turn_around(individual);
        individual.starts.copy_from_slice(if individual.direction == 0 {
            &self.starts
        } else {
            &self.ready
        });
        let used = &mut individual.orders[individual.direction];
        self.profile.sort(used.iter().copied(), &self.starts, self.makespan, &mut self.scratch);
        std::mem::swap(used, &mut self.scratch);
    }
}
