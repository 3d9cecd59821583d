//! From the values of the variables back to a schedule.

use super::frame::{Frame, Part};
use super::sum::Sum;
use crate::model::{ActivityId, Placement, Schedule, Time};

impl Frame<'_> {
    pub fn schedule(&self, values: &[i64]) -> Schedule {
        let placements = self.problem.activities().map(|activity| self.placement(activity, values));
        Schedule { placements: placements.collect() }
    }

    fn placement(&self, activity: ActivityId, values: &[i64]) -> Option<Placement> {
        let (task, part) = (&self.problem.tasks[activity], &self.parts[activity]);
        let holds = |binary: &Sum| binary.value(values) == 1;
        let (way, _) = part.ways.iter().find(|(_, chosen)| holds(chosen))?;
        let branch = task.leaving.iter().find(|arc| task.chooses && holds(&self.active[**arc]));
        let held: Vec<_> = part.units.iter().filter(|(.., binary)| holds(binary)).collect();
        let by_pool = held.chunk_by(|one, other| one.0 == other.0);
        Some(Placement {
            mode: way.mode,
            profile: Vec::new(),
            start: part.start.value(values),
            end: part.end.value(values),
            next: branch.map(|arc| self.problem.arcs[*arc].to),
            location: way.location,
            units: by_pool
                .map(|units| (units[0].0, units.iter().map(|(_, unit, _)| *unit).collect()))
                .collect(),
            pieces: pieces(part, task.restart.unwrap_or(0), values),
        })
    }
}

fn pieces(part: &Part, restart: Time, values: &[i64]) -> Vec<[Time; 2]> {
    let mut pieces: Vec<[Time; 2]> = Vec::new();
    for &(time, _) in part.slices.iter().filter(|(_, binary)| binary.value(values) == 1) {
        match pieces.last_mut() {
            Some([_, end]) if *end + 1 == time => *end = time,
            Some(_) => pieces.push([time - 1 - restart, time]),
            None => pieces.push([time - 1, time]),
        }
    }
    if pieces.len() > 1 { pieces } else { Vec::new() }
}
