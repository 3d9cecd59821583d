//! What a scheduling problem and its solutions are. Knows no solver, format or view.
//!
//! An [`Instance`] is what people write, and may be wrong. A [`Problem`] is an instance that passed
//! validation, with every name replaced by a typed index. A [`Schedule`] answers a problem, and an
//! [`Outcome`] is that answer under the instance's own names again.

mod compile;
mod diagnostic;
mod dominators;
mod estimate;
mod feature;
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
mod ticks;
mod time_scale;
mod unlimited;
mod validate;
mod version;

pub use diagnostic::{Diagnostic, Invalid, Severity, Subject};
pub use dominators::dominators;
pub use estimate::Estimate;
pub use feature::Feature;
pub use ids::{ActivityId, ArcId, LocationId, PoolId, ResourceId};
pub use instance::*;
pub use objective::{Objective, Score, Values};
pub use outcome::{Entry, Outcome, Status};
pub use plan::Plan;
pub use problem::*;
pub use schedule::{Changeover, Placement, Schedule};
pub use spelling::{did_you_mean, quoted};
pub use ticks::ticks_for;
pub use time_scale::TimeScale;
pub use validate::{diagnose, misspelt_field, topological_order};
pub use version::{NEWEST_VERSION, UNSUPPORTED_OBJECTIVES};

/// A moment or a length of time, in ticks: see [`Instance::ticks`].
pub type Time = i64;
