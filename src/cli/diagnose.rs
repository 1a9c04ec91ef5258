//! The `diagnose` command.

use std::num::NonZeroUsize;

use serde_json::{Value, json};

use super::arguments::Diagnose;
use super::checking::check_requirement;
use super::interim::CheckPhase;
use super::loaded::LoadedOntology;
use super::paths::relative;
use super::report::{terminal, why_not};
use super::reporting::{self, LEADING, ReportScope};
use super::text::{counted, printable};
use super::{Invocation, Output, files};
use crate::ontology::{Axiom, AxiomId, AxiomSet};
use crate::session::json::{add_why_not, new_faults, pairs};
use crate::session::{
    AllowedEquivalences, ClashingPremises, Diagnoses, Failure, Searching, with_origins,
};
use crate::syntax::functional;

pub fn diagnose(invocation: &Invocation, options: &Diagnose) -> Result<Output, Failure> {
    invocation.interim.lock().is_diagnosis = true;
    invocation.interim.lock().task = CheckPhase::Reading;
    let (mut loaded, mut names) = load(invocation, options)?;
    if !invocation.json {
        names.iter_mut().for_each(|name| *name = relative(name));
    }
    check_requirement(invocation, &mut loaded, &names)?;
    listen(invocation, &mut loaded);
    let scope = ReportScope {
        test_names: &names,
        ..ReportScope::default()
    };
    if let Some(format) = invocation.report {
        return reporting::diagnosed(invocation, &mut loaded, scope, format);
    }
    let limit = (!options.all).then(|| options.leading.map_or(LEADING, NonZeroUsize::get));
    let found = loaded.analysis.diagnose_as(&loaded.record, limit)?;
    let text = match invocation.json {
        true => format!("{}\n", for_programs(&mut loaded, options, scope, &found)?),
        false => {
            let text = for_people(&mut loaded, options, scope, &found)?;
            let why = loaded.analysis.why_missing(&loaded.record, &found)?;
            text + &String::from_iter(why.iter().map(why_not::text))
        }
    };
    Ok(loaded.verdict(text, invocation.json, loaded.caveats(), found.has_fault()))
}

/// The ontology with its test cases, and their names.
fn load(
    invocation: &Invocation,
    options: &Diagnose,
) -> Result<(LoadedOntology, Vec<String>), Failure> {
    let ontology = files::load(&options.input.files, &options.input.trust)?;
    let (mut names, mut test_cases) = (Vec::new(), Vec::new());
    for (paths, entailed) in [(&options.entails, true), (&options.not_entails, false)] {
        for path in paths {
            let name = path.display().to_string();
            let statements = ontology.read_statements(files::source(path, false)?)?;
            if statements.is_empty() {
                let message = format!("the test case {name} has no logical axiom");
                return Err(Failure::new(message));
            }
            names.push(name);
            test_cases.push((statements, entailed));
        }
    }
    let requirement = options.require.require;
    let mut loaded = LoadedOntology::of(invocation, ontology, &options.input, requirement)?;
    for (statements, entailed) in test_cases {
        loaded.analysis.add_test_case(statements, entailed);
    }
    Ok((loaded, names))
}

