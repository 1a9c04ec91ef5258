//! The web worker that holds the whole engine.

use gloo_worker::Registrable;

fn main() {
    console_error_panic_hook::set_once();
    owlsleuth::worker::EngineWorker::registrar().register();
}
