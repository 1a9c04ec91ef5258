//! Why a statement does not follow, as text and as Markdown.

use super::markdown_text::linked;
use super::wording::plain;
use crate::session::{CheckedCondition, Statement, Token, WhyNot};

const CONDITIONS: &str = "What it takes:";
const COUNTEREXAMPLE: &str = "The ontology allows this counterexample:";

/// Each heading with the items of its list. `show` writes an axiom.
fn sections(found: &WhyNot, show: fn(&[Token]) -> String) -> Vec<(&str, Vec<String>)> {
    let condition = |condition: &CheckedCondition| {
        let (indent, axiom) = (
            "  ".repeat(condition.depth),
            &condition.statement.manchester,
        );
        let state = if condition.is_met { "met" } else { "not met" };
        format!("{indent}- {state}: {}", show(axiom))
    };
    let together = |all: &[Statement]| {
        let axioms = Vec::from_iter(all.iter().map(|one| show(&one.manchester)));
        format!("- {}", axioms.join(", together with "))
    };
    let mut sections = vec![
        (
            CONDITIONS,
            Vec::from_iter(found.conditions.iter().map(condition)),
        ),
        (
            COUNTEREXAMPLE,
            found.counterexample.chunks(1).map(together).collect(),
        ),
    ];
    sections.retain(|(_, items)| !items.is_empty());
    sections.push((
        &found.remark,
        found.additions.iter().map(|all| together(all)).collect(),
    ));
    sections
}

/// Indented lines, to stand below the statement.
pub fn lines(found: &WhyNot) -> String {
    let mut text = String::new();
    for (heading, items) in sections(found, plain) {
        text += &format!("  {heading}\n");
        text.extend(items.iter().map(|item| format!("  {item}\n")));
    }
    text
}

/// With a heading, and an empty line before it.
pub fn text(found: &WhyNot) -> String {
    let statement = plain(&found.statement.manchester);
    format!(
        "\nWhy it does not follow that {statement}\n{}",
        lines(found)
    )
}

pub fn markdown(found: &WhyNot) -> String {
    let statement = linked(&found.statement.manchester);
    let mut text = format!("### Why it does not follow that {statement}\n\n");
    for (heading, items) in sections(found, linked) {
        text += &format!("{heading}\n\n");
        text.extend((!items.is_empty()).then(|| items.join("\n") + "\n\n"));
    }
    text
}
