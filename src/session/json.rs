//! The JSON of `check` and `explain`, which the command line prints and the API returns.
//! docs/cli.md describes its fields.

use serde_json::{Value, json};
use web_time::Instant;

use super::{
    AllowedEquivalences, Analysis, AxiomPlace, AxiomText, Caveats, CitedAxiom, ClassPair, Findings,
    MappingRow, Requirement, Settings, Symptom, Violations,
};
use crate::ontology::Iri;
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

    pub fn explain(&self, findings: &Findings, caveats: &Caveats) -> Value {
        let mut result = self.qualified(caveats);
        add_explanations(&mut result, findings);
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
    let justification =
        |set: &Vec<_>| json!({"axioms": Vec::from_iter(set.iter().map(|a| &axioms[a].text))});
    let explanation = |symptom: &Symptom| {
        let found = &symptom.justifications;
        let mut explanation = json!({
            "entailment": symptom.statements[0],
            "justifications": Vec::from_iter(found.sets.iter().map(justification)),
            "complete": found.complete,
        });
        if let Some(is_new) = symptom.is_new {
            explanation["new"] = is_new.into();
        }
        explanation
    };
    let places = |cited: &CitedAxiom| (cited.text.clone(), json!(cited.places));
    result["explanations"] = findings.symptoms().map(explanation).collect();
    result["places"] = axioms.values().map(places).collect();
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
