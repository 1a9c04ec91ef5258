//! An interactive debugger for OWL ontologies. It finds the axioms that make an ontology
//! inconsistent or incoherent by asking a few questions, and repairs the files.
//!
//! Start with [`Debugger`]. An axiom is a string in functional syntax with full IRIs.
//!
//! ```
//! use owlsleuth::{Debugger, Judgement, OntologyFile, Options, RunState};
//!
//! let text = "\
//! Prefix(:=<http://example.org/>)
//! Ontology(
//! SubClassOf(:Penguin :Bird)
//! SubClassOf(:Bird :Flier)
//! DisjointClasses(:Penguin :Flier)
//! )
//! ";
//! let mut debugger = Debugger::open([OntologyFile::new("birds.ofn", text)], Options::default())?;
//! assert_eq!(debugger.verdict().unsatisfiable, ["http://example.org/Penguin"]);
//!
//! // This stands in for a person, who knows that not every bird flies.
//! let wrong = "SubClassOf(<http://example.org/Bird> <http://example.org/Flier>)".to_owned();
//! while let RunState::Question(question) = debugger.state() {
//!     println!("Is this true? {}", question.english.join(" "));
//!     let is_wrong = question.statements.contains(&wrong);
//!     debugger.answer(if is_wrong { Judgement::No } else { Judgement::Yes })?;
//! }
//!
//! assert!(matches!(debugger.state(), RunState::Result(result) if result.faulty == [wrong]));
//! assert_eq!(debugger.repaired()?[0].text, text.replace("SubClassOf(:Bird :Flier)\n", ""));
//! # Ok::<(), owlsleuth::Error>(())
//! ```
//!
//! What this documentation shows is the API. The hidden modules are public only so that this
//! package's binaries and tests can reach them, and they change without notice.

#[warn(missing_docs)]
mod api;

pub use api::*;
/// The version whose ontologies [`OntologyFile::from_ontology`] takes.
pub use horned_owl;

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