fn for_programs(
    loaded: &mut LoadedOntology,
    options: &Diagnose,
    scope: ReportScope,
    found: &Diagnoses,
) -> Result<Value, Failure> {
    let diagnosis = |(axioms, probability): (&Vec<_>, &f64)| json!({"axioms": loaded.analysis.texts(axioms), "probability": probability});
    let places = |axiom| {
        (
            functional(loaded.analysis.axiom(axiom)),
            json!(loaded.places(axiom)),
        )
    };
    let mut result = json!({
        "diagnoses": Vec::from_iter(found.leading.diagnoses.iter().zip(&found.probabilities).map(diagnosis)),
        "conflicts": Vec::from_iter(found.conflicts.iter().map(|conflict| loaded.analysis.texts(conflict))),
        "complete": found.leading.complete,
        "most_probable": found.leading.most_probable,
        "places": Value::from_iter(named_axioms(found).iter().map(places)),
    });
    if let Some(clash) = &found.clash {
        result["clash"] = json!({
            "trusted": loaded.analysis.texts(&clash.trusted),
            "test_cases": test_names(loaded, clash, scope),
            "in_imports": loaded.analysis.has_trusted_import(&clash.trusted),
        });
        if loaded.analysis.has_denials() {
            let (rows, _) = loaded.analysis.split_tests(&clash.tests);
            result["clash"]["denials"] = loaded.json().denials(&rows);
        }
    }
    if options.input.equivalent_classes_allowed != AllowedEquivalences::All {
        result["forbidden_equivalences"] = pairs(&loaded.analysis.forbidden_equivalences()?);
    }
    if options.input.conservative {
        result["new_subsumptions"] = pairs(&loaded.analysis.new_subsumptions()?);
    }
    if loaded.analysis.has_denials() {
        let rows = loaded.analysis.failed_denials()?;
        result["failed_denials"] = loaded.json().denials(&rows);
    }
    if loaded.analysis.ontology().files().len() > 1 {
        result["files"] = files_of_axioms(loaded, found);
    }
    if options.input.expand_macros {
        result["expanded_from"] = origins_of_axioms(loaded, found);
    }
    if !found.missing.is_empty() {
        result["missing"] = loaded.analysis.texts(&found.missing).into();
    }
    if loaded.record.baseline.is_some() {
        let new = new_faults(&reporting::faults(loaded, scope, Some(found))?.findings);
        loaded.json().add_places(&mut result["places"], &new);
        result["new_faults"] = new.into();
    }
    let why = loaded.analysis.why_missing(&loaded.record, found)?;
    add_why_not(&mut result, &why);
    let caveats = loaded.caveats();
    (result["warnings"], result["partial"]) = (json!(caveats.warnings), json!(caveats.partial));
    result["ms"] = loaded.milliseconds().into();
    Ok(result)
}

fn for_people(
    loaded: &mut LoadedOntology,
    options: &Diagnose,
    scope: ReportScope,
    found: &Diagnoses,
) -> Result<String, Failure> {
    if !found.missing.is_empty() {
        let missing = loaded.listed(&found.missing);
        return Ok(format!(
            "No axiom is wrong. To pass the test cases, add:\n{missing}"
        ));
    }
    if !found.has_fault() {
        return Ok(match loaded.caveats().partial {
            true => "No fault was found in the rest.\n".into(),
            false => "No fault: the ontology meets every requirement.\n".into(),
        });
    }
    let report = reporting::faults(loaded, scope, Some(found))?;
    let ending = match &found.clash {
        Some(clash) => no_diagnosis(loaded, clash, &test_names(loaded, clash, scope)),
        None if options.all || options.leading.is_some() => lists(loaded, found),
        None => {
            terminal::summary(&report) + " --leading N or --all lists conflicts and diagnoses.\n"
        }
    };
    Ok(terminal::culprits(&report) + &ending)
}

fn test_names<'a>(
    loaded: &LoadedOntology,
    clash: &ClashingPremises,
    scope: ReportScope<'a>,
) -> Vec<&'a String> {
    let (_, test_cases) = loaded.analysis.split_tests(&clash.tests);
    Vec::from_iter(test_cases.iter().map(|&test| &scope.test_names[test]))
}

fn named_axioms(found: &Diagnoses) -> AxiomSet {
    let trusted = found.clash.iter().map(|clash| &clash.trusted);
    let sets = found.leading.diagnoses.iter().chain(&found.conflicts);
    sets.chain(trusted).flatten().copied().collect()
}

/// From each axiom that the result names to the files that state it.
fn files_of_axioms(loaded: &LoadedOntology, found: &Diagnoses) -> Value {
    let analysis = &loaded.analysis;
    let entry = |axiom| (functional(analysis.axiom(axiom)), analysis.stated_in(axiom));
    named_axioms(found).iter().map(entry).collect()
}

