//! What the teaching views compute, in plain Rust.

mod examples;
mod staging;
mod trace;
pub mod words;

pub use examples::EXAMPLES;
pub use staging::{Staging, View};
pub use trace::Trace;

use crate::model::{ActivityId, PoolId, Time};

/// A bar is put at a start time, and perhaps on another pool's row or on another unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub activity: ActivityId,
    pub start: Time,
    pub onto: Option<(PoolId, Option<usize>)>,
}
