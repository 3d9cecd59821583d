//! Which of MiniZinc's scheduling models a file is for. The names decide before any value is read.

use super::MiniZincError;
use super::syntax::{self, Assignment, Value};
use crate::formats::{ReadError, listed};
use crate::model::quoted;

/// More names than this help nobody to see that a file is for another model.
const MOST_SURPLUS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    Makespan,
    EarlinessTardiness,
    AvailabilityCost,
}

impl Model {
    const ALL: [Self; 3] = [Self::Makespan, Self::EarlinessTardiness, Self::AvailabilityCost];

    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Makespan => &["n_res", "rc", "n_tasks", "d", "rr", "suc"],
            Self::EarlinessTardiness => {
                &["n_res", "rc", "n_tasks", "d", "rr", "suc", "t_max", "deadline"]
            }
            Self::AvailabilityCost => &["n_res", "cost", "n_tasks", "dur", "rr", "succ", "t_max"],
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Makespan => "RCPSP",
            Self::EarlinessTardiness => "RCPSP with earliness and tardiness",
            Self::AvailabilityCost => "resource availability cost problem",
        }
    }
}

/// Exactly the assignments that its model needs.
pub struct Data<'a> {
    pub model: Model,
    assignments: Vec<Assignment<'a>>,
}

impl<'a> Data<'a> {
    pub fn read(text: &'a str) -> Result<Self, ReadError> {
        let (mut assignments, mut unknown) = (Vec::<Assignment<'a>>::new(), 0);
        for assignment in syntax::assignments(text) {
            let assignment = assignment?;
            let (name, line) = (assignment.name, assignment.line);
            let is_known = Model::ALL.iter().any(|model| model.names().contains(&name));
            if is_known && assignments.iter().any(|earlier| earlier.name == name) {
                return Err(ReadError::at(line, MiniZincError::Twice(name.into())));
            }
            unknown += usize::from(!is_known);
            assignments.extend((is_known || unknown <= MOST_SURPLUS).then_some(assignment));
        }
        let given: Vec<&str> = assignments.iter().map(|assignment| assignment.name).collect();
        let beyond = |names: &[&'a str], others: &[&str]| -> Vec<&str> {
            names.iter().copied().filter(|name| !others.contains(name)).collect()
        };
        let misfits = |model: Model| [beyond(model.names(), &given), beyond(&given, model.names())];
        let nearest = Model::ALL.into_iter().min_by_key(|model| misfits(*model).concat().len());
        let model = nearest.unwrap_or(Model::Makespan);
        let [missing, surplus] = misfits(model);
        if !missing.is_empty() {
            return Err(MiniZincError::Lacks(model.title(), listed(missing, "and")).into());
        } else if !surplus.is_empty() {
            let surplus = listed(surplus.into_iter().map(quoted), "and");
            return Err(MiniZincError::Surplus(model.title(), surplus).into());
        }
        Ok(Self { model, assignments })
    }

    /// The value under whichever of these names the model uses.
    pub fn take(&mut self, names: &[&str]) -> Result<Value<'a>, ReadError> {
        let found = self.assignments.iter().position(|one| names.contains(&one.name));
        let lacks = || MiniZincError::Lacks(self.model.title(), names[0].into());
        self.assignments.swap_remove(found.ok_or_else(lacks)?).value()
    }
}
