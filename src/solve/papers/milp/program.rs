//! An integer program as data.

use super::frame::{Frame, horizon};
use super::sum::Sum;
use crate::model::{Feature, Objective, Problem};
use crate::solve::Table;
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;

pub(super) const MOST_COEFFICIENTS: usize = 1_000_000;
const MOST_ACTIVITIES: usize = 2000;
/// Up to this many coefficients, the time-indexed formulation is preferred for its better bounds.
const SMALL: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formulation {
    /// Hanzálek, Čapek and Šůcha: who follows whom on each unit.
    Sequence,
    /// Afshar-Nadjafi and Majlesi: what runs in each period.
    TimeIndexed,
}

impl Formulation {
    /// `sequence` or `time`, as settings spell them.
    pub fn named(name: &str) -> Option<Self> {
        [Self::Sequence, Self::TimeIndexed].into_iter().find(|one| one.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Sequence => "sequence",
            Self::TimeIndexed => "time",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Sequence => "sequence formulation",
            Self::TimeIndexed => "time-indexed formulation",
        }
    }

    pub(super) fn declines(self, problem: &Problem) -> Option<String> {
        use Feature::*;
        let own: &[Feature] = match self {
            Self::Sequence => &[Setups],
            Self::TimeIndexed => &[Modes, Calendars, Interruption, Locations],
        };
        Feature::declined(
            &[own, &[Alternatives, Budgets], Feature::TIMING, Feature::REGULAR_OBJECTIVES],
            problem,
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ProgramError {
    #[error("The {} cannot handle {features}.", .formulation.title())]
    Declined { formulation: Formulation, features: String },
    #[error("Neither formulation of the integer program can handle {0}.")]
    BothDeclined(String),
    #[error(
        "The integer program would pass its limit of 2,000 activities or 1,000,000 coefficients. Use a smaller instance or a larger time unit."
    )]
    TooLarge,
}

pub(super) type Built<T = ()> = Result<T, ProgramError>;

/// Between 0 and `most`.
#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub name: String,
    pub most: i64,
    pub is_whole: bool,
}

/// The sum is 0, or at least 0.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub family: Family,
    pub sum: Sum,
    pub is_equation: bool,
}

/// Constraints of one kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Family {
    pub title: &'static str,
    /// As the formulation's paper numbers them; empty for those that it lacks.
    pub equations: &'static str,
}

#[derive(Clone, Debug)]
pub struct Program {
    pub formulation: Formulation,
    pub(super) variables: Vec<Variable>,
    pub(super) rows: Vec<Row>,
    /// The variable that equals each objective, the most important first.
    pub(super) objectives: Vec<(Objective, usize)>,
    pub(super) coefficients: usize,
    most_coefficients: usize,
}

impl Program {
    /// Without a choice, time-indexed unless there are setups, or so many periods that the other is smaller.
    pub fn new(problem: &Problem, formulation: Option<Formulation>) -> Result<Self, ProgramError> {
        Ok(build(problem, formulation, MOST_COEFFICIENTS, &StopRule::never())?.program)
    }

    /// The number of variables, and how many of them are whole.
    pub fn variable_counts(&self) -> (usize, usize) {
        (self.variables.len(), self.variables.iter().filter(|variable| variable.is_whole).count())
    }

    /// Its constraints and coefficients by family, then in all.
    pub fn size(&self) -> Table {
        let mut families = self.families();
        families.push((Family { title: "In all", equations: "" }, self.rows.iter().collect()));
        let sizes = families.iter().map(|(family, rows)| {
            let coefficients: usize = rows.iter().map(|row| row.sum.terms.len()).sum();
            [
                family.title.into(),
                family.equations.into(),
                rows.len().to_string(),
                coefficients.to_string(),
            ]
        });
        let columns = ["Family", "In the paper", "Constraints", "Coefficients"];
        Table::new(&format!("Size of the {}", self.formulation.title()), columns, sizes)
            .choosing(families.len() - 1)
    }

    /// The rows by family, in the order in which the families first appear.
    pub(super) fn families(&self) -> Vec<(Family, Vec<&Row>)> {
        let mut families: Vec<(Family, Vec<&Row>)> = Vec::new();
        for row in &self.rows {
            match families.iter_mut().find(|(family, _)| *family == row.family) {
                Some((_, rows)) => rows.push(row),
                None => families.push((row.family, vec![row])),
            }
        }
        families
    }

    pub(super) fn variable(&mut self, name: String, most: i64, is_whole: bool) -> Built<Sum> {
        self.has_room_for(self.variables.len())?;
        self.variables.push(Variable { name, most, is_whole });
        Ok(Sum { terms: vec![(self.variables.len() - 1, 1)], constant: 0 })
    }

    pub(super) fn binary(&mut self, name: String) -> Built<Sum> {
        self.variable(name, 1, true)
    }

    pub(super) fn has_room_for(&self, coefficients: usize) -> Built {
        (self.coefficients + coefficients <= self.most_coefficients)
            .then_some(())
            .ok_or(ProgramError::TooLarge)
    }

    pub(super) fn zero(&mut self, family: Family, sum: Sum) -> Built {
        self.add(Row { family, sum, is_equation: true })
    }

    pub(super) fn not_negative(&mut self, family: Family, sum: Sum) -> Built {
        self.add(Row { family, sum, is_equation: false })
    }

    /// The sum is not negative unless `excuse` is 1 or more. The big M is the least that suffices.
    pub(super) fn not_negative_unless(
        &mut self,
        family: Family,
        mut sum: Sum,
        excuse: &Sum,
    ) -> Built {
        sum.simplify();
        match self.highest(&(&sum * -1)) {
            big_m if big_m > 0 => self.not_negative(family, sum + excuse * big_m),
            _ => Ok(()),
        }
    }

    pub(super) fn highest(&self, sum: &Sum) -> i64 {
        let terms = sum
            .terms
            .iter()
            .map(|&(variable, factor)| self.variables[variable].most.saturating_mul(factor.max(0)));
        terms.fold(sum.constant, i64::saturating_add)
    }

    fn add(&mut self, mut row: Row) -> Built {
        row.sum.simplify();
        if row.sum.terms.is_empty() {
            if row.sum.constant == 0 || (row.sum.constant > 0 && !row.is_equation) {
                return Ok(());
            }
            // LP files have no constraint without a variable.
            row.sum += self.variable(format!("nothing_{}", self.rows.len()), 0, false)?;
        }
        self.has_room_for(row.sum.terms.len())?;
        self.coefficients += row.sum.terms.len();
        self.rows.push(row);
        Ok(())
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
        None => super::METHOD.declines(problem).map(ProgramError::BothDeclined),
    };
    declined.map_or(Ok(()), Err)?;
    let survey = (problem.tasks.len() <= MOST_ACTIVITIES).then(|| Survey::new(problem));
    let survey = survey.filter(|survey| survey.has_all_ways).ok_or(ProgramError::TooLarge)?;
    let horizon = horizon(problem, &survey, stop);
    let build_as = |formulation| {
        let empty = Program {
            formulation,
            variables: Vec::new(),
            rows: Vec::new(),
            objectives: Vec::new(),
            coefficients: 0,
            most_coefficients,
        };
        Frame::build(problem, &survey, horizon, empty)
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
