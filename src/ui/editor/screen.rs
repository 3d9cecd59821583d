//! What the editor asks of the browser's window.

use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// Moves the focus to the first element that a selector matches.
pub fn focus(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        element.unchecked_into::<HtmlElement>().focus().ok();
    }
}

/// Whether the panels are in one column, as the style sheets have it on a phone.
pub fn is_narrow() -> bool {
    has_media("(max-width: 56rem)")
}

pub fn is_touched() -> bool {
    has_media("(pointer: coarse)")
}

pub fn is_projected() -> bool {
    matches!(document().query_selector(".page.present"), Ok(Some(_)))
}

fn has_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|query| query.matches())
}
