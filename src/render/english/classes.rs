//! Class expressions as noun phrases and verb phrases.

use horned_owl::model::ClassExpression as C;

use super::inflection::GrammaticalNumber::{self, Singular};
use super::inflection::article;
use super::nouns::{Countability, class_countability, inflected};
use super::restrictions::{Participant, has_self, has_value, restriction};
use super::sentence::Sentence;
use super::values::individual;
use crate::ontology::vocabulary::Word;
use crate::ontology::{ClassExpression, EntityKind};
use crate::render::operands::{ClassOrRange, Quantity, data, is_class, object, quantified};

/// The IRI of a class other than `owl:Thing` and `owl:Nothing`.
pub fn name_of(class: &ClassExpression) -> Option<&str> {
    match class {
        _ if is_class(class, Word::Thing) || is_class(class, Word::Nothing) => None,
        C::Class(named) => Some(named),
        _ => None,
    }
}

fn names_of(classes: &[ClassExpression]) -> Option<Vec<&str>> {
    classes.iter().map(name_of).collect()
}

/// The names of a named class, or of a union of such.
pub fn alternatives(class: &ClassExpression) -> Option<Vec<&str>> {
    match class {
        C::ObjectUnionOf(all) => names_of(all),
        _ => Some(vec![name_of(class)?]),
    }
}

/// `cat`, `cats`, `instance of water`, `instances of “hot”`
fn noun(out: &mut Sentence, iri: &str, number: GrammaticalNumber, has_article: bool) {
    let name = out.wording(EntityKind::Class, iri);
    let has_article = has_article && number == Singular;
    let countability = class_countability(&name.words);
    if let Some(text) = inflected(&name, number).filter(|_| countability == Countability::Count) {
        if has_article {
            out.mark(article(&text));
        }
        return out.labelled(EntityKind::Class, iri, text);
    }
    if has_article {
        out.mark("an ");
    }
    out.mark(number.pick("instance of ", "instances of "));
    match countability {
        Countability::Unknown => out.quoted(EntityKind::Class, iri),
        _ => out.labelled(EntityKind::Class, iri, name.text()),
    }
}

/// `a cat`
pub fn indefinite(out: &mut Sentence, iri: &str) {
    noun(out, iri, Singular, true);
}

/// The names that head a noun phrase for the class, and what else is said of its members.
pub fn head_and_rest(class: &ClassExpression) -> (Vec<&str>, &[ClassExpression]) {
    match (class, alternatives(class)) {
        (_, Some(names)) => (names, &[]),
        _ if is_class(class, Word::Thing) => (Vec::new(), &[]),
        (C::ObjectIntersectionOf(all), _) => match all.first().and_then(name_of) {
            Some(head) => (vec![head], &all[1..]),
            None => (Vec::new(), all),
        },
        _ => (Vec::new(), std::slice::from_ref(class)),
    }
}

/// Without an article: `cat or dog`, `cats that eat …`, `thing that …`.
pub fn noun_phrase(out: &mut Sentence, class: &ClassExpression, number: GrammaticalNumber) {
    let (names, rest) = head_and_rest(class);
    if names.is_empty() {
        out.mark(number.pick("thing", "things"));
    }
    out.enumeration(&names, " or ", |out, iri| noun(out, iri, number, false));
    relative_clause(out, rest, number);
}

/// ` that is … and eats …`, or nothing if there are no classes.
pub fn relative_clause(out: &mut Sentence, all: &[ClassExpression], number: GrammaticalNumber) {
    match all {
        [] => {}
        [only] => out.relative(is_compound(only), |out| said(out, only, number)),
        _ => out.relative(names_of(all).is_none(), |out| match names_of(all) {
            Some(names) => {
                out.mark(" ");
                is_named(out, &names, " and ", number);
            }
            None => coordinated(out, all, "and ", number),
        }),
    }
}

/// Whether it is worded as several verb phrases.
fn is_compound(class: &ClassExpression) -> bool {
    match class {
        C::ObjectIntersectionOf(all) => names_of(all).is_none() && genus(all).is_none(),
        C::ObjectUnionOf(all) => names_of(all).is_none(),
        _ => false,
    }
}

/// The two parts of `a cat that eats …`.
fn genus(all: &[ClassExpression]) -> Option<(&str, &ClassExpression)> {
    match all {
        [head, rest] if !is_nested(rest) && name_of(rest).is_none() => Some((name_of(head)?, rest)),
        _ => None,
    }
}

