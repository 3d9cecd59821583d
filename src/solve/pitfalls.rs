//! Mistakes that schedulers are known to make. `exact` and `auto` must prove the right answer, and no
//! other method may beat it or claim another.

use super::methods;
use crate::model::{Status, Values};
use crate::testing::{problem, repeatable, solve};
use serde_json::{Value, json};

/// The optimal values of the instance's objectives, or none if it has no schedule.
fn optimum(instance: Value) -> Option<Vec<i64>> {
    let problem = problem(instance);
    let listed = |values: Values| {
        problem.objective.iter().map(|objective| values.get(*objective)).collect::<Vec<_>>()
    };
    let exact = solve(&problem, repeatable("exact", 100_000)).unwrap();
    let optimum = exact.values.map(listed);
    for method in methods() {
        let must_prove = ["auto", "exact"].contains(&method.name);
        let Ok(outcome) =
            solve(&problem, repeatable(method.name, if must_prove { 100_000 } else { 200 }))
        else {
            assert!(!must_prove);
            continue;
        };
        let found = outcome.values.map(listed);
        match outcome.status {
            Status::Optimal | Status::Infeasible => assert_eq!(found, optimum, "{}", method.name),
            _ => assert!(
                !must_prove
                    && found
                        .is_none_or(|found| optimum.as_ref().is_some_and(|best| found >= *best)),
                "{}",
                method.name
            ),
        }
    }
    optimum
}

/// Going from `a` to `c` by way of `b` is far quicker than going there directly.
fn booth(initial: [i64; 3]) -> Value {
    json!([{"id": "booth", "capacity": 1, "setups": {"classes": ["a", "b", "c"], "times": [[0, 0, 9], [9, 0, 0], [9, 9, 0]], "initial": initial}}])
}

fn painted(id: &str) -> Value {
    json!({"id": id, "duration": 1, "demands": {"booth": 1}})
}

#[test]
fn a_rejected_activity_hides_no_setup() {
    let instance = json!({
        "objective": ["setup"],
        "resources": booth([0; 3]),
        "activities": [painted("a"), {"id": "pick", "out": "alternative"}, {"id": "b", "duration": 1, "demands": {"booth": 1}, "deadline": 0}, {"id": "skip"}, painted("c")],
        "arcs": [{"from": "a", "to": "c"}, {"from": "pick", "to": "b"}, {"from": "pick", "to": "skip"}]
    });
    assert_eq!(optimum(instance), Some(vec![9]));
}

#[test]
fn an_activity_in_a_mode_without_the_resource_hides_no_setup() {
    let instance = json!({
        "objective": ["cost", "setup"],
        "resources": booth([0; 3]),
        "activities": [painted("a"), {"id": "b", "modes": [{"duration": 1}, {"demands": {"booth": 1}}, {"duration": 1, "demands": {"booth": 1}, "cost": 1}]}, painted("c")],
        "arcs": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}]
    });
    assert_eq!(optimum(instance), Some(vec![0, 9]));
}

#[test]
fn without_the_triangle_inequality_an_extra_activity_can_save_time() {
    let instance = json!({
        "resources": booth([0; 3]),
        "activities": [painted("a"), {"id": "pick", "out": "alternative"}, {"id": "skip"}, painted("b"), painted("c")],
        "arcs": [{"from": "a", "to": "c"}, {"from": "pick", "to": "skip"}, {"from": "pick", "to": "b"}]
    });
    assert_eq!(optimum(instance), Some(vec![3]));
}

#[test]
fn the_initial_setup_falls_on_the_first_activity_only() {
    let instance = json!({"objective": ["setup", "makespan"], "resources": booth([2, 30, 1]), "activities": [painted("b"), painted("a")]});
    assert_eq!(optimum(instance), Some(vec![2, 4]));
}

#[test]
fn an_activity_of_no_length_needs_no_capacity_even_inside_another() {
    let instance = json!({
        "resources": booth([0; 3]),
        "activities": [{"id": "a", "duration": 4, "demands": {"booth": 1}, "deadline": 4}, {"id": "c", "demands": {"booth": 7}, "release": 2, "deadline": 2}]
    });
    assert_eq!(optimum(instance), Some(vec![4]));
}

#[test]
fn a_branch_is_taken_whole_or_not_at_all() {
    let instance = json!({
        "activities": [{"id": "pick", "out": "alternative"}, {"id": "a1", "duration": 1}, {"id": "a2", "duration": 9}, {"id": "b1", "duration": 6}, {"id": "b2", "duration": 1}, {"id": "join"}],
        "arcs": [{"from": "pick", "to": "a1"}, {"from": "a1", "to": "a2"}, {"from": "a2", "to": "join"}, {"from": "pick", "to": "b1"}, {"from": "b1", "to": "b2"}, {"from": "b2", "to": "join"}]
    });
    assert_eq!(optimum(instance), Some(vec![7]));
}

