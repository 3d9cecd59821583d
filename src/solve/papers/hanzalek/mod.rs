//! Hanzálek, Čapek and Šůcha, "Total Setup Time Minimisation in Production Scheduling with
//! Alternatives". The paper only outlines its two heuristics, so these are reconstructions.

mod branches;
mod climb;
mod construction;
mod guide;
pub mod irsa;
mod sequences;
mod shop;
pub mod stoal;
mod sweep;
mod switch;
