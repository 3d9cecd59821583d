//! Rows that set the use of a resource against what there is of it.

use super::chart::{Caption, FOR_EVER, Profile};
use super::draft::Draft;
use super::shape::Ink;
use crate::check::stretches;
use crate::model::{Objective, Pool, PoolId, Problem, Time};
use crate::order::Order;

/// `(from, level)` at each change, in rising time order.
pub type Levels = Vec<(Time, i64)>;

pub fn of_renewables(draft: &mut Draft<'_>) {
    let problem = draft.problem;
    for pool in problem.pool_ids().filter(|pool| problem.pools[*pool].renewable) {
        add_load(draft, pool, problem.pool_name(pool));
    }
}

/// Only the loads whose shape matters, which is hard to read from bars.
pub fn of_priced(draft: &mut Draft<'_>) {
    let problem = draft.problem;
    for pool in problem.pool_ids().filter(|pool| is_priced(problem, &problem.pools[*pool])) {
        add_load(draft, pool, format!("{} load", problem.pool_name(pool)));
    }
}

fn is_priced(problem: &Problem, pool: &Pool) -> bool {
    let is_levelled = problem.minimises(Objective::Levelling) || problem.minimises(Objective::Peak);
    pool.renewable
        && (regular(pool).is_some() || is_levelled && pool.weight > 0 && pool.capacity > 1)
}

/// None if no load can be above it.
fn regular(pool: &Pool) -> Option<i64> {
    pool.regular.filter(|regular| *regular < pool.capacity)
}

fn add_load(draft: &mut Draft<'_>, pool: PoolId, label: String) {
    let supply = &draft.problem.pools[pool];
    let stretches = stretches(supply, &draft.holds[pool]);
    let mut levels: Levels = stretches.iter().map(|stretch| (stretch.from, stretch.load)).collect();
    levels.push((stretches.last().map_or(0, |last| last.until), 0));
    levels.dedup_by_key(|(_, load)| *load);
    let height = if is_priced(draft.problem, supply) { 2.8 } else { 1.6 };
    add_row(draft, pool, label, &levels, height);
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
        add_row(draft, pool, problem.pool_name(pool), &added_up(changes), 1.2);
    }
}

/// From 0 at time 0.
pub fn added_up(mut changes: Vec<(Time, i64)>) -> Levels {
    changes.order();
    let mut level = 0;
    let mut levels = vec![(0, 0)];
    for moment in changes.chunk_by(|one, other| one.0 == other.0) {
        level += moment.iter().map(|(_, change)| change).sum::<i64>();
        levels.push((moment[0].0, level));
    }
    levels
}

fn add_row(draft: &mut Draft<'_>, pool: PoolId, label: String, levels: &Levels, height: f64) {
    let supply = &draft.problem.pools[pool];
    let peak = levels.iter().map(|(_, level)| *level).fold(0, i64::max);
    let word = if supply.renewable { "peak" } else { "spent" };
    let note = format!("{word} {peak} of {}", supply.capacity);
    let floor = draft.add_row(label, note, height, Some(pool)) + height;
    // A capacity that is well out of reach would flatten the load.
    let needed = peak.max(regular(supply).unwrap_or(0)) + 1;
    let shows_capacity = !is_priced(draft.problem, supply) || 2 * supply.capacity <= 3 * needed;
    let highest = if shows_capacity { peak.max(supply.capacity).max(1) } else { needed };
    let lane = |level: i64| floor - level as f64 * (height - 0.1) / highest as f64;
    let mut add = |ink, levels: &[(Time, i64)], least: Option<i64>| {
        let step =
            |&(time, level): &(Time, i64)| [time as f64, lane(level.max(least.unwrap_or(0)))];
        let steps = levels.iter().map(step).collect();
        draft.chart.profiles.push(Profile { steps, floor: least.map(lane), ink });
    };
    add(Ink::Load, levels, Some(0));
    if shows_capacity {
        add(Ink::Capacity, &supply.calendar, None);
    }
    if let Some(regular) = regular(supply) {
        add(Ink::Overload, levels, Some(regular));
        add(Ink::Regular, &[(0, regular)], None);
        let (text, time) = (format!("regular {regular}"), [0.0, FOR_EVER as f64]);
        draft.chart.captions.push(Caption { text, time, lane: lane(regular), is_at_end: true });
    }
}
