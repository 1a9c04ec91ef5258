//! The page. It shows views and sends commands; all reasoning is in the worker.

mod debug;
mod dialogs;
mod parts;
mod platform;
mod progress;
mod shell;
mod sorting;
mod start;
mod state;
mod steer;
mod teach;
mod why;
mod wording;

use leptos::prelude::*;

fn main() {
    console_error_panic_hook::set_once();
    if let Some(placeholder) = document().get_element_by_id("loading") {
        placeholder.remove();
    }
    mount_to_body(|| shell::shell(state::App::start()));
}
