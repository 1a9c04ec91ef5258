//! A run as Markdown for a bug tracker. Text from a file appears only inside code spans.

use super::{
    AxiomPlace, Certainty, Choice, DoubtedAnswer, EntityKind, Open, Outcome, ProvedJustification,
    Stage, Statement, Subject, Token, Verdict, View, Warning,
};
use crate::render::{plain_text, printable};

const MOST_LISTED: usize = 25;
const MOST_PROVED: usize = 10;

pub(super) fn markdown(view: &View, proofs: &[ProvedJustification]) -> String {
    let files: Vec<String> = view.files.iter().map(|file| code(&file.name)).collect();
    let mut blocks = vec![format!("# owlsleuth report on {}", files.join(", "))];
    verdict(view, &mut blocks);
    let (mut rests_on, mut doubted): (&[usize], &[DoubtedAnswer]) = (&[], &[]);
    blocks.push("## Result".into());
    match &view.stage {
        Stage::NoFault if view.verdict.partial => {
            blocks.push("Not everything was checked. No fault was found in the rest.".into())
        }
        Stage::Undecided if view.open.is_none() => {
            blocks.push("There is none: what was not checked may hold a fault.".into())
        }
        Stage::NoFault => blocks.push("Every requirement and test case is met.".into()),
        Stage::Undecided => blocks.push("There is none yet: the check is not finished.".into()),
        Stage::Question(_) => {
            blocks.push("There is none yet: several diagnoses are still possible.".into())
        }
        Stage::Clash(clash) => {
            blocks.push("No repair exists, because these cannot all be right:".into());
            let answers = clash
                .answers
                .iter()
                .map(|index| format!("Answer {}", index + 1));
            let test_cases = clash
                .test_cases
                .iter()
                .map(|index| format!("Test case {}", index + 1));
            let trusted = clash
                .trusted
                .iter()
                .map(|axiom| format!("The trusted axiom {}{}", statement(axiom), stated_in(axiom)));
            let rows = (clash.denials.iter()).map(|row| format!("The denial of {}", denial(row)));
            blocks.push(list(answers.chain(test_cases).chain(rows).chain(trusted)));
            let forbidden = clash.equivalence.iter().chain(&clash.subsumption);
            blocks.extend(forbidden.map(|forbidden| {
                format!(
                    "They entail {}, which is not allowed.",
                    statement(forbidden)
                )
            }));
            if clash.in_imports {
                blocks.push("Imports and the ontologies of a mapping are trusted. Suspect the imports to go on.".into());
            }
        }
        Stage::Result(outcome) => {
            if view.open.is_some() {
                blocks.push("**Not final:** what is still open may need more changes.".into());
            }
            if view.verdict.partial {
                blocks.push("**Partial:** what was not checked may need more changes.".into());
            }
            result(outcome, &mut blocks);
            (rests_on, doubted) = (&outcome.rests_on, &outcome.doubted);
        }
    }
    if !view.test_cases.is_empty() {
        let lines = view.test_cases.iter().zip(1..).map(|(test, number)| {
            let must = if test.entailed {
                "Must follow"
            } else {
                "Must not follow"
            };
            let state = if test.passes { "passed" } else { "failed" };
            format!(
                "{number}. {must}: {} ({state} before the repair)",
                statements(&test.statements)
            )
        });
        blocks.extend(["## Test cases".into(), Vec::from_iter(lines).join("\n")]);
    }
    if !view.history.is_empty() {
        let lines = view.history.iter().enumerate().map(|(index, answer)| {
            let choice = match (answer.choice, answer.probably) {
                (Choice::NotSure, _) => "Not sure",
                (Choice::Yes, false) => "Yes",
                (Choice::Yes, true) => "Probably yes",
                (Choice::No, false) => "No",
                (Choice::No, true) => "Probably no",
            };
            let note = if doubted.iter().any(|doubted| doubted.answer == index) {
                " (the result does not take this as true)"
            } else if rests_on.contains(&index) {
                " (the result rests on this)"
            } else {
                ""
            };
            format!(
                "{}. **{choice}**: {}{note}",
                index + 1,
                statements(&answer.statements)
            )
        });
        blocks.extend(["## Answers".into(), Vec::from_iter(lines).join("\n")]);
    }
    blocks.extend((!proofs.is_empty()).then(|| "## Proofs".into()));
    blocks.extend(proofs.iter().map(proof));
    blocks.join("\n\n") + "\n"
}

