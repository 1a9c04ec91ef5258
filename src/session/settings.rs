//! What a person can tune about a run.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Failure, Requirement, Source};
use crate::query::{AllowedEquivalences, Method, QuerySearch, Strategy, SyntaxElement};
use crate::workspace::{Ontology, PredicateMeanings};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub requirement: Requirement,
    pub equivalent_classes_allowed: AllowedEquivalences,
    /// A mapping must not add a subsumption between two classes of one ontology.
    pub conservative: bool,
    /// Imported axioms may be wrong too, though they are less likely to be.
    pub suspect_imports: bool,
    /// An axiom that speaks only of other projects' terms is less likely to be wrong. A record
    /// that does not say so was made without it, and must resume with the priors that it had.
    #[serde(default)]
    pub weigh_origin: bool,
    /// Applies the OBO macros that the files define.
    pub expand_macros: bool,
    /// The meaning to give to predicates of a mapping that have none in OWL.
    pub read_predicates: PredicateMeanings,
    /// A rejected row of an SSSOM table is written back as a `Not` row.
    pub keep_rejected_rows: bool,
    /// A partial verdict without a fault counts as no answer.
    pub strict: bool,
    /// ε: the share of wrong answers to allow for. Above 0 the strategy is no matter.
    pub error_rate: f64,
    pub strategy: Strategy,
    /// How the paper's strategies look for a query. The default strategy needs no such search.
    pub search: QuerySearch,
    /// How many leading diagnoses are shown, and compared by the paper's strategies.
    pub leading: usize,
    /// σ: the entropy strategy stops once the best diagnosis leads the next by more than this.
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
        let method = Method::default();
        Self {
            requirement: Requirement::Coherent,
            equivalent_classes_allowed: AllowedEquivalences::All,
            conservative: false,
            suspect_imports: false,
            weigh_origin: true,
            expand_macros: false,
            read_predicates: PredicateMeanings::new(),
            keep_rejected_rows: false,
            strict: false,
            error_rate: method.error_rate,
            strategy: method.strategy,
            search: method.search,
            leading: method.leading,
            threshold: method.threshold,
            good_enough_score: method.good_enough_score,
            element_probabilities: BTreeMap::new(),
            language: "en".into(),
        }
    }
}

impl Settings {
    /// The files, as they are read under these settings.
    pub fn load(&self, files: Vec<Source>) -> Result<Ontology, Failure> {
        if files.is_empty() {
            return Err(Failure::new("There is no file to open."));
        }
        self.applied_to(Ontology::load(files)?)
    }

    /// The ontology with the axioms that its files have under these settings.
    pub fn applied_to(&self, ontology: Ontology) -> Result<Ontology, Failure> {
        let ontology = ontology.with_predicates(&self.read_predicates)?;
        Ok(ontology.with_macros_expanded(self.expand_macros))
    }

    /// Whether the same files have the same axioms under both.
    pub fn reads_like(&self, other: &Self) -> bool {
        self.expand_macros == other.expand_macros && self.read_predicates == other.read_predicates
    }

    pub(super) fn method(&self) -> Result<Method, Failure> {
        const MOST_LEADING: usize = 1000;
        if !(2..=MOST_LEADING).contains(&self.leading) {
            return Err(Failure::new(format!(
                "The number of leading diagnoses must be from 2 to {MOST_LEADING}."
            )));
        }
        if !(0.0..=1.0).contains(&self.threshold) || !(0.0..=1.0).contains(&self.good_enough_score)
        {
            return Err(Failure::new("The thresholds σ and γ must be from 0 to 1."));
        }
        if !(0.0..0.5).contains(&self.error_rate) {
            return Err(Failure::new(
                "The error rate must be at least 0 and below 0.5.",
            ));
        }
        Ok(Method {
            error_rate: self.error_rate,
            strategy: self.strategy,
            search: self.search,
            leading: self.leading,
            threshold: self.threshold,
            good_enough_score: self.good_enough_score,
            ..Method::default()
        })
    }
}
