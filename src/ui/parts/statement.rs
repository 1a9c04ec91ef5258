//! Statements in English, Manchester syntax and logic. A file's text only ever becomes text nodes.

use leptos::prelude::*;
use owlsleuth::session::{Entity, EntityKind, Statement, Subject, Token};

use super::controls::each;
use crate::state::{App, Dialog};

/// With `explore`, each name is a button that shows its IRI and definition.
fn tokens(tokens: &[Token], explore: Option<App>) -> AnyView {
    each(tokens, |token| match (token.clone(), explore) {
        (Token::Keyword(text), _) => view! { <span class="keyword">{text}</span> }.into_any(),
        (Token::Literal(text), _) => view! { <span class="literal">{text}</span> }.into_any(),
        (Token::Punctuation(text) | Token::Layout { inline: text, .. }, _) => text.into_any(),
        (Token::Entity { label, iri, kind }, Some(app)) => name_button(app, label, iri, kind),
        (Token::Entity { label, iri, kind }, None) => {
            view! { <span class=name_class(kind) title=iri>{label}</span> }.into_any()
        }
    })
}

/// A sentence, or an item at `depth` of one, with its lists indented. What only the form in one
/// line needs is hidden by the style sheet, so the text is still the whole sentence.
fn indented(all: &[Token], depth: usize, explore: Option<App>) -> AnyView {
    let starts = |token: &Token, level| matches!(token, Token::Layout { depth: Some(it), .. } if *it == level);
    let words = |run: &[Token]| {
        each(run, |token| match token {
            Token::Layout { inline, .. } => {
                view! { <span class="one-line">{inline.clone()}</span> }.into_any()
            }
            _ => tokens(std::slice::from_ref(token), explore),
        })
    };
    each(all.chunk_by(|_, next| !starts(next, depth)), |line| {
        let Some(start) = line.iter().position(|token| starts(token, depth + 1)) else {
            return words(line);
        };
        let items = line[start..].chunk_by(|_, next| !starts(next, depth + 1));
        let item = |item| view! { <li>{indented(item, depth + 1, explore)}</li> }.into_any();
        view! { {words(&line[..start])} <ul>{each(items, item)}</ul> }.into_any()
    })
}

/// Properties look different, or a class and its verb would run together.
fn name_class(kind: EntityKind) -> &'static str {
    match kind {
        EntityKind::ObjectProperty | EntityKind::DataProperty => "name property",
        _ => "name",
    }
}

fn name_button(app: App, label: String, iri: String, kind: EntityKind) -> AnyView {
    let title = iri.clone();
    let show = move |_| app.dialog.set(Some(Dialog::Entity(iri.clone())));
    view! { <button class=name_class(kind) title=title on:click=show>{label}</button> }.into_any()
}

pub fn entity(app: App, entity: &Entity) -> AnyView {
    name_button(app, entity.label.clone(), entity.iri.clone(), entity.kind)
}

pub fn plain(tokens: &[Token]) -> String {
    tokens.iter().map(Token::text).collect()
}

pub fn english(statement: &Statement) -> AnyView {
    view! { <span class="english">{tokens(&statement.english, None)}</span> }.into_any()
}

pub fn manchester(statement: &Statement) -> AnyView {
    view! { <code class="formal">{tokens(&statement.manchester, None)}</code> }.into_any()
}

/// The annotations or axioms that a macro has expanded to it.
pub fn expanded_from(statement: &Statement) -> AnyView {
    each(&statement.expanded_from, |origin| {
        view! { <span class="note expanded-from">{origin.clone()}</span> }.into_any()
    })
}

fn in_all_notations(app: App, statement: &Statement, explore: Option<App>) -> AnyView {
    let logic = statement.logic.clone();
    let logic = move || {
        let wanted = app.preferences.with(|preferences| preferences.logic);
        wanted.then(|| view! { <code class="formal logic">{tokens(&logic, None)}</code> })
    };
    view! {
        <div class="statement">
            <div class="english">{indented(&statement.english, 0, explore)}</div>
            {manchester(statement)}
            {logic}
            {expanded_from(statement)}
        </div>
    }
    .into_any()
}

pub fn statement(app: App, statement: &Statement) -> AnyView {
    in_all_notations(app, statement, None)
}

/// For the statements that the person must judge.
pub fn explorable(app: App, statement: &Statement) -> AnyView {
    in_all_notations(app, statement, Some(app))
}

pub fn sentence(english: &[Token]) -> AnyView {
    view! { <div class="english">{indented(english, 0, None)}</div> }.into_any()
}

/// `title` is the whole question, such as "Why can there be no penguin?".
pub fn why(app: App, title: String, subject: Subject) -> AnyView {
    let label = title.clone();
    let ask = move |_| {
        app.dialog.set(Some(Dialog::Why {
            title: title.clone(),
            subject: subject.clone(),
        }));
    };
    view! { <button class="link" aria-label=label on:click=ask>"Why?"</button> }.into_any()
}

pub fn why_statement(app: App, statement: &Statement) -> AnyView {
    let title = format!(
        "Why does the ontology say “{}”?",
        plain(&statement.english).trim_end_matches('.')
    );
    why(app, title, Subject::Statement(statement.text.clone()))
}