/// The first faults of the verdict that do not follow from others.
pub(super) fn to_prove(verdict: &Verdict) -> Vec<Subject> {
    let roots = verdict
        .unsatisfiable
        .iter()
        .filter(|found| found.follows_from.is_none());
    let roots = roots.map(|found| match found.entity.kind {
        EntityKind::Class => Subject::UnsatisfiableClass(found.entity.iri.clone()),
        _ => Subject::UnsatisfiableProperty(found.entity.iri.clone()),
    });
    let others = [
        &verdict.equivalences,
        &verdict.subsumptions,
        &verdict.denials,
    ]
    .into_iter();
    let others = others
        .flatten()
        .map(|statement| Subject::Statement(statement.text.clone()));
    let inconsistency = (!verdict.consistent).then_some(Subject::Inconsistency);
    inconsistency
        .into_iter()
        .chain(roots)
        .chain(others)
        .take(MOST_PROVED)
        .collect()
}

fn proof(proved: &ProvedJustification) -> String {
    let conclusion = proved
        .proof
        .lines
        .last()
        .map(|last| sentence(&last.english));
    let lines = proved.proof.numbered().map(|(number, line, tokens)| {
        let place = line
            .axiom
            .map(|axiom| places(&proved.axioms[axiom].statement));
        let place = place
            .filter(|place| !place.is_empty())
            .map(|place| format!(" Stated{place}."));
        format!(
            "\n{number}. {}{}",
            sentence(&tokens),
            place.unwrap_or_default()
        )
    });
    format!(
        "### {}\n{}",
        conclusion.unwrap_or_default(),
        String::from_iter(lines)
    )
}

/// Only our own words stand outside code spans.
pub fn sentence(tokens: &[Token]) -> String {
    let is_word = |text: &str| text.chars().all(|c| c.is_ascii_alphabetic() || c == ' ');
    let written = |token: &Token| match token {
        Token::Entity { .. } | Token::Literal(_) => code(token.text()),
        Token::Keyword(word) if !is_word(word) => code(word),
        _ => token.text().into(),
    };
    tokens.iter().map(written).collect()
}

fn verdict(view: &View, blocks: &mut Vec<String>) {
    let verdict = &view.verdict;
    let finding = match verdict.unsatisfiable.len() {
        _ if !verdict.consistent => "The ontology is inconsistent.".into(),
        0 if !verdict.equivalences.is_empty() => "Some classes are equivalent.".into(),
        0 if !verdict.subsumptions.is_empty() => "The mapping is not conservative.".into(),
        0 if !verdict.denials.is_empty() => "The mapping denies something that follows.".into(),
        0 if verdict.partial || view.open.is_some() => {
            "No contradiction was found in the rest.".into()
        }
        0 => "The ontology is consistent.".into(),
        count if view.open.is_some() => format!("Unsatisfiable: at least {count}."),
        count => format!("Unsatisfiable: {count}."),
    };
    blocks.push("## Verdict".into());
    unchecked(view, blocks);
    blocks.push(format!(
        "Logical axioms: {}. {finding}",
        verdict.logical_axioms
    ));
    if !verdict.unsatisfiable.is_empty() {
        let lines =
            verdict
                .unsatisfiable
                .iter()
                .take(MOST_LISTED)
                .map(|found| match &found.follows_from {
                    None => format!("{} (root cause)", code(&found.entity.label)),
                    Some(cause) => format!(
                        "{} (follows from {})",
                        code(&found.entity.label),
                        code(cause)
                    ),
                });
        let more = verdict.unsatisfiable.len().saturating_sub(MOST_LISTED);
        blocks.push(list(
            lines.chain((more > 0).then(|| format!("and {more} more"))),
        ));
    }
    let mut faults = |heading: &str, all: &[Statement], line: fn(&Statement) -> String| {
        if !all.is_empty() {
            let more = all.len().saturating_sub(MOST_LISTED);
            let more = (more > 0).then(|| format!("and {more} more"));
            blocks.push(heading.into());
            blocks.push(list(all.iter().take(MOST_LISTED).map(line).chain(more)));
        }
    };
    faults(
        "These equivalences are not allowed:",
        &verdict.equivalences,
        statement,
    );
    faults(
        "These subsumptions are new to their ontology:",
        &verdict.subsumptions,
        statement,
    );
    faults(
        "These follow, though a row denies them:",
        &verdict.denials,
        denial,
    );
    if !verdict.warnings.is_empty() {
        blocks.push("There were warnings.".into());
        let line = |warning: &Warning| match warning.alike.len() {
            0 => code(&warning.text),
            more => format!("{} and {more} more like it", code(&warning.text)),
        };
        blocks.push(list(verdict.warnings.iter().map(line)));
    }
}

