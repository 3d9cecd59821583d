//! Mixed integer linear programs. A [`Program`] is plain data, which can be measured and exported
//! without linking the solver; only [`start`] calls that.

mod build;
mod formulation;
mod frame;
mod lp;
mod method;
mod program;
mod reading;
mod sequence;
mod solver;
mod sum;
#[cfg(test)]
mod tests;
mod time_indexed;

pub use formulation::Formulation;
pub use method::METHOD;
pub use program::{Program, ProgramError};
pub use solver::start;
