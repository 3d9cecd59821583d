//! Ruin and recreate: takes activities off their machines, perhaps with a change of branch, and puts each
//! back where it costs least. After Christiaens and Vanden Berghe, "Slack induction by string removals
//! for vehicle routing problems".

use super::prices::Prices;
use super::queues::{Choice, Queues};
use super::shop::{NO_MACHINE, Shop, Station};
use crate::model::Time;
use crate::random::Random;
use rand::RngExt;
use rand::seq::SliceRandom;

/// How far along the order, each way, a new place is looked for.
const REACH: usize = 100;
const MOST_RUINED: usize = 7;

#[derive(Default)]
pub struct Rebuild {
    waiting: Vec<usize>,
    marks: Vec<usize>,
    /// By machine, the activity behind which the one in hand would go if it kept its place in the order.
    anchors: Vec<Option<usize>>,
}

/// What a place costs beyond the objective.
#[derive(Clone, Copy)]
pub struct Haste {
    /// For each unit of time by which it ends, or makes the next one start, later than before.
    pub delay: f64,
    /// The most that chance adds.
    pub noise: f64,
}

impl Rebuild {
    /// Takes off a few activities around this position of the order: a string of one queue, or any.
    pub fn ruin(
        &mut self,
        shop: &Shop<'_>,
        queues: &mut Queues,
        position: usize,
        random: &mut Random,
    ) {
        let (mut activity, along_queue) = (queues.order[position], random.random());
        for _ in 0..random.random_range(1..=MOST_RUINED) {
            let following = queues.next[activity];
            if queues.choices[activity].selected && !self.waiting.contains(&activity) {
                queues.pull(shop, activity);
                self.waiting.push(activity);
            }
            let nearby = queues.order
                [random.random_range(position.saturating_sub(15)..shop.count.min(position + 15))];
            activity = if along_queue && following < shop.count && following != activity {
                following
            } else {
                nearby
            };
        }
    }

    /// Gives a selected split another branch, and takes off or queues up the activities that leave or join the plan.
    pub fn switch_branch(
        &mut self,
        shop: &Shop<'_>,
        queues: &mut Queues,
        split: usize,
        random: &mut Random,
    ) {
        let (choice, branches) = (queues.choices[split], shop.successors[split].len());
        queues.choose(
            shop,
            split,
            Choice {
                branch: (choice.branch + random.random_range(1..branches)) % branches,
                ..choice
            },
        );
        let (mut position, mut last, mut changed) = (queues.rank[split], 0, true);
        loop {
            let activity = queues.order[position];
            for &successor in shop.successors[activity].iter().filter(|_| changed) {
                queues.touch(shop, successor);
                last = last.max(queues.rank[successor]);
            }
            position += 1;
            let Some(&activity) = queues.order.get(position).filter(|_| position <= last) else {
                return;
            };
            let mut choice = queues.choices[activity];
            changed = !shop.entering[activity].is_empty()
                && choice.selected
                    != shop.entering[activity].iter().any(|arc| queues.is_active(arc));
            queues.work += 1;
            if changed {
                choice.selected = !choice.selected;
                if choice.selected
                    && shop.problem.tasks[activity].chooses
                    && random.random_ratio(1, 3)
                {
                    choice.branch = random.random_range(0..shop.successors[activity].len());
                }
                queues.pull(shop, activity);
                queues.choose(shop, activity, choice);
                if choice.selected {
                    queues.guess_timing(shop, activity);
                    self.waiting.push(activity);
                }
            }
        }
    }

    pub fn recreate(
        &mut self,
        shop: &Shop<'_>,
        queues: &mut Queues,
        prices: &Prices,
        haste: Haste,
        random: &mut Random,
    ) {
        self.waiting.shuffle(random);
        while let Some(activity) = self.waiting.pop() {
            self.mark_relatives(shop, queues, activity);
            let mut best = (f64::INFINITY, shop.stations[activity][0], 0);
            for &station in &shop.stations[activity] {
                let ready = queues.ready(shop, activity, station.duration);
                let mut consider = |before: usize| {
                    let price =
                        price_of(shop, queues, (activity, station, ready), before, prices, haste)
                            + haste.noise * random.random::<f64>();
                    best = if price < best.0 { (price, station, before) } else { best };
                };
                if station.machine == NO_MACHINE {
                    consider(activity);
                } else {
                    self.places(shop, queues, activity, station.machine).for_each(consider);
                }
            }
            self.marks.drain(..).for_each(|node| queues.marked[node] = false);
            let is_acyclic = queues.put(shop, activity, best.1, best.2);
            debug_assert!(is_acyclic);
        }
    }

