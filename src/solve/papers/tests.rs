//! What every method of this folder promises, tried on instances that mix all that it accepts.

use crate::model::{Feature, Outcome, Problem, Status};
use crate::settings::Settings;
use crate::solve::registry::general_methods;
use crate::solve::{Event, Job, Method, Step};
use crate::testing::{Mix, mixed, problem, repeatable, solve};
use serde_json::json;

/// The instances of these seeds that the method accepts, with its results, which are checked.
pub fn results(settings: &Settings, mix: &Mix, seeds: u64) -> Vec<(Problem, Outcome)> {
    let problems = (0..seeds).map(|seed| Problem::new(mixed(mix, seed)).unwrap());
    problems
        .filter_map(|problem| {
            solve(&problem, settings.clone()).ok().map(|outcome| (problem, outcome))
        })
        .collect()
}

/// Holds a method's bounds and proofs against the method exact, and returns how many it settled.
pub fn assert_claims_hold(settings: &Settings, mix: &Mix, seeds: u64) -> usize {
    let mut settled = 0;
    for (problem, outcome) in results(settings, mix, seeds) {
        let name = &problem.instance.name;
        let score =
            |outcome: &Outcome| outcome.values.map(|values| values.score(&problem.objective));
        let reference = score(&solve(&problem, repeatable("exact", 1_000_000)).unwrap());
        match outcome.status {
            Status::Optimal => {
                assert_eq!(score(&outcome), reference, "{name}")
            }
            Status::Infeasible => assert_eq!(reference, None, "{name}"),
            _ => {
                assert!(reference.is_none_or(|best| outcome.bound <= Some(best.first())), "{name}")
            }
        }
        settled += usize::from(matches!(outcome.status, Status::Optimal | Status::Infeasible));
    }
    settled
}

pub fn with(mut settings: Settings, name: &str, value: &str) -> Settings {
    settings.parameters.insert(name.into(), value.into());
    settings
}

pub fn steps(problem: &Problem, settings: Settings) -> Vec<Step> {
    let mut steps = Vec::new();
    Job::new(problem.clone(), Settings { steps: true, ..settings }).unwrap().solve_here(|event| {
        if let Event::Step(step) = event {
            steps.push(*step);
        }
    });
    steps
}

#[test]
fn the_last_step_shows_the_ordinary_result() {
    let is_own = |method: &&Method| super::METHODS.iter().any(|own| own.name == method.name);
    for method in general_methods().filter(is_own) {
        let settings = repeatable(method.name, 20);
        let results = results(&settings, &Mix::everything(5, 3), 150);
        assert!(results.iter().any(|(_, outcome)| outcome.schedule.is_some()), "{}", method.name);
        for (problem, outcome) in results.into_iter().take(12) {
            let last = steps(&problem, settings.clone()).pop().unwrap();
            let shown = last.schedule.map(|schedule| schedule.entries(&problem));
            assert_eq!(shown, outcome.schedule, "{} on {}", method.name, problem.instance.name);
        }
    }
}

#[test]
fn irsa_and_stoal_schedule_most_mixed_instances() {
    for (method, size) in [("irsa", 8), ("irsa", 30), ("stoal", 8), ("stoal", 30)] {
        let mix = Mix::everything(size, 5).without(&[
            Feature::Budgets,
            Feature::Calendars,
            Feature::Locations,
        ]);
        let mut settings = repeatable(method, 100);
        if method == "stoal" {
            settings.parameters.insert("window".into(), "6".into());
        }
        let results = results(&settings, &mix, 300);
        let found = results.iter().filter(|(_, outcome)| outcome.schedule.is_some()).count();
        assert!(found > 120, "{method} scheduled {found} of {} at size {size}", results.len());
    }
}

#[test]
fn stoal_batches_classes_and_switches_branch() {
    let job = |id: &str, class: &str| json!({"id": id, "class": class, "duration": 2, "demands": {"booth": 1}});
    let problem = problem(json!({
        "objective": ["setup"],
        "resources": [{"id": "booth", "capacity": 1, "setups": {
            "classes": ["red", "blue", "gold"], "times": [[0, 9, 3], [9, 0, 3], [9, 9, 0]]}}],
        "activities": [
            job("a", "red"), job("b", "blue"), job("c", "red"), job("d", "blue"),
            {"id": "pick", "out": "alternative"}, job("gild", "gold"), job("plain", "red")],
        "arcs": [{"from": "pick", "to": "gild"}, {"from": "pick", "to": "plain"}]
    }));
    let outcome = solve(&problem, repeatable("stoal", 100)).unwrap();
    assert_eq!(outcome.values.unwrap().setup, 9);
}

#[test]
fn irsa_unschedules_what_blocks_a_window() {
    // The urgent "long" goes first and covers the only time at which "short" can run.
    let problem = problem(json!({
        "resources": [{"id": "saw", "capacity": 1}],
        "activities": [
            {"id": "long", "duration": 10, "demands": {"saw": 1}, "deadline": 12},
            {"id": "short", "duration": 1, "demands": {"saw": 1}, "release": 1, "deadline": 5}]
    }));
    let steps = steps(&problem, repeatable("irsa", 100));
    assert!(steps.iter().any(|step| step.phase == "Unscheduling"));
    assert_eq!(solve(&problem, repeatable("irsa", 100)).unwrap().values.unwrap().makespan, 12);
}
