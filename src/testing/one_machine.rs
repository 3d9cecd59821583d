//! Seeded instances of one machine.

use crate::model::{Objective, Problem};
use crate::random::Random;
use rand::{RngExt, SeedableRng};
use serde_json::json;

/// Weighted jobs, many of which must be late. Setups are random, so they break the triangle inequality.
pub fn one_machine(jobs: i64, objective: Objective, longest_setup: i64, seed: u64) -> Problem {
    let mut random = Random::seed_from_u64(seed);
    let mut draw = |most: i64| random.random_range(0..=most);
    let ids: Vec<String> = (0..jobs).map(|job| job.to_string()).collect();
    let mut machine = json!({"id": "press", "capacity": 1});
    if longest_setup > 0 {
        let times: Vec<Vec<i64>> =
            ids.iter().map(|_| ids.iter().map(|_| draw(longest_setup)).collect()).collect();
        machine["setups"] = json!({"classes": ids, "times": times, "initial": times[0]});
    }
    let job = |id| json!({"id": id, "duration": 1 + draw(40), "due": draw(12 * jobs), "weight": 1 + draw(9), "demands": {"press": 1}});
    let activities: Vec<_> = ids.iter().map(job).collect();
    super::problem(
        json!({"objective": [objective], "resources": [machine], "activities": activities}),
    )
}
