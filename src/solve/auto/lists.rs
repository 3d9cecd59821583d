//! The search that can place everything: late acceptance on a list, with a way, a branch and a wish for each activity.
//!
//! After Burke and Bykov, "The late acceptance hill-climbing heuristic". It is slow beside the project search, and
//! runs only for the rules and objectives of which that sees a mere sketch.

use super::Helper;
use crate::model::{ActivityId, Objective, Problem, Schedule, Time};
use crate::random::Random;
use crate::solve::Run;
use crate::solve::builder::Policy;
use crate::solve::opening::{Decoder, Genes, Grade, Wish};
use crate::solve::survey::Survey;
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::rc::Rc;

const PLACEMENTS_PER_TURN: usize = 6_000;
const FIRST_MEMORY: usize = 10;
const LONGEST_MEMORY: usize = 2_000;
/// For each remembered grade, so many moves without a gain make it start afresh with a longer memory.
const PATIENCE: usize = 40;

pub struct ListSearch<'a> {
    survey: Rc<Survey>,
    decoder: Decoder<'a>,
    genes: Genes,
    /// The schedule of `genes`, which tells a move where things are.
    spans: Vec<[Time; 2]>,
    grade: Grade,
    /// The best that it has made or taken in.
    best: Grade,
    memory: Vec<Grade>,
    moves: usize,
    last_gain: usize,
}

impl<'a> ListSearch<'a> {
    pub fn new(run: &Run<'a>, survey: Rc<Survey>) -> Self {
        Self {
            decoder: Decoder::new(run.problem, Rc::clone(&survey)),
            genes: Genes::first(run.problem, &survey, &run.stop),
            spans: vec![[0; 2]; run.problem.tasks.len()],
            grade: Grade::WORST,
            best: Grade::WORST,
            memory: vec![Grade::WORST; FIRST_MEMORY],
            moves: 0,
            last_gain: 0,
            survey,
        }
    }

    fn adopt(&mut self, run: &mut Run<'_>, schedule: &Schedule) {
        let genes =
            Genes::imitating(run.problem, &self.survey, schedule, !run.problem.is_regular());
        self.grade = Grade::WORST;
        self.consider(run, genes);
        self.memory.fill(self.grade);
    }

    fn consider(&mut self, run: &mut Run<'_>, mut genes: Genes) {
        let grade = self.decoder.decode(&genes.recipe(run.problem), &run.stop);
        let slot = self.moves % self.memory.len();
        self.moves += 1;
        run.stop.count(1);
        if grade < self.grade {
            self.last_gain = self.moves;
        }
        if grade <= self.grade || grade < self.memory[slot] {
            for (activity, span) in run.problem.activities().zip(&mut self.spans) {
                *span = self.decoder.span(activity).unwrap_or(*span);
            }
            std::mem::swap(&mut self.genes, &mut genes);
            self.grade = grade;
        }
        self.memory[slot] = self.memory[slot].min(self.grade);
        self.best = self.best.min(grade);
        if grade.broken == 0 && run.would_improve(grade.score) {
            run.offer(self.decoder.schedule());
        }
    }

    fn mutate(&self, problem: &Problem, genes: &mut Genes, random: &mut Random) {
        let position = random.random_range(0..genes.order.len());
        let activity = genes.order[position];
        let (task, ways) = (&problem.tasks[activity], &self.survey.ways[activity]);
        let wish = &mut genes.wishes[activity];
        match random.random_range(0..8) {
            0 | 1 if ways.len() > 1 => genes.ways[activity] = random.random_range(0..ways.len()),
            2 if task.chooses => {
                genes.branches[activity] = random.random_range(0..task.leaving.len())
            }
            3 if random.random() => {
                let [append, thrifty, split] = [4, 4, 2].map(|odds| random.random_ratio(1, odds));
                let work = ways.get(genes.ways[activity]).and_then(|way| way.work);
                let most_units =
                    work.map(|(_, effort)| random.random_range(effort.least..=effort.most));
                *wish = Wish { policy: Policy { append, thrifty, split }, most_units, ..*wish };
            }
            4..=6 if !problem.is_regular() => {
                wish.not_before = self.draw_start(problem, activity, random)
            }
            7 if problem.pools.iter().any(|pool| pool.keeps_order) => {
                genes.move_job(problem, activity, random)
            }
            _ => genes.shift(problem, position, random),
        }
    }

    /// A start that is likely to matter: at once, at the due date, beside another activity, or nearby.
    fn draw_start(&self, problem: &Problem, activity: ActivityId, random: &mut Random) -> Time {
        let ([start, end], task) = (self.spans[activity], &problem.tasks[activity]);
        let [other_start, other_end] = *self.spans.choose(random).unwrap_or(&[0; 2]);
        let latest = self.survey.latest.start[activity].min(problem.horizon).max(0);
        let wanted = match (random.random_range(0..7), task.due) {
            (0, _) => 0,
            (1, Some(due)) if problem.minimises(Objective::Earliness) => due - (end - start),
            (1 | 2, _) => other_end,
            (3, _) => other_start - (end - start),
            (4, _) => latest,
            _ => start + random.random_range(-1 - (end - start)..=1 + end - start),
        };
        wanted.clamp(0, latest)
    }
}

impl Helper for ListSearch<'_> {
    fn is_of_use(&self, _: &Run<'_>) -> bool {
        !self.spans.is_empty()
    }

    fn take_turn(&mut self, run: &mut Run<'_>) {
        let news = run.best().map(|found| (Grade { broken: 0, score: found.score }, found.clone()));
        if let Some((grade, found)) = news.filter(|(grade, _)| *grade < self.best) {
            self.best = grade;
            self.adopt(run, &found.schedule);
        }
        for _ in 0..1 + PLACEMENTS_PER_TURN / self.spans.len().max(20) {
            let mut genes = self.genes.clone();
            let is_stuck =
                self.moves - self.last_gain > PATIENCE * self.memory.len() + 4 * self.spans.len();
            for _ in 0..if is_stuck { 8 } else { random_count(&mut run.random) } {
                self.mutate(run.problem, &mut genes, &mut run.random);
            }
            if is_stuck {
                self.grade = Grade::WORST;
                self.memory = vec![Grade::WORST; (self.memory.len() * 3 / 2).min(LONGEST_MEMORY)];
            }
            self.consider(run, genes);
            if is_stuck {
                self.memory.fill(self.grade);
            }
            if run.stop.is_out_of_time() {
                break;
            }
        }
    }
}

/// 1 half of the time, 2 a quarter, and so on.
fn random_count(random: &mut Random) -> u32 {
    1 + (random.random::<u32>() | 8).trailing_zeros()
}
