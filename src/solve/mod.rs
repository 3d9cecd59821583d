//! The solving methods, and what they share.
//!
//! A [`Job`] is a problem with settings that its method accepts. It is searched in one or more
//! lanes: native threads, or web workers. Each lane has a [`Run`], through which its method reports
//! [`Event`]s; a [`Standing`] sums up the events of all lanes.

pub mod builder;
mod event;
mod feature;
mod job;
mod method;
mod parameter;
#[cfg(test)]
mod pitfalls;
mod precedence;
mod registry;
mod run;
mod settings;
mod standing;
mod step;
mod stop;
mod survey;
#[cfg(not(target_arch = "wasm32"))]
mod threads;

mod auto;
mod exact;
mod papers;

pub use event::{Conflict, Event, Solution};
pub use feature::Feature;
pub use job::{Job, Lane, Refusal};
pub use method::{Flow, Method, Search};
pub use papers::milp::{Formulation, Program, ProgramError};
pub use parameter::{Parameter, ParameterKind};
pub use registry::{method_named, methods};
pub use run::{Random, Run};
pub use settings::Settings;
pub use standing::Standing;
pub use step::{NodeFate, Step, Table, TreeNode};
