//! The browser's services, wrapped so that the rest of the page sees plain Rust.

pub mod engine;
pub mod files;
pub mod overwriting;
pub mod preferences;
pub mod store;

use serde::Serialize;
use wasm_bindgen::JsValue;

/// The database, and the key of the preferences, that earlier releases gave every copy on an origin.
const SHARED_STORAGE: &str = "owlsleuth";

/// The same for this copy alone, named after its folder. The single file keeps its work when it is moved.
fn own_storage() -> String {
    let location = leptos::prelude::window().location();
    let is_served = location.href().is_ok_and(|href| is_web_address(&href));
    let mut folder = location.pathname().unwrap_or_default();
    folder.truncate(folder.rfind('/').filter(|_| is_served).unwrap_or(0));
    format!("{SHARED_STORAGE} {folder}/")
}

/// The value as its JSON would parse: plain objects and arrays.
pub fn to_js(value: &impl Serialize) -> JsValue {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .expect("the page's data has a JSON form")
}

/// Undefined where there is no such property.
pub fn property(object: &JsValue, name: &str) -> JsValue {
    js_sys::Reflect::get(object, &name.into()).unwrap_or_default()
}

/// Only these addresses become links or are fetched for an ontology.
pub fn is_web_address(iri: &str) -> bool {
    iri.starts_with("http://") || iri.starts_with("https://")
}
