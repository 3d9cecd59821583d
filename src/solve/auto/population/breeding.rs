//! New lists and choices: at random, from a schedule, or from two parents.

use super::individual::Individual;
use super::network::Network;
use super::{BACKWARD, FORWARD};
use crate::model::{ActivityId, Objective, Schedule, Time};
use crate::order::Order;
use crate::random::Random;
use crate::solve::builder::Policy;
use crate::solve::opening::branches_of;
use rand::RngExt;
use rand::seq::IndexedRandom;

const MOST_SHIFTS: usize = 3;
const LONGEST_SHIFT: usize = 40;
const MOST_WAY_CHANGES: usize = 2;

pub struct Breeder {
    /// The latest end of each activity, as a share of their range: the base of random lists.
    urgency: Vec<f32>,
    taken: Vec<bool>,
}

impl Breeder {
    /// `makespan` is a typical one, against which deadlines and due dates count.
    pub fn new(network: &Network<'_>, makespan: Time) -> Self {
        let mut latest = vec![makespan; network.count];
        for &(activity, limit) in network.deadlines.iter().chain(&network.dues) {
            latest[activity] = latest[activity].min(limit.into());
        }
        for activity in network.links.order.iter().rev().map(|activity| usize::from(*activity)) {
            let start = latest[activity] - network.problem.tasks[activity].shortest_duration();
            for earlier in network.links.later[BACKWARD]
                .of(activity)
                .iter()
                .map(|earlier| usize::from(*earlier))
            {
                latest[earlier] = latest[earlier].min(start);
            }
        }
        let (first, last) =
            (*latest.iter().min().unwrap_or(&0), *latest.iter().max().unwrap_or(&0));
        let urgency = latest.iter().map(|end| (end - first) as f32 / (last - first + 1) as f32);
        Self { urgency: urgency.collect(), taken: vec![false; network.count] }
    }

    /// Gives the child random choices and a forward list that leans to urgent activities.
    pub fn randomise(&self, network: &Network<'_>, child: &mut Individual, random: &mut Random) {
        let noise = random.random_range(0.1..1.0);
        let keys = self
            .urgency
            .iter()
            .map(|urgency| ((urgency + noise * random.random::<f32>()) * 1e6) as i64);
        list_by(network, keys.collect(), child);
        let (time_price, spread) = (random.random::<f32>(), random.random::<f32>());
        let cost_price = match network.problem.objective[0].names(Objective::Cost) {
            true => 4.0 * network.ways.time_per_cost * random.random::<f32>(),
            false => 0.0,
        };
        for &activity in &network.with_ways {
            let prices = network.ways.of[activity].iter().map(|way| {
                let details = network.ways.details_of(way);
                (details.work + time_price * way.duration as f32 + cost_price * details.cost)
                    * (1.0 + spread * random.random::<f32>())
            });
            let cheapest = prices.zip(0..).min_by(|one, other| one.0.total_cmp(&other.0));
            child.genes[activity].way = cheapest.map_or(0, |(_, way)| way);
        }
        network.splits.iter().for_each(|split| draw_branch(network, *split, child, random));
        let spares_setups = network.problem.objective[0] == Objective::Setup;
        let thrifty = spares_setups && random.random_ratio(2, 3);
        let policy = Policy { append: spares_setups, thrifty, split: !thrifty && random.random() };
        network.with_policies.iter().for_each(|activity| child.genes[*activity].policy = policy);
        child.settle(network);
        child.mend_budgets(network, random);
    }

    /// Gives the child a forward list and choices that lead to about this schedule.
    pub fn imitate(network: &Network<'_>, schedule: &Schedule, child: &mut Individual) {
        let start = |activity| {
            schedule.get(ActivityId::new(activity)).map_or(0, |placement| placement.start)
        };
        list_by(network, (0..network.count).map(start).collect(), child);
        let branches = branches_of(network.problem, schedule);
        for (activity, placement) in schedule.placed() {
            let mut ways = network.ways.of[activity].iter().map(|way| network.ways.details_of(way));
            let way = ways
                .position(|way| (way.mode, way.location) == (placement.mode, placement.location));
            let gene = &mut child.genes[activity];
            (gene.way, gene.branch) = (way.unwrap_or(0) as u16, branches[activity] as u16);
            gene.policy.split = !placement.pieces.is_empty();
        }
        child.settle(network);
    }

