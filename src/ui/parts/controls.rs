//! Buttons, fields and lists, in the page's one style.

use std::sync::Arc;

use leptos::html;
use leptos::prelude::*;
use owlsleuth::session::{Change, Reply};
use web_sys::{HtmlElement, HtmlInputElement};

use crate::platform::engine::Setback;
use crate::platform::files::{self, Pick};
use crate::state::{App, LatestReply};
use crate::wording::number;

pub fn each<T>(items: impl IntoIterator<Item = T>, show: impl FnMut(T) -> AnyView) -> AnyView {
    items.into_iter().map(show).collect::<Vec<_>>().into_any()
}

/// A list that shows its first items and more on request, so that no size of result stalls the page.
pub fn capped<T: Send + Sync + 'static>(
    class: &'static str,
    items: Vec<T>,
    first: usize,
    show: impl Fn(&T) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let total = items.len();
    capped_rows(
        class,
        total,
        first,
        Arc::new(move |index| show(&items[index])),
    )
}

fn capped_rows(
    class: &'static str,
    total: usize,
    first: usize,
    row: Arc<dyn Fn(usize) -> AnyView + Send + Sync>,
) -> AnyView {
    let shown = RwSignal::new(first.min(total));
    view! {
        <ul class=class>
            <For each=move || 0..shown.get() key=|index| *index let:index>
                <li>{row(index)}</li>
            </For>
        </ul>
        <Show when=move || shown.get() != total>
            <button class="link" on:click=move |_| shown.set(total.min(shown.get() + 50))>
                {move || format!("Show more ({} left)", number(total - shown.get()))}
            </button>
        </Show>
    }
    .into_any()
}

pub fn button(
    class: &'static str,
    label: impl Into<String>,
    action: impl Fn() + 'static,
) -> AnyView {
    let action: Box<dyn Fn()> = Box::new(action);
    view! { <button type="button" class=class on:click=move |_| action()>{label.into()}</button> }
        .into_any()
}

pub fn change_button(
    app: App,
    class: &'static str,
    label: impl Into<String>,
    change: Change,
) -> AnyView {
    button(class, label, move || app.change(change.clone()))
}

/// A disclosure whose content is built, and so looked up, only once it is opened.
pub fn disclosure(
    summary: impl Into<String>,
    content: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    folding(summary.into(), false, Box::new(content))
}

/// A disclosure that may be open at first.
pub fn folding(
    summary: String,
    is_open: bool,
    content: Box<dyn Fn() -> AnyView + Send>,
) -> AnyView {
    let opened = RwSignal::new(is_open);
    view! {
        <details open=is_open on:toggle=move |_| if !opened.get_untracked() { opened.set(true) }>
            <summary>{summary}</summary>
            {move || opened.get().then(|| untrack(&content))}
        </details>
    }
    .into_any()
}

/// Shows `current` again if `choose` leaves it as it was.
pub fn select<T: Clone + PartialEq + Send + Sync + 'static>(
    label: &str,
    options: &'static [(T, &'static str)],
    current: impl Fn() -> T + Send + Sync + 'static,
    choose: impl Fn(T) + 'static,
) -> AnyView {
    let position = move || {
        let current = current();
        options
            .iter()
            .position(|(value, _)| *value == current)
            .unwrap_or(0)
    };
    let words = options.iter().map(|(_, word)| *word).collect();
    select_index(
        label.into(),
        words,
        Signal::derive(position),
        Box::new(move |index| choose(options[index].0.clone())),
    )
}

fn select_index(
    label: String,
    words: Vec<&'static str>,
    current: Signal<usize>,
    choose: Box<dyn Fn(usize)>,
) -> AnyView {
    let option = |(index, word): (usize, &'static str)| {
        view! { <option prop:selected=move || current.get() == index>{word}</option> }.into_any()
    };
    view! {
        <label class="field">
            <span>{label}</span>
            <select on:change:target=move |event| choose(event.target().selected_index() as usize)>
                {each(words.into_iter().enumerate(), option)}
            </select>
        </label>
    }
    .into_any()
}

pub fn checkbox(
    label: &'static str,
    checked: Signal<bool>,
    set: impl Fn(bool) + 'static,
) -> AnyView {
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=checked on:change:target=move |event| set(event.target().checked()) />
            <span>{label}</span>
        </label>
    }
    .into_any()
}

/// The values that a number field takes.
#[derive(Clone, Copy)]
pub struct Limits {
    pub least: f64,
    pub most: f64,
    pub whole: bool,
}

/// The search for diagnoses needs every axiom and answer to be more likely right than wrong.
pub const BELOW_HALF: Limits = Limits {
    least: 0.0,
    most: 0.499,
    whole: false,
};

