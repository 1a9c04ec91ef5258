//! Where a run stands, and the files that it repairs.

use serde::Serialize;

use super::{Location, Places};
use crate::render::plain_text;
use crate::session::{AxiomPlace, Clash, Outcome, Stage, Statement, View};
use crate::workspace::EditedFile;

/// Where a run stands.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum RunState {
    /// Several diagnoses are possible, and an answer will tell them apart.
    Question(OpenQuestion),
    /// The run has ended. If there was no fault, the diagnosis is empty.
    Result(FoundDiagnosis),
    /// No diagnosis exists.
    Clash(Contradiction),
    /// Under [`strict`](crate::Options::strict): no fault was found, but the verdict is partial.
    Undecided,
}

/// Are all of these statements true in the domain?
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct OpenQuestion {
    /// At least one.
    pub statements: Vec<String>,
    /// The same statements, for people.
    pub english: Vec<String>,
    /// Of those that a file makes.
    pub places: Places,
}

/// What is to change in the ontology.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FoundDiagnosis {
    /// The axioms that are wrong, and that the repair removes.
    pub faulty: Vec<String>,
    /// What the repair adds, such as confirmed statements that would no longer follow.
    pub added: Vec<String>,
    /// No other diagnosis is left.
    pub certain: bool,
    /// Something was left out, which may need more changes.
    pub partial: bool,
    /// Of the faulty axioms.
    pub places: Places,
}

/// Trusted axioms, answers and test cases that cannot all be right.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Contradiction {
    /// The trusted axioms among them.
    pub trusted: Vec<String>,
    /// The statements of the answers, test cases and `Not` rows among them.
    pub statements: Vec<String>,
    /// [`suspect_imports`](crate::Options::suspect_imports) would put one of the axioms in doubt.
    pub in_imports: bool,
    /// Of the trusted axioms and the rows.
    pub places: Places,
}

/// A file with the repair made. Only the text of the changed axioms is touched.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RepairedFile {
    /// The name that the file was given. That of a file in an archive begins with the archive's.
    pub name: String,
    /// The new text.
    pub text: String,
    /// What to write to the file, in its own encoding and compression.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// A unified diff of the text.
    pub diff: String,
    /// What a person should know before the file is written.
    pub warnings: Vec<String>,
}

impl RunState {
    pub(super) fn of(view: &View) -> Self {
        match &view.stage {
            Stage::Question(question) => Self::Question(OpenQuestion::of(&question.statements)),
            Stage::Result(outcome) => Self::Result(FoundDiagnosis::of(view, outcome)),
            Stage::NoFault => Self::Result(FoundDiagnosis {
                faulty: Vec::new(),
                added: Vec::new(),
                certain: true,
                partial: view.verdict.partial,
                places: Places::new(),
            }),
            Stage::Clash(clash) => Self::Clash(Contradiction::of(view, clash)),
            Stage::Undecided => Self::Undecided,
        }
    }
}

impl OpenQuestion {
    fn of(statements: &[Statement]) -> Self {
        Self {
            statements: texts(statements),
            english: statements.iter().map(|s| plain_text(&s.english)).collect(),
            places: places(statements),
        }
    }
}

impl FoundDiagnosis {
    fn of(view: &View, outcome: &Outcome) -> Self {
        let faulty = || outcome.faulty.iter().map(|axiom| &axiom.statement);
        let replacements = outcome.faulty.iter().flat_map(|axiom| &axiom.replacement);
        Self {
            faulty: texts(faulty()),
            added: texts(replacements.chain(&outcome.added)),
            certain: view.complete && view.diagnoses.len() == 1,
            partial: view.verdict.partial,
            places: places(faulty()),
        }
    }
}

impl Contradiction {
    fn of(view: &View, clash: &Clash) -> Self {
        let answers = (clash.answers.iter()).flat_map(|&at| &view.history[at].statements);
        let tests = (clash.test_cases.iter()).flat_map(|&at| &view.test_cases[at].statements);
        Self {
            trusted: texts(&clash.trusted),
            statements: texts(answers.chain(tests).chain(&clash.denials)),
            in_imports: clash.in_imports,
            places: places(clash.trusted.iter().chain(&clash.denials)),
        }
    }
}

impl RepairedFile {
    pub(super) fn of(file: &EditedFile, warnings: Vec<String>) -> Self {
        let is_plain = !file.is_compressed();
        let exact = str::from_utf8(file.after()).ok().filter(|_| is_plain);
        Self {
            name: file.name.clone(),
            text: exact.unwrap_or(file.text()).into(),
            bytes: file.after().into(),
            diff: file.diff(&file.name),
            warnings,
        }
    }
}

fn texts<'a>(statements: impl IntoIterator<Item = &'a Statement>) -> Vec<String> {
    statements.into_iter().map(|s| s.text.clone()).collect()
}

fn places<'a>(statements: impl IntoIterator<Item = &'a Statement>) -> Places {
    let location = |place: &AxiomPlace| Location {
        file: place.file.clone(),
        line: place.line,
        end_line: place.end_line,
    };
    let stated = statements.into_iter().filter(|s| !s.places.is_empty());
    let entry = |s: &Statement| (s.text.clone(), s.places.iter().map(location).collect());
    stated.map(entry).collect()
}
