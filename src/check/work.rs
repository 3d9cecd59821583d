//! Each activity does the work of its mode: in one go, in pieces, between pauses, or along a profile.

use super::Rule;
use crate::model::{ActivityId, Effort, Placement, Pool, Problem, Time};
use crate::order::Order;

/// A broken rule, with words that follow the activity's name.
type Broken = Option<(Rule, String)>;

pub fn check(problem: &Problem, activity: ActivityId, placement: &Placement) -> Broken {
    let task = &problem.tasks[activity];
    let mode = &task.modes[placement.mode];
    if let Some(effort) = mode.work {
        return profile(problem, effort, placement).map(|words| (Rule::Profile, words));
    }
    if !placement.profile.is_empty() {
        return Some((Rule::Profile, "has a profile, but no flexible work".into()));
    }
    let pools: Vec<&Pool> = (mode.holds.iter().filter(|_| task.pauses))
        .filter_map(|(resource, _)| problem.pool_at(*resource, placement.location))
        .map(|pool| &problem.pools[pool])
        .collect();
    let done = if pools.is_empty() {
        work_by_piece(placement, task.restart.unwrap_or(0)).fold(0, Time::saturating_add)
    } else {
        working_time(&pools, placement.start, placement.end)
    };
    for (moment, verb) in [(placement.start, "starts"), (placement.end - 1, "ends")] {
        if !is_working_moment(&pools, moment) {
            return Some((Rule::Pause, format!("{verb} during a break")));
        }
    }
    (done != mode.duration).then(|| {
        let [done, duration] = [done, mode.duration].map(|time| problem.scale().show(time));
        (Rule::Duration, format!("works for {done}, but takes {duration}"))
    })
}

pub fn work_by_piece(placement: &Placement, restart: Time) -> impl Iterator<Item = Time> {
    placement
        .spans()
        .enumerate()
        .map(move |(index, [start, end])| end - start - if index > 0 { restart } else { 0 })
}

fn is_working_moment(pools: &[&Pool], time: Time) -> bool {
    pools.iter().all(|pool| pool.capacity_at(time) > 0)
}

fn working_time(pools: &[&Pool], start: Time, end: Time) -> Time {
    let mut cuts = vec![start, end.max(start)];
    for pool in pools {
        let later = &pool.calendar[pool.calendar.partition_point(|(from, _)| *from <= start)..];
        cuts.extend(later.iter().map(|(from, _)| *from).take_while(|from| *from < end));
    }
    cuts.order();
    let working = cuts.windows(2).filter(|pair| is_working_moment(pools, pair[0]));
    working.map(|pair| pair[1] - pair[0]).sum()
}

fn profile(problem: &Problem, effort: Effort, placement: &Placement) -> Option<String> {
    let (blocks, show) = (&placement.profile, |time| problem.scale().show(time));
    let ends = blocks.first().zip(blocks.last()).map(|(first, last)| [first[0], last[1]]);
    let supplied = (blocks.iter())
        .map(|[start, end, units]| (end - start).saturating_mul(*units))
        .fold(0, i64::saturating_add);
    let Effort { amount, least, most, block, .. } = effort;
    Some(
        if ends != Some([placement.start, placement.end])
            || blocks.windows(2).any(|pair| pair[0][1] != pair[1][0])
        {
            "needs a profile of adjoining blocks from its start to its end".into()
        } else if let Some([start, end, _]) =
            blocks.iter().find(|[start, end, _]| end - start < block)
        {
            format!(
                "has a block of {}, but each must last at least {}",
                show(end - start),
                show(block)
            )
        } else if let Some([.., units]) =
            blocks.iter().find(|[.., units]| !(least..=most).contains(units))
        {
            format!("has a block of {units} units, but needs from {least} to {most}")
        } else if supplied < amount {
            format!("gets {} of work, but needs {}", show(supplied), show(amount))
        } else if placement.end - placement.start > effort.longest() {
            format!(
                "lasts {}, but even its fewest units are done in {}",
                show(placement.end - placement.start),
                show(effort.longest())
            )
        } else {
            return None;
        },
    )
}
