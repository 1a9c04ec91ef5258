//! Why a statement follows from some axioms, or why it does not.

mod argument;
mod entailer;
mod expressions;
mod inclusions;
mod justifications;
mod laconic;
mod parts;
mod proof;
#[cfg(test)]
mod tests;
mod why_not;

pub use argument::explain;
pub use justifications::{Justifications, justifications};
pub use laconic::laconic;
pub use parts::{joined, parts};
pub use proof::{LineKind, PictureLink, PicturedThing, ProofLine, StepwiseProof, prove};
pub use why_not::{NonEntailment, why_not};
