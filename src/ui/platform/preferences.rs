//! What the browser remembers about the person, across runs. Without storage it forgets, no more.

use js_sys::JSON;
use leptos::prelude::window;
use owlsleuth::session::Experience;
use serde::{Deserialize, Serialize};

use super::{SHARED_STORAGE, own_storage};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// "light" or "dark". Anything else follows the system.
    pub theme: String,
    /// Show description-logic notation beside Manchester syntax.
    pub logic: bool,
    /// Single-key shortcuts get in the way of speech input.
    pub no_shortcuts: bool,
    pub experience: Experience,
}

impl Preferences {
    /// Until this copy of the site has saved its own, they are those that earlier releases left.
    pub fn load() -> Option<Self> {
        let storage = window().local_storage().ok()??;
        let stored = |key: &str| storage.get_item(key).ok().flatten();
        let text = stored(&own_storage()).or_else(|| stored(SHARED_STORAGE))?;
        serde_wasm_bindgen::from_value(JSON::parse(&text).ok()?).ok()
    }

    pub fn save(&self) {
        if let (Ok(Some(storage)), Ok(text)) = (
            window().local_storage(),
            JSON::stringify(&super::to_js(self)),
        ) {
            _ = storage.set_item(&own_storage(), &String::from(text));
        }
    }
}
