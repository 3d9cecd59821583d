//! Local search for the whole model, on an activity list with a choice of branch, way and policy for each.
//!
//! Broken deadlines, lags and budgets count before any objective, so the search first finds its way to
//! a valid schedule. Moves are accepted as in Burke and Bykov, "The late acceptance hill-climbing
//! heuristic", which needs no scale for the objectives.

mod decoder;
mod first;
mod moves;

use crate::solve::survey::Survey;
use crate::solve::{Run, Solution};
use decoder::{Decoder, Grade};
use first::FirstRecipes;
pub use first::{branches_of, first_branches};
use moves::Recipe;
use std::rc::Rc;

/// About how many placements make one turn.
const PLACEMENTS_PER_TURN: u64 = 10_000;
const SHORTEST_MEMORY: usize = 20;

/// Reports what takes no search: a first schedule and a bound.
pub fn first_schedule<'a>(run: &mut Run<'a>) -> (Rc<Survey>, ListSearch<'a>) {
    let survey = Rc::new(Survey::within(run.problem, &run.stop));
    run.prove_bound(survey.lower_bound(run.problem));
    let lists = ListSearch::new(run, Rc::clone(&survey));
    (survey, lists)
}

pub struct ListSearch<'a> {
    survey: Rc<Survey>,
    decoder: Decoder<'a>,
    first: FirstRecipes,
    /// First recipes that are yet to be tried.
    untried: std::ops::Range<usize>,
    current: Recipe,
    grade: Grade,
    /// The activities at which `current` breaks a rule.
    troubled: Vec<crate::model::ActivityId>,
    best: Grade,
    trial: Recipe,
    memory: Vec<Grade>,
    steps: usize,
    idle_steps: usize,
}

impl<'a> ListSearch<'a> {
    /// Starts from the first recipe, and offers its schedule if that is valid.
    pub fn new(run: &mut Run<'a>, survey: Rc<Survey>) -> Self {
        let first = FirstRecipes::new(run.problem, &survey, &run.stop);
        let current = first.recipe(run.problem, &survey, 0);
        let mut decoder = Decoder::new(run.problem, Rc::clone(&survey));
        let grade = decoder.decode_first(&current, &run.stop);
        if grade.broken == 0 {
            run.offer(decoder.schedule());
        }
        Self {
            survey,
            troubled: decoder.troubled.clone(),
            decoder,
            first,
            untried: 1..first::RECIPES,
            trial: current.clone(),
            current,
            grade,
            best: grade,
            memory: vec![grade; SHORTEST_MEMORY],
            steps: 0,
            idle_steps: 0,
        }
    }

    /// Decodes the trial, and makes it current if it is no worse than `threshold`.
    fn judge_trial(&mut self, run: &mut Run<'_>, threshold: Grade) {
        let grade = self.decoder.decode(&self.trial, threshold.broken, &run.stop);
        run.stop.count(1);
        if grade.broken == 0 && run.would_improve(grade.score) {
            run.offer(self.decoder.schedule());
        }
        self.idle_steps = if grade < self.grade { 0 } else { self.idle_steps + 1 };
        if grade <= threshold {
            std::mem::swap(&mut self.current, &mut self.trial);
            self.troubled.clone_from(&self.decoder.troubled);
            (self.grade, self.best) = (grade, self.best.min(grade));
        }
    }

    fn step(&mut self, run: &mut Run<'_>) {
        if let Some(number) = self.untried.next() {
            self.trial = self.first.recipe(run.problem, &self.survey, number);
            self.judge_trial(run, self.grade);
            return self.memory.fill(self.grade);
        }
        self.trial.copy_from(&self.current);
        let stuck = self.idle_steps > 5 * self.memory.len() + 30 * run.problem.tasks.len();
        for _ in 0..if stuck { 3 + run.problem.tasks.len().min(100) / 5 } else { 1 } {
            self.trial.mutate(
                run.problem,
                &self.survey,
                &self.decoder.choices,
                &self.troubled,
                &mut run.random,
            );
        }
        if stuck {
            // Start afresh nearby, and be more patient this time.
            self.judge_trial(run, Grade::WORST);
            self.memory = vec![self.grade; (self.memory.len() * 3 / 2).min(5_000)];
            self.idle_steps = 0;
            return;
        }
        self.steps += 1;
        let slot = self.steps % self.memory.len();
        self.judge_trial(run, self.grade.max(self.memory[slot]));
        self.memory[slot] = self.memory[slot].min(self.grade);
    }

    fn adopt(&mut self, run: &mut Run<'_>, found: &Solution) {
        self.best = Grade { broken: 0, score: found.score };
        self.trial.imitate(run.problem, &self.survey, &found.schedule);
        self.judge_trial(run, self.grade);
    }
}

impl ListSearch<'_> {
    pub fn search_on(&mut self, run: &mut Run<'_>) {
        if let Some(found) =
            run.best().filter(|found| Grade { broken: 0, score: found.score } < self.best).cloned()
        {
            self.adopt(run, &found);
        }
        let until = self.decoder.placements + PLACEMENTS_PER_TURN;
        loop {
            self.step(run);
            if self.decoder.placements >= until || run.should_stop() {
                break;
            }
        }
    }
}
