//! Opens a file that was chosen or dropped. One that cannot be read leaves the document as it is.

use crate::formats::{Cause, Source};
use crate::model::limits;
use crate::ui::{Action, Notice, Shared};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::file::File;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{DragEvent, FileList};
use yew::Callback;

pub fn opening(bytes: &[u8], file_name: Option<&str>) -> Result<Action, Notice> {
    let source = Source::new(bytes, file_name).map_err(Notice::new)?;
    match source.problem() {
        Ok(problem) => Ok(std::sync::Arc::unwrap_or_clone(problem.instance).into()),
        Err(error) => {
            let mendable = source
                .read()
                .ok()
                .filter(|instance| instance.activities.len() <= limits::ACTIVITIES);
            Err(Notice { mendable: mendable.map(Shared::new), ..Notice::new(error) })
        }
    }
}

pub fn open_first(files: Option<FileList>, dispatch: &Callback<Action>) {
    let Some(file) = files.and_then(|files| files.get(0)).map(File::from) else { return };
    let dispatch = dispatch.clone();
    spawn_local(async move {
        let opened = read(&file).await.and_then(|bytes| opening(&bytes, Some(&file.name())));
        let named = |notice: Notice| {
            Notice { text: format!("{} was not opened. {}", file.name(), notice.text), ..notice }
                .into()
        };
        dispatch.emit(opened.unwrap_or_else(named));
    });
}

async fn read(file: &File) -> Result<Vec<u8>, Notice> {
    if file.size() > limits::INPUT_BYTES as u64 {
        return Err(Notice::new(Cause::TooLarge));
    }
    gloo::file::futures::read_as_bytes(file).await.map_err(Notice::new)
}

pub fn on_drop(dispatch: &Callback<Action>) -> [EventListener; 3] {
    ["dragover", "dragleave", "drop"].map(|kind| {
        let (dispatch, options) =
            (dispatch.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(&gloo::utils::window(), kind, options, move |event| {
            let carried = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
            let Some(carried) =
                carried.filter(|carried| carried.types().includes(&"Files".into(), 0))
            else {
                return;
            };
            event.prevent_default();
            gloo::utils::body().class_list().toggle_with_force("dropping", kind == "dragover").ok();
            if kind == "drop" {
                open_first(carried.files(), &dispatch);
            }
        })
    })
}
