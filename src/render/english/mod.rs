//! Axioms as English sentences. docs/english.md has the rules and their limits.
//!
//! | File | Job |
//! | --- | --- |
//! | `words`, `lexicon`, `inflection` | A name as words; what kind of word each is; its other forms |
//! | `nouns`, `relations` | The grammar of a class's name, and of a property's |
//! | `sentence` | Collects the tokens, with the layout of lists |
//! | `classes`, `restrictions`, `values` | Expressions as phrases |
//! | `axioms`, `class_axioms`, `rules` | Whole sentences |

mod axioms;
mod class_axioms;
mod classes;
mod inflection;
mod lexicon;
mod nouns;
mod relations;
mod restrictions;
mod rules;
mod sentence;
mod values;
mod words;

use horned_owl::model::SubClassOf;

use crate::ontology::{Axiom, ClassExpression, EntityKind, Names};
use crate::syntax::{Token, canonical};

/// One sentence. In one line, parentheses show the grouping wherever the words would leave it
/// open. Its [`Token::Layout`]s say how to show it as an indented list instead.
pub fn english(axiom: &Axiom, names: &Names) -> Vec<Token> {
    let name = |iri: &str| names.name(iri).into_owned();
    let axiom = canonical(axiom.clone());
    let mut out = sentence::Sentence::new(&name, &axiom);
    axioms::axiom(&mut out, &axiom);
    out.finish()
}

/// An entity's name as the sentences spell it.
pub fn in_words(iri: &str, kind: EntityKind, names: &Names) -> String {
    words::Wording::of(&names.name(iri), iri, kind).text()
}

/// For a label: the name of a class or of its one member, or else what is said of its members.
pub fn class_words(class: &ClassExpression, names: &Names) -> Vec<Token> {
    let name = |iri: &str| names.name(iri).into_owned();
    let (sub, sup) = (class.clone(), class.clone());
    let mut out = sentence::Sentence::new(&name, &SubClassOf { sub, sup }.into());
    match (class, classes::name_of(class)) {
        (_, Some(iri)) => out.labelled(
            EntityKind::Class,
            iri,
            in_words(iri, EntityKind::Class, names),
        ),
        (ClassExpression::ObjectOneOf(all), _) if all.len() == 1 => {
            values::individual(&mut out, &all[0])
        }
        _ => classes::verb_phrase(&mut out, class, inflection::GrammaticalNumber::Singular),
    }
    std::mem::take(&mut out.tokens)
}

/// The lines of a sentence whose lists are indented.
pub fn indented(tokens: &[Token]) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for token in tokens {
        match token {
            Token::Layout { depth: None, .. } => {}
            Token::Layout {
                depth: Some(depth), ..
            } => {
                let bullet = if *depth == 0 { "" } else { "- " };
                let start = "  ".repeat(*depth) + bullet;
                lines.push(std::mem::replace(&mut line, start));
            }
            _ => line += token.text(),
        }
    }
    lines.push(line);
    lines
}
