//! Resource-constrained scheduling with alternative process plans and setup times.

#![allow(dead_code, unused_imports, unused_macros, reason = "parts land before their users")]

mod analysis;
mod check;
#[cfg(any(feature = "web", test))]
mod edit;
mod model;
mod solve;
#[cfg(test)]
mod testing;
