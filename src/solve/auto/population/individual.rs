//! One member of the population: its choices, and the schedule that they gave.

use super::Moment;
use super::network::Network;
use super::ways::PackedWay;
use crate::random::Random;
use crate::solve::builder::Policy;
use crate::solve::opening::Grade;
use rand::RngExt;
use rand::seq::IndexedRandom;

#[derive(Clone, Copy, Debug, Default)]
pub struct Gene {
    /// Positions in the activity's ways, and in its leaving arcs.
    pub way: u16,
    pub branch: u16,
    pub policy: Policy,
}

#[derive(Clone, Debug)]
pub struct Individual {
    /// The activities by rising start, and by falling end: the lists for a forward and a backward pass.
    pub orders: [Vec<u16>; 2],
    pub genes: Vec<Gene>,
    /// The way of each activity; one with no duration or demand if it is rejected.
    pub chosen: Vec<PackedWay>,
    pub selected: Vec<bool>,
    pub spent: Vec<i64>,
    pub starts: Vec<Moment>,
    pub makespan: Moment,
    pub grade: Grade,
    /// That of the pass that made the schedule.
    pub direction: usize,
}

impl Individual {
    pub fn new(network: &Network<'_>) -> Self {
        let count = network.count;
        let mut individual = Self {
            orders: [vec![0; count], vec![0; count]],
            genes: vec![Gene::default(); count],
            chosen: network.ways.of.iter().map(|ways| ways[0]).collect(),
            selected: vec![true; count],
            spent: vec![0; network.ways.budgets.len()],
            starts: vec![0; count],
            makespan: 0,
            grade: Grade::WORST,
            direction: 0,
        };
        individual.settle(network);
        individual
    }

    /// Unlike a clone, it allocates nothing.
    pub fn copy_from(&mut self, other: &Self) {
        self.orders
            .iter_mut()
            .zip(&other.orders)
            .for_each(|(own, other)| own.copy_from_slice(other));
        self.genes.copy_from_slice(&other.genes);
        self.chosen.copy_from_slice(&other.chosen);
        self.selected.copy_from_slice(&other.selected);
        self.spent.copy_from_slice(&other.spent);
        self.starts.copy_from_slice(&other.starts);
        (self.makespan, self.grade, self.direction) =
            (other.makespan, other.grade, other.direction);
    }

    /// Works out `selected`, `chosen` and `spent` from the genes.
    pub fn settle(&mut self, network: &Network<'_>) {
        if !network.splits.is_empty() {
            self.select(network);
        }
        for (activity, chosen) in self.chosen.iter_mut().enumerate() {
            *chosen = match self.selected[activity] {
                true => network.ways.of[activity][usize::from(self.genes[activity].way)],
                false => PackedWay::default(),
            };
        }
        for (budget, spent) in self.spent.iter_mut().enumerate() {
            *spent = self.chosen.iter().map(|way| network.ways.spending(way)[budget]).sum();
        }
    }

    fn select(&mut self, network: &Network<'_>) {
        let problem = network.problem;
        for (selected, task) in self.selected.iter_mut().zip(&problem.tasks) {
            *selected = task.entering.is_empty();
        }
        for &activity in &problem.topological_order {
            let (task, branch) =
                (&problem.tasks[activity], usize::from(self.genes[activity].branch));
            if self.selected[activity] {
                let active =
                    if task.chooses { &task.leaving[branch..=branch] } else { &task.leaving };
                active.iter().for_each(|arc| self.selected[problem.arcs[*arc].to] = true);
            }
        }
    }

    /// The activity must be selected.
    #[inline]
    pub fn set_way(&mut self, network: &Network<'_>, activity: usize, way: usize) {
        let (ways, new) = (&network.ways, network.ways.of[activity][way]);
        let changes = ways.spending(&new).iter().zip(ways.spending(&self.chosen[activity]));
        self.spent.iter_mut().zip(changes).for_each(|(spent, (new, old))| *spent += new - old);
        (self.genes[activity].way, self.chosen[activity]) = (way as u16, new);
    }

    /// A random selected activity that has several ways, and another way for it.
    pub fn other_way(&self, network: &Network<'_>, random: &mut Random) -> Option<(usize, usize)> {
        let activity = *network.with_ways.choose(random)?;
        let (count, way) = (network.ways.of[activity].len(), usize::from(self.genes[activity].way));
        self.selected[activity].then(|| (activity, (way + random.random_range(1..count)) % count))
    }

    /// Tries random changes of way, and keeps those that overspend less, until the budgets hold.
    pub fn mend_budgets(&mut self, network: &Network<'_>, random: &mut Random) {
        let ways = &network.ways;
        let mut excess = ways.excess(&self.spent);
        for _ in 0..8 * network.with_ways.len() {
            if excess == 0 {
                return;
            }
            let Some((activity, way)) = self.other_way(network, random) else { continue };
            let after =
                ways.excess_with(&self.spent, &self.chosen[activity], &ways.of[activity][way]);
            if after < excess {
                self.set_way(network, activity, way);
                excess = after;
            }
        }
    }

    /// Of an activity that was not split.
    pub fn end(&self, activity: usize) -> Moment {
        self.starts[activity] + self.chosen[activity].duration
    }

    /// How far apart the two schedules' starts are, in all.
    pub fn distance(&self, other: &Self) -> u64 {
        shifts(&self.starts, &other.starts)
    }

    /// Most pairs are far apart, which shows after a few activities.
    pub fn is_within(&self, distance: u64, other: &Self) -> bool {
        let parts = self.starts.chunks(32).zip(other.starts.chunks(32));
        parts.map(|(one, other)| shifts(one, other)).try_fold(distance, u64::checked_sub).is_some()
    }
}

#[inline]
fn shifts(one: &[Moment], other: &[Moment]) -> u64 {
    one.iter().zip(other).map(|(one, other)| u64::from(one.abs_diff(*other))).sum()
}
