//! The inferred class hierarchy, where an inference can be marked as wrong.

use leptos::prelude::*;
use owlsleuth::session::{ClassNode, Lookup, Reply, Statement};

use super::test_cases::add_test_case;
use crate::parts::controls::{capped, disclosure, each, loaded, note};
use crate::parts::statement::{entity, plain, statement, why_statement};
use crate::state::{App, Tab};

pub fn hierarchy_tab(app: App) -> AnyView {
    let open = app.part(|view| view.open.clone());
    (move || hierarchy(app, open.get().flatten().is_some())).into_any()
}

fn hierarchy(app: App, is_open: bool) -> AnyView {
    let caution = is_open.then(|| {
        view! { <p class="caution">"The check is not finished. Classes that are still open are left out."</p> }
    });
    view! {
        <section class="card" aria-labelledby="hierarchy">
            <h2 id="hierarchy">"What follows from the ontology"</h2>
            {note("If a class stands where it should not, mark it as wrong, and the questions will find the axiom behind it.")}
            {caution}
            {subclasses(app, None)}
        </section>
        <section class="card" aria-label="Equivalences">
            {disclosure("Classes that turn out to be equivalent", move || equivalences(app))}
        </section>
    }
    .into_any()
}

fn subclasses(app: App, parent: Option<String>) -> AnyView {
    let found = app.watch(move || Some(Lookup::Subclasses(parent.clone())));
    loaded(app, found, move |reply| match reply {
        Reply::Classes(classes) if classes.is_empty() => {
            Some(note("There is no class that can have members."))
        }
        Reply::Classes(classes) => Some(capped("tree", classes, 50, move |node| {
            class_node(app, node)
        })),
        _ => None,
    })
}

fn class_node(app: App, node: &ClassNode) -> AnyView {
    let open = RwSignal::new(false);
    let iri = node.class.iri.clone();
    let label = format!("Subclasses of {}", node.class.label);
    let twisty = node.has_subclasses.then(|| {
        view! { <button aria-label=label aria-expanded=move || open.get().to_string() on:click=move |_| open.set(!open.get())></button> }
    });
    view! {
        <div class="row">
            <span class="twisty">{twisty}</span>
            {entity(app, &node.class)}
            {each(&node.equivalents, |equivalent| view! { "≡" {entity(app, equivalent)} }.into_any())}
            {node.inferred.then(|| view! { <span class="tag">"inferred"</span> })}
            {node.link.as_ref().map(|link| judgement(app, link))}
        </div>
        {move || open.get().then(|| subclasses(app, Some(iri.clone())))}
    }
    .into_any()
}

fn equivalences(app: App) -> AnyView {
    let row = move |found: &Statement| {
        view! { <div class="grow">{statement(app, found)}</div> {judgement(app, found)} }.into_any()
    };
    loaded(
        app,
        app.watch(|| Some(Lookup::Equivalences)),
        move |reply| match reply {
            Reply::Statements(found) if found.is_empty() => {
                Some(note("None, other than those that the ontology states."))
            }
            Reply::Statements(found) => Some(capped("rows", found, 25, row)),
            _ => None,
        },
    )
}

fn judgement(app: App, inference: &Statement) -> AnyView {
    let label = format!("Mark as wrong: {}", plain(&inference.english));
    let refute = add_test_case(std::slice::from_ref(inference), false);
    let mark = move |_| {
        app.change(refute.clone());
        app.tab.set(Tab::Debug);
    };
    view! {
        <span class="row judgement">
            {why_statement(app, inference)}
            <button class="link" aria-label=label on:click=mark>"Mark as wrong"</button>
        </span>
    }
    .into_any()
}
