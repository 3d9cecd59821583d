use super::Prover;
use super::{Engine, FIRST_PIECES, Question, Verdict};
use crate::check::check;
use crate::model::{Feature, Objective, Problem, Status};
use crate::settings::Settings;
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;
use crate::solve::{Findings, Flow, Job, Lane, Run, Search};
use crate::testing::{Mix, brute_force, mixed, one_machine, repeatable, solve};
use std::rc::Rc;

/// Without the first schedule and bounds of other parts, which could hide a fault of the engine.
fn engine_alone(problem: &Problem) -> Findings {
    let job = Job::new(problem.clone(), repeatable("exact", 1_000_000)).unwrap();
    let mut run = Run::new(&job, Lane::ONLY, |_| {});
    run.prove_bound(problem.floor().score(&problem.objective));
    let mut prover = Prover::new(Rc::new(Survey::new(problem)));
    while prover.advance(&mut run) == Flow::Continue && !run.should_stop() {}
    run.into_findings()
}

#[test]
fn the_engine_and_both_methods_agree_with_brute_force() {
    let (mut compared, mut impossible) = (0, 0);
    for seed in 0..600 {
        let mut instance = mixed(&Mix::everything(2 + seed as usize % 3, 3), seed);
        if instance.activities.len() == 4 {
            instance
                .activities
                .iter_mut()
                .for_each(|activity| activity.deadline = activity.deadline.or(Some(8)));
        }
        let problem = Problem::new(instance).unwrap();
        let Ok(optimum) = brute_force(&problem, 20_000) else { continue };
        compared += 1;
        impossible += usize::from(optimum.is_none());
        let by_method = |method| {
            Job::new(problem.clone(), repeatable(method, 1_000_000)).unwrap().solve_here(|_| {})
        };
        for findings in [engine_alone(&problem), by_method("exact"), by_method("auto")] {
            assert_eq!(
                findings.status(),
                if optimum.is_some() { Status::Optimal } else { Status::Infeasible },
                "seed {seed}"
            );
            assert_eq!(findings.best.map(|best| best.score), optimum, "seed {seed}");
        }
    }
    assert!(
        compared > 450 && (60..300).contains(&impossible),
        "{compared} compared, {impossible} impossible"
    );
}

#[test]
fn the_rules_and_objectives_of_version_2_agree_with_brute_force() {
    let features = Feature::ALL.concat();
    let (mut compared, mut impossible) = (vec![0; features.len()], 0);
    for seed in 0..1_000 {
        let mut instance = mixed(&Mix::extended(2 + seed as usize % 2, 3), seed);
        if instance.activities.len() == 3 {
            instance.deadline = Some(8);
        }
        let problem = Problem::new(instance).unwrap();
        let Ok(optimum) = brute_force(&problem, 15_000) else { continue };
        impossible += usize::from(optimum.is_none());
        compared
            .iter_mut()
            .zip(&features)
            .for_each(|(count, feature)| *count += usize::from(feature.is_in(&problem)));
        let by_method = |method| {
            Job::new(problem.clone(), repeatable(method, 2_000_000)).unwrap().solve_here(|_| {})
        };
        for findings in [engine_alone(&problem), by_method("exact"), by_method("auto")] {
            assert!(findings.is_settled(), "seed {seed}");
            assert_eq!(findings.best.map(|best| best.score), optimum, "seed {seed}");
        }
    }
    assert!(
        compared.iter().all(|count| *count > 30) && impossible > 50,
        "{compared:?}, {impossible}"
    );
}

#[test]
fn counting_changes_of_class_loses_no_schedule() {
    use crate::model::Feature::*;
    let mix = Mix {
        activities: 5,
        longest: 2,
        features: vec![Alternatives, Alternatives, Modes, Setups, Setups, Setups],
    };
    let mut compared = 0;
    for seed in 0..120 {
        let mut instance = mixed(&mix, seed);
        instance.objective = vec![crate::model::Objective::Setup.into()];
        instance
            .resources
            .iter_mut()
            .for_each(|resource| resource.capacity = resource.capacity.min(1 + seed as i64 % 2));
        for (index, activity) in instance.activities.iter_mut().enumerate() {
            (activity.release, activity.deadline, activity.class) = (
                6 * index as i64,
                Some(6 * index as i64 + 3),
                Some(["oak", "ash"][index % 2].into()),
            );
            activity
                .modes
                .iter_mut()
                .map(|mode| &mut mode.demands)
                .chain([&mut activity.demands])
                .flat_map(|demands| demands.values_mut())
                .for_each(|amount| *amount = 1);
        }
        let problem = Problem::new(instance).unwrap();
        let Ok(optimum) = brute_force(&problem, 10_000) else { continue };
        assert_eq!(engine_alone(&problem).best.map(|best| best.score), optimum, "seed {seed}");
        compared += 1;
    }
    assert!(compared > 60, "{compared} compared");
}

