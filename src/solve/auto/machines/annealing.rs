//! Simulated annealing for the least setup time on machines, with branches, modes and time windows.
//!
//! As in routing with time windows, a move's effect on the setup time is known at once, and times are
//! worked out only for the few moves that pass on that account.

use super::exchange::Exchange;
use super::queues::{Choice, Queues, Timing, schedule_of};
use super::rebuild::{Prices, Rebuild};
use super::shop::{NO_MACHINE, Shop, Station};
use crate::model::{Score, Time};
use crate::random::Random;
use crate::solve::Run;
use crate::solve::auto::cycle::Cycle;
use crate::solve::auto::portfolio::Helper;
use crate::solve::opening::branches_of;
use rand::RngExt;
use rand::seq::IndexedRandom;

const WORK_PER_TURN: u64 = 300_000;
const FIRST_CYCLE_MOVES_EACH: f64 = 400.0;
const SHARE_OF_REBUILDS: f64 = 0.1;
/// The last temperature, and how much higher the first is, in units of the spread of setup times.
const COLDEST: f64 = 0.05;
const WARMING: f64 = 0.25;

pub struct Annealing<'a> {
    shop: Shop<'a>,
    queues: Queues,
    exchange: Exchange,
    rebuild: Rebuild,
    cycle: Cycle,
    /// How much setups differ, and that for each unit of time that an activity takes.
    scale: f64,
    time_scale: f64,
    /// Multiplies the price of lateness: it rises while deadlines are missed, and falls while they are met.
    strictness: f64,
    moves: u64,
    /// Those that were late when the turn began.
    late: Vec<usize>,
    /// The best of this turn, if it beats the run's.
    unreported: Option<(Time, Vec<Choice>, Vec<Timing>)>,
}

/// The mean difference between two setups into the same activity.
fn setup_spread(shop: &Shop<'_>, random: &mut Random) -> f64 {
    let mut users = vec![Vec::new(); shop.machines.len()];
    for (activity, stations) in shop.stations.iter().enumerate() {
        stations
            .iter()
            .filter(|station| station.machine != NO_MACHINE)
            .for_each(|station| users[station.machine].push(activity));
    }
    let differences =
        (0..shop.machines.len()).cycle().take(500.max(shop.machines.len())).filter_map(|machine| {
            let mut user = || users[machine].choose(random).copied();
            let (one, other, after) = (user()?, user()?, user()?);
            Some((shop.setup(machine, one, after) - shop.setup(machine, other, after)).abs())
                .filter(|difference| *difference > 0)
        });
    let differences: Vec<Time> = differences.collect();
    (1 + differences.iter().sum::<Time>()) as f64 / (1 + differences.len()) as f64
}

impl<'a> Annealing<'a> {
    pub fn new(shop: Shop<'a>, queues: Queues, random: &mut Random) -> Self {
        let scale = setup_spread(&shop, random);
        let longest = |stations: &Vec<Station>| {
            stations.iter().map(|station| station.duration).max().unwrap_or(0)
        };
        let mean_duration =
            1.0 + shop.stations.iter().map(longest).sum::<Time>() as f64 / shop.count as f64;
        Self {
            queues,
            cycle: Cycle::first(FIRST_CYCLE_MOVES_EACH * shop.count as f64),
            shop,
            exchange: Exchange::default(),
            rebuild: Rebuild::default(),
            scale,
            time_scale: scale / mean_duration,
            strictness: 1.0,
            moves: 0,
            late: Vec::new(),
            unreported: None,
        }
    }

