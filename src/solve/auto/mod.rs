//! `auto`: a portfolio that takes every valid instance.
//!
//! Each lane lets a few helpers take turns. They share the best schedule and bound through the run.

mod cycle;
mod machines;
mod neighbourhoods;
mod population;
mod portfolio;
mod shares;
#[cfg(test)]
mod tests;

use super::exact::{Prover, refute_plainly};
use super::opening::{ListSearch, first_schedule};
use super::{Method, Run, Search};
use crate::model::Feature;
use neighbourhoods::NeighbourhoodSearch;
use portfolio::{Helper, Portfolio};
use shares::Shares;
use std::rc::Rc;

pub const METHOD: Method = Method {
    name: "auto",
    title: "Automatic",
    summary: "Heuristics and the exact solver work together, and stop as soon as the best schedule is proved optimal.",
    takes: &[Feature::ALL],
    limit: |_| None,
    parameters: &[],
    uses_lanes: true,
};

pub fn start<'a>(run: &mut Run<'a>) -> impl Search + use<'a> {
    let (survey, lists) = first_schedule(run);
    refute_plainly(run, &survey);
    let (problem, lane) = (run.problem, run.lane);
    let mut portfolio = Portfolio::default();
    if run.should_stop() {
        return portfolio;
    }
    let specialist =
        machines::helper(run, &survey).or_else(|| population::helper(problem, &survey));
    let shares = Shares::new(problem, specialist.is_some(), lane.count);
    portfolio.add(shares.lists, 0.0, Box::new(lists));
    if let Some(specialist) = specialist {
        portfolio.add(shares.specialist, 0.0, specialist);
    }
    portfolio.add(
        shares.neighbourhoods,
        shares.engine_turn,
        Box::new(NeighbourhoodSearch::new(Rc::clone(&survey))),
    );
    // The engine is deterministic, so a second copy would only repeat the first.
    if lane.index + 1 == lane.count {
        portfolio.add(shares.prover, shares.engine_turn, Box::new(Prover::new(survey)));
    }
    portfolio
}

impl Helper for Prover {
    fn take_turn(&mut self, run: &mut Run<'_>) {
        self.advance(run);
    }

    fn is_of_use(&self, _: &Run<'_>) -> bool {
        self.obstacle.is_none()
    }
}

impl Helper for ListSearch<'_> {
    fn take_turn(&mut self, run: &mut Run<'_>) {
        self.search_on(run);
    }
}
