//! The page. `www/start.js` calls `start`, and publishes what it returns as `window.changeover`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn start() -> JsValue {
    changeover::start_page()
}

fn main() {}
