//! The results of `check` and `explain`. They are read from the JSON that the command line prints,
//! so the two cannot differ.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// From each stated axiom that a result names to where the files state it.
pub type Places = BTreeMap<String, Vec<Location>>;

/// The lines on which a file states an axiom.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Location {
    /// The name that the file was given.
    pub file: String,
    /// The first line, counted from 1.
    pub line: u32,
    /// The last line.
    pub end_line: u32,
}

/// What is wrong with the files as they were opened. Test cases and answers have no part in it.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct CheckResult {
    /// How many the files hold.
    pub logical_axioms: usize,
    /// Whether the ontology has a model.
    pub consistent: bool,
    /// The IRIs of the unsatisfiable classes. Empty if the ontology is inconsistent.
    pub unsatisfiable: Vec<String>,
    /// Only under [`Required::CoherentProperties`](crate::Required::CoherentProperties).
    #[serde(default)]
    pub unsatisfiable_properties: Vec<String>,
    /// The IRIs of classes that are equivalent and must not be.
    #[serde(default)]
    pub forbidden_equivalences: Vec<[String; 2]>,
    /// Under [`conservative`](crate::Options::conservative), the IRIs of a subclass and its
    /// superclass where a mapping adds that within one ontology.
    #[serde(default)]
    pub new_subsumptions: Vec<[String; 2]>,
    /// What follows though a `Not` row of a mapping denies it.
    #[serde(default)]
    pub failed_denials: Vec<FailedDenial>,
    /// With a baseline, the faults that need an axiom which it lacks, each as a statement.
    #[serde(default)]
    pub new_faults: Vec<String>,
    /// For people.
    pub warnings: Vec<String>,
    /// Something was left out, as the warnings say. The faults are real, but there may be others.
    pub partial: bool,
}

/// A statement that follows, though a row of a mapping denies it.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct FailedDenial {
    /// What the row denies.
    pub axiom: String,
    /// Of the row.
    pub place: Location,
}

/// Why statements follow from the files as they were opened.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct ExplainResult {
    /// One for each statement or fault.
    pub explanations: Vec<Entailment>,
    /// For the statements that do not follow.
    #[serde(default)]
    pub why_not: Vec<MissingEntailment>,
    /// Of the axioms named.
    pub places: Places,
    /// For people.
    pub warnings: Vec<String>,
    /// Something was left out, so a statement without a justification might still follow.
    pub partial: bool,
}

/// A statement with its justifications.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct Entailment {
    /// The statement. An inconsistency makes `owl:Thing` a subclass of `owl:Nothing`.
    pub entailment: String,
    /// Empty if the statement does not follow.
    pub justifications: Vec<Justification>,
    /// It is proved that there are no others.
    pub complete: bool,
    /// For each stated axiom, how many of these justifications hold it.
    pub counts: BTreeMap<String, usize>,
}

/// A minimal set of axioms from which a statement follows.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct Justification {
    /// Trusted ones included. In a laconic justification they are parts of axioms.
    pub axioms: Vec<String>,
    /// From each part that is not a whole axiom to the stated one.
    #[serde(default)]
    pub part_of: BTreeMap<String, String>,
    /// If one was asked for. The last conclusion is the entailment.
    #[serde(default)]
    pub proof: Vec<InferenceStep>,
}

/// A step of a proof.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct InferenceStep {
    /// Axioms of the justification, or earlier conclusions.
    pub premises: Vec<String>,
    /// What follows from them.
    pub conclusion: String,
}

/// Why a statement does not follow.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct MissingEntailment {
    /// The one that was asked about.
    pub statement: String,
    /// Assertions that the ontology allows, and that contradict it. Empty if none were found.
    pub counterexample: Vec<String>,
    /// The axioms of each make it follow, and cause no fault. The most natural come first.
    pub additions: Vec<Vec<String>>,
    /// No part of the search was given up as too hard.
    pub finished: bool,
}
