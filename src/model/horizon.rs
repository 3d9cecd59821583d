//! A time by which some optimal schedule has ended.
//!
//! Fix an optimal schedule's choices and the order of its events, and move each event as early as it
//! can go: no objective gets worse. The end then lies on a path of tight constraints that begins at a
//! release, a capacity change or an initial setup, and leaves each event at most once.
//!
//! Loads need another argument for the same sum: after the last release or change, a period in which nothing
//! runs and no link or setup is tight can be cut out, and that changes no load.

use super::{Diagnostic, Problem, Severity, Time, limits};

pub fn of(problem: &Problem) -> Result<Time, Diagnostic> {
    let setups =
        problem.pools.iter().filter_map(|pool| pool.setups.as_ref()).map(|table| table.longest());
    let last_change =
        problem.pools.iter().filter_map(|pool| pool.calendar.last()).map(|(from, _)| *from);
    let releases = problem.tasks.iter().map(|task| task.release);
    let origin = last_change.chain(releases).chain(setups).max().unwrap_or(0);

    let mut whole = origin;
    let mut for_pieces = 0;
    for (task, wait) in problem.tasks.iter().zip(longest_waits(problem)) {
        whole += task.longest_duration() + wait;
        if let (true, Some(restart)) = (task.can_split(), task.restart) {
            // Its start and end move apart, so a path may leave both.
            for_pieces += (task.longest_duration() - 1) * (restart + 1) + wait;
        }
    }
    if whole > limits::HORIZON {
        return Err(refusal(format!(
            "Durations, setups and lags add up to a horizon of {}, above the limit of {}. Use a larger time unit.",
            problem.scale().grouped(whole),
            problem.scale().grouped(limits::HORIZON)
        )));
    }
    let weights: i64 =
        problem.tasks.iter().filter(|task| task.due.is_some()).map(|task| task.weight).sum();
    if weights.checked_mul(2 * whole).is_none() {
        return Err(refusal(
            "Total tardiness could overflow. Use smaller weights or a larger time unit.".into(),
        ));
    }
    Ok(whole + for_pieces)
}

/// For each activity, the longest that it can make another wait through one link or setup.
fn longest_waits(problem: &Problem) -> Vec<Time> {
    let mut setup_on = vec![0; problem.supply.len()];
    for pool in &problem.pools {
        let longest = pool.setups.as_ref().map_or(0, |table| table.longest());
        setup_on[pool.resource] = longest.max(setup_on[pool.resource]);
    }
    let mut waits: Vec<Time> = (problem.tasks.iter())
        .map(|task| {
            let held = task.modes.iter().flat_map(|mode| &mode.holds);
            held.map(|(resource, _)| setup_on[*resource]).max().unwrap_or(0)
        })
        .collect();
    // A setup that needs a crew can wait for it, and so come on top of any other wait.
    let has_crews = problem.pools.iter().any(|pool| !pool.crew().is_empty());
    let own_setups: Vec<Time> = waits.iter().map(|wait| wait * Time::from(has_crews)).collect();
    let longest_trip = |matrix: &Option<Vec<Vec<Time>>>| {
        matrix.as_ref().map(|rows| rows.iter().flatten().copied().max().unwrap_or(0))
    };
    let common_trip = longest_trip(&problem.instance.travel);
    let trips = problem
        .instance
        .arcs
        .iter()
        .map(|arc| longest_trip(&arc.travel).or(common_trip).unwrap_or(0));
    for (link, trip) in
        problem.arcs.iter().zip(trips).chain(problem.lags.iter().map(|lag| (lag, 0)))
    {
        waits[link.from] = waits[link.from].max(link.lag + trip);
        waits[link.to] = waits[link.to].max(-link.max_lag.unwrap_or(0));
    }
    waits.into_iter().zip(own_setups).map(|(wait, setup)| wait + setup).collect()
}

pub fn refusal(message: String) -> Diagnostic {
    Diagnostic { severity: Severity::Error, message, path: String::new(), subjects: Vec::new() }
}
