use crate::model::{Instance, Severity, Subject, diagnose};
use crate::testing::two_frames;
use serde_json::{Value, json};

/// The first diagnostic of the manual's example, once the value at a JSON pointer is set.
fn first_diagnostic(pointer: &str, value: Value) -> crate::model::Diagnostic {
    let mut tree = serde_json::to_value(two_frames()).unwrap();
    let (parent, field) = pointer.rsplit_once('/').unwrap();
    match tree.pointer_mut(parent).unwrap() {
        Value::Array(list) => list.push(value),
        object => object[field] = value,
    }
    let instance: Instance = serde_json::from_value(tree).unwrap();
    diagnose(instance).1.into_iter().next().unwrap_or_else(|| panic!("{pointer} passed unnoticed"))
}

#[test]
fn the_example_has_no_error_or_warning() {
    let (problem, found) = diagnose(two_frames());
    assert!(problem.is_some());
    assert_eq!(found, []);
}

#[test]
fn each_error_names_its_cause() {
    let cases = [
        ("/version", json!(3), "newer Changeover"),
        ("/version", json!(0), "no format version 0"),
        ("/activities/-", json!({"id": "weld"}), "Activity \"weld\" is listed twice"),
        ("/activities/-", json!({"id": ""}), "Activity number 6 has an empty id"),
        ("/activities/0/duration", json!(-1), "\"weld\" has -1 in \"duration\""),
        ("/activities/0/release", json!(1_000_001), "limit for numbers is 1,000,000"),
        ("/activities/0/dedline", json!(5), "Did you mean \"deadline\"?"),
        ("/activities/0/dueDate", json!(5), "Did you mean \"due\"?"),
        (
            "/activities/0/demands/crow",
            json!(1),
            "unknown resource \"crow\". Did you mean \"crew\"?",
        ),
        ("/activities/0/demands/booth", json!(1), "may be interrupted and demands \"booth\""),
        ("/activities/2/duration", json!(1), "both \"modes\" and its own \"duration\""),
        ("/activities/2/modes/1/cost", json!(-2), "in its 2nd mode, has -2"),
        ("/activities/2/modes", json!(vec![json!({}); 65]), "the limit is 64"),
        ("/arcs/-", json!({"from": "weld", "to": "pain"}), "Did you mean \"paint\"?"),
        ("/arcs/-", json!({"from": "weld", "to": "paint"}), "listed twice"),
        ("/arcs/-", json!({"from": "ship", "to": "ship"}), "cycle: \"ship\" → \"ship\""),
        ("/arcs/0/maxLag", json!(3), "Did you mean \"max_lag\"?"),
        ("/arcs/0/travel", json!([[1]]), "one row of \"travel\" for each location"),
        ("/lags/0/lag", json!(i64::MIN), "limit for numbers"),
        ("/locations", json!(["a", "a"]), "\"a\" is listed twice"),
        ("/resources/-", json!({"id": "crew", "capacity": 1}), "\"crew\" is listed twice"),
        ("/resources/0/location", json!("yard"), "unknown location"),
        ("/resources/0/capacity", json!(1001), "with setups is 1,000"),
        ("/resources/0/setups/times", json!([[0, 1], [2]]), "in the 2nd row"),
        ("/resources/0/setups/initial", json!([1]), "one initial setup for each class"),
        ("/resources/1/changes/1/from", json!(8), "rising time order"),
        ("/resources/2/changes", json!([{"from": 1, "capacity": 1}]), "is non-renewable"),
    ];
    for (pointer, value, words) in cases {
        let found = first_diagnostic(pointer, value);
        assert_eq!(found.severity, Severity::Error, "{}", found.message);
        assert!(found.message.contains(words), "{pointer}: {}", found.message);
    }
}

#[test]
fn what_is_merely_doubtful_is_a_warning() {
    let cases = [
        ("/activities/0/colour", json!("red"), "does not use"),
        ("/activities/0/demands/crew", json!(3), "demands 3 of \"crew\", which has at most 2"),
        ("/activities/3/deadline", json!(3), "released at 2 and takes 2"),
        ("/activities/1/class", json!("blak"), "Did you mean \"black\"?"),
        ("/lags/0/max_lag", json!(-1), "no schedule can meet"),
    ];
    for (pointer, value, words) in cases {
        let found = first_diagnostic(pointer, value);
        assert_eq!(found.severity, Severity::Warning, "{}", found.message);
        assert!(found.message.contains(words), "{pointer}: {}", found.message);
    }
}

#[test]
fn a_cycle_lists_and_marks_its_activities() {
    let found = first_diagnostic("/arcs/-", json!({"from": "ship", "to": "weld"}));
    assert!(found.message.contains(r#""weld" → "polish" → "ship" → "weld""#), "{}", found.message);
    assert!(
        found.subjects.contains(&Subject::Arc(5)) && found.subjects.contains(&Subject::Activity(2))
    );
}

#[test]
fn a_horizon_past_the_limit_is_refused() {
    let activities: Vec<_> =
        (0..1001).map(|id| json!({"id": id.to_string(), "duration": 1_000_000})).collect();
    let instance: Instance =
        serde_json::from_value(json!({"version": 1, "activities": activities})).unwrap();
    assert!(diagnose(instance).1[0].message.contains("horizon of 1,001,000,000"));
}
