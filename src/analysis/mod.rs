//! What can be said about an instance or a schedule without solving anything.

pub mod structure;
