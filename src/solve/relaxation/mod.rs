//! Lower bounds by Lagrangian relaxation, for the objectives whose sums the engine bounds poorly.
//!
//! Any prices of 0 or more give a true bound, so the search for good prices can be wrong without harm.

mod ascent;
mod neighbours;
mod setups;
mod tardiness;
#[cfg(test)]
mod tests;

use super::Run;
use super::survey::Survey;
use crate::model::Objective;
use ascent::Ascent;
use setups::SetupRelaxation;
use std::rc::Rc;
use tardiness::TardinessRelaxation;

/// About how many cells of their tables the relaxations visit in one turn.
const WORK_PER_TURN: usize = 1_500_000;

/// The least value under some prices.
#[derive(Clone, Copy, Debug)]
struct Evaluation {
    value: f64,
    /// The size of the numbers that went into it, which limits the rounding error.
    magnitude: f64,
}

impl Evaluation {
    fn bound(self) -> i64 {
        (self.value - 1e-9 * self.magnitude - 1e-6).ceil() as i64
    }
}

trait Relaxation {
    /// Of one evaluation.
    fn work(&self) -> usize;
    fn evaluate(&mut self) -> Evaluation;
    /// Raises the prices of what the last evaluation overused, by as much as would gain `gain` if nothing gave way.
    fn adjust(&mut self, gain: f64, boldness: f64);
}

/// Raises the bound on the first objective that is not yet proved.
pub struct Bounder {
    survey: Rc<Survey>,
    /// The position of the objective that `relaxation` is for.
    rank: Option<usize>,
    relaxation: Option<Box<dyn Relaxation>>,
    ascent: Ascent,
}

impl Bounder {
    pub fn new(survey: Rc<Survey>) -> Self {
        Self { survey, rank: None, relaxation: None, ascent: Ascent::default() }
    }

    pub fn has_work(&self, run: &Run<'_>) -> bool {
        let open = run.findings().first_open();
        open.is_some() && (open != self.rank || self.relaxation.is_some())
    }

    /// Works for a few milliseconds.
    pub fn tighten(&mut self, run: &mut Run<'_>) {
        let (Some(rank), Some(best)) = (run.findings().first_open(), run.best().cloned()) else {
            return;
        };
        if self.rank.replace(rank) != Some(rank) {
            let (problem, survey) = (run.problem, &*self.survey);
            self.ascent = Ascent::default();
            self.relaxation =
                match problem.objective[rank].single() {
                    _ if !survey.has_all_ways => None,
                    _ if problem.activities().any(|activity| problem.can_stretch(activity)) => None,
                    Some(Objective::Setup) => SetupRelaxation::new(problem, survey, &run.stop)
                        .map(|own| Box::new(own) as _),
                    Some(Objective::Tardiness) => TardinessRelaxation::new(problem, survey, &best)
                        .map(|own| Box::new(own) as _),
                    _ => None,
                };
        }
        let Some(relaxation) = &mut self.relaxation else { return };
        let (target, mut bound) = (best.score.0[rank], 0);
        for _ in 0..1 + WORK_PER_TURN / relaxation.work().max(5_000) {
            let evaluation = relaxation.evaluate();
            bound = bound.max(evaluation.bound());
            self.ascent.note(evaluation.value);
            run.stop.count(1);
            if bound >= target || self.ascent.is_spent() {
                self.relaxation = None;
                break;
            }
            relaxation.adjust(
                self.ascent.boldness * (target as f64 - evaluation.value),
                self.ascent.boldness,
            );
        }
        run.prove_bound(run.problem.least_score(best.score, rank, bound));
    }
}
