//! Where documents come from and go to: examples, files, the generator and links.

mod address;
mod download;
mod examples;
mod generator;
mod menu;
mod open;
mod share;

pub use address::{at_start, clear_address};
pub use download::download;
pub use examples::ExamplesMenu;
pub use generator::Recipe;
pub use menu::FileMenu;
pub use open::opening;
pub use share::Share;

use super::Action;
use gloo::events::EventListener;
use yew::Callback;

/// Watches the address bar, and takes files that are dropped anywhere on the page.
pub fn listen(dispatch: &Callback<Action>) -> Vec<EventListener> {
    open::on_drop(dispatch).into_iter().chain([address::on_change(dispatch)]).collect()
}
