//! The start page: ways to open an ontology, recent work and the examples.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use leptos::task::spawn_local;
use owlsleuth::lessons::{LESSONS, Lesson};

use crate::parts::controls::{Picking, button, capped, each, picker};
use crate::platform::store::{self, StoredRun};
use crate::state::{App, Opening};
use crate::wording::count;

#[derive(Clone, Copy, PartialEq)]
enum InputForm {
    Text,
    Address,
}

pub fn start_page(app: App) -> AnyView {
    let form = RwSignal::new(None);
    let toggle = move |label: &'static str, which: InputForm| {
        let open = move || form.get() == Some(which);
        view! {
            <button class="link" aria-expanded=move || open().to_string() on:click=move |_| form.set((!open()).then_some(which))>
                {label}
            </button>
        }
    };
    let open_picks = move |picks| app.open_picks(picks);
    view! {
        <div class="start" inert=app.busy>
            <div class="hero">
                <h1>"Find the wrong axioms in your ontology"</h1>
                <p>"Open an OWL file, answer a few yes/no questions about your field, and download it repaired; your files stay in your browser."</p>
            </div>
            <section class="drop" aria-label="Open an ontology">
                {picker("primary large", "Choose files", Picking::Files, open_picks)}
                <p>"or drop files here"</p>
                <div class="row">
                    {picker("link", "Choose a folder", Picking::Folder, open_picks)}
                    {toggle("Paste text", InputForm::Text)}
                    {toggle("Open a URL", InputForm::Address)}
                </div>
                {move || form.get().map(|form| entry_form(app, form))}
                <p class="note">"RDF/XML, Turtle, N-Triples, TriG, N-Quads, JSON-LD, OWL/XML, functional syntax, Manchester syntax, OBO, OBO Graphs JSON, an alignment or SSSOM table with its ontologies, or a saved session"</p>
            </section>
            {recent_work(app)}
            <section aria-labelledby="examples">
                <h2 id="examples">"Or try an example"</h2>
                <ul class="lessons">{each(&LESSONS, |lesson| lesson_card(app, lesson))}</ul>
            </section>
        </div>
    }
    .into_any()
}

fn entry_form(app: App, form: InputForm) -> AnyView {
    let text = RwSignal::new(String::new());
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        app.open(match form {
            InputForm::Text => Opening::Text(text.get_untracked()),
            InputForm::Address => Opening::Address(text.get_untracked().trim().into()),
        });
    };
    let field = match form {
        InputForm::Text => view! {
            <span>"The ontology's text"</span>
            <textarea rows="8" required spellcheck="false" bind:value=text></textarea>
        }
        .into_any(),
        InputForm::Address => view! {
            <span>"The ontology's URL"</span>
            <input type="url" required placeholder="https://" bind:value=text />
        }
        .into_any(),
    };
    view! {
        <form on:submit=submit>
            <label class="field wide">{field}</label>
            <button type="submit">"Open"</button>
        </form>
    }
    .into_any()
}

fn lesson_card(app: App, lesson: &'static Lesson) -> AnyView {
    view! {
        <li>
            <button on:click=move |_| app.open(Opening::Lesson(lesson))>
                <strong>{lesson.title}</strong> " " <span class="note">{lesson.topic}</span>
            </button>
        </li>
    }
    .into_any()
}

fn recent_work(app: App) -> AnyView {
    let entries = RwSignal::new(Vec::new());
    let refresh = move || async move { entries.set(store::list().await) };
    spawn_local(refresh());
    let row = move |entry: &StoredRun| {
        let date = js_sys::Date::new(&entry.saved_at.into())
            .to_locale_string("default", &wasm_bindgen::JsValue::UNDEFINED);
        let answers = count(entry.record.answers.len(), "answer", "answers");
        let id = StoredValue::new(entry.id.clone());
        let delete = move |_| {
            let id = id.get_value();
            spawn_local(async move {
                if store::delete(&id).await.is_err() {
                    app.report(
                        "The browser's storage is blocked, so that work could not be deleted.",
                    );
                }
                refresh().await;
            });
        };
        view! {
            {button("link", &entry.title, move || app.open(Opening::Recent(id.get_value())))}
            <span class="note grow">{format!("{answers} · {}", String::from(date))}</span>
            <button class="quiet" aria-label=format!("Delete {}", entry.title) on:click=delete>"Delete"</button>
        }
        .into_any()
    };
    let section = move |entries| {
        view! {
            <section aria-labelledby="recent">
                <h2 id="recent">"Recent work"</h2>
                {capped("rows recent", entries, 5, row)}
            </section>
        }
    };
    (move || {
        Some(entries.get())
            .filter(|entries| !entries.is_empty())
            .map(section)
    })
    .into_any()
}
