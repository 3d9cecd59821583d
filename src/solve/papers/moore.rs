//! Moore, *An n job, one machine sequencing algorithm for minimizing the number of late jobs*, in Hodgson's form.

use super::trace::{MOST_ROWS, Trace, name, names};
use crate::model::{ActivityId, Feature, Objective, Placement, Problem, Schedule, Score, Time};
use crate::order::Order;
use crate::solve::machine::is_one_machine;
use crate::solve::{Method, Run, Search, Step, Table};
use std::collections::BinaryHeap;

pub const METHOD: Method = Method {
    name: "moore",
    title: "Moore and Hodgson",
    summary: "Takes the jobs of one machine by due date, and sets the longest aside whenever one would be late: that leaves the fewest late jobs.",
    takes: &[Feature::REGULAR_OBJECTIVES, Feature::LATER_REGULAR_OBJECTIVES],
    limit: |problem| {
        let has_dates = problem.tasks.iter().any(|task| task.due.is_some());
        (!has_dates || !is_one_machine(problem))
            .then(|| "anything but unlinked jobs with due dates on one machine".into())
    },
    parameters: &[],
    uses_lanes: false,
};

const WHY: &str = "No order has fewer late jobs. Each time, one more of the jobs so far had to be late, and giving up the longest leaves the most room for those to come.";

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    solve
}

fn solve(run: &mut Run<'_>) {
    let (problem, mut trace) = (run.problem, Trace::new(run));
    let length = |job: ActivityId| problem.tasks[job].shortest_duration();
    let due = |job: ActivityId| problem.tasks[job].due.unwrap_or(Time::MAX);
    let mut jobs: Vec<ActivityId> = problem.activities().collect();
    // A job of no length needs no machine, and is done at once.
    jobs.order_by_key(|job| (length(*job) > 0, due(*job)));
    let (mut longest, mut late, mut clock) = (BinaryHeap::new(), Vec::new(), 0);
    let mut is_late = vec![false; jobs.len()];
    let punctual = |jobs: &[ActivityId], is_late: &[bool]| -> Vec<ActivityId> {
        jobs.iter().copied().filter(|job| !is_late[*job]).collect()
    };
    for (place, &job) in jobs.iter().enumerate() {
        clock += length(job);
        longest.push((length(job), place));
        trace.tell(run, || appending(problem, &punctual(&jobs[..=place], &is_late), job, clock));
        if clock > due(job)
            && let Some((saved, dropped)) = longest.pop()
        {
            let dropped = jobs[dropped];
            (clock, is_late[dropped]) = (clock - saved, true);
            late.push(dropped);
            trace.tell(run, || {
                let text = format!(
                    "The longest job so far is {} ({}). It is set aside, and all others are on time again.",
                    name(problem, dropped),
                    problem.scale().show(saved)
                );
                shown(problem, &punctual(&jobs[..=place], &is_late), &[dropped], "Setting aside", text)
            });
        }
    }
    let order = [punctual(&jobs, &is_late), late.clone()].concat();
    run.stop.count(1);
    run.offer(in_order(problem, &order));
    if !late.is_empty() {
        let text = format!("What was set aside goes to the end: {}.", names(problem, &late));
        trace.milestone(run, || shown(problem, &order, &late, "Late jobs", text));
    }
    if problem.objective[0] == Objective::Late {
        let least = lightest(problem, late.len());
        run.prove_bound(problem.least_score(Score::default(), 0, least));
        let caveat = match run.best().is_some_and(|best| best.score.first() > least) {
            true => " But the rule ignores the weights, and other late jobs might weigh less.",
            false => "",
        };
        trace.milestone(run, || shown(problem, &order, &late, "Proof", format!("{WHY}{caveat}")));
    }
    trace.finish(run);
}

/// The least that so many late jobs can weigh.
fn lightest(problem: &Problem, count: usize) -> i64 {
    let dated =
        problem.tasks.iter().filter(|task| task.due.is_some() && task.longest_duration() > 0);
    let mut weights: Vec<i64> = dated.map(|task| task.weight).collect();
    weights.order();
    weights.iter().take(count).sum()
}

fn in_order(problem: &Problem, order: &[ActivityId]) -> Schedule {
    let (mut schedule, mut end) = (Schedule::empty(problem), 0);
    for &job in order {
        let start = end;
        end += problem.tasks[job].shortest_duration();
        schedule.placements[job] = Some(Placement { start, end, ..Placement::default() });
    }
    schedule
}

fn appending(problem: &Problem, order: &[ActivityId], job: ActivityId, end: Time) -> Step {
    let (who, scale) = (name(problem, job), problem.scale());
    let text = match problem.tasks[job].due {
        Some(due) => format!(
            "{who} is the next by due date ({}). It ends at {}, which is {}.",
            scale.show(due),
            scale.show(end),
            if end > due { "late" } else { "on time" }
        ),
        None => format!("{who} has no due date, and ends at {}.", scale.show(end)),
    };
    shown(problem, order, &[job], "By due date", text)
}

fn shown(
    problem: &Problem,
    order: &[ActivityId],
    focus: &[ActivityId],
    phase: &str,
    text: String,
) -> Step {
    let (schedule, scale) = (in_order(problem, order), problem.scale());
    let rows = order[order.len().saturating_sub(MOST_ROWS)..].iter().map(|job| {
        let task = &problem.tasks[*job];
        let times =
            [Some(task.shortest_duration()), schedule.get(*job).map(|own| own.end), task.due];
        let [length, end, due] =
            times.map(|time| time.map_or("none".into(), |time| scale.show(time)));
        [problem.name(*job).to_owned(), length, end, due]
    });
    let tables = vec![Table::new("The order so far", ["Job", "Duration", "End", "Due"], rows)];
    Step { schedule: Some(schedule), focus: focus.to_vec(), tables, ..Step::new(phase, text) }
}
