//! What a person can tune about a run.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub requirement: Requirement,
    pub strategy: Strategy,
    /// How the paper's strategies look for a query. The default strategy needs no such search.
    pub search: Search,
    /// How many leading diagnoses are shown, and compared by the paper's strategies.
    pub leading: usize,
    /// σ: the paper's strategies stop once the best diagnosis leads the next by more than this.
    pub threshold: f64,
    /// γ: CKK stops at the first query that scores below this.
    pub good_enough_score: f64,
    /// Fault probabilities that the person set. Other elements take the learned or usual value.
    pub element_probabilities: BTreeMap<SyntaxElement, f64>,
    /// The language tag of the labels to show.
    pub language: String,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            requirement: Requirement::Coherent,
            strategy: Strategy::Default,
            search: Search::Ckk,
            leading: 9,
            threshold: 0.85,
            good_enough_score: 0.1,
            element_probabilities: BTreeMap::new(),
            language: "en".into(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Requirement {
    Consistent,
    Coherent,
    /// Classes and object properties are satisfiable.
    CoherentProperties,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Strategy {
    /// One statement a question, until only one diagnosis is left.
    Default,
    Entropy,
    Split,
    Random,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Search {
    Ckk,
    Exhaustive,
}

/// A part of an axiom that its author may have got wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SyntaxElement {
    SubClass,
    Equivalent,
    Disjoint,
    And,
    Or,
    Not,
    Some,
    Only,
    Cardinality,
    Value,
    OneOf,
    Domain,
    Range,
    /// Sub-properties, chains, inverses, equivalent and disjoint properties.
    PropertyRelation,
    /// Functional, transitive and the like, and keys.
    PropertyCharacteristic,
    ClassAssertion,
    /// Property assertions, and same and different individuals.
    IndividualRelation,
    Datatype,
}

impl SyntaxElement {
    pub const ALL: [Self; 18] = [
        Self::SubClass,
        Self::Equivalent,
        Self::Disjoint,
        Self::And,
        Self::Or,
        Self::Not,
        Self::Some,
        Self::Only,
        Self::Cardinality,
        Self::Value,
        Self::OneOf,
        Self::Domain,
        Self::Range,
        Self::PropertyRelation,
        Self::PropertyCharacteristic,
        Self::ClassAssertion,
        Self::IndividualRelation,
        Self::Datatype,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::SubClass => "SubClassOf",
            Self::Equivalent => "EquivalentTo",
            Self::Disjoint => "DisjointWith",
            Self::And => "and",
            Self::Or => "or",
            Self::Not => "not",
            Self::Some => "some",
            Self::Only => "only",
            Self::Cardinality => "min, max, exactly",
            Self::Value => "value, Self",
            Self::OneOf => "{ … }",
            Self::Domain => "Domain",
            Self::Range => "Range",
            Self::PropertyRelation => "Relations between properties",
            Self::PropertyCharacteristic => "Property characteristics",
            Self::ClassAssertion => "Type",
            Self::IndividualRelation => "Relations between individuals",
            Self::Datatype => "Datatypes",
        }
    }
}

/// How often each syntax element was at fault in the diagnoses that one person accepted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Experience {
    pub diagnoses: u32,
    pub elements: BTreeMap<SyntaxElement, Tally>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    /// Occurrences in axioms that lay in a conflict.
    pub suspected: f64,
    /// The blame among those. A faulty axiom's blame is shared between its elements.
    pub faulty: f64,
}

impl Experience {
    pub fn add(&mut self, other: &Self) {
        self.diagnoses += other.diagnoses;
        for (&element, tally) in &other.elements {
            let sum = self.elements.entry(element).or_default();
            sum.suspected += tally.suspected;
            sum.faulty += tally.faulty;
        }
    }
}
