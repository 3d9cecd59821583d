//! Lays an activity's work out from its start, pausing where it may and must.

use crate::model::{ActivityId, Placement, Problem, Schedule, Time, Way, limits};
use crate::order::Order;

/// Sets the end and the pieces. It pauses for closed resources, and for the work of `others` if given.
pub fn laid(
    problem: &Problem,
    others: Option<&Schedule>,
    activity: ActivityId,
    placement: Placement,
) -> Placement {
    let Some(way) = problem.way(activity, placement.mode, placement.location) else {
        return placement;
    };
    let whole = Placement { end: placement.start + way.duration, pieces: Vec::new(), ..placement };
    let Some(restart) = problem.tasks[activity].restart else { return whole };
    let (mut pieces, mut left, mut now) = (Vec::new(), way.duration, whole.start);
    for [from, until] in
        shortages(problem, others, activity, &way).into_iter().chain([[Time::MAX; 2]])
    {
        if until <= now {
            continue;
        }
        let setup = if pieces.is_empty() { 0 } else { restart };
        let work = (from - now - setup).min(left);
        if work > 0 {
            pieces.push([now, now + setup + work]);
            left -= work;
        } else if pieces.is_empty() {
            // Its start is the student's choice, also a wrong one.
            return whole;
        }
        now = until;
        if left == 0 {
            break;
        }
    }
    match pieces.as_slice() {
        [_, .., [_, end]] if left == 0 => Placement { end: *end, pieces, ..whole },
        _ => whole,
    }
}

/// Whether a placement's spans run from its start to its end and do the work of its mode.
pub fn add_up(problem: &Problem, activity: ActivityId, placement: &Placement) -> bool {
    let (task, spans) = (&problem.tasks[activity], placement.spans());
    let restarts = spans.clone().count() as Time - 1;
    let work =
        spans.clone().try_fold(-restarts * task.restart.unwrap_or(0), |work, [start, end]| {
            work.checked_add(end.checked_sub(start)?)
        });
    let times = spans.flatten();
    (restarts == 0 || task.restart.is_some())
        && work == Some(task.modes[placement.mode].duration)
        && times.clone().is_sorted()
        && [times.clone().next(), times.last()] == [Some(placement.start), Some(placement.end)]
        && placement.end <= 2 * limits::HORIZON
}

/// The stretches in which some pool has too little left for this way, in order of their starts.
fn shortages(
    problem: &Problem,
    others: Option<&Schedule>,
    activity: ActivityId,
    way: &Way,
) -> Vec<[Time; 2]> {
    let users = others.map(|schedule| (schedule, schedule.users(problem)));
    let mut found = Vec::new();
    for &(pool, amount) in &way.holds {
        let supply = &problem.pools[pool];
        let mut changes: Vec<(Time, i64)> =
            supply.calendar.iter().map(|(from, _)| (*from, 0)).chain([(Time::MAX, 0)]).collect();
        if let Some((schedule, users)) = &users {
            for &(other, taken) in users[pool].iter().filter(|(other, _)| *other != activity) {
                let spans = schedule.get(other).into_iter().flat_map(Placement::spans);
                changes.extend(spans.flat_map(|[start, end]| [(start, taken), (end, -taken)]));
            }
        }
        changes.order();
        let mut load = amount;
        for pair in changes.windows(2) {
            let [(from, change), (until, _)] = [pair[0], pair[1]];
            load += change;
            found
                .extend((from < until && load > supply.capacity_at(from)).then_some([from, until]));
        }
    }
    found.order();
    found
}
