//! The steps that `check`, `diagnose` and `explain` share on their way to a report.

use std::path::PathBuf;

use super::loaded::LoadedOntology;
use super::paths::RelativePaths;
use super::report::{Report, ReportFormat, ReportOutcome, ReportedFile, terminal};
use super::{Invocation, Output};
use crate::session::{Diagnoses, Elaboration, Failure, Findings, Reporter};

pub const LEADING: usize = 9;

/// What a report on faults is to hold.
#[derive(Clone, Copy)]
pub struct ReportScope<'a> {
    pub test_names: &'a [String],
    /// For each symptom.
    pub justifications: usize,
    pub elaboration: Elaboration,
}

impl Default for ReportScope<'_> {
    fn default() -> Self {
        Self {
            test_names: &[],
            justifications: 1,
            elaboration: Elaboration::default(),
        }
    }
}

/// The faults, with their suspects if diagnoses are given.
pub fn faults(
    loaded: &mut LoadedOntology,
    scope: ReportScope,
    found: Option<&Diagnoses>,
) -> Result<Report, Failure> {
    let mut reporter = Reporter::new(&mut loaded.analysis, &loaded.record, &loaded.names)?;
    reporter.test_names = scope.test_names;
    reporter.most_justifications = scope.justifications;
    reporter.elaboration = scope.elaboration;
    let findings = reporter.faults(found)?;
    let outcome = match found.is_some_and(Diagnoses::has_fault) || !findings.list.is_empty() {
        true => ReportOutcome::Faults,
        false => ReportOutcome::NoFault,
    };
    let mut report = report_on(loaded, outcome, findings);
    report.notes = found.map_or_else(Vec::new, |found| notes(loaded, found));
    Ok(report)
}

pub fn report_on(
    loaded: &LoadedOntology,
    outcome: ReportOutcome,
    mut findings: Findings,
) -> Report {
    let (paths, caveats) = (&loaded.paths, loaded.caveats());
    for cited in findings.axioms.values_mut() {
        cited.places = paths.of_places(std::mem::take(&mut cited.places));
        cited.expanded_from = paths.within(&cited.expanded_from);
    }
    let files = loaded.analysis.ontology().files().iter();
    let files = files.map(|file| ReportedFile {
        path: paths.of(&file.name).into(),
        iri: file.iri().map(String::from),
    });
    let baseline = loaded.record.baseline.as_ref();
    Report {
        outcome,
        findings,
        why_not: Vec::new(),
        files: files.collect(),
        baseline: baseline.map(|baseline| baseline.name.clone()),
        unchecked: paths.within(&caveats.unchecked),
        warnings: paths.within(&caveats.folded),
        notes: Vec::new(),
    }
}

/// For files that could not be checked.
pub fn no_verdict(files: &[PathBuf], reason: &str) -> Report {
    let names = Vec::from_iter(files.iter().map(|path| path.display().to_string()));
    let paths = RelativePaths::new(names.iter().map(String::as_str));
    let file = |name: &String| ReportedFile {
        path: paths.of(name).into(),
        iri: None,
    };
    Report {
        files: names.iter().map(file).collect(),
        unchecked: paths.within(&[reason.into()]),
        ..Report::default()
    }
}

/// What limits the suspects.
fn notes(loaded: &LoadedOntology, found: &Diagnoses) -> Vec<&'static str> {
    const NO_DIAGNOSIS: &str = "No diagnosis exists: what is trusted has a fault by itself.";
    const NOT_PROVED: &str =
        "The conflicts are too tangled to prove that these axioms are the likeliest.";
    match &found.clash {
        Some(clash) if loaded.analysis.has_trusted_import(&clash.trusted) => {
            vec![NO_DIAGNOSIS, terminal::SUSPECT_IMPORTS]
        }
        Some(_) => vec![NO_DIAGNOSIS],
        None if found.leading.most_probable => Vec::new(),
        None => vec![NOT_PROVED],
    }
}

/// Leaves the files and the warnings, for the report on a check that is stopped.
pub fn keep_caveats(invocation: &Invocation, loaded: &LoadedOntology) {
    if invocation.report.is_some() {
        let report = report_on(loaded, ReportOutcome::Unknown, Findings::default());
        invocation.interim.lock().report = report;
    }
}

/// Under a time limit, leaves one justification of each symptom to be shown if the rest takes too long.
pub fn keep_first_findings(
    invocation: &Invocation,
    loaded: &mut LoadedOntology,
    mut scope: ReportScope,
) -> Result<(), Failure> {
    if invocation.timeout.is_some() {
        (scope.justifications, scope.elaboration) = (1, Elaboration::default());
        let report = faults(loaded, scope, None)?;
        invocation.interim.lock().report = report;
    }
    Ok(())
}

/// The whole output of a command whose check is done: the faults with their culprits.
pub fn diagnosed(
    invocation: &Invocation,
    loaded: &mut LoadedOntology,
    mut scope: ReportScope,
    format: ReportFormat,
) -> Result<Output, Failure> {
    scope.elaboration.proof = format == ReportFormat::Markdown;
    keep_first_findings(invocation, loaded, scope)?;
    invocation.interim.lock().is_diagnosis = true;
    let found = loaded.analysis.diagnose_as(&loaded.record, Some(LEADING))?;
    let mut report = faults(loaded, scope, Some(&found))?;
    if format == ReportFormat::Markdown {
        report.why_not = loaded.analysis.why_missing(&loaded.record, &found)?;
    }
    let has_fault = report.outcome == ReportOutcome::Faults;
    Ok(loaded.verdict(report.write(format), true, loaded.caveats(), has_fault))
}
