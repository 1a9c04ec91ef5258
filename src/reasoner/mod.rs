//! Is this subset of the axioms satisfiable, and what does it entail?

pub mod datatypes;
