use super::*;
use crate::check::{Rule, check};
use crate::model::Placement;
use crate::testing::problem;
use crate::testing::scattered::scattered;
use serde_json::{Value, json};

fn all_selected(tree: Value) -> CriticalPath {
    let problem = problem(tree);
    let placements = vec![Some(Placement::default()); problem.tasks.len()];
    CriticalPath::new(&problem, &Schedule { placements })
}

#[test]
fn the_shorter_of_two_paths_has_slack() {
    let path = all_selected(json!({
        "activities": [{"id": "a", "duration": 2}, {"id": "b", "duration": 5}, {"id": "c", "duration": 1}, {"id": "d", "duration": 3}],
        "arcs": [{"from": "a", "to": "b"}, {"from": "a", "to": "c", "lag": 1}, {"from": "b", "to": "d"}, {"from": "c", "to": "d"}]
    }));
    assert_eq!(path.length, 10);
    let slack: Vec<Time> = path.times.iter().flatten().map(Times::slack).collect();
    assert_eq!(slack, [0, 0, 3, 0]);
}

#[test]
fn a_maximum_lag_pulls_its_tail_along_unless_it_contradicts() {
    let with_lag = |back: Time| {
        all_selected(json!({
            "activities": [{"id": "a", "duration": 2}, {"id": "b", "duration": 1, "release": 9}],
            "arcs": [{"from": "a", "to": "b"}],
            "lags": [{"from": "b", "to": "a", "type": "start-start", "lag": back}]
        }))
    };
    assert_eq!(with_lag(-3).times[0].unwrap().earliest_start, 6);
    assert!(with_lag(-2).is_settled && !with_lag(-1).is_settled);
}

#[test]
fn a_weekend_lengthens_the_path_but_gives_no_slack() {
    let task = |id, duration| json!({"id": id, "duration": duration, "pauses": true, "demands": {"crew": 1}});
    let path = all_selected(json!({
        "version": 2,
        "resources": [{"id": "crew", "capacity": 1, "changes": [{"from": 5, "capacity": 0}, {"from": 7, "capacity": 1}]}],
        "activities": [task("a", 5), task("b", 2), task("c", 6)], "arcs": [{"from": "a", "to": "b"}]
    }));
    let times = path.times.iter().flatten();
    assert_eq!(
        times
            .map(|one| [one.earliest_start, one.earliest_end, one.latest_start, one.latest_end])
            .collect::<Vec<_>>(),
        [[0, 5, 0, 5], [7, 9, 7, 9], [0, 8, 1, 9]]
    );
}

#[test]
fn the_earliest_and_latest_times_meet_all_links_and_pauses_and_enclose_every_schedule() {
    let mut checked = 0;
    for (problem, schedule) in scattered(400) {
        let (name, end) = (&problem.instance.name, check(&problem, &schedule).unwrap().makespan);
        let path = CriticalPath::ending_by(&problem, &schedule, end);
        assert!(path.is_settled && path.length <= end, "{name}");
        let mut extremes = [schedule.clone(), schedule.clone()];
        for (activity, own) in schedule.placed() {
            let times = path.times[activity].unwrap();
            assert!((times.earliest_start..=times.latest_start).contains(&own.start), "{name}");
            assert!((times.earliest_end..=times.latest_end).contains(&own.end), "{name}");
            let spans = [
                [times.earliest_start, times.earliest_end],
                [times.latest_start, times.latest_end],
            ];
            for (extreme, [start, end]) in extremes.iter_mut().zip(spans) {
                extreme.placements[activity] = Some(Placement { start, end, ..own.clone() });
            }
        }
        let mut faults =
            extremes.iter().flat_map(|one| check(&problem, one).err().unwrap_or_default());
        let of_time = [Rule::Lag, Rule::Window, Rule::Pause, Rule::Duration];
        assert_eq!(faults.find(|fault| of_time.contains(&fault.rule)), None, "{name}");
        checked += 1;
    }
    assert!(checked > 150, "{checked}");
}
