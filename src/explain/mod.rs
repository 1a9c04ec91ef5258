//! Why a statement follows from some axioms, or why it does not.

mod argument;
mod justifications;

pub use argument::explain;
pub use justifications::{Justifications, justifications};