    fn try_move(&mut self, temperature: f64, random: &mut Random) {
        let (shop, queues) = (&self.shop, &mut self.queues);
        let (before, price) = (queues.totals, self.strictness * self.time_scale);
        // Close to an exponential draw, without the logarithm, which differs between platforms.
        let tolerance = temperature
            * (f64::from(random.random::<u32>().trailing_zeros()) + random.random::<f64>());
        let position =
            match self.late.choose(random).filter(|_| before.lateness > 0 && random.random()) {
                Some(late) => queues.rank[*late].saturating_sub(random.random_range(0..20)),
                None => random.random_range(0..shop.count),
            };
        self.moves += 1;
        queues.work += 10;
        let kind = random.random::<f64>();
        if kind > SHARE_OF_REBUILDS {
            let first = queues.order[position];
            let for_lateness =
                (price * before.lateness as f64).min(2.0 * self.scale) * random.random::<f64>();
            if queues.machine_of(first) == NO_MACHINE
                || !self.exchange.attempt(
                    shop,
                    queues,
                    first,
                    (tolerance + for_lateness) as Time,
                    random,
                )
            {
                return;
            }
        } else {
            match shop
                .splits
                .choose(random)
                .filter(|split| queues.choices[**split].selected && random.random_ratio(1, 2))
            {
                Some(&split) => {
                    self.rebuild.switch_branch(shop, queues, split, random);
                    if random.random() {
                        self.rebuild.ruin(shop, queues, queues.rank[split], random);
                    }
                }
                None => self.rebuild.ruin(shop, queues, position, random),
            }
            let haste = random.random::<f64>();
            let prices = Prices {
                lateness: price,
                delay: haste * haste * price.min(self.time_scale) * 0.5,
                noise: self.scale * 0.3,
            };
            self.rebuild.recreate(shop, queues, prices, random);
        }
        let spare = tolerance
            + (before.setup - queues.totals.setup) as f64
            + price * before.lateness as f64;
        let is_accepted = spare >= 0.0 && queues.retime(shop, (spare / price + 1e-6) as Time);
        queues.settle(is_accepted);
        debug_assert!(!self.moves.is_multiple_of(64) || queues.is_consistent(shop));
    }

    fn remember_if_best(&mut self, run: &Run<'_>) {
        let totals = self.queues.totals;
        let is_best = self.unreported.as_ref().map_or_else(
            || run.would_improve(Score([totals.setup, i64::MAX, 0, 0])),
            |(setup, ..)| totals.setup < *setup,
        );
        if totals.lateness == 0 && is_best {
            let (setup, choices, timings) = self.unreported.get_or_insert_default();
            *setup = totals.setup;
            self.queues.choices[..].clone_into(choices);
            self.queues.timings[..].clone_into(timings);
            self.queues.work += self.shop.count as u64 / 8;
        }
    }
}

impl Helper for Annealing<'_> {
    fn take_turn(&mut self, run: &mut Run<'_>) {
        let starts_afresh = self.cycle.renew(run, self.moves) || self.moves == 0;
        if let Some(best) = run.best().filter(|_| starts_afresh) {
            self.queues = Queues::arranged(
                &self.shop,
                branches_of(run.problem, &best.schedule),
                Some(&best.schedule),
            );
        }
        // A run too short to mend what the heat undoes stays cool.
        let moves_each = self.moves as f64 / run.stop.progress().max(1e-9) / self.shop.count as f64;
        let heat = (1.0 - self.cycle.progress(run, self.moves)).max(0.0)
            * (4.0 * moves_each / FIRST_CYCLE_MOVES_EACH).min(1.0);
        let temperature = self.scale * (COLDEST + WARMING * heat);
        self.late.clear();
        self.late.extend(
            (0..self.shop.count).filter(|activity| self.queues.timings[*activity].lateness > 0),
        );
        let (first_move, until, mut punctual) = (self.moves, self.queues.work + WORK_PER_TURN, 0);
        while self.queues.work < until {
            self.try_move(temperature, &mut run.random);
            self.remember_if_best(run);
            punctual += u64::from(self.queues.totals.lateness == 0);
        }
        let is_lax = 2 * punctual < self.moves - first_move;
        self.strictness = (self.strictness * if is_lax { 1.3 } else { 0.9 }).clamp(0.05, 30.0);
        run.stop.count(self.moves - first_move);
        if let Some((_, choices, timings)) = self.unreported.take() {
            run.offer(schedule_of(&self.shop, &choices, &timings));
        }
    }
}