/// From each expanded axiom that the result names to what it was expanded from.
fn origins_of_axioms(loaded: &LoadedOntology, found: &Diagnoses) -> Value {
    let entry = |number| {
        let (axiom, ontology) = (loaded.analysis.axiom(number), loaded.analysis.ontology());
        let origins = ontology.expanded_from(axiom, || &loaded.names);
        (!origins.is_empty()).then(|| (functional(axiom), origins))
    };
    named_axioms(found).iter().filter_map(entry).collect()
}

pub fn no_diagnosis(
    loaded: &LoadedOntology,
    clash: &ClashingPremises,
    tests: &[&String],
) -> String {
    let mut text = format!(
        "No diagnosis exists. These are trusted, but cannot all be right:\n{}",
        loaded.listed(&clash.trusted)
    );
    for name in tests {
        text += &format!("  the test case {}\n", printable(name));
    }
    for row in loaded.analysis.split_tests(&clash.tests).0 {
        text += &format!("  the denial of {}\n", loaded.denial(&row));
    }
    if let Some(pair) = &clash.subsumption {
        let new = loaded.subsumption(pair);
        text += &format!("They entail {new}, which is new to its ontology.\n");
    }
    if let Some(pair) = &clash.equivalence {
        text += &format!("They make {} equivalent.\n", loaded.both(pair));
    }
    if loaded.analysis.has_trusted_import(&clash.trusted) {
        text += &format!("{}\n", terminal::SUSPECT_IMPORTS);
    }
    text
}

/// Makes known what the search finds, as it finds it.
fn listen(invocation: &Invocation, loaded: &mut LoadedOntology) {
    let (interim, json, names) = (
        invocation.interim.clone(),
        invocation.json,
        loaded.names.clone(),
    );
    let (ontology, paths) = (loaded.analysis.ontology().clone(), loaded.paths.clone());
    loaded.analysis.listen_to_search(move |news| match news {
        Searching::Fault => interim.lock().search_met_fault = true,
        Searching::Conflict(axioms, _) => {
            let placed = |axiom: &Axiom| {
                let number = AxiomId(ontology.axioms().element_offset(axiom)? as u32);
                Some((functional(axiom), paths.of_places(ontology.places(number))))
            };
            let places = Vec::from_iter(axioms.iter().copied().filter(|_| json).filter_map(placed));
            let texts = match json {
                true => axioms.into_iter().map(functional).collect(),
                false => axioms
                    .iter()
                    .map(|axiom| with_origins(axiom, &ontology, &names))
                    .collect(),
            };
            let mut interim = interim.lock();
            interim.conflicts.push(texts);
            interim.places.extend(places);
        }
    });
}

fn lists(loaded: &LoadedOntology, found: &Diagnoses) -> String {
    let (leading, probabilities, conflicts) =
        (&found.leading, &found.probabilities, &found.conflicts);
    let mut blocks = Vec::new();
    for (conflict, number) in conflicts.iter().zip(1..) {
        blocks.push(format!("Conflict {number}\n{}", loaded.listed(conflict)));
    }
    for ((diagnosis, probability), number) in leading.diagnoses.iter().zip(probabilities).zip(1..) {
        blocks.push(format!(
            "Diagnosis {number} ({:.1}%)\n{}",
            probability * 100.0,
            loaded.listed(diagnosis)
        ));
    }
    let scope = match (leading.complete, leading.most_probable) {
        (true, _) => "There are no others.",
        (false, true) => "There are less probable diagnoses too; --all lists them.",
        (false, false) => "The diagnoses are minimal, but not proved to be the most probable.",
    };
    let conflicts = counted(conflicts.len(), "conflict", "conflicts");
    blocks.push(format!(
        "{conflicts} and {}. {scope}\n",
        counted(leading.diagnoses.len(), "diagnosis", "diagnoses")
    ));
    blocks.join("\n")
}
