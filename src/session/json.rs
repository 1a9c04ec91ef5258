//! The JSON of `check` and `explain`, which the command line prints and the API returns.
//! docs/cli.md describes its fields.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use web_time::Instant;

use super::{
    AllowedEquivalences, Analysis, AxiomPlace, AxiomText, Caveats, CheckedCondition, CitedAxiom,
    ClassPair, Findings, MappingRow, ReportedStep, Requirement, Settings, Statement, Symptom,
    Violations, WhyNot,
};
use crate::ontology::{AxiomId, Iri};
use crate::syntax::functional;

pub struct CommandJson<'a> {
    pub analysis: &'a Analysis,
    /// Gives the files the names by which the reader knows them. It is not applied to findings.
    pub rename: Box<dyn Fn(Vec<AxiomPlace>) -> Vec<AxiomPlace> + 'a>,
    /// `ms` counts from here.
    pub start: Instant,
}

impl CommandJson<'_> {
    /// `compared` has the faults as they compare with the baseline, if there is one.
    pub fn check(
        &self,
        settings: &Settings,
        violations: &Violations,
        compared: Option<&Findings>,
        caveats: &Caveats,
    ) -> Value {
        let mut result = self.qualified(caveats);
        result["logical_axioms"] = self.analysis.ontology().axioms().len().into();
        result["consistent"] = violations.consistent.into();
        let classes = violations.classes.iter();
        result["unsatisfiable"] = classes.map(|(class, _)| class.to_string()).collect();
        if settings.requirement == Requirement::CoherentProperties {
            result["unsatisfiable_properties"] =
                violations.properties.iter().map(Iri::to_string).collect();
        }
        if settings.equivalent_classes_allowed != AllowedEquivalences::All {
            result["forbidden_equivalences"] = pairs(&violations.equivalences);
        }
        if settings.conservative {
            result["new_subsumptions"] = pairs(&violations.subsumptions);
        }
        if self.analysis.has_denials() {
            result["failed_denials"] = self.denials(&violations.denials);
        }
        if let Some(findings) = compared {
            result["new_faults"] = new_faults(findings).into();
        }
        result
    }

    pub fn explain(&self, findings: &Findings, why_not: &[WhyNot], caveats: &Caveats) -> Value {
        let mut result = self.qualified(caveats);
        add_explanations(&mut result, findings);
        add_why_not(&mut result, why_not);
        let entailments = findings.symptoms().flat_map(|s| &s.statements);
        self.add_places(&mut result["places"], entailments);
        result
    }

    fn qualified(&self, caveats: &Caveats) -> Value {
        json!({
            "warnings": caveats.warnings,
            "partial": caveats.partial,
            "ms": milliseconds_since(self.start),
        })
    }

    /// What each `Not` row denies, and where.
    pub fn denials(&self, rows: &[MappingRow]) -> Value {
        let entry = |row: &MappingRow| {
            let places = (self.rename)(vec![row.place.clone()]);
            json!({"axiom": functional(&row.axiom), "place": places[0]})
        };
        rows.iter().map(entry).collect()
    }

    /// Adds the places of those statements that a file makes.
    pub fn add_places<'a>(
        &self,
        places: &mut Value,
        statements: impl IntoIterator<Item = &'a AxiomText>,
    ) {
        for statement in statements {
            if let Ok(Some(axiom)) = self.analysis.find(statement) {
                places[statement] = json!((self.rename)(self.analysis.ontology().places(axiom)));
            }
        }
    }
}

/// Adds the fields `explanations` and `places`.
pub fn add_explanations(result: &mut Value, findings: &Findings) {
    let axioms = &findings.axioms;
    let explanation = |symptom: &Symptom| {
        let found = &symptom.justifications;
        let mut explanation = json!({
            "entailment": symptom.statements[0],
            "justifications": Vec::from_iter((0..found.sets.len()).map(|i| justification(symptom, i, findings))),
            "complete": found.complete,
        });
        let count = |axiom: &AxiomId| (axioms[axiom].text.clone(), found.holding(*axiom));
        explanation["counts"] = BTreeSet::from_iter(found.sets.iter().flatten())
            .into_iter()
            .map(count)
            .collect();
        if let Some(is_new) = symptom.is_new {
            explanation["new"] = is_new.into();
        }
        explanation
    };
    let places = |cited: &CitedAxiom| (cited.text.clone(), json!(cited.places));
    result["explanations"] = findings.symptoms().map(explanation).collect();
    result["places"] = axioms.values().map(places).collect();
}

fn justification(symptom: &Symptom, index: usize, findings: &Findings) -> Value {
    let text = |axiom: &AxiomId| &findings.axioms[axiom].text;
    let Some(elaborated) = symptom.elaborated.get(index) else {
        return json!({"axioms": Vec::from_iter(symptom.justifications.sets[index].iter().map(text))});
    };
    let parts = elaborated.parts.iter();
    let mut result = json!({"axioms": Vec::from_iter(parts.clone().map(|part| &part.text))});
    let weakened = parts.filter(|part| part.text != *text(&part.of));
    if weakened.clone().next().is_some() {
        result["part_of"] = weakened
            .map(|part| (&part.text, text(&part.of).as_str()))
            .collect();
    }
    if let Some(proof) = &elaborated.proof {
        result["proof"] = proof.steps.iter().map(proof_step).collect();
    }
    result
}

fn proof_step(step: &ReportedStep) -> Value {
    let mut result = json!({"premises": step.premises, "conclusion": step.conclusion});
    for (field, holds) in [("long", step.is_long), ("cases", step.is_case_split)] {
        if holds {
            result[field] = true.into();
        }
    }
    result
}

pub fn why_not(found: &WhyNot) -> Value {
    let texts = |all: &Vec<Statement>| Value::from_iter(all.iter().map(|one| one.text.as_str()));
    let condition = |c: &CheckedCondition| json!({"axiom": c.statement.text, "met": c.is_met, "depth": c.depth});
    json!({
        "statement": found.statement.text,
        "conditions": Value::from_iter(found.conditions.iter().map(condition)),
        "counterexample": texts(&found.counterexample),
        "additions": Value::from_iter(found.additions.iter().map(texts)),
        "finished": found.is_finished,
    })
}

/// Adds the field `why_not`, unless there is nothing to put in it.
pub fn add_why_not(result: &mut Value, all: &[WhyNot]) {
    if !all.is_empty() {
        result["why_not"] = all.iter().map(why_not).collect();
    }
}

/// The statements of the symptoms that are new.
pub fn new_faults(findings: &Findings) -> Vec<AxiomText> {
    let symptoms = findings.symptoms();
    let new = symptoms.filter(|symptom| symptom.is_new == Some(true));
    let mut statements = Vec::from_iter(new.flat_map(|symptom| symptom.statements.clone()));
    statements.sort_unstable();
    statements.dedup();
    statements
}

/// A list of pairs of IRIs.
pub fn pairs(pairs: &[ClassPair]) -> Value {
    let iris = |pair: &ClassPair| json!(pair.each_ref().map(Iri::to_string));
    pairs.iter().map(iris).collect()
}

pub fn milliseconds_since(start: Instant) -> f64 {
    rounded(start.elapsed().as_secs_f64() * 1000.0)
}

/// Milliseconds, to the microsecond.
pub fn rounded(milliseconds: f64) -> f64 {
    (milliseconds * 1000.0).round() / 1000.0
}
