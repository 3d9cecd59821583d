//! Moves for the objectives that count time: a critical activity goes elsewhere in its queue, or to another
//! machine. Most are turned down on the outlook's estimate, without touching the queues.

use super::outlook::{Estimate, Outlook};
use super::prices::Prices;
use super::queues::Queues;
use super::shop::{NO_MACHINE, Shop, Station};
use super::window::{Setting, Swap, Window};
use crate::random::Random;
use rand::RngExt;
use rand::seq::IndexedRandom;

/// Chances out of 256: of an activity that need not be critical, of a change of station, of a search of the
/// whole window with and without setups, and otherwise of a swap in place of a shift.
const ANYWHERE: u8 = 32;
const TRANSFERS: u8 = 80;
const EXCHANGE_SEARCHES: u8 = 200;
const GAIN_SEARCHES: u8 = 96;
const SWAPS: u8 = 96;

#[derive(Default)]
pub struct Shifts {
    pub outlook: Outlook,
    window: Window,
}

impl Shifts {
    /// Makes a random move if it seems to cost at most `tolerance`. If false, any change must be taken back.
    pub fn attempt(
        &mut self,
        shop: &Shop<'_>,
        queues: &mut Queues,
        prices: &Prices,
        tolerance: f64,
        random: &mut Random,
    ) -> bool {
        if !self.outlook.is_current {
            self.outlook.update(shop, queues, prices);
        }
        let [anywhere, elsewhere, reach, kind] = random.random::<u32>().to_le_bytes();
        let activity = match self.outlook.critical.choose(random) {
            Some(activity) if anywhere >= ANYWHERE => *activity,
            _ => random.random_range(0..shop.count),
        };
        if !queues.choices[activity].selected {
            return false;
        }
        if shop.stations[activity].len() > 1 && elsewhere < TRANSFERS {
            let station = shop.stations[activity].choose(random);
            return station.is_some_and(|station| {
                self.transfer(shop, queues, (activity, *station), prices, tolerance)
            });
        }
        if queues.machine_of(activity) == NO_MACHINE {
            return false;
        }
        let has_setups = shop.machines[queues.machine_of(activity)].table.is_some();
        let is_search = match has_setups {
            true => kind < EXCHANGE_SEARCHES,
            false => kind < GAIN_SEARCHES && prices.tardiness > 0.0,
        };
        let length = match is_search && !has_setups {
            true => 1 << shop.doublings,
            false => 2 + random.random_range(0..1 << (u32::from(reach) % shop.doublings)),
        };
        let (window, begins) = (&mut self.window, is_search || kind % 2 == 0);
        window.read(shop, queues, activity, length, begins);
        let setting = Setting { shop, queues, outlook: &self.outlook, prices };
        let swap = match (is_search, has_setups) {
            _ if window.length() < 2 => None,
            (true, true) => {
                window.find_exchange(setting, random.random_range(1..window.length()), tolerance)
            }
            (true, false) => window.find_gain(setting),
            (false, _) => Some(draw_swap(window.length(), begins, random))
                .filter(|swap| window.estimate(setting, *swap) <= tolerance),
        };
        queues.work += std::mem::take(&mut window.work);
        swap.is_some_and(|swap| window.make(shop, queues, swap))
    }

    /// Puts an activity in another mode or on another machine, at the place that seems best.
    fn transfer(
        &self,
        shop: &Shop<'_>,
        queues: &mut Queues,
        (activity, station): (usize, Station),
        prices: &Prices,
        tolerance: f64,
    ) -> bool {
        let (outlook, old) = (&self.outlook, queues.choices[activity].station);
        if (old.mode, old.machine) == (station.mode, station.machine) {
            return false;
        }
        let mut before = queues.previous[activity];
        if station.machine != old.machine && station.machine != NO_MACHINE {
            let ahead = |node: usize| (node, queues.timings[node].end);
            let mut removal = Estimate::NONE;
            if old.machine != NO_MACHINE {
                outlook.resume(
                    shop,
                    queues,
                    ahead(before),
                    (queues.next[activity], old.machine),
                    &mut removal,
                );
            }
            let modes = &shop.problem.tasks[activity].modes;
            let mut least =
                tolerance - prices.cost * (modes[station.mode].cost - modes[old.mode].cost) as f64;
            let (mut best, mut node, mut visited) = (None, shop.count + station.machine, 0);
            loop {
                let (mut estimate, after) = (removal, queues.next[node]);
                let end =
                    outlook.run(shop, queues, ahead(node), (activity, &station), &mut estimate);
                outlook.resume(
                    shop,
                    queues,
                    (activity, end),
                    (after, station.machine),
                    &mut estimate,
                );
                if estimate.price(prices) <= least {
                    (best, least) = (Some(node), estimate.price(prices));
                }
                (node, visited) = (after, visited + 2);
                if after >= shop.count {
                    break;
                }
            }
            queues.work += visited;
            let Some(best) = best else { return false };
            before = best;
        }
        queues.pull(shop, activity);
        queues.put(shop, activity, station, before)
    }
}

/// Of the window's two ends, or of one end with the rest: the first if it `begins` with the critical activity.
fn draw_swap(length: usize, begins: bool, random: &mut Random) -> Swap {
    let (first, second) = match (random.random::<u8>() < SWAPS, begins) {
        (true, _) => (1, length - 1),
        (false, true) => (1, 1),
        (false, false) => (length - 1, length - 1),
    };
    Swap { first, second, beyond: length }
}
