//! What the terms of a question mean: their definitions, or two mapped terms side by side.

use leptos::prelude::*;
use owlsleuth::session::{Entity, MappedTerm, Statement};

use crate::parts::controls::{each, note};
use crate::platform::files::base_name;
use crate::wording::listed;

const MOST_NAMES: usize = 6;

/// The style sheet shows them only where there is room.
pub fn definitions(defined: &[Entity]) -> AnyView {
    let entry = |entity: &Entity| {
        view! { <dt>{entity.label.clone()}</dt> <dd>{entity.definition.clone()}</dd> }.into_any()
    };
    (!defined.is_empty())
        .then(|| view! { <dl class="definitions">{each(defined, entry)}</dl> })
        .into_any()
}

pub fn terms(statement: &Statement) -> AnyView {
    if statement.terms.is_empty() {
        return ().into_any();
    }
    let confidence = (statement.confidence)
        .map(|value| note(format!("The mapping's confidence is {value:.2}.")));
    view! { <div class="terms">{each(&statement.terms, term)}</div> {confidence} }.into_any()
}

fn term(term: &MappedTerm) -> AnyView {
    let names = |(title, names): (&'static str, &Vec<String>)| {
        let text = listed(&names[..names.len().min(MOST_NAMES)], names.len());
        (!names.is_empty())
            .then(|| view! { <p><span class="note">{title}</span> " " {text}</p> })
            .into_any()
    };
    let label = term.entity.label.clone();
    view! {
        <div role="group" aria-label=label.clone()>
            {note(base_name(&term.ontology))}
            <h3>{label.clone()}</h3>
            {term.entity.definition.clone().map(|definition| view! { <p>{definition}</p> })}
            {each([("Synonyms", &term.synonyms), ("Parents", &term.parents)], names)}
        </div>
    }
    .into_any()
}
