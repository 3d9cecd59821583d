use super::Bounder;
use crate::generate::generator_named;
use crate::model::{Feature, Instance, Objective, Problem};
use crate::solve::exact::Prover;
use crate::solve::opening::Opening;
use crate::solve::survey::Survey;
use crate::solve::{Flow, Job, Lane, Run, Search};
use crate::testing::{Mix, mixed, one_machine, repeatable, solve};
use std::rc::Rc;

/// The bound that takes no search, and that of the relaxation. It aims at a poor schedule, which gives it room to overshoot.
fn bounds(problem: &Problem) -> Option<[i64; 2]> {
    let job = Job::new(problem.clone(), repeatable("exact", 1_000_000)).unwrap();
    let mut run = Run::new(&job, Lane::ONLY, |_| {});
    let mut bounder = Bounder::new(Opening::new(&mut run).survey);
    let plain = run.best().and(run.findings().bound())?.first();
    while bounder.has_work(&run) {
        bounder.tighten(&mut run);
    }
    Some([plain, run.findings().bound()?.first()])
}

/// By the engine alone, which knows nothing of the relaxations.
fn best_value(problem: &Problem) -> i64 {
    let job = Job::new(problem.clone(), repeatable("exact", 3_000)).unwrap();
    let mut run = Run::new(&job, Lane::ONLY, |_| {});
    Opening::new(&mut run);
    let mut prover = Prover::new(Rc::new(Survey::new(problem)));
    while !run.should_stop() && prover.advance(&mut run) == Flow::Continue {}
    run.best().unwrap().score.first()
}

/// Returns on how many of the instances the relaxation raised the bound.
fn assert_sound(objective: Objective, mix: &Mix, seeds: u64) -> usize {
    let is_raised = |seed: &u64| {
        let mut instance = Instance { objective: vec![objective.into()], ..mixed(mix, *seed) };
        for (index, activity) in
            (0..).zip(&mut instance.activities).filter(|(index, _)| index % 3 > 0)
        {
            activity.due = Some(index * mix.longest / 3);
        }
        let problem = Problem::new(instance).unwrap();
        bounds(&problem).is_some_and(|[plain, relaxed]| {
            assert!(relaxed == plain || relaxed <= best_value(&problem), "seed {seed}");
            relaxed > plain
        })
    };
    (0..seeds).filter(is_raised).count()
}

#[test]
fn no_schedule_has_less_setup_time_than_the_bound() {
    let mut mix = Mix::everything(8, 6);
    mix.features.extend([Feature::Setups; 4]);
    let raised = assert_sound(Objective::Setup, &mix, 1_000);
    assert!(raised > 40, "{raised}");
}

#[test]
fn no_schedule_has_less_tardiness_than_the_bound_in_fine_or_coarse_cells() {
    let fine = assert_sound(Objective::Tardiness, &Mix::everything(7, 5), 600);
    let coarse = Mix::everything(6, 30_000).without(&[Feature::Interruption]);
    let coarse = assert_sound(Objective::Tardiness, &coarse, 120);
    assert!(fine > 50 && coarse > 8, "{fine} and {coarse}");
}

fn assert_close(problem: &Problem, percent: i64) {
    let [_, bound] = bounds(problem).unwrap();
    let found = solve(problem, repeatable("auto", 100_000))
        .unwrap()
        .values
        .unwrap()
        .get(problem.objective[0]);
    assert!(bound <= found && 100 * bound >= percent * found, "{bound} for {found}");
}

#[test]
fn the_bounds_come_close_on_machines() {
    for seed in 0..3 {
        assert_close(&one_machine(25, Objective::Tardiness, 0, seed), 90);
        assert_close(&one_machine(25, Objective::Setup, 99, seed), 85);
        let choices = [("activities", "40"), ("windows", "loose")].into_iter().collect();
        let branching = generator_named("alternatives").unwrap().generate(&choices, seed).unwrap();
        let problem = Problem::new(branching).unwrap();
        if bounds(&problem).is_some() {
            assert_close(&problem, 85);
        }
    }
}
