//! A stretch of one queue, and the search for a better order of it.
//!
//! Activities that stay together are first taken to shift as a whole, which prices an order at once. Only
//! the few orders that pass get the outlook's estimate, which runs through them one by one.

use super::outlook::{Estimate, Outlook};
use super::prices::Prices;
use super::queues::Queues;
use super::shop::Shop;
use crate::model::Time;
use crate::solve::survey::NEVER;

/// How many orders get the closer look, in one search.
const MOST_LOOKS: u32 = 4;

/// The stretches `..first` and `second..beyond` of the window change places. What lies between them stays there.
#[derive(Clone, Copy)]
pub struct Swap {
    pub first: usize,
    pub second: usize,
    pub beyond: usize,
}

#[derive(Clone, Copy)]
struct Stop {
    node: usize,
    start: Time,
    end: Time,
    pressure: f64,
    /// The least by which one from the second to this can end later before it costs more than its pressure says.
    slack: Time,
    /// The same for this one and all that it holds up.
    later_slack: Time,
}

/// What a move is judged against.
#[derive(Clone, Copy)]
pub struct Setting<'s, 'a> {
    pub shop: &'s Shop<'a>,
    pub queues: &'s Queues,
    pub outlook: &'s Outlook,
    pub prices: &'s Prices,
}

#[derive(Default)]
pub struct Window {
    /// Its activities, and then the node after them.
    nodes: Vec<usize>,
    before: usize,
    machine: usize,
    stops: Vec<Stop>,
    /// Activities looked at so far.
    pub work: u64,
}

impl Window {
    /// Up to `length` activities of a queue, which begin or end with this one.
    pub fn read(
        &mut self,
        shop: &Shop<'_>,
        queues: &Queues,
        activity: usize,
        length: usize,
        begins: bool,
    ) {
        let neighbours: &[usize] = if begins { &queues.next } else { &queues.previous };
        self.nodes.clear();
        let mut node = activity;
        while node < shop.count && self.nodes.len() < length {
            self.nodes.push(node);
            node = neighbours[node];
        }
        if !begins {
            self.nodes.reverse();
        }
        self.nodes.push(if begins { node } else { queues.next[activity] });
        (self.before, self.machine) = (queues.previous[self.nodes[0]], queues.machine_of(activity));
        self.work += self.nodes.len() as u64;
    }

    pub fn length(&self) -> usize {
        self.nodes.len() - 1
    }

    #[inline]
    pub fn estimate(
        &self,
        Setting { shop, queues, outlook, prices }: Setting<'_, '_>,
        Swap { first, second, beyond }: Swap,
    ) -> f64 {
        let (mut estimate, mut ahead) =
            (Estimate::NONE, (self.before, queues.timings[self.before].end));
        for stretch in [second..beyond, first..second, 0..first] {
            for &activity in &self.nodes[stretch] {
                let station = &queues.choices[activity].station;
                ahead = (
                    activity,
                    outlook.run(shop, queues, ahead, (activity, station), &mut estimate),
                );
            }
        }
        outlook.resume(shop, queues, ahead, (self.nodes[beyond], self.machine), &mut estimate);
        estimate.price(prices)
    }

    /// False if that closes a cycle, and must be taken back.
    pub fn make(
        &self,
        shop: &Shop<'_>,
        queues: &mut Queues,
        Swap { first, second, beyond }: Swap,
    ) -> bool {
        let nodes = &self.nodes;
        queues.exchange(shop, [nodes[0], nodes[second - 1], nodes[beyond - 1]])
            && (first == second
                || queues.exchange(shop, [nodes[0], nodes[first - 1], nodes[second - 1]]))
    }

    fn list_stops(&mut self, Setting { shop, queues, outlook, prices }: Setting<'_, '_>) {
        let mut slack = NEVER;
        self.stops.clear();
        self.stops.extend(self.nodes.iter().enumerate().map(|(position, &node)| {
            let (timing, (pressure, later_slack)) = (&queues.timings[node], outlook.effect(node));
            let own = outlook.own_slack(shop, prices, node, timing.end);
            slack = if position <= 1 { own } else { slack.min(own) };
            Stop { node, start: timing.start, end: timing.end, pressure, slack, later_slack }
        }));
    }

