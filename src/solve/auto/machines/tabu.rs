//! Tabu search for the least makespan on machines: job shops, flexible or not, with or without setups.
//!
//! A move puts an activity of one critical path elsewhere, and is judged by heads and tails as in
//! Mastrolilli and Gambardella, "Effective neighbourhood functions for the flexible job shop problem".

use super::queues::{Queues, schedule_of};
use super::shop::{NO_MACHINE, Shop, Station};
use crate::model::{Score, Time};
use crate::random::Random;
use crate::solve::Run;
use crate::solve::auto::portfolio::Helper;
use rand::RngExt;

const WORK_PER_TURN: u64 = 400_000;
const SHORTEST_TENURE: u32 = 5;
/// After this many steps without a gain, the search returns to its best.
const PATIENCE: u32 = 8_000;
/// The table of forbidden orders has a cell for each pair.
pub const MOST_ACTIVITIES: usize = 2_000;

#[derive(Clone, Copy)]
struct Move {
    activity: usize,
    station: Station,
    /// The node that it will follow.
    before: usize,
    /// Along its own machine: whether it goes later.
    is_later: bool,
}

/// The best of the moves so far, with ties broken at random.
#[derive(Default)]
struct Shortlist {
    best: Option<(Time, Move)>,
    ties: u32,
}

impl Shortlist {
    #[inline]
    fn consider(&mut self, estimate: Time, candidate: Move, random: &mut Random) {
        if self.best.is_none_or(|(least, _)| estimate <= least) {
            self.ties = if self.best.is_some_and(|(least, _)| estimate == least) {
                self.ties + 1
            } else {
                1
            };
            if random.random_range(0..self.ties) == 0 {
                self.best = Some((estimate, candidate));
            }
        }
    }
}

pub struct Tabu<'a> {
    shop: Shop<'a>,
    queues: Queues,
    /// By node, the longest path from its start to the end of the project.
    tails: Vec<Time>,
    /// By activity, the same from its end and through arcs only.
    arc_tails: Vec<Time>,
    makespan: Time,
    /// For an activity and a node, the step until which it may not come before that activity, or onto that machine.
    forbidden: Vec<u32>,
    step: u32,
    best: (Time, Queues),
    last_gain: u32,
    path: Vec<usize>,
    passed: Vec<(usize, Time)>,
}

impl<'a> Tabu<'a> {
    pub fn new(shop: Shop<'a>, queues: Queues) -> Self {
        let nodes = queues.next.len();
        Self {
            tails: vec![0; nodes],
            arc_tails: vec![0; shop.count],
            makespan: 0,
            forbidden: vec![0; shop.count * nodes],
            step: 0,
            best: (Time::MAX, queues.clone()),
            last_gain: 0,
            path: Vec::new(),
            passed: Vec::new(),
            shop,
            queues,
        }
    }

    fn duration(&self, activity: usize) -> Time {
        self.queues.choices[activity].station.duration
    }

    /// Works out the tails and the makespan, and draws one critical path.
    fn survey(&mut self, random: &mut Random) {
        let (shop, queues) = (&self.shop, &self.queues);
        let (mut last, mut ties) = (0, 0);
        self.makespan = 0;
        for &activity in queues.order.iter().rev() {
            let mut through_arcs = 0;
            for next in &shop.successors[activity] {
                through_arcs = through_arcs.max(self.tails[*next]);
            }
            let (next, Station { machine, duration, .. }) =
                (queues.next[activity], queues.choices[activity].station);
            let through_queue = if next == activity {
                0
            } else {
                shop.setup(machine, activity, next) + self.tails[next]
            };
            (self.arc_tails[activity], self.tails[activity]) =
                (through_arcs, duration + through_arcs.max(through_queue));
            let end = queues.timings[activity].end;
            if end >= self.makespan {
                ties = if end > self.makespan { 1 } else { ties + 1 };
                self.makespan = end;
                last = if random.random_range(0..ties) == 0 { activity } else { last };
            }
        }
        self.path.clear();
        let mut current = Some(last);
        while let Some(activity) = current {
            self.path.push(activity);
            let by_arc = shop.entering[activity]
                .iter()
                .map(|arc| arc.tail)
                .find(|tail| queues.timings[*tail].end == queues.timings[activity].start);
            let by_queue =
                Some(queues.previous[activity]).filter(|before| self.holds_up(*before, activity));
            current = if by_queue.is_some() && (by_arc.is_none() || random.random()) {
                by_queue
            } else {
                by_arc
            };
        }
        self.queues.work += 2 * self.shop.count as u64;
    }

