//! Copy, cut and paste of activities, through the system's clipboard and so between tabs too.

use super::Canvas;
use crate::edit::{Edit, clipping};
use crate::formats::json;
use crate::ui::editor::EditorHandle;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::ClipboardEvent;
use yew::html::Scope;

/// Browsers send these events to the body unless a text field has the focus.
///
/// They do not become messages, which may be handled too late: the clipboard is open only during the event.
pub fn listen(link: &Scope<Canvas>) -> [EventListener; 3] {
    ["copy", "cut", "paste"].map(|kind| {
        let (link, options) = (link.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(&document(), kind, options, move |event| {
            let place =
                if kind == "paste" { ":not(input, textarea, dialog *)" } else { ".network" };
            let is_ours = document()
                .active_element()
                .is_some_and(|focused| focused.matches(place) == Ok(true));
            if let Some(canvas) = link.get_component().filter(|_| is_ours) {
                exchange(&canvas.editor, event.unchecked_ref());
            }
        })
    })
}

/// Leaves pasted text of any other kind to the page, which may open it.
fn exchange(editor: &EditorHandle, event: &ClipboardEvent) -> Option<()> {
    let (clipboard, selection) = (event.clipboard_data()?, editor.session.selection());
    if event.type_() == "paste" {
        let text = clipboard.get_data("text/plain").ok()?;
        editor.send(Edit::Paste(Box::new(json::read(&text).ok().filter(clipping::is_clipping)?)));
    } else {
        clipboard
            .set_data("text/plain", &json::write(&clipping::copy(editor.instance(), selection)?))
            .ok()?;
        if event.type_() == "cut" {
            editor.send(Edit::Delete(selection.to_vec()));
        }
    }
    event.prevent_default();
    Some(())
}
