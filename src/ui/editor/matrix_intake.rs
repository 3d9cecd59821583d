//! A setup matrix that is dropped or pasted onto a resource: onto anything that has `data-pool`.
//!
//! The listeners come before all others, since the page would open the same text as a project.

use crate::edit::setup_matrix::{is_matrix, resembles_matrix};
use crate::edit::{Command, Edit, Tab};
use crate::model::{Subject, limits};
use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::file::Blob;
use gloo::utils::{body, document};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{ClipboardEvent, DataTransfer, DragEvent, Element};
use yew::prelude::*;

const TARGET: &str = "[data-pool]";
/// Marks the target that a file is over.
const HOVERED: &str = "data-drop";

pub fn listen(on_command: &Callback<Command>) -> [EventListener; 4] {
    ["dragover", "dragleave", "drop", "paste"].map(|kind| {
        let on_command = on_command.clone();
        let first = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
        EventListener::new_with_options(&document(), kind, first, move |event| {
            let taken =
                if kind == "paste" { paste(event, &on_command) } else { drag(event, &on_command) };
            if taken.is_some() {
                event.prevent_default();
                event.stop_propagation();
            }
        })
    })
}

fn find(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok()?
}

fn around(event: &Event, selector: &str) -> Option<Element> {
    event.target_dyn_into::<Element>()?.closest(selector).ok()?
}

fn pool_of(target: &Element) -> Option<usize> {
    target.get_attribute("data-pool")?.parse().ok()
}

fn drag(event: &Event, on_command: &Callback<Command>) -> Option<()> {
    find(&format!("[{HOVERED}]")).map(|earlier| earlier.remove_attribute(HOVERED));
    let carried = event.dyn_ref::<DragEvent>()?.data_transfer()?;
    let target = around(event, TARGET).filter(|_| carried.types().includes(&"Files".into(), 0))?;
    body().class_list().remove_1("dropping").ok();
    match event.type_().as_str() {
        "dragover" => target.set_attribute(HOVERED, "").ok(),
        "drop" => send_file(&carried, pool_of(&target)?, on_command),
        _ => Some(()),
    }
}

fn paste(event: &Event, on_command: &Callback<Command>) -> Option<()> {
    // These tables take blocks of their own.
    if around(event, "dialog, textarea, :is(.inspector, .setups) .grid").is_some() {
        return None;
    }
    let on_show = || {
        find(".setups[data-pool], .inspector[data-pool]")
            .filter(|_| around(event, "input").is_none())
    };
    let target = around(event, TARGET).or_else(on_show)?;
    let text = event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?.get_data("text/plain").ok()?;
    // Under Setups a faulty matrix is likelier than a project, and should be told its fault.
    let is_meant = if target.matches(".setups") == Ok(true) {
        resembles_matrix(&text)
    } else {
        is_matrix(&text)
    };
    let pool = pool_of(&target).filter(|_| is_meant)?;
    send(pool, text.into_bytes(), on_command);
    Some(())
}

fn send_file(carried: &DataTransfer, pool: usize, on_command: &Callback<Command>) -> Option<()> {
    let (file, on_command) = (Blob::from(carried.files()?.get(0)?), on_command.clone());
    // A byte past the limit is enough to be refused for it.
    let file = file.slice(0, file.size().min(limits::INPUT_BYTES as u64 + 1));
    spawn_local(async move {
        // What cannot be read, such as a folder, is refused as empty.
        let bytes = gloo::file::futures::read_as_bytes(&file).await.unwrap_or_default();
        send(pool, bytes, &on_command);
    });
    Some(())
}

fn send(pool: usize, bytes: Vec<u8>, on_command: &Callback<Command>) {
    on_command.emit(Command::Select(vec![Subject::Resource(pool)]));
    on_command.emit(Command::Show(Tab::Setups));
    on_command.emit(Edit::ReadSetups(pool, bytes).into());
}
