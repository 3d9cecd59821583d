//! The description of the method, which needs neither a program nor the solver.

use super::formulation::Formulation;
use crate::model::Feature;
use crate::settings::{Parameter, ParameterKind};
use crate::solve::Method;

pub(super) const FORMULATION: Parameter = Parameter {
    name: "formulation",
    title: "Formulation",
    default: "auto",
    kind: ParameterKind::Choice(&[
        ("auto", "Whichever suits the instance"),
        ("sequence", "Sequences on units (Hanzálek, Čapek and Šůcha)"),
        ("time", "Time-indexed (Afshar-Nadjafi and Majlesi)"),
    ]),
};

pub const METHOD: Method = Method {
    name: "milp",
    title: "Integer program",
    summary: "Writes the problem as linear inequalities over whole numbers and hands them to a general solver: exact, but for small instances only.",
    takes: &[Feature::VERSION_1],
    limit: |problem| {
        let setups = Formulation::TimeIndexed.declines(problem)?;
        Some(format!("{setups} together with {}", Formulation::Sequence.declines(problem)?))
    },
    parameters: &[FORMULATION],
    uses_lanes: false,
};
