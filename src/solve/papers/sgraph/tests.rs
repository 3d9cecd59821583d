use crate::model::Status;
use crate::solve::NodeFate;
use crate::solve::papers::tests::{assert_claims_hold, steps};
use crate::testing::{Mix, problem, repeatable, solve};
use serde_json::json;

#[test]
fn its_proofs_hold() {
    // Cost stays, so that the makespan is sometimes followed by another objective.
    use crate::model::{Feature::*, Objective};
    let objectives = [Objective::Setup, Objective::Tardiness].map(Minimising);
    let declined = [&[Alternatives, Setups, Interruption, Locations], &objectives[..]].concat();
    let proved = assert_claims_hold(
        &repeatable("sgraph", 100_000),
        &Mix::everything(7, 4).without(&declined),
        300,
    );
    assert!(proved > 150, "{proved}");
}

#[test]
fn a_dip_is_a_virtual_job_and_the_steps_form_a_tree() {
    let job =
        |id: &str, duration: i64| json!({"id": id, "duration": duration, "demands": {"saw": 1}});
    let problem = problem(json!({
        "resources": [{"id": "saw", "capacity": 1, "changes": [{"from": 5, "capacity": 0}, {"from": 7, "capacity": 1}]}],
        "activities": [job("a", 4), job("b", 3), job("c", 2)]
    }));
    let outcome = solve(&problem, repeatable("sgraph", 1000)).unwrap();
    assert_eq!((outcome.status, outcome.bound), (Status::Optimal, Some(11)));

    let nodes: Vec<_> = steps(&problem, repeatable("sgraph", 1000))
        .into_iter()
        .filter_map(|step| step.node)
        .collect();
    assert!(nodes.iter().any(|node| node.label.contains("after the dip")));
    for node in &nodes[1..] {
        let parent = &nodes[node.parent.unwrap() as usize];
        assert!(parent.fate == NodeFate::Branched && parent.bound <= node.bound);
    }
}

#[test]
fn too_many_sets_stop_it() {
    let jobs: Vec<_> = (0..40)
        .map(|id| json!({"id": id.to_string(), "duration": 1, "demands": {"crew": 1}}))
        .collect();
    let problem =
        problem(json!({"resources": [{"id": "crew", "capacity": 20}], "activities": jobs}));
    let outcome = solve(&problem, repeatable("sgraph", 10)).unwrap();
    assert_eq!(outcome.status, Status::Unknown);
    assert!(outcome.reason.unwrap().contains("too many"));
}
