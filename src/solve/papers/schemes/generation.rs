//! One pass of a scheme.

use super::budgets::Budgets;
use super::queues::JobQueues;
use super::rules::{Priorities, followers};
use crate::model::{ActivityId, Objective, PoolId, Problem, Schedule, Time, Way};
use crate::solve::builder::{Builder, Policy, Slot};
use crate::solve::stop::StopRule;
use crate::solve::survey::Places;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    Serial,
    Parallel,
}

/// One placement, with what it was chosen from.
pub struct Stage {
    pub activity: ActivityId,
    pub way: usize,
    /// When its release and links would have let it start.
    pub ready: Time,
    /// With their priorities.
    pub candidates: Vec<(i64, ActivityId)>,
}

/// An activity that has no slot left.
#[derive(Clone, Copy, Debug)]
pub struct Stuck {
    pub activity: ActivityId,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug)]
pub enum Cause {
    Capacity,
    Budget(PoolId),
    Deadline,
    Link(ActivityId),
    JobOrder,
    SharedMode,
    Time,
}

pub struct Generation<'a> {
    pub problem: &'a Problem,
    pub builder: Builder<'a>,
    pub ways: &'a [Vec<Way>],
    pub scheme: Scheme,
    plan: &'a Schedule,
    /// By activity.
    places: Vec<Places>,
    priorities: Priorities,
    policy: Policy,
    /// Those whose predecessors are all placed, each with a time before which it cannot start.
    eligible: Vec<(Time, ActivityId)>,
    unplaced_predecessors: Vec<usize>,
    /// The parallel scheme's clock. The serial scheme leaves it at 0.
    pub clock: Time,
    budgets: Budgets<'a>,
    queues: JobQueues<'a>,
    slot: Slot,
    stop: StopRule,
    /// Slots looked for so far.
    searches: usize,
}

