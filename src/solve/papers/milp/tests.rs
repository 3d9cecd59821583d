use super::{Formulation, Program, ProgramError};
use crate::model::Feature::*;
use crate::model::Status;
use crate::solve::papers::tests::{assert_claims_hold, with};
use crate::testing::{Mix, problem, repeatable, solve};
use serde_json::json;

#[test]
fn the_proofs_of_the_sequence_formulation_hold() {
    let mix = Mix::everything(4, 4).without(&[Modes, Calendars, Interruption, Locations]);
    let proved =
        assert_claims_hold(&with(repeatable("milp", 500), "formulation", "sequence"), &mix, 100);
    assert!(proved > 80, "{proved}");
}

#[test]
fn the_proofs_of_the_time_indexed_formulation_hold() {
    let mix = Mix::everything(4, 3).without(&[Setups]);
    let proved =
        assert_claims_hold(&with(repeatable("milp", 500), "formulation", "time"), &mix, 100);
    assert!(proved > 80, "{proved}");
}

#[test]
fn setups_bind_only_direct_neighbours() {
    let job = |id: &str| json!({"id": id, "duration": 1, "demands": {"saw": 1}});
    let problem = problem(json!({
        "objective": ["makespan", "setup"],
        "resources": [{"id": "saw", "capacity": 1, "setups": {"classes": ["a", "b", "c"], "times": [[0, 1, 50], [50, 0, 1], [50, 50, 0]]}}],
        "activities": [job("a"), job("b"), job("c")]
    }));
    let outcome = solve(&problem, repeatable("milp", 1000)).unwrap();
    let values = outcome.values.unwrap();
    assert_eq!((outcome.status, values.makespan, values.setup), (Status::Optimal, 5, 2));
}

#[test]
fn a_restart_holds_its_resources() {
    let problem = problem(json!({
        "resources": [{"id": "saw", "capacity": 1, "changes": [{"from": 3, "capacity": 0}, {"from": 5, "capacity": 1}]}],
        "activities": [{"id": "cut", "duration": 5, "restart": 2, "demands": {"saw": 1}}]
    }));
    let outcome = solve(&problem, repeatable("milp", 1000)).unwrap();
    assert_eq!(outcome.status, Status::Optimal);
    assert_eq!(outcome.schedule.unwrap()[0].pieces, [[0, 3], [5, 9]]);
}

#[test]
fn large_numbers_give_a_schedule_but_no_proof() {
    let job = |id: &str| json!({"id": id, "duration": 900_000, "demands": {"saw": 1}});
    let problem = problem(
        json!({"resources": [{"id": "saw", "capacity": 1}], "activities": [job("a"), job("b")]}),
    );
    assert_eq!(
        Program::new(&problem, Some(Formulation::TimeIndexed)).err(),
        Some(ProgramError::TooLarge)
    );
    let outcome = solve(&problem, repeatable("milp", 1000)).unwrap();
    assert_eq!((outcome.status, outcome.bound), (Status::Feasible, None));
}

#[test]
fn the_lp_file_has_every_row_and_keeps_names_in_remarks() {
    let problem = problem(json!({
        "activities": [{"id": "a\nEnd", "duration": 2}, {"id": "b", "duration": 1}],
        "arcs": [{"from": "a\nEnd", "to": "b", "lag": 4}]
    }));
    let program = Program::new(&problem, Some(Formulation::Sequence)).unwrap();
    let text = program.lp(&problem);
    assert!(text.contains("\\ Minimum lags (7)\n r1: - s_1 + s_2 >= 6\n"), "{text}");
    assert_eq!(text.lines().filter(|line| line.starts_with("End")).count(), 1);
    let rows = text.lines().filter(|line| line.starts_with(" r")).count();
    assert_eq!(program.size().rows.last().unwrap()[2], rows.to_string());
}
