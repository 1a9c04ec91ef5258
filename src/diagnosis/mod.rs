//! Conflicts and diagnoses over axiom numbers. Nothing here knows OWL.

mod conflicts;
mod hs_tree;
mod local_search;
mod part;
mod priors;
mod quickxplain;
mod search;
#[cfg(test)]
mod tests;

pub use conflicts::{Conflicts, intersects};
pub use part::{Part, Ranking};
pub use priors::Priors;
pub use quickxplain::quickxplain;
pub use search::{Diagnoser, Leading};

use crate::interrupt::Interrupted;
use crate::ontology::{AxiomId, AxiomSet};

/// Suspect axioms that cannot all be right. Sorted.
pub type Conflict = Vec<AxiomId>;

/// Suspect axioms whose removal leaves no fault. Sorted.
pub type Diagnosis = Vec<AxiomId>;

/// What the search needs to know of a logic. Faults must be monotone: more axioms never cure one.
pub trait Theory {
    fn suspects(&self) -> &AxiomSet;

    /// Up to `limit` conflicts within `kept`, not always minimal. None only if `kept` has no fault.
    fn conflicts(&mut self, kept: &AxiomSet, limit: usize) -> Result<Vec<Conflict>, Interrupted>;

    /// Hears how many conflicts are known, whenever that has changed.
    fn progress(&self, _conflicts: usize) {}
}
