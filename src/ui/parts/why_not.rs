//! Why a statement does not follow, and taking an addition that makes it follow.

use leptos::prelude::*;
use owlsleuth::session::{Change, CheckedCondition, Lookup, Reply, Statement, Subject};

use super::controls::{button, disclosure, each, loaded, note};
use super::statement::{english, statement};
use crate::state::App;

/// Looks nothing up until it is opened.
pub fn why_not(app: App, statement: &str) -> AnyView {
    let statement = statement.to_owned();
    disclosure("Why not?", move || reasons(app, statement.clone()))
}

/// For a "Why?" that has no answer.
pub fn does_not_follow(app: App, subject: &Subject) -> AnyView {
    let why_not = match subject {
        Subject::Statement(statement) => why_not(app, statement),
        _ => ().into_any(),
    };
    each(
        [note("It does not follow from the ontology."), why_not],
        |part| part,
    )
}

fn reasons(app: App, statement: String) -> AnyView {
    let found = app.watch(move || Some(Lookup::WhyNot(statement.clone())));
    loaded(app, found, move |reply| {
        let Reply::WhyNot(found) = reply else {
            return None;
        };
        let Some(found) = found else {
            return Some(note("It follows from the repaired ontology."));
        };
        let facts = found.counterexample.iter().map(english);
        let additions = found.additions.iter().map(|axioms| addition(app, axioms));
        Some(each(
            [
                list(
                    "What it takes:",
                    "plain",
                    found.conditions.iter().map(condition).collect(),
                ),
                list(
                    "The ontology allows this counterexample:",
                    "bullets",
                    facts.collect(),
                ),
                note(found.remark.clone()),
                list(
                    "Use one only if it is true in your field. It becomes a test case.",
                    "rows additions",
                    additions.collect(),
                ),
            ],
            |part| part,
        ))
    })
}

fn list(lead: &'static str, class: &'static str, items: Vec<AnyView>) -> AnyView {
    if items.is_empty() {
        return ().into_any();
    }
    let items = each(items, |item| view! { <li>{item}</li> }.into_any());
    view! { {note(lead)} <ul class=class>{items}</ul> }.into_any()
}

fn condition(condition: &CheckedCondition) -> AnyView {
    let (class, state) = match condition.is_met {
        true => ("tag good", "Met"),
        false => ("tag bad", "Not met"),
    };
    let indent = format!("{}em", condition.depth);
    view! {
        <p style:margin-left=indent><span class=class>{state}</span> " " {english(&condition.statement)}</p>
    }
    .into_any()
}

fn addition(app: App, axioms: &[Statement]) -> AnyView {
    let texts = Vec::from_iter(axioms.iter().map(|axiom| axiom.text.clone()));
    let take = move || {
        app.change(Change::TakeAddition(texts.clone()));
        app.dialog.set(None);
    };
    view! {
        <div class="grow">{each(axioms, |axiom| statement(app, axiom))}</div>
        {button("", "Add this", take)}
    }
    .into_any()
}
