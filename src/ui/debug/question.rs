//! The open question, answered as a whole or statement by statement.

use leptos::prelude::*;
use owlsleuth::session::{Change, Choice, Question, Statement, View};

use super::doubts;
use super::terms::{definitions, terms};
use crate::parts::controls::{button, change_button, each, step_heading};
use crate::parts::statement::{explorable, plain};
use crate::state::App;
use crate::wording::{CHOICES, count};

/// From so many faults on, the question says how many remain and offers to stop.
const MANY_FAULTS: usize = 5;

pub fn question(app: App, view: &View, question: &Question) -> AnyView {
    let several = question.statements.len() > 1;
    let one_by_one = RwSignal::new(false);
    let choices = RwSignal::new(vec![Choice::NotSure; question.statements.len()]);
    let item = |(index, statement): (usize, &Statement)| {
        let text = plain(&statement.english);
        let radios = move || {
            one_by_one
                .get()
                .then(|| choice_radios(index, text.clone(), choices))
        };
        view! { <li>{explorable(app, statement)} {terms(statement)} {radios}</li> }.into_any()
    };
    let actions = move || {
        if one_by_one.get() {
            button("primary large", "Send these answers", move || {
                app.change(Change::AnswerEach(choices.get_untracked()))
            })
        } else {
            let is_probably = app.probably.get();
            let answer = |((choice, word), key)| {
                let word = match choice {
                    Choice::Yes if is_probably => "Probably yes",
                    Choice::No if is_probably => "Probably no",
                    _ => word,
                };
                key_button(app, "answer large", word, key, answer(app, choice))
            };
            each(CHOICES.into_iter().zip(["Y", "N", "S"]), answer)
        }
    };
    let switch = several.then(|| {
        let label = move || if one_by_one.get() { "Answer all at once" } else { "Answer one by one" };
        view! { <button class="link" on:click=move |_| one_by_one.set(!one_by_one.get())>{label}</button> }
    });
    let probably = move || {
        let is_pressed = move || app.probably.get().to_string();
        let toggle = move |_| app.probably.update(|on| *on = !*on);
        let title = "Gives the answer less weight";
        (!one_by_one.get()).then(|| view! { <button class="quiet toggle" title=title aria-pressed=is_pressed on:click=toggle>"Probably"</button> })
    };
    let left = match question.questions_left {
        0 | 1 => "probably the last".into(),
        left => format!("about {} more after this", left - 1),
    };
    let stop = (view.has_mapping || view.faults_left >= MANY_FAULTS).then(|| {
        let remaining = count(view.faults_left, "fault remains", "faults remain");
        let label = "Stop and take the most probable repair";
        view! {
            <p class="note">{format!("About {remaining}. ")} {change_button(app, "link", label, Change::Accept(0))}</p>
        }
    });
    view! {
        <section class="card question" aria-label="Question">
            <p class="eyebrow">{format!("Question {} · {left}", view.history.len() + 1)}</p>
            {step_heading(if several { "Are all of these true in your field?" } else { "Is this true in your field?" })}
            <ul id="step" class="asked">{each(question.statements.iter().enumerate(), item)}</ul>
            <div class="answers">{actions}</div>
            <div class="row spread">
                <span class="note grow">"Go by what you know, not by what the ontology says."</span>
                {probably}
                {switch}
                {view.can_undo().then(|| undo(app))}
            </div>
            {stop}
            {definitions(&question.defined)}
        </section>
        {doubts::likely_slip(app, view, doubts::look_up(app, view), Vec::new())}
    }
    .into_any()
}

pub fn answer(app: App, choice: Choice) -> Change {
    match app.probably.get_untracked() && choice != Choice::NotSure {
        true => Change::AnswerProbably(choice),
        false => Change::Answer(choice),
    }
}

pub fn undo(app: App) -> AnyView {
    key_button(app, "quiet", "Undo", "U", Change::Undo)
}

/// The key shows through the style sheet, so that the button's text is its label alone.
fn key_button(
    app: App,
    class: &'static str,
    label: &'static str,
    key: &'static str,
    change: Change,
) -> AnyView {
    let key = move || {
        app.preferences
            .with(|preferences| (!preferences.no_shortcuts).then_some(key))
    };
    view! {
        <button class=class aria-label=label aria-keyshortcuts=key on:click=move |_| app.change(change.clone())>{label}</button>
    }
    .into_any()
}

fn choice_radios(index: usize, statement: String, choices: RwSignal<Vec<Choice>>) -> AnyView {
    let radio = |(choice, word): (Choice, &'static str)| {
        view! {
            <label class="check">
                <input
                    type="radio"
                    name=format!("statement-{index}")
                    checked=choices.with_untracked(|choices| choices[index] == choice)
                    on:change=move |_| choices.update(|choices| choices[index] = choice)
                />
                <span>{word}</span>
            </label>
        }
        .into_any()
    };
    view! { <div class="row" role="radiogroup" aria-label=statement>{each(CHOICES, radio)}</div> }
        .into_any()
}
