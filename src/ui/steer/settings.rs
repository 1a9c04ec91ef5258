//! The settings: of the page, of the run, and what has been learned about the person.

use std::collections::BTreeMap;

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use owlsleuth::session::{
    AllowedEquivalences, Blame, Change, Experience, MappingRelation, QuerySearch, Requirement,
    Settings, Strategy, SyntaxElement,
};

use crate::parts::controls::{
    BELOW_HALF, Limits, button, checkbox, disclosure, each, note, number_field, select, table,
    table_row,
};
use crate::state::App;
use crate::wording::{count, percent};

const THEMES: [(&str, &str); 3] = [("", "As the system"), ("light", "Light"), ("dark", "Dark")];
const REQUIREMENTS: [(Requirement, &str); 3] = [
    (Requirement::Consistent, "Consistent"),
    (Requirement::Coherent, "Coherent: no empty class"),
    (
        Requirement::CoherentProperties,
        "No empty class or property",
    ),
];
const EQUIVALENCES: [(AllowedEquivalences, &str); 3] = [
    (AllowedEquivalences::All, "All"),
    (AllowedEquivalences::AssertedOnly, "Asserted only"),
    (AllowedEquivalences::None, "None"),
];
const MEANINGS: [(Option<MappingRelation>, &str); 4] = [
    (None, "Left out"),
    (Some(MappingRelation::Equivalent), "As an exact match"),
    (Some(MappingRelation::Narrower), "As a broad match"),
    (Some(MappingRelation::Broader), "As a narrow match"),
];
pub const STRATEGIES: [(Strategy, &str); 4] = [
    (Strategy::Default, "One statement at a time"),
    (Strategy::Entropy, "Entropy"),
    (Strategy::Split, "Split in half"),
    (Strategy::Random, "Random"),
];
const SEARCHES: [(QuerySearch, &str); 2] = [
    (QuerySearch::Ckk, "CKK"),
    (QuerySearch::Exhaustive, "Exhaustive"),
];

const SHARE: Limits = Limits {
    least: 0.0,
    most: 1.0,
    whole: false,
};
const LEADING: Limits = Limits {
    least: 2.0,
    most: 1000.0,
    whole: true,
};

pub fn settings(app: App) -> AnyView {
    view! { {appearance(app)} {run_settings(app)} {learned(app)} }.into_any()
}

fn appearance(app: App) -> AnyView {
    let theme = move || {
        let chosen = app
            .preferences
            .with(|preferences| preferences.theme.clone());
        THEMES
            .iter()
            .map(|(theme, _)| *theme)
            .find(|theme| *theme == chosen)
            .unwrap_or_default()
    };
    let logic = Signal::derive(move || app.preferences.with(|preferences| preferences.logic));
    let keys = Signal::derive(move || {
        app.preferences
            .with(|preferences| !preferences.no_shortcuts)
    });
    view! {
        <div class="fields">
            {select("Theme", &THEMES, theme, move |theme| app.prefer(|preferences| preferences.theme = theme.into()))}
            {checkbox("Show description-logic notation", logic, move |on| app.prefer(|preferences| preferences.logic = on))}
            {checkbox("Answer with the keys Y, N, S and U", keys, move |on| app.prefer(|preferences| preferences.no_shortcuts = !on))}
        </div>
    }
    .into_any()
}

