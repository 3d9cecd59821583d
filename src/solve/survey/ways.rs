//! The ways in which each activity can run, within a budget that keeps memory in step with the size of the input.

use super::places::Places;
use crate::model::{ActivityId, LocationId, Problem, TaskMode, Way};
use crate::order::Order;
use crate::solve::stop::StopRule;

/// Any activity may have this many.
const OWN_SHARE: usize = 128;
/// They may have more while the whole instance stays within this many.
const BUDGET: usize = 1 << 16;

/// By activity, the ways that the capacities allow; and whether none had to be left out.
///
/// Once time runs short, each further activity gets only one location for each mode.
pub fn usable(problem: &Problem, stop: &StopRule) -> (Vec<Vec<Way>>, bool) {
    let counts = conceivable_ways(problem);
    let share = even_share(&counts);
    let mut all = vec![Vec::new(); problem.tasks.len()];
    // Of activities that have all their ways; any other is taken to run anywhere.
    let mut places = vec![Places::ALL; problem.tasks.len()];
    let mut is_complete = true;
    // Those with few ways go first, so that a sample can stay near them.
    let (few, many): (Vec<_>, Vec<_>) = problem.activities().partition(|one| counts[*one] <= share);
    for activity in few.into_iter().chain(many) {
        let modes = &problem.tasks[activity].modes;
        let is_pressed = modes.iter().any(|mode| mode.located) && stop.is_pressed();
        let most = if is_pressed { modes.len() } else { share };
        let usable = problem.ways(activity).filter(|way| problem.fits(activity, way));
        let mut ways: Vec<Way> = usable.take(most + 1).collect();
        if ways.len() > most {
            is_complete = false;
            ways = sample(problem, activity, most, (!is_pressed).then_some(&places[..]));
        } else {
            places[activity] = Places::of(&ways);
        }
        all[activity] = ways;
    }
    (all, is_complete)
}

/// By activity, no fewer than it has: a mode runs at no more locations than its rarest resource.
fn conceivable_ways(problem: &Problem) -> Vec<usize> {
    let mut locations = vec![0; problem.pools.len()];
    for pool in problem.pools.iter().filter(|pool| pool.location.is_some()) {
        locations[pool.resource] += 1;
    }
    let in_mode = |mode: &TaskMode| {
        let held = mode.holds.iter().map(|(resource, _)| locations[*resource]);
        held.filter(|count| *count > 0).min().unwrap_or(1)
    };
    problem.tasks.iter().map(|task| task.modes.iter().map(in_mode).sum()).collect()
}

/// The most ways for one activity. What the modest ones leave of the budget goes to the others.
fn even_share(counts: &[usize]) -> usize {
    let (mut greedy, modest): (Vec<usize>, Vec<usize>) =
        counts.iter().partition(|count| **count > OWN_SHARE);
    greedy.order();
    let mut left = BUDGET.saturating_sub(modest.iter().sum());
    for (served, &count) in greedy.iter().enumerate() {
        let share = left / (greedy.len() - served);
        if count > share {
            return share.max(OWN_SHARE);
        }
        left -= count;
    }
    BUDGET
}

/// Every mode, each at a few locations: first those near its neighbours' `places`, and among equals
/// others from one activity and mode to the next.
fn sample(
    problem: &Problem,
    activity: ActivityId,
    most: usize,
    places: Option<&[Places]>,
) -> Vec<Way> {
    let (task, count) = (&problem.tasks[activity], problem.instance.locations.len());
    let forced_travel = |here: LocationId| {
        let places = places?;
        let entering = task.entering.iter().map(|arc| &problem.arcs[*arc]);
        let leaving = task.leaving.iter().map(|arc| &problem.arcs[*arc]);
        let inward = entering.map(|arc| places[arc.from].forced_trip_to(here, arc));
        inward.chain(leaving.map(|arc| places[arc.to].forced_trip_from(here, arc))).max()
    };
    let travel: Vec<_> = problem.locations().map(forced_travel).collect();
    let ways_in = |mode: usize| {
        let mut order: Vec<_> = (0..count)
            .map(|step| LocationId::new((activity.index() + mode + step) % count))
            .collect();
        order.order_by_key(|place| travel[*place]);
        let ways = (order.into_iter().map(Some).chain([None]))
            .filter_map(move |place| problem.way(activity, mode, place));
        ways.filter(|way| problem.fits(activity, way)).take(most / task.modes.len())
    };
    (0..task.modes.len()).flat_map(ways_in).collect()
}
