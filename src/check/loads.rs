//! What each renewable pool carries over time: activities, flexible work, and the setups that it does for others.

use crate::model::{ActivityId, Pool, PoolId, Problem, Schedule, Time};
use crate::order::Order;

/// A steady amount of one pool, over `[start, end)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hold {
    pub activity: ActivityId,
    pub start: Time,
    pub end: Time,
    pub amount: i64,
    /// Whether it lets go while the pool is closed.
    pub pauses: bool,
    /// The pool that is being set up for the activity, if this is the crew's part in that.
    pub setup_on: Option<PoolId>,
}

impl Hold {
    pub fn loads_at(&self, time: Time, capacity: i64) -> bool {
        (self.start..self.end).contains(&time) && !(self.pauses && capacity == 0)
    }
}

/// A time over which neither the capacity nor the set of holds changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub from: Time,
    pub until: Time,
    pub load: i64,
    pub capacity: i64,
}

pub struct Load {
    pub holds: Vec<Hold>,
    pub stretches: Vec<Stretch>,
}

type Users = [Vec<(ActivityId, i64)>];

pub fn all(problem: &Problem, schedule: &Schedule, users: &Users) -> Vec<Load> {
    let load =
        |(pool, holds): (&Pool, Vec<Hold>)| Load { stretches: stretches(pool, &holds), holds };
    problem.pools.iter().zip(holds(problem, schedule, users)).map(load).collect()
}

/// By pool, given the schedule's [`Schedule::users`].
pub fn holds(problem: &Problem, schedule: &Schedule, users: &Users) -> Vec<Vec<Hold>> {
    let mut holds = vec![Vec::new(); problem.pools.len()];
    for (id, pool) in problem.pool_ids().zip(&problem.pools) {
        for &(activity, amount) in &users[id] {
            let (task, Some(placement)) = (&problem.tasks[activity], schedule.get(activity)) else {
                continue;
            };
            let hold = |[start, end, amount]: [i64; 3]| Hold {
                activity,
                start,
                end,
                amount,
                pauses: task.pauses,
                setup_on: None,
            };
            if task.modes[placement.mode].work.is_some_and(|work| work.resource == pool.resource) {
                holds[id].extend(placement.profile.iter().copied().map(hold));
            } else {
                holds[id].extend(placement.spans().map(|[start, end]| hold([start, end, amount])));
            }
        }
        if pool.crew().is_empty() {
            continue;
        }
        for setup in schedule.changeovers(problem, id, &users[id]).iter().filter(|one| one.time > 0)
        {
            let (activity, setup_on) = (setup.after, Some(id));
            let end = schedule.get(activity).map_or(0, |placement| placement.start);
            for &(crew, amount) in pool.crew() {
                let start = end - setup.time;
                holds[crew].push(Hold { activity, start, end, amount, pauses: false, setup_on });
            }
        }
    }
    holds
}

/// In rising time order, up to the last hold or change of capacity.
pub fn stretches(pool: &Pool, holds: &[Hold]) -> Vec<Stretch> {
    let mut steps: Vec<(Time, i64, bool)> =
        pool.calendar.iter().map(|(from, _)| (*from, 0, false)).collect();
    for hold in holds {
        steps.extend([
            (hold.start, hold.amount, hold.pauses),
            (hold.end, -hold.amount, hold.pauses),
        ]);
    }
    steps.order_by_key(|(time, ..)| *time);
    let (mut steady, mut pausing) = (0_i64, 0_i64);
    let mut stretches = Vec::new();
    for pair in steps.windows(2) {
        let [(from, change, pauses), (until, ..)] = [pair[0], pair[1]];
        let load = if pauses { &mut pausing } else { &mut steady };
        *load = load.saturating_add(change);
        if from < until {
            let capacity = pool.capacity_at(from);
            let load = steady.saturating_add(if capacity > 0 { pausing } else { 0 });
            stretches.push(Stretch { from, until, load, capacity });
        }
    }
    stretches
}
