//! The axioms of one justification with the parts that matter, and the list of all justifications.

use std::sync::Arc;

use leptos::prelude::*;
use owlsleuth::session::{
    JustificationList, JustifyingAxiom, Lookup, ProvedJustification, Reply, Subject,
};

use super::{ChosenJustification, deny};
use crate::parts::controls::{button, capped, each, loaded, note};
use crate::parts::source::stated_in;
use crate::parts::statement::{english, plain, statement};
use crate::state::App;
use crate::wording::count;

const AT_FIRST: usize = 10;

pub fn axioms(app: App, proved: Arc<ProvedJustification>) -> AnyView {
    let lead = note(match proved.axioms.len() {
        1 => "It follows from this one axiom.",
        _ => "It follows from these axioms together. Each of them is needed.",
    });
    let row = move |axiom: &JustifyingAxiom| {
        let part = (!axiom.parts.is_empty()).then(|| {
            let texts = axiom.parts.iter().map(|part| part.text.clone()).collect();
            let label = format!("Just this part is wrong: {}", plain(&axiom.parts[0].english));
            view! {
                <div class="part">
                    {note("Only this part matters:")} {highlighted(axiom)} {each(&axiom.parts, english)} " "
                    {deny(app, "Just this part is wrong", label, texts)}
                </div>
            }
        });
        view! { <div class="grow">{statement(app, &axiom.statement)} {stated_in(app, &axiom.statement)} {part}</div> }.into_any()
    };
    each(
        [lead, capped("steps", proved.axioms.clone(), 40, row)],
        |view| view,
    )
}

/// Nothing, if all of the axiom matters.
pub fn highlighted(axiom: &JustifyingAxiom) -> Option<AnyView> {
    let piece = |(text, matters): &(String, bool)| match matters {
        true => view! { <mark>{text.clone()}</mark> }.into_any(),
        false => text.clone().into_any(),
    };
    (!axiom.pieces.is_empty())
        .then(|| view! { <code class="formal">{each(&axiom.pieces, piece)}</code> }.into_any())
}

pub fn list(app: App, subject: StoredValue<Subject>, chosen: ChosenJustification) -> AnyView {
    let most = RwSignal::new(AT_FIRST);
    let found = app.watch(move || {
        Some(Lookup::Justifications {
            subject: subject.get_value(),
            most: most.get(),
        })
    });
    loaded(app, found, move |reply| {
        let Reply::Justifications(JustificationList {
            axioms,
            sets,
            complete,
        }) = reply
        else {
            return None;
        };
        let all = sets.len();
        if complete && all == 1 {
            return Some(note("No. This is the only justification."));
        }
        let lead = note(format!(
            "There are {}{}. Each is enough by itself. Choose one to see its proof above.",
            if complete { "" } else { "at least " },
            count(all, "justification", "justifications"),
        ));
        let choice = |(set, number): (&Vec<usize>, usize)| {
            let texts = Vec::from_iter(set.iter().map(|&axiom| axioms[axiom].0.text.clone()));
            (
                format!("No. {number}: {}", count(set.len(), "axiom", "axioms")),
                texts,
            )
        };
        let choices = capped(
            "chips",
            sets.iter().zip(1..).map(choice).collect(),
            AT_FIRST,
            move |(label, texts)| {
                let texts = texts.clone();
                button("link", label, move || chosen.set(Some(texts.clone())))
            },
        );
        let more = (!complete).then(|| {
            button("link", "Look for more", move || {
                most.update(|most| *most *= 5)
            })
        });
        let shares = capped("rows", axioms, AT_FIRST, move |(axiom, holding)| {
            view! { <div class="grow">{english(axiom)} {stated_in(app, axiom)}</div> {note(format!("in {holding} of {all}"))} }.into_any()
        });
        Some(view! { {lead} {choices} {more} {shares} }.into_any())
    })
}
