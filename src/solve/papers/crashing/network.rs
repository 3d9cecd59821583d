//! The cheapest way to shorten all critical paths at once, found as a flow along them: Fulkerson,
//! *A network flow computation for project cost curves*.
//!
//! An activity's prices are its capacities. Once it is full it is shortened, and where the flow runs
//! backwards it gets its time back.

use crate::model::{ActivityId, Problem, Task, Time};
use crate::order::Order;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A price is this many times the cost of a tick. Most divisions by a duration then leave nothing over.
pub const PRICE_UNIT: i64 = 16 * 720_720;
const AMPLE: i64 = i64::MAX / 2;
const START: usize = 0;
const END: usize = 1;

/// While it has room, `to` comes at least `length` after the event that it leaves.
/// Its reverse stands beside it, at the position that differs in the last bit.
struct Wait {
    to: usize,
    length: Time,
    room: i64,
}

pub struct Network<'a> {
    problem: &'a Problem,
    waits: Vec<Wait>,
    /// By event: the project's start and end, then those of each activity.
    leaving: Vec<Vec<usize>>,
    times: Vec<Time>,
    /// What it costs to shorten the project by one more tick: the total flow.
    pub price: i64,
}

/// What came of an attempt to shorten the project.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    Shortened,
    /// Nothing more is to be had at the old price.
    PriceRose,
    /// A path has nothing left to shorten.
    Exhausted,
}

fn events(activity: ActivityId) -> [usize; 2] {
    [2 + 2 * activity.index(), 3 + 2 * activity.index()]
}

/// Durations and costs on the lower convex hull of its modes, from the cheapest to the shortest.
pub fn worthwhile(task: &Task) -> Vec<(Time, i64)> {
    let mut modes: Vec<_> = task.modes.iter().map(|mode| (mode.duration, mode.cost)).collect();
    modes.order();
    let mut hull: Vec<(Time, i64)> = Vec::new();
    for (duration, cost) in modes {
        if hull.last().is_some_and(|longest| longest.1 <= cost) {
            continue;
        }
        while let [.., first, middle] = hull[..]
            && (first.1 - middle.1) * (duration - middle.0)
                <= (middle.1 - cost) * (middle.0 - first.0)
        {
            hull.pop();
        }
        hull.push((duration, cost));
    }
    hull.reverse();
    hull
}

impl<'a> Network<'a> {
    /// With every activity in its cheapest mode.
    pub fn new(problem: &'a Problem) -> Self {
        let count = 2 + 2 * problem.tasks.len();
        let (leaving, times) = (vec![Vec::new(); count], vec![0; count]);
        let mut network = Self { problem, waits: Vec::new(), leaving, times, price: 0 };
        for &activity in &problem.topological_order {
            let (task, [start, end]) = (&problem.tasks[activity], events(activity));
            network.join(START, start, task.release, AMPLE);
            for before in problem.predecessors(activity) {
                network.join(events(before)[1], start, 0, AMPLE);
            }
            let (modes, mut paid) = (worthwhile(task), 0);
            for (index, &(duration, cost)) in modes.iter().enumerate() {
                let shorter = modes.get(index + 1);
                let price = shorter.map(|next| (next.1 - cost) * PRICE_UNIT / (duration - next.0));
                network.join(start, end, duration, price.map_or(AMPLE, |price| price - paid));
                paid = price.unwrap_or(paid);
            }
            if task.leaving.is_empty() {
                network.join(end, END, 0, AMPLE);
            }
        }
        network
    }

    fn join(&mut self, from: usize, to: usize, length: Time, room: i64) {
        self.times[to] = self.times[to].max(self.times[from] + length);
        self.leaving[from].push(self.waits.len());
        self.leaving[to].push(self.waits.len() + 1);
        self.waits.extend([Wait { to, length, room }, Wait { to: from, length: -length, room: 0 }]);
    }

    pub fn length(&self) -> Time {
        self.times[END]
    }

    /// The longest that the activity may take.
    pub fn allowance(&self, activity: ActivityId) -> Time {
        let [start, end] = events(activity);
        self.times[end] - self.times[start]
    }

    /// Shortens the project as far as the present price goes, but by no more than `most`.
    pub fn shorten(&mut self, most: Time) -> Attempt {
        let (slacks, entered_by) = self.least_slacks();
        if slacks[END] > 0 {
            let gain = slacks[END].min(most);
            self.times.iter_mut().zip(slacks).for_each(|(time, slack)| *time -= slack.min(gain));
            return Attempt::Shortened;
        }
        let back = |wait: &usize| entered_by[self.waits[wait ^ 1].to];
        let path: Vec<usize> = std::iter::successors(entered_by[END], back).collect();
        let room = path.iter().map(|wait| self.waits[*wait].room).fold(AMPLE, i64::min);
        if room > AMPLE / 2 {
            return Attempt::Exhausted;
        }
        for wait in path {
            self.waits[wait].room -= room;
            self.waits[wait ^ 1].room += room;
        }
        self.price += room;
        Attempt::PriceRose
    }

    /// By event, the least total slack on a path to it, and that path's last wait. Exact up to the end's.
    fn least_slacks(&self) -> (Vec<Time>, Vec<Option<usize>>) {
        let (mut slacks, mut entered_by) =
            (vec![Time::MAX; self.times.len()], vec![None; self.times.len()]);
        let mut open = BinaryHeap::from([Reverse((0, START))]);
        slacks[START] = 0;
        while let Some(Reverse((slack, event))) = open.pop().filter(|next| next.0.1 != END) {
            if slack > slacks[event] {
                continue;
            }
            for &index in &self.leaving[event] {
                let Wait { to, length, room } = self.waits[index];
                let total = slack + self.times[to] - self.times[event] - length;
                if room > 0 && total < slacks[to] {
                    (slacks[to], entered_by[to]) = (total, Some(index));
                    open.push(Reverse((total, to)));
                }
            }
        }
        (slacks, entered_by)
    }

    /// The least that any schedule's cost plus its makespan at the present price can be, in price units.
    ///
    /// No path is longer than the makespan, so charging each activity's duration at its share of the
    /// flow charges no more than that. This holds for any flow, whatever the modes.
    pub fn least_total(&self) -> i128 {
        let of_activity = |activity: ActivityId| {
            let (task, [start, _]) = (&self.problem.tasks[activity], events(activity));
            let flow = |wait: &usize| i128::from(self.waits[wait | 1].room);
            let waits = self.leaving[start].iter();
            let through: i128 = waits.clone().filter(|wait| *wait & 1 == 0).map(flow).sum();
            let fresh: i128 = waits.filter(|wait| self.waits[**wait].to == START).map(flow).sum();
            let totals = task.modes.iter().map(|mode| {
                i128::from(mode.cost * PRICE_UNIT) + through * i128::from(mode.duration)
            });
            totals.min().unwrap_or(0) + fresh * i128::from(task.release)
        };
        self.problem.activities().map(of_activity).sum()
    }
}
