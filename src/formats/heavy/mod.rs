//! The readers that need large libraries: workbooks and legacy code pages.
//!
//! The command and the library call them directly. The page leaves them out of its first download and
//! sends each call, as JSON, to a WebAssembly module of their own, where a crash cannot harm the page.

mod code_page;
mod error;
mod limits;
#[cfg(test)]
mod tests;
mod workbook;

pub use code_page::Decoded;
pub use error::HeavyError;
pub use workbook::{Sheet, is_container};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::cell::RefCell;

/// A constant, so that the linker drops the libraries from the page and the solver.
const ARE_APART: bool = cfg!(all(target_arch = "wasm32", feature = "worker"));

/// The other module's [`answer`], which gives nothing if it crashes.
type Connection = Box<dyn Fn(&str, &[u8]) -> Option<String>>;

thread_local! {
    static CONNECTION: RefCell<Option<Connection>> = const { RefCell::new(None) };
}

#[derive(Deserialize, Serialize)]
enum Request {
    Sheets,
    Decode(Option<String>),
}

/// The visible sheets that hold something; at least one.
pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, HeavyError> {
    if ARE_APART { ask(&Request::Sheets, bytes) } else { workbook::sheets(bytes) }
}

/// Decodes by the named code page, or by the likeliest.
pub fn decode(bytes: &[u8], label: Option<&str>) -> Result<Decoded, HeavyError> {
    if ARE_APART {
        ask(&Request::Decode(label.map(str::to_owned)), bytes)
    } else {
        code_page::decode(bytes, label)
    }
}

pub fn connect(answer: impl Fn(&str, &[u8]) -> Option<String> + 'static) {
    CONNECTION.set(Some(Box::new(answer)));
}

fn ask<T: DeserializeOwned>(request: &Request, bytes: &[u8]) -> Result<T, HeavyError> {
    let request = serde_json::to_string(request).unwrap_or_default();
    let reply = CONNECTION.with_borrow(|answer| Some(answer.as_ref()?(&request, bytes)));
    let reply = reply.ok_or(HeavyError::NotLoaded)?.ok_or(HeavyError::Damaged)?;
    serde_json::from_str(&reply).unwrap_or(Err(HeavyError::NotLoaded))
}

/// All that the other module does. A request that it does not know gets an empty reply.
pub fn answer(request: &str, bytes: &[u8]) -> String {
    serde_json::from_str(request)
        .and_then(|request| match request {
            Request::Sheets => serde_json::to_string(&workbook::sheets(bytes)),
            Request::Decode(label) => {
                serde_json::to_string(&code_page::decode(bytes, label.as_deref()))
            }
        })
        .unwrap_or_default()
}
