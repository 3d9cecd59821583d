//! The rules for one machine, against worked examples and against every order.

use super::tests::with;
use super::textbook::{declined, dice, has_proof, orders, sequence, watched};
use crate::model::{Objective, Outcome, Problem, Status, Values};
use crate::testing::{one_machine, problem, repeatable, solve};
use serde_json::json;

/// Each job is a duration, a due date and a weight, and they are numbered from 1.
fn jobs(objective: &str, jobs: &[[i64; 3]]) -> Problem {
    let activities = (1..).zip(jobs).map(|(id, [duration, due, weight])| {
        json!({"id": format!("{id}"), "duration": duration, "due": due, "weight": weight, "demands": {"saw": 1}})
    });
    problem(json!({
        "version": 2, "objective": [objective],
        "resources": [{"id": "saw", "capacity": 1}], "activities": activities.collect::<Vec<_>>()
    }))
}

fn drawn(objective: &str, heaviest: i64, seed: u64) -> Problem {
    let mut draw = dice(seed);
    jobs(objective, &[(); 6].map(|()| [draw(9), draw(25), heaviest - draw(heaviest / 2 * 2)]))
}

fn optimum(problem: &Problem) -> Option<i64> {
    let value = |order: Vec<usize>| {
        let mut values = Values::default();
        for task in order.iter().map(|job| &problem.tasks[*job]) {
            let length = task.shortest_duration();
            values.include(task, 0, if length == 0 { 0 } else { values.makespan + length });
        }
        values.get(problem.objective[0])
    };
    orders(problem.tasks.len()).into_iter().map(value).min()
}

fn by_rule(problem: &Problem, method: &str, rule: &str) -> Outcome {
    solve(problem, with(repeatable(method, 1), "rule", rule)).unwrap()
}

#[test]
fn moore_sets_the_longest_job_aside() {
    let problem = jobs("late", &[[7, 9, 1], [8, 17, 1], [4, 18, 1], [6, 19, 1], [6, 21, 1]]);
    let (outcome, steps) = watched(&problem, repeatable("moore", 1));
    assert_eq!(sequence(&outcome), ["3", "4", "5", "2", "1"]);
    assert_eq!((outcome.status, outcome.bound), (Status::Optimal, Some(2)));
    assert!(steps[3].text.starts_with("The longest job so far is \"2\" (8).") && has_proof(&steps));
}

#[test]
fn moore_is_optimal_under_equal_weights_and_a_true_bound_under_others() {
    let mut left_open = 0;
    for seed in 0..150 {
        let equal = drawn("late", 1, seed);
        let outcome = solve(&equal, repeatable("moore", 1)).unwrap();
        assert_eq!((outcome.status, outcome.bound), (Status::Optimal, optimum(&equal)), "{seed}");
        let weighted = drawn("late", 6, seed);
        let outcome = solve(&weighted, repeatable("moore", 1)).unwrap();
        assert!(outcome.bound <= optimum(&weighted), "{seed}");
        left_open += usize::from(outcome.status == Status::Feasible);
    }
    assert!(left_open > 20);
}

#[test]
fn moore_proves_nothing_of_other_objectives_and_declines_other_shops() {
    let outcome = solve(&drawn("tardiness", 1, 0), repeatable("moore", 1)).unwrap();
    assert_eq!((outcome.status, outcome.bound), (Status::Feasible, None));
    let mut two_saws = drawn("late", 1, 0);
    (two_saws.pools[0].capacity, two_saws.pools[0].calendar) = (2, vec![(0, 2)]);
    assert!(declined("moore", &two_saws).contains("one machine"));
    assert!(declined("moore", &one_machine(3, Objective::Tardiness, 5, 0)).contains("setups"));
}

#[test]
fn the_rules_of_smith_and_jackson_are_optimal_and_say_so() {
    for seed in 0..60 {
        for (objective, heaviest, rule) in
            [("completion", 6, "wspt"), ("completion", 1, "spt"), ("max_tardiness", 6, "edd")]
        {
            let (problem, method) =
                (drawn(objective, heaviest, seed), ["serial", "parallel"][seed as usize % 2]);
            let (outcome, steps) = watched(&problem, with(repeatable(method, 1), "rule", rule));
            assert_eq!(
                (outcome.status, outcome.bound),
                (Status::Optimal, optimum(&problem)),
                "{rule} {seed}"
            );
            assert!(has_proof(&steps));
        }
    }
    let weighted = jobs("completion", &[[1, 0, 1], [2, 0, 9]]);
    assert_eq!(by_rule(&weighted, "serial", "spt").status, Status::Feasible);
    let mut released = weighted;
    released.tasks[1].release = 1;
    assert_eq!(by_rule(&released, "serial", "wspt").bound, None);
}

#[test]
fn the_critical_ratio_is_worked_out_anew_as_the_clock_moves() {
    // At 0 the ratios are 1, 4 and 2.5; at 6 the last two are 1 and 1.75.
    let problem = jobs("tardiness", &[[6, 6, 1], [2, 8, 1], [8, 20, 1]]);
    for method in ["serial", "parallel"] {
        let (outcome, steps) = watched(&problem, with(repeatable(method, 1), "rule", "cr"));
        assert_eq!(sequence(&outcome), ["1", "2", "3"]);
        assert_eq!(steps[0].tables[0].rows, [["1", "1"], ["3", "2.5"], ["2", "4"]]);
        assert_eq!(steps[1].tables[0].rows, [["2", "1"], ["3", "1.75"]]);
    }
}

#[test]
fn an_operation_has_the_due_date_and_the_remaining_work_of_its_job() {
    let problem = problem(json!({
        "resources": [{"id": "saw", "capacity": 1}],
        "activities": [
            {"id": "alone", "duration": 2, "due": 6, "demands": {"saw": 1}},
            {"id": "cut", "duration": 2, "demands": {"saw": 1}}, {"id": "dry", "duration": 8, "due": 12}],
        "arcs": [{"from": "cut", "to": "dry"}]
    }));
    let (_, steps) = watched(&problem, with(repeatable("parallel", 1), "rule", "cr"));
    assert_eq!(steps[0].tables[0].rows, [["cut", "1.2"], ["alone", "3"]]);
}

#[test]
fn the_apparent_tardiness_cost_follows_its_formula() {
    // The mean duration is 4, so a slack of 8 divides the index by e.
    let problem = jobs("tardiness", &[[2, 10, 4], [6, 3, 6]]);
    let (_, steps) = watched(&problem, with(repeatable("parallel", 1), "rule", "atc"));
    assert_eq!(steps[0].tables[0].rows, [["2", "1"], ["1", "0.736"]]);
}

#[test]
fn the_apparent_tardiness_cost_beats_the_simpler_rules_with_setups_or_without() {
    for longest_setup in [0, 20] {
        let total = |method, rule| -> i64 {
            let problems =
                (0..10).map(|seed| one_machine(30, Objective::Tardiness, longest_setup, seed));
            problems.map(|problem| by_rule(&problem, method, rule).values.unwrap().tardiness).sum()
        };
        let best = total("parallel", "atc");
        assert_eq!(total("serial", "atc"), best);
        for rule in ["wspt", "edd", "cr", "setup"] {
            assert!(best < total("parallel", rule) && best < total("serial", rule), "{rule}");
        }
    }
}
