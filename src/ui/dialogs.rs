//! What opens over the page: explanations, definitions, choices and licences.

use std::sync::Arc;

use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;
use owlsleuth::session::{Entity, Lookup, Reply, Source};

use crate::parts::controls::{button, capped, each, error, loaded, note};
use crate::parts::editor::kind_name;
use crate::platform::is_web_address;
use crate::sorting::sorted;
use crate::state::{App, Dialog, Opening};
use crate::steer::settings::settings;
use crate::why::why;

pub fn dialog(app: App, dialog: Dialog) -> AnyView {
    let (title, content) = untrack(|| match dialog {
        Dialog::Why { title, subject } => (title, why(app, subject)),
        Dialog::Entity(iri) => ("About this name".into(), definition(app, iri)),
        Dialog::Folder(files, names) => (
            "Which file do you want to debug?".into(),
            folder(app, files, names),
        ),
        Dialog::Settings => ("Settings".into(), settings(app)),
        Dialog::Save => ("Save or share".into(), saving(app)),
        Dialog::Licences => ("Licences".into(), licences()),
    });
    let element = NodeRef::<html::Dialog>::new();
    element.on_load(|element| _ = element.show_modal());
    // Closing it natively hands the focus back to where it came from.
    let close = move || _ = element.get_untracked().map(|element| element.close());
    view! {
        <dialog node_ref=element aria-labelledby="dialog-title" closedby="any" on:close=move |_| app.dialog.set(None)>
            <div class="row spread top">
                <h2 id="dialog-title">{title}</h2>
                {button("quiet", "Close", close)}
            </div>
            {content}
        </dialog>
    }
    .into_any()
}

fn definition(app: App, iri: String) -> AnyView {
    let address = if is_web_address(&iri) {
        view! { <a href=iri.clone() target="_blank" rel="noopener noreferrer">{iri.clone()}</a> }
            .into_any()
    } else {
        iri.clone().into_any()
    };
    let found = app.watch(move || Some(Lookup::Entity(iri.clone())));
    let meaning = |entity: Entity| {
        view! {
            <h3>{entity.label} " " <span class="tag">{kind_name(entity.kind)}</span></h3>
            <p>{entity.definition.unwrap_or_else(|| "The ontology gives no definition.".into())}</p>
        }
        .into_any()
    };
    let meanings = loaded(app, found, move |reply| match reply {
        Reply::Entities(entities) => Some(each(entities, meaning)),
        _ => None,
    });
    view! { {meanings} <p><code>{address}</code></p> }.into_any()
}

fn folder(app: App, files: Arc<Vec<Source>>, names: Vec<String>) -> AnyView {
    let depth = |name: &str| name.matches('/').count();
    let names = sorted(names, |a, b| depth(a).cmp(&depth(b)).then(a.cmp(b)));
    let choice = move |class, label: &str, name: Option<String>| {
        let files = files.clone();
        button(class, label, move || {
            app.open(Opening::FromFolder(files.to_vec(), name.clone()));
            app.dialog.set(None);
        })
    };
    let all = choice("", "Merge all of them", None);
    view! {
        {note("What it imports is taken from the folder, and trusted.")}
        {capped("rows", names, 20, move |name| choice("link", name, Some(name.clone())))}
        <div>{all}</div>
    }
    .into_any()
}

fn saving(app: App) -> AnyView {
    let link = RwSignal::new(None);
    let problem = RwSignal::new(None);
    let download =
        move || spawn_local(async move { problem.set(app.download_session().await.err()) });
    let make_link = move || {
        spawn_local(async move {
            let made = app.link().await;
            problem.set(made.clone().err());
            link.set(made.ok());
        });
    };
    let link_field = |link: String| {
        view! {
            <label class="field wide">
                <span>"Link to copy"</span>
                <input readonly value=link on:focus:target=|event| event.target().select() />
            </label>
        }
    };
    view! {
        <h3>"As a file"</h3>
        <p>"One file holds the ontology, your answers, test cases and settings. Open it like an ontology to go on."</p>
        {button("primary", "Download session", download)}
        <h3>"As a link"</h3>
        <p>"For handing out a small ontology as an exercise. It is all in the link itself; no server stores it."</p>
        {button("", "Make a link", make_link)}
        {move || link.get().map(link_field)}
        {move || problem.get().map(|problem| error(problem.to_string()))}
    }
    .into_any()
}

fn licences() -> AnyView {
    // The single file carries the texts that the site has as files.
    let carried = document()
        .get_element_by_id("notices")
        .and_then(|notices| notices.text_content());
    let texts = match carried {
        Some(text) => view! { <pre>{text}</pre> }.into_any(),
        None => view! {
            <ul class="bullets">
                <li><a href="COPYING.LESSER.txt" target="_blank">"GNU Lesser General Public License"</a></li>
                <li><a href="COPYING.txt" target="_blank">"GNU General Public License, which it builds on"</a></li>
                <li><a href="NOTICES.txt" target="_blank">"Third-party notices"</a></li>
            </ul>
        }
        .into_any(),
    };
    view! {
        <p>
            "owlsleuth is free software under the LGPL, version 3 or later, and comes with no warranty. "
            "It contains the library horned-owl, which is under the LGPL too."
        </p>
        {texts}
    }
    .into_any()
}
