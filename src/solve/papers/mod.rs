//! Methods that follow a textbook or a paper, to be taught and compared.

mod chance;
mod genetic;
mod hanzalek;
mod mika;
pub mod milp;
mod rating;
mod schemes;
mod sgraph;
#[cfg(test)]
mod tests;
mod trace;

use hanzalek::{irsa, stoal};
use mika::{multistart, sampling, tabu};
use schemes::{parallel, serial};

super::method::registry![
    serial, parallel, irsa, stoal, tabu, multistart, sampling, genetic, sgraph, milp
];
