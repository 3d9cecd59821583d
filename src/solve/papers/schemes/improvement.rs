//! Forward-backward improvement: pack everything against the end, then against the start again.
//!
//! The backward pass is the serial scheme on the problem's mirror image. It only yields the order
//! for the forward pass, so it may leave out what does not mirror, such as first setups.

use super::generation::{Generation, Scheme};
use super::rules::Priorities;
use crate::model::{
    Branching, Instance, Link, LinkKind, Matrix, Pool, Problem, Schedule, Time, Way,
};
use crate::solve::papers::trace::{Trace, score};
use crate::solve::{Run, Step};

/// Repeats on the best schedule while that gains.
pub fn forward_backward(run: &mut Run<'_>, trace: &mut Trace) -> Option<()> {
    let problem = run.problem;
    let plan = run.best()?.schedule.clone();
    let way_of = |activity| {
        plan.get(activity).and_then(|chosen| problem.way(activity, chosen.mode, chosen.location))
    };
    let ways: Vec<Vec<Way>> =
        problem.activities().map(|activity| way_of(activity).into_iter().collect()).collect();
    let mut mirror =
        Problem::new(reversed(problem, &plan)).ok()?.with_objective(&problem.objective);
    while run.next_iteration() {
        let best = run.best()?.clone();
        let end = best.values.makespan;
        reflect_times(&mut mirror, problem, end);
        let pass = |problem, previous: &Schedule, run: &Run<'_>| {
            let ends = previous.placements.iter().map(|one| one.as_ref().map_or(0, |one| -one.end));
            Generation::new(
                problem,
                &plan,
                &ways,
                Scheme::Serial,
                Priorities::Fixed(ends.collect()),
                &run.stop,
            )
            .complete()
        };
        let backward = pass(&mirror, &best.schedule, run)?;
        trace.milestone(run, || Step {
            schedule: Some(reflected(backward.clone(), end)),
            ..Step::new("Backward pass", "Each activity, the last to end first, moves as late as it can. Gaps gather at the front.")
        });
        let forward = pass(problem, &backward, run)?;
        let shown = run.settings.steps.then(|| forward.clone());
        let found = run.offer(forward)?;
        trace.milestone(run, || {
            let verdict = if found < best.score { "That is better, so another round follows." } else { "That is no better, so the rounds end." };
            let text = format!("Each activity, the first to start first, moves as early as it can, which gives {}. {verdict}", score(problem, found));
            Step { schedule: shown, ..Step::new("Forward pass", text) }
        });
        if found >= best.score {
            break;
        }
    }
    Some(())
}

/// The plan's arcs, setups and travel, all turned round.
fn reversed(problem: &Problem, plan: &Schedule) -> Instance {
    let mut instance = (*problem.instance).clone();
    let arcs =
        instance.arcs.iter().zip(&problem.arcs).filter(|(_, arc)| plan.follows(problem, arc));
    let reverse = |arc: &Link| Link {
        kind: match arc.kind {
            LinkKind::StartStart => LinkKind::FinishFinish,
            LinkKind::FinishFinish => LinkKind::StartStart,
            kind => kind,
        },
        lag: arc.lag,
        travel: arc.travel.as_ref().map(transposed),
        ..Link::new(&arc.to, &arc.from)
    };
    instance.arcs = arcs.map(|(arc, _)| reverse(arc)).collect();
    instance.lags.clear();
    (instance.deadline, instance.discount) = (None, None);
    instance.travel = instance.travel.as_ref().map(transposed);
    for activity in &mut instance.activities {
        (activity.out, activity.deadline) = (Branching::Parallel, None);
    }
    for setups in instance.resources.iter_mut().filter_map(|resource| resource.setups.as_mut()) {
        setups.times = transposed(&setups.times);
        setups.initial.clear();
    }
    instance
}

fn transposed(matrix: &Matrix) -> Matrix {
    (0..matrix.len()).map(|column| matrix.iter().map(|row| row[column]).collect()).collect()
}

/// Makes the mirror's time run backwards from `end`.
fn reflect_times(mirror: &mut Problem, problem: &Problem, end: Time) {
    for (image, task) in mirror.tasks.iter_mut().zip(&problem.tasks) {
        image.release = task.deadline.map_or(0, |deadline| (end - deadline).max(0));
    }
    for (image, pool) in mirror.pools.iter_mut().zip(&problem.pools) {
        image.calendar = reflected_calendar(pool, end);
    }
}

fn reflected_calendar(pool: &Pool, end: Time) -> Vec<(Time, i64)> {
    let (mut calendar, mut until) = (Vec::new(), end);
    for &(from, capacity) in pool.calendar.iter().rev().filter(|(from, _)| *from < end) {
        calendar.push((end - until, capacity));
        until = from;
    }
    calendar.push((end, pool.capacity));
    calendar.dedup_by_key(|(_, capacity)| *capacity);
    calendar
}

fn reflected(mut schedule: Schedule, end: Time) -> Schedule {
    let end = schedule.placed().map(|(_, placement)| placement.end).fold(end, Time::max);
    for placement in schedule.placements.iter_mut().flatten() {
        (placement.start, placement.end) = (end - placement.end, end - placement.start);
        placement.pieces =
            placement.pieces.iter().rev().map(|[from, until]| [end - until, end - from]).collect();
    }
    schedule
}
