//! The sentences for axioms about classes and their members.

use horned_owl::model::ClassExpression as C;

use super::classes::{
    alternatives, head_and_rest, indefinite, is_nested, name_of, noun_phrase, said, verb_phrase,
};
use super::inflection::GrammaticalNumber::Singular;
use super::restrictions::{Link, Participant, any, fact};
use super::sentence::Sentence;
use super::values::{individual, is_in_range};
use crate::ontology::vocabulary::Word;
use crate::ontology::{ClassExpression, Individual};
use crate::render::operands::{AnyProperty, ClassOrRange, Quantity, is_class, quantified};

pub fn subclass(out: &mut Sentence, sub: &ClassExpression, sup: &ClassExpression) {
    match (sub, sup) {
        _ if is_class(sup, Word::Nothing) => empty(out, sub),
        _ if is_class(sub, Word::Nothing) => {
            out.mark("Anything that cannot exist");
            said(out, sup, Singular);
        }
        (_, C::ObjectComplementOf(other)) => disjoint(out, sub, other),
        (C::ObjectOneOf(all), _) if all.len() == 1 => membership(out, &all[0], sup),
        _ => match (name_of(sub), universal(sup)) {
            (Some(name), Some((property, ClassOrRange::Class(filler)))) if property.is_inverse => {
                out.keyword("If ");
                out.mark("X is ");
                indefinite(out, name);
                out.keyword(" and ");
                whoever(out, Participant::Words("X"), property, filler);
            }
            (Some(name), Some(only)) => whatever(out, |out| indefinite(out, name), only),
            _ => generalization(out, sub, sup),
        },
    }
}

fn generalization(out: &mut Sentence, sub: &ClassExpression, sup: &ClassExpression) {
    let is_plain_restriction = quantified(sub).is_some() && !is_nested(sub);
    match () {
        // "Every cat is not …" could mean that not every cat is.
        _ if has_negation(sup) => if_something(out, sub),
        _ if is_class(sub, Word::Thing) => out.keyword("Everything"),
        _ if alternatives(sub).is_some() => {
            out.keyword("Every ");
            noun_phrase(out, sub, Singular);
        }
        _ if is_plain_restriction && name_of(sup).is_some() && !has_own_clause(out, sub) => {
            out.keyword("Anything");
            out.mark(" that");
            said(out, sub, Singular);
        }
        _ => if_something(out, sub),
    }
    said(out, sup, Singular);
}

/// Whether the restriction ends in a clause, into which a following verb would run.
fn has_own_clause(out: &Sentence, class: &ClassExpression) -> bool {
    quantified(class).is_some_and(|(_, property, filler)| {
        property.is_inverse || Link::new(out, property).has_noun() && !filler.is_top()
    })
}

fn has_negation(class: &ClassExpression) -> bool {
    match class {
        C::ObjectIntersectionOf(all) | C::ObjectUnionOf(all) => all.iter().any(has_negation),
        _ => matches!(class, C::ObjectComplementOf(_)),
    }
}

fn if_something(out: &mut Sentence, class: &ClassExpression) {
    out.keyword("If ");
    out.mark("something");
    out.condition(|out| said(out, class, Singular), "then ");
    out.mark("it");
}

/// The parts of `r only C`, unless other words say it better.
fn universal(class: &ClassExpression) -> Option<(AnyProperty<'_>, ClassOrRange<'_>)> {
    match quantified(class)? {
        (_, _, ClassOrRange::Class(filler)) if is_class(filler, Word::Nothing) => None,
        (Quantity::Only, property, filler) => Some((property, filler)),
        _ => None,
    }
}

/// `If a cat eats something, then that thing is a mouse`, which does not say that it eats.
fn whatever(
    out: &mut Sentence,
    subject: impl FnOnce(&mut Sentence),
    (property, filler): (AnyProperty, ClassOrRange),
) {
    let link = Link::new(out, property);
    out.keyword("If ");
    subject(out);
    out.mark(" ");
    link.verb(out, Singular);
    out.mark(" ");
    out.condition(|out| link.indefinite(out, Singular), "then ");
    out.mark("that ");
    match filler {
        ClassOrRange::Class(class) => {
            link.noun(out, Singular);
            said(out, class, Singular);
        }
        ClassOrRange::Range(range) => {
            out.mark("value");
            is_in_range(out, range, Singular);
        }
    }
}

