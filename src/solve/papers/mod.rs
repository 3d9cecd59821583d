//! Methods that follow a textbook or a paper, to be taught and compared.

mod bottleneck;
mod burgess;
mod chance;
mod crashing;
mod flow;
mod genetic;
mod hanzalek;
#[cfg(test)]
mod later_tests;
mod mika;
pub mod milp;
mod moore;
#[cfg(test)]
mod one_machine_tests;
mod rating;
mod schemes;
mod sgraph;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod textbook;
mod trace;

use flow::{greedy, johnson, neh};
use hanzalek::{irsa, stoal};
use mika::{multistart, sampling, tabu};
use schemes::{parallel, serial};

super::method::registry![
    serial, parallel, moore, johnson, neh, greedy, bottleneck, burgess, crashing, irsa, stoal,
    tabu, multistart, sampling, genetic, sgraph, milp
];
