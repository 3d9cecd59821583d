//! An integer program as data.

use super::formulation::Formulation;
use super::sum::Sum;
use crate::model::Objective;
use crate::solve::Table;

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
    pub(super) fn empty(formulation: Formulation, most_coefficients: usize) -> Self {
        Self {
            formulation,
            variables: Vec::new(),
            rows: Vec::new(),
            objectives: Vec::new(),
            coefficients: 0,
            most_coefficients,
        }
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
