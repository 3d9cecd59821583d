//! New lists and choices: at random, or from two parents.

use super::individual::Individual;
use super::network::Network;
use crate::model::{Problem, Time};
use crate::random::Random;
use crate::solve::precedence::order_by;
use rand::RngExt;
use rand::seq::IndexedRandom;

const MOST_SHIFTS: usize = 3;
const LONGEST_SHIFT: usize = 40;
const MOST_MODE_CHANGES: usize = 2;

pub struct Breeder {
    /// The latest end of each activity, as a share of the critical path: the base of random lists.
    urgency: Vec<f32>,
    taken: Vec<bool>,
}

impl Breeder {
    pub fn new(latest_ends: &[Time]) -> Self {
        let (first, last) =
            (latest_ends.iter().min().unwrap_or(&0), latest_ends.iter().max().unwrap_or(&0));
        Self {
            urgency: latest_ends
                .iter()
                .map(|end| (end - first) as f32 / (last - first + 1) as f32)
                .collect(),
            taken: vec![false; latest_ends.len()],
        }
    }

    /// Gives the child random choices and a forward list that leans to urgent activities.
    pub fn randomise(
        &self,
        problem: &Problem,
        network: &Network,
        child: &mut Individual,
        random: &mut Random,
    ) {
        let noise = random.random_range(0.1..1.0);
        let keys: Vec<u32> = self
            .urgency
            .iter()
            .map(|urgency| ((urgency + noise * random.random::<f32>()) * 1e6) as u32)
            .collect();
        child.orders[0] = order_by(problem, &|activity| keys[activity].into())
            .into_iter()
            .map(|activity| activity.index() as u16)
            .collect();
        let (time_price, spread) = (random.random::<f32>(), random.random::<f32>());
        for activity in network.with_modes.iter().map(|activity| usize::from(*activity)) {
            let prices = network.modes[activity].iter().map(|mode| {
                (mode.work + time_price * mode.duration as f32)
                    * (1.0 + spread * random.random::<f32>())
            });
            child.modes[activity] = prices
                .zip(0..)
                .min_by(|one, other| one.0.total_cmp(&other.0))
                .map_or(0, |(_, mode)| mode);
        }
        for split in network.splits.iter().map(|split| usize::from(*split)) {
            child.branches[split] = random.random_range(0..network.next[0].of(split).len()) as u16;
        }
        child.settle(problem, network);
        child.mend_budgets(network, random);
    }

    /// The child's list for this direction is the mother's, but for a stretch that follows the father's order and choices.
    pub fn cross(
        &mut self,
        network: &Network,
        [father, mother]: [&Individual; 2],
        direction: usize,
        child: &mut Individual,
        random: &mut Random,
    ) {
        let (fathers, mothers) = (&father.orders[direction], &mother.orders[direction]);
        let length = random.random_range(network.count / 4..=network.count * 3 / 4);
        let first = random.random_range(0..=network.count - length);
        let beyond = first + length;
        self.taken.fill(false);
        let list = &mut child.orders[direction];
        list.clear();

        mothers[..first].iter().for_each(|activity| self.taken[usize::from(*activity)] = true);
        list.extend_from_slice(&mothers[..first]);
        list.extend(
            fathers.iter().filter(|activity| !self.taken[usize::from(**activity)]).take(length),
        );
        list[first..].iter().for_each(|activity| self.taken[usize::from(*activity)] = true);
        list.extend(mothers.iter().filter(|activity| !self.taken[usize::from(**activity)]));
        if !network.with_modes.is_empty() || !network.splits.is_empty() {
            child.modes.copy_from_slice(&mother.modes);
            child.branches.copy_from_slice(&mother.branches);
            for activity in list[first..beyond].iter().map(|activity| usize::from(*activity)) {
                (child.modes[activity], child.branches[activity]) =
                    (father.modes[activity], father.branches[activity]);
            }
        }
    }

    /// Moves a few activities in the child's list, and sometimes changes a branch or a mode.
    pub fn mutate(
        &self,
        problem: &Problem,
        network: &Network,
        direction: usize,
        child: &mut Individual,
        random: &mut Random,
    ) {
        for _ in 0..random.random_range(0..=MOST_SHIFTS) {
            shift(network, direction, &mut child.orders[direction], random);
        }
        if network.with_modes.is_empty() && network.splits.is_empty() {
            return;
        }
        if let Some(split) = network.splits.choose(random).filter(|_| random.random_ratio(1, 3)) {
            let split = usize::from(*split);
            child.branches[split] = random.random_range(0..network.next[0].of(split).len()) as u16;
        }
        child.settle(problem, network);
        for _ in 0..random.random_range(0..=MOST_MODE_CHANGES) {
            if let Some((activity, mode)) = child.other_mode(network, random) {
                child.set_mode(network, activity, mode);
            }
        }
        child.mend_budgets(network, random);
    }
}

/// Moves a random activity some way along the list, but not past one that an arc joins it to.
fn shift(network: &Network, direction: usize, list: &mut [u16], random: &mut Random) {
    let mut position = random.random_range(0..list.len());
    let later: bool = random.random();
    let blockers =
        network.next[if later { direction } else { 1 - direction }].of(usize::from(list[position]));
    for _ in 0..random.random_range(1..=list.len().min(LONGEST_SHIFT)) {
        let neighbour = if later { position + 1 } else { position.wrapping_sub(1) };
        if list.get(neighbour).is_none_or(|other| blockers.contains(other)) {
            return;
        }
        list.swap(position, neighbour);
        position = neighbour;
    }
}
