//! The queues on all machines, with one order of all activities that agrees with the queues and the arcs.
//!
//! Changes are tried and then kept or taken back. Times are brought up to date only where a change reaches.
//! An activity that would miss its deadline is taken to meet it, and the difference counts as lateness,
//! after Vidal, Crainic, Gendreau and Prins, "A hybrid genetic algorithm with adaptive diversity
//! management for a large class of vehicle routing problems with time-windows".

use super::shop::{Entering, NO_MACHINE, Shop, Station};
use super::sums::Sums;
use super::undoable::Undoable;
use crate::model::{ActivityId, Placement, Schedule, Time};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Totals {
    /// The makespan is only as of the last [`Queues::update_makespan`].
    pub values: Sums,
    pub lateness: Time,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Timing {
    pub start: Time,
    pub end: Time,
    /// The one before it.
    pub setup: Time,
    pub lateness: Time,
    pub tardiness: i64,
}

#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub selected: bool,
    pub branch: usize,
    pub station: Station,
}

impl Choice {
    fn cost(&self, shop: &Shop<'_>, activity: usize) -> i64 {
        if self.selected { shop.problem.tasks[activity].modes[self.station.mode].cost } else { 0 }
    }
}

#[derive(Clone)]
pub struct Queues {
    pub order: Undoable<usize>,
    pub rank: Undoable<usize>,
    /// Each node's neighbours on its machine. An activity that is on none is its own neighbour.
    pub previous: Undoable<usize>,
    pub next: Undoable<usize>,
    pub choices: Undoable<Choice>,
    /// By node; a machine's own node is at 0.
    pub timings: Undoable<Timing>,
    pub totals: Totals,
    settled_totals: Totals,
    /// The activities whose times may be out of date.
    stale: Vec<bool>,
    touched: Vec<usize>,
    pub marked: Vec<bool>,
    carried: Vec<usize>,
    /// Nodes visited so far, as a measure of work.
    pub work: u64,
}

impl Queues {
    /// With empty machines. Every selected activity is yet to be [`Self::put`].
    pub fn new(shop: &Shop<'_>, order: Vec<usize>, choices: Vec<Choice>) -> Self {
        let nodes = shop.count + shop.machines.len();
        let mut rank = vec![0; shop.count];
        order.iter().enumerate().for_each(|(position, activity)| rank[*activity] = position);
        let mut totals = Totals::default();
        totals.values.cost =
            (0..shop.count).map(|activity| choices[activity].cost(shop, activity)).sum();
        Self {
            touched: order.clone(),
            order: Undoable::new(order),
            rank: Undoable::new(rank),
            previous: Undoable::new((0..nodes).collect()),
            next: Undoable::new((0..nodes).collect()),
            choices: Undoable::new(choices),
            timings: Undoable::new(vec![Timing::default(); nodes]),
            totals,
            settled_totals: totals,
            stale: vec![false; shop.count],
            marked: vec![false; nodes],
            carried: Vec::new(),
            work: 0,
        }
    }

    /// Becomes like other queues of the same shop, without allocating. Both must be settled.
    pub fn copy_from(&mut self, other: &Self) {
        self.order.copy_from(&other.order);
        self.rank.copy_from(&other.rank);
        self.previous.copy_from(&other.previous);
        self.next.copy_from(&other.next);
        self.choices.copy_from(&other.choices);
        self.timings.copy_from(&other.timings);
        (self.totals, self.settled_totals) = (other.totals, other.totals);
    }

    /// Keeps the changes since the last call, or takes them back.
    pub fn settle(&mut self, keep: bool) {
        [&mut self.order, &mut self.rank, &mut self.previous, &mut self.next]
            .into_iter()
            .for_each(|array| array.settle(keep));
        self.choices.settle(keep);
        self.timings.settle(keep);
        self.touched.clear();
        self.totals = if keep { self.totals } else { self.settled_totals };
        self.settled_totals = self.totals;
    }

    pub fn is_settled(&self) -> bool {
        self.touched.is_empty()
    }

    /// The activity must be on no machine, unless it keeps its station.
    pub fn choose(&mut self, shop: &Shop<'_>, activity: usize, choice: Choice) {
        self.totals.values.cost +=
            choice.cost(shop, activity) - self.choices[activity].cost(shop, activity);
        self.choices.set(activity, choice);
    }

    #[inline]
    pub fn machine_of(&self, activity: usize) -> usize {
        if self.next[activity] == activity {
            NO_MACHINE
        } else {
            self.choices[activity].station.machine
        }
    }

