//! The document being edited: its changes, their undoing, the selection and pinned branches.

mod history;
mod pins;
mod session;

pub use session::{Command, Session};
