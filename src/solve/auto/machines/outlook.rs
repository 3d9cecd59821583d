//! What a change of each activity's end would do to the rest of the shop, so that a move can be judged
//! from the few activities that it rearranges.
//!
//! The slacks are the tails of Dell'Amico and Trubian, "Applying tabu search to the job-shop scheduling
//! problem". The pressures are their counterpart for sums: the slope of the objective along tight links.

use super::prices::Prices;
use super::queues::Queues;
use super::shop::{NO_MACHINE, Shop, Station};
use crate::model::Time;
use crate::solve::survey::NEVER;

/// What ending later does: it costs `pressure` for each unit, or, without pressure, nothing within `slack`.
#[derive(Clone, Copy)]
struct Effect {
    pressure: f64,
    slack: Time,
}

const NO_EFFECT: Effect = Effect { pressure: 0.0, slack: NEVER };

#[derive(Clone, Copy)]
struct Prospect {
    /// The earliest start by the release and the arcs.
    ready: Time,
    through_arcs: Effect,
    /// Through the arcs, the queue and its own limits.
    in_all: Effect,
}

#[derive(Default)]
pub struct Outlook {
    prospects: Vec<Prospect>,
    /// The activities on machines whose ending later would cost at once.
    pub critical: Vec<usize>,
    pub is_current: bool,
}

/// The change in the objective, summed up over the activities of a move.
#[derive(Clone, Copy)]
pub struct Estimate {
    setup: Time,
    tardiness: i64,
    lateness: Time,
    by_pressure: f64,
    beyond_slack: Time,
}

impl Estimate {
    pub const NONE: Self =
        Self { setup: 0, tardiness: 0, lateness: 0, by_pressure: 0.0, beyond_slack: 0 };

    #[inline]
    fn add(&mut self, effect: Effect, shift: Time) {
        if effect.pressure > 0.0 {
            self.by_pressure += effect.pressure * shift as f64;
        } else {
            self.beyond_slack = self.beyond_slack.max(shift - effect.slack);
        }
    }

    #[inline]
    pub fn price(&self, prices: &Prices) -> f64 {
        self.by_pressure
            + prices.setup * self.setup as f64
            + prices.tardiness * self.tardiness as f64
            + prices.lateness * self.lateness as f64
            + (prices.makespan + prices.tardiness) * self.beyond_slack as f64
    }
}

impl Outlook {
    pub fn update(&mut self, shop: &Shop<'_>, queues: &mut Queues, prices: &Prices) {
        self.prospects.clear();
        self.prospects
            .resize(shop.count, Prospect { ready: 0, through_arcs: NO_EFFECT, in_all: NO_EFFECT });
        self.critical.clear();
        let makespan = if prices.makespan > 0.0 { queues.totals.values.makespan } else { NEVER };
        for &activity in
            queues.order.iter().rev().filter(|activity| queues.choices[**activity].selected)
        {
            let (limits, timing) = (&shop.limits[activity], queues.timings[activity]);
            let Prospect { mut through_arcs, in_all: through_queue, .. } = self.prospects[activity];
            through_arcs.slack = through_arcs.slack.min(makespan - timing.end);
            let due = if prices.tardiness > 0.0 { limits.due } else { NEVER };
            let own_pressure =
                if timing.end > due { prices.tardiness * limits.weight as f64 } else { 0.0 };
            let in_all = Effect {
                pressure: match timing.lateness {
                    0 => own_pressure + through_arcs.pressure + through_queue.pressure,
                    _ => prices.lateness,
                },
                slack: through_arcs
                    .slack
                    .min(through_queue.slack)
                    .min(due.min(limits.deadline) - timing.end)
                    .max(0),
            };
            // Only one of the links that hold it up passes the pressure on.
            let (start, mut pressure) = (timing.start + timing.lateness, in_all.pressure);
            let mut pass_on = |effect: &mut Effect, allowed: Time| {
                effect.slack = effect.slack.min(start - allowed + in_all.slack);
                effect.pressure +=
                    if allowed == start { std::mem::take(&mut pressure) } else { 0.0 };
            };
            let (before, station) = (queues.previous[activity], queues.choices[activity].station);
            if before < shop.count && before != activity {
                pass_on(
                    &mut self.prospects[before].in_all,
                    queues.timings[before].end + timing.setup,
                );
            }
            let mut ready = limits.release;
            for arc in shop.entering[activity].iter().filter(|arc| queues.is_active(arc)) {
                let allowed = queues.allowed_by(arc, station.duration);
                pass_on(&mut self.prospects[arc.tail].through_arcs, allowed);
                ready = ready.max(allowed);
            }
            self.prospects[activity] = Prospect { ready, through_arcs, in_all };
            if station.machine != NO_MACHINE
                && (in_all.pressure > 0.0 || (in_all.slack == 0 && makespan < NEVER))
            {
                self.critical.push(activity);
            }
        }
        queues.work += 2 * shop.count as u64;
        self.is_current = true;
    }

    /// The pressure on a node, and its slack where that counts.
    pub fn effect(&self, node: usize) -> (f64, Time) {
        let Effect { pressure, slack } =
            self.prospects.get(node).map_or(NO_EFFECT, |prospect| prospect.in_all);
        (pressure, if pressure > 0.0 { NEVER } else { slack })
    }

    pub fn pressure_through_arcs(&self, activity: usize) -> f64 {
        self.prospects[activity].through_arcs.pressure
    }

    /// How much later than `end` a node can end before it costs more than its pressure says, its queue aside.
    pub fn own_slack(&self, shop: &Shop<'_>, prices: &Prices, node: usize, end: Time) -> Time {
        let Some((prospect, limits)) = self.prospects.get(node).zip(shop.limits.get(node)) else {
            return NEVER;
        };
        let due = if prices.tardiness > 0.0 && end <= limits.due { limits.due } else { NEVER };
        let through_arcs = if prospect.through_arcs.pressure > 0.0 || prices.makespan > 0.0 {
            NEVER
        } else {
            prospect.through_arcs.slack
        };
        through_arcs.min(due.min(limits.deadline) - end)
    }

    /// Runs an activity at a station, behind a node that ends at `free`. Returns its end.
    #[inline(always)]
    pub fn run(
        &self,
        shop: &Shop<'_>,
        queues: &Queues,
        (before, free): (usize, Time),
        (activity, station): (usize, &Station),
        estimate: &mut Estimate,
    ) -> Time {
        let (prospect, limits, old) =
            (&self.prospects[activity], &shop.limits[activity], &queues.timings[activity]);
        let setup = shop.setup(station.machine, before, activity);
        let wanted = prospect.ready.max(free + setup) + station.duration;
        let end = wanted.min(limits.deadline);
        estimate.setup += setup - old.setup;
        estimate.lateness += wanted - end - old.lateness;
        estimate.tardiness += limits.tardiness(end) - old.tardiness;
        estimate.add(prospect.through_arcs, end - old.end);
        end
    }

    /// Lets the rest of a queue, from the node `after` on, follow a node that ends at `free`.
    #[inline(always)]
    pub fn resume(
        &self,
        shop: &Shop<'_>,
        queues: &Queues,
        (before, free): (usize, Time),
        (after, machine): (usize, usize),
        estimate: &mut Estimate,
    ) {
        if let Some(prospect) = self.prospects.get(after) {
            let (old, setup) = (&queues.timings[after], shop.setup(machine, before, after));
            estimate.setup += setup - old.setup;
            estimate
                .add(prospect.in_all, prospect.ready.max(free + setup) - old.start - old.lateness);
        }
    }
}
