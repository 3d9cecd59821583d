//! The formats of the public benchmark sets.

pub mod aslib;
pub mod common_due_date;
#[cfg(test)]
mod dated_tests;
pub mod flow_shop;
pub mod minizinc;
mod numbers;
mod outline;
pub mod patterson;
pub mod progen_max;
mod project;
pub mod psplib;
pub mod shop;
pub mod tardiness;
#[cfg(test)]
mod tests;

pub use outline::{begins_as, by_first_line};
