//! The commands that only ask the reasoner: `check`, `classify` and `entails`.

use std::path::Path;

use super::arguments::Input;
use super::checking::check_requirement;
use super::interim::CheckPhase;
use super::loaded::LoadedOntology;
use super::report::terminal;
use super::reporting::{self, ReportScope};
use super::text::{counted, list, printable, printable_iri, unsatisfiable};
use super::{Invocation, Output, files, tell};
use crate::ontology::Iri;
use crate::session::{ClassPair, EntityKind, Failure, Requirement, Subject, Violations};

pub fn check(
    invocation: &Invocation,
    input: &Input,
    requirement: Requirement,
) -> Result<Output, Failure> {
    invocation.interim.lock().task = CheckPhase::Reading;
    let mut loaded = LoadedOntology::new(invocation, input, requirement)?;
    check_requirement(invocation, &mut loaded, &[])?;
    if let Some(format) = invocation.report {
        return reporting::diagnosed(invocation, &mut loaded, ReportScope::default(), format);
    }
    let violations = loaded.analysis.violations()?;
    let compared = (loaded.record.baseline.is_some())
        .then(|| reporting::faults(&mut loaded, ReportScope::default(), None))
        .transpose()?;
    let axioms = loaded.analysis.ontology().axioms().len();
    let caveats = loaded.caveats();
    let text = if invocation.json {
        let (settings, compared) = (&loaded.record.settings, compared.map(|r| r.findings));
        let result = (loaded.json()).check(settings, &violations, compared.as_ref(), &caveats);
        format!("{result}\n")
    } else {
        let axioms = counted(axioms, "logical axiom", "logical axioms");
        let verdict = verdict(&mut loaded, &violations, caveats.partial)?;
        let equivalences = equivalences(&loaded, &violations.equivalences);
        let mapping = faults_of_mapping(&loaded, &violations);
        let new = compared
            .as_ref()
            .map_or_else(String::new, terminal::new_faults);
        format!("{axioms}. {verdict}{equivalences}{mapping}{new}")
    };
    Ok(loaded.verdict(text, invocation.json, caveats, violations.has_fault()))
}

/// The list of the equivalences that are not allowed, or nothing if there is none.
pub fn equivalences(loaded: &LoadedOntology, pairs: &[ClassPair]) -> String {
    let lines = Vec::from_iter(pairs.iter().map(|pair| loaded.both(pair)));
    let count = counted(pairs.len(), "equivalence", "equivalences");
    list(&format!("{count} between classes, not allowed:"), &lines)
}

/// The lists of the new subsumptions and of the `Not` rows that fail.
fn faults_of_mapping(loaded: &LoadedOntology, violations: &Violations) -> String {
    let (pairs, rows) = (&violations.subsumptions, &violations.denials);
    let new = Vec::from_iter(pairs.iter().map(|pair| loaded.subsumption(pair)));
    let denied = Vec::from_iter(rows.iter().map(|row| loaded.denial(row)));
    let count = counted(new.len(), "new subsumption", "new subsumptions");
    list(&format!("{count} within one ontology:"), &new)
        + &list("These follow, though a row denies them:", &denied)
}