    /// The child's list for this direction is the mother's, but for a stretch that follows the father's order and choices.
    pub fn cross(
        &mut self,
        network: &Network<'_>,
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
        self.append_untaken(list, 0..first, mothers);
        self.append_untaken(list, first..beyond, fathers);
        self.append_untaken(list, beyond..network.count, &mothers[first..]);
        if network.has_choices() {
            child.genes.copy_from_slice(&mother.genes);
            for activity in list[first..beyond].iter().map(|activity| usize::from(*activity)) {
                child.genes[activity] = father.genes[activity];
            }
        }
    }

    /// Writing every activity and moving on only past new ones needs no branch that depends on the lists.
    #[inline]
    fn append_untaken(&mut self, list: &mut [u16], places: std::ops::Range<usize>, parent: &[u16]) {
        let mut place = places.start;
        for &activity in parent {
            if place == places.end {
                return;
            }
            list[place] = activity;
            place += usize::from(!std::mem::replace(&mut self.taken[usize::from(activity)], true));
        }
    }

    /// Moves a few activities in the child's list, and sometimes changes a branch, a way or a policy.
    pub fn mutate(
        network: &Network<'_>,
        direction: usize,
        child: &mut Individual,
        random: &mut Random,
    ) {
        for _ in 0..random.random_range(0..=MOST_SHIFTS) {
            shift(network, direction, &mut child.orders[direction], random);
        }
        if let Some(activity) = network.with_policies.choose(random).filter(|_| random.random()) {
            let [append, thrifty, split] = [4, 4, 2].map(|odds| random.random_ratio(1, odds));
            child.genes[*activity].policy = Policy { append, thrifty, split };
        }
        if network.with_ways.is_empty() && network.splits.is_empty() {
            return;
        }
        if let Some(split) = network.splits.choose(random).filter(|_| random.random_ratio(1, 3)) {
            draw_branch(network, *split, child, random);
        }
        child.settle(network);
        for _ in 0..random.random_range(0..=MOST_WAY_CHANGES) {
            if let Some((activity, way)) = child.other_way(network, random) {
                child.set_way(network, activity, way);
            }
        }
        child.mend_budgets(network, random);
    }
}

fn list_by(network: &Network<'_>, mut keys: Vec<i64>, child: &mut Individual) {
    let order = &network.links.order;
    network.links.raise_keys(FORWARD, order.iter().copied(), &mut keys);
    child.orders[FORWARD].copy_from_slice(order);
    child.orders[FORWARD].order_by_key(|activity| keys[usize::from(*activity)]);
}

fn draw_branch(network: &Network<'_>, split: usize, child: &mut Individual, random: &mut Random) {
    child.genes[split].branch =
        random.random_range(0..network.problem.tasks[split].leaving.len()) as u16;
}

/// Moves a random activity some way along the list, but not past one that a link keeps on that side.
fn shift(network: &Network<'_>, direction: usize, list: &mut [u16], random: &mut Random) {
    let mut position = random.random_range(0..list.len());
    let later: bool = random.random();
    let blockers = network.links.later[if later { direction } else { 1 - direction }]
        .of(usize::from(list[position]));
    for _ in 0..random.random_range(1..=list.len().min(LONGEST_SHIFT)) {
        let neighbour = if later { position + 1 } else { position.wrapping_sub(1) };
        if list.get(neighbour).is_none_or(|other| blockers.contains(other)) {
            return;
        }
        list.swap(position, neighbour);
        position = neighbour;
    }
}
