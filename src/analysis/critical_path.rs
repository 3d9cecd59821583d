//! The critical path method: how early and how late each activity could run if resources were ample.

use crate::model::{ActivityId, Problem, Schedule, Time};

/// Links that contradict each other never settle, so the work is limited.
const MOST_RELAXATIONS: usize = 20_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CriticalPath {
    /// By activity; none for a rejected one.
    pub times: Vec<Option<Times>>,
    /// The makespan without resources.
    pub length: Time,
    /// False if the links contradict each other. The times are then only a rough guide.
    pub is_settled: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Times {
    pub earliest_start: Time,
    pub earliest_end: Time,
    /// Any later start delays the project or misses a deadline.
    pub latest_start: Time,
    pub latest_end: Time,
}

impl Times {
    pub fn slack(&self) -> Time {
        self.latest_start - self.earliest_start
    }

    pub fn is_critical(&self) -> bool {
        self.slack() <= 0
    }
}

/// The second event comes at least this long after the first.
type Wait = (usize, usize, Time);

fn event(activity: ActivityId, finish: bool) -> usize {
    2 * activity.index() + usize::from(finish)
}

impl CriticalPath {
    /// For the branches, modes and locations that a schedule chooses. Its times play no part.
    pub fn new(problem: &Problem, choices: &Schedule) -> Self {
        Self::ending_by(problem, choices, 0)
    }

    /// Latest times count back from `end`, if that is after the critical path's own end.
    pub fn ending_by(problem: &Problem, choices: &Schedule, end: Time) -> Self {
        let waits = waits(problem, choices);
        let mut earliest: Vec<Time> =
            problem.tasks.iter().flat_map(|task| [task.release; 2]).collect();
        let forward = settle(&mut earliest, waits.iter().copied());
        let ends = choices.placed().map(|(activity, _)| earliest[event(activity, true)]);
        let length = ends.max().unwrap_or(0);
        let end = end.max(length);

        // Latest times are the earliest ones of the mirror image, negated.
        let limits = problem.tasks.iter().map(|task| task.deadline.unwrap_or(end).min(end));
        let mut mirrored: Vec<Time> = limits.flat_map(|limit| [-limit; 2]).collect();
        let backward =
            settle(&mut mirrored, waits.iter().rev().map(|&(from, to, wait)| (to, from, wait)));

        let times = |activity: ActivityId| {
            let (start, end) = (event(activity, false), event(activity, true));
            choices.get(activity).map(|_| Times {
                earliest_start: earliest[start],
                earliest_end: earliest[end],
                latest_start: -mirrored[start],
                latest_end: -mirrored[end],
            })
        };
        Self {
            times: problem.activities().map(times).collect(),
            length,
            is_settled: forward && backward,
        }
    }
}

/// In an order in which one pass settles a network without lags and maximum lags.
fn waits(problem: &Problem, choices: &Schedule) -> Vec<Wait> {
    let mut links_from = vec![Vec::new(); problem.tasks.len()];
    let arcs = problem.arcs.iter().filter(|arc| choices.follows(problem, arc));
    arcs.chain(&problem.lags).for_each(|link| links_from[link.from].push(link));

    let mut waits = Vec::new();
    for &activity in &problem.topological_order {
        let Some(tail) = choices.get(activity) else { continue };
        let task = &problem.tasks[activity];
        let duration = task.modes.get(tail.mode).map_or(0, |mode| mode.duration);
        let (start, end) = (event(activity, false), event(activity, true));
        if task.restart.is_none() || duration < 2 {
            waits.push((end, start, -duration));
        }
        waits.push((start, end, duration));
        for link in &links_from[activity] {
            let Some(head) = choices.get(link.to) else { continue };
            let from = event(activity, link.kind.leaves_finish());
            let to = event(link.to, link.kind.enters_finish());
            waits.push((from, to, link.lag + link.travel(tail.location, head.location)));
            waits.extend(link.max_lag.map(|most| (to, from, -most)));
        }
    }
    waits
}

/// Delays events until every wait is met, and returns whether that came to an end.
fn settle(times: &mut [Time], waits: impl ExactSizeIterator<Item = Wait> + Clone) -> bool {
    let passes = (times.len() + 1).min(MOST_RELAXATIONS / (waits.len() + 1));
    (0..passes).any(|_| {
        let mut is_settled = true;
        for (from, to, wait) in waits.clone() {
            if times[to] < times[from] + wait {
                times[to] = times[from] + wait;
                is_settled = false;
            }
        }
        is_settled
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Placement;
    use crate::testing::problem;
    use serde_json::{Value, json};

    fn all_selected(tree: Value) -> CriticalPath {
        let problem = problem(tree);
        let placements = vec![Some(Placement::default()); problem.tasks.len()];
        CriticalPath::new(&problem, &Schedule { placements })
    }

    #[test]
    fn the_shorter_of_two_paths_has_slack() {
        let path = all_selected(json!({
            "activities": [{"id": "a", "duration": 2}, {"id": "b", "duration": 5}, {"id": "c", "duration": 1}, {"id": "d", "duration": 3}],
            "arcs": [{"from": "a", "to": "b"}, {"from": "a", "to": "c", "lag": 1}, {"from": "b", "to": "d"}, {"from": "c", "to": "d"}]
        }));
        assert_eq!(path.length, 10);
        let slack: Vec<Time> = path.times.iter().flatten().map(Times::slack).collect();
        assert_eq!(slack, [0, 0, 3, 0]);
    }

    #[test]
    fn a_maximum_lag_pulls_its_tail_along_unless_it_contradicts() {
        let with_lag = |back: Time| {
            all_selected(json!({
                "activities": [{"id": "a", "duration": 2}, {"id": "b", "duration": 1, "release": 9}],
                "arcs": [{"from": "a", "to": "b"}],
                "lags": [{"from": "b", "to": "a", "type": "start-start", "lag": back}]
            }))
        };
        assert_eq!(with_lag(-3).times[0].unwrap().earliest_start, 6);
        assert!(with_lag(-2).is_settled && !with_lag(-1).is_settled);
    }
}
