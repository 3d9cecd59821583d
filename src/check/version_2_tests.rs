use super::{Rule, check_entries};
use crate::model::{Entry, Objective, Problem, Values};
use crate::testing::problem;
use serde_json::{Value, json};

/// Uses every rule and objective of version 2.
fn line() -> Problem {
    let one = |resource: &str| json!({resource: 1});
    let two_modes = json!([{"duration": 1}, {"duration": 1, "cost": 3}]);
    problem(json!({
        "version": 2, "deadline": 20, "discount": 100_000,
        "objective": [{"completion": 1, "max_tardiness": 1, "late": 1, "earliness": 1}, "levelling", "peak", "overload"],
        "same_order": ["saw", "press"], "same_mode": [["pack", "ship"]],
        "resources": [
            {"id": "saw", "capacity": 2, "changes": [{"from": 2, "capacity": 0}, {"from": 4, "capacity": 2}]},
            {"id": "press", "capacity": 1, "setups": {"classes": ["bend", "punch"], "times": [[0, 2], [2, 0]], "demands": {"crew": 2}}},
            {"id": "crew", "capacity": 3, "regular": 2, "weight": 2}
        ],
        "activities": [
            {"id": "cut", "job": "hinge", "duration": 3, "pauses": true, "demands": {"saw": 1, "crew": 1}},
            {"id": "bend", "job": "hinge", "duration": 1, "demands": one("press"), "due": 4, "weight": 3},
            {"id": "trim", "job": "latch", "duration": 1, "demands": one("saw")},
            {"id": "punch", "job": "latch", "duration": 1, "demands": one("press"), "due": 12, "early_weight": 2},
            {"id": "dig", "cost": -100, "work": {"resource": "crew", "amount": 7, "min": 1, "max": 3, "block": 2}},
            {"id": "pack", "modes": two_modes}, {"id": "ship", "modes": two_modes}
        ],
        "arcs": [{"from": "pack", "to": "ship"}]
    }))
}

fn verdict(changes: Value) -> Result<Values, Vec<Rule>> {
    let mut schedule = json!([
        {"id": "cut", "start": 0, "end": 5},
        {"id": "bend", "start": 5, "end": 6, "units": {"press": [0]}},
        {"id": "trim", "start": 5, "end": 6},
        {"id": "punch", "start": 8, "end": 9, "units": {"press": [0]}},
        {"id": "dig", "start": 3, "end": 8, "profile": [[3, 5, 2], [5, 8, 1]]},
        {"id": "pack", "start": 0, "end": 1}, {"id": "ship", "start": 1, "end": 2}
    ]);
    for entry in schedule.as_array_mut().unwrap() {
        let fields = changes[entry["id"].as_str().unwrap()].as_object().cloned();
        entry.as_object_mut().unwrap().extend(fields.unwrap_or_default());
    }
    let entries: Vec<Entry> = serde_json::from_value(schedule).unwrap();
    check_entries(&line(), &entries, None)
        .map_err(|faults| faults.iter().map(|fault| fault.rule).collect())
}

#[test]
fn each_objective_counts_what_the_model_says() {
    let values = verdict(json!({})).unwrap();
    // The saw carries 1 for 4 periods, the press for 2, and the crew 1 1 1 3 3 1 3 3.
    let expected =
        [9, 2, 6, -47, 5 + 18 + 6 + 9 + 8 + 2, 2, 3, 6, 4 + 2 + 2 * 40, 1 + 1 + 2 * 3, 2 * 4];
    assert_eq!(Objective::ALL.map(|objective| values.of(objective)), expected.map(Some));
}

#[test]
fn a_break_of_each_rule_is_rejected() {
    let at = |start: i64, end: i64| json!({"start": start, "end": end});
    let digs = |start: i64, end: i64, profile: Value| json!({"dig": {"start": start, "end": end, "profile": profile}});
    let cases = [
        (json!({"ship": at(20, 21)}), Rule::Window),
        (json!({"cut": at(0, 3)}), Rule::Pause),
        (json!({"cut": at(3, 7), "trim": at(7, 8)}), Rule::Pause),
        (json!({"cut": at(1, 5)}), Rule::Duration),
        (json!({"trim": at(3, 4)}), Rule::Capacity),
        (json!({"ship": {"mode": 1}}), Rule::SharedMode),
        (json!({"trim": at(4, 5)}), Rule::JobOrder),
        (json!({"bend": at(11, 12), "punch": at(8, 9)}), Rule::JobOrder),
        // Only the setup, from 6 to 8, is in the way of the work.
        (digs(5, 9, json!([[5, 9, 2]])), Rule::Capacity),
        (digs(10, 13, json!([])), Rule::Profile),
        (digs(10, 15, json!([[10, 12, 2], [13, 15, 2]])), Rule::Profile),
        (digs(10, 13, json!([[10, 12, 3], [12, 13, 1]])), Rule::Profile),
        (digs(10, 13, json!([[10, 13, 2]])), Rule::Profile),
        (digs(10, 15, json!([[10, 13, 3], [13, 15, 0]])), Rule::Profile),
        (digs(10, 12, json!([[10, 12, 4]])), Rule::Profile),
        (digs(10, 18, json!([[10, 18, 1]])), Rule::Profile),
        (json!({"pack": {"profile": [[0, 1, 1]]}}), Rule::Profile),
    ];
    for (changes, rule) in cases {
        let broken = verdict(changes.clone()).unwrap_err();
        assert!(broken.contains(&rule), "{changes}: {broken:?}");
    }
}

#[test]
fn a_misstated_value_of_version_2_is_a_fault_and_one_that_is_not_minimised_is_left_out() {
    let plain = problem(json!({"activities": [{"id": "a", "duration": 2, "due": 1}]}));
    let entries: Vec<Entry> =
        serde_json::from_value(json!([{"id": "a", "start": 0, "end": 2}])).unwrap();
    let four = json!({"makespan": 2, "setup": 0, "tardiness": 1, "cost": 0});
    assert_eq!(json!(check_entries(&plain, &entries, None).unwrap()), four);
    let stating = |late: i64| {
        let mut stated = four.clone();
        stated["late"] = late.into();
        check_entries(&plain, &entries, serde_json::from_value(stated).unwrap())
    };
    assert_eq!(stating(1).unwrap().of(Objective::Late), Some(1));
    assert_eq!(stating(0).unwrap_err()[0].message, "The value of late is 1, not 0 as stated.");
}
