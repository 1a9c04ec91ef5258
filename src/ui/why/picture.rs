//! The things that meet in a clash, as boxes joined by their relations.

use leptos::prelude::*;
use owlsleuth::session::WordedThing;

use crate::parts::controls::{each, note};

pub fn picture(root: &WordedThing) -> AnyView {
    view! { <figure class="picture" aria-label="Where the clash is">{thing(root)}</figure> }
        .into_any()
}

fn thing(own: &WordedThing) -> AnyView {
    let class = |name: &String| view! { <span class="tag">{name.clone()}</span> " " }.into_any();
    let clash = (!own.clash.is_empty()).then(|| {
        let lead = match own.clash.len() {
            1 => "would have to be this, which is impossible:",
            2 => "would have to be both, which is impossible:",
            _ => "would have to be all of these, which is impossible:",
        };
        view! { <div class="clash">{note(lead)} {each(&own.clash, class)}</div> }
    });
    let related = |other: &WordedThing| {
        let arrow = match other.is_inverse {
            true => view! { <span class="arrow inverse"></span> }.into_any(),
            false => view! { <span class="arrow">{other.link.clone()}</span> }.into_any(),
        };
        view! { <li>{arrow} {thing(other)}</li> }.into_any()
    };
    // Above the box, the property would be read as leading down to it.
    let upward = own
        .is_inverse
        .then(|| view! { <span class="upward">{own.link.clone()}</span> });
    view! {
        <div class="thing"><strong>{own.name.clone()}</strong> " " {each(&own.classes, class)} {clash} {upward}</div>
        <ul>{each(&own.below, related)}</ul>
    }
    .into_any()
}
