//! Controls that know nothing of scheduling.

mod dialog;
pub mod fields;
mod icon;
pub mod markup;
mod measure;
mod menu;
mod tabs;

pub use dialog::Dialog;
pub use icon::Icon;
pub use measure::{Measure, prefers_stillness, use_size};
pub use menu::Menu;
pub use tabs::Tabs;
