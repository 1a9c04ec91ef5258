//! The public Rust API, which the crate's root exports and on which the npm package is built.
//!
//! It has types of its own, so that those of the engine stay free to change.

mod debugger;
mod error;
mod input;
mod reports;
mod state;

pub use debugger::{CancelToken, Debugger};
pub use error::Error;
pub use input::{Equivalences, ExplainOptions, Judgement, OntologyFile, Options, Required};
pub use reports::{
    CheckResult, Entailment, ExplainResult, FailedDenial, InferenceStep, Justification, Location,
    MissingEntailment, Places,
};
pub use state::{Contradiction, FoundDiagnosis, OpenQuestion, RepairedFile, RunState};
