//! The document being edited: its changes, their undoing, the selection and pinned branches.
//!
//! An [`Edit`] may leave the instance half-made, but never with a reference to something that is
//! gone. What people type goes through a [`Field`], so the inspector, the tables and pasted blocks
//! all read and refuse alike.

mod activities;
mod blocks;
mod camera;
mod classes;
pub mod clipping;
mod edits;
mod field;
mod history;
mod links;
mod lists;
mod locations;
mod names;
mod navigation;
mod pins;
mod refusal;
mod refused_entries;
mod removal;
mod resources;
mod session;
pub mod setup_matrix;
mod shifts;
mod table;
#[cfg(test)]
mod tests;

pub use blocks::Addition;
pub use camera::Camera;
pub use classes::unlisted_classes;
pub use edits::Edit;
pub use field::{
    ActivityField, Entry, Field, LinkField, ModeField, Relation, ResourceField, title_of,
};
pub use links::link;
pub use navigation::{free_spot, neighbour, next_link};
pub use refusal::Refused;
pub use refused_entries::RefusedEntry;
pub use resources::{pool_name, resource_ids};
pub use session::{Command, Session, Tab};
pub use shifts::Shifts;
pub use table::{Sheet, Table, Width};
