//! What a scheduling problem and its solutions are. Knows no solver, format or view.
//!
//! An [`Instance`] is what people write, and may be wrong. A [`Problem`] is an instance that passed
//! validation, with every name replaced by a typed index. A [`Schedule`] answers a problem, and an
//! [`Outcome`] is that answer under the instance's own names again.

mod compile;
mod diagnostic;
mod dominators;
mod horizon;
mod ids;
mod instance;
pub mod limits;
mod objective;
mod outcome;
mod plan;
mod problem;
mod schedule;
mod spelling;
mod validate;

pub use diagnostic::{Diagnostic, Invalid, Severity, Subject};
pub use dominators::dominators;
pub use ids::{ActivityId, ArcId, LocationId, PoolId, ResourceId};
pub use instance::*;
pub use objective::{Objective, Score, Values};
pub use outcome::{Entry, Outcome, Status};
pub use plan::Plan;
pub use problem::*;
pub use schedule::{Changeover, Placement, Schedule};
pub use spelling::{did_you_mean, quoted};
pub use validate::{diagnose, misspelt_field, topological_order};

/// A moment or a length of time, in whatever unit the instance is written.
pub type Time = i64;