    /// Marks the activity's ancestors and descendants within reach, through arcs and queues.
    fn mark_relatives(&mut self, shop: &Shop<'_>, queues: &mut Queues, activity: usize) {
        let rank = queues.rank[activity];
        self.anchors.clear();
        self.anchors.resize(shop.machines.len(), None);
        queues.marked[activity] = true;
        self.marks.push(activity);
        for position in (rank + 1..shop.count).take(REACH) {
            let other = queues.order[position];
            if queues.waits_for_marked(shop, other) {
                queues.marked[other] = true;
                self.marks.push(other);
            }
        }
        for position in (0..rank).rev().take(REACH) {
            let other = queues.order[position];
            if let Some(anchor) = self.anchors.get_mut(queues.machine_of(other)) {
                anchor.get_or_insert(other);
            }
            let leads_here = |later: &usize| queues.marked[*later] && queues.rank[*later] <= rank;
            if shop.successors[other].iter().chain([&queues.next[other]]).any(leads_here) {
                queues.marked[other] = true;
                self.marks.push(other);
            }
        }
        queues.work += 2 * REACH.min(shop.count) as u64;
    }

    /// The nodes of a machine behind which the activity can go without closing a cycle.
    fn places<'f>(
        &self,
        shop: &Shop<'_>,
        queues: &'f Queues,
        activity: usize,
        machine: usize,
    ) -> impl Iterator<Item = usize> + use<'f> {
        let (count, rank) = (shop.count, queues.rank[activity]);
        let anchor = self.anchors[machine].unwrap_or_else(|| {
            let queue = std::iter::successors(Some(count + machine), |node| {
                Some(queues.next[*node]).filter(|next| *next < count && queues.rank[*next] < rank)
            });
            queue.last().unwrap_or(count + machine)
        });
        let can_pass = move |node: &usize| {
            *node < count && !queues.marked[*node] && queues.rank[*node].abs_diff(rank) <= REACH
        };
        let earlier = std::iter::successors(Some(anchor), move |node| {
            can_pass(node).then(|| queues.previous[*node])
        });
        let later = std::iter::successors(Some(anchor), move |node| {
            Some(queues.next[*node]).filter(can_pass)
        });
        earlier.chain(later.skip(1))
    }
}

/// Judges lateness by the two neighbours alone; the true figure comes when the queues are timed again.
#[inline]
fn price_of(
    shop: &Shop<'_>,
    queues: &Queues,
    (activity, station, ready): (usize, Station, Time),
    before: usize,
    prices: &Prices,
    haste: Haste,
) -> f64 {
    let own = |end: Time| {
        prices.cost * shop.problem.tasks[activity].modes[station.mode].cost as f64
            + prices.tardiness * shop.limits[activity].tardiness(end) as f64
    };
    let late = |activity: usize, end: Time| (end - shop.latest_end[activity].max(0)).max(0);
    if station.machine == NO_MACHINE {
        let end = ready + station.duration;
        return own(end) + prices.lateness * late(activity, end) as f64;
    }
    let after = queues.next[before];
    let end = ready.max(queues.timings[before].end + shop.setup(station.machine, before, activity))
        + station.duration;
    let (mut lateness, mut delay) =
        (late(activity, end), (end - queues.timings[activity].end).max(0));
    if after < shop.count {
        let push = (end + shop.setup(station.machine, activity, after)
            - queues.timings[after].start)
            .max(0);
        (lateness, delay) =
            (lateness + late(after, queues.timings[after].end + push), delay + push);
    }
    own(end)
        + prices.setup * queues.added_setup(shop, station.machine, [before, activity, after]) as f64
        + prices.lateness * lateness as f64
        + haste.delay * delay as f64
}
