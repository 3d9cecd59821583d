//! On a pool with setups each activity holds its own units, and neighbours leave time to change over.

use super::{Fault, Rule};
use crate::model::{ActivityId, Changeover, PoolId, Problem, Schedule, Subject, Time, quoted};
use crate::order::Order;

/// Returns the total time of all changeovers.
pub fn check(
    problem: &Problem,
    schedule: &Schedule,
    users: &[Vec<(ActivityId, i64)>],
    faults: &mut Vec<Fault>,
) -> Time {
    let mut total = 0;
    for pool in problem.pool_ids().filter(|pool| problem.pools[*pool].setups.is_some()) {
        let mark = |fault: Fault| fault.on(Subject::Resource(pool.index()));
        faults.extend(
            users[pool].iter().filter_map(|user| units(problem, schedule, pool, *user)).map(mark),
        );
        for changeover in schedule.changeovers(problem, pool, &users[pool]) {
            total += changeover.time;
            faults.extend(in_time(problem, schedule, pool, &changeover).map(mark));
        }
    }
    total
}

fn units(
    problem: &Problem,
    schedule: &Schedule,
    pool: PoolId,
    (activity, amount): (ActivityId, i64),
) -> Option<Fault> {
    let listed = schedule.get(activity)?.units_of(pool);
    let count = problem.pools[pool].capacity;
    let mut sound: Vec<usize> =
        listed.iter().copied().filter(|unit| *unit < count as usize).collect();
    sound.order();
    sound.dedup();
    (sound.len() != listed.len() || sound.len() as i64 != amount).then(|| {
        let (name, resource) = (quoted(problem.name(activity)), quoted(&problem.pool_name(pool)));
        let message = format!("{name} must hold {amount} of the {count} units of {resource}, numbered from 0, but holds {listed:?}.");
        Fault::new(Rule::Units, [activity], message)
    })
}

fn in_time(
    problem: &Problem,
    schedule: &Schedule,
    pool: PoolId,
    changeover: &Changeover,
) -> Option<Fault> {
    let Changeover { before, after, time, .. } = *changeover;
    let free = before.and_then(|before| schedule.get(before)).map_or(0, |placement| placement.end);
    let start = schedule.get(after)?.start;
    (start < free + time).then(|| {
        let [starts, ends, takes, ready] =
            [start, free, time, free + time].map(|time| problem.scale().show(time));
        let cause = match before {
            Some(before) => format!(
                "{} ends at {ends} and the setup takes {takes}",
                quoted(problem.name(before))
            ),
            None => format!("its first setup takes {takes}"),
        };
        let (name, resource) = (quoted(problem.name(after)), quoted(&problem.pool_name(pool)));
        let message = format!(
            "{name} starts at {starts}, but {resource} is not ready until {ready}: {cause}."
        );
        Fault::new(Rule::Setup, [after].into_iter().chain(before), message)
            .during(start, free + time)
    })
}
