//! Removes non-executable modes, incapable locations and inefficient modes (section 3.3).

use crate::model::{Problem, TaskMode, Way};
use crate::order::Order;
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;

/// By activity, what is left, sorted by mode and then by location.
pub fn usable_ways(problem: &Problem, stop: &StopRule) -> Vec<Vec<Way>> {
    let mut all = Survey::within(problem, stop).ways;
    let mut has_held_end = vec![false; problem.tasks.len()];
    for link in problem.arcs.iter().chain(&problem.lags) {
        let held = link.end_held_by_lag().into_iter().chain(link.end_held_by_max_lag());
        held.for_each(|activity| has_held_end[activity] = true);
    }
    let mut has_setups = vec![false; problem.pools.len()];
    problem.pools.iter().for_each(|pool| has_setups[pool.resource] |= pool.setups.is_some());
    for ((ways, task), has_held_end) in all.iter_mut().zip(&problem.tasks).zip(has_held_end) {
        // Less is not always better. Where a link holds the end, a shorter mode has to start later,
        // and on a unit with setups an activity may shorten the change between its neighbours.
        let is_no_worse = |one: &TaskMode, other: &TaskMode| {
            let mut units = other.holds.iter().filter(|(resource, _)| has_setups[*resource]);
            takes_no_more(one, other)
                && (!has_held_end || one.duration == other.duration)
                && units.all(|held| one.holds.contains(held))
        };
        ways.order_by_key(|way| (way.mode, way.location));
        let modes = &task.modes;
        let is_inefficient: Vec<bool> = (0..modes.len())
            .map(|mode| {
                // Of two equal modes the first stays.
                (0..modes.len()).any(|other| {
                    is_no_worse(&modes[other], &modes[mode])
                        && (other < mode || !is_no_worse(&modes[mode], &modes[other]))
                })
            })
            .collect();
        ways.retain(|way| !is_inefficient[way.mode]);
    }
    all
}

fn takes_no_more(one: &TaskMode, other: &TaskMode) -> bool {
    one.duration <= other.duration
        && one.cost <= other.cost
        && asks_no_more(&one.holds, &other.holds)
        && asks_no_more(&one.spends, &other.spends)
}

fn asks_no_more<Id: PartialEq>(one: &[(Id, i64)], other: &[(Id, i64)]) -> bool {
    one.iter().all(|(id, amount)| other.iter().any(|(same, more)| same == id && more >= amount))
}
