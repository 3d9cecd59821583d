//! The page. `www/start.js` calls `start`, and publishes what it returns as `window.changeover`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn start(start_worker: js_sys::Function, load_readers: js_sys::Function) -> JsValue {
    changeover::start_page(start_worker, load_readers)
}

fn main() {}
