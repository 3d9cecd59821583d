use super::{Rule, check_entries};
use crate::model::{Entry, Problem, Values};
use crate::testing::problem;
use serde_json::{Value, json};

/// Uses every rule. Its schedule below has no slack where a test needs none.
fn workshop() -> Problem {
    problem(json!({
        "locations": ["north", "south", "yard"],
        "travel": [[0, 2, 0], [2, 0, 0], [0, 0, 0]],
        "resources": [
            {"id": "booth", "capacity": 3, "setups": {"classes": ["white", "black"], "times": [[0, 2], [6, 0]], "initial": [1, 3]}},
            {"id": "crew", "capacity": 2, "changes": [{"from": 2, "capacity": 1}, {"from": 3, "capacity": 2}]},
            {"id": "mill", "capacity": 1, "location": "north"},
            {"id": "mill", "capacity": 1, "location": "south"},
            {"id": "money", "kind": "nonrenewable", "capacity": 4}
        ],
        "activities": [
            {"id": "weld", "out": "alternative", "duration": 4, "demands": {"crew": 2}, "restart": 1},
            {"id": "paint", "class": "black", "duration": 2, "demands": {"booth": 2}, "due": 5, "weight": 3},
            {"id": "polish", "duration": 1},
            {"id": "fork", "class": "white", "duration": 2, "demands": {"booth": 2}},
            {"id": "drill", "release": 1, "modes": [
                {"duration": 1, "demands": {"mill": 1, "money": 4}, "cost": 7},
                {"duration": 1, "demands": {"mill": 1, "money": 5}}]},
            {"id": "bore", "duration": 1, "demands": {"mill": 1}, "deadline": 5},
            {"id": "sign", "demands": {"crew": 9}}
        ],
        "arcs": [{"from": "weld", "to": "paint"}, {"from": "weld", "to": "polish"}, {"from": "drill", "to": "bore"}],
        "lags": [{"from": "weld", "to": "sign", "type": "start-finish", "lag": 1, "max_lag": 2}, {"from": "polish", "to": "weld"}]
    }))
}

fn sound_schedule() -> Value {
    json!([
        {"id": "weld", "start": 0, "end": 6, "next": "paint", "pieces": [[0, 2], [3, 6]]},
        {"id": "paint", "start": 6, "end": 8, "units": {"booth": [0, 1]}},
        {"id": "fork", "start": 1, "end": 3, "units": {"booth": [0, 1]}},
        {"id": "drill", "start": 1, "end": 2, "location": "north"},
        {"id": "bore", "start": 4, "end": 5, "location": "south"},
        {"id": "sign", "start": 1, "end": 1}
    ])
}

fn verdict(schedule: Value) -> Result<Values, Vec<Rule>> {
    let entries: Vec<Entry> = serde_json::from_value(schedule).unwrap();
    check_entries(&workshop(), &entries, None)
        .map_err(|faults| faults.iter().map(|fault| fault.rule).collect())
}

fn changed(id: &str, fields: Value) -> Value {
    let mut schedule = sound_schedule();
    let entry =
        schedule.as_array_mut().unwrap().iter_mut().find(|entry| entry["id"] == id).unwrap();
    entry.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    schedule
}

#[test]
fn neighbours_pay_once_however_many_units_they_share() {
    let values =
        Values { makespan: 8, setup: 1 + 2 + 1, tardiness: 9, cost: 7, ..Values::default() }
            .stating(|_| false);
    assert_eq!(verdict(sound_schedule()), Ok(values));
}

#[test]
fn a_fresh_unit_adds_its_initial_setup() {
    let values = verdict(changed("paint", json!({"units": {"booth": [1, 2]}}))).unwrap();
    assert_eq!(values.setup, 1 + 2 + 3 + 1);
}

#[test]
fn each_break_of_a_rule_is_found_and_nothing_else() {
    let cases = [
        ("sign", json!({"id": "sing"}), Rule::Form),
        ("sign", json!({"id": "bore"}), Rule::Form),
        ("sign", json!({"mode": 1}), Rule::Form),
        ("sign", json!({"end": i64::MAX}), Rule::Form),
        ("weld", json!({"next": null}), Rule::Selection),
        ("weld", json!({"next": "polish"}), Rule::Selection),
        ("weld", json!({"next": "fork"}), Rule::Selection),
        ("drill", json!({"start": 0, "end": 1}), Rule::Window),
        ("bore", json!({"start": 5, "end": 6}), Rule::Window),
        ("paint", json!({"start": 5, "end": 7}), Rule::Lag),
        ("bore", json!({"start": 3, "end": 4}), Rule::Lag),
        ("sign", json!({"start": 0, "end": 0}), Rule::Lag),
        ("sign", json!({"start": 3, "end": 3}), Rule::Lag),
        ("paint", json!({"end": 9}), Rule::Duration),
        ("weld", json!({"end": 5, "pieces": [[0, 2], [3, 5]]}), Rule::Duration),
        ("weld", json!({"end": 5}), Rule::Interruption),
        ("paint", json!({"end": 9, "pieces": [[6, 7], [8, 9]]}), Rule::Interruption),
        ("bore", json!({"location": null}), Rule::Location),
        ("bore", json!({"location": "yard"}), Rule::Location),
        ("sign", json!({"location": "north"}), Rule::Location),
        ("weld", json!({"end": 4, "pieces": []}), Rule::Capacity),
        ("drill", json!({"mode": 1}), Rule::Budget),
        ("paint", json!({"units": {}}), Rule::Units),
        ("paint", json!({"units": {"booth": [0, 3]}}), Rule::Units),
        ("fork", json!({"start": 0, "end": 2}), Rule::Setup),
        ("fork", json!({"start": 3, "end": 5}), Rule::Setup),
    ];
    for (id, fields, rule) in cases {
        let broken = verdict(changed(id, fields.clone())).expect_err(&format!("{id} {fields}"));
        assert!(broken.iter().all(|found| *found == rule), "{id} {fields}: {broken:?}");
    }
}

#[test]
fn pieces_must_be_apart_and_do_work() {
    for pieces in [json!([[0, 1], [1, 5]]), json!([[0, 4], [5, 6]])] {
        let end = pieces[1][1].clone();
        let broken = verdict(changed("weld", json!({"end": end, "pieces": pieces}))).unwrap_err();
        assert!(broken.contains(&Rule::Interruption), "{broken:?}");
    }
}

#[test]
fn a_unit_cannot_be_held_twice() {
    assert!(
        verdict(changed("paint", json!({"units": {"booth": [0, 0]}})))
            .unwrap_err()
            .contains(&Rule::Units)
    );
}

#[test]
fn a_misstated_value_is_a_fault() {
    let entries: Vec<Entry> = serde_json::from_value(sound_schedule()).unwrap();
    let stated = Values { makespan: 7, setup: 4, tardiness: 9, cost: 7, ..Values::default() }
        .stating(|_| false);
    let faults = check_entries(&workshop(), &entries, Some(stated)).unwrap_err();
    assert_eq!(faults[0].message, "The value of makespan is 8, not 7 as stated.");
}