    /// Notes that the node's time may have changed.
    pub fn touch(&mut self, shop: &Shop<'_>, node: usize) {
        self.touched.extend((node < shop.count).then_some(node));
    }

    /// Makes two nodes neighbours. The caller keeps the setup total and the order right.
    fn link(&mut self, shop: &Shop<'_>, before: usize, after: usize) {
        self.next.set(before, after);
        self.previous.set(after, before);
        self.touch(shop, after);
    }

    pub fn added_setup(
        &self,
        shop: &Shop<'_>,
        machine: usize,
        [before, activity, after]: [usize; 3],
    ) -> Time {
        shop.setup(machine, before, activity) + shop.setup(machine, activity, after)
            - shop.setup(machine, before, after)
    }

    pub fn pull(&mut self, shop: &Shop<'_>, activity: usize) {
        let (machine, before, after) =
            (self.machine_of(activity), self.previous[activity], self.next[activity]);
        if machine != NO_MACHINE {
            self.totals.values.setup -= self.added_setup(shop, machine, [before, activity, after]);
            self.link(shop, before, after);
            self.link(shop, activity, activity);
        }
    }

    /// Puts an activity on a station's machine, behind `before`. False if that closes a cycle, and must be taken back.
    pub fn put(
        &mut self,
        shop: &Shop<'_>,
        activity: usize,
        station: Station,
        before: usize,
    ) -> bool {
        self.choose(shop, activity, Choice { station, ..self.choices[activity] });
        self.touch(shop, activity);
        if station.machine != NO_MACHINE {
            let after = self.next[before];
            self.totals.values.setup +=
                self.added_setup(shop, station.machine, [before, activity, after]);
            self.link(shop, before, activity);
            self.link(shop, activity, after);
            return self.reorder(shop, before, activity) && self.reorder(shop, activity, after);
        }
        true
    }

    /// Moves the stretch from `first` to `middle` behind the one that follows it up to `last`. False as for [`Self::put`].
    pub fn exchange(&mut self, shop: &Shop<'_>, [first, middle, last]: [usize; 3]) -> bool {
        let machine = self.machine_of(first);
        let pairs =
            [(self.previous[first], self.next[middle]), (last, first), (middle, self.next[last])];
        for (before, after) in pairs {
            self.totals.values.setup +=
                shop.setup(machine, before, after) - shop.setup(machine, before, self.next[before]);
            self.link(shop, before, after);
        }
        self.reorder(shop, last, first)
    }

    /// Mends the order for one new pair of neighbours, by moving the second and all that wait for it behind the first.
    /// False if the first is among those.
    fn reorder(&mut self, shop: &Shop<'_>, before: usize, after: usize) -> bool {
        if before >= shop.count || after >= shop.count || self.rank[before] < self.rank[after] {
            return true;
        }
        let (first, last) = (self.rank[after], self.rank[before]);
        let mut free = first;
        for position in first..=last {
            let activity = self.order[position];
            if position == first || self.waits_for_marked(shop, activity) {
                self.marked[activity] = true;
                self.carried.push(activity);
            } else {
                self.place_in_order(activity, free);
                free += 1;
            }
        }
        let is_acyclic = !self.marked[before];
        while let Some(activity) = self.carried.pop() {
            self.marked[activity] = false;
            self.place_in_order(activity, free + self.carried.len());
        }
        self.work += (last - first) as u64;
        is_acyclic
    }

    #[inline]
    pub fn waits_for_marked(&self, shop: &Shop<'_>, activity: usize) -> bool {
        self.marked[self.previous[activity]]
            || shop.entering[activity].iter().any(|arc| self.marked[arc.tail])
    }

    fn place_in_order(&mut self, activity: usize, position: usize) {
        self.order.set(position, activity);
        self.rank.set(activity, position);
    }

    #[inline]
    pub fn is_active(&self, arc: &Entering) -> bool {
        let tail = &self.choices[arc.tail];
        tail.selected && arc.branch.is_none_or(|branch| branch == tail.branch)
    }

    /// The earliest start that the release and the arcs allow, by the times as they stand.
    #[inline]
    pub fn ready(&self, shop: &Shop<'_>, activity: usize, duration: Time) -> Time {
        let active = shop.entering[activity].iter().filter(|arc| self.is_active(arc));
        active
            .map(|arc| self.allowed_by(arc, duration))
            .fold(shop.limits[activity].release, Time::max)
    }

    #[inline]
    pub fn allowed_by(&self, arc: &Entering, duration: Time) -> Time {
        let tail = &self.timings[arc.tail];
        let event = if arc.leaves_finish { tail.end } else { tail.start };
        event + arc.lag - if arc.enters_finish { duration } else { 0 }
    }

