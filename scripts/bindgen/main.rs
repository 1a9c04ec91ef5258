//! Writes the JavaScript bindings of a wasm binary, as `wasm-bindgen --target no-modules` does.
//! That program also holds a test runner, with an HTTP server and TLS, and so takes long to compile.

use anyhow::bail;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> anyhow::Result<()> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [wasm, folder] = &arguments[..] else {
        bail!("usage: bindgen WASM FOLDER");
    };
    Bindgen::new()
        .no_modules(true)?
        .omit_default_module_path(false)
        .input_path(wasm)
        .generate(folder)
}
