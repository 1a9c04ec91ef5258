//! Bytes to numbered axioms and back.

mod axiom_set;

pub use axiom_set::{AxiomId, AxiomSet};

use horned_owl::model::{self, RcStr};

/// A logical axiom without its annotations.
pub type Axiom = model::Component<RcStr>;
pub type Iri = model::IRI<RcStr>;
pub type ClassExpression = model::ClassExpression<RcStr>;
pub type ObjectPropertyExpression = model::ObjectPropertyExpression<RcStr>;
pub type Individual = model::Individual<RcStr>;
pub type DataRange = model::DataRange<RcStr>;
pub type Literal = model::Literal<RcStr>;
