//! Rows that set the use of a resource against what there is of it.

use super::chart::Profile;
use super::draft::Draft;
use crate::model::{PoolId, Time};
use crate::order::Order;

pub fn of_renewables(draft: &mut Draft<'_>) {
    let (problem, schedule) = (draft.problem, draft.schedule);
    for pool in problem.pool_ids().filter(|pool| problem.pools[*pool].renewable) {
        let changes = draft.users[pool].iter().flat_map(|&(activity, amount)| {
            let spans = schedule.get(activity).into_iter().flat_map(|placement| placement.spans());
            spans.flat_map(move |[start, end]| [(start, amount), (end, -amount)])
        });
        let changes = changes.collect();
        add_row(draft, pool, changes, "peak", 1.6);
    }
}

/// What is spent adds up as activities start.
pub fn of_budgets(draft: &mut Draft<'_>) {
    let problem = draft.problem;
    let mut spending = vec![Vec::new(); problem.pools.len()];
    for (activity, placement) in draft.schedule.placed() {
        let spends = problem.tasks[activity]
            .modes
            .get(placement.mode)
            .into_iter()
            .flat_map(|mode| &mode.spends);
        spends.for_each(|(pool, amount)| spending[*pool].push((placement.start, *amount)));
    }
    for (pool, changes) in
        problem.pool_ids().zip(spending).filter(|(pool, _)| !problem.pools[*pool].renewable)
    {
        add_row(draft, pool, changes, "spent", 1.2);
    }
}

fn add_row(
    draft: &mut Draft<'_>,
    pool: PoolId,
    mut changes: Vec<(Time, i64)>,
    word: &str,
    height: f64,
) {
    let supply = &draft.problem.pools[pool];
    changes.order();
    let mut level = 0;
    let mut levels = vec![(0, 0)];
    for moment in changes.chunk_by(|one, other| one.0 == other.0) {
        level += moment.iter().map(|(_, change)| change).sum::<i64>();
        levels.push((moment[0].0, level));
    }
    let peak = levels.iter().map(|(_, level)| *level).fold(0, i64::max);
    let note = format!("{word} {peak} of {}", supply.capacity);
    let floor = draft.add_row(draft.problem.pool_name(pool), note, height, Some(pool)) + height;
    let per_unit = (height - 0.1) / peak.max(supply.capacity).max(1) as f64;
    let steps = |levels: &[(Time, i64)]| {
        levels
            .iter()
            .map(|(time, level)| [*time as f64, floor - *level as f64 * per_unit])
            .collect()
    };
    draft.chart.profiles.push(Profile { steps: steps(&levels), floor: Some(floor) });
    draft.chart.profiles.push(Profile { steps: steps(&supply.calendar), floor: None });
}
