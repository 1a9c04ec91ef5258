//! Findings for the terminal, in the manner of a compiler's errors.

use super::justification::ListedAxiom;
use super::wording::{
    claim, consequences, described, justification_heading, percent, plain, shortened,
    suspects_heading, title,
};
use super::{Report, ReportOutcome};
use crate::cli::text::{list, location, printable};
use crate::session::{CitedAxiom, Finding, SuspectAxiom, Symptom, SymptomKind};

pub const SUSPECT_IMPORTS: &str = "Imported axioms are trusted, as are the ontologies beside a mapping. To look for the fault among them too, run again with --suspect-imports.";
/// The source of a less probable axiom would only push the next fault off the screen.
const QUOTED_FROM: f64 = 0.1;
const MOST_COLUMNS: usize = 200;

/// Each fault with its likeliest axioms, and an empty line after it.
pub fn culprits(report: &Report) -> String {
    let fault = |finding: &Finding| {
        let mut text = format!("error: {}\n", title(finding, plain));
        let lines = consequences(finding, plain).into_iter();
        for line in lines.chain(suspects_heading(finding)) {
            text += &format!("  {line}\n");
        }
        for found in &finding.suspects {
            text += &suspect(found, &report.findings.axioms[&found.axiom]);
        }
        text + "\n"
    };
    report.findings.list.iter().map(fault).collect()
}

/// Such as "2 faults, 1 new.", and the notes.
pub fn summary(report: &Report) -> String {
    let notes = String::from_iter(report.notes.iter().map(|note| format!(" {note}")));
    format!("{}.{notes}", report.fault_count())
}

fn suspect(suspect: &SuspectAxiom, cited: &CitedAxiom) -> String {
    let probability = percent(suspect.probability);
    let mut text = format!("  {probability:>4}  {}\n", described(cited));
    text.extend(location(&cited.places).map(|place| format!("        --> {place}\n")));
    if suspect.is_culprit || suspect.probability >= QUOTED_FROM {
        text += &source(cited);
    }
    text
}

/// The lines without the indentation that they share.
fn source(cited: &CitedAxiom) -> String {
    let Some(place) = cited.places.first() else {
        return String::new();
    };
    let lines = Vec::from_iter(cited.source.iter().map(|line| printable(line)));
    let indentation = |line: &String| line.find(|c| c != ' ');
    let shared = lines.iter().filter_map(indentation).min().unwrap_or(0);
    let mut text = String::new();
    for (line, number) in lines.iter().zip(place.line..) {
        let line = shortened(line.get(shared..).unwrap_or("").trim_end(), MOST_COLUMNS);
        text += &format!("{number:>10} | {line}\n");
    }
    if place.line + lines.len() as u32 <= place.end_line {
        text += &format!("{:>10} | …\n", "");
    }
    text
}

/// Each symptom with its justifications.
pub fn explanations(report: &Report) -> String {
    let symptoms = report.findings.symptoms();
    symptoms
        .map(|symptom| explanation(report, symptom))
        .collect()
}

pub fn explanations_summary(report: &Report) -> String {
    let mut text = match report.outcome {
        ReportOutcome::NoFault if !report.unchecked.is_empty() => {
            "No fault was found in the rest.".into()
        }
        _ => report.headline() + ".",
    };
    if report
        .findings
        .symptoms()
        .any(|s| !s.justifications.complete)
    {
        text += " There may be more justifications; --max N or --all looks for them.";
    }
    text + "\n"
}

fn explanation(report: &Report, symptom: &Symptom) -> String {
    let label = match symptom.kind {
        SymptomKind::Entailed => "note",
        _ => "error",
    };
    let mut text = format!("{label}: {}\n", claim(symptom, plain));
    let why_not = report
        .why_not
        .iter()
        .find(|found| symptom.statements.contains(&found.statement.text));
    text.extend(why_not.map(super::why_not::lines));
    let place = |cited: &CitedAxiom| location(&cited.places).map(|place| format!("  [{place}]"));
    for justification in report.justifications(symptom) {
        text += &format!("  {}\n", justification_heading(justification.len()));
        for ListedAxiom { cited, part, share } in justification.axioms() {
            text.extend(["  - ", &part.map_or_else(|| described(cited), plain)]);
            text.extend(part.map(|_| format!("\n    which is part of: {}", described(cited))));
            text.extend(
                place(cited)
                    .into_iter()
                    .chain(share.map(|share| format!("  ({share})"))),
            );
            text += "\n";
        }
        for (number, line, cited) in justification.proof() {
            text += if number == 1 { "  Proof:\n" } else { "" };
            let place = cited.and_then(place).unwrap_or_default();
            text += &format!("{number:>4}. {}{place}\n", plain(&line));
        }
    }
    text + "\n"
}

/// Which symptoms are new, if there is a baseline.
pub fn new_faults(report: &Report) -> String {
    let baseline = report.baseline.as_deref().map(printable);
    let (Some(baseline), ReportOutcome::Faults) = (baseline, report.outcome) else {
        return String::new();
    };
    let symptoms = report.findings.symptoms();
    let new = symptoms.filter(|symptom| symptom.is_new == Some(true));
    match Vec::from_iter(new.map(|symptom| plain(&symptom.claim))) {
        new if new.is_empty() => format!("None of this is new since {baseline}.\n"),
        new => list(&format!("New since {baseline}:"), &new),
    }
}
