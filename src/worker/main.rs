//! The web worker that holds the whole engine. public/app/engine.js starts it for the page, and
//! npm/lib/engine.js for the npm package.

use owlsleuth::worker::{serve, serve_call, work_when_idle};
use wasm_bindgen::prelude::*;

fn main() {
    console_error_panic_hook::set_once();
    work_when_idle();
}

#[wasm_bindgen]
pub fn receive(request: &[u8]) {
    serve(request);
}

#[wasm_bindgen]
pub fn call(request: JsValue) -> Result<JsValue, String> {
    serve_call(request)
}
