//! A report as a comment for a pull request: the culprits first, and the reasons folded below them.

use std::cmp::Reverse;

use super::justification::{ListedAxiom, ListedJustification};
use super::markdown_text::{cell, code, link, linked};
use super::wording::{
    claim, consequences, justification_heading, percent, remarks, suspects_heading, title,
};
use super::{Report, ReportOutcome, ReportedFile};
use crate::cli::text::{counted, location};
use crate::session::{CitedAxiom, Finding, SuspectAxiom, Symptom, Token, markdown_sentence};

/// GitHub takes 65,536 characters. This leaves room for a workflow to add some of its own.
const MOST_BYTES: usize = 62_000;
/// For each of the lists of gaps, warnings and files.
const BYTES_FOR_A_LIST: usize = 3000;
const BYTES_FOR_A_FAULT: usize = 10_000;
const MOST_PLACES: usize = 3;

pub fn write(report: &Report) -> String {
    let mut text = opening(report);
    let closing = closing(report);
    let left = |text: &String| MOST_BYTES.saturating_sub(text.len() + closing.len());
    if report.outcome != ReportOutcome::Answers {
        let faults = report.findings.list.iter().map(|f| fault(report, f));
        text += &within(left(&text) / 2, faults, ["fault", "faults"]);
    }
    let why_not = report.why_not.iter().map(super::why_not::markdown);
    text += &within(left(&text) / 2, why_not, ["statement", "statements"]);
    text += &justifications(report, left(&text) * 3 / 5);
    text += &impact(report, left(&text));
    text + &closing
}

fn opening(report: &Report) -> String {
    let mut text = format!("## owlsleuth: {}\n\n", report.headline());
    if !report.unchecked.is_empty() {
        text += match report.outcome {
            ReportOutcome::Unknown => {
                "**The ontology may have faults.** The check ended early:\n\n"
            }
            _ => "**This verdict is partial.** Not checked:\n\n",
        };
        text += &code_list(&report.unchecked, ["line", "lines"]);
    }
    if report.outcome == ReportOutcome::NoFault && !report.unchecked.is_empty() {
        text += "No fault was found in the rest.\n\n";
    }
    let baseline = report.baseline.iter();
    text.extend(baseline.map(|name| format!("The baseline is {}.\n\n", code(name))));
    text.extend(report.notes.iter().map(|note| format!("{note}\n\n")));
    text
}

fn closing(report: &Report) -> String {
    let mut text = String::new();
    if !report.warnings.is_empty() {
        text += "### Warnings\n\n";
        text += &code_list(&report.warnings, ["warning", "warnings"]);
    }
    let file = |file: &ReportedFile| match &file.iri {
        Some(iri) => format!("- {}: {}\n", code(&file.path), link(iri, iri)),
        None => format!("- {}\n", code(&file.path)),
    };
    // Of many files, those that are cited must be the ones to stay.
    let places = || report.findings.axioms.values().flat_map(|a| &a.places);
    let mut files = Vec::from_iter(&report.files);
    files.sort_by_cached_key(|file| !places().any(|place| place.file == file.path));
    let files = files.into_iter().map(file);
    let files = within(BYTES_FOR_A_LIST, files, ["file", "files"]);
    text + &folded("Ontologies used", false, &files)
}

fn fault(report: &Report, finding: &Finding) -> String {
    let mut text = format!("### {}\n\n", capitalized(title(finding, linked)));
    let consequences = consequences(finding, linked).into_iter();
    text.extend(consequences.map(|line| line + "\n\n"));
    if let Some(heading) = suspects_heading(finding) {
        text += &format!("{heading}\n\n| Probability | Axiom | Where |\n| ---: | --- | --- |\n");
        let row = |suspect: &SuspectAxiom| {
            let probability = percent(suspect.probability);
            let probability = probability.replace('<', "&lt;").replace('>', "&gt;");
            let bold = if suspect.is_culprit { "**" } else { "" };
            let cells = cells(&report.findings.axioms[&suspect.axiom]);
            format!("| {bold}{probability}{bold} | {cells} |\n")
        };
        let rows = finding.suspects.iter().map(row);
        text += &within(BYTES_FOR_A_FAULT, rows, ["axiom", "axioms"]);
        text += "\n";
    }
    text
}

