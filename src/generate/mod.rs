//! Seeded instance generators. Each is a module with a `GENERATOR` constant, listed in [`GENERATORS`],
//! from which the page's form and the command line's flags are built.

mod alternatives;
mod dips;
mod generator;
mod interruptions;
mod locations;
mod nested;
mod project;
mod setups;
#[cfg(test)]
mod tests;

pub use generator::{Choices, GenerateError, Generator};

pub const GENERATORS: &[&Generator] = &[
    &alternatives::GENERATOR,
    &project::GENERATOR,
    &setups::GENERATOR,
    &locations::GENERATOR,
    &interruptions::GENERATOR,
    &dips::GENERATOR,
];

pub fn generator_named(name: &str) -> Option<&'static Generator> {
    GENERATORS.iter().copied().find(|generator| generator.name == name)
}
