//! Fronts between the objectives of version 2.

use super::tests::{assert_is_the_front_of, traced};
use crate::check::check;
use crate::model::{Objective, Placement, Problem, Schedule, Time, Values};
use crate::random::Random;
use crate::testing::problem;
use rand::{RngExt, SeedableRng};
use serde_json::json;

const DEADLINE: Time = 9;

fn three_tasks(seed: u64) -> Problem {
    let mut random = Random::seed_from_u64(seed);
    let mut draw = |least: i64, most: i64| random.random_range(least..=most);
    let activities = ["a", "b", "c"].map(|id| {
        let modes = [1, 2].map(|units| json!({"duration": draw(1, 2) + 2 - units, "demands": {"crew": units}, "cost": draw(-30, 20)}));
        json!({"id": id, "modes": modes, "due": draw(1, 7), "weight": draw(1, 3)})
    });
    problem(json!({
        "version": 2, "deadline": DEADLINE, "discount": 80_000 * (seed % 2),
        "resources": [{"id": "crew", "capacity": 3, "regular": 1}], "activities": activities
    }))
}

/// Tries every mode and every start.
fn every_schedule(problem: &Problem) -> Vec<Values> {
    let mut schedules = vec![Schedule::default()];
    for task in &problem.tasks {
        let starts = |mode: usize| {
            (0..DEADLINE).map(move |start| {
                Some(Placement {
                    mode,
                    start,
                    end: start + task.modes[mode].duration,
                    ..Placement::default()
                })
            })
        };
        let longer = |schedule: Schedule| {
            (0..task.modes.len()).flat_map(starts).map(move |next| Schedule {
                placements: [schedule.placements.clone(), vec![next]].concat(),
            })
        };
        schedules = schedules.into_iter().flat_map(longer).collect();
    }
    schedules.iter().filter_map(|schedule| check(problem, schedule).ok()).collect()
}

#[test]
fn the_front_of_any_two_objectives_equals_brute_force() {
    let mut inner_points = 0;
    for seed in 0..4 {
        let problem = three_tasks(seed);
        let all = every_schedule(&problem);
        for (index, one) in Objective::ALL.into_iter().enumerate() {
            for other in Objective::ALL.into_iter().skip(index + 1) {
                let objectives = if seed < 2 { [one, other] } else { [other, one] };
                let front = traced(&problem, objectives, "exact");
                assert_is_the_front_of(&front, &problem, objectives, &all);
                inner_points += front.points().len().saturating_sub(2);
            }
        }
    }
    assert!(inner_points > 100, "{inner_points}");
}
