//! The HS-Tree, which can be replayed node by node.

use leptos::prelude::*;
use owlsleuth::session::{NodeLabel, TreeNode, Workings};

use super::{axioms, names};
use crate::parts::controls::each;

pub fn tree(workings: &Workings) -> AnyView {
    let total = workings.tree.len();
    let shown = RwSignal::new(total);
    let stories: Vec<_> = workings.tree.iter().map(story).collect();
    let told = move || {
        stories
            .get(shown.get() - 1)
            .map(|story| format!("Step {} of {total}. {story}", shown.get()))
    };
    if total == 0 {
        return ().into_any();
    }
    view! {
        <div class="row">
            <div class="segments">
                <button on:click=move |_| shown.set(1)>"First"</button>
                <button on:click=move |_| shown.set((shown.get() - 1).max(1))>"Previous"</button>
                <button on:click=move |_| shown.set((shown.get() + 1).min(total))>"Next"</button>
                <button on:click=move |_| shown.set(total)>"Last"</button>
            </div>
            <p class="note grow" role="status">{told}</p>
        </div>
        <ul class="hs-tree">{node(workings, 0, shown)}</ul>
    }
    .into_any()
}

fn story(node: &TreeNode) -> String {
    let place = if node.path.is_empty() {
        "With every axiom".into()
    } else {
        format!("Without {}", names("ax", &node.path))
    };
    match node.label {
        NodeLabel::Conflict {
            index,
            reused: false,
        } => format!("{place}, there is the conflict C{}.", index + 1),
        NodeLabel::Conflict {
            index,
            reused: true,
        } => format!(
            "{place}, the known conflict C{} still stands, so it is reused.",
            index + 1
        ),
        NodeLabel::Diagnosis => format!("{place}, no conflict is left: that is a diagnosis."),
        NodeLabel::Pruned => {
            format!("{place}, nothing minimal and new can come, so the branch is pruned.")
        }
    }
}

/// Nodes are numbered in the order visited, so a parent comes before its children.
fn node(workings: &Workings, index: usize, shown: RwSignal<usize>) -> AnyView {
    let TreeNode { path, label } = &workings.tree[index];
    let (class, text) = match *label {
        NodeLabel::Conflict { index, reused } => {
            let conflict = axioms(&workings.shrinkings[index].conflict);
            (
                "tag bad",
                format!(
                    "C{} {conflict}{}",
                    index + 1,
                    if reused { ", reused" } else { "" }
                ),
            )
        }
        NodeLabel::Diagnosis => ("tag good", format!("diagnosis {}", axioms(path))),
        NodeLabel::Pruned => ("tag", "pruned".into()),
    };
    let is_child = |&other: &usize| {
        workings.tree[other]
            .path
            .split_last()
            .is_some_and(|(_, parent)| parent == path)
    };
    let children = (index + 1..workings.tree.len()).filter(is_child);
    view! {
        <li hidden={move || index >= shown.get()} class:current=move || index + 1 == shown.get()>
            {path.last().map(|&removed| format!("remove {} → ", names("ax", &[removed])))}
            <span class=class>{text}</span>
            <ul>{each(children, |child| node(workings, child, shown))}</ul>
        </li>
    }
    .into_any()
}
