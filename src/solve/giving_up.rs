//! Tests that every method says why, when it ends early without a schedule.

use super::job::Accountable;
use super::{Flow, Job, Lane, Run, Search, method_named, methods, registry};
use crate::model::{Feature, Problem, Status};
use crate::settings::Settings;
use crate::testing::{Mix, mixed, problem, repeatable, solve};
use serde_json::json;

/// Settings under which a method's own limits come long before the budget.
fn short_of_breath(method: &str) -> Settings {
    let mut settings = repeatable(method, 20_000);
    let own = method_named(method).unwrap().parameters.iter().map(|parameter| parameter.name);
    let limits = own.filter(|name| ["visits", "generations"].contains(name));
    settings.parameters.extend(limits.map(|name| (name.into(), "2".into())));
    settings
}

#[test]
fn a_method_that_ends_early_without_a_schedule_gives_its_own_reason() {
    let simple = Mix { features: vec![Feature::Deadlines; 3], ..Mix::everything(4, 3) };
    for method in registry::general_methods() {
        let mut without_schedule = 0;
        for (mix, seed) in
            (0..40).flat_map(|seed| [(simple.clone(), seed), (Mix::everything(3, 3), seed)])
        {
            let mut instance = mixed(&mix, seed);
            instance.activities[2].deadline = Some(seed as i64 % 5);
            let problem = Problem::new(instance).unwrap();
            let Ok(job) = Job::new(problem, short_of_breath(method.name)) else { continue };
            // Straight from the registry, since a job would put in a general reason.
            let mut run = Run::new(&job, Lane::ONLY, |_| {});
            let mut search = registry::start(method, &mut run).unwrap();
            while search.advance(&mut run) == Flow::Continue && !run.should_stop() {}
            let outcome = run.findings().outcome(&job.problem);
            if outcome.schedule.is_none() && !run.stop.is_met() {
                assert!(outcome.reason.is_some(), "{} with seed {seed}", method.name);
                without_schedule += 1;
            }
        }
        assert!(without_schedule > 3, "{}: {without_schedule}", method.name);
    }
}

#[test]
fn a_search_that_forgets_its_reason_gets_a_general_one() {
    let job =
        Job::new(problem(json!({"activities": [{"id": "a"}]})), repeatable("serial", 5)).unwrap();
    let mut run = Run::new(&job, Lane::ONLY, |_| {});
    let mut search = Accountable(Box::new(|_: &mut Run<'_>| {}));
    search.advance(&mut run);
    let outcome = run.findings().outcome(&job.problem);
    assert_eq!((outcome.status, outcome.reason.is_some()), (Status::Unknown, true));
}

#[test]
fn no_method_drops_a_long_mode_that_the_links_need() {
    let problem = problem(json!({
        "activities": [{"id": "a", "duration": 5}, {"id": "hold", "modes": [{"duration": 2}, {"duration": 5}]}],
        "lags": [
            {"from": "a", "to": "hold", "type": "start-start", "max_lag": 0},
            {"from": "a", "to": "hold", "type": "finish-finish"}]
    }));
    for method in methods() {
        let Ok(outcome) = solve(&problem, repeatable(method.name, 200)) else { continue };
        assert_eq!(outcome.values.map(|values| values.makespan), Some(5), "{}", method.name);
    }
}
