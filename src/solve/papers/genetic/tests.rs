use crate::model::Feature::*;
use crate::model::{Objective, Problem};
use crate::solve::papers::tests::results;
use crate::testing::{Mix, problem, repeatable, solve};
use serde_json::json;

/// Three equal jobs on two machines end soonest if one of them is split.
fn three_jobs(duration: i64, restart: i64) -> Problem {
    let job = |id: &str| json!({"id": id, "duration": duration, "restart": restart, "demands": {"machine": 1}});
    problem(
        json!({"resources": [{"id": "machine", "capacity": 2}], "activities": [job("a"), job("b"), job("c")]}),
    )
}

#[test]
fn it_interrupts_only_while_the_restart_is_worth_it() {
    for (restart, makespan) in [(0, 9), (2, 10), (9, 12)] {
        let outcome = solve(&three_jobs(6, restart), repeatable("genetic", 3000)).unwrap();
        assert_eq!(outcome.values.unwrap().makespan, makespan);
    }
}

#[test]
fn long_durations_are_split_too() {
    let outcome = solve(&three_jobs(600_000, 0), repeatable("genetic", 5000)).unwrap();
    assert!(outcome.values.unwrap().makespan < 910_000);
}

#[test]
fn it_gives_checked_schedules() {
    let features = vec![
        Interruption,
        Calendars,
        Releases,
        Deadlines,
        Minimising(Objective::Tardiness),
        Minimising(Objective::Setup),
    ];
    let results =
        results(&repeatable("genetic", 400), &Mix { features, ..Mix::everything(8, 5) }, 100);
    let schedules: Vec<_> =
        results.into_iter().filter_map(|(_, outcome)| outcome.schedule).collect();
    assert!(schedules.len() > 60);
    assert!(schedules.iter().flatten().any(|entry| !entry.pieces.is_empty()));
}
