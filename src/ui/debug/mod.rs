//! The main view: what is broken, the current step, and the causes that are still possible.

mod baseline;
mod diagnoses;
mod doubts;
mod download;
mod history;
mod open;
mod overlap;
mod question;
mod repair;
mod result;
pub mod terms;
mod verdict;

use leptos::prelude::*;
use owlsleuth::lessons::Lesson;
use owlsleuth::session::{Change, Choice, Clash, Settings, Stage, Statement, View};
use wasm_bindgen::JsCast;

use crate::parts::controls::{button, capped, change_button, each, step_heading};
use crate::parts::source::stated_in;
use crate::parts::statement::{english, statement};
use crate::state::{App, Tab};
use crate::steer::test_cases::test_case;

pub fn debug_tab(app: App) -> AnyView {
    listen_for_keys(app);
    release_focus_while_busy(app);
    let story = move || lesson(app).map(|lesson| view! { <p class="story">{lesson.story}</p> });
    let of_view = move |show: fn(App, &View) -> AnyView| {
        move || app.view.get().map(|view| untrack(|| show(app, &view)))
    };
    // A step that has been answered is gone at once for keys, clicks and screen readers alike.
    view! {
        {story}
        {verdict::verdict(app)}
        <div class="columns" inert=app.slow aria-hidden=move || app.busy.get().then_some("true")>
            <div class="step">{of_view(stage)}</div>
            <div class="causes">{of_view(diagnoses::diagnoses)} {of_view(baseline::offer)}</div>
            <div class="rest">{of_view(history::history)} {overlap::overlap(app)}</div>
        </div>
    }
    .into_any()
}

/// The heading of the next step then takes it, and is read out.
fn release_focus_while_busy(app: App) {
    Effect::new(move || {
        if app.busy.get()
            && let Ok(Some(focused)) = document().query_selector(".columns :focus")
        {
            _ = focused.unchecked_into::<web_sys::HtmlElement>().blur();
        }
    });
}

fn lesson(app: App) -> Option<&'static Lesson> {
    Lesson::named(&app.lesson.get()?)
}

fn stage(app: App, view: &View) -> AnyView {
    match &view.stage {
        Stage::Question(question) => question::question(app, view, question),
        Stage::Result(outcome) => result::result(app, view, outcome),
        Stage::NoFault => no_fault(app, view),
        Stage::Undecided => undecided(view),
        Stage::Clash(clash) => clashing(app, view, clash),
    }
}

/// Whether the view on show has classes that are still open.
fn is_open(app: App) -> bool {
    app.view
        .with_untracked(|view| view.as_ref().is_some_and(|view| view.open.is_some()))
}

fn listen_for_keys(app: App) {
    let listener = window_event_listener(leptos::ev::keydown, move |event| {
        let target = event
            .target()
            .and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        let typing = target.is_some_and(|target| {
            matches!(
                target.closest("input, textarea, select, dialog"),
                Ok(Some(_))
            )
        });
        let modified = event.ctrl_key() || event.meta_key() || event.alt_key() || event.repeat();
        let unwanted = app
            .preferences
            .with_untracked(|preferences| preferences.no_shortcuts);
        let Some(view) = app
            .view
            .get_untracked()
            .filter(|_| !typing && !modified && !unwanted)
        else {
            return;
        };
        let asking = matches!(view.stage, Stage::Question(_));
        app.change(match event.key().to_ascii_lowercase().as_str() {
            "y" if asking => question::answer(app, Choice::Yes),
            "n" if asking => question::answer(app, Choice::No),
            "s" if asking => question::answer(app, Choice::NotSure),
            "u" if view.can_undo() => Change::Undo,
            _ => return,
        });
        event.prevent_default();
    });
    on_cleanup(move || listener.remove());
}

fn no_fault(app: App, view: &View) -> AnyView {
    let (heading, lead) = match view.verdict.partial {
        true => (
            "Only a part was checked",
            "No fault was found in that part, but the rest may hold one. ",
        ),
        false => ("No fault found", ""),
    };
    view! {
        <section class="card" aria-label="Result">
            {step_heading(heading)}
            <p id="step">
                {lead}
                "An ontology without contradictions can still say things that you did not mean. "
                "Look through what follows from it, and mark whatever is wrong."
            </p>
            <div class="row">
                {button("primary", "Browse the hierarchy", move || app.tab.set(Tab::Hierarchy))}
                {button("", "Add a test case", move || app.tab.set(Tab::TestCases))}
            </div>
        </section>
    }
    .into_any()
}

fn undecided(view: &View) -> AnyView {
    let (heading, text) = match view.open {
        Some(_) => (
            "The answer is not known yet",
            "What is still open is hard to decide, and may hold a fault. If one is proved, the questions begin here.",
        ),
        None => (
            "The answer is not known",
            "What was not checked may hold a fault, and the settings ask for a complete check. Add what is missing, or mend what the warnings name.",
        ),
    };
    view! {
        <section class="card" aria-label="Unfinished check">
            {step_heading(heading)}
            <p id="step">{text}</p>
        </section>
    }
    .into_any()
}

fn clashing(app: App, view: &View, clash: &Clash) -> AnyView {
    let trusted = (!clash.trusted.is_empty()).then(|| {
        let row = move |axiom: &Statement| {
            let suspect = crate::steer::axioms::trust_one(axiom, false);
            view! { <div class="grow">{statement(app, axiom)} {stated_in(app, axiom)}</div> {change_button(app, "", "Suspect it", suspect)} }.into_any()
        };
        view! { <h3>"Trusted axioms"</h3> {capped("rows", clash.trusted.clone(), 20, row)} }
    });
    let equivalence = clash.equivalence.as_ref().map(|equivalence| {
        view! { <p>"They lead to an equivalence that is not allowed: " {english(equivalence)}</p> }
    });
    let subsumption = clash.subsumption.as_ref().map(|subsumption| {
        view! { <p>"They lead to something that one of the ontologies does not say: " {english(subsumption)}</p> }
    });
    let denials = (!clash.denials.is_empty()).then(|| {
        let row = move |denied: &Statement| {
            view! { <div class="grow">{statement(app, denied)} {stated_in(app, denied)}</div> }
                .into_any()
        };
        view! { <h3>"Denied by the mapping"</h3> {capped("rows", clash.denials.clone(), 20, row)} }
    });
    let imports = clash.in_imports.then(|| {
        let settings = Settings {
            suspect_imports: true,
            ..view.record.settings.clone()
        };
        view! {
            <div class="row">
                {change_button(app, "primary", "Suspect the imports too", Change::Settings(settings))}
                <span class="note">"Imports and the ontologies of a mapping are trusted, but the fault may lie among them."</span>
            </div>
        }
    });
    let group = |title: &'static str, indices: &[usize], row: &dyn Fn(usize) -> AnyView| {
        let item = |&index| view! { <li>{row(index)}</li> }.into_any();
        (!indices.is_empty())
            .then(|| view! { <h3>{title}</h3> <ul class="rows">{each(indices, item)}</ul> })
    };
    view! {
        <section class="card" aria-label="Clash">
            {step_heading("These cannot all be right")}
            <p id="step">"No change to the suspect axioms can satisfy them together. Change or withdraw one of them to go on."</p>
            {equivalence}
            {subsumption}
            {imports}
            {group("Your answers", &clash.answers, &|index| history::past_answer(app, index, &view.history[index]))}
            {group("Test cases", &clash.test_cases, &|index| test_case(app, index, &view.test_cases[index]))}
            {denials}
            {trusted}
        </section>
    }
    .into_any()
}
