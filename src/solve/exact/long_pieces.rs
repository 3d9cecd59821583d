//! Tests of interruptible activities that can be cut in very many places.

use super::encode::{Question, SPANS_ONLY};
use super::engine::{Engine, Verdict};
use crate::check::check;
use crate::model::{Feature, Problem, Status};
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;
use crate::testing::{Mix, mixed, problem, repeatable, solve};
use serde_json::json;

/// The best that "b" can do is to fill the time until "a" is released, and to finish after it.
fn around_a_longer_job(hour: i64, oddments: [i64; 4]) -> (Problem, i64) {
    let [long, short, late, early] = [5, 3, 9, 8].map(|hours| hours * hour);
    let [long, short, late, early] =
        [long + oddments[0], short + oddments[1], late + oddments[2], early + oddments[3]];
    let problem = problem(json!({
        "resources": [{"id": "crew", "capacity": 1}],
        "activities": [
            {"id": "a", "duration": long, "restart": 3 * hour, "release": late, "demands": {"crew": 1}},
            {"id": "b", "duration": short, "restart": 0, "release": early, "demands": {"crew": 1}}],
        "arcs": [{"from": "a", "to": "b", "type": "start-finish", "lag": 5 * hour, "max_lag": 7 * hour}]
    }));
    (problem, early + long + short)
}

#[test]
fn a_cut_is_found_and_proved_whatever_the_unit_of_time() {
    for (hour, oddments) in [
        (1, [0; 4]),
        (60, [0; 4]),
        (3600, [0; 4]),
        (3600, [-7, -131, 59, 1]),
        (86_400, [-1, -17, 997, 3]),
    ] {
        let (problem, optimum) = around_a_longer_job(hour, oddments);
        for method in ["exact", "auto"] {
            let outcome = solve(&problem, repeatable(method, 300_000)).unwrap();
            assert_eq!(
                (outcome.status, outcome.values.map(|values| values.makespan)),
                (Status::Optimal, Some(optimum)),
                "{method} with an hour of {hour}"
            );
        }
    }
}

fn interruptible(seeds: u64) -> impl Iterator<Item = Problem> {
    let mut mix = Mix::everything(4, 4);
    mix.features.extend([Feature::Interruption; 3]);
    let problems = (0..seeds).map(move |seed| Problem::new(mixed(&mix, seed)).unwrap());
    problems.filter(|problem| problem.tasks.iter().any(|task| task.can_split()))
}

#[test]
fn spans_never_rule_out_the_optimum_and_often_all_below_it() {
    let mut refuted = 0;
    for problem in interruptible(400) {
        let Some(values) = solve(&problem, repeatable("exact", 100_000)).unwrap().values else {
            continue;
        };
        let first = problem.objective[0];
        let is_refuted = |limit: i64| {
            let question =
                Question { limits: vec![(first, limit)], ..Question::any_schedule(SPANS_ONLY) };
            let engine =
                Engine::new(&problem, &Survey::new(&problem), &question, &StopRule::never());
            matches!(engine.unwrap().search(&problem, 10_000, None), Verdict::Exhausted)
        };
        assert!(!is_refuted(values.get(first)), "{}", problem.instance.name);
        refuted += usize::from(values.get(first) > 0 && is_refuted(values.get(first) - 1));
    }
    assert!(refuted > 50, "{refuted}");
}

#[test]
fn work_in_digits_has_the_same_optimum_as_work_in_one_variable() {
    let mut compared = 0;
    for problem in interruptible(400) {
        let expected = solve(&problem, repeatable("exact", 100_000)).unwrap();
        let first = problem.objective[0];
        // A far horizon changes no optimum, but gives the activities so much room that their work is put in digits.
        let mut roomy = problem.clone();
        roomy.horizon += 1_000_000;
        let question = Question { limits: vec![(first, 500_000)], ..Question::any_schedule(4) };
        let engine = Engine::new(&roomy, &Survey::new(&roomy), &question, &StopRule::never());
        let (mut engine, mut found) = (engine.unwrap(), None);
        while let Verdict::Found(schedule) = engine.search(&roomy, 100_000, None) {
            let value = check(&roomy, &schedule).unwrap().get(first);
            found = Some(value);
            if !engine.require_at_most(value - 1) {
                break;
            }
        }
        assert_eq!(
            found,
            expected.values.map(|values| values.get(first)),
            "{}",
            problem.instance.name
        );
        compared += usize::from(found.is_some());
    }
    assert!(compared > 150, "{compared}");
}