impl<'a> Generation<'a> {
    pub fn new(
        problem: &'a Problem,
        plan: &'a Schedule,
        ways: &'a [Vec<Way>],
        scheme: Scheme,
        priorities: Priorities,
        stop: &StopRule,
    ) -> Self {
        let selected = || plan.placed().map(|(activity, _)| activity);
        let mut unplaced_predecessors = vec![0; problem.tasks.len()];
        for next in selected().flat_map(|activity| followers(problem, plan, activity)) {
            unplaced_predecessors[next] += 1;
        }
        let by_setup = matches!(priorities, Priorities::Setup);
        let is_fixed = matches!(priorities, Priorities::Fixed(_));
        Self {
            problem,
            builder: Builder::new(problem),
            ways,
            scheme,
            plan,
            places: ways.iter().map(|ways| Places::of(ways)).collect(),
            priorities,
            policy: Policy {
                append: !is_fixed || scheme == Scheme::Parallel,
                thrifty: by_setup && scheme == Scheme::Serial,
                split: problem.objective[0] != Objective::Setup,
            },
            eligible: selected()
                .filter(|one| unplaced_predecessors[*one] == 0)
                .map(|one| (0, one))
                .collect(),
            unplaced_predecessors,
            clock: 0,
            budgets: Budgets::new(problem, plan, ways),
            queues: JobQueues::new(problem, plan, ways),
            slot: Slot::default(),
            stop: stop.clone(),
            searches: 0,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.eligible.is_empty()
    }

    pub fn complete(mut self) -> Option<Schedule> {
        while !self.is_complete() {
            self.place_next().ok()?;
        }
        Some(self.builder.schedule())
    }

    pub fn place_next(&mut self) -> Result<Stage, Stuck> {
        let mut candidates = Vec::with_capacity(self.eligible.len());
        while candidates.is_empty() {
            self.gather(&mut candidates)?;
        }
        let (_, activity) = candidates.iter().copied().fold(candidates[0], Ord::min);
        let index = self.find_best_way(activity)?;
        let way = &self.ways[activity][index];
        let ready = self.builder.ready(activity, way);
        self.budgets.commit(activity, way.mode);
        self.queues.note(activity, way);
        let next = self.plan.get(activity).and_then(|chosen| chosen.next);
        self.builder.place(activity, way, next, &mut self.slot);
        self.eligible.retain(|(_, other)| *other != activity);
        for next in followers(self.problem, self.plan, activity) {
            self.unplaced_predecessors[next] -= 1;
            if self.unplaced_predecessors[next] == 0 {
                self.eligible.push((self.clock, next));
            }
        }
        Ok(Stage { activity, way: index, ready, candidates })
    }

    /// The serial scheme chooses among all eligible activities, the parallel one among those that
    /// can start at the time on its clock.
    fn gather(&mut self, candidates: &mut Vec<(i64, ActivityId)>) -> Result<(), Stuck> {
        let is_parallel = self.scheme == Scheme::Parallel;
        let free = self.eligible.iter().filter(|(_, one)| !self.queues.holds_back(*one));
        let Some(soonest) = free.map(|(time, _)| *time).min() else {
            return Err(Stuck { activity: self.eligible[0].1, cause: Cause::JobOrder });
        };
        self.clock = self.clock.max(soonest);
        for index in 0..self.eligible.len() {
            let (time, activity) = self.eligible[index];
            if time > self.clock || self.queues.holds_back(activity) {
                continue;
            }
            let mut turn = self.clock;
            if is_parallel || !matches!(self.priorities, Priorities::Fixed(_)) {
                let way = self.find_best_way(activity)?;
                turn = self.turn(activity, &self.ways[activity][way]);
            }
            if is_parallel && turn > self.clock {
                self.eligible[index].0 = turn;
                continue;
            }
            candidates.push(match &self.priorities {
                Priorities::Fixed(priorities) => (priorities[activity], activity),
                Priorities::Setup => (self.slot.added_setup, activity),
                Priorities::Timed(urgency) => {
                    let Slot { start, end, added_setup, .. } = self.slot;
                    (urgency.priority(activity, turn, end - start, added_setup.max(0)), activity)
                }
            });
        }
        Ok(())
    }

    /// When an activity that has just found its slot competes with others. A timed rule weighs the
    /// setup itself, so it must choose when the setup begins, or the shortest would always win.
    fn turn(&self, activity: ActivityId, way: &Way) -> Time {
        match self.priorities {
            Priorities::Timed(_) => (self.slot.start - self.slot.added_setup.max(0))
                .max(self.builder.ready(activity, way))
                .max(self.clock),
            _ => self.slot.start,
        }
    }

    /// The way that ends first, forced travel included, or the cheapest if cost is the first objective.
    /// Leaves its slot in `slot`.
    fn find_best_way(&mut self, activity: ActivityId) -> Result<usize, Stuck> {
        self.searches = self.searches.wrapping_add(1);
        if self.stop.is_overdue_at(self.searches) {
            return Err(Stuck { activity, cause: Cause::Time });
        }
        let ways = &self.ways[activity];
        let by_cost = i64::from(self.problem.objective[0] == Objective::Cost);
        let (mut best, mut cause) = (None, Cause::Capacity);
        for (index, way) in ways.iter().enumerate() {
            match self.find_slot(activity, way) {
                Ok(()) => {
                    let cost = by_cost * self.problem.tasks[activity].modes[way.mode].cost;
                    let key = (cost, self.slot.end + self.forced_travel(activity, way), index);
                    best = Some(best.map_or(key, |best| key.min(best)));
                }
                Err(Cause::SharedMode) if index > 0 => {}
                Err(found) => cause = found,
            }
        }
        let (.., index) = best.ok_or(Stuck { activity, cause })?;
        if index + 1 < ways.len() {
            self.find_slot(activity, &ways[index]).map_err(|cause| Stuck { activity, cause })?;
        }
        Ok(index)
    }

    /// The longest trip to a successor that cannot run where this way does.
    fn forced_travel(&self, activity: ActivityId, way: &Way) -> Time {
        let Some(here) = way.location else { return 0 };
        let arcs = self.problem.tasks[activity].leaving.iter().map(|arc| &self.problem.arcs[*arc]);
        let active = arcs.filter(|arc| self.plan.follows(self.problem, arc));
        active.map(|arc| self.places[arc.to].forced_trip_from(here, arc)).max().unwrap_or(0)
    }

    fn find_slot(&mut self, activity: ActivityId, way: &Way) -> Result<(), Cause> {
        if !self.builder.allows(activity, way) {
            return Err(Cause::SharedMode);
        } else if let Some(pool) = self.budgets.overspent(activity, way.mode) {
            return Err(Cause::Budget(pool));
        }
        let from = self.builder.ready(activity, way).max(self.clock);
        if !self.builder.find(activity, way, from, self.policy, &mut self.slot) {
            return Err(Cause::Capacity);
        }
        match self.builder.overruns(activity, way, &self.slot).next() {
            Some((other, _)) => Err(other.map_or(Cause::Deadline, Cause::Link)),
            None => Ok(()),
        }
    }
}
