//! What `debug` says to a person.

use super::dialogue::{DebugEvent, Reasons, can_double_check, diagnosis_of};
use super::patch::CheckedPatch;
use super::paths;
use super::report::why_not;
use super::text::{counted, list, not_checked, printable};
use crate::render::{indented, plain_text};
use crate::session::{
    AxiomPlace, Certainty, Choice, Clash, Outcome, Question, Stage, Statement, View, Warning,
};

/// Of root causes, and of other diagnoses.
const MOST_NAMED: usize = 5;
/// The diff of a rewritten file would scroll the result away.
const MOST_DIFF_LINES: usize = 200;

pub fn text(view: &View, event: DebugEvent) -> String {
    match event {
        DebugEvent::Opened => verdict(view),
        DebugEvent::NoFault if view.verdict.partial || view.stage != Stage::NoFault => {
            "No fault was found in the rest.\n".into()
        }
        DebugEvent::NoFault => "No fault: the ontology meets every requirement.\n".into(),
        DebugEvent::Question(asked) => question(view, asked),
        DebugEvent::AnswerPrompt(_) => {
            format!("\nyes, no or not sure? ({}) > ", other_replies(view))
        }
        DebugEvent::Why(_, reasons) => why(reasons),
        DebugEvent::WhyNot(found) => why_not::text(found),
        DebugEvent::Saved(path) => {
            format!("Saved. To resume: owlsleuth debug {}\n", printable(path))
        }
        DebugEvent::Error(message) => format!("error: {}\n", printable(message)),
        DebugEvent::EndOfInput => "\n".into(),
        DebugEvent::Stopped => "Stopped before a result. The ontology is unchanged.\n".into(),
        DebugEvent::Clash(found) => clash(view, found),
        DebugEvent::UndoPrompt => "\nundo, save or quit? > ".into(),
        DebugEvent::Found(outcome) => result(view, outcome),
        DebugEvent::Patch(patch) => format!("\n{}\n{}", diff(patch), patch.verdict()),
        DebugEvent::WritePrompt(patch) => {
            let (files, others) = (printable(&patch.paths().join(", ")), other_replies(view));
            format!("\nWrite this to {files}? [y/N] ({others}) > ")
        }
        DebugEvent::Written([]) => "Nothing was written.\n".into(),
        DebugEvent::Written(paths) => list("Written:", paths),
        DebugEvent::Ended(..) => String::new(),
    }
}

pub fn warning(warning: &Warning) -> String {
    let axioms = Vec::from_iter(warning.axioms.iter().map(manchester));
    let mut text = warning.text.clone();
    if !axioms.is_empty() {
        text += &format!(" [{}]", axioms.join("; "));
    }
    if !warning.alike.is_empty() {
        text += &format!(" (and {} more like it)", warning.alike.len());
    }
    text
}

fn other_replies(view: &View) -> String {
    let can_go_on = matches!(&view.stage, Stage::Result(outcome) if outcome.can_go_on);
    let more = if can_go_on { "more, " } else { "" };
    let undo = if view.can_undo() { "undo, " } else { "" };
    let check = if can_double_check(view) {
        "check, "
    } else {
        ""
    };
    let best = if view.has_mapping && view.faults_left > 0 {
        "best, "
    } else {
        ""
    };
    format!("or {best}{more}{check}{undo}why, save, quit")
}

