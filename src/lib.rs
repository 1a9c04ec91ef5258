//! The engine behind owlsleuth's page and command line.
//!
//! The modules are public only so that this package's binaries and tests can reach them. They are
//! not an interface for other programs: those use the command line or the page.

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod diagnosis;
#[doc(hidden)]
pub mod evaluation;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod interrupt;
#[doc(hidden)]
pub mod lessons;
#[doc(hidden)]
pub mod ontology;
#[doc(hidden)]
pub mod query;
#[doc(hidden)]
pub mod reasoner;
#[doc(hidden)]
pub mod render;
#[doc(hidden)]
pub mod repair;
#[doc(hidden)]
pub mod session;
#[doc(hidden)]
pub mod syntax;
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod worker;
#[doc(hidden)]
pub mod workspace;
