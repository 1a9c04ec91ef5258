//! What a report says, as plain data from which each format is written.

use std::collections::BTreeMap;

use super::{AxiomPlace, AxiomText, ElaboratedJustification, Token};
pub use crate::explain::Justifications;
use crate::ontology::AxiomId;

#[derive(Default)]
pub struct Findings {
    /// The new ones come first.
    pub list: Vec<Finding>,
    /// Every axiom that the list names.
    pub axioms: BTreeMap<AxiomId, CitedAxiom>,
}

/// A fault that needs a repair of its own, or a statement that was asked about.
#[derive(Default)]
pub struct Finding {
    /// At least one. The new ones come first.
    pub symptoms: Vec<Symptom>,
    /// The classes that are unsatisfiable only because a class of the symptoms is.
    pub derived: Vec<Token>,
    /// The culprits, and then the other likeliest axioms. Empty without a diagnosis.
    pub suspects: Vec<SuspectAxiom>,
}

/// Something that follows and should not, or the other way round.
pub struct Symptom {
    pub kind: SymptomKind,
    /// Such as "penguin is unsatisfiable".
    pub claim: Vec<Token>,
    /// One statement, or those of a test case.
    pub statements: Vec<AxiomText>,
    /// It needs an axiom that the baseline lacks. `None` without a baseline.
    pub is_new: Option<bool>,
    pub justifications: Justifications,
    /// One for each justification, if proofs or laconic ones were asked for.
    pub elaborated: Vec<ElaboratedJustification>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SymptomKind {
    Inconsistency,
    UnsatisfiableClass,
    UnsatisfiableProperty,
    ForbiddenEquivalence,
    NewSubsumption,
    DeniedMapping,
    FailedTestCase,
    NotEntailed,
    /// A statement that was asked about, which is no fault.
    Entailed,
}

pub struct SuspectAxiom {
    pub axiom: AxiomId,
    /// That it is wrong. Where a repair needs several axioms, these add up to more than one.
    pub probability: f64,
    /// The most probable diagnosis removes it.
    pub is_culprit: bool,
}

pub struct CitedAxiom {
    pub text: AxiomText,
    pub manchester: Vec<Token>,
    /// Empty for a statement of a test case.
    pub places: Vec<AxiomPlace>,
    /// For a suspect, the first lines of its first place.
    pub source: Vec<String>,
    /// Such as "BFO, RO", if it speaks only of other projects' terms.
    pub origin: Option<String>,
    /// A phrase for each annotation or axiom that a macro has expanded to it.
    pub expanded_from: Vec<String>,
    pub is_new: bool,
    pub is_trusted: bool,
    /// How many findings name it.
    pub findings: usize,
    /// How many of their justifications hold it.
    pub justifications: usize,
}

impl Findings {
    pub fn symptoms(&self) -> impl Iterator<Item = &Symptom> {
        self.list.iter().flat_map(|finding| &finding.symptoms)
    }
}

impl Symptom {
    /// One of which no more is known yet.
    pub fn unexplained(kind: SymptomKind, claim: Vec<Token>) -> Self {
        Self {
            kind,
            claim,
            statements: Vec::new(),
            is_new: None,
            justifications: Justifications::default(),
            elaborated: Vec::new(),
        }
    }
}

impl Finding {
    pub fn kind(&self) -> SymptomKind {
        self.symptoms[0].kind
    }

    /// Whether one of its symptoms is new. `None` without a baseline.
    pub fn is_new(&self) -> Option<bool> {
        self.symptoms.iter().filter_map(|s| s.is_new).max()
    }

    pub fn culprits(&self) -> impl Iterator<Item = &SuspectAxiom> {
        self.suspects.iter().filter(|suspect| suspect.is_culprit)
    }

    pub fn justifications(&self) -> impl Iterator<Item = &Vec<AxiomId>> {
        self.symptoms.iter().flat_map(|s| &s.justifications.sets)
    }
}
