//! `auto`: a portfolio that takes every valid instance.
//!
//! Each lane lets a few helpers take turns. They share the best schedule and bound through the run.

mod epoch;
mod lists;
mod machines;
mod neighbourhoods;
mod population;
mod portfolio;
#[cfg(test)]
mod tests;

use super::exact::{Prover, plain_conflict};
use super::survey::Survey;
use super::{Feature, Method, Run, Search};
use lists::ListSearch;
use neighbourhoods::NeighbourhoodSearch;
use portfolio::{Helper, Portfolio};
use std::rc::Rc;

pub const METHOD: Method = Method {
    name: "auto",
    title: "Automatic",
    summary: "Heuristics and the exact solver work together, and stop as soon as the best schedule is proved optimal.",
    declines: |_| None,
    parameters: &[],
    uses_lanes: true,
};

const MOST_ACTIVITIES_FOR_ENGINE: usize = 1_200;

/// Reports what takes no search: a first schedule, a bound, or a plain reason why there is no schedule.
pub fn first_schedule(run: &mut Run<'_>) -> Rc<Survey> {
    let survey = Rc::new(Survey::new(run.problem));
    run.prove_bound(survey.lower_bound(run.problem));
    lists::offer_first(run, &survey);
    if run.best().is_none()
        && run.lane.index == 0
        && let Some(conflict) = plain_conflict(run.problem, &survey, &run.stop)
    {
        run.prove_infeasible(conflict);
    }
    survey
}

pub fn start<'a>(run: &mut Run<'a>) -> impl Search + use<'a> {
    let survey = first_schedule(run);
    let (problem, lane) = (run.problem, run.lane);
    let mut portfolio = Portfolio::default();
    let lists = ListSearch::new(run, Rc::clone(&survey));
    // A specialist minimises only the first objective, and never splits an activity.
    let is_all_it_takes = problem.objective.len() == 1 && !Feature::Interruption.is_in(problem);
    let general = if is_all_it_takes { 0.0 } else { 0.15 };
    let specialist =
        machines::helper(run, &survey).or_else(|| population::helper(problem, &survey));
    let neighbourhoods = if let Some(specialist) = specialist {
        portfolio.add([3.0, 1.0_f64], specialist);
        // The population lets the arcs of rejected branches bind, which costs something where branches cross.
        let for_branches = if problem.has_alternatives() { 0.05 } else { 0.0 };
        portfolio.add([0.2, general + for_branches], Box::new(lists));
        0.1_f64 + general
    } else {
        portfolio.add([1.0, 0.5_f64], Box::new(lists));
        0.5_f64
    };
    // One turn of the engine on a larger instance takes longer than a user waits for Stop.
    let engine = f64::from(u8::from(problem.tasks.len() <= MOST_ACTIVITIES_FOR_ENGINE));
    portfolio.add(
        [0.0, engine * neighbourhoods],
        Box::new(NeighbourhoodSearch::new(Rc::clone(&survey))),
    );
    // The engine is deterministic, so a second copy would only repeat the first.
    if lane.index + 1 == lane.count {
        portfolio.add(
            [2.0, engine * 1.0_f64 * proving_share(problem.tasks.len(), lane.count)],
            Box::new(Prover::new(survey)),
        );
    }
    portfolio
}

/// Against 1 for the rest of its lane. Proofs are likely on small instances, and hopeless on large ones.
fn proving_share(activities: usize, lanes: usize) -> f64 {
    let alone = match activities {
        0..=40 => 3.0,
        41..=80 => 0.4,
        _ => 0.08,
    };
    alone * (lanes * lanes) as f64
}

impl Helper for Prover {
    fn take_turn(&mut self, run: &mut Run<'_>) {
        self.advance(run);
    }

    fn is_of_use(&self, _: &Run<'_>) -> bool {
        self.obstacle.is_none()
    }
}
