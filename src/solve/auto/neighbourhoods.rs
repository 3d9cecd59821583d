//! Large-neighbourhood search: frees part of the best schedule, and lets the engine rearrange that part.

use super::Helper;
use crate::check::values;
use crate::model::{ActivityId, Problem, Schedule};
use crate::order::Order;
use crate::random::Random;
use crate::solve::exact::{Engine, FIRST_PIECES, Neighbourhood, Question, Verdict, compacted};
use crate::solve::survey::Survey;
use crate::solve::{Run, Solution};
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::rc::Rc;

const CONFLICTS_PER_TRY: u64 = 150;
const FEWEST_FREED: f64 = 3.0;

#[derive(Clone, Copy)]
enum Kind {
    /// Activities that run at about the same time.
    Period,
    TwoPeriods,
    Scattered,
}

const KINDS: [Kind; 3] = [Kind::Period, Kind::TwoPeriods, Kind::Scattered];

pub struct NeighbourhoodSearch {
    survey: Rc<Survey>,
    /// For each kind, how many activities it frees: more after a quick answer, fewer after none.
    sizes: [f64; 3],
    /// As good as the best schedule, but perhaps a different one.
    base: Option<Solution>,
    is_too_large: bool,
}

impl NeighbourhoodSearch {
    pub fn new(survey: Rc<Survey>) -> Self {
        Self { survey, sizes: [12.0; 3], base: None, is_too_large: false }
    }
}

impl Helper for NeighbourhoodSearch {
    fn is_of_use(&self, run: &Run<'_>) -> bool {
        run.best().is_some() && !self.is_too_large
    }

    fn take_turn(&mut self, run: &mut Run<'_>) {
        let problem = run.problem;
        run.stop.count(1);
        let Some(base) =
            self.base.iter().chain(run.best()).min_by_key(|found| found.score).cloned()
        else {
            return;
        };
        let kind = run.random.random_range(0..KINDS.len());
        let free = choose_free(
            problem,
            &base.schedule,
            KINDS[kind],
            self.sizes[kind] as usize,
            &mut run.random,
        );
        let bound = run.findings().bound().unwrap_or_default();
        let open: Vec<usize> = (0..problem.objective.len())
            .filter(|rank| bound.0[..=*rank] != base.score.0[..=*rank])
            .collect();
        let Some(&rank) = open.choose(&mut run.random) else { return };
        let limits =
            (0..=rank).map(|index| (problem.objective[index], base.score.0[index])).collect();
        let question = Question {
            limits,
            most_pieces: FIRST_PIECES,
            near: Some(Neighbourhood { base: &base.schedule, free: &free }),
        };
        let Ok(mut engine) = Engine::new(problem, &self.survey, &question, &run.stop) else {
            self.is_too_large = self.sizes[kind] <= FEWEST_FREED;
            self.sizes[kind] = FEWEST_FREED;
            return;
        };
        if !problem.is_regular() {
            engine.aim_at(problem, &base.schedule);
        }
        // An equal schedule is taken first, since the next neighbourhood of it may hold a better one.
        let is_settled = loop {
            let left = CONFLICTS_PER_TRY.saturating_sub(engine.conflicts());
            match engine.search(problem, left, None) {
                Verdict::Found(mut schedule) => {
                    if run.would_improve(values(problem, &schedule).score(&problem.objective)) {
                        schedule = compacted(problem, &self.survey, schedule, &run.stop);
                    }
                    let Some(found) = run.offer_and_keep(schedule) else { break false };
                    engine.aim_at(problem, &found.schedule);
                    let can_go_on = engine.require_at_most(found.score.0[rank] - 1);
                    self.base = Some(found);
                    if !can_go_on {
                        break true;
                    }
                }
                verdict => break matches!(verdict, Verdict::Exhausted),
            }
        };
        run.stop.count(engine.conflicts());
        let size = self.sizes[kind] * if is_settled { 1.07 } else { 0.93 };
        self.sizes[kind] = size.min(problem.tasks.len() as f64).max(FEWEST_FREED);
    }
}

fn choose_free(
    problem: &Problem,
    schedule: &Schedule,
    kind: Kind,
    count: usize,
    random: &mut Random,
) -> Vec<bool> {
    let mut placed: Vec<(i64, ActivityId)> = schedule
        .placed()
        .map(|(activity, placement)| {
            (random.random_range(placement.start..=placement.end), activity)
        })
        .collect();
    placed.order();
    let (periods, length) = match kind {
        Kind::Period => (1, count),
        Kind::TwoPeriods => (2, count / 2),
        Kind::Scattered => (count, 1),
    };
    let mut free = vec![false; problem.tasks.len()];
    for _ in 0..periods {
        let middle = random.random_range(0..=placed.len());
        let first = middle.saturating_sub(length / 2).min(placed.len().saturating_sub(length));
        placed[first..].iter().take(length).for_each(|(_, activity)| free[*activity] = true);
    }
    for &activity in
        problem.topological_order.iter().filter(|activity| schedule.get(**activity).is_none())
    {
        free[activity] = problem.predecessors(activity).any(|earlier| free[earlier]);
    }
    free
}
