//! What the browser does with a key that the page leaves to it. It does none of that for one sent by a script.

use gloo::utils::document;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlElement, HtmlInputElement, KeyboardEvent};

#[wasm_bindgen]
extern "C" {
    /// The only way to edit a field as a key does, with its `input` event and its undo.
    #[wasm_bindgen(js_namespace = document, js_name = execCommand)]
    fn edit_text(command: &str, shows_controls: bool, text: &str);
}

/// Windows reports AltGr as Ctrl with Alt.
pub fn is_text(event: &KeyboardEvent) -> bool {
    event.key().chars().count() == 1 && !event.meta_key() && (!event.ctrl_key() || event.alt_key())
}

pub fn perform(event: &KeyboardEvent) -> Option<()> {
    let (key, focused) =
        (event.key(), document().active_element()?.dyn_into::<HtmlElement>().ok()?);
    let is = |selector| focused.matches(selector) == Ok(true);
    match key.as_str() {
        "Tab" => tab(&focused, event.shift_key())?,
        "Enter" | " " if is("button, summary") => focused.click(),
        " " if is("[type=checkbox]") => focused.click(),
        _ if !is("input, textarea") => {}
        "Enter" if is("textarea") => edit_text("insertText", false, "\n"),
        _ if is_text(event) => edit_text("insertText", false, &key),
        "a" => edit_text("selectAll", false, ""),
        "Backspace" => edit_text("delete", false, ""),
        "Delete" => edit_text("forwardDelete", false, ""),
        _ => move_caret(focused.dyn_ref()?, &key)?,
    }
    Some(())
}

fn move_caret(input: &HtmlInputElement, key: &str) -> Option<()> {
    let (start, end) = (input.selection_start().ok()??, input.selection_end().ok()??);
    let step = u32::from(start == end);
    let place = match key {
        "ArrowLeft" => start.saturating_sub(step),
        "ArrowRight" => end + step,
        "Home" => 0,
        "End" => input.value().len() as u32,
        _ => return None,
    };
    input.set_selection_range(place, place).ok()
}

fn tab(from: &HtmlElement, backwards: bool) -> Option<()> {
    let stops = document()
        .query_selector_all(
            ":is(a, button, input, select, textarea, summary, [tabindex]):not([tabindex='-1']), :focus",
        )
        .ok()?;
    let mut index =
        (0..stops.length()).find(|index| from.is_same_node(stops.get(*index).as_ref()))?;
    // One that is hidden or disabled does not take the focus.
    while document().active_element().as_ref() == Some(&**from) {
        index = if backwards { index.checked_sub(1)? } else { index + 1 };
        stops.get(index)?.unchecked_into::<HtmlElement>().focus().ok();
    }
    Some(())
}
