//! Burgess and Killebrew, *Variation in activity level on a cyclical arrow diagram*: levels the loads
//! by the sum of their squares. One iteration is one pass over all activities.

mod leveller;
mod loads;
#[cfg(test)]
mod tests;

use super::schemes::quick_schedule;
use super::trace::{MOST_ROWS, Trace, name, score};
use crate::model::{Feature, Objective};
use crate::solve::survey::Survey;
use crate::solve::{Method, Run, Search, Step, Table};
use leveller::{Leveller, Shift};

pub const METHOD: Method = Method {
    name: "burgess",
    title: "Burgess levelling",
    summary: "Starts everything early, then moves one activity at a time within its float, to where the sum of the squared loads is least.",
    takes: {
        use {Feature::*, Objective::*};
        &[
            &[Calendars, Minimising(Levelling), Minimising(Peak), Minimising(Makespan)],
            Feature::TIMING,
        ]
    },
    limit: |problem| {
        (!problem.minimises_loads())
            .then(|| "objectives that include neither levelling nor peak".into())
    },
    parameters: &[],
    uses_lanes: false,
};

const NO_START: &str =
    "The serial scheme found no first schedule to level. Another method may succeed.";

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    solve
}

fn solve(run: &mut Run<'_>) {
    let (problem, mut trace) = (run.problem, Trace::new(run));
    let first = quick_schedule(problem, &Survey::within(problem, &run.stop), &run.stop);
    let Some(first) = first.and_then(|schedule| run.offer_and_keep(schedule)) else {
        run.give_up(NO_START.into());
        return trace.finish(run);
    };
    let mut leveller = Leveller::new(problem, (*first.schedule).clone());
    trace.milestone(run, || {
        let text = format!(
            "Everything starts as early as links and capacities allow, which gives {}. Nothing may end after {}.",
            score(problem, first.score),
            problem.scale().show(leveller.end)
        );
        Step { schedule: Some(leveller.schedule.clone()), ..Step::new("Start", text) }
    });
    let mut has_gained = true;
    while std::mem::take(&mut has_gained) && run.next_iteration() {
        for (count, activity) in leveller.turns().into_iter().enumerate() {
            if run.stop.is_overdue_at(count) {
                break;
            }
            let shift = leveller.shift(activity);
            let (start, change) = shift.trials[shift.chosen];
            has_gained |= change < 0;
            if start != shift.old_start {
                trace.tell(run, || describe(&leveller, &shift));
            }
        }
        let Some(found) = run.offer(leveller.schedule.clone()) else { break };
        trace.milestone(run, || {
            let verdict = match has_gained {
                true => "The sum of squares fell, so another pass follows.",
                false => "The sum of squares stayed as it was, so the passes end.",
            };
            let text = format!(
                "Each activity has had its turn, which gives {}. {verdict}",
                score(problem, found)
            );
            Step { schedule: Some(leveller.schedule.clone()), ..Step::new("End of a pass", text) }
        });
    }
    trace.finish(run);
}

fn describe(leveller: &Leveller<'_>, shift: &Shift) -> Step {
    let (problem, scale) = (leveller.problem, leveller.problem.scale());
    let ((start, change), [first, last]) = (shift.trials[shift.chosen], shift.float);
    let effect = match change {
        0 => "That changes no sum of squares, but leaves more room for those before it".into(),
        _ => format!("That lowers the sum of squares by {}", scale.show(-change as i64)),
    };
    let text = format!(
        "{} can start from {} to {}, and moves from {} to {}. {effect}.",
        name(problem, shift.activity),
        scale.show(first),
        scale.show(last),
        scale.show(shift.old_start),
        scale.show(start)
    );
    let skipped = shift.chosen.saturating_sub(MOST_ROWS - 1);
    let rows = (shift.trials.iter().skip(skipped).take(MOST_ROWS))
        .map(|(start, change)| [scale.show(*start), scale.show(*change as i64)]);
    let table = Table::new("Starts worth trying", ["Start", "Change in the sum of squares"], rows);
    Step {
        schedule: Some(leveller.schedule.clone()),
        focus: vec![shift.activity],
        window: Some([first, last + problem.tasks[shift.activity].shortest_duration()]),
        tables: vec![table.choosing(shift.chosen - skipped)],
        ..Step::new("Levelling", text)
    }
}
