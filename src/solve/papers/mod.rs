//! Methods that follow a textbook or a paper, to be taught and compared.

mod chance;
mod hanzalek;
#[cfg(test)]
mod tests;
mod trace;

use hanzalek::{irsa, stoal};

super::method::registry![irsa, stoal];