#[test]
fn a_resource_that_nobody_uses_changes_nothing() {
    let mut resources = booth([5; 3]);
    resources.as_array_mut().unwrap().extend([
        json!({"id": "closed", "capacity": 0}),
        json!({"id": "money", "kind": "nonrenewable", "capacity": 0}),
    ]);
    let instance = json!({"objective": ["makespan", "setup"], "resources": resources, "activities": [{"id": "a", "duration": 2}]});
    assert_eq!(optimum(instance), Some(vec![2, 0]));
}

#[test]
fn no_activities_take_no_time() {
    assert_eq!(optimum(json!({"resources": booth([5; 3]), "activities": []})), Some(vec![0]));
    assert_eq!(
        optimum(json!({"objective": ["setup", "cost"], "activities": []})),
        Some(vec![0, 0])
    );
}

#[test]
fn each_resource_has_its_own_capacity() {
    for (capacities, makespan) in
        [([6, 1, 300], 6), ([2, 6, 300], 3), ([6, 6, 200], 2), ([6, 6, 300], 1)]
    {
        let resources: Vec<_> = ["p", "q", "r"]
            .iter()
            .zip(capacities)
            .map(|(id, capacity)| json!({"id": id, "capacity": capacity}))
            .collect();
        let activities: Vec<_> = (0..6).map(|id| json!({"id": id.to_string(), "duration": 1, "demands": {"p": 1, "q": 1, "r": 50}})).collect();
        assert_eq!(
            optimum(json!({"resources": resources, "activities": activities})),
            Some(vec![makespan])
        );
    }
}

#[test]
fn capacity_that_never_returns_makes_late_work_impossible() {
    let instance = |duration: i64| {
        json!({
            "resources": [{"id": "crew", "capacity": 1, "changes": [{"from": 2, "capacity": 0}, {"from": 3, "capacity": 1}, {"from": 6, "capacity": 0}]}],
            "activities": [{"id": "a", "duration": duration, "demands": {"crew": 1}, "restart": 1}]
        })
    };
    assert_eq!((optimum(instance(4)), optimum(instance(5))), (Some(vec![6]), None));
}

#[test]
fn a_plan_in_seconds_is_solved_like_one_in_hours() {
    let instance = |hour: i64| {
        let night = |day: i64| {
            [
                json!({"from": (24 * day + 8) * hour, "capacity": 0}),
                json!({"from": 24 * (day + 1) * hour, "capacity": 1}),
            ]
        };
        json!({
            "objective": ["makespan", "setup"],
            "resources": [{"id": "crew", "capacity": 1, "changes": (0..4).flat_map(night).collect::<Vec<_>>()}],
            "activities": [
                {"id": "long", "duration": 13 * hour, "demands": {"crew": 1}, "restart": hour},
                {"id": "short", "duration": 5 * hour, "demands": {"crew": 1}}
            ]
        })
    };
    assert_eq!(optimum(instance(1)), Some(vec![52, 2]));
    let values =
        solve(&problem(instance(3600)), repeatable("auto", 2_000)).unwrap().values.unwrap();
    assert_eq!([values.makespan, values.setup], [52 * 3600, 2 * 3600]);
}

#[test]
fn a_day_too_short_for_many_jobs_is_seen_without_trying_every_order() {
    let jobs: Vec<_> = (0..20).map(|id| json!({"id": id.to_string(), "duration": 2 + id % 2, "deadline": 49, "demands": {"crew": 2}})).collect();
    assert_eq!(
        optimum(json!({"resources": [{"id": "crew", "capacity": 3}], "activities": jobs})),
        None
    );
}

#[test]
fn batching_is_proved_without_trying_every_order_within_a_batch() {
    let jobs: Vec<_> = (0..24).map(|id| json!({"id": id.to_string(), "class": (["a", "b", "c", "d"][id % 4]), "duration": 3, "demands": {"booth": 1}})).collect();
    let times = json!([[0, 1, 8, 9], [1, 0, 7, 8], [9, 6, 0, 1], [8, 9, 1, 0]]);
    let resources = json!([{"id": "booth", "capacity": 1, "setups": {"classes": ["a", "b", "c", "d"], "times": times}}]);
    assert_eq!(
        optimum(
            json!({"objective": ["setup", "makespan"], "resources": resources, "activities": jobs})
        ),
        Some(vec![8, 80])
    );
}

#[test]
fn objective_values_may_pass_32_bits() {
    let job = |id: &str, duration: i64, weight: i64| json!({"id": id, "duration": duration, "due": 0, "weight": weight, "demands": {"crew": 1}});
    let instance = json!({
        "objective": ["tardiness"],
        "resources": [{"id": "crew", "capacity": 1}],
        "activities": [job("a", 900_000, 300_000), job("b", 500_000, 1_000_000), job("c", 700_000, 800_000)]
    });
    assert_eq!(
        optimum(instance),
        Some(vec![500_000 * 1_000_000 + 1_200_000 * 800_000 + 2_100_000 * 300_000])
    );
}
