//! Lists of all activities that agree with the arcs.

use crate::model::{ActivityId, Problem};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// All activities, each after its predecessors, and otherwise by rising key and then as listed.
pub fn order_by(problem: &Problem, key: &dyn Fn(ActivityId) -> i64) -> Vec<ActivityId> {
    let mut waiting: Vec<usize> = problem.tasks.iter().map(|task| task.entering.len()).collect();
    let entry = |activity| Reverse((key(activity), activity));
    let mut ready: BinaryHeap<_> =
        problem.activities().filter(|activity| waiting[*activity] == 0).map(entry).collect();
    let mut order = Vec::with_capacity(waiting.len());
    while let Some(Reverse((_, activity))) = ready.pop() {
        order.push(activity);
        for next in problem.successors(activity) {
            waiting[next] -= 1;
            if waiting[next] == 0 {
                ready.push(entry(next));
            }
        }
    }
    order
}
