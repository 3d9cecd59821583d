//! The source of all chance in the project.

/// A named generator, because it must give the same numbers on every platform.
pub type Random = rand_pcg::Pcg32;
