//! Why a statement does not follow, in each format.

use serde_json::{Value, json};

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

pub fn json(found: &WhyNot) -> Value {
    let texts = |all: &Vec<Statement>| Value::from_iter(all.iter().map(|one| one.text.as_str()));
    let condition = |c: &CheckedCondition| json!({"axiom": c.statement.text, "met": c.is_met, "depth": c.depth});
    json!({
        "statement": found.statement.text,
        "conditions": Value::from_iter(found.conditions.iter().map(condition)),
        "counterexample": texts(&found.counterexample),
        "additions": Value::from_iter(found.additions.iter().map(texts)),
        "finished": found.is_finished,
    })
}

/// Adds the field `why_not`, unless there is nothing to put in it.
pub fn add_json(result: &mut Value, all: &[WhyNot]) {
    if !all.is_empty() {
        result["why_not"] = all.iter().map(json).collect();
    }
}