    #[inline]
    fn timing(&self, shop: &Shop<'_>, activity: usize) -> Timing {
        let Choice { selected: true, station, .. } = self.choices[activity] else {
            return Timing::default();
        };
        let (limits, before) = (&shop.limits[activity], self.previous[activity]);
        let (mut start, mut setup) = (self.ready(shop, activity, station.duration), 0);
        if before != activity {
            setup = shop.setup(station.machine, before, activity);
            start = start.max(self.timings[before].end + setup);
        }
        let end = (start + station.duration).min(limits.deadline);
        let lateness = start + station.duration - end;
        Timing { start: start - lateness, end, setup, lateness, tardiness: limits.tardiness(end) }
    }

    /// Gives a newly selected activity a rough time, by which others can be put back before all is timed.
    pub fn guess_timing(&mut self, shop: &Shop<'_>, activity: usize) {
        let duration = self.choices[activity].station.duration;
        let start = self.ready(shop, activity, duration);
        self.timings.set(activity, Timing { start, end: start + duration, ..Timing::default() });
    }

    pub fn makespan(&self, shop: &Shop<'_>) -> Time {
        shop.finals.iter().map(|activity| self.timings[*activity].end).max().unwrap_or(0)
    }

    pub fn update_makespan(&mut self, shop: &Shop<'_>) {
        self.totals.values.makespan = self.makespan(shop);
    }

    /// Brings the times up to date. Gives up, with false, once it has seen more lateness than is `tolerated`.
    pub fn retime(&mut self, shop: &Shop<'_>, tolerated: Time) -> bool {
        let (mut first, mut last, mut seen) = (usize::MAX, 0, 0);
        for activity in self.touched.drain(..) {
            self.stale[activity] = true;
            (first, last) = (first.min(self.rank[activity]), last.max(self.rank[activity]));
        }
        let mut position = first;
        while position <= last {
            let activity = self.order[position];
            position += 1;
            if !std::mem::take(&mut self.stale[activity]) || seen > tolerated {
                continue;
            }
            let (old, new) = (self.timings[activity], self.timing(shop, activity));
            seen += new.lateness;
            self.work += 2;
            if new != old {
                self.totals.lateness += new.lateness - old.lateness;
                self.totals.values.tardiness += new.tardiness - old.tardiness;
                self.timings.set(activity, new);
                for &later in shop.successors[activity]
                    .iter()
                    .chain([&self.next[activity]])
                    .filter(|later| **later < shop.count && **later != activity)
                {
                    self.stale[later] = true;
                    last = last.max(self.rank[later]);
                }
            }
        }
        seen <= tolerated && self.totals.lateness <= tolerated
    }

    /// Whether the totals and times are those that a calculation from scratch gives.
    pub fn is_consistent(&self, shop: &Shop<'_>) -> bool {
        let queued = (0..shop.count).filter(|activity| self.machine_of(*activity) != NO_MACHINE);
        let setup = queued
            .map(|activity| {
                shop.setup(self.machine_of(activity), self.previous[activity], activity)
            })
            .sum();
        let lateness = self.timings.iter().map(|timing| timing.lateness).sum();
        let mut values = Sums { setup, ..Sums::default() };
        for (activity, choice) in
            self.choices.iter().enumerate().filter(|(_, choice)| choice.selected)
        {
            values.cost += shop.problem.tasks[activity].modes[choice.station.mode].cost;
            values.tardiness += shop.limits[activity].tardiness(self.timings[activity].end);
        }
        values.makespan = self.totals.values.makespan;
        self.totals == Totals { values, lateness }
            && (0..shop.count).all(|activity| self.timings[activity] == self.timing(shop, activity))
    }
}

pub fn schedule_of(shop: &Shop<'_>, choices: &[Choice], timings: &[Timing]) -> Schedule {
    let placement = |activity: usize| {
        let (Choice { branch, station, .. }, Timing { start, end, .. }) =
            (choices[activity], timings[activity]);
        let machine = shop.machines.get(station.machine).filter(|machine| machine.table.is_some());
        Placement {
            mode: station.mode,
            start,
            end,
            next: shop.problem.tasks[activity]
                .chooses
                .then(|| ActivityId::new(shop.successors[activity][branch])),
            units: machine.map(|machine| (machine.pool, vec![machine.unit])).into_iter().collect(),
            ..Placement::default()
        }
    };
    Schedule {
        placements: (0..shop.count)
            .map(|activity| choices[activity].selected.then(|| placement(activity)))
            .collect(),
    }
}
