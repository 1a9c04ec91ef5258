//! What `check`, `diagnose` or `explain` has proved so far, and the partial verdict if it is stopped there.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use serde_json::json;

use super::format::OutputFormat;
use super::report::{Report, ReportOutcome, terminal};
use super::text::{counted, list, unsatisfiable};
use super::{LimitReached, Output};
use crate::session::json::{add_explanations, milliseconds_since};
use crate::session::{
    AllowedEquivalences, AxiomPlace, AxiomText, Caveats, EntityKind, Finding, Requirement, Symptom,
    SymptomKind, Token,
};

/// Written by the thread that works, and read by the one that watches the clock.
#[derive(Clone, Default)]
pub struct SharedInterim(Arc<Mutex<Interim>>);

impl SharedInterim {
    pub fn lock(&self) -> MutexGuard<'_, Interim> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum CheckPhase {
    /// The other commands stay here, and tell nothing before they end.
    #[default]
    Untold,
    Reading,
    Consistency,
    Classes,
    Causes,
    Question,
    Repair,
}

pub struct NamedIri {
    pub iri: String,
    /// Empty where no person reads it.
    pub name: String,
}

#[derive(Default)]
pub struct Interim {
    pub task: CheckPhase,
    pub is_diagnosis: bool,
    pub is_explanation: bool,
    pub requirement: Requirement,
    pub allowed_equivalences: AllowedEquivalences,
    pub is_conservative: bool,
    pub axioms: usize,
    pub parsed_at: Option<Instant>,
    pub caveats: Caveats,
    /// Of the classes, and of the properties where those are required.
    pub done: usize,
    pub total: usize,
    pub inconsistent: bool,
    /// Unsatisfiable, in the order found.
    pub classes: Vec<NamedIri>,
    pub properties: Vec<NamedIri>,
    /// By file name.
    pub failed_tests: Vec<String>,
    /// The search has met a fault, though it may not have made a minimal conflict of it yet.
    pub search_met_fault: bool,
    /// In functional syntax for JSON, and else readable.
    pub conflicts: Vec<Vec<String>>,
    /// Of the axioms in `conflicts`, for JSON.
    pub places: BTreeMap<AxiomText, Vec<AxiomPlace>>,
    /// With the symptoms and their first justifications, once those are known.
    pub report: Report,
}

