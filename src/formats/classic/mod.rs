//! The formats of the public benchmark sets.

mod numbers;
mod project;
pub mod psplib;
