//! A problem packed for speed. Each rule is listed with the activities that it concerns, and costs the others nothing.

use super::Moment;
use super::banks::Banks;
use super::links::Links;
use super::ways::Ways;
use crate::model::{Objective, Problem, Task, Time};
use crate::solve::survey::Survey;

/// Leaves room to add a lag and a duration to any time.
const LONGEST: Time = 1_500_000_000;
/// Up to these, for each activity, a profile with a word for each moment is the faster.
const SHORT_DURATION: Time = 24;
const SHORT_LENGTH: Time = 150;

pub struct Network<'a> {
    pub problem: &'a Problem,
    pub count: usize,
    /// No pass places anything from this time on.
    pub length: Moment,
    pub has_short_times: bool,
    pub banks: Banks,
    pub ways: Ways,
    pub links: Links,
    /// By activity: whether it has plain ways, no tie, and runs in one piece.
    pub is_plain: Vec<bool>,
    pub releases: Vec<(usize, Moment)>,
    pub deadlines: Vec<(usize, Moment)>,
    /// Only those that an objective looks at.
    pub dues: Vec<(usize, Moment)>,
    /// Those that add to an objective other than through the makespan or setups.
    pub scored: Vec<usize>,
    pub with_ways: Vec<usize>,
    /// Those with units to choose, or that may be split.
    pub with_policies: Vec<usize>,
    pub splits: Vec<usize>,
    /// Whether a pass over the list that a schedule gave can make a worse one, with the same ways.
    pub justifying_can_harm: bool,
    /// About how many plain placements take as long as one pass.
    pub effort: u64,
}

impl<'a> Network<'a> {
    /// `makespan` is that of a known schedule.
    pub fn new(problem: &'a Problem, survey: &Survey, makespan: Option<Time>) -> Self {
        let (tasks, count) = (&problem.tasks, problem.tasks.len());
        let serial: Time = tasks.iter().map(|task| task.longest_duration()).sum();
        let likely = makespan.map_or(LONGEST, |makespan| 3 * makespan + serial);
        let length = 2 + likely.min(2 * problem.horizon).min(LONGEST);
        let banks = Banks::new(problem, length as Moment);
        let links = Links::new(problem, survey);
        let ways = Ways::new(problem, survey, &banks, |activity| !links.is_tied(activity));
        let those = |test: &dyn Fn(usize) -> bool| {
            (0..count).filter(|index| test(*index)).collect::<Vec<_>>()
        };
        let timed = |time: &dyn Fn(usize) -> Option<Time>| {
            (0..count).filter_map(|index| Some((index, time(index)? as Moment))).collect()
        };
        let most_units = |index: usize| {
            ways.of[index].iter().map(|way| ways.details_of(way).units.len()).max().unwrap_or(0)
        };
        let is_plain: Vec<bool> = (0..count)
            .map(|index| {
                ways.are_plain(index) && !links.is_tied(index) && !tasks[index].can_split()
            })
            .collect();
        let effort =
            (0..count).map(|index| if is_plain[index] { 1 } else { 2 + 4 * most_units(index) });
        let mut minimised = Objective::ALL.to_vec();
        minimised.retain(|objective| problem.minimises(*objective));
        // When an activity's ending later begins to cost.
        let due = |task: &Task| {
            let counted = minimised.iter().filter(|objective| task.adds_to(**objective));
            let from = counted.filter_map(|objective| match objective {
                Objective::Tardiness | Objective::MaxTardiness | Objective::Late => task.due,
                Objective::Completion => Some(0),
                _ => None,
            });
            from.min()
        };
        Self {
            problem,
            count,
            length: length as Moment,
            has_short_times: serial <= SHORT_DURATION * count as Time
                && length <= SHORT_LENGTH * count as Time,
            releases: timed(&|index| Some(tasks[index].release).filter(|release| *release > 0)),
            deadlines: timed(&|index| tasks[index].deadline.filter(|deadline| *deadline < length)),
            dues: timed(&|index| due(&tasks[index])),
            scored: those(&|index| {
                minimised.iter().any(|objective| tasks[index].adds_to(*objective))
            }),
            with_ways: those(&|index| ways.of[index].len() > 1),
            with_policies: those(&|index| most_units(index) > 0 || tasks[index].can_split()),
            splits: those(&|index| tasks[index].chooses && tasks[index].leaving.len() > 1),
            justifying_can_harm: is_plain.contains(&false),
            effort: effort.sum::<usize>() as u64,
            is_plain,
            banks,
            ways,
            links,
        }
    }

    pub fn has_choices(&self) -> bool {
        !(self.with_ways.is_empty() && self.splits.is_empty() && self.with_policies.is_empty())
    }

    /// Where a backward pass should begin. Time up to the last deadline is free to use if it can buy a lower cost.
    pub fn anchor_for(&self, makespan: Moment) -> Moment {
        match self.problem.objective[0].single() {
            Some(Objective::Cost) => {
                self.deadlines.iter().map(|(_, deadline)| *deadline).fold(makespan, Moment::max)
            }
            _ => makespan,
        }
    }

    pub fn minimises(&self, objective: Objective) -> bool {
        self.problem.minimises(objective)
    }
}