fn verdict(view: &View) -> String {
    let verdict = &view.verdict;
    let axioms = counted(verdict.logical_axioms, "logical axiom", "logical axioms");
    let mut text = format!("{}{axioms}.\n", not_checked(&verdict.unchecked));
    if !verdict.consistent {
        text += "The ontology is inconsistent.\n";
    }
    let roots = (verdict.unsatisfiable.iter()).filter(|found| found.follows_from.is_none());
    let mut named = Vec::from_iter(roots.take(MOST_NAMED).map(|root| root.entity.label.clone()));
    if let more @ 1.. = verdict.unsatisfiable.len() - named.len() {
        named.push(format!("and {more} more"));
    }
    text += &list("Unsatisfiable:", &named);
    let equivalences = Vec::from_iter(verdict.equivalences.iter().map(manchester));
    text += &list("Equivalences that are not allowed:", &equivalences);
    let mut new = Vec::from_iter(verdict.subsumptions.iter().take(MOST_NAMED).map(manchester));
    if let more @ 1.. = verdict.subsumptions.len() - new.len() {
        new.push(format!("and {more} more"));
    }
    text += &list("Subsumptions that are new to their ontology:", &new);
    let denied = Vec::from_iter(verdict.denials.iter().map(in_one_line));
    text + &list("These follow, though a row denies them:", &denied)
}

fn question(view: &View, question: &Question) -> String {
    let left = match question.questions_left {
        0 | 1 => "probably the last".into(),
        left => format!("about {} more after this", left - 1),
    };
    let left = match view.faults_left {
        faults @ 2.. if view.has_mapping => format!("{faults} faults left, {left}"),
        _ => left,
    };
    let asked = match question.statements.len() {
        1 => "Is this true in your field?",
        _ => "Are all of these true in your field?",
    };
    let number = view.history.len() + 1;
    let statements = String::from_iter(question.statements.iter().map(in_full));
    format!("\nQuestion {number} ({left}). {asked}\n{statements}")
}

fn why(reasons: &Reasons) -> String {
    let (heading, axioms) = match reasons {
        Reasons::Conflict(axioms) if axioms.len() == 1 => (
            "It cannot be right, given the answers and what is trusted:",
            axioms,
        ),
        Reasons::Conflict(axioms) => (
            "These cannot all be right, given the answers and what is trusted:",
            axioms,
        ),
        Reasons::Justification(axioms) if axioms.is_empty() => {
            return "\nIt does not follow from the ontology.\n".into();
        }
        Reasons::Justification(axioms) => ("It follows from:", axioms),
    };
    let lines = Vec::from_iter(axioms.iter().map(in_one_line));
    format!("\n{}", list(heading, &lines))
}

fn clash(view: &View, clash: &Clash) -> String {
    let trusted = clash.trusted.iter();
    let mut lines = Vec::from_iter(trusted.map(|axiom| format!("trusted: {}", in_one_line(axiom))));
    lines.extend(clash.answers.iter().map(|&index| answer(view, index)));
    for test in clash.test_cases.iter().map(|&at| &view.test_cases[at]) {
        let must = if test.entailed { "must" } else { "must not" };
        lines.push(format!("{must} follow: {}", all_of(&test.statements)));
    }
    let rows = clash.denials.iter();
    lines.extend(rows.map(|row| format!("must not follow: {}", in_one_line(row))));
    let mut text = String::from("\nNo diagnosis exists.\n");
    text += &list("These cannot all be right:", &lines);
    for forbidden in clash.equivalence.iter().chain(&clash.subsumption) {
        text += &format!("They entail {}.\n", manchester(forbidden));
    }
    if clash.in_imports {
        text += "Imported axioms are trusted, as are the ontologies beside a mapping. To look for the fault among them too, run again with --suspect-imports.\n";
    }
    text
}

