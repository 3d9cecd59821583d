//! Holds each reason against brute force, on an instance that is rebuilt from only what the reason names.

use super::rules::Rule;
use super::shrinker::clashing_rules;
use crate::model::{ActivityId, Feature, Instance, Mode, PoolId, Problem, Status, Subject};
use crate::random::Random;
use crate::solve::stop::StopRule;
use crate::testing::{Mix, brute_force, instance, mixed, problem, repeatable, solve};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

const MOST_TRIES: usize = 15_000;

/// Without the capacities, setups, calendars, windows and lags that the rules do not name.
fn with_named_limits(problem: &Problem, rules: &[Rule]) -> Instance {
    let mut instance = (*problem.instance).clone();
    for (pool, resource) in problem.pool_ids().zip(&mut instance.resources) {
        resource.setups.take_if(|_| !rules.contains(&Rule::Setups(pool)));
        if let Some(setups) =
            resource.setups.as_mut().filter(|_| !rules.contains(&Rule::Crew(pool)))
        {
            setups.demands.clear();
        }
        if !rules.contains(&Rule::Calendar(pool)) {
            let is_named = rules.contains(&Rule::Capacity(pool));
            resource.capacity = if is_named { problem.pools[pool].capacity } else { 100 };
            resource.changes.clear();
        }
    }
    for (id, activity) in problem.activities().zip(&mut instance.activities) {
        activity.deadline =
            problem.tasks[id].deadline.filter(|_| rules.contains(&Rule::Deadline(id)));
        activity.release *= i64::from(rules.contains(&Rule::Release(id)));
    }
    (instance.deadline, instance.discount, instance.objective) = (None, None, Vec::new());
    let is_named = |pool: PoolId| rules.contains(&Rule::JobOrder(pool));
    let ordered = problem.pool_ids().filter(|pool| is_named(*pool));
    instance.same_order = ordered.map(|pool| problem.instance.resources[pool].id.clone()).collect();
    let mut lists = 0..;
    instance
        .same_mode
        .retain(|_| lists.next().is_some_and(|list| rules.contains(&Rule::SharedMode(list))));
    let arcs = (0..).map(Subject::Arc).zip(&mut instance.arcs);
    for (subject, link) in arcs.chain((0..).map(Subject::Lag).zip(&mut instance.lags)) {
        link.max_lag.take_if(|_| !rules.contains(&Rule::MaximumLag(subject)));
        if !rules.contains(&Rule::MinimumLag(subject)) {
            link.lag = -1_000;
        }
    }
    instance
}

/// Also without the demands that they do not name, and with the least of each where they do not name the modes.
fn with_named_demands(problem: &Problem, rules: &[Rule]) -> Instance {
    let mut instance = with_named_limits(problem, rules);
    let is_named = |activity: ActivityId, name: &str| {
        let pool: PoolId =
            problem.pool_ids().find(|pool| problem.instance.resources[*pool].id == name).unwrap();
        let resource = problem.pools[pool].resource;
        // A budget that the thriftiest choices overspend is named alone.
        rules == [Rule::Capacity(pool)]
            || rules.contains(&Rule::Demand(activity, resource))
            || rules.contains(&Rule::Bridge(activity, resource))
            || rules.contains(&Rule::Spending(activity, pool))
    };
    for (id, activity) in problem.activities().zip(&mut instance.activities) {
        let modes = activity.modes.iter_mut().map(|mode| &mut mode.demands);
        for demands in modes.chain([&mut activity.demands]) {
            demands.retain(|name, _| is_named(id, name));
        }
        if let [first, second] = &activity.modes[..]
            && !rules.contains(&Rule::Modes(id))
        {
            let mut least = Mode { duration: first.duration.min(second.duration), ..first.clone() };
            for (name, amount) in &mut least.demands {
                *amount = second.demands.get(name).map_or(0, |other| *other.min(amount));
            }
            activity.modes = vec![least];
        }
    }
    instance
}

/// The rules of an impossible problem's reason, if brute force could confirm it.
fn confirmed_reason(problem: &Problem) -> Option<Vec<Rule>> {
    if solve(problem, repeatable("exact", 10_000)).unwrap().status != Status::Infeasible {
        return None;
    }
    let rules = clashing_rules(problem, &StopRule::never());
    let mut readings = vec![with_named_limits(problem, &rules)];
    // Travel depends on demands that are not named, since those give an activity its location.
    if problem.instance.locations.is_empty() && !Feature::FlexibleWork.is_in(problem) {
        readings.push(with_named_demands(problem, &rules));
    }
    for reading in readings {
        let best = brute_force(&Problem::new(reading).unwrap(), MOST_TRIES).ok()?;
        assert_eq!(best, None, "{}: {rules:?}", problem.instance.name);
    }
    Some(rules)
}

/// Three activities on one unit, with setups that are either nothing or long.
fn booth(seed: u64) -> Problem {
    let mut random = Random::seed_from_u64(seed);
    let mut row = || [0; 3].map(|_| *[0, 0, 4].choose(&mut random).unwrap());
    let setups =
        json!({"classes": ["a", "b", "c"], "times": [row(), row(), row()], "initial": row()});
    let activities = ["a", "b", "c"].map(|id| {
        let duration = *[1, 1, 2, 4].choose(&mut random).unwrap();
        let release = *[0, 0, 1, 6].choose(&mut random).unwrap();
        let deadline =
            random.random_ratio(3, 4).then(|| release + duration + random.random_range(0..=3));
        let mut activity =
            json!({"id": id, "duration": duration, "release": release, "demands": {"booth": 1}});
        deadline.into_iter().for_each(|deadline| activity["deadline"] = json!(deadline));
        activity
    });
    problem(json!({
        "name": format!("booth-{seed}"),
        "resources": [{"id": "booth", "capacity": 1, "setups": setups}],
        "activities": activities
    }))
}

