//! `debug --json`: one object a line.

use serde_json::{Value, json};

use super::dialogue::{DebugEvent, Reasons, diagnosis_of};
use super::patch::CheckedPatch;
use super::paths;
use crate::render::plain_text;
use crate::session::json::why_not;
use crate::session::{AxiomPlace, Clash, EntityKind, Outcome, Stage, Statement, View};

/// Empty for what only a person needs.
pub fn line(view: &View, event: DebugEvent) -> String {
    let object = match event {
        DebugEvent::Opened => verdict(view),
        DebugEvent::NoFault if view.stage == Stage::Undecided => json!({"verdict": "unknown"}),
        DebugEvent::NoFault => {
            json!({"result": [], "probability": 1.0, "partial": view.verdict.partial})
        }
        DebugEvent::AnswerPrompt(question) => json!({
            "question": texts(&question.statements),
            "english": Vec::from_iter(question.statements.iter().map(|s| plain_text(&s.english))),
            "places": places(&question.statements),
            "faults_left": view.faults_left,
        }),
        DebugEvent::Why(statement, reasons) => {
            let (kind, axioms) = match reasons {
                Reasons::Conflict(axioms) => ("conflict", axioms),
                Reasons::Justification(axioms) => ("justification", axioms),
            };
            json!({"why": statement.text, kind: texts(axioms), "places": places(axioms)})
        }
        DebugEvent::WhyNot(found) => json!({"why_not": [why_not(found)]}),
        DebugEvent::Saved(path) => json!({"saved": path}),
        DebugEvent::Error(message) => json!({"error": message}),
        DebugEvent::Stopped => json!({"stopped": {"reason": "unanswered"}}),
        DebugEvent::Clash(found) => clash(view, found),
        DebugEvent::Written(paths) => json!({"written": paths}),
        DebugEvent::Ended(outcome, patch) => result(view, outcome, patch),
        DebugEvent::Question(_)
        | DebugEvent::UndoPrompt
        | DebugEvent::WritePrompt(_)
        | DebugEvent::EndOfInput
        | DebugEvent::Found(_)
        | DebugEvent::Patch(_) => return String::new(),
    };
    format!("{object}\n")
}

fn verdict(view: &View) -> Value {
    let verdict = &view.verdict;
    let entities = verdict.unsatisfiable.iter().map(|found| &found.entity);
    let classes = entities.filter(|entity| entity.kind == EntityKind::Class);
    let warnings = verdict.warnings.iter();
    let warnings = warnings.flat_map(|first| [first].into_iter().chain(&first.alike));
    json!({
        "logical_axioms": verdict.logical_axioms,
        "consistent": verdict.consistent,
        "unsatisfiable": Vec::from_iter(classes.map(|class| &class.iri)),
        "warnings": Vec::from_iter(warnings.map(|warning| &warning.text)),
        "partial": verdict.partial,
    })
}

fn clash(view: &View, clash: &Clash) -> Value {
    let record = &view.record;
    json!({
        "clash": {
            "trusted": texts(&clash.trusted),
            "answers": Vec::from_iter(clash.answers.iter().map(|&at| &record.answers[at])),
            "test_cases": Vec::from_iter(clash.test_cases.iter().map(|&at| &record.test_cases[at])),
            "denials": texts(&clash.denials),
            "in_imports": clash.in_imports,
        },
        "places": places(clash.trusted.iter().chain(&clash.denials)),
    })
}

fn result(view: &View, outcome: &Outcome, patch: &CheckedPatch) -> Value {
    let faulty = || outcome.faulty.iter().map(|axiom| &axiom.statement);
    let replacements = outcome.faulty.iter().flat_map(|axiom| &axiom.replacement);
    json!({
        "result": texts(faulty()),
        "probability": diagnosis_of(view, outcome).map(|diagnosis| diagnosis.probability),
        "certain": view.complete && view.diagnoses.len() == 1,
        "doubted": Vec::from_iter(outcome.doubted.iter().map(|doubted| &view.record.answers[doubted.answer])),
        "added": texts(replacements.chain(&outcome.added)),
        "places": places(faulty()),
        "diff": String::from_utf8(patch.exact_diff()).unwrap_or_else(|_| patch.readable_diff()),
        "warnings": patch.warnings(),
        "partial": patch.is_partial,
    })
}

fn texts<'a>(statements: impl IntoIterator<Item = &'a Statement>) -> Vec<&'a str> {
    statements.into_iter().map(|s| s.text.as_str()).collect()
}

/// From each stated axiom to its places.
fn places<'a>(statements: impl IntoIterator<Item = &'a Statement>) -> Value {
    let relative = |place: &AxiomPlace| AxiomPlace {
        file: paths::relative(&place.file),
        ..*place
    };
    let stated = statements.into_iter().filter(|s| !s.places.is_empty());
    let entry = |s: &Statement| {
        (
            s.text.clone(),
            json!(Vec::from_iter(s.places.iter().map(relative))),
        )
    };
    stated.map(entry).collect()
}
