//! Hands the user a file.

use crate::formats::json;
use crate::model::Instance;
use crate::ui::Shared;
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::HtmlAnchorElement;
use yew::{Callback, MouseEvent};

pub fn save_json(instance: &Instance) {
    download(&instance.name, ".json", "application/json", &json::write(instance));
}

pub fn saving_json(instance: Shared<Instance>) -> Callback<MouseEvent> {
    Callback::from(move |_| save_json(&instance))
}

/// The file is named after the project, with this ending.
pub fn download(project: &str, ending: &str, media_type: &str, content: &str) {
    download_blob(project, ending, Blob::new_with_options(content, Some(media_type)));
}

pub fn download_blob(project: &str, ending: &str, content: Blob) {
    let address = ObjectUrl::from(content);
    let stem: String =
        if project.is_empty() { "project" } else { project }.chars().take(60).collect();
    if let Ok(anchor) = gloo::utils::document().create_element("a") {
        let anchor: HtmlAnchorElement = anchor.unchecked_into();
        anchor.set_href(&address);
        anchor.set_download(&format!("{stem}{ending}"));
        anchor.click();
    }
    // Some browsers read the address only after the user has chosen a folder.
    Timeout::new(60_000, move || drop(address)).forget();
}