#[test]
fn no_heuristic_beats_a_proof_on_larger_instances() {
    for seed in 0..150 {
        let problem = Problem::new(mixed(&Mix::everything(7, 5), seed)).unwrap();
        let proved = engine_alone(&problem);
        let mixed = Job::new(problem, repeatable("auto", 1_000_000)).unwrap().solve_here(|_| {});
        assert!(proved.is_settled() && mixed.is_settled(), "seed {seed}");
        assert_eq!(
            proved.best.map(|best| best.score),
            mixed.best.map(|best| best.score),
            "seed {seed}"
        );
    }
}

#[test]
fn an_engine_that_runs_out_of_time_proves_nothing_false() {
    // The clock is first read after a fixed amount of work, so each size is cut off at another stage.
    let expired = StopRule::new(&Settings { seconds: Some(0.0), ..Settings::default() });
    let (mut unbuilt, mut broken) = (0, 0);
    for seed in 0..400 {
        let problem =
            Problem::new(mixed(&Mix::everything(6 + seed as usize / 8, 5), seed)).unwrap();
        let Some(values) = solve(&problem, repeatable("serial", 1)).unwrap().values else {
            continue;
        };
        let first = problem.objective[0];
        let question = Question {
            limits: vec![(first, values.get(first))],
            ..Question::any_schedule(FIRST_PIECES)
        };
        let Ok(mut engine) = Engine::new(&problem, &Survey::new(&problem), &question, &expired)
        else {
            unbuilt += 1;
            continue;
        };
        match engine.search(&problem, 1_000, None) {
            Verdict::Found(schedule) => assert!(check(&problem, &schedule).is_ok(), "{seed}"),
            Verdict::Exhausted => assert!(!engine.is_complete(), "{seed}"),
            Verdict::Broken => broken += 1,
            Verdict::Paused => {}
        }
        assert!(engine.lower_bound() <= Some(values.get(first)), "{seed}");
    }
    assert!(unbuilt > 5 && broken > 5, "{unbuilt} {broken}");
}

/// The least setup time of one machine, by dynamic programming over sets of jobs.
fn shortest_tour(problem: &Problem) -> i64 {
    let (count, pool) = (problem.tasks.len(), &problem.pools[0]);
    let mut least = vec![vec![i64::MAX / 2; count]; 1 << count];
    for set in 1_usize..1 << count {
        for last in problem.activities().filter(|last| set >> last.index() & 1 == 1) {
            let rest = set ^ 1 << last.index();
            let after = problem
                .activities()
                .map(|before| least[rest][before] + pool.setup(Some(before), last));
            least[set][last] =
                if rest == 0 { pool.setup(None, last) } else { after.min().unwrap() };
        }
    }
    *least[(1 << count) - 1].iter().min().unwrap()
}

#[test]
fn the_assignment_bound_proves_the_least_setup_time_of_one_machine() {
    for seed in 0..30 {
        let problem = one_machine(10, Objective::Setup, [3, 99][seed as usize % 2], seed);
        let findings = engine_alone(&problem);
        assert_eq!(findings.status(), Status::Optimal);
        assert_eq!(findings.best.unwrap().score.first(), shortest_tour(&problem), "seed {seed}");
    }
    for seed in 0..3 {
        let outcome =
            solve(&one_machine(30, Objective::Setup, 99, seed), repeatable("exact", 10_000));
        assert_eq!(outcome.unwrap().status, Status::Optimal, "seed {seed}");
    }
}

#[test]
fn budgets_that_each_suffice_are_seen_not_to_suffice_together() {
    let spending = |oil: i64, gas: i64| serde_json::json!({"duration": 1, "demands": {"oil": oil, "gas": gas}});
    // Without weights the sum has room to spare: a unit of gas replaces three of oil.
    for price in [1, 3] {
        let job = |id: i64| serde_json::json!({"id": id.to_string(), "modes": [spending(price * (1 + id % 5), 0), spending(0, 1 + id % 5)]});
        let budget = |id: &str, capacity: i64| serde_json::json!({"id": id, "kind": "nonrenewable", "capacity": capacity});
        let problem = crate::testing::problem(serde_json::json!({
            "resources": [budget("oil", price * 72), budget("gas", 72)],
            "activities": (0..50).map(job).collect::<Vec<_>>()
        }));
        let mut engine = Engine::new(
            &problem,
            &Survey::new(&problem),
            &Question::any_schedule(1),
            &StopRule::never(),
        )
        .unwrap();
        assert!(matches!(engine.search(&problem, 200, None), Verdict::Exhausted), "{price}");
    }
}
