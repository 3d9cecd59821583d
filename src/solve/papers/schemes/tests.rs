use super::RULE;
use crate::model::{Feature, Outcome, Problem};
use crate::settings::ParameterKind;
use crate::solve::papers::tests::{results, steps, with};
use crate::testing::{Mix, problem, repeatable, solve};
use serde_json::json;

fn starts(problem: &Problem, method: &str, rule: &str) -> Vec<i64> {
    let outcome = solve(problem, with(repeatable(method, 9), "rule", rule)).unwrap();
    outcome.schedule.unwrap().iter().map(|entry| entry.start).collect()
}

#[test]
fn every_rule_gives_checked_schedules() {
    let ParameterKind::Choice(rules) = RULE.kind else { panic!("the rule is a choice") };
    for (rule, _) in rules {
        for method in ["serial", "parallel"] {
            let settings = with(with(repeatable(method, 9), "rule", rule), "improve", "true");
            let results = results(&settings, &Mix::everything(10, 4), 100);
            assert!(results.iter().filter(|(_, outcome)| outcome.schedule.is_some()).count() > 30);
        }
    }
}

#[test]
fn each_rule_puts_its_own_favourite_first() {
    let job =
        |id: &str, duration: i64| json!({"id": id, "duration": duration, "demands": {"saw": 1}});
    let mut due = job("due", 4);
    due["due"] = json!(1);
    let problem = problem(json!({
        "resources": [{"id": "saw", "capacity": 1}],
        "activities": [job("short", 1), job("long", 9), job("fan", 2), job("heavy", 3), job("urgent", 2), due,
            {"id": "f1"}, {"id": "f2"}, {"id": "f3"}, {"id": "h1", "duration": 8}, {"id": "h2", "duration": 8}, {"id": "u1", "duration": 12}],
        "arcs": [{"from": "fan", "to": "f1"}, {"from": "f1", "to": "f2"}, {"from": "f2", "to": "f3"},
            {"from": "heavy", "to": "h1"}, {"from": "heavy", "to": "h2"}, {"from": "urgent", "to": "u1"}]
    }));
    for (rule, first) in [
        ("spt", 0),
        ("lpt", 1),
        ("mts", 2),
        ("grpw", 3),
        ("lft", 4),
        ("lst", 4),
        ("slack", 4),
        ("edd", 5),
    ] {
        for method in ["serial", "parallel"] {
            assert_eq!(starts(&problem, method, rule)[first], 0, "{method} {rule}");
        }
    }
}

#[test]
fn the_parallel_scheme_never_leaves_a_resource_idle_but_the_serial_one_may() {
    let problem = problem(json!({
        "resources": [{"id": "saw", "capacity": 1}],
        "activities": [
            {"id": "urgent", "duration": 1, "release": 1, "demands": {"saw": 1}},
            {"id": "tail", "duration": 9},
            {"id": "other", "duration": 3, "demands": {"saw": 1}}],
        "arcs": [{"from": "urgent", "to": "tail"}]
    }));
    assert_eq!(starts(&problem, "serial", "lft"), [1, 2, 2]);
    assert_eq!(starts(&problem, "parallel", "lft"), [3, 4, 0]);
    assert_eq!(
        steps(&problem, repeatable("serial", 1))[0].tables[0].rows,
        [["urgent", "2"], ["other", "11"]]
    );
}

#[test]
fn improvement_often_shortens_and_never_lengthens() {
    let mut mix = Mix::everything(30, 6);
    mix.features = vec![Feature::Calendars, Feature::Setups, Feature::Locations, Feature::ArcLags];
    let plain = with(repeatable("serial", 9), "rule", "spt");
    let makespan = |(_, outcome): (Problem, Outcome)| outcome.values.map(|values| values.makespan);
    let before = results(&plain, &mix, 40).into_iter().map(makespan);
    let after = results(&with(plain, "improve", "true"), &mix, 40).into_iter().map(makespan);
    let pairs: Vec<_> = before.zip(after).collect();
    assert!(pairs.iter().all(|(before, after)| after <= before));
    assert!(pairs.iter().filter(|(before, after)| after < before).count() >= 8);
}

#[test]
fn the_schemes_keep_pauses_crews_flexible_work_and_agreements() {
    let mix = Mix::extended(8, 4).without(Feature::IRREGULAR_OBJECTIVES);
    for (method, rule) in
        [("serial", "lft"), ("parallel", "lft"), ("serial", "atc"), ("parallel", "cr")]
    {
        let settings = with(with(repeatable(method, 9), "rule", rule), "improve", "true");
        let results = results(&settings, &mix, 400);
        for feature in Feature::LATER_RULES {
            let scheduled = results.iter().filter(|(_, outcome)| outcome.schedule.is_some());
            let count = scheduled.filter(|(problem, _)| feature.is_in(problem)).count();
            assert!(count >= 5, "{method} {rule} {feature:?}: {count}");
        }
    }
}

#[test]
fn jobs_that_wait_for_each_other_in_one_order_are_a_dead_end() {
    let step = |id: &str| json!({"id": id, "job": &id[..1], "duration": 1, "demands": {"saw": 1}});
    let problem = problem(json!({
        "version": 2, "same_order": ["saw"], "resources": [{"id": "saw", "capacity": 1}],
        "activities": [step("a1"), step("b"), step("a2")],
        "arcs": [{"from": "a1", "to": "b"}, {"from": "b", "to": "a2"}]
    }));
    for method in ["serial", "parallel"] {
        let reason = solve(&problem, repeatable(method, 1)).unwrap().reason.unwrap();
        assert!(reason.starts_with("\"b\" must wait for an earlier job"), "{reason}");
    }
}
