//! The `owlsleuth` command.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    owlsleuth::cli::main()
}

/// A browser has no command line.
#[cfg(target_arch = "wasm32")]
fn main() {}
