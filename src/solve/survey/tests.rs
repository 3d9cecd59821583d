use super::Survey;
use crate::model::{Problem, Status};
use crate::testing::{problem, repeatable, solve};
use serde_json::json;

/// Pairs of an activity that runs anywhere in three modes, and a successor that runs only at one far location.
fn scattered(pairs: usize) -> Problem {
    let locations: Vec<String> = (0..50).map(|number| format!("L{number}")).collect();
    let travel: Vec<Vec<i64>> =
        (0..50).map(|from| (0..50).map(|to| 50 * i64::from(from != to)).collect()).collect();
    let pool = |id: &str, place: &str| json!({"id": id, "capacity": pairs, "location": place});
    let resources: Vec<_> =
        locations.iter().map(|place| pool("mill", place)).chain([pool("kiln", "L47")]).collect();
    let modes = [1, 2, 3].map(|duration| json!({"duration": duration, "demands": {"mill": 1}}));
    let pair = |number: usize| {
        let fire = json!({"id": format!("fire {number}"), "duration": 1, "demands": {"kiln": 1}, "deadline": 10});
        [json!({"id": format!("shape {number}"), "modes": modes}), fire]
    };
    let arc =
        |number: usize| json!({"from": format!("shape {number}"), "to": format!("fire {number}")});
    problem(json!({
        "locations": locations,
        "travel": travel,
        "resources": resources,
        "activities": (0..pairs).flat_map(pair).collect::<Vec<_>>(),
        "arcs": (0..pairs).map(arc).collect::<Vec<_>>()
    }))
}

#[test]
fn the_one_location_that_works_is_found_among_many() {
    for (method, proves) in [("auto", true), ("exact", true), ("tabu", false), ("serial", false)] {
        let outcome = solve(&scattered(1), repeatable(method, 20_000)).unwrap();
        assert_eq!(outcome.values.map(|values| values.makespan), Some(2), "{method}");
        assert_eq!(outcome.status == Status::Optimal, proves, "{method}");
    }
}

#[test]
fn past_the_budget_a_sample_keeps_the_locations_of_the_neighbours() {
    assert!(Survey::new(&scattered(400)).has_all_ways);
    let problem = scattered(600);
    let survey = Survey::new(&problem);
    assert!(!survey.has_all_ways && survey.ways.iter().all(|ways| ways.len() <= 128));
    let outcome = solve(&problem, repeatable("serial", 1)).unwrap();
    assert_eq!(outcome.values.map(|values| values.makespan), Some(2));
}
