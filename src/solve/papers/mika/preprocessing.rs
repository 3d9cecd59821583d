//! Removes non-executable modes, incapable locations and inefficient modes (section 3.3).

use crate::model::{Problem, TaskMode, Way};
use crate::order::Order;
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;

/// By activity, what is left, sorted by mode and then by location.
pub fn usable_ways(problem: &Problem, stop: &StopRule) -> Vec<Vec<Way>> {
    let mut all = Survey::within(problem, stop).ways;
    for (ways, task) in all.iter_mut().zip(&problem.tasks) {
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

fn is_no_worse(one: &TaskMode, other: &TaskMode) -> bool {
    one.duration <= other.duration
        && one.cost <= other.cost
        && asks_no_more(&one.holds, &other.holds)
        && asks_no_more(&one.spends, &other.spends)
}

fn asks_no_more<Id: PartialEq>(one: &[(Id, i64)], other: &[(Id, i64)]) -> bool {
    one.iter().all(|(id, amount)| other.iter().any(|(same, more)| same == id && more >= amount))
}
