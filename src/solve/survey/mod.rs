//! What can be worked out about a problem before any search. Everything here is proved, not guessed.

mod bounds;
mod places;
mod plan_tree;
mod presence;
#[cfg(test)]
mod tests;
mod ways;
mod windows;

pub use places::Places;
pub use plan_tree::PlanTree;
pub use presence::{Condition, Presence};
pub use windows::{NEVER, Windows};

use crate::model::{Problem, Way};
use crate::solve::stop::StopRule;

#[derive(Clone, Debug)]
pub struct Survey {
    /// By activity, the ways that the capacities allow.
    pub ways: Vec<Vec<Way>>,
    /// False if some were left out for being too many; nothing may then be proved from `ways`.
    pub has_all_ways: bool,
    pub presence: Presence,
    pub earliest: Windows,
    /// Under no limit on the makespan, so that only deadlines give these times a meaning of their own.
    pub latest: Windows,
}

impl Survey {
    pub fn new(problem: &Problem) -> Self {
        Self::within(problem, &StopRule::never())
    }

    /// Once time runs short, each further activity gets only one location for each mode.
    pub fn within(problem: &Problem, stop: &StopRule) -> Self {
        let (ways, has_all_ways) = ways::usable(problem, stop);
        let presence = Presence::new(problem);
        let durations = (problem.tasks.iter().zip(&ways))
            .map(|(task, ways)| match has_all_ways {
                true => ways
                    .iter()
                    .map(|way| way.duration)
                    .min()
                    .zip(ways.iter().map(Way::longest).max()),
                false => Some((task.shortest_duration(), task.longest_duration())),
            })
            .collect();
        let earliest = Windows::earliest(problem, &presence, durations);
        let latest = earliest.latest(problem, NEVER / 2);
        Self { ways, has_all_ways, presence, earliest, latest }
    }
}
