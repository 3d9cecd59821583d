//! The constraints that a user has stated, each of which can be switched off.

use crate::model::{ActivityId, Edge, PoolId, Problem, ResourceId, Subject, Time};
use crate::order::Order;

/// So negative that a link with this lag binds nothing.
const NO_LAG: Time = -(1 << 40);
const NO_LIMIT: i64 = 1 << 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// A pool's capacity or a budget; without it, its setups and changes do not bind either.
    Capacity(PoolId),
    Setups(PoolId),
    Calendar(PoolId),
    Deadline(ActivityId),
    Demand(ActivityId, ResourceId),
    /// Of an arc or a lag.
    MaximumLag(Subject),
    MinimumLag(Subject),
    Release(ActivityId),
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
    /// Kind by kind, in the order in which to leave them out: a reason without resources is the easiest to follow.
    pub fn all(problem: &Problem) -> Vec<Self> {
        let links = || {
            (0..problem.arcs.len())
                .map(Subject::Arc)
                .chain((0..problem.lags.len()).map(Subject::Lag))
        };
        let demands = problem.activities().flat_map(|activity| {
            let mut held: Vec<_> = problem.tasks[activity]
                .modes
                .iter()
                .flat_map(|mode| &mode.holds)
                .map(|(resource, _)| *resource)
                .collect();
            held.order();
            held.dedup();
            held.into_iter().map(move |resource| Self::Demand(activity, resource))
        });
        let on_pools = [Self::Capacity, Self::Setups, Self::Calendar]
            .into_iter()
            .flat_map(|rule| problem.pool_ids().map(rule));
        on_pools
            .chain(problem.activities().map(Self::Deadline))
            .chain(demands)
            .chain(links().map(Self::MaximumLag))
            .chain(links().map(Self::MinimumLag))
            .chain(problem.activities().map(Self::Release))
            .collect()
    }

    pub fn still_binds(self, problem: &Problem) -> bool {
        match self {
            Self::Capacity(_) | Self::Demand(..) | Self::MinimumLag(_) => true,
            Self::Setups(pool) => problem.pools[pool].setups.is_some(),
            Self::Calendar(pool) => problem.pools[pool].varies(),
            Self::Deadline(activity) => problem.tasks[activity].deadline.is_some(),
            Self::MaximumLag(subject) => link(problem, subject).max_lag.is_some(),
            Self::Release(activity) => problem.tasks[activity].release > 0,
        }
    }

    /// Switches the rule off in `relaxed`, or on again as the original has it.
    pub fn set(self, relaxed: &mut Problem, original: &Problem, on: bool) {
        match self {
            Self::Capacity(pool) if on => relaxed.pools[pool] = original.pools[pool].clone(),
            Self::Capacity(pool) => {
                let pool = &mut relaxed.pools[pool];
                (pool.capacity, pool.calendar, pool.setups) = (NO_LIMIT, vec![(0, NO_LIMIT)], None);
            }
            Self::Setups(pool) => {
                relaxed.pools[pool].setups =
                    on.then(|| original.pools[pool].setups.clone()).flatten()
            }
            Self::Calendar(pool) if on => {
                relaxed.pools[pool].calendar.clone_from(&original.pools[pool].calendar)
            }
            Self::Calendar(pool) => {
                relaxed.pools[pool].calendar = vec![(0, original.pools[pool].capacity)]
            }
            Self::Deadline(activity) => {
                relaxed.tasks[activity].deadline = original.tasks[activity].deadline.filter(|_| on)
            }
            Self::Demand(activity, resource) => {
                for (mode, whole) in
                    relaxed.tasks[activity].modes.iter_mut().zip(&original.tasks[activity].modes)
                {
                    mode.holds.retain(|(held, _)| *held != resource);
                    mode.holds
                        .extend(whole.holds.iter().filter(|(held, _)| on && *held == resource));
                }
            }
            Self::MaximumLag(subject) => {
                link_mut(relaxed, subject).max_lag = link(original, subject).max_lag.filter(|_| on)
            }
            Self::MinimumLag(subject) => {
                link_mut(relaxed, subject).lag =
                    if on { link(original, subject).lag } else { NO_LAG }
            }
            Self::Release(activity) => {
                relaxed.tasks[activity].release =
                    if on { original.tasks[activity].release } else { 0 }
            }
        }
    }
}
