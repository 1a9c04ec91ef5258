//! What a shell can ask of a session, and what comes back.

use serde::{Deserialize, Serialize};

use super::{
    AxiomPage, AxiomPlace, AxiomText, Choice, ClassNode, Doubts, Download, EditCheck, Entity,
    Explanation, LostInferences, Open, Record, Requirement, Selection, Settings, ShownRow, Source,
    SourceLine, Statement, Suggestion, TestCase, TrustRule, View, WhyNot, Workings,
};
use super::{JustificationList, ProvedJustification};
use crate::interrupt::Interrupted;
use crate::reasoner::TOO_LARGE;
use crate::syntax::ReadError;

/// A command that fails changes nothing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Command {
    /// Starts a run, or resumes one from the record of its last view. Replies `View`.
    Open {
        files: Vec<Source>,
        record: Box<Record>,
    },
    /// Goes on, in a session of its own, with the classes that another has left open. Replies
    /// `Decided` once none is open, or more are unsatisfiable than the `known` IRIs. That may take
    /// for ever. `Change::Resume` then carries the other's run on.
    Decide {
        files: Vec<Source>,
        settings: Settings,
        known: Vec<String>,
    },
    /// Replies `View`.
    Change(Change),
    /// Changes nothing.
    Lookup(Lookup),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Change {
    /// Answers the open question as a whole.
    Answer(Choice),
    /// As `Answer`, with less weight. From then on all answers are weighed as evidence.
    AnswerProbably(Choice),
    /// Answers each statement of the open question. Each becomes an answer of its own.
    AnswerEach(Vec<Choice>),
    /// Answers "no" to statements that were not asked, such as a step of a proof.
    Deny(Vec<AxiomText>),
    ChangeAnswer {
        index: usize,
        choice: Choice,
    },
    WithdrawAnswer(usize),
    /// Makes the answer at this index a test case, which nothing can overturn.
    Insist(usize),
    /// Allows for wrong answers from now on, which brings further questions.
    DoubleCheck,
    /// Takes back the accepted diagnosis or else the last answer, whose question is asked again.
    Undo,
    /// Asks on after a threshold stop or an accepted diagnosis.
    GoOn,
    /// Accepts the diagnosis at this index of `View::diagnoses`.
    Accept(usize),
    Settings(Settings),
    Trust(TrustRule),
    AxiomProbability {
        axiom: AxiomText,
        probability: Option<f64>,
    },
    /// The files of an earlier version. With none there is no baseline.
    Baseline(Vec<Source>),
    AddTestCase(TestCase),
    /// Adds the logical axioms of an OWL file as one test case.
    ImportTestCase {
        file: Source,
        entailed: bool,
    },
    RemoveTestCase(usize),
    /// Makes one of the additions of a `WhyNot` the first test case. A repair adds what the test
    /// cases need in their order, so it then adds this, and not the statement that follows from it.
    TakeAddition(Vec<AxiomText>),
    /// Replaces a faulty axiom of the result. With no replacement it is removed.
    Replace {
        axiom: AxiomText,
        with: Vec<AxiomText>,
    },
    /// Puts this record in the place of the run's own.
    Resume(Box<Record>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Lookup {
    /// Replies `Axioms`.
    Axioms {
        selection: Selection,
        start: usize,
        count: usize,
    },
    /// Reads Manchester syntax with labels. Replies `Statements`, or fails with a position.
    Parse(String),
    /// Replies `Entities`, those whose label starts with the text first.
    Complete(String),
    /// By IRI. Replies `Entities`, one for each kind that the IRI is used as.
    Entity(String),
    /// Replies `Explanation`.
    Why(Subject),
    /// From this justification of the subject, or else from the first. Replies `Proof`.
    Proof {
        subject: Subject,
        justification: Option<Vec<AxiomText>>,
    },
    /// Up to so many. Replies `Justifications`.
    Justifications { subject: Subject, most: usize },
    /// Replies `WhyNot`.
    WhyNot(AxiomText),
    /// The direct subclasses of an IRI, or the top classes. Replies `Classes`.
    Subclasses(Option<String>),
    /// Named classes that are equivalent without being asserted so. Replies `Statements`.
    Equivalences,
    /// Verified fixes for a faulty axiom of the result. Replies `Suggestions`.
    Suggestions(AxiomText),
    /// Would this Manchester text do in place of the faulty axiom? Replies `EditCheck`.
    CheckEdit { axiom: AxiomText, text: String },
    /// What it means for the run that any answer may be wrong. Replies `Doubts`.
    Doubts,
    /// Replies `Lost`.
    LostInferences,
    /// The changed files: written anew in the syntax of this file ending, or else with their own
    /// text edited. Replies `Files`.
    Repaired { ending: Option<String> },
    /// Markdown. Replies `Files`.
    Report,
    /// One OWL file for each test case and answer. Replies `Files`.
    TestCaseFiles,
    /// The lines of a place, and a few around them. Replies `Source`.
    Source(AxiomPlace),
    /// Every row of the mappings, with its state. Replies `Rows`.
    Rows,
    /// How the engine gets to the present question, for teaching. Replies `Workings`.
    Workings,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Subject {
    Inconsistency,
    /// By IRI.
    UnsatisfiableClass(String),
    UnsatisfiableProperty(String),
    Statement(AxiomText),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    View(Box<View>),
    Decided,
    Axioms(AxiomPage),
    Statements(Vec<Statement>),
    Entities(Vec<Entity>),
    /// `None`: it does not follow.
    Explanation(Option<Explanation>),
    /// `None`: it does not follow.
    Proof(Option<Box<ProvedJustification>>),
    Justifications(JustificationList),
    /// `None`: it follows.
    WhyNot(Option<Box<WhyNot>>),
    Classes(Vec<ClassNode>),
    Suggestions(Vec<Suggestion>),
    EditCheck(EditCheck),
    Doubts(Doubts),
    Lost(LostInferences),
    Files(Vec<Download>),
    Source(Vec<SourceLine>),
    Rows(Vec<ShownRow>),
    Workings(Box<Workings>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct Failure {
    pub message: String,
    /// Where typed text went wrong, in characters from its start.
    pub position: Option<usize>,
    /// The work was stopped, so nothing need be wrong with the input.
    pub interrupted: bool,
}

impl Failure {
    pub fn new(message: impl ToString) -> Self {
        Self {
            message: message.to_string(),
            position: None,
            interrupted: false,
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::new(error)
    }
}

/// The message is for the reasoner's own stop. A shell that sets a time limit words that one itself.
impl From<Interrupted> for Failure {
    fn from(_: Interrupted) -> Self {
        Self {
            interrupted: true,
            ..Self::new(TOO_LARGE)
        }
    }
}

/// Sent while a command runs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Progress {
    Reading,
    Checking {
        axioms: usize,
    },
    /// With the object properties, where those must be satisfiable too.
    Classes {
        done: usize,
        total: usize,
        requirement: Requirement,
    },
    /// Takes the place of the one before. Under `Decide` it leaves out the known faults.
    Proved(Proved),
    /// Only under `Decide`.
    Open(Open),
    Explaining,
    Diagnosing {
        conflicts: usize,
    },
    ChoosingQuestion,
}

/// The faults that are proved so far.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Proved {
    pub inconsistent: bool,
    /// How many are unsatisfiable.
    pub classes: usize,
    pub properties: usize,
    /// The labels of the first of them.
    pub labels: Vec<String>,
}
