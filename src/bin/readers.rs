//! The readers of workbooks and code pages, which `www/start.js` loads when a file needs them.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn answer(request: &str, bytes: &[u8]) -> String {
    changeover::answer_page(request, bytes)
}

fn main() {}