/// As `whatever`, for an inverse: `Y eats Jerry, then Y is a cat`.
fn whoever(
    out: &mut Sentence,
    object: Participant,
    property: AnyProperty,
    filler: &ClassExpression,
) {
    out.condition(
        |out| fact(out, object, property, Participant::Words("Y")),
        "then ",
    );
    out.mark("Y");
    said(out, filler, Singular);
}

fn empty(out: &mut Sentence, class: &ClassExpression) {
    match class {
        _ if is_class(class, Word::Thing) => {
            out.keyword("Nothing ");
            out.mark("can exist at all, which is a contradiction");
        }
        C::ObjectIntersectionOf(all) if all.iter().all(|it| name_of(it).is_some()) => {
            out.keyword("Nothing");
            said(out, class, Singular);
        }
        _ if !head_and_rest(class).0.is_empty() => {
            out.mark("There can be");
            out.keyword(" no ");
            noun_phrase(out, class, Singular);
        }
        _ => {
            out.mark("There can be");
            out.keyword(" nothing ");
            out.mark("that");
            said(out, class, Singular);
        }
    }
}

pub fn disjoint(out: &mut Sentence, one: &ClassExpression, other: &ClassExpression) {
    match (alternatives(one), quantified(other)) {
        _ if is_class(one, Word::Thing) => empty(out, other),
        (Some(_), None) if alternatives(other).is_some() => {
            out.keyword("No ");
            noun_phrase(out, one, Singular);
            said(out, other, Singular);
        }
        (Some(_), Some((Quantity::Exists, property, filler))) if !property.is_inverse => {
            out.keyword("No ");
            noun_phrase(out, one, Singular);
            out.mark(" ");
            any(out, property, filler);
        }
        _ => empty(
            out,
            &C::ObjectIntersectionOf(vec![one.clone(), other.clone()]),
        ),
    }
}

pub fn all_disjoint(out: &mut Sentence, all: &[ClassExpression]) {
    if let [one, other] = all {
        return disjoint(out, one, other);
    }
    out.keyword("Nothing ");
    out.mark("is more than one of these:");
    kinds(out, all, "and ");
}

pub fn equivalent(out: &mut Sentence, all: &[ClassExpression]) {
    match all {
        [one, other] | [other, one] if is_class(other, Word::Nothing) => empty(out, one),
        [one, other] | [other, one] if is_class(one, Word::Thing) => subclass(out, one, other),
        [one, other] => {
            out.mark("Something");
            out.embedded(|out| said(out, one, Singular));
            out.keyword(" if and only if ");
            out.mark("it");
            said(out, other, Singular);
        }
        _ => {
            out.mark("Anything that is one of these is all of them:");
            kinds(out, all, "and ");
        }
    }
}

pub fn disjoint_union(out: &mut Sentence, whole: &ClassExpression, parts: &[ClassExpression]) {
    out.mark("Something");
    said(out, whole, Singular);
    out.keyword(" if and only if ");
    out.mark("it is one of these, and nothing is more than one of them:");
    kinds(out, parts, "or ");
}

/// ` a cat, a dog, and something that …`
fn kinds(out: &mut Sentence, all: &[ClassExpression], conjunction: &str) {
    out.coordination(
        all,
        conjunction,
        all.iter().any(is_nested),
        |out, class| match name_of(class) {
            Some(name) => indefinite(out, name),
            None => {
                out.mark("something");
                out.relative(false, |out| {
                    out.mark(" ");
                    verb_phrase(out, class, Singular);
                });
            }
        },
    );
}

pub fn membership(out: &mut Sentence, member: &Individual, class: &ClassExpression) {
    match universal(class) {
        Some((property, ClassOrRange::Class(filler))) if property.is_inverse => {
            out.keyword("If ");
            return whoever(out, Participant::Individual(member), property, filler);
        }
        Some(only) => return whatever(out, |out| individual(out, member), only),
        None => {}
    }
    individual(out, member);
    said(out, class, Singular);
    if is_class(class, Word::Nothing) {
        out.mark(", which is a contradiction");
    }
}
