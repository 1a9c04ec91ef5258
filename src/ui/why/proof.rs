//! A proof as a tree that unfolds from its conclusion, or as numbered lines that lead up to it.

use std::sync::Arc;

use leptos::prelude::*;
use owlsleuth::session::{ProvedJustification, WordedLine};

use super::deny;
use super::justifications::highlighted;
use crate::parts::controls::{capped, each, folding, note};
use crate::parts::source::stated_in;
use crate::parts::statement::{plain, sentence};
use crate::state::App;

/// A proof of up to so many numbered lines is unfolded at once, and a longer one to this depth.
const UNFOLDED_LINES: usize = 16;
const UNFOLDED_DEPTH: usize = 2;
const HINT: &str = "Plain lines are stated in the ontology, and shaded ones follow from them. \
                    If a line is false in your field, say so: that narrows down the possible causes.";

pub fn tree(app: App, proved: Arc<ProvedJustification>) -> AnyView {
    let last = proved.proof.lines.len() - 1;
    view! { {note(HINT)} <div class="proof">{branch(app, proved, last, 0)}</div> }.into_any()
}

fn branch(app: App, proved: Arc<ProvedJustification>, index: usize, depth: usize) -> AnyView {
    let lines = &proved.proof.lines;
    let (own, shown) = (&lines[index], line(app, &proved, index));
    if own.premises.is_empty() {
        return shown;
    }
    let is_short = lines.last().and_then(|last| last.number) <= Some(UNFOLDED_LINES);
    // The arrows of a run say all there is to it, unless it starts from a lemma.
    let has_lemma = own.premises.iter().any(|p| lines[p.0].axiom.is_none());
    let is_open = (own.run.is_empty() || has_lemma) && (is_short || depth < UNFOLDED_DEPTH);
    let summary = match own.run.is_empty() {
        true if own.is_long => "because, in one long step".into(),
        true => "because".into(),
        false => format!("because {}", plain(&own.run)),
    };
    let premises = move || {
        let premise = |(premise, case): &(usize, String)| {
            let case = (!case.is_empty()).then(|| note(format!("In the case “{case}”:")));
            view! { <li>{case} {branch(app, proved.clone(), *premise, depth + 1)}</li> }.into_any()
        };
        view! { <ul>{each(&proved.proof.lines[index].premises, premise)}</ul> }.into_any()
    };
    each(
        [shown, folding(summary, is_open, Box::new(premises))],
        |view| view,
    )
}

pub fn in_order(app: App, proved: Arc<ProvedJustification>) -> AnyView {
    let lines = &proved.proof.lines;
    let numbered = Vec::from_iter((0..lines.len()).filter(|&index| lines[index].number.is_some()));
    let row = move |&index: &usize| {
        let WordedLine { run, reason, .. } = &proved.proof.lines[index];
        let reasons = [plain(run), reason.clone()]
            .into_iter()
            .filter(|text| !text.is_empty());
        view! { <div class="grow">{line(app, &proved, index)} {each(reasons, note)}</div> }
            .into_any()
    };
    each(
        [note(HINT), capped("steps proof", numbered, 60, row)],
        |view| view,
    )
}

fn line(app: App, proved: &ProvedJustification, index: usize) -> AnyView {
    let line = &proved.proof.lines[index];
    let axiom = line.axiom.map(|axiom| &proved.axioms[axiom]);
    let origin =
        axiom.map(|axiom| view! { {highlighted(axiom)} {stated_in(app, &axiom.statement)} });
    let label = format!("This one is wrong: {}", plain(&line.english));
    let is_conclusion = index + 1 == proved.proof.lines.len();
    let wrong = (!is_conclusion).then(|| deny(app, "Wrong?", label, vec![line.text.clone()]));
    view! {
        <div class=if axiom.is_some() { "line" } else { "line derived" }>
            {sentence(&line.english)} {origin} {wrong}
        </div>
    }
    .into_any()
}
