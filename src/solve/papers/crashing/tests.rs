use super::Plan;
use crate::model::{Problem, Score, Status, Values};
use crate::solve::papers::textbook::{choices, declined, dice, has_proof, watched};
use crate::testing::{problem, repeatable};
use serde_json::{Value, json};

/// With a mode for each day that can be saved, at these prices.
fn activity(id: &str, duration: i64, prices: &[i64]) -> Value {
    let mode = |saved: usize| json!({"duration": duration - saved as i64, "cost": prices[..saved].iter().sum::<i64>()});
    json!({"id": id, "modes": (0..=prices.len()).map(mode).collect::<Vec<_>>()})
}

/// The cheap bridge lies on one path of three, and is needless once the two others are shortened.
fn bridge(objective: Value, deadline: Option<i64>) -> Value {
    let arcs = ["ab", "ac", "ce", "de"].map(|ends| json!({"from": &ends[..1], "to": &ends[1..]}));
    json!({
        "version": 2, "objective": objective, "deadline": deadline, "arcs": arcs,
        "activities": [
            activity("a", 3, &[3]), activity("b", 4, &[]), activity("c", 2, &[1]),
            activity("d", 4, &[]), activity("e", 3, &[3])]
    })
}

fn optimum(problem: &Problem) -> Option<Score> {
    let score = |modes: Vec<usize>| {
        let mut fixed = problem.clone();
        for (task, mode) in fixed.tasks.iter_mut().zip(modes) {
            task.modes = vec![task.modes[mode].clone()];
        }
        let values: Values =
            crate::check::check(&fixed, &Plan::within(&fixed, |_| i64::MAX).schedule).ok()?;
        Some(values.score(&problem.objective))
    };
    choices(problem.tasks.iter().map(|task| task.modes.len())).into_iter().filter_map(score).min()
}

/// Unless it `is_convex`, its modes have any durations and costs.
fn drawn(is_convex: bool, seed: u64) -> Problem {
    let mut draw = dice(seed);
    let (mut activities, mut arcs) = (Vec::new(), Vec::new());
    for id in 0..6 {
        let first = draw(6);
        let mut own = activity(
            &id.to_string(),
            2 + draw(4),
            &[first, first + draw(3)][..1 + draw(1) as usize],
        );
        if !is_convex {
            own["modes"] =
                [(); 3].map(|()| json!({"duration": draw(8), "cost": draw(30) - 5})).into();
        }
        own["release"] = json!(draw(9) / 7 * 3);
        activities.push(own);
        let earlier = (0..id).filter(|_| draw(2) == 0);
        arcs.extend(earlier.map(|from| json!({"from": from.to_string(), "to": id.to_string()})));
    }
    let objectives = [
        json!(["makespan", "cost"]),
        json!(["cost", "makespan"]),
        json!([{"makespan": 1 + draw(12), "cost": 2}]),
        json!([{"makespan": 1 + draw(6), "cost": 1}, "cost"]),
    ];
    let deadline = (!seed.is_multiple_of(3)).then(|| 6 + draw(8));
    problem(
        json!({"version": 2, "objective": objectives[seed as usize % 4], "deadline": deadline, "activities": activities, "arcs": arcs}),
    )
}

#[test]
fn an_activity_gets_its_time_back_when_others_make_it_needless() {
    let (outcome, steps) =
        watched(&problem(bridge(json!(["makespan", "cost"]), None)), repeatable("crashing", 9));
    assert!(
        steps[1].text.contains("shorten \"c\" by 1. The project now takes 7 and costs 1 (+1).")
    );
    assert!(steps[2].text.contains("\"a\" by 1 and \"e\" by 1, and to lengthen again \"c\" by 1."));
    let values = outcome.values.unwrap();
    assert_eq!((outcome.status, values.makespan, values.cost), (Status::Optimal, 6, 6));
}

#[test]
fn it_stops_at_the_deadline_or_where_time_costs_more_than_it_is_worth() {
    for tree in
        [bridge(json!(["cost"]), Some(7)), bridge(json!([{"makespan": 4, "cost": 1}]), None)]
    {
        let (outcome, steps) = watched(&problem(tree), repeatable("crashing", 9));
        assert_eq!((outcome.status, outcome.values.unwrap().cost), (Status::Optimal, 1));
        assert_eq!(steps.iter().filter(|step| step.phase == "Crashing").count(), 1);
    }
    let (outcome, _) =
        watched(&problem(bridge(json!(["cost"]), Some(5))), repeatable("crashing", 9));
    assert_eq!(outcome.status, Status::Infeasible);
    assert!(outcome.reason.unwrap().contains("takes until 6, but the deadline is 5"));
}

#[test]
fn with_rising_prices_for_single_days_it_is_optimal_and_otherwise_claims_nothing_false() {
    let mut left_open = 0;
    for seed in 0..400 {
        let is_convex = seed < 200;
        let (problem, budget) = (drawn(is_convex, seed), if seed % 7 == 0 { 1 } else { 99 });
        let (outcome, steps) = watched(&problem, repeatable("crashing", budget));
        let (found, best) =
            (outcome.values.map(|values| values.score(&problem.objective)), optimum(&problem));
        assert_eq!(has_proof(&steps), outcome.status == Status::Optimal, "{seed}");
        if outcome.status == Status::Feasible {
            assert!(outcome.bound <= best.map(Score::first), "{seed}");
            assert!(!is_convex || budget == 1 || (found == best && seed % 4 == 3), "{seed}");
            left_open += 1;
        } else {
            assert_eq!(found, best, "{seed}");
        }
    }
    assert!((10..150).contains(&left_open), "{left_open}");
}

#[test]
fn scarce_resources_and_single_deadlines_are_declined() {
    let mut tree = bridge(json!(["cost"]), None);
    tree["resources"] = json!([{"id": "crew", "capacity": 1}]);
    tree["activities"][1]["modes"][0]["demands"] = json!({"crew": 1});
    assert_eq!(declined("crashing", &problem(tree.clone())), "");
    tree["activities"][1]["deadline"] = json!(7);
    assert!(declined("crashing", &problem(tree.clone())).contains("only a part"));
    tree["activities"][3]["modes"][0]["demands"] = json!({"crew": 1});
    assert!(declined("crashing", &problem(tree)).contains("run short"));
}
