//! What each total weighs in the annealing, and how large its steps typically are.

use super::queues::Totals;
use super::shop::{NO_MACHINE, Shop, Station};
use crate::model::{Criterion, Objective, Time};
use crate::random::Random;
use crate::solve::survey::NEVER;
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
    pub fn new(shop: &Shop<'_>, rank: usize, step: f64) -> Self {
        let price = |wanted: Objective| {
            let factor = |criterion: &Criterion| shop.factor(criterion, wanted) as f64;
            let criteria = &shop.problem.objective;
            PROVED * step * criteria[..rank].iter().map(factor).sum::<f64>()
                + factor(&criteria[rank])
        };
        let [makespan, setup, tardiness, cost] = Objective::VERSION_1.map(price);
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

/// The term of a criterion that a small move typically changes the most, and by how much.
pub fn leading_term(
    shop: &Shop<'_>,
    criterion: Criterion,
    random: &mut Random,
) -> (Objective, f64) {
    let factors =
        Objective::VERSION_1.map(|objective| (objective, shop.factor(&criterion, objective)));
    let steps =
        (factors.into_iter().filter(|(_, factor)| *factor > 0)).map(|(objective, factor)| {
            (objective, factor as f64 * typical_step(shop, objective, random))
        });
    steps.max_by(|one, other| one.1.total_cmp(&other.1)).unwrap_or((Objective::Makespan, 1.0))
}

fn typical_step(shop: &Shop<'_>, objective: Objective, random: &mut Random) -> f64 {
    let tasks = &shop.problem.tasks;
    match objective {
        Objective::Makespan => mean_duration(shop),
        Objective::Setup => setup_spread(shop, random),
        Objective::Tardiness => {
            let with_due = shop.limits.iter().filter(|limits| limits.due < NEVER);
            mean_duration(shop) * mean(with_due.map(|limits| limits.weight))
        }
        _ => {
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
