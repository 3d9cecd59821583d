use super::Front;
use crate::check::check;
use crate::model::Objective::{self, Cost, Makespan, Setup, Tardiness};
use crate::model::{ActivityId, Placement, PoolId, Problem, Schedule, Values};
use crate::random::Random;
use crate::solve::Job;
use crate::testing::{problem, repeatable};
use rand::{RngExt, SeedableRng};
use serde_json::json;
use std::collections::BTreeSet;

const JOBS: usize = 4;

/// Jobs on one machine, with either setups or two modes.
fn one_machine(seed: u64, has_setups: bool) -> Problem {
    let mut random = Random::seed_from_u64(seed);
    let mut draw = |most: i64| random.random_range(0..=most);
    let ids = ["a", "b", "c", "d"];
    let mut machine = json!({"id": "saw", "capacity": 1});
    if has_setups {
        machine["setups"] = json!({"classes": ids, "times": ids.map(|_| ids.map(|_| draw(9)))});
    }
    let jobs = ids.map(|id| {
        let modes = [1, 3].map(|least| json!({"duration": least + draw(1), "cost": 9 / least + draw(5), "demands": {"saw": 1}}));
        let modes = &modes[usize::from(has_setups)..];
        json!({"id": id, "release": draw(if has_setups { 30 } else { 2 }), "due": draw(6), "modes": modes})
    });
    problem(json!({"resources": [machine], "activities": jobs}))
}

/// Tries every order and every choice of modes, with each job as early as it can be.
fn every_schedule(
    problem: &Problem,
    schedule: &mut Schedule,
    last: Option<ActivityId>,
    found: &mut Vec<Values>,
) {
    if schedule.placed().count() == JOBS {
        return found.push(check(problem, schedule).unwrap());
    }
    let (pool, free) = (&problem.pools[0], last.map_or(0, |last| schedule.get(last).unwrap().end));
    for (job, task) in problem.activities().zip(&problem.tasks) {
        for mode in 0..if schedule.get(job).is_none() { task.modes.len() } else { 0 } {
            let start = task.release.max(free + pool.setup(last, job));
            let units = pool.setups.iter().map(|_| (PoolId::new(0), vec![0])).collect();
            let end = start + task.modes[mode].duration;
            schedule.placements[job] =
                Some(Placement { mode, start, end, units, ..Placement::default() });
            every_schedule(problem, schedule, Some(job), found);
            schedule.placements[job] = None;
        }
    }
}

pub(super) fn traced(problem: &Problem, objectives: [Objective; 2], method: &str) -> Front {
    let mut front = Front::new(problem, objectives);
    while let Some((instance, settings)) = front.next_job(repeatable(method, 100_000)) {
        let job = Job::new(Problem::new(instance).unwrap(), settings).unwrap();
        let findings = job.solve_here(|_| {});
        front.absorb(
            findings.status(),
            findings.best.as_ref().map(|best| (best.values, &best.schedule)),
        );
    }
    front
}

pub(super) fn assert_is_the_front_of(
    front: &Front,
    problem: &Problem,
    objectives: [Objective; 2],
    all: &[Values],
) {
    let pair = |values: &Values| objectives.map(|objective| values.get(objective));
    let all: BTreeSet<_> = all.iter().map(pair).collect();
    let is_beaten = |one: &[i64; 2]| {
        all.iter().any(|other| other != one && other[0] <= one[0] && other[1] <= one[1])
    };
    let expected: BTreeSet<_> = all.iter().copied().filter(|one| !is_beaten(one)).collect();
    let points = front.points().iter();
    assert_eq!(
        points.clone().map(|point| pair(&point.values)).collect::<BTreeSet<_>>(),
        expected,
        "{objectives:?}"
    );
    assert!(front.is_complete(), "{objectives:?}");
    assert!(
        points
            .clone()
            .all(|point| point.is_proved && check(problem, &point.schedule) == Ok(point.values))
    );
}

#[test]
fn the_front_equals_brute_force() {
    let mut inner_points = 0;
    for objectives in [[Setup, Makespan], [Setup, Tardiness], [Makespan, Cost], [Tardiness, Cost]] {
        for seed in 0..6 {
            let problem = one_machine(seed, objectives[0] == Setup);
            let mut all = Vec::new();
            every_schedule(&problem, &mut Schedule::empty(&problem), None, &mut all);
            let front = traced(&problem, objectives, "exact");
            assert_is_the_front_of(&front, &problem, objectives, &all);
            inner_points += front.points().len().saturating_sub(2);
        }
    }
    assert!(inner_points > 10);
}

#[test]
fn a_heuristic_gives_points_but_no_proof() {
    let front = traced(&one_machine(1, true), [Setup, Makespan], "stoal");
    assert!(!front.is_complete() && !front.points().is_empty());
    assert!(front.points().iter().all(|point| !point.is_proved));
}
