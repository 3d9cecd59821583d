//! `auto`: a portfolio that takes every valid instance.
//!
//! Each lane lets a few helpers take turns. They share the best schedule and bound through the run.

mod lists;

use super::survey::Survey;
use super::{Flow, Method, Run, Search};
use std::rc::Rc;

pub const METHOD: Method = Method {
    name: "auto",
    title: "Automatic",
    summary: "Heuristics and the exact solver work together, and stop as soon as the best schedule is proved optimal.",
    declines: |_| None,
    parameters: &[],
    uses_lanes: true,
};

/// One search among several in a lane.
trait Helper {
    /// Does a fixed amount of work, a few milliseconds' worth, and counts its iterations.
    fn take_turn(&mut self, run: &mut Run<'_>);
}

struct Portfolio<'a> {
    lists: lists::ListSearch<'a>,
}

pub fn start<'a>(run: &mut Run<'a>) -> impl Search + use<'a> {
    let survey = Rc::new(Survey::new(run.problem));
    run.prove_bound(survey.lower_bound(run.problem));
    Portfolio { lists: lists::ListSearch::new(run, survey) }
}

impl Search for Portfolio<'_> {
    fn advance(&mut self, run: &mut Run<'_>) -> Flow {
        self.lists.take_turn(run);
        Flow::Continue
    }
}

#[cfg(test)]
mod tests;
