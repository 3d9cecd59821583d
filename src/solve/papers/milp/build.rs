//! Chooses a formulation, and writes a problem in it.

use super::formulation::Formulation;
use super::frame::Frame;
use super::method::METHOD;
use super::program::{Built, Program, ProgramError};
use super::{sequence, time_indexed};
use crate::model::{Objective, Problem, Time};
use crate::solve::papers::schemes::quick_schedule;
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;

pub(super) const MOST_COEFFICIENTS: usize = 1_000_000;
const MOST_ACTIVITIES: usize = 2000;
/// Up to this many coefficients, the time-indexed formulation is preferred for its better bounds.
const SMALL: usize = 20_000;

impl Program {
    /// Without a choice, time-indexed unless there are setups, or so many periods that the other is smaller.
    pub fn new(problem: &Problem, formulation: Option<Formulation>) -> Result<Self, ProgramError> {
        Ok(build(problem, formulation, MOST_COEFFICIENTS, &StopRule::never())?.program)
    }
}

pub(super) fn build<'a>(
    problem: &'a Problem,
    formulation: Option<Formulation>,
    most_coefficients: usize,
    stop: &StopRule,
) -> Built<Frame<'a>> {
    let declined = match formulation {
        Some(formulation) => formulation
            .declines(problem)
            .map(|features| ProgramError::Declined { formulation, features }),
        None => METHOD.declines(problem).map(ProgramError::BothDeclined),
    };
    declined.map_or(Ok(()), Err)?;
    let survey = (problem.tasks.len() <= MOST_ACTIVITIES).then(|| Survey::new(problem));
    let survey = survey.filter(|survey| survey.has_all_ways).ok_or(ProgramError::TooLarge)?;
    let horizon = horizon(problem, &survey, stop);
    let build_as = |formulation| {
        let empty = Program::empty(formulation, most_coefficients);
        Frame::build(problem, horizon, empty, |frame| match formulation {
            Formulation::Sequence => sequence::add(frame),
            Formulation::TimeIndexed => time_indexed::add(frame, &survey),
        })
    };
    let is_declined = |formulation: Formulation| formulation.declines(problem).is_some();
    match formulation {
        Some(formulation) => build_as(formulation),
        None if is_declined(Formulation::TimeIndexed) => build_as(Formulation::Sequence),
        None => {
            let size = |built: &Built<Frame<'_>>| {
                built.as_ref().map_or(usize::MAX, |frame| frame.program.coefficients)
            };
            let by_time = build_as(Formulation::TimeIndexed);
            if size(&by_time) <= SMALL || is_declined(Formulation::Sequence) {
                return by_time;
            }
            let by_sequence = build_as(Formulation::Sequence);
            if size(&by_time) < size(&by_sequence) { by_time } else { by_sequence }
        }
    }
}

/// A time by which some optimal schedule ends.
fn horizon(problem: &Problem, survey: &Survey, stop: &StopRule) -> Time {
    let known = (problem.objective[0] == Objective::Makespan)
        .then(|| quick_schedule(problem, survey, stop));
    let known = known.flatten().and_then(|schedule| crate::check::check(problem, &schedule).ok());
    known.map_or(problem.horizon, |values| values.makespan)
}
