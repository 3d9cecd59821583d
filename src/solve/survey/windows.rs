//! How early and how late each activity can run if it is selected, by the arcs and windows alone.

use super::Presence;
use crate::model::{ActivityId, ArcId, Problem, Time};

/// Later than any schedule ends, and safe to add to.
pub const NEVER: Time = 1 << 50;

/// One extreme, the earliest or the latest, of each activity's start and end.
#[derive(Clone, Debug)]
pub struct Windows {
    pub start: Vec<Time>,
    pub end: Vec<Time>,
    /// The least and the most time from start to end; none if the activity cannot run.
    spans: Vec<Option<(Time, Time)>>,
}

impl Windows {
    /// An activity that cannot be selected starts at [`NEVER`] or later.
    pub fn earliest(
        problem: &Problem,
        presence: &Presence,
        durations: Vec<Option<(Time, Time)>>,
    ) -> Self {
        let spans = (problem.activities().zip(durations))
            .map(|(activity, range)| {
                let has_gaps = problem.tasks[activity].can_split() || problem.can_pause(activity);
                range.map(|(least, most)| (least, if has_gaps { NEVER } else { most }))
            })
            .collect();
        let mut windows = Self {
            start: vec![NEVER; problem.tasks.len()],
            end: vec![NEVER; problem.tasks.len()],
            spans,
        };
        for &activity in &problem.topological_order {
            let (task, Some((least, most))) = (&problem.tasks[activity], windows.spans[activity])
            else {
                continue;
            };
            let through = |arc: &ArcId| {
                let arc = &problem.arcs[*arc];
                let time = windows.event(arc.from, arc.kind.leaves_finish());
                match (time >= NEVER, arc.kind.enters_finish()) {
                    (true, _) => [NEVER; 2],
                    (false, true) => [time + arc.lag - most, time + arc.lag],
                    (false, false) => [time + arc.lag, time + arc.lag + least],
                }
            };
            let some_arc =
                task.entering.iter().map(through).reduce(|one, other| each(Time::min, one, other));
            let is_sure = |arc: &&ArcId| {
                presence.implies(presence.of_activity[activity], presence.of_arc[**arc])
            };
            let limits = task.entering.iter().filter(is_sure).map(through).chain(some_arc);
            let [start, end] =
                limits.fold([task.release, 0], |one, other| each(Time::max, one, other));
            let end = end.max(start + least);
            if end <= task.deadline.unwrap_or(NEVER - 1) {
                (windows.start[activity], windows.end[activity]) = (start, end);
            }
        }
        windows
    }

    /// The latest times in a schedule that ends by `horizon`. Negative where there are none.
    pub fn latest(&self, problem: &Problem, horizon: Time) -> Self {
        let count = problem.tasks.len();
        let mut windows = Self {
            start: vec![-NEVER; count],
            end: vec![-NEVER; count],
            spans: self.spans.clone(),
        };
        for &activity in problem.topological_order.iter().rev() {
            let (task, Some((least, most))) = (&problem.tasks[activity], self.spans[activity])
            else {
                continue;
            };
            let through = task.leaving.iter().map(|arc| {
                let arc = &problem.arcs[*arc];
                let time = windows.event(arc.to, arc.kind.enters_finish());
                match (time < 0, arc.kind.leaves_finish()) {
                    (true, _) => [-NEVER; 2],
                    (false, true) => [time - arc.lag - least, time - arc.lag],
                    (false, false) => [time - arc.lag, time - arc.lag + most],
                }
            });
            let limit = through.reduce(|one, other| {
                each(if task.chooses { Time::max } else { Time::min }, one, other)
            });
            let [start, end] = limit.unwrap_or([NEVER; 2]);
            let end = end.min(horizon).min(task.deadline.unwrap_or(NEVER));
            let start = start.min(end - least);
            if start >= self.start[activity] && end >= self.end[activity] {
                (windows.start[activity], windows.end[activity]) = (start, end);
            }
        }
        windows
    }

    pub fn event(&self, activity: ActivityId, finish: bool) -> Time {
        if finish { self.end[activity] } else { self.start[activity] }
    }
}

fn each(pick: fn(Time, Time) -> Time, one: [Time; 2], other: [Time; 2]) -> [Time; 2] {
    [pick(one[0], other[0]), pick(one[1], other[1])]
}