    /// With setups few moves are any good. So this tries all exchanges of a first stretch with the next,
    /// beginning with the first stretch of length `offset`, until one seems to cost at most `tolerance`.
    pub fn find_exchange(
        &mut self,
        setting: Setting<'_, '_>,
        offset: usize,
        tolerance: f64,
    ) -> Option<Swap> {
        self.list_stops(setting);
        let (stops, length, mut looks) = (&self.stops, self.length(), 0);
        let setup = |before: usize, after: usize| setting.shop.setup(self.machine, before, after);
        for split in (offset..length).chain(1..offset) {
            let (head, middle, second) = (stops[0], stops[split - 1], stops[split]);
            let sooner = setting.queues.timings[self.before].end + setup(self.before, second.node)
                - second.start;
            let slack = head.slack.min(middle.slack);
            self.work += (length - split) as u64;
            for (beyond, pair) in (split + 1..).zip(stops[split..].windows(2)) {
                let (last, after) = (&pair[0], &pair[1]);
                let later = last.end + sooner + setup(last.node, head.node) - head.start;
                let pushed = middle.end + later + setup(middle.node, after.node) - after.start;
                let rough = later as f64 * (head.pressure - second.pressure)
                    + sooner as f64 * (second.pressure - after.pressure)
                    + pushed as f64 * after.pressure
                    + (later - slack).max(pushed - after.later_slack).max(0) as f64;
                if rough <= tolerance {
                    let swap = Swap { first: split, second: split, beyond };
                    (looks, self.work) = (looks + 1, self.work + beyond as u64);
                    let is_good = self.estimate(setting, swap) <= tolerance;
                    if is_good || looks == MOST_LOOKS {
                        return is_good.then_some(swap);
                    }
                }
            }
        }
        None
    }

    /// The best gain from moving the first activity later, moving another before it, or swapping the two.
    /// For a machine without setups.
    pub fn find_gain(&mut self, setting: Setting<'_, '_>) -> Option<Swap> {
        self.list_stops(setting);
        let (stops, mut looks) = (&self.stops, 0);
        let Setting { shop, prices, .. } = setting;
        let alone = |position: usize, shift: Time| {
            let (stop, limits) = (&stops[position], &shop.limits[stops[position].node]);
            prices.tardiness
                * (limits.tardiness(stop.end + shift) - limits.tardiness(stop.end)) as f64
                + shift as f64 * setting.outlook.pressure_through_arcs(stop.node)
        };
        let between = |beyond: usize, shift: Time| {
            let slack = if beyond > 1 { stops[beyond - 1].slack } else { NEVER };
            shift as f64 * (stops[1].pressure - stops[beyond].pressure)
                + (shift - slack).max(0) as f64
        };
        let (head, mut least, mut best) = (stops[0], -1e-6, None);
        for (position, &other) in stops.iter().enumerate().take(self.length()).skip(1) {
            let beyond = position + 1;
            let (own_length, length) = (head.end - head.start, other.end - other.start);
            let (delayed, advanced) =
                (alone(0, other.end - head.end), alone(position, head.start - other.start));
            for (rough, first, second) in [
                (delayed + between(beyond, -own_length), 1, 1),
                (advanced + alone(0, length) + between(position, length), position, position),
                (delayed + advanced + between(position, length - own_length), 1, position),
            ] {
                if rough < least && looks < 2 * MOST_LOOKS {
                    let swap = Swap { first, second, beyond };
                    let estimate = self.estimate(setting, swap);
                    (looks, self.work) = (looks + 1, self.work + beyond as u64);
                    (least, best) =
                        if estimate < least { (estimate, Some(swap)) } else { (least, best) };
                }
            }
        }
        self.work += 3 * self.length() as u64;
        best
    }
}
