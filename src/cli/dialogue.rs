//! What `debug` can tell, to a person or a program, and what they can reply.

use super::patch::CheckedPatch;
use crate::session::{
    Certainty, Change, Choice, Clash, Diagnosis, Outcome, Question, Stage, Statement, View, WhyNot,
};

#[derive(Clone, Copy)]
pub enum DebugEvent<'a> {
    Opened,
    NoFault,
    Question(&'a Question),
    /// Again after each reply that leaves the question open.
    AnswerPrompt(&'a Question),
    Why(&'a Statement, &'a Reasons),
    WhyNot(&'a WhyNot),
    Saved(&'a str),
    /// The stage stays as it is.
    Error(&'a str),
    EndOfInput,
    /// The answerer has left a question open.
    Stopped,
    Clash(&'a Clash),
    UndoPrompt,
    Found(&'a Outcome),
    Patch(&'a CheckedPatch),
    WritePrompt(&'a CheckedPatch),
    Written(&'a [String]),
    /// With a result, and with nothing to ask about it.
    Ended(&'a Outcome, &'a CheckedPatch),
}

pub enum Reasons {
    /// Suspects that cannot all be right, the statement among them.
    Conflict(Vec<Statement>),
    /// Empty if the statement does not follow.
    Justification(Vec<Statement>),
}

pub enum TypedReply<'a> {
    /// At a result, an answer is to the offer to write it.
    Change(Change),
    Why,
    Save(Option<&'a str>),
    Quit,
}

impl<'a> TypedReply<'a> {
    /// The single letters are the page's keys. The error says what would do at this stage.
    pub fn read(line: &'a str, view: &View) -> Result<Self, &'static str> {
        let line = line.trim();
        if let Some((word, name)) = line.split_once(char::is_whitespace)
            && word.eq_ignore_ascii_case("save")
        {
            return Ok(Self::Save(Some(name.trim_start())));
        }
        let change = match (line.to_lowercase().as_str(), &view.stage) {
            ("why" | "w", _) => return Ok(Self::Why),
            ("save", _) => return Ok(Self::Save(None)),
            ("quit" | "q", _) => return Ok(Self::Quit),
            ("undo" | "u", _) if view.can_undo() => Change::Undo,
            ("undo" | "u", _) => return Err("there is nothing to undo"),
            (_, Stage::Clash(_)) => return Err("expected undo, save or quit"),
            ("yes" | "y", _) => Change::Answer(Choice::Yes),
            ("no" | "n", _) | ("", Stage::Result(_)) => Change::Answer(Choice::No),
            ("more", Stage::Result(outcome)) if outcome.can_go_on => Change::GoOn,
            ("check", Stage::Result(_)) if can_double_check(view) => Change::DoubleCheck,
            (_, Stage::Result(_)) => return Err("expected yes, no, undo, why, save or quit"),
            ("unsure" | "not sure" | "not_sure" | "s", _) => Change::Answer(Choice::NotSure),
            ("best", Stage::Question(_)) => Change::Accept(0),
            ("probably yes", _) => Change::AnswerProbably(Choice::Yes),
            ("probably no", _) => Change::AnswerProbably(Choice::No),
            _ => return Err("expected yes, no, unsure, best, undo, why, save or quit"),
        };
        Ok(Self::Change(change))
    }
}

/// Whether the result rests on answers, and no error rate allows for wrong ones.
pub fn can_double_check(view: &View) -> bool {
    matches!(&view.stage, Stage::Result(outcome) if !outcome.rests_on.is_empty())
        && view.record.settings.error_rate == 0.0
}

/// The leading diagnosis that is the result. One that was accepted on the page may not be listed.
pub fn diagnosis_of<'a>(view: &'a View, outcome: &Outcome) -> Option<&'a Diagnosis> {
    if outcome.certainty != Certainty::Accepted {
        return view.diagnoses.first();
    }
    let faulty = || outcome.faulty.iter().map(|axiom| &axiom.statement.text);
    let text = |&index: &usize| &view.suspects[index].statement.text;
    (view.diagnoses.iter()).find(|diagnosis| diagnosis.axioms.iter().map(text).eq(faulty()))
}
