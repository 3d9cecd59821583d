//! Each activity does the work of its mode, in pieces and at a location that are allowed.

use super::work::work_by_piece;
use super::{Fault, Rule};
use crate::model::{ActivityId, Placement, Problem, Schedule, Time, quoted};

/// Far beyond any horizon, and small enough that sums of times cannot overflow.
const LARGEST_TIME: Time = 1 << 40;

/// What the other rules take for granted: indices that exist, and times that can be added up.
pub fn well_formed(problem: &Problem, schedule: &Schedule, faults: &mut Vec<Fault>) {
    if schedule.placements.len() != problem.tasks.len() {
        return faults.push(Fault::new(
            Rule::Form,
            [],
            "The schedule is for another instance.".into(),
        ));
    }
    for (activity, placement) in schedule.placed() {
        let times = [placement.start, placement.end].into_iter().chain(placement.spans().flatten());
        let times = times.chain(placement.profile.iter().flatten().copied());
        let words = if placement.mode >= problem.tasks[activity].modes.len() {
            format!("has no mode {} (modes count from 0)", placement.mode)
        } else if placement
            .location
            .is_some_and(|place| place.index() >= problem.instance.locations.len())
        {
            "runs at a location that does not exist".into()
        } else if let Some(time) =
            times.into_iter().find(|time| !(-LARGEST_TIME..=LARGEST_TIME).contains(time))
        {
            format!("has the time {}, which is out of range", problem.scale().show(time))
        } else {
            continue;
        };
        faults.push(Fault::new(
            Rule::Form,
            [activity],
            format!("{} {words}.", quoted(problem.name(activity))),
        ));
    }
}

pub fn check(problem: &Problem, schedule: &Schedule, faults: &mut Vec<Fault>) {
    for (activity, placement) in schedule.placed() {
        let broken = [
            super::work::check(problem, activity, placement),
            pieces(problem, activity, placement),
            location(problem, activity, placement),
        ];
        for (rule, words) in broken.into_iter().flatten() {
            faults.push(Fault::new(
                rule,
                [activity],
                format!("{} {words}.", quoted(problem.name(activity))),
            ));
        }
    }
}

fn pieces(
    problem: &Problem,
    activity: ActivityId,
    placement: &Placement,
) -> Option<(Rule, String)> {
    let pieces = &placement.pieces;
    let words = if [pieces.first()?[0], pieces.last()?[1]] != [placement.start, placement.end] {
        "has pieces that do not begin at its start and finish at its end"
    } else if pieces.len() == 1 {
        return None;
    } else if let Some(restart) = problem.tasks[activity].restart {
        if work_by_piece(placement, restart).any(|work| work < 1) {
            "has a piece that does no work"
        } else if pieces.windows(2).any(|pair| pair[0][1] >= pair[1][0]) {
            let tick = problem.scale().show(1);
            return Some((
                Rule::Interruption,
                format!("has pieces that are not at least {tick} apart"),
            ));
        } else {
            return None;
        }
    } else {
        "is split, but may not be interrupted"
    };
    Some((Rule::Interruption, words.into()))
}

fn location(
    problem: &Problem,
    activity: ActivityId,
    placement: &Placement,
) -> Option<(Rule, String)> {
    let mode = &problem.tasks[activity].modes[placement.mode];
    let words = match (mode.located, placement.location) {
        (false, None) => return None,
        (true, None) => "holds a located resource, but has no location".into(),
        (false, Some(_)) => "has a location, but holds no located resource".into(),
        (true, Some(place)) => {
            let (missing, _) = mode
                .holds
                .iter()
                .find(|(resource, _)| problem.pool_at(*resource, Some(place)).is_none())?;
            format!(
                "runs at {}, which has no {}",
                quoted(&problem.instance.locations[place]),
                quoted(problem.resource_name(*missing))
            )
        }
    };
    Some((Rule::Location, words))
}
