//! Hands the user a file.

use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::HtmlAnchorElement;

/// The file is named after the project, with this ending.
pub fn download(project: &str, ending: &str, media_type: &str, content: &str) {
    let address = ObjectUrl::from(Blob::new_with_options(content, Some(media_type)));
    if let Ok(anchor) = gloo::utils::document().create_element("a") {
        let anchor: HtmlAnchorElement = anchor.unchecked_into();
        anchor.set_href(&address);
        anchor.set_download(&format!(
            "{}{ending}",
            if project.is_empty() { "project" } else { project }
        ));
        anchor.click();
    }
    // Some browsers read the address only after the user has chosen a folder.
    Timeout::new(60_000, move || drop(address)).forget();
}
