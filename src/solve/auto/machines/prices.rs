//! What each total weighs in the annealing, and how large its steps typically are.

use super::queues::Totals;
use super::shop::{NO_MACHINE, Shop, Station};
use crate::model::{Objective, Time};
use crate::random::Random;
use rand::seq::IndexedRandom;

/// A unit of an objective that is already proved weighs this many typical steps of the open one.
const PROVED: f64 = 4.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Prices {
    pub makespan: f64,
    pub setup: f64,
    pub tardiness: f64,
    pub cost: f64,
    /// Of missing deadlines.
    pub lateness: f64,
}

impl Prices {
    /// The objective of this rank counts as it is, earlier ones much more, and later ones not at all.
    pub fn new(objectives: &[Objective], rank: usize, step: f64) -> Self {
        let price = |wanted: Objective| match objectives.iter().position(|listed| *listed == wanted)
        {
            Some(own) if own < rank => PROVED * step,
            Some(own) if own == rank => 1.0,
            _ => 0.0,
        };
        let [makespan, setup, tardiness, cost] = Objective::ALL.map(price);
        Self { makespan, setup, tardiness, cost, lateness: 0.0 }
    }

    /// The part that is known before the queues are timed.
    #[inline]
    pub fn of_choices(&self, totals: &Totals) -> f64 {
        self.setup * totals.values.setup as f64 + self.cost * totals.values.cost as f64
    }

    #[inline]
    pub fn of(&self, totals: &Totals) -> f64 {
        self.of_choices(totals)
            + self.makespan * totals.values.makespan as f64
            + self.tardiness * totals.values.tardiness as f64
            + self.lateness * totals.lateness as f64
    }
}

/// By how much a small move typically changes the objective.
pub fn typical_step(shop: &Shop<'_>, objective: Objective, random: &mut Random) -> f64 {
    let tasks = &shop.problem.tasks;
    match objective {
        Objective::Makespan => mean_duration(shop),
        Objective::Setup => setup_spread(shop, random),
        Objective::Tardiness => {
            mean_duration(shop)
                * mean(tasks.iter().filter(|task| task.due.is_some()).map(|task| task.weight))
        }
        Objective::Cost => {
            let pairs = tasks.iter().flat_map(|task| task.modes.windows(2));
            mean(pairs.map(|pair| (pair[0].cost - pair[1].cost).abs()))
        }
    }
}

pub fn mean_duration(shop: &Shop<'_>) -> f64 {
    let longest = |stations: &Vec<Station>| stations.iter().map(|station| station.duration).max();
    mean(shop.stations.iter().filter_map(longest))
}

/// Of the positive amounts and one more that is 1.
fn mean(amounts: impl Iterator<Item = i64>) -> f64 {
    let positive = amounts.filter(|amount| *amount > 0);
    let (total, count) =
        positive.fold((1, 1), |(total, count), amount| (total + amount, count + 1));
    total as f64 / f64::from(count)
}

/// The mean difference between two setups into the same activity.
fn setup_spread(shop: &Shop<'_>, random: &mut Random) -> f64 {
    let mut users = vec![Vec::new(); shop.machines.len()];
    for (activity, stations) in shop.stations.iter().enumerate() {
        let on_machines = stations.iter().filter(|station| station.machine != NO_MACHINE);
        on_machines.for_each(|station| users[station.machine].push(activity));
    }
    let difference = |machine: usize| -> Option<Time> {
        let mut user = || users[machine].choose(random).copied();
        let (one, other, after) = (user()?, user()?, user()?);
        Some((shop.setup(machine, one, after) - shop.setup(machine, other, after)).abs())
    };
    mean((0..shop.machines.len()).cycle().take(500.max(shop.machines.len())).filter_map(difference))
}