/// Tells of valid values only, and `None` when an optional field is emptied.
pub fn number_field(
    label: &'static str,
    limits: Limits,
    value: Option<f64>,
    otherwise: Option<f64>,
    set: impl Fn(Option<f64>) + 'static,
) -> AnyView {
    let set: Box<dyn Fn(Option<f64>)> = Box::new(set);
    let changed = move |input: HtmlInputElement| {
        if input.report_validity() {
            set(Some(input.value_as_number()).filter(|number| number.is_finite()));
        }
    };
    view! {
        <label class="field">
            <span>{label}</span>
            <input
                type="number"
                min=limits.least
                max=limits.most
                step=if limits.whole { "1" } else { "any" }
                required=otherwise.is_none()
                placeholder=otherwise.map(|usual| format!("{usual:.4}"))
                value=value
                on:change:target=move |event| changed(event.target())
            />
        </label>
    }
    .into_any()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Picking {
    Files,
    Folder,
}

pub fn picker(
    class: &'static str,
    label: &'static str,
    picking: Picking,
    take: impl Fn(Vec<Pick>) + 'static,
) -> AnyView {
    let input = NodeRef::<html::Input>::new();
    let take: Box<dyn Fn(Vec<Pick>)> = Box::new(take);
    let picked = move |input: HtmlInputElement| {
        let picks = input
            .files()
            .map(|list| files::picked(&list))
            .unwrap_or_default();
        // So that the same file can be picked again.
        input.set_value("");
        if !picks.is_empty() {
            take(picks);
        }
    };
    let field = view! { <input type="file" hidden multiple node_ref=input on:change:target=move |event| picked(event.target()) /> }
        .attr("webkitdirectory", picking == Picking::Folder);
    view! {
        {button(class, label, move || _ = input.get_untracked().map(|input| input.click()))}
        {field}
    }
    .into_any()
}

/// The heading of a step. Focus that the last step took away with it comes here.
pub fn step_heading(text: impl Into<String>) -> AnyView {
    let heading = NodeRef::<html::H2>::new();
    heading.on_load(|heading| request_animation_frame(move || take_lost_focus(&heading)));
    view! { <h2 tabindex="-1" node_ref=heading aria-describedby="step">{text.into()}</h2> }
        .into_any()
}

fn take_lost_focus(element: &HtmlElement) {
    let lost = document()
        .active_element()
        .is_none_or(|active| active.tag_name() == "BODY");
    // An embedded debugger must not pull the reader away from the host page.
    if lost && document().has_focus().unwrap_or(false) {
        _ = element.focus();
    }
}

pub fn pending(app: App, text: &'static str) -> AnyView {
    view! {
        <div class="pending">
            <span class="spinner" aria-hidden="true"></span>
            <span role="status">{text}</span>
            {button("quiet", "Cancel", move || app.cancel())}
        </div>
    }
    .into_any()
}

/// For the eye alone: the figures stand beside it. It looks full only when all is done.
pub fn progress_bar(done: usize, total: usize) -> AnyView {
    let share = (done as f64 / total as f64).min(if done < total { 0.94 } else { 1.0 });
    view! { <span class="done">{bar(share)}</span> }.into_any()
}

/// Shows a lookup's reply, its failure, or that it is under way. `show` gives `None` for other replies.
pub fn loaded(
    app: App,
    loaded: LatestReply,
    show: impl Fn(Reply) -> Option<AnyView> + Send + 'static,
) -> AnyView {
    let show: Box<dyn Fn(Reply) -> Option<AnyView> + Send> = Box::new(show);
    (move || match loaded.get() {
        None => Some(pending(app, "Working…")),
        Some(Ok(reply)) => untrack(|| show(reply)),
        Some(Err(Setback::Cancelled)) => Some(note("Cancelled.")),
        Some(Err(problem)) => Some(error(problem.to_string())),
    })
    .into_any()
}

/// Scrolls sideways where it is too wide. Each row brings its own `tr`.
pub fn table(label: &'static str, headings: Vec<String>, rows: AnyView) -> AnyView {
    let heading = |heading| view! { <th scope="col">{heading}</th> }.into_any();
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label=label>
            <table><thead><tr>{each(headings, heading)}</tr></thead><tbody>{rows}</tbody></table>
        </div>
    }
    .into_any()
}

pub fn table_row(heading: AnyView, cells: Vec<String>) -> AnyView {
    let cell = |cell| view! { <td class="figure">{cell}</td> }.into_any();
    view! { <tr><th scope="row">{heading}</th>{each(cells, cell)}</tr> }.into_any()
}

/// `share` is from 0 to 1. The figure that it draws must stand beside it.
pub fn bar(share: f64) -> AnyView {
    view! { <span class="bar" aria-hidden="true"><span style:width=format!("{:.1}%", share * 100.0)></span></span> }.into_any()
}

pub fn note(text: impl Into<String>) -> AnyView {
    view! { <p class="note">{text.into()}</p> }.into_any()
}

pub fn error(text: String) -> AnyView {
    view! { <p class="error" role="alert">{text}</p> }.into_any()
}