fn result(view: &View, outcome: &Outcome) -> String {
    let is_sure = matches!(
        outcome.certainty,
        Certainty::OnlyOneLeft | Certainty::Accepted
    );
    let wrong = if outcome.certainty == Certainty::Accepted {
        "taken as wrong"
    } else if is_sure {
        "wrong"
    } else {
        "most likely wrong"
    };
    let mut text = match outcome.faulty.len() {
        0 => "\nNo axiom is wrong, but something is missing.\n".into(),
        1 => format!("\nThis axiom is {wrong}:\n"),
        count => format!("\nThese {count} axioms are {wrong}:\n"),
    };
    for axiom in &outcome.faulty {
        text += &in_full(&axiom.statement);
        for new in &axiom.replacement {
            text += &format!("    replaced by: {}\n", manchester(new));
        }
    }
    let added = Vec::from_iter(outcome.added.iter().map(manchester));
    if !added.is_empty() {
        text += "\n";
    }
    text += &list("To be added, since you confirmed or stated it:", &added);
    if !is_sure {
        text += &doubt(view, outcome);
    }
    for doubted in &outcome.doubted {
        let heading = match doubted.is_overturned {
            true => "This result takes an answer for a slip:",
            false => "This is not added, since nothing else speaks for it:",
        };
        let against = Vec::from_iter(doubted.against.iter().map(|&index| answer(view, index)));
        text += &format!("\n{}", list(heading, &[answer(view, doubted.answer)]));
        text += &list("These speak against it:", &against);
    }
    if can_double_check(view) {
        text += "\nOne wrong answer would change this result. To double-check it, reply check.\n";
    }
    text
}

/// A "yes" or a "no".
fn answer(view: &View, index: usize) -> String {
    let (answer, number) = (&view.history[index], index + 1);
    let choice = if answer.choice == Choice::Yes {
        "yes"
    } else {
        "no"
    };
    let probably = if answer.probably { "probably " } else { "" };
    format!(
        "{probably}{choice} to question {number}: {}",
        all_of(&answer.statements)
    )
}

fn all_of(statements: &[Statement]) -> String {
    Vec::from_iter(statements.iter().map(manchester)).join(" and ")
}

/// Why the questions have ended before one diagnosis was left, and which others remain.
fn doubt(view: &View, outcome: &Outcome) -> String {
    let why = match outcome.certainty {
        Certainty::Indistinguishable => "No question that is left tells the diagnoses apart.",
        _ => "Other diagnoses are still possible.",
    };
    let percent = diagnosis_of(view, outcome).map_or(0.0, |best| best.probability * 100.0);
    let mut text = format!("\n{why} This one has {percent:.0}%.\n");
    let others = view.diagnoses.iter().skip(1).take(MOST_NAMED);
    for other in others.filter(|other| other.probability >= 0.01) {
        let axioms = other.axioms.iter().map(|&at| &view.suspects[at].statement);
        let heading = format!("Or, with {:.0}%:", other.probability * 100.0);
        text += &list(&heading, &Vec::from_iter(axioms.map(in_one_line)));
    }
    text
}

fn diff(patch: &CheckedPatch) -> String {
    let diff = patch.readable_diff();
    let mut lines = diff.split_inclusive('\n');
    let shown = String::from_iter(lines.by_ref().take(MOST_DIFF_LINES));
    match lines.count() {
        0 => shown,
        more => format!(
            "{shown}... and {}\n",
            counted(more, "more line", "more lines")
        ),
    }
}

/// In English, and below that as the ontology's author would write it.
fn in_full(statement: &Statement) -> String {
    let lines = indented(&statement.english);
    let english = Vec::from_iter(lines.iter().map(|line| printable(line))).join("\n  ");
    let mut text = format!("\n  {english}\n    {}\n", manchester(statement));
    for line in provenance(statement) {
        text += &format!("    {}\n", printable(&line));
    }
    text
}

fn in_one_line(statement: &Statement) -> String {
    match provenance(statement).join("; ") {
        from if from.is_empty() => manchester(statement),
        from => format!("{}  [{from}]", manchester(statement)),
    }
}

fn provenance(statement: &Statement) -> Vec<String> {
    let place = |place: &AxiomPlace| format!("{}:{}", paths::relative(&place.file), place.line);
    let mut lines = Vec::from_iter(statement.places.iter().map(place));
    lines.extend(
        statement
            .origin
            .iter()
            .map(|origin| format!("from {origin}")),
    );
    lines.extend(statement.confidence.map(|c| format!("confidence {c:.2}")));
    lines.extend(statement.is_new.then(|| "new".into()));
    lines.extend(statement.expanded_from.iter().cloned());
    lines
}

fn manchester(statement: &Statement) -> String {
    printable(&plain_text(&statement.manchester))
}