fn unchecked(view: &View, blocks: &mut Vec<String>) {
    if view.verdict.partial {
        blocks.push("**This verdict is partial.** Not checked:".into());
        blocks.push(list(view.verdict.unchecked.iter().map(|line| code(line))));
    }
    if let Some(Open {
        count,
        total,
        labels,
    }) = &view.open
    {
        blocks.push(format!(
            "The check is not finished, so the verdict is partial. Still open, and perhaps \
             unsatisfiable: {count} of {total}."
        ));
        let more = (*count > labels.len()).then(|| format!("and {} more", count - labels.len()));
        blocks.push(list(labels.iter().map(|label| code(label)).chain(more)));
    }
}

fn result(outcome: &Outcome, blocks: &mut Vec<String>) {
    let certainty = match outcome.certainty {
        Certainty::OnlyOneLeft if outcome.rests_on.is_empty() => "This is the only diagnosis.",
        Certainty::OnlyOneLeft => "This is the only diagnosis left, if every answer is right.",
        Certainty::MostLikely => "This is the most likely diagnosis. Others remain possible.",
        Certainty::Indistinguishable => "The answers cannot tell this diagnosis from some others.",
        Certainty::Accepted => "This diagnosis was accepted by hand.",
    };
    let mut changes = Vec::new();
    let mut diff = Vec::new();
    for faulty in &outcome.faulty {
        let files: Vec<String> = faulty.files.iter().map(|file| code(file)).collect();
        let (axiom, files) = (statement(&faulty.statement), files.join(", "));
        changes.push(match faulty.replacement.as_slice() {
            [] => format!("Remove {axiom} from {files}"),
            replacement => format!(
                "Replace {axiom} in {files} with {}",
                statements(replacement)
            ),
        });
        diff.push(format!("- {}", printable(&faulty.statement.text)));
        diff.extend(
            faulty
                .replacement
                .iter()
                .map(|new| format!("+ {}", printable(&new.text))),
        );
    }
    changes.extend(
        outcome
            .added
            .iter()
            .map(|added| format!("Add {}", statement(added))),
    );
    diff.extend(
        outcome
            .added
            .iter()
            .map(|added| format!("+ {}", printable(&added.text))),
    );
    // Each line begins with a sign, so none of them can close the fence.
    blocks.extend([
        certainty.into(),
        list(changes.into_iter()),
        format!("```diff\n{}\n```", diff.join("\n")),
    ]);
}

fn list(items: impl Iterator<Item = String>) -> String {
    Vec::from_iter(items.map(|item| format!("- {item}"))).join("\n")
}

fn statement(statement: &Statement) -> String {
    let origins = statement.expanded_from.iter();
    let origins = String::from_iter(origins.map(|origin| format!(" ({})", code(origin))));
    code(&plain_text(&statement.manchester)) + &origins
}

fn denial(denied: &Statement) -> String {
    statement(denied) + &places(denied)
}

fn places(statement: &Statement) -> String {
    let at =
        |place: &AxiomPlace| format!(" at {}", code(&format!("{}:{}", place.file, place.line)));
    statement.places.iter().map(at).collect()
}

fn statements(all: &[Statement]) -> String {
    Vec::from_iter(all.iter().map(statement)).join(" and ")
}

fn stated_in(statement: &Statement) -> String {
    match Vec::from_iter(statement.stated_in.iter().map(|file| code(file))).join(", ") {
        files if files.is_empty() => files,
        files => format!(" in {files}"),
    }
}

/// A code span whose delimiter is longer than any run of backticks in the text.
pub fn code(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, gap) = (
        "`".repeat(longest + 1),
        if longest > 0 || text.is_empty() {
            " "
        } else {
            ""
        },
    );
    format!("{fence}{gap}{}{gap}{fence}", printable(text))
}
