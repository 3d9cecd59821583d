//! The editor: the upper panel with the network, the tables and the text, and the inspector beside it.

mod canvas;
mod crew;
mod handle;
mod input;
mod inspector;
mod marks;
mod matrix_intake;
mod panel;
mod problems;
mod refused_entries;
mod screen;
mod shortcuts;
mod tables;
mod text;

pub use inspector::Inspector;
pub use panel::EditorPanel;
pub use text::has_unapplied_text;

use super::Scene;
use crate::edit::{Command, Session};
use crate::model::Subject;
use handle::EditorHandle;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct EditorProps {
    pub session: Session,
    pub scene: Scene,
    pub on_command: Callback<Command>,
    pub on_hover: Callback<Option<Subject>>,
    /// The inspector shows these under its heading.
    #[prop_or_default]
    pub children: Html,
}
