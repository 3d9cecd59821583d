//! How people and planning tools write times and links. The table reader and the editor share it.

mod span;
mod unit;

pub use span::{Span, time};
pub use unit::{Unit, WorkingTime};
