//! Each method declines what format version 2 adds, or gets it right.

use super::METHODS;
use super::tests::with;
use crate::model::{Criterion, Instance, Outcome, Problem, Status};
use crate::solve::{Formulation, Program};
use crate::testing::{Mix, brute_force, mixed, problem, repeatable, solve};
use serde_json::{Value, json};

#[test]
fn a_deadline_on_the_project_acts_as_one_on_each_activity() {
    let mut compared = 0;
    for seed in 0..60 {
        let (instance, deadline) = (mixed(&Mix::everything(4, 3), seed), 4 + seed as i64 % 7);
        let mut spelt_out = instance.clone();
        for activity in &mut spelt_out.activities {
            activity.deadline = Some(activity.deadline.map_or(deadline, |own| own.min(deadline)));
        }
        let whole = Instance { version: 2, deadline: Some(deadline), ..instance };
        let problems = [whole, spelt_out].map(|instance| Problem::new(instance).unwrap());
        for method in METHODS {
            let mut settings = repeatable(method.name, 20);
            if method.parameters.iter().any(|parameter| parameter.name == "improve") {
                settings = with(settings, "improve", "true");
            }
            let [one, other] = problems.each_ref().map(|problem| solve(problem, settings.clone()));
            assert_eq!(one, other, "{} {seed}", method.name);
            compared += usize::from(one.is_ok_and(|outcome| outcome.schedule.is_some()));
        }
    }
    assert!(compared > 80, "{compared}");
}

#[test]
fn later_objectives_are_scored_by_the_checker_and_never_bounded_too_high() {
    let objectives = ["completion", "late", "max_tardiness", "2*late+cost", "earliness", "peak"];
    let mut taken = 0;
    for seed in 0..90 {
        let mut instance = Instance { version: 2, ..mixed(&Mix::everything(3, 2), seed) };
        let later: Criterion = objectives[seed as usize % 6].parse().unwrap();
        instance.objective = vec![later, "cost".parse().unwrap(), "makespan".parse().unwrap()];
        instance.objective.rotate_left(seed as usize / 6 % 3);
        instance.activities[0].cost -= if instance.activities[0].modes.is_empty() { 4 } else { 0 };
        let problem = Problem::new(instance).unwrap();
        for method in METHODS {
            let Ok(outcome) = solve(&problem, repeatable(method.name, 20)) else { continue };
            taken += usize::from(outcome.schedule.is_some());
            if outcome.bound.is_some() || outcome.status == Status::Infeasible {
                let best = brute_force(&problem, 1_000_000).unwrap();
                assert!(
                    best.is_none_or(|best| outcome
                        .bound
                        .is_some_and(|bound| bound <= best.first()))
                );
            }
        }
    }
    assert!(taken > 60, "{taken}");
}

/// Two jobs on two machines, with one more rule.
fn with_rule(rule: &str) -> Problem {
    let step = |id: &str, duration: i64, machine: &str| json!({"id": id, "job": &id[..1], "duration": duration, "demands": {machine: 1}});
    let mut tree = json!({
        "version": 2,
        "resources": [{"id": "saw", "capacity": 1}, {"id": "drill", "capacity": 1}],
        "activities": [step("a1", 3, "saw"), step("a2", 1, "drill"), step("b1", 1, "drill"), step("b2", 3, "saw")],
        "arcs": [{"from": "a1", "to": "a2"}, {"from": "b1", "to": "b2"}]
    });
    let modes = |first: i64, second: i64| json!([{"duration": first}, {"duration": second}]);
    match rule {
        "order" => tree["same_order"] = json!(["saw", "drill"]),
        "pauses" => {
            tree["resources"][0]["changes"] =
                json!([{"from": 2, "capacity": 0}, {"from": 3, "capacity": 1}]);
            tree["activities"][0]["pauses"] = Value::Bool(true);
        }
        "crew" => {
            tree["resources"][0]["setups"] =
                json!({"classes": ["a1"], "times": [[0]], "initial": [1], "demands": {"drill": 1}})
        }
        "flexible" => {
            tree["activities"][1] =
                json!({"id": "a2", "work": {"resource": "drill", "amount": 2, "max": 1}})
        }
        "modes" => {
            tree["activities"][1] = json!({"id": "a2", "modes": modes(1, 9)});
            tree["activities"][2] = json!({"id": "b1", "modes": modes(9, 1)});
            tree["same_mode"] = json!([["a2", "b1"]]);
        }
        _ => {
            (tree["deadline"], tree["discount"]) = (json!(20), json!(100_000));
            tree["objective"] = json!(["makespan", "cost"]);
        }
    }
    problem(tree)
}

#[test]
fn a_later_rule_is_declined_by_name_or_kept() {
    for rule in ["order", "pauses", "crew", "flexible", "modes", "discounting"] {
        let problem = with_rule(rule);
        for method in METHODS {
            match solve(&problem, repeatable(method.name, 20)) {
                Ok(Outcome { schedule, .. }) => {
                    assert!(schedule.is_some(), "{} {rule}", method.name)
                }
                Err(refusal) => {
                    let words = refusal.to_string();
                    assert!(words.contains(rule) || words.contains("not a flow shop"), "{words}");
                }
            }
        }
        for formulation in [None, Some(Formulation::Sequence), Some(Formulation::TimeIndexed)] {
            let error = Program::new(&problem, formulation).err().unwrap();
            assert!(error.to_string().contains(rule), "{error}");
        }
    }
}
