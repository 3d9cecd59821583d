//! What can be worked out about a problem before any search. Everything here is proved, not guessed.

mod bounds;
mod plan_tree;
mod presence;
mod windows;

pub use plan_tree::PlanTree;
pub use presence::{Condition, Presence};
pub use windows::{NEVER, Windows};

use crate::model::{ActivityId, LocationId, Problem, Way};
use crate::solve::stop::StopRule;

/// Ways past this many for one activity are left out, so that memory follows the size of the input.
const MOST_WAYS: usize = 128;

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
        let mut has_all_ways = true;
        let ways = (problem.activities())
            .map(|activity| {
                let modes = &problem.tasks[activity].modes;
                let is_pressed = modes.iter().any(|mode| mode.located) && stop.is_pressed();
                let most = if is_pressed { modes.len() } else { MOST_WAYS };
                let usable = problem.ways(activity).filter(|way| problem.fits(activity, way));
                let mut ways: Vec<Way> = usable.take(most + 1).collect();
                if ways.len() > most {
                    has_all_ways = false;
                    ways = sample_of_ways(problem, activity, most);
                }
                ways
            })
            .collect::<Vec<_>>();
        let presence = Presence::new(problem);
        let durations = (problem.tasks.iter().zip(&ways))
            .map(|(task, ways)| match has_all_ways {
                true => ways
                    .iter()
                    .map(|way| way.duration)
                    .min()
                    .zip(ways.iter().map(|way| way.duration).max()),
                false => Some((task.shortest_duration(), task.longest_duration())),
            })
            .collect();
        let earliest = Windows::earliest(problem, &presence, durations);
        let latest = earliest.latest(problem, NEVER / 2);
        Self { ways, has_all_ways, presence, earliest, latest }
    }
}

/// Every mode, each at a few locations, which differ from one activity and mode to the next.
fn sample_of_ways(problem: &Problem, activity: ActivityId, most: usize) -> Vec<Way> {
    let (modes, places) = (problem.tasks[activity].modes.len(), problem.instance.locations.len());
    let ways_in = |mode: usize| {
        let rotated =
            (0..places).map(move |step| LocationId::new((activity.index() + mode + step) % places));
        let ways = rotated
            .map(Some)
            .chain([None])
            .filter_map(move |place| problem.way(activity, mode, place));
        ways.filter(|way| problem.fits(activity, way)).take(most / modes)
    };
    (0..modes).flat_map(ways_in).collect()
}