    /// Whether the second starts as soon as the first, its neighbour on a machine, lets it.
    fn holds_up(&self, before: usize, activity: usize) -> bool {
        let (shop, queues) = (&self.shop, &self.queues);
        before < shop.count
            && before != activity
            && queues.timings[before].end
                + shop.setup(queues.machine_of(activity), before, activity)
                == queues.timings[activity].start
    }

    /// False only if no path leads from the first to the second.
    #[inline(always)]
    fn may_reach(&self, from: usize, to: usize) -> bool {
        let queues = &self.queues;
        from == to
            || (queues.rank[from] < queues.rank[to]
                && queues.timings[from].end <= queues.timings[to].start
                && self.tails[from] - self.duration(from) >= self.tails[to])
    }

    #[inline]
    fn can_follow(&self, activity: usize, node: usize) -> bool {
        node >= self.shop.count
            || !self.shop.successors[activity].iter().any(|next| self.may_reach(*next, node))
    }

    #[inline]
    fn can_precede(&self, activity: usize, node: usize) -> bool {
        node >= self.shop.count
            || !self.shop.entering[activity].iter().any(|arc| self.may_reach(node, arc.tail))
    }

    #[inline]
    fn is_forbidden(&self, activity: usize, node: usize) -> bool {
        self.forbidden[activity * self.tails.len() + node] > self.step
    }

    /// The longest path through the activities in `passed`, if they ran in that order between two nodes.
    fn estimate(&mut self, machine: usize, mut before: usize, mut after: usize) -> Time {
        let (shop, queues) = (&self.shop, &self.queues);
        let (mut end, mut tail, mut longest) = (queues.timings[before].end, self.tails[after], 0);
        for (activity, start) in &mut self.passed {
            *start =
                queues.ready(shop, *activity, 0).max(end + shop.setup(machine, before, *activity));
            (before, end) = (*activity, *start + queues.choices[*activity].station.duration);
        }
        for &(activity, start) in self.passed.iter().rev() {
            tail = queues.choices[activity].station.duration
                + self.arc_tails[activity].max(shop.setup(machine, activity, after) + tail);
            (after, longest) = (activity, longest.max(start + tail));
        }
        self.queues.work += 2 * self.passed.len() as u64;
        longest
    }

    /// Moves within the critical block `path[first..=last]`, which runs backwards in time.
    fn list_shifts(
        &mut self,
        [first, last]: [usize; 2],
        lists: &mut [Shortlist; 2],
        random: &mut Random,
    ) {
        const FARTHEST: usize = 12;
        let machine = self.queues.machine_of(self.path[first]);
        // Without setups, only a change at an end of the block can shorten the path.
        let is_any_useful =
            self.shop.machines.get(machine).is_some_and(|machine| machine.table.is_some());
        let near =
            |from: usize| from.saturating_sub(FARTHEST).max(first)..=last.min(from + FARTHEST);
        for (from, to) in (first..=last).flat_map(|from| near(from).map(move |to| (from, to))) {
            let (activity, target, is_later) = (self.path[from], self.path[to], to < from);
            let is_at_end = [from, to].iter().any(|position| [first, last].contains(position));
            if to == from || to == from + 1 || !(is_at_end || is_any_useful) {
                continue;
            }
            if !(if is_later {
                self.can_follow(activity, target)
            } else {
                self.can_precede(activity, target)
            }) {
                continue;
            }
            let others = if is_later { &self.path[to..from] } else { &self.path[from + 1..=to] };
            let is_tabu = others.iter().any(|other| {
                if is_later {
                    self.is_forbidden(*other, activity)
                } else {
                    self.is_forbidden(activity, *other)
                }
            });
            self.passed.clear();
            self.passed.extend(others.iter().rev().map(|other| (*other, 0)));
            self.passed.insert(if is_later { others.len() } else { 0 }, (activity, 0));
            let (earliest, latest) = if is_later { (activity, target) } else { (target, activity) };
            let (before, after) = (self.queues.previous[earliest], self.queues.next[latest]);
            let estimate = self.estimate(machine, before, after);
            let shift = Move {
                activity,
                station: self.queues.choices[activity].station,
                before: if is_later { target } else { before },
                is_later,
            };
            lists[usize::from(is_tabu && estimate >= self.best.0)]
                .consider(estimate, shift, random);
        }
    }

