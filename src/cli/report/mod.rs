//! The findings of `check`, `diagnose` or `explain` with all that qualifies them, and one writer for
//! each format.
//!
//! `wording` has the phrases that the formats share, and `markdown_text` keeps a file's text inert.
//! `cli::reporting` fills a report.

mod github;
mod justification;
mod markdown;
mod markdown_text;
mod sarif;
pub mod terminal;
pub mod why_not;
mod wording;

use crate::session::{AxiomPlace, CitedAxiom, Finding, Findings, WhyNot};

/// The formats in which a report is the whole output.
#[derive(Clone, Copy, PartialEq)]
pub enum ReportFormat {
    Markdown,
    Sarif,
    Github,
}

/// Its paths are relative to the working directory.
#[derive(Default)]
pub struct Report {
    pub outcome: ReportOutcome,
    pub findings: Findings,
    /// For the first few statements that do not follow.
    pub why_not: Vec<WhyNot>,
    /// The given files come first.
    pub files: Vec<ReportedFile>,
    /// What to call the earlier version, if there is one.
    pub baseline: Option<String>,
    /// What the verdict does not cover. It is partial unless this is empty.
    pub unchecked: Vec<String>,
    pub warnings: Vec<String>,
    /// Sentences of our own about the findings.
    pub notes: Vec<&'static str>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum ReportOutcome {
    /// The input is bad, or a limit was reached before a fault was proved.
    #[default]
    Unknown,
    NoFault,
    Faults,
    /// A limit was reached after a fault was proved.
    Stopped,
    /// The findings are statements that were asked about.
    Answers,
}

pub struct ReportedFile {
    pub path: String,
    pub iri: Option<String>,
}

impl Report {
    pub fn write(&self, format: ReportFormat) -> String {
        match format {
            ReportFormat::Markdown => markdown::write(self),
            ReportFormat::Sarif => sarif::write(self),
            ReportFormat::Github => github::write(self),
        }
    }

    /// Where to point at for a finding: its culprits, or else the axiom of a justification that is
    /// likeliest to be the reader's own.
    fn anchors(&self, finding: &Finding) -> Vec<&AxiomPlace> {
        let axioms = &self.findings.axioms;
        let culprits = finding.culprits().map(|suspect| &axioms[&suspect.axiom]);
        let places = Vec::from_iter(culprits.filter_map(|cited| cited.places.first()));
        if !places.is_empty() {
            return places;
        }
        let used = finding.justifications().flatten().map(|a| &axioms[a]);
        let remoteness = |a: &&CitedAxiom| (!a.is_new, a.is_trusted, a.origin.is_some());
        let nearest = used.filter(|a| !a.places.is_empty()).min_by_key(remoteness);
        Vec::from_iter(nearest.map(|cited| &cited.places[0]))
    }
}