impl Interim {
    pub fn subjects(&self) -> &'static str {
        match self.requirement {
            Requirement::CoherentProperties => "classes and properties",
            _ => "classes",
        }
    }

    /// None if no fault is proved.
    pub fn partial_verdict(&mut self, stop: LimitReached, format: OutputFormat) -> Option<Output> {
        let has_fault = self.inconsistent
            || !self.classes.is_empty()
            || !self.properties.is_empty()
            || !self.failed_tests.is_empty()
            || !self.report.findings.list.is_empty()
            || self.search_met_fault;
        has_fault.then(|| Output {
            text: match format {
                OutputFormat::Json => self.as_json(stop),
                OutputFormat::Text => self.for_people(stop),
                OutputFormat::Report(format) => self.take_report(stop).write(format),
            },
            warnings: self.caveats.folded.clone(),
            negative: true,
            ..Output::default()
        })
    }

    fn take_report(&mut self, stop: LimitReached) -> Report {
        let mut report = std::mem::take(&mut self.report);
        let symptoms = self.symptoms();
        if report.findings.list.is_empty() && !symptoms.is_empty() {
            // Which of them have one cause is not known.
            report.findings.list.push(Finding {
                symptoms,
                ..Finding::default()
            });
        }
        report.outcome = ReportOutcome::Stopped;
        let reason = format!("the rest, since {}", self.why_stopped(stop));
        report.unchecked.insert(0, reason);
        report
    }

    fn symptoms(&self) -> Vec<Symptom> {
        let symptom = |kind: SymptomKind, subject| Symptom::unexplained(kind, kind.claim(subject));
        let named = |entity, s: &NamedIri| vec![Token::named(&s.name, &s.iri, entity)];
        let class = |s| symptom(SymptomKind::UnsatisfiableClass, named(EntityKind::Class, s));
        let property = |s| {
            symptom(
                SymptomKind::UnsatisfiableProperty,
                named(EntityKind::ObjectProperty, s),
            )
        };
        let test = |name: &String| {
            symptom(
                SymptomKind::FailedTestCase,
                vec![Token::Literal(name.clone())],
            )
        };
        let whole = self
            .inconsistent
            .then(|| symptom(SymptomKind::Inconsistency, Vec::new()));
        let mut symptoms = Vec::from_iter(whole);
        symptoms.extend(self.classes.iter().map(class));
        symptoms.extend(self.properties.iter().map(property));
        symptoms.extend(self.failed_tests.iter().map(test));
        symptoms
    }

    fn why_stopped(&self, stop: LimitReached) -> String {
        let limit = match stop {
            LimitReached::Time => "the time limit",
            LimitReached::Memory => "the reasoner's memory limit",
        };
        format!("{limit} was reached. Still open: {}.", self.still_open())
    }

    fn still_open(&self) -> String {
        let causes = match (self.is_diagnosis, self.inconsistent) {
            (true, _) => "the diagnoses",
            _ if self.is_explanation => "justifications",
            (false, true) => "which axioms contradict each other",
            (false, false) if self.is_conservative => "the new subsumptions and the root causes",
            (false, false) if self.allowed_equivalences != AllowedEquivalences::All => {
                "the equivalences and the root causes"
            }
            (false, false) => "the root causes",
        };
        match self.total - self.done {
            0 => causes.into(),
            open => format!("{open} of {} {}, and {causes}", self.total, self.subjects()),
        }
    }

    fn as_json(&self, stop: LimitReached) -> String {
        let iris = |subjects: &[NamedIri]| sorted(subjects.iter().map(|s| s.iri.clone()));
        let mut result = json!({
            "consistent": !self.inconsistent,
            "unsatisfiable": iris(&self.classes),
            "warnings": self.caveats.warnings,
            "partial": true,
            "stopped": {
                "reason": match stop {
                    LimitReached::Time => "timeout",
                    LimitReached::Memory => "memory",
                },
                "open": self.still_open(),
                "done": self.done,
                "total": self.total,
            },
            "ms": self.parsed_at.map_or(0.0, milliseconds_since),
        });
        if self.requirement == Requirement::CoherentProperties {
            result["unsatisfiable_properties"] = iris(&self.properties).into();
        }
        if self.is_diagnosis {
            result["diagnoses"] = json!([]);
            result["conflicts"] = json!(self.conflicts);
            result["complete"] = false.into();
            result["most_probable"] = false.into();
            result["failed_test_cases"] = json!(self.failed_tests);
            result["places"] = json!(self.places);
        } else if self.is_explanation {
            add_explanations(&mut result, &self.report.findings);
        } else {
            result["logical_axioms"] = self.axioms.into();
        }
        format!("{result}\n")
    }

    fn for_people(&self, stop: LimitReached) -> String {
        let mut text = format!("This verdict is partial: {}\n", self.why_stopped(stop));
        text += &list("Not checked:", &self.caveats.unchecked);
        text += &counted(self.axioms, "logical axiom", "logical axioms");
        text += match self.classes.len() + self.properties.len() {
            _ if self.inconsistent => ". The ontology is inconsistent.\n",
            0 if self.failed_tests.is_empty() && self.is_conservative => {
                ". The ontology fails a test case, or entails something that is not allowed.\n"
            }
            0 if self.failed_tests.is_empty()
                && self.allowed_equivalences != AllowedEquivalences::All =>
            {
                ". The ontology fails a test case, or has an equivalence that is not allowed.\n"
            }
            0 => ". The ontology fails a test case.\n",
            _ if self.caveats.partial => ". The ontology is not coherent.\n",
            _ => ". The ontology is consistent, but not coherent.\n",
        };
        let names = |subjects: &[NamedIri]| sorted(subjects.iter().map(|s| s.name.clone()));
        text += &unsatisfiable(&names(&self.classes), &names(&self.properties), " so far");
        text += &list("Test cases that fail:", &self.failed_tests);
        for (conflict, number) in self.conflicts.iter().zip(1..) {
            text += &list(&format!("Conflict {number}"), conflict);
        }
        if self.is_explanation {
            text += &terminal::explanations(&self.report);
        }
        text
    }
}

fn sorted(texts: impl Iterator<Item = String>) -> Vec<String> {
    let mut texts = Vec::from_iter(texts);
    texts.sort_unstable();
    texts
}