fn verdict(
    loaded: &mut LoadedOntology,
    violations: &Violations,
    partial: bool,
) -> Result<String, Failure> {
    if !violations.consistent {
        let reasons = loaded.analysis.explain(&Subject::Inconsistency, &[])?;
        return Ok(format!(
            "The ontology is inconsistent. These axioms contradict each other:\n{}",
            loaded.listed(&reasons.unwrap_or_default())
        ));
    }
    if violations.has_fault() && !violations.fails_requirement() {
        let fault = if !violations.equivalences.is_empty() {
            "The ontology makes different classes equivalent."
        } else if !violations.subsumptions.is_empty() {
            "The mapping is not conservative."
        } else {
            "The mapping denies something that follows."
        };
        return Ok(format!("{fault}\n"));
    }
    if partial && !violations.has_fault() {
        return Ok("No fault was found in the rest.\n".into());
    }
    if loaded.analysis.requirement() == Requirement::Consistent {
        return Ok("The ontology is consistent.\n".into());
    }
    if !violations.has_fault() {
        return Ok("The ontology is consistent and coherent.\n".into());
    }
    let name = |iri: &Iri| printable(&loaded.names.name(iri));
    let mut classes = Vec::new();
    for (class, cause) in loaded.analysis.causes(violations)? {
        let why = match &cause {
            None => "root cause".into(),
            Some(cause) => format!("follows from {}", name(cause)),
        };
        classes.push((cause.is_some(), format!("{} ({why})", name(&class))));
    }
    classes.sort();
    let classes = Vec::from_iter(classes.into_iter().map(|(_, line)| line));
    let properties = Vec::from_iter(violations.properties.iter().map(name));
    let lists = unsatisfiable(&classes, &properties, "");
    Ok(match partial {
        true => format!("The ontology is not coherent.\n{lists}"),
        false => format!("The ontology is consistent, but not coherent.\n{lists}"),
    })
}

pub fn classify(invocation: &Invocation, input: &Input) -> Result<Output, Failure> {
    let mut loaded = LoadedOntology::new(invocation, input, Requirement::Consistent)?;
    // Written directly, because there can be millions of lines.
    let mut text = String::new();
    let consistent = loaded.analysis.classify(|kind, name, mut classes| {
        classes.sort_unstable();
        let name: &str = &printable_iri(name);
        for class in &classes {
            let class: &str = &printable_iri(class);
            text.extend(match kind {
                EntityKind::Class => ["SubClassOf(<", name, "> <", class, ">)\n"],
                _ => ["ClassAssertion(<", class, "> <", name, ">)\n"],
            });
        }
    })?;
    let forbidden = loaded.analysis.forbidden_equivalences()?;
    let new = loaded.analysis.new_subsumptions()?;
    let denied = loaded.analysis.failed_denials()?;
    let partial = loaded.warn().partial;
    for pair in &forbidden {
        let both = loaded.both(pair);
        tell(
            "error",
            &format!("{both} are equivalent, which is not allowed"),
        );
    }
    for pair in &new {
        tell(
            "error",
            &format!("this is new to its ontology: {}", loaded.subsumption(pair)),
        );
    }
    for row in &denied {
        tell(
            "error",
            &format!(
                "this follows, though a row denies it: {}",
                loaded.denial(row)
            ),
        );
    }
    let has_fault = !consistent || forbidden.len() + new.len() + denied.len() > 0;
    if !consistent {
        let message = "the ontology is inconsistent, so everything follows from it";
        tell("error", message);
    }
    Ok(Output {
        text,
        negative: has_fault,
        undecided: input.strict && partial && !has_fault,
        ..Output::default()
    })
}

pub fn entails(
    invocation: &Invocation,
    input: &Input,
    conclusion: &Path,
) -> Result<Output, Failure> {
    let mut loaded = LoadedOntology::new(invocation, input, Requirement::Consistent)?;
    let (analysis, source) = (&mut loaded.analysis, files::source(conclusion, false)?);
    let statements = analysis.ontology().read_statements(source)?;
    if statements.is_empty() {
        let name = conclusion.display();
        let message = format!("{name} has no logical axiom, so there is nothing to entail");
        tell("warning", &message);
    }
    let (all, statements) = (analysis.all(), analysis.numbers(statements));
    let entailed = analysis.entails(&all, &statements)?;
    // What follows from a part follows from the whole, so only "false" can be partial.
    let partial = loaded.warn().partial && !entailed;
    if partial {
        let message = "this verdict is partial: what was left out might entail the conclusion";
        tell("warning", message);
    }
    Ok(Output {
        text: format!("{entailed}\n"),
        negative: !entailed,
        undecided: input.strict && partial,
        ..Output::default()
    })
}
