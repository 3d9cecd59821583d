//! Mika, Waligóra and Węglarz, "Tabu search for multi-mode resource-constrained project scheduling
//! with schedule-dependent setup times". In all three methods one iteration is one visited solution.

mod lists;
mod moves;
pub mod multistart;
mod preprocessing;
pub mod sampling;
mod space;
pub mod tabu;
#[cfg(test)]
mod tests;
