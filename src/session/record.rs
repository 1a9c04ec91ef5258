//! Everything that a person has put into a run. With the files, it reproduces the run.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Choice, Experience, Failure, Settings};
use crate::ontology::{AxiomId, AxiomSet};
use crate::query::{FaultModel, Method};
use crate::syntax::functional;
use crate::workspace::{Compared, GivenInput, Ontology, Source};

/// Beside an answer that is given as "probably", the others have this error rate unless one is set.
const NEARLY_NO_ERRORS: f64 = 1e-4;

/// An axiom in functional syntax with full IRIs. Unlike a number, it outlives the run.
pub type AxiomText = String;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    pub settings: Settings,
    /// What had been learned about the person when the run began.
    pub experience: Experience,
    pub baseline: Option<Baseline>,
    /// Applied in order, over the trust that each axiom has from its file.
    pub trust: Vec<TrustRule>,
    pub axiom_probabilities: BTreeMap<AxiomText, f64>,
    pub test_cases: Vec<TestCase>,
    pub answers: Vec<Answer>,
    /// The question that is on show, so that a resumed run asks it again.
    pub open_question: Vec<AxiomText>,
    /// Keep asking past the threshold.
    pub go_on: bool,
    pub accepted: Option<Vec<AxiomText>>,
    /// What takes the place of a faulty axiom. Those not listed are removed.
    pub replacements: BTreeMap<AxiomText, Vec<AxiomText>>,
}

/// How the ontology differs from an earlier version.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Baseline {
    /// What to call that version: the names of its files, or a revision.
    pub name: String,
    /// The axioms that it lacks.
    pub added: Vec<AxiomText>,
}

impl Baseline {
    pub fn new(name: String, ontology: &Ontology, added: &AxiomSet) -> Self {
        let text = |axiom: AxiomId| functional(&ontology.axioms()[axiom.index()]);
        let added = added.iter().map(text).collect();
        Self { name, added }
    }

    /// `None` if there is no file.
    pub fn of_files(files: Vec<Source>, ontology: &Ontology) -> Result<Option<Self>, Failure> {
        if files.is_empty() {
            return Ok(None);
        }
        let name = Vec::from_iter(files.iter().map(|file| file.name.as_str())).join(", ");
        let earlier = files.into_iter().map(GivenInput::File).collect();
        let added = ontology.axioms_added_since(earlier, Compared::Usual)?;
        Ok(Some(Self::new(name, ontology, &added)))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TrustRule {
    pub selection: Selection,
    pub trusted: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Selection {
    Axioms(Vec<AxiomText>),
    /// Those that the axiom list shows for this search text. The empty text selects all.
    Search(String),
    File(String),
    Assertions,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TestCase {
    pub statements: Vec<AxiomText>,
    /// True: all must be entailed. False: not all may be.
    pub entailed: bool,
}

impl TestCase {
    /// Of the logical axioms of an OWL file.
    pub fn of_file(file: Source, entailed: bool, ontology: &Ontology) -> Result<Self, Failure> {
        let axioms = ontology.read_statements(file)?;
        Ok(Self {
            statements: axioms.iter().map(functional).collect(),
            entailed,
        })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub statements: Vec<AxiomText>,
    pub choice: Choice,
    /// A "yes" or "no" that weighs less.
    #[serde(default)]
    pub probably: bool,
}

impl From<Settings> for Record {
    fn from(settings: Settings) -> Self {
        Self {
            settings,
            ..Self::default()
        }
    }
}

impl Record {
    pub(super) fn method(&self) -> Result<Method, Failure> {
        let mut method = self.settings.method()?.trusting(&self.experience);
        if self.answers.iter().any(|answer| answer.probably) {
            method.error_rate = method.error_rate.max(NEARLY_NO_ERRORS);
        }
        Ok(method)
    }

    /// The probability of each syntax element: as the person set it, or else as it was learned.
    pub(super) fn fault_model(&self) -> Result<FaultModel, Failure> {
        let set = &self.settings.element_probabilities;
        let mut given = set.values().chain(self.axiom_probabilities.values());
        if !given.all(|probability| (0.0..0.5).contains(probability)) {
            return Err(Failure::new(
                "A fault probability must be at least 0 and below 0.5.",
            ));
        }
        let learned = FaultModel::learned(&self.experience);
        let probability = |element| set.get(&element).copied().unwrap_or(learned.of(element));
        Ok(FaultModel::from_fn(probability))
    }
}
