use crate::model::{Status, Subject};
use crate::solve::{Conflict, Job};
use crate::testing::{problem, repeatable};
use serde_json::{Value, json};

fn conflict(instance: Value) -> Conflict {
    let findings =
        Job::new(problem(instance), repeatable("exact", 100_000)).unwrap().solve_here(|_| {});
    assert_eq!(findings.status(), Status::Infeasible);
    findings.conflict().unwrap().clone()
}

#[test]
fn a_missed_deadline_names_its_chain_and_nothing_else() {
    let found = conflict(json!({
        "resources": [{"id": "crew", "capacity": 1}],
        "activities": [
            {"id": "Cut", "duration": 1, "deadline": 30, "demands": {"crew": 1}},
            {"id": "Weld", "duration": 4, "release": 4, "demands": {"crew": 1}},
            {"id": "Paint", "duration": 2, "deadline": 9}
        ],
        "arcs": [{"from": "Cut", "to": "Weld"}, {"from": "Weld", "to": "Paint"}]
    }));
    assert_eq!(
        found.reason,
        r#""Paint" cannot end by 9: "Weld" is released at 4 and takes 4, and "Paint" follows "Weld" and takes 2."#
    );
    assert_eq!(found.subjects, [Subject::Activity(1), Subject::Activity(2), Subject::Arc(1)]);
}

#[test]
fn a_cycle_of_lags_is_found_at_once_however_long_the_horizon() {
    let found = conflict(json!({
        "activities": [{"id": "a", "duration": 3}, {"id": "b", "duration": 1}, {"id": "long", "duration": 1_000_000}],
        "arcs": [{"from": "a", "to": "b"}],
        "lags": [{"from": "a", "to": "b", "type": "start-start", "max_lag": 2}]
    }));
    assert_eq!(
        found.reason,
        r#"The links form a cycle of lags that cannot close: "a" takes 3, and "b" follows "a" and starts at most 2 after "a" starts."#
    );
}

#[test]
fn a_demand_above_capacity_is_named() {
    let found = conflict(json!({
        "resources": [{"id": "crew", "capacity": 2}],
        "activities": [{"id": "light", "duration": 1, "demands": {"crew": 1}}, {"id": "heavy", "duration": 1, "demands": {"crew": 3}}]
    }));
    assert_eq!(
        found.reason,
        r#"A demand is above capacity: "heavy" needs 3 of "crew", and "crew" has a capacity of 2."#
    );
}

#[test]
fn a_budget_that_is_too_small_is_named() {
    let modes = json!([{"demands": {"money": 3}}, {"demands": {"money": 5}}]);
    let found = conflict(json!({
        "resources": [{"id": "money", "kind": "nonrenewable", "capacity": 5}],
        "activities": [{"id": "a", "modes": modes}, {"id": "b", "modes": modes}]
    }));
    assert_eq!(
        found.reason,
        r#"The budget is too small: even the thriftiest choices spend 6 of "money", and there is only 5."#
    );
}

#[test]
fn a_clash_on_a_resource_names_only_those_that_take_part() {
    let activity = |id: &str, deadline: i64| json!({"id": id, "duration": 3, "deadline": deadline, "demands": {"oven": 1, "crew": 1}});
    let found = conflict(json!({
        "resources": [{"id": "crew", "capacity": 3}, {"id": "oven", "capacity": 1}],
        "activities": [activity("bread", 4), activity("pie", 20), activity("cake", 5)]
    }));
    assert_eq!(found.subjects, [Subject::Activity(0), Subject::Activity(2), Subject::Resource(1)]);
    assert!(
        found.reason.contains(r#""bread" and "cake" each need 1 of "oven""#),
        "{}",
        found.reason
    );
}

#[test]
fn every_branch_has_its_reason() {
    let found = conflict(json!({
        "activities": [{"id": "pick", "out": "alternative"}, {"id": "slow", "duration": 9, "deadline": 8}, {"id": "late", "release": 5, "deadline": 4}],
        "arcs": [{"from": "pick", "to": "slow"}, {"from": "pick", "to": "late"}]
    }));
    assert!(found.reason.starts_with("No choice of branches works."), "{}", found.reason);
    assert_eq!(found.subjects, [Subject::Activity(1), Subject::Activity(2)]);
}