fn justifications(report: &Report, room: usize) -> String {
    let mut blocks = Vec::new();
    for symptom in report.findings.symptoms() {
        let sets = report.justifications(symptom).into_iter().map(Some);
        let is_unexplained =
            report.outcome == ReportOutcome::Answers && symptom.justifications.sets.is_empty();
        blocks.extend(
            sets.chain(is_unexplained.then_some(None))
                .map(|set| (symptom, set)),
        );
    }
    let block = |(symptom, set): (&Symptom, Option<ListedJustification>)| {
        let heading = capitalized(claim(symptom, linked));
        format!(
            "#### {heading}\n\n{}\n",
            set.as_ref().map(justification).unwrap_or_default()
        )
    };
    let blocks = blocks.into_iter().map(block);
    let body = within(room, blocks, ["justification", "justifications"]);
    // Without a culprit, these are what there is to read.
    let is_open = report.findings.list.iter().all(|f| f.suspects.is_empty());
    folded("Justifications", is_open, &body)
}

fn justification(justification: &ListedJustification) -> String {
    let item = |ListedAxiom { cited, part, .. }| {
        let part = part.map(|part| format!("{}, which is part of ", linked(part)));
        format!(
            "- {}{} {}\n",
            part.unwrap_or_default(),
            axiom_text(cited),
            places(cited)
        )
    };
    let items = justification.axioms().into_iter().map(item);
    let mut text = format!("{}\n\n", justification_heading(justification.len()));
    text += &within(BYTES_FOR_A_FAULT, items, ["axiom", "axioms"]);
    // The list above has the links, which would take up too much of a comment here.
    let line =
        |(number, line, _): (_, Vec<Token>, _)| format!("{number}. {}\n", markdown_sentence(&line));
    let lines = justification.proof().into_iter().map(line);
    if lines.len() > 0 {
        text += "\nProof:\n\n";
        text += &within(BYTES_FOR_A_FAULT, lines, ["line", "lines"]);
    }
    text
}

fn impact(report: &Report, room: usize) -> String {
    let mut axioms = Vec::from_iter(report.findings.axioms.values());
    if axioms.is_empty() {
        return String::new();
    }
    axioms.sort_by_key(|cited| Reverse((cited.findings, cited.justifications)));
    let counted = match report.outcome {
        ReportOutcome::Answers => "Entailments",
        _ => "Faults",
    };
    let head =
        format!("| {counted} | Justifications | Axiom | Where |\n| ---: | ---: | --- | --- |\n");
    let row = |cited: &CitedAxiom| {
        let (findings, justifications) = (cited.findings, cited.justifications);
        format!("| {findings} | {justifications} | {} |\n", cells(cited))
    };
    let rows = within(room, axioms.into_iter().map(row), ["axiom", "axioms"]);
    folded("Axiom impact", false, &(head + &rows))
}

fn axiom_text(cited: &CitedAxiom) -> String {
    linked(&cited.manchester) + &remarks(cited, code)
}

fn places(cited: &CitedAxiom) -> String {
    let places = cited
        .places
        .chunks(1)
        .take(MOST_PLACES)
        .filter_map(location);
    let mut places = Vec::from_iter(places.map(|place| code(&place)));
    places.extend((cited.places.len() > MOST_PLACES).then(|| "…".into()));
    places.join(", ")
}

fn cells(cited: &CitedAxiom) -> String {
    format!("{} | {}", cell(&axiom_text(cited)), cell(&places(cited)))
}

fn code_list(lines: &[String], words: [&str; 2]) -> String {
    let items = lines.iter().map(|line| format!("- {}\n", code(line)));
    within(BYTES_FOR_A_LIST, items, words) + "\n"
}

fn folded(summary: &str, is_open: bool, body: &str) -> String {
    let open = if is_open { " open" } else { "" };
    match body.trim_end() {
        "" => String::new(),
        body => format!("<details{open}><summary>{summary}</summary>\n\n{body}\n\n</details>\n\n"),
    }
}

/// The first items that fit into so many bytes, and a line that counts the others.
fn within(
    room: usize,
    items: impl ExactSizeIterator<Item = String>,
    [one, many]: [&str; 2],
) -> String {
    let (mut text, total) = (String::new(), items.len());
    for (item, shown) in items.zip(0..) {
        if text.len() + item.len() > room {
            let more = counted(total - shown, one, many);
            return text + &format!("\n*Left out to fit into a comment: {more}.*\n\n");
        }
        text += &item;
    }
    text
}

/// A claim begins with a word of our own.
fn capitalized(mut claim: String) -> String {
    if let Some(first) = claim.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    claim
}
