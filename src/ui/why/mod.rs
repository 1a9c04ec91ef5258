//! The answer to "Why?": a picture of the clash, a proof, and the axioms that it rests on.

mod justifications;
mod picture;
mod proof;

use std::sync::Arc;

use leptos::prelude::*;
use owlsleuth::session::{AxiomText, Change, Lookup, ProvedJustification, Reply, Subject};

use crate::debug::terms::definitions;
use crate::parts::controls::{disclosure, each, loaded, note};
use crate::parts::why_not::does_not_follow;
use crate::state::App;

/// The justification that the person has chosen, in place of the first.
type ChosenJustification = RwSignal<Option<Vec<AxiomText>>>;

pub fn why(app: App, subject: Subject) -> AnyView {
    let (subject, chosen) = (StoredValue::new(subject), ChosenJustification::new(None));
    let found = app.watch(move || {
        Some(Lookup::Proof {
            subject: subject.get_value(),
            justification: chosen.get(),
        })
    });
    let proved = loaded(app, found, move |reply| match reply {
        Reply::Proof(Some(proved)) => Some(proved_justification(app, proved.into())),
        _ => Some(does_not_follow(app, &subject.read_value())),
    });
    let others = move || justifications::list(app, subject, chosen);
    let follows = Memo::new(move |_| matches!(*found.read(), Some(Ok(Reply::Proof(Some(_))))));
    let others = move || {
        follows
            .get()
            .then(|| disclosure("Are there other reasons?", others))
    };
    view! { <div class="why">{proved} {others}</div> }.into_any()
}

fn proved_justification(app: App, proved: Arc<ProvedJustification>) -> AnyView {
    type Show = fn(App, Arc<ProvedJustification>) -> AnyView;
    const FORMS: [(&str, Show); 3] = [
        ("As a tree", proof::tree),
        ("Step by step", proof::in_order),
        ("Axioms only", justifications::axioms),
    ];
    if proved.axioms.is_empty() {
        return note("It holds in every ontology, by logic alone.");
    }
    let form = RwSignal::new(match proved.axioms.len() {
        1 => 2,
        _ => usize::from(proved.proof.is_story),
    });
    let choice = |index: usize| {
        let is_shown = move || (form.get() == index).to_string();
        view! { <button aria-pressed=is_shown on:click=move |_| form.set(index)>{FORMS[index].0}</button> }.into_any()
    };
    view! {
        {proved.proof.picture.as_ref().map(picture::picture)}
        {definitions(&proved.defined)}
        <div class="segments" role="group" aria-label="Show the reasons">{each(0..FORMS.len(), choice)}</div>
        {move || {
            let show = FORMS[form.get()].1;
            untrack(|| show(app, proved.clone()))
        }}
    }
    .into_any()
}

/// Counts as the answer "no" to the statements, and goes back to the questions.
fn deny(app: App, text: &'static str, label: String, statements: Vec<AxiomText>) -> AnyView {
    let deny = move |_| {
        app.change(Change::Deny(statements.clone()));
        app.dialog.set(None);
    };
    view! { <button class="deny" aria-label=label on:click=deny>{text}</button> }.into_any()
}
