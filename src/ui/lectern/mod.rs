//! For teaching in front of a class: lessons, large type, and links for the room.

mod brief;
mod lesson;
mod link_options;
mod quiz;

pub use brief::brief;
pub use lesson::{LessonCard, LessonsMenu};
pub use link_options::link_options;
