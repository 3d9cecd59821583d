//! A row for each renewable pool: numbered units where it has setups, and a stack elsewhere.

use super::chart::BlockKind;
use super::draft::Draft;
use super::stack::{Slice, stack};
use crate::model::{ActivityId, PoolId, Time};
use crate::order::Order;

/// Past this many units, those that nobody uses are left out.
const MOST_IDLE_UNITS: i64 = 6;
/// The lanes that a stack may take; its units get thinner to fit.
const DEEPEST_STACK: f64 = 3.5;
/// Stands for "to the end of the chart".
pub const FOR_EVER: Time = 1 << 40;

pub fn lay_out(draft: &mut Draft<'_>) {
    let problem = draft.problem;
    let mut pools: Vec<PoolId> =
        problem.pool_ids().filter(|pool| problem.pools[*pool].renewable).collect();
    pools.order_by_key(|pool| problem.pools[*pool].location);
    for pool in pools {
        if problem.pools[pool].setups.is_some() { units(draft, pool) } else { stacked(draft, pool) }
    }
    without_resource(draft);
    milestones(draft);
}

fn add_row(draft: &mut Draft<'_>, pool: PoolId, height: f64) -> f64 {
    let capacity = draft.problem.pools[pool].capacity;
    let note = if capacity == 1 { String::new() } else { format!("capacity {capacity}") };
    draft.add_row(draft.problem.pool_name(pool), note, height, Some(pool))
}

fn units(draft: &mut Draft<'_>, pool: PoolId) {
    let (problem, schedule, users) = (draft.problem, draft.schedule, draft.users[pool].clone());
    let held = users.iter().filter_map(|(activity, _)| Some((*activity, schedule.get(*activity)?)));
    let used = held
        .clone()
        .flat_map(|(_, placement)| placement.units_of(pool))
        .max()
        .map_or(0, |unit| *unit as i64 + 1);
    let count = problem.pools[pool].capacity.min(MOST_IDLE_UNITS).max(used).max(1);
    let top = add_row(draft, pool, count as f64);
    draft.chart.rows.last_mut().into_iter().for_each(|row| row.has_units = true);
    closures(draft, pool, count, |level| top + level as f64);

    for (activity, placement) in held {
        for lanes in neighbouring(placement.units_of(pool), top) {
            draft.add_bar(activity, Some(pool), [placement.start, placement.end], lanes);
        }
    }
    for changeover in schedule.changeovers(problem, pool, &users) {
        let free = changeover
            .before
            .and_then(|before| schedule.get(before))
            .map_or(0, |before| before.end);
        for lanes in neighbouring(&changeover.units, top) {
            draft.add_block(BlockKind::Setup, [free, free + changeover.time], lanes);
        }
    }
}

/// The lanes of each run of consecutive units.
fn neighbouring(units: &[usize], top: f64) -> Vec<[f64; 2]> {
    let mut units = units.to_vec();
    units.order();
    let runs = units.chunk_by(|unit, next| next - unit == 1);
    runs.map(|run| [0, run.len()].map(|count| top + run[0] as f64 + count as f64)).collect()
}

fn stacked(draft: &mut Draft<'_>, pool: PoolId) {
    let supply = &draft.problem.pools[pool];
    let slices = stack(pieces(draft, &draft.users[pool]), &supply.calendar);
    let depth = depth(&slices).max(supply.capacity);
    let height = (0.25 + 0.75 * depth as f64).min(DEEPEST_STACK);
    let top = add_row(draft, pool, height);
    let lane = |level: i64| top + height * level as f64 / depth as f64;
    closures(draft, pool, depth, lane);
    for slice in slices {
        draft.add_bar(slice.activity, Some(pool), slice.time, slice.levels.map(lane));
    }
}

fn pieces(draft: &Draft<'_>, users: &[(ActivityId, i64)]) -> Vec<(ActivityId, [Time; 2], i64)> {
    let spans =
        |activity| draft.schedule.get(activity).into_iter().flat_map(|placement| placement.spans());
    users
        .iter()
        .flat_map(|&(activity, amount)| spans(activity).map(move |time| (activity, time, amount)))
        .collect()
}

fn depth(slices: &[Slice]) -> i64 {
    slices.iter().map(|slice| slice.levels[1]).fold(1, i64::max)
}

/// Shades the levels of the row that the capacity does not reach.
fn closures(draft: &mut Draft<'_>, pool: PoolId, depth: i64, lane: impl Fn(i64) -> f64) {
    let calendar = &draft.problem.pools[pool].calendar;
    let ends = calendar.iter().skip(1).map(|(from, _)| *from).chain([FOR_EVER]);
    for (&(from, capacity), until) in
        calendar.iter().zip(ends).filter(|((_, capacity), _)| *capacity < depth)
    {
        draft.add_block(BlockKind::Closed, [from, until], [lane(capacity), lane(depth)]);
    }
}

fn without_resource(draft: &mut Draft<'_>) {
    let mut is_drawn = vec![false; draft.problem.tasks.len()];
    draft.chart.bars.iter().for_each(|bar| is_drawn[bar.activity] = true);
    let left = draft
        .schedule
        .placed()
        .filter(|(activity, placement)| !is_drawn[*activity] && placement.start < placement.end);
    let left: Vec<_> = left.map(|(activity, _)| (activity, 1)).collect();
    let label = if draft.chart.rows.is_empty() { "Activities" } else { "No resource" };
    add_free_row(draft, label, stack(pieces(draft, &left), &[]));
}

/// A split that takes no time is a decision, not an event: it is left out unless it has a window.
fn milestones(draft: &mut Draft<'_>) {
    let instants = draft.schedule.placed().filter(|(activity, placement)| {
        let task = &draft.problem.tasks[*activity];
        placement.start == placement.end && (!task.chooses || task.deadline.or(task.due).is_some())
    });
    let slices = instants.map(|(activity, placement)| Slice {
        activity,
        time: [placement.start; 2],
        levels: [0, 1],
    });
    add_free_row(draft, "Milestones", slices.collect());
}

fn add_free_row(draft: &mut Draft<'_>, label: &str, slices: Vec<Slice>) {
    if slices.is_empty() {
        return;
    }
    let top = draft.add_row(label.into(), String::new(), depth(&slices) as f64, None);
    for slice in slices {
        draft.add_bar(
            slice.activity,
            None,
            slice.time,
            slice.levels.map(|level| top + level as f64),
        );
    }
}