/// Whether the expression has more inside it than names.
pub fn is_nested(class: &ClassExpression) -> bool {
    match (class, quantified(class)) {
        (C::ObjectIntersectionOf(all) | C::ObjectUnionOf(all), _) => names_of(all).is_none(),
        (C::ObjectComplementOf(inner), _) => is_nested(inner),
        (_, Some((.., ClassOrRange::Class(filler)))) => !head_and_rest(filler).1.is_empty(),
        _ => false,
    }
}

/// A space, and then what is said of a member of the class: ` is a cat and eats …`.
pub fn said(out: &mut Sentence, class: &ClassExpression, number: GrammaticalNumber) {
    match class {
        C::ObjectIntersectionOf(all) if is_compound(class) => coordinated(out, all, "and ", number),
        C::ObjectUnionOf(all) if is_compound(class) => coordinated(out, all, "or ", number),
        _ => {
            out.mark(" ");
            verb_phrase(out, class, number);
        }
    }
}

fn coordinated(out: &mut Sentence, all: &[ClassExpression], word: &str, number: GrammaticalNumber) {
    // The short phrases come first, so that they are not lost behind the long ones.
    let mut items = Vec::from_iter(all);
    items.sort_by_key(|class| is_nested(class));
    out.coordination(&items, word, all.iter().any(is_nested), |out, class| {
        verb_phrase(out, class, number);
    });
}

/// What is said of a member of the class, as a single verb phrase.
pub fn verb_phrase(out: &mut Sentence, class: &ClassExpression, number: GrammaticalNumber) {
    let be = number.pick("is ", "are ");
    match class {
        _ if is_class(class, Word::Nothing) => out.mark("cannot exist"),
        _ if is_class(class, Word::Thing) => out.mark(number.pick("is a thing", "are things")),
        C::Class(named) => is_named(out, &[named], "", number),
        C::ObjectIntersectionOf(all) | C::ObjectUnionOf(all) => {
            let is_union = matches!(class, C::ObjectUnionOf(_));
            match (names_of(all), genus(all).filter(|_| !is_union)) {
                (Some(names), _) => {
                    is_named(out, &names, if is_union { " or " } else { " and " }, number);
                }
                (_, Some((head, rest))) => {
                    is_named(out, &[head], "", number);
                    relative_clause(out, std::slice::from_ref(rest), number);
                }
                _ => {
                    out.mark(be);
                    something_that(out, class, number);
                }
            }
        }
        C::ObjectComplementOf(inner) => negation(out, inner, number),
        C::ObjectOneOf(all) => {
            out.mark(be);
            out.enumeration(all, " or ", individual);
        }
        C::ObjectHasSelf(ope) => has_self(out, object(ope), number),
        C::ObjectHasValue { ope, i } => {
            has_value(out, object(ope), Participant::Individual(i), number)
        }
        C::DataHasValue { dp, l } => has_value(out, data(dp), Participant::Literal(l), number),
        _ => {
            let (how, property, filler) = quantified(class).expect("only restrictions are left");
            restriction(out, how, property, filler, number);
        }
    }
}

/// `is a cat`, `is both a cat and a pet`, `are cats or dogs`
fn is_named(out: &mut Sentence, names: &[&str], conjunction: &str, number: GrammaticalNumber) {
    out.mark(number.pick("is ", "are "));
    if names.len() == 2 && conjunction == " and " {
        out.mark("both ");
    }
    out.enumeration(names, conjunction, |out, iri| noun(out, iri, number, true));
}

fn something_that(out: &mut Sentence, class: &ClassExpression, number: GrammaticalNumber) {
    out.mark(number.pick("something", "things"));
    relative_clause(out, std::slice::from_ref(class), number);
}

fn negation(out: &mut Sentence, class: &ClassExpression, number: GrammaticalNumber) {
    if let Some((Quantity::Exists, property, filler)) = quantified(class) {
        return restriction(out, Quantity::AtMost(0), property, filler, number);
    }
    out.mark(number.pick("is ", "are "));
    let not = |count: usize| if count > 1 { "neither " } else { "not " };
    match (class, alternatives(class)) {
        (_, Some(names)) => {
            out.keyword(not(names.len()));
            out.enumeration(&names, " nor ", |out, iri| noun(out, iri, number, true));
        }
        (C::ObjectOneOf(all), _) => {
            out.keyword(not(all.len()));
            out.enumeration(all, " nor ", individual);
        }
        _ => {
            out.keyword("not ");
            something_that(out, class, number);
        }
    }
}