#[test]
fn what_a_reason_names_is_impossible_when_setups_break_the_triangle_inequality() {
    let reasons: Vec<_> = (0..300).filter_map(|seed| confirmed_reason(&booth(seed))).collect();
    let has_bridge = |rules: &&Vec<Rule>| rules.iter().any(|rule| matches!(rule, Rule::Bridge(..)));
    let with_bridge = reasons.iter().filter(has_bridge).count();
    assert!(reasons.len() > 100 && with_bridge > 20, "{} and {with_bridge}", reasons.len());
}

#[test]
fn what_a_reason_names_is_impossible_under_any_mix_of_features() {
    let problems = (0..700).map(|seed| {
        let mut instance = mixed(&Mix::everything(2 + seed as usize % 2, 3), seed);
        for activity in instance.activities.iter_mut().filter(|_| seed % 3 == 0) {
            activity.deadline = activity.deadline.or(Some(4));
        }
        Problem::new(instance).unwrap()
    });
    let reasons: Vec<_> = problems.filter_map(|problem| confirmed_reason(&problem)).collect();
    let has_modes = |rules: &&Vec<Rule>| rules.iter().any(|rule| matches!(rule, Rule::Modes(_)));
    let with_modes = reasons.iter().filter(has_modes).count();
    assert!(reasons.len() > 100 && with_modes > 3, "{} and {with_modes}", reasons.len());
}

#[test]
fn what_a_reason_names_is_impossible_under_the_rules_of_version_2() {
    let problems = (0..900).map(|seed| {
        let instance = mixed(&Mix::extended(2 + seed as usize % 2, 3), seed);
        Problem::new(Instance { deadline: Some(4 + seed as i64 % 3), ..instance }).unwrap()
    });
    let rules: Vec<Rule> =
        problems.filter_map(|problem| confirmed_reason(&problem)).flatten().collect();
    let count = |test: fn(&Rule) -> bool| rules.iter().filter(|rule| test(rule)).count();
    let counts = [
        count(|rule| matches!(rule, Rule::Crew(_))),
        count(|rule| matches!(rule, Rule::JobOrder(_))),
        count(|rule| matches!(rule, Rule::SharedMode(_))),
        count(|rule| matches!(rule, Rule::Calendar(_))),
    ];
    assert!(counts.iter().all(|count| *count > 0), "{counts:?}");
}

fn reason(tree: Value) -> String {
    let problem = Problem::new(instance(tree)).unwrap();
    solve(&problem, repeatable("exact", 10_000)).unwrap().reason.unwrap()
}

fn rinse_between_colours(rinse: Value, deadline: i64) -> Value {
    let colour =
        |id: &str| json!({"id": id, "duration": 2, "demands": {"booth": 1}, "deadline": deadline});
    json!({
        "resources": [{"id": "booth", "capacity": 1, "setups": {
            "classes": ["black", "rinse", "white"], "times": [[0, 0, 20], [0, 0, 0], [20, 0, 0]]}}],
        "activities": [colour("black"), rinse, colour("white")]
    })
}

#[test]
fn a_reason_names_what_keeps_a_bridge_away_unless_it_would_not_help() {
    let rinse = |duration: i64, release: i64| json!({"id": "rinse", "duration": duration, "release": release, "demands": {"booth": 1}});
    let late = reason(rinse_between_colours(rinse(1, 15), 8));
    assert!(late.contains(r#""rinse" is released at 15"#), "{late}");
    let slow = reason(rinse_between_colours(rinse(7, 0), 8));
    assert!(slow.contains(r#""rinse" takes 7"#), "{slow}");
    let hopeless = reason(rinse_between_colours(rinse(1, 0), 4));
    assert!(hopeless.contains("setups") && !hopeless.contains("rinse"), "{hopeless}");
}

#[test]
fn a_reason_says_what_the_quick_mode_spends() {
    let found = reason(json!({
        "resources": [{"id": "m", "kind": "nonrenewable", "capacity": 5}],
        "activities": [{"id": "a", "modes": [{"duration": 1, "demands": {"m": 9}}, {"duration": 9}], "deadline": 5}]
    }));
    assert_eq!(
        found,
        r#""a" cannot end by 5: "a" either takes 1 and spends 9 of "m", or takes 9; and there is only 5 of "m" to spend."#
    );
}

#[test]
fn a_reason_says_which_durations_no_mode_has() {
    let together = |kind: &str| json!({"from": "a", "to": "b", "type": kind, "max_lag": 0});
    let found = reason(json!({
        "activities": [{"id": "a", "modes": [{"duration": 3}, {"duration": 9}]}, {"id": "b", "duration": 5}],
        "lags": [together("start-start"), together("finish-finish")]
    }));
    assert!(found.contains(r#""a" takes 3 or 9 (no mode takes 4 to 8)"#), "{found}");
}

#[test]
fn a_reason_says_where_a_resource_is_missing() {
    let found = reason(json!({
        "locations": ["east", "west"],
        "resources": [{"id": "saw", "capacity": 1, "location": "east"}, {"id": "oven", "capacity": 1, "location": "west"}],
        "activities": [{"id": "a", "duration": 1, "demands": {"saw": 1, "oven": 1}}]
    }));
    assert!(found.contains(r#""saw" is only at "east""#), "{found}");
}
