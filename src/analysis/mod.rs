//! What can be said about an instance or a schedule without solving anything.

mod critical_path;
mod front;
pub mod structure;
mod why;

pub use critical_path::{CriticalPath, Times};
pub use front::{Front, Point};
pub use why::{Explainer, Reason};
