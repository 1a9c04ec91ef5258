//! The `explain` command.

use super::arguments::Explain;
use super::checking::check_requirement;
use super::interim::CheckPhase;
use super::loaded::LoadedOntology;
use super::report::{Report, ReportFormat, ReportOutcome, terminal};
use super::reporting::{self, ReportScope};
use super::{Invocation, Output, files};
use crate::ontology::Axiom;
use crate::session::{Elaboration, Failure, Reporter, SymptomKind};
use crate::syntax::parse_manchester;

pub fn explain(invocation: &Invocation, options: &Explain) -> Result<Output, Failure> {
    invocation.interim.lock().task = CheckPhase::Reading;
    let mut loaded = LoadedOntology::new(invocation, &options.input, options.require.require)?;
    let limit = match options.all {
        true => usize::MAX,
        false => options.max.get(),
    };
    let elaboration = Elaboration {
        laconic: options.laconic,
        proof: options.proof || invocation.report == Some(ReportFormat::Markdown),
    };
    let scope = ReportScope {
        justifications: limit,
        elaboration,
        ..ReportScope::default()
    };
    let (report, is_negative) = if let Some(statements) = asked(&loaded, options)? {
        invocation.interim.lock().task = CheckPhase::Causes;
        entailments(&mut loaded, statements, scope)?
    } else {
        invocation.interim.lock().is_explanation = true;
        check_requirement(invocation, &mut loaded, &[])?;
        if let Some(format) = invocation.report {
            return reporting::diagnosed(invocation, &mut loaded, scope, format);
        }
        if limit > 1 || options.laconic || options.proof {
            reporting::keep_first_findings(invocation, &mut loaded, scope)?;
        }
        let report = reporting::faults(&mut loaded, scope, None)?;
        let has_fault = report.outcome == ReportOutcome::Faults;
        (report, has_fault)
    };
    Ok(output(invocation, &loaded, &report, is_negative))
}

fn output(
    invocation: &Invocation,
    loaded: &LoadedOntology,
    report: &Report,
    is_negative: bool,
) -> Output {
    let caveats = loaded.caveats();
    let text = match invocation.report {
        Some(format) => report.write(format),
        None if invocation.json => {
            let result = (loaded.json()).explain(&report.findings, &report.why_not, &caveats);
            format!("{result}\n")
        }
        None => terminal::explanations(report) + &terminal::explanations_summary(report),
    };
    let is_whole = invocation.json || invocation.report.is_some();
    let mut output = loaded.verdict(text, is_whole, caveats, is_negative);
    if report.outcome == ReportOutcome::Answers {
        // What follows from a part follows from the whole, so only "does not follow" can be partial.
        let is_partial = is_negative && !report.unchecked.is_empty();
        output.undecided = loaded.record.settings.strict && is_partial;
        (output.warnings).extend(report.notes.iter().map(|&note| note.into()));
    }
    output
}

/// The statements of `--conclusion` or `--axiom`, if one is given.
fn asked(loaded: &LoadedOntology, options: &Explain) -> Result<Option<Vec<Axiom>>, Failure> {
    let (statements, source) = if let Some(path) = &options.conclusion {
        let source = files::source(path, false)?;
        let statements = loaded.analysis.ontology().read_statements(source)?;
        (statements, path.display().to_string())
    } else if let Some(text) = &options.axiom {
        let statements = parse_manchester(text, &loaded.names).map_err(|error| {
            let column = error.position + 1;
            Failure::new(format!("--axiom, character {column}: {}", error.message))
        })?;
        (statements, "--axiom".into())
    } else {
        return Ok(None);
    };
    if statements.is_empty() {
        let message = format!("{source} has no logical axiom, so there is nothing to explain");
        return Err(Failure::new(message));
    }
    Ok(Some(statements))
}

/// The report, and whether not all of the statements follow.
fn entailments(
    loaded: &mut LoadedOntology,
    statements: Vec<Axiom>,
    scope: ReportScope,
) -> Result<(Report, bool), Failure> {
    let mut reporter = Reporter::new(&mut loaded.analysis, &loaded.record, &loaded.names)?;
    reporter.most_justifications = scope.justifications;
    reporter.elaboration = scope.elaboration;
    let findings = reporter.entailments(&statements)?;
    let each_follows = (findings.list.iter()).all(|f| f.kind() == SymptomKind::Entailed);
    let analysis = &mut loaded.analysis;
    let why_not = analysis.why_not(&loaded.record, &statements)?;
    let (all, statements) = (analysis.all(), analysis.numbers(statements));
    let all_follow = each_follows && analysis.entails(&all, &statements)?;
    let is_consistent = analysis.is_consistent()?;
    let mut report = reporting::report_on(loaded, ReportOutcome::Answers, findings);
    report.why_not = why_not;
    if !is_consistent {
        (report.notes).push("The ontology is inconsistent, so everything follows from it.");
    } else if each_follows && !all_follow {
        let note = "The statements share an anonymous individual, and do not follow together.";
        report.notes.push(note);
    }
    Ok((report, !all_follow))
}
