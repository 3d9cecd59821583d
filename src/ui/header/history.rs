//! Undo and Redo: their buttons, and the usual keys.

use crate::edit::Command;
use crate::ui::Action;
use crate::ui::widgets::Icon;
use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct HistoryProps {
    pub can_undo: bool,
    pub can_redo: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn History(HistoryProps { can_undo, can_redo, dispatch }: &HistoryProps) -> Html {
    use_effect_with(dispatch.clone(), |dispatch| {
        let (dispatch, options) =
            (dispatch.clone(), EventListenerOptions::enable_prevent_default());
        let listener = EventListener::new_with_options(
            &gloo::utils::document(),
            "keydown",
            options,
            move |event| {
                if let Some(command) = event.dyn_ref().and_then(command_for) {
                    event.prevent_default();
                    dispatch.emit(Action::Edit(command));
                }
            },
        );
        move || drop(listener)
    });
    html! {
        <>
            {Icon::UNDO.button("Undo", *can_undo, dispatch.reform(|_| Action::Edit(Command::Undo)))}
            {Icon::REDO.button("Redo", *can_redo, dispatch.reform(|_| Action::Edit(Command::Redo)))}
        </>
    }
}

/// A text field keeps these keys for its own text.
fn command_for(event: &KeyboardEvent) -> Option<Command> {
    let fields = "textarea, input:not([type=checkbox], [type=radio], [type=range]), dialog *";
    let is_typing =
        event.target_dyn_into::<Element>().is_some_and(|target| target.matches(fields) == Ok(true));
    history_command(event).filter(|_| !is_typing && !event.default_prevented())
}

/// Undo or Redo, if these are their keys.
pub fn history_command(event: &KeyboardEvent) -> Option<Command> {
    if event.alt_key() || !(event.ctrl_key() || event.meta_key()) {
        return None;
    }
    match event.key().as_str() {
        "z" | "Z" if !event.shift_key() => Some(Command::Undo),
        "z" | "Z" | "y" | "Y" => Some(Command::Redo),
        _ => None,
    }
}
