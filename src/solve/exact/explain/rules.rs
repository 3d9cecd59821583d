//! The constraints that a user has stated, each of which can be switched off.
//!
//! Switching one off must lose no schedule, or what is left could be impossible for a reason of our own making.

use crate::model::{ActivityId, Edge, PoolId, Problem, ResourceId, Subject, TaskMode, Time};

/// So negative that a link with this lag binds nothing.
const NO_LAG: Time = -(1 << 40);
const NO_LIMIT: i64 = 1 << 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    /// A pool's capacity or a budget; without it, its setups and changes do not bind either.
    Capacity(PoolId),
    Setups(PoolId),
    Calendar(PoolId),
    /// That the pool's setups hold other resources.
    Crew(PoolId),
    JobOrder(PoolId),
    /// A position in the problem's `same_mode`.
    SharedMode(usize),
    Deadline(ActivityId),
    Demand(ActivityId, ResourceId),
    /// The demand of an activity that may shorten the setup between two others by coming between them.
    /// Without it the activity is free to do so or to stay away, so no other rule may name the activity.
    Bridge(ActivityId, ResourceId),
    Spending(ActivityId, PoolId),
    /// Of an arc or a lag.
    MaximumLag(Subject),
    MinimumLag(Subject),
    Release(ActivityId),
    /// The activity runs in one of its modes. Without it, it has the best of each: the least time, demands and spending.
    Modes(ActivityId),
}

pub fn link(problem: &Problem, subject: Subject) -> &Edge {
    match subject {
        Subject::Lag(index) => &problem.lags[index],
        Subject::Arc(index) => &problem.arcs[index],
        _ => unreachable!("rules name only arcs and lags as links"),
    }
}

fn link_mut(problem: &mut Problem, subject: Subject) -> &mut Edge {
    match subject {
        Subject::Lag(index) => &mut problem.lags[index],
        Subject::Arc(index) => &mut problem.arcs[index],
        _ => unreachable!("rules name only arcs and lags as links"),
    }
}

impl Rule {
    pub fn activities(self, problem: &Problem) -> Vec<ActivityId> {
        match self {
            Self::Deadline(activity)
            | Self::Release(activity)
            | Self::Modes(activity)
            | Self::Demand(activity, _)
            | Self::Bridge(activity, _)
            | Self::Spending(activity, _) => vec![activity],
            Self::MaximumLag(subject) | Self::MinimumLag(subject) => {
                vec![link(problem, subject).from, link(problem, subject).to]
            }
            Self::SharedMode(list) => problem.same_mode[list].clone(),
            _ => Vec::new(),
        }
    }

    pub fn pool(self) -> Option<PoolId> {
        match self {
            Self::Capacity(pool)
            | Self::Setups(pool)
            | Self::Calendar(pool)
            | Self::Crew(pool)
            | Self::JobOrder(pool) => Some(pool),
            _ => None,
        }
    }

    /// The activity that it may keep from ending early, and for which a short mode can thus be worse than a long one.
    pub fn delayed_end(self, problem: &Problem) -> Option<ActivityId> {
        match self {
            Self::MinimumLag(subject) => link(problem, subject).end_held_by_lag(),
            Self::MaximumLag(subject) => link(problem, subject).end_held_by_max_lag(),
            _ => None,
        }
    }

    pub fn switch_off(self, problem: &mut Problem) {
        match self {
            Self::Capacity(pool) => {
                let pool = &mut problem.pools[pool];
                (pool.capacity, pool.calendar, pool.setups) = (NO_LIMIT, vec![(0, NO_LIMIT)], None);
            }
            Self::Setups(pool) => problem.pools[pool].setups = None,
            Self::Calendar(pool) => {
                problem.pools[pool].calendar = vec![(0, problem.pools[pool].capacity)]
            }
            Self::Crew(pool) => {
                problem.pools[pool].setups.iter_mut().for_each(|table| table.crew.clear())
            }
            Self::JobOrder(pool) => problem.pools[pool].keeps_order = false,
            Self::SharedMode(list) => problem.same_mode[list].clear(),
            Self::Deadline(activity) => problem.tasks[activity].deadline = None,
            Self::Demand(activity, resource) => {
                for mode in &mut problem.tasks[activity].modes {
                    mode.holds.retain(|(held, _)| *held != resource);
                    mode.work.take_if(|effort| effort.resource == resource);
                }
            }
            Self::Bridge(activity, _) => {
                let modes = &mut problem.tasks[activity].modes;
                modes
                    .iter_mut()
                    .for_each(|mode| (mode.duration, mode.work) = (mode.duration.min(1), None));
                modes.push(TaskMode::default());
            }
            Self::Spending(activity, pool) => {
                for mode in &mut problem.tasks[activity].modes {
                    mode.spends.retain(|(spent, _)| *spent != pool);
                }
            }
            Self::MaximumLag(subject) => link_mut(problem, subject).max_lag = None,
            Self::MinimumLag(subject) => link_mut(problem, subject).lag = NO_LAG,
            Self::Release(activity) => problem.tasks[activity].release = 0,
            Self::Modes(activity) => {
                let modes = &mut problem.tasks[activity].modes;
                *modes = modes.drain(..).reduce(best_of_both).into_iter().collect();
            }
        }
    }
}

fn best_of_both(one: TaskMode, other: TaskMode) -> TaskMode {
    TaskMode {
        duration: one.duration.min(other.duration),
        work: None,
        cost: one.cost.min(other.cost),
        holds: common_amounts(&one.holds, &other.holds),
        spends: common_amounts(&one.spends, &other.spends),
        located: one.located && other.located,
    }
}

fn common_amounts<Id: Copy + PartialEq>(one: &[(Id, i64)], other: &[(Id, i64)]) -> Vec<(Id, i64)> {
    let common = |&(id, amount): &(Id, i64)| {
        other.iter().find(|(same, _)| *same == id).map(|(_, rival)| (id, amount.min(*rival)))
    };
    one.iter().filter_map(common).collect()
}