/// Applied together, since each change costs a new search.
fn run_settings(app: App) -> AnyView {
    let view = app.view.get_untracked();
    let now = view.as_ref().map_or_else(
        || app.next_settings.get_untracked(),
        |view| view.record.settings.clone(),
    );
    let in_use = view.as_ref().map(|view| view.element_probabilities.clone());
    // Before any file is open, only the usual ones can be offered.
    let predicates = view.as_ref().map_or_else(
        || vec!["skos:closeMatch".into(), "skos:relatedMatch".into()],
        |view| view.loose_predicates.clone(),
    );
    let draft = RwSignal::new(now.clone());
    let running = view.is_some();
    let apply = move |event: SubmitEvent| {
        event.prevent_default();
        match running {
            true => app.change(Change::Settings(draft.get_untracked())),
            false => app.next_settings.set(draft.get_untracked()),
        }
        app.dialog.set(None);
    };
    let number = move |label, limits, value: fn(&Settings) -> f64, set: fn(&mut Settings, f64)| {
        number_field(
            label,
            limits,
            Some(draft.with_untracked(value)),
            None,
            move |typed| {
                draft.update(|draft| typed.into_iter().for_each(|typed| set(draft, typed)));
            },
        )
    };
    let faults = move || {
        let allowed = move || draft.read().equivalent_classes_allowed;
        let imports = Signal::derive(move || draft.read().suspect_imports);
        let macros = Signal::derive(move || draft.read().expand_macros);
        let strict = Signal::derive(move || draft.read().strict);
        view! {
            <div class="fields">
                {select("Equivalent classes allowed", &EQUIVALENCES, allowed, move |chosen| draft.write().equivalent_classes_allowed = chosen)}
                {checkbox("Suspect imported axioms too", imports, move |on| draft.write().suspect_imports = on)}
                {checkbox("Expand OBO macros", macros, move |on| draft.write().expand_macros = on)}
                {checkbox("Strict: a partial check is no answer", strict, move |on| draft.write().strict = on)}
            </div>
        }
        .into_any()
    };
    let mappings = move || {
        let conservative = Signal::derive(move || draft.read().conservative);
        let meaning = |predicate: &String| {
            let (read, written) = (predicate.clone(), predicate.clone());
            let now = move || draft.read().read_predicates.get(&read).copied();
            select(predicate, &MEANINGS, now, move |chosen| {
                set_entry(&mut draft.write().read_predicates, written.clone(), chosen);
            })
        };
        view! {
            <div class="fields">
                {checkbox("Conservative: no new subsumption within an ontology", conservative, move |on| draft.write().conservative = on)}
                {each(&predicates, meaning)}
            </div>
        }
        .into_any()
    };
    let method = move || {
        let origin = Signal::derive(move || draft.read().weigh_origin);
        view! {
            {note("The search and γ apply to the entropy, split and random strategies. Only entropy stops at σ. With ε above 0, answers are weighed as evidence, whatever the strategy.")}
            <div class="fields">
                {select("Strategy", &STRATEGIES, move || draft.read().strategy, move |chosen| draft.write().strategy = chosen)}
                {select("Query search", &SEARCHES, move || draft.read().search, move |chosen| draft.write().search = chosen)}
                {number("Leading diagnoses (n)", LEADING, |now| now.leading as f64, |draft, n| draft.leading = n as usize)}
                {number("Acceptance threshold (σ)", SHARE, |now| now.threshold, |draft, value| draft.threshold = value)}
                {number("Good-enough score (γ)", SHARE, |now| now.good_enough_score, |draft, value| draft.good_enough_score = value)}
                {number("Share of wrong answers (ε)", BELOW_HALF, |now| now.error_rate, |draft, value| draft.error_rate = value)}
                {checkbox("Suspect axioms about other projects' terms less", origin, move |on| draft.write().weigh_origin = on)}
            </div>
        }
        .into_any()
    };
    view! {
        <form on:submit=apply>
            <h3>{if running { "For this ontology" } else { "For the files that you open next" }}</h3>
            <div class="fields">
                {select("Requirement", &REQUIREMENTS, move || draft.read().requirement, move |chosen| draft.write().requirement = chosen)}
                <label class="field">
                    <span>"Language of labels"</span>
                    <input value=now.language maxlength="35" on:input:target=move |event| draft.write().language = event.target().value().trim().into() />
                </label>
            </div>
            {disclosure("What counts as a fault", faults)}
            {disclosure("Mappings", mappings)}
            {disclosure("How questions are chosen", method)}
            {in_use.map(|in_use| disclosure("Fault probabilities", move || element_probabilities(draft, &in_use)))}
            <button type="submit" class="primary">"Apply"</button>
        </form>
    }
    .into_any()
}

fn element_probabilities(draft: RwSignal<Settings>, in_use: &[(SyntaxElement, f64)]) -> AnyView {
    let field = |&(element, in_use): &(SyntaxElement, f64)| {
        let set = draft.with_untracked(|draft| draft.element_probabilities.get(&element).copied());
        number_field(
            element.name(),
            BELOW_HALF,
            set,
            Some(in_use),
            move |typed| set_entry(&mut draft.write().element_probabilities, element, typed),
        )
    };
    view! {
        {note("How often each part of an axiom is wrong. An empty field takes the learned or usual value. Single axioms are set under Axioms.")}
        <div class="fields">{each(in_use, field)}</div>
    }
    .into_any()
}

/// The map is built anew, since the code for removing from one is several kilobytes.
fn set_entry<K: Ord, V>(map: &mut BTreeMap<K, V>, key: K, value: Option<V>) {
    let others = std::mem::take(map).into_iter();
    map.extend(others.filter(|(other, _)| *other != key));
    map.extend(value.map(|value| (key, value)));
}

fn learned(app: App) -> AnyView {
    let row = |(element, tally): (&SyntaxElement, &Blame)| {
        let share = percent(tally.faulty / tally.suspected.max(1.0));
        table_row(
            element.name().into_any(),
            vec![format!("{:.0}", tally.suspected), share],
        )
    };
    let content = move || {
        let experience = app
            .preferences
            .with(|preferences| preferences.experience.clone());
        if experience.diagnoses == 0 {
            return note(
                "Nothing yet. Each repair that you download shows owlsleuth where your mistakes tend to lie, so that it asks less next time.",
            );
        }
        let headings = ["Part of an axiom", "Times suspected", "At fault"]
            .map(String::from)
            .into();
        let forget =
            move || app.prefer(|preferences| preferences.experience = Experience::default());
        view! {
            {note(format!("From {}. It is kept in this browser, and steers the questions on files that you open later.", count(experience.diagnoses as usize, "repair", "repairs")))}
            {table("What has been learned", headings, each(&experience.elements, row))}
            {button("", "Forget it", forget)}
        }
        .into_any()
    };
    view! { <h3>"Learned from your repairs"</h3> {content} }.into_any()
}