    /// Moves of one activity to its other stations.
    fn list_transfers(&mut self, activity: usize, lists: &mut [Shortlist; 2], random: &mut Random) {
        let (shop, queues) = (&self.shop, &self.queues);
        let (ready, mut visited) = (queues.ready(shop, activity, 0), 0);
        for &station in shop.stations[activity]
            .iter()
            .filter(|station| ![queues.machine_of(activity), NO_MACHINE].contains(&station.machine))
        {
            let mut before = shop.count + station.machine;
            let is_tabu = self.is_forbidden(activity, before);
            while self.can_follow(activity, before) {
                let after = queues.next[before];
                visited += 2;
                if self.can_precede(activity, after) {
                    let start = ready.max(
                        queues.timings[before].end + shop.setup(station.machine, before, activity),
                    );
                    let estimate = start
                        + station.duration
                        + self.arc_tails[activity]
                            .max(shop.setup(station.machine, activity, after) + self.tails[after]);
                    lists[usize::from(is_tabu && estimate >= self.best.0)].consider(
                        estimate,
                        Move { activity, station, before, is_later: false },
                        random,
                    );
                }
                if after >= shop.count {
                    break;
                }
                before = after;
            }
        }
        self.queues.work += visited;
    }

    fn make(&mut self, Move { activity, station, before, is_later }: Move, random: &mut Random) {
        let tenure =
            SHORTEST_TENURE + (self.shop.count / self.shop.machines.len().max(1)) as u32 / 3;
        let (until, width) =
            (self.step + random.random_range(tenure..=2 * tenure), self.tails.len());
        let machine = self.queues.machine_of(activity);
        if machine == station.machine {
            let (mut other, last) = if is_later {
                (activity, before)
            } else {
                (before, self.queues.previous[activity])
            };
            while other != last {
                other = self.queues.next[other];
                self.forbidden
                    [if is_later { activity * width + other } else { other * width + activity }] =
                    until;
            }
        } else if machine != NO_MACHINE {
            self.forbidden[activity * width + self.shop.count + machine] =
                until + 2 * SHORTEST_TENURE;
        }
        self.queues.pull(&self.shop, activity);
        self.queues.put(&self.shop, activity, station, before);
        self.queues.retime(&self.shop, Time::MAX);
        self.queues.settle(true);
    }

    fn take_step(&mut self, random: &mut Random) {
        self.step = self.step.wrapping_add(1) % (1 << 31);
        if self.step.wrapping_sub(self.last_gain) > PATIENCE {
            self.queues.copy_from(&self.best.1);
            self.forbidden.fill(0);
            self.last_gain = self.step;
        }
        self.survey(random);
        if self.makespan <= self.best.0 {
            self.last_gain = if self.makespan < self.best.0 { self.step } else { self.last_gain };
            self.best.0 = self.makespan;
            self.best.1.copy_from(&self.queues);
        }
        let (mut lists, mut first) = <([Shortlist; 2], usize)>::default();
        for position in 0..self.path.len() {
            let activity = self.path[position];
            self.list_transfers(activity, &mut lists, random);
            if self.path.get(position + 1) != Some(&self.queues.previous[activity]) {
                self.list_shifts([first, position], &mut lists, random);
                first = position + 1;
            }
        }
        if let Some((_, chosen)) = lists[0].best.or(lists[1].best) {
            self.make(chosen, random);
        }
    }
}

impl Helper for Tabu<'_> {
    fn take_turn(&mut self, run: &mut Run<'_>) {
        if let Some(best) = run.best().filter(|best| best.values.makespan < self.best.0) {
            self.queues =
                Queues::arranged(&self.shop, vec![0; self.shop.count], Some(&best.schedule));
        }
        let mut work = 0;
        while work < WORK_PER_TURN {
            self.queues.work = 0;
            self.take_step(&mut run.random);
            work += self.queues.work.min(WORK_PER_TURN / 4);
            run.stop.count(1);
        }
        if run.would_improve(Score([self.best.0, i64::MAX, 0, 0])) {
            run.offer(schedule_of(&self.shop, &self.best.1.choices, &self.best.1.timings));
        }
    }
}
