//! Moves one activity at a time within its float, and keeps the schedule valid.

use super::loads::Loads;
use crate::model::{ActivityId, Edge, Objective, PoolId, Problem, Schedule, Time};
use crate::order::Order;
use std::cmp::Reverse;

/// One activity's turn.
pub struct Shift {
    pub activity: ActivityId,
    pub old_start: Time,
    /// Its earliest and latest start while all others stay.
    pub float: [Time; 2],
    /// The starts that were tried, in rising order, each with its change to the sum of squares.
    pub trials: Vec<(Time, i128)>,
    pub chosen: usize,
}

pub struct Leveller<'a> {
    pub problem: &'a Problem,
    pub schedule: Schedule,
    loads: Vec<Loads>,
    /// By activity.
    holds: Vec<Vec<(PoolId, i64)>>,
    links: Vec<Vec<&'a Edge>>,
    /// Nothing moves past it.
    pub end: Time,
}

impl<'a> Leveller<'a> {
    /// The schedule must be valid.
    pub fn new(problem: &'a Problem, schedule: Schedule) -> Self {
        let mut links = vec![Vec::new(); problem.tasks.len()];
        for link in problem.arcs.iter().chain(&problem.lags).filter(|link| link.from != link.to) {
            [link.from, link.to].into_iter().for_each(|end| links[end].push(link));
        }
        let holds = |one| problem.way(one, 0, None).map(|way| way.holds).unwrap_or_default();
        let makespan = schedule.placed().map(|(_, placement)| placement.end).max().unwrap_or(0);
        let last = problem.activities().filter(|one| problem.can_end_last(*one));
        let deadlines = last.map(|one| problem.tasks[one].deadline.unwrap_or(makespan));
        let may_grow = !problem.minimises(Objective::Makespan);
        let mut leveller = Self {
            problem,
            schedule,
            loads: problem.pools.iter().map(Loads::new).collect(),
            holds: problem.activities().map(holds).collect(),
            links,
            end: deadlines.filter(|_| may_grow).fold(makespan, Time::max),
        };
        problem.activities().for_each(|activity| leveller.load(activity, 1));
        leveller
    }

    fn span(&self, activity: ActivityId) -> [Time; 2] {
        self.schedule.get(activity).map_or([0; 2], |placement| [placement.start, placement.end])
    }

    fn load(&mut self, activity: ActivityId, sign: i64) {
        let [start, end] = self.span(activity);
        for &(pool, amount) in &self.holds[activity] {
            self.loads[pool].add(start, end, sign * amount);
        }
    }

    /// The last to start comes first, and a successor before its predecessor.
    pub fn turns(&self) -> Vec<ActivityId> {
        let mut order = self.problem.topological_order.clone();
        order.order_by_key(|activity| self.span(*activity)[0]);
        order.reverse();
        order
    }

    fn float(&self, activity: ActivityId) -> [Time; 2] {
        let (task, [start, end]) = (&self.problem.tasks[activity], self.span(activity));
        let last_end = task.deadline.map_or(self.end, |deadline| deadline.min(self.end));
        let (mut back, mut on) = (start - task.release, last_end - end);
        for link in &self.links[activity] {
            let gap = self.span(link.to)[usize::from(link.kind.enters_finish())]
                - self.span(link.from)[usize::from(link.kind.leaves_finish())];
            let (closer, further) =
                (gap - link.lag, link.max_lag.map_or(Time::MAX, |most| most - gap));
            let (before, after) =
                if link.to == activity { (closer, further) } else { (further, closer) };
            (back, on) = (back.min(before), on.min(after));
        }
        [start - back, start + on]
    }

    /// Moves it to the latest of the starts with the least sum of squares.
    pub fn shift(&mut self, activity: ActivityId) -> Shift {
        let ([old_start, old_end], [first, last]) = (self.span(activity), self.float(activity));
        let duration = old_end - old_start;
        self.load(activity, -1);
        let outlook = |&(pool, amount): &(PoolId, i64)| {
            let weight = i128::from(self.problem.pools[pool].weight);
            (weight, self.loads[pool].outlook(first, last + duration, amount))
        };
        let outlooks: Vec<_> = self.holds[activity].iter().map(outlook).collect();
        let added = |start: Time| -> Option<i128> {
            let each = outlooks.iter();
            each.map(|(weight, own)| Some(weight * own.added_squares(start, start + duration)?))
                .sum()
        };
        // The sum is linear in the start, except where one of its ends meets a change.
        let changes = outlooks.iter().flat_map(|(_, outlook)| outlook.changes());
        let mut starts: Vec<Time> = (changes.flat_map(|time| [time, time - duration]))
            .chain([first, last, old_start])
            .filter(|start| (first..=last).contains(start))
            .collect();
        starts.order();
        starts.dedup();
        let present = added(old_start).expect("a valid schedule has room for each activity");
        let trials: Vec<_> =
            starts.into_iter().filter_map(|start| Some((start, added(start)? - present))).collect();
        let chosen = (0..trials.len()).min_by_key(|at| (trials[*at].1, Reverse(*at))).unwrap_or(0);
        if let Some(placement) = &mut self.schedule.placements[activity] {
            (placement.start, placement.end) = (trials[chosen].0, trials[chosen].0 + duration);
        }
        self.load(activity, 1);
        Shift { activity, old_start, float: [first, last], trials, chosen }
    }
}
