//! What a caller hands in: files, options and answers.

use std::num::NonZeroUsize;

use horned_owl::model::{AnnotatedComponent, ForIRI, Ontology as HornedOntology};
use horned_owl::ontology::component_mapped::ComponentMappedOntology;
use serde::Deserialize;

use super::{CancelToken, Error};
use crate::session::{
    AllowedEquivalences, Baseline, Choice, Failure, Record, Reporter, Requirement, Settings,
    Source, TestCase,
};
use crate::workspace::Ontology;

/// An ontology, a mapping, an XML catalog or a ZIP archive, in any syntax that owlsleuth reads.
#[derive(Clone, Debug)]
pub struct OntologyFile(pub(super) Source);

impl OntologyFile {
    /// The name may be a path or a URL. Messages quote it, and catalogs and relative IRIs are
    /// resolved against it. The syntax is told from the content.
    pub fn new(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self(Source {
            name: name.into(),
            bytes: content.into(),
            trusted: false,
        })
    }

    /// An ontology of [`horned_owl`], as a file in functional syntax. Places and repairs refer to
    /// that text.
    ///
    /// # Errors
    /// If horned-owl cannot write it.
    pub fn from_ontology<A: ForIRI>(
        name: impl Into<String>,
        ontology: &impl HornedOntology<A>,
    ) -> Result<Self, Error> {
        let (name, components) = (name.into(), ontology.iter().cloned());
        let indexed: ComponentMappedOntology<A, AnnotatedComponent<A>> = components.collect();
        match horned_owl::io::ofn::writer::write(Vec::new(), &indexed, None) {
            Ok(content) => Ok(Self::new(name, content)),
            Err(error) => Err(Error::Invalid(format!("{name}: {error}"))),
        }
    }

    /// Says that its axioms are known to be right, as `--trust` does.
    #[must_use]
    pub fn trusted(mut self) -> Self {
        self.0.trusted = true;
        self
    }
}

/// What counts as a fault, and which axioms are suspected. Change the fields of the default.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// What the ontology must be.
    pub requirement: Required,
    /// Which equivalences between named classes are no fault.
    pub equivalent_classes_allowed: Equivalences,
    /// A mapping must not add a subsumption between two classes of one ontology.
    pub conservative: bool,
    /// Imported axioms may be wrong too, though they are less likely to be.
    pub suspect_imports: bool,
    /// Applies the OBO macros that the files define.
    pub expand_macros: bool,
    /// A partial verdict without a fault is [`RunState::Undecided`](crate::RunState::Undecided).
    pub strict: bool,
    /// The share of wrong answers to allow for: 0 by default, and below 0.5.
    pub error_rate: f64,
    /// The language tag of labels, `en` by default.
    pub language: String,
    /// An earlier version. Axioms that it lacks are the first suspects.
    pub baseline: Vec<OntologyFile>,
    /// Test cases: the axioms of each file must all follow.
    pub entails: Vec<OntologyFile>,
    /// Test cases: the axioms of each file must not all follow.
    pub not_entails: Vec<OntologyFile>,
    /// Keep a clone of it to stop the debugger's work from another thread.
    pub cancel: CancelToken,
}

/// What an ontology must be. Each asks more than the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Required {
    /// It has a model.
    Consistent,
    /// It has no unsatisfiable class.
    #[default]
    Coherent,
    /// It has no unsatisfiable object property either.
    #[serde(alias = "coherent-properties")]
    CoherentProperties,
}

/// The equivalences between named classes that are allowed, as in ROBOT.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Equivalences {
    /// No equivalence is a fault.
    #[default]
    All,
    /// Only those that an axiom states.
    #[serde(alias = "asserted-only")]
    AssertedOnly,
    /// Each equivalence is a fault.
    None,
}

/// An answer to a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Judgement {
    /// Every statement of the question is true.
    Yes,
    /// At least one is false.
    No,
    /// Ask something else.
    NotSure,
}

/// What to explain, and how fully. Change the fields of the default.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ExplainOptions {
    /// In functional syntax with full IRIs, or in Manchester syntax with labels. Without one, the
    /// inconsistency or each root fault is explained.
    pub axiom: Option<String>,
    /// The most justifications to find for each entailment. Without a number it is one.
    pub max: Option<NonZeroUsize>,
    /// Finds every justification, whatever `max` is. There can be very many.
    pub all: bool,
    /// Cuts each axiom down to the part that matters.
    pub laconic: bool,
    /// Turns each justification into short steps.
    pub proof: bool,
}

impl Default for Options {
    fn default() -> Self {
        let settings = Settings::default();
        Self {
            requirement: Required::default(),
            equivalent_classes_allowed: Equivalences::default(),
            conservative: settings.conservative,
            suspect_imports: settings.suspect_imports,
            expand_macros: settings.expand_macros,
            strict: settings.strict,
            error_rate: settings.error_rate,
            language: settings.language,
            baseline: Vec::new(),
            entails: Vec::new(),
            not_entails: Vec::new(),
            cancel: CancelToken::default(),
        }
    }
}

impl Options {
    pub(super) fn settings(&self) -> Settings {
        Settings {
            requirement: match self.requirement {
                Required::Consistent => Requirement::Consistent,
                Required::Coherent => Requirement::Coherent,
                Required::CoherentProperties => Requirement::CoherentProperties,
            },
            equivalent_classes_allowed: match self.equivalent_classes_allowed {
                Equivalences::All => AllowedEquivalences::All,
                Equivalences::AssertedOnly => AllowedEquivalences::AssertedOnly,
                Equivalences::None => AllowedEquivalences::None,
            },
            conservative: self.conservative,
            suspect_imports: self.suspect_imports,
            expand_macros: self.expand_macros,
            strict: self.strict,
            error_rate: self.error_rate,
            language: self.language.clone(),
            ..Settings::default()
        }
    }

    pub(super) fn into_record(self, ontology: &Ontology) -> Result<Record, Failure> {
        let mut record = Record::from(self.settings());
        record.baseline = Baseline::of_files(sources(self.baseline), ontology)?;
        for (files, entailed) in [(self.entails, true), (self.not_entails, false)] {
            for file in files {
                (record.test_cases).push(TestCase::of_file(file.0, entailed, ontology)?);
            }
        }
        Ok(record)
    }
}

impl Judgement {
    pub(super) fn choice(self) -> Choice {
        match self {
            Self::Yes => Choice::Yes,
            Self::No => Choice::No,
            Self::NotSure => Choice::NotSure,
        }
    }
}

impl ExplainOptions {
    pub(super) fn configure(&self, reporter: &mut Reporter) {
        reporter.most_justifications = match self.all {
            true => usize::MAX,
            false => self.max.map_or(1, NonZeroUsize::get),
        };
        reporter.elaboration.laconic = self.laconic;
        reporter.elaboration.proof = self.proof;
    }
}

pub(super) fn sources(files: impl IntoIterator<Item = OntologyFile>) -> Vec<Source> {
    files.into_iter().map(|file| file.0).collect()
}
