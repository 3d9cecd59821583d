//! Helpers for the tests of every module.

mod brute_force;
mod extended;
mod mixed;
mod one_machine;
pub mod scattered;

pub use brute_force::brute_force;
pub use mixed::{Mix, mixed};
pub use one_machine::one_machine;

use crate::check::check_entries;
use crate::model::{Instance, Outcome, Problem};
use crate::settings::Settings;
use crate::solve::{Job, Refusal};
use serde_json::{Value, json};

/// An instance from its JSON, in which `version` may be left out.
pub fn instance(mut tree: Value) -> Instance {
    if tree["version"].is_null() {
        tree["version"] = json!(1);
    }
    serde_json::from_value(tree).unwrap()
}

pub fn problem(tree: Value) -> Problem {
    Problem::new(instance(tree)).unwrap()
}

/// A method's settings for a run that repeats exactly.
pub fn repeatable(method: &str, iterations: u64) -> Settings {
    Settings { method: method.into(), iterations: Some(iterations), ..Settings::default() }
}

/// Solves, and checks the result as a user would get it.
pub fn solve(problem: &Problem, settings: Settings) -> Result<Outcome, Refusal> {
    let job = Job::new(problem.clone(), settings)?;
    let findings = job.solve_here(|_| {});
    assert_eq!(findings.faults, Vec::<String>::new());
    let outcome = findings.outcome(&job.problem);
    if let Some(entries) = &outcome.schedule {
        check_entries(&job.problem, entries, outcome.values).unwrap();
    }
    Ok(outcome)
}

/// The example of the manual. Its optimum has a setup time of 1 and a makespan of 6.
pub fn two_frames() -> Instance {
    instance(json!({
        "name": "Two frames",
        "objective": ["setup", "makespan"],
        "resources": [
            {"id": "booth", "capacity": 1, "setups": {"classes": ["white", "black"], "times": [[0, 2], [6, 0]], "initial": [1, 1]}},
            {"id": "crew", "capacity": 2, "changes": [{"from": 8, "capacity": 1}, {"from": 12, "capacity": 2}]},
            {"id": "money", "kind": "nonrenewable", "capacity": 9}
        ],
        "activities": [
            {"id": "weld", "out": "alternative", "duration": 3, "demands": {"crew": 2}, "restart": 1},
            {"id": "paint", "class": "black", "duration": 2, "demands": {"booth": 1}},
            {"id": "polish", "modes": [
                {"duration": 6, "demands": {"crew": 1}},
                {"duration": 3, "demands": {"crew": 2, "money": 5}, "cost": 5}]},
            {"id": "fork", "class": "white", "duration": 2, "demands": {"booth": 1}, "release": 2},
            {"id": "ship", "deadline": 20}
        ],
        "arcs": [
            {"from": "weld", "to": "paint"}, {"from": "weld", "to": "polish"},
            {"from": "paint", "to": "ship", "lag": 2}, {"from": "polish", "to": "ship"}, {"from": "fork", "to": "ship"}
        ],
        "lags": [{"from": "weld", "to": "fork", "type": "start-start", "lag": 0, "max_lag": 10}]
    }))
}
