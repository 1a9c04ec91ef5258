//! Statements that must follow from the ontology, and ones that must not.

use leptos::prelude::*;
use owlsleuth::session::{Change, CheckedTestCase, Lookup, Reply, Statement, TestCase};

use crate::parts::controls::{Picking, button, capped, each, note, picker};
use crate::parts::editor::{editor, typing_error};
use crate::parts::statement::{statement, why_statement};
use crate::parts::why_not::why_not;
use crate::state::App;

pub fn add_test_case(statements: &[Statement], entailed: bool) -> Change {
    let statements = statements
        .iter()
        .map(|statement| statement.text.clone())
        .collect();
    Change::AddTestCase(TestCase {
        statements,
        entailed,
    })
}

pub fn test_cases_tab(app: App) -> AnyView {
    let cases = app.part(|view| view.test_cases.clone());
    let list = move |cases: Vec<CheckedTestCase>| {
        if cases.is_empty() {
            return note("There are none yet.");
        }
        capped(
            "rows",
            cases.into_iter().enumerate().collect(),
            25,
            move |(index, case)| test_case(app, *index, case),
        )
    };
    let import = move |label, entailed| {
        picker("", label, Picking::Files, move |picks| {
            app.import_test_cases(picks, entailed)
        })
    };
    view! {
        {new_test_case(app)}
        <section class="card" aria-labelledby="test-cases">
            <h2 id="test-cases">"Your test cases"</h2>
            {move || cases.get().map(list)}
            <h3>"As OWL files"</h3>
            {note("Each file is one test case. The export has your answers too, for the command line's --entails and --not-entails.")}
            <div class="row">
                {import("Import: must follow", true)}
                {import("Import: must not follow", false)}
                {button("", "Export all", move || app.download(Lookup::TestCaseFiles))}
            </div>
        </section>
    }
    .into_any()
}

fn new_test_case(app: App) -> AnyView {
    let text = RwSignal::new(String::new());
    let settled = App::settled(text);
    let parsed = app.watch(move || {
        Some(settled.get())
            .filter(|text| !text.trim().is_empty())
            .map(Lookup::Parse)
    });
    let ready = Memo::new(move |_| match parsed.get() {
        Some(Ok(Reply::Statements(statements))) if text.get() == settled.get() => statements,
        _ => Vec::new(),
    });
    let reading = move || match parsed.get()? {
        Ok(Reply::Statements(statements)) => Some(each(&statements, |read| statement(app, read))),
        Ok(_) => None,
        Err(problem) => Some(typing_error(&settled.get_untracked(), &problem)),
    };
    let add = move |label: &'static str, entailed| {
        let add = move |_| {
            app.change(add_test_case(&ready.get_untracked(), entailed));
            text.set(String::new());
        };
        view! { <button disabled=move || ready.with(Vec::is_empty) on:click=add>{label}</button> }
    };
    view! {
        <section class="card" aria-labelledby="new-test-case">
            <h2 id="new-test-case">"Add a test case"</h2>
            {note("Say what must follow from the ontology, or must not, such as: Penguin SubClassOf Bird. Every repair will respect it.")}
            {editor(app, "Statement in Manchester syntax", text)}
            <div class="checked">{reading}</div>
            <div class="row">{add("Must follow", true)} {add("Must not follow", false)}</div>
        </section>
    }
    .into_any()
}

pub fn test_case(app: App, index: usize, case: &CheckedTestCase) -> AnyView {
    let (follows, must_follow) = (case.passes == case.entailed, case.entailed);
    let line = move |line: &Statement| {
        let why = match follows {
            true => Some(why_statement(app, line)),
            false => must_follow.then(|| why_not(app, &line.text)),
        };
        view! { {statement(app, line)} {why} }.into_any()
    };
    view! {
        <span class="tag" class:good=case.passes class:bad=!case.passes>{if case.passes { "Passes" } else { "Fails" }}</span>
        <div class="grow">
            {note(if case.entailed { "Must follow" } else { "Must not follow" })}
            {capped("plain", case.statements.clone(), 5, line)}
        </div>
        <button class="link" aria-label=format!("Remove test case {}", index + 1) on:click=move |_| app.change(Change::RemoveTestCase(index))>
            "Remove"
        </button>
    }
    .into_any()
}
