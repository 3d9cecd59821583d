//! The address bar. Its fragment is a share link, or a short link such as `#example=bakery&present`.

use super::recent;
use crate::classroom::{EXAMPLES, Staging, short_link};
use crate::formats::link;
use crate::model::Extra;
use crate::ui::{Action, Notice, Opening};
use gloo::events::EventListener;
use gloo::utils::window;

use wasm_bindgen::JsValue;
use yew::Callback;

/// A link that cannot be read leaves the page empty, so that nobody takes an example for its content.
pub fn at_start() -> Vec<Action> {
    match read() {
        None => match recent::resumed() {
            Some(Ok(action)) => vec![action],
            other => {
                let example = from_address(Opening {
                    instance: EXAMPLES[0].instance(),
                    ..Opening::default()
                });
                [example].into_iter().chain(other.and_then(Result::err).map(Action::from)).collect()
            }
        },
        Some(Ok(action)) => vec![action],
        Some(Err(notice)) => vec![from_address(Opening::default()), notice.into()],
    }
}

pub fn on_change(dispatch: &Callback<Action>) -> EventListener {
    let dispatch = dispatch.clone();
    EventListener::new(&window(), "hashchange", move |_| {
        read().into_iter().for_each(|read| dispatch.emit(read.unwrap_or_else(Action::from)));
    })
}

fn fragment() -> Option<String> {
    window().location().hash().ok()?.strip_prefix('#').map(str::to_owned)
}

fn read() -> Option<Result<Action, Notice>> {
    let fragment = fragment()?;
    let opening = match short_link(&fragment) {
        Some(read) => read.map(Opening::from).map_err(Notice::new),
        None => share_link(&fragment),
    };
    Some(opening.map(from_address))
}

fn from_address(opening: Opening) -> Action {
    Action::Open(Box::new(Opening { from_address: true, ..opening }))
}

fn share_link(fragment: &str) -> Result<Opening, Notice> {
    from_link(link::decode(fragment).map_err(Notice::new)?)
}

pub fn from_link(
    link::Shared { instance, settings, view }: link::Shared,
) -> Result<Opening, Notice> {
    Ok(Opening { instance, settings, staging: staging(view)?, ..Opening::default() })
}

fn staging(fields: Extra) -> Result<Staging, Notice> {
    Staging::from_link(fields).map_err(|error| {
        Notice::new(format!("This link asks for a view that cannot be shown: {error}."))
    })
}

/// The page's own address, without a fragment.
pub fn base() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or("").to_owned()
}

pub fn write(address: &str) {
    window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(address)))
        .ok();
}

/// Drops a fragment that no longer describes the document.
pub fn clear_address() {
    if fragment().is_some() {
        write(&base());
    }
}
