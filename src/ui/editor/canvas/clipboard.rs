//! Copy, cut and paste of activities, through the system's clipboard and so between tabs too.

use crate::edit::{Edit, clipping};
use crate::formats::json;
use crate::ui::editor::Desk;
use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::ClipboardEvent;
use yew::prelude::*;

/// Browsers send these events to the body unless a text field has the focus.
pub fn listen(canvas: NodeRef, on_event: Callback<ClipboardEvent>) -> [EventListener; 3] {
    ["copy", "cut", "paste"].map(|kind| {
        let (canvas, on_event) = (canvas.clone(), on_event.clone());
        let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
        EventListener::new_with_options(&document(), kind, options, move |event| {
            let focused = document().active_element();
            let idle = kind == "paste"
                && focused
                    .as_ref()
                    .is_none_or(|element| element.matches("body, button") == Ok(true));
            if idle || focused == canvas.cast() {
                on_event.emit(event.clone().unchecked_into());
            }
        })
    })
}

/// Leaves pasted text of any other kind to the page, which may open it.
pub fn exchange(desk: &Desk, event: &ClipboardEvent) -> Option<()> {
    let (clipboard, selection) = (event.clipboard_data()?, desk.session.selection());
    if event.type_() == "paste" {
        let text = clipboard.get_data("text/plain").ok()?;
        desk.send(Edit::Paste(Box::new(json::read(&text).ok().filter(clipping::is_clipping)?)));
    } else {
        clipboard
            .set_data("text/plain", &json::write(&clipping::copy(desk.instance(), selection)?))
            .ok()?;
        if event.type_() == "cut" {
            desk.send(Edit::Delete(selection.to_vec()));
        }
    }
    event.prevent_default();
    event.stop_propagation();
    Some(())
}
