//! Random choices that come out the same on every platform.

use crate::model::{ActivityId, Problem};
use crate::random::Random;
use rand::RngExt;

/// An index below `count`, which is not 0.
#[inline]
pub fn below(random: &mut Random, count: usize) -> usize {
    random.random_range(0..count as u32) as usize
}

/// All activities, each after its predecessors, and otherwise at random.
pub fn random_list(problem: &Problem, random: &mut Random) -> Vec<ActivityId> {
    let mut unlisted: Vec<usize> = problem.tasks.iter().map(|task| task.entering.len()).collect();
    let mut eligible: Vec<ActivityId> =
        problem.activities().filter(|one| unlisted[*one] == 0).collect();
    let mut list = Vec::with_capacity(unlisted.len());
    while !eligible.is_empty() {
        let activity = eligible.swap_remove(below(random, eligible.len()));
        list.push(activity);
        for next in problem.successors(activity) {
            unlisted[next] -= 1;
            if unlisted[next] == 0 {
                eligible.push(next);
            }
        }
    }
    list
}
