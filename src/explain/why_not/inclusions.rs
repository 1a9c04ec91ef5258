//! An axiom as inclusions between classes, and an inclusion as the axiom that a person would write.
//!
//! An individual is the class of itself alone, and the domain of r is what is above "r some Thing".
//! So one search serves classes, assertions, domains and ranges.

use horned_owl::model::{self as m, Component as A};

use crate::explain::expressions::{any_literal, as_individual, as_some, is_named, nominal, not};
use crate::explain::inclusions::{ClassInclusion, any_of, assertion, domain, single_inclusion};
use crate::ontology::{Axiom, ClassExpression as C, Individual, Iri, ObjectPropertyExpression};
use crate::query::shape;

/// A list of disjoint classes says something of each pair, and can be very long.
const MOST_PAIRS: usize = 1000;

/// None for an axiom that is not about classes or individuals. Of very many, only the first.
pub fn inclusions(axiom: &Axiom) -> Vec<ClassInclusion> {
    let disjoint = |classes: &[C]| Vec::from_iter(pairs(classes).map(|(a, b)| (a, not(&b))));
    let nominals = |all: &[Individual]| Vec::from_iter(all.iter().map(nominal));
    let one = match axiom.clone() {
        A::EquivalentClasses(axiom) => return both_ways(&axiom.0),
        A::SameIndividual(axiom) => return both_ways(&nominals(&axiom.0)),
        A::DisjointClasses(axiom) => return disjoint(&axiom.0),
        A::DifferentIndividuals(axiom) => return disjoint(&nominals(&axiom.0)),
        A::DisjointUnion(m::DisjointUnion(class, parts)) => {
            let whole = [C::Class(class), C::ObjectUnionOf(parts.clone())];
            return [both_ways(&whole), disjoint(&parts)].concat();
        }
        A::DataPropertyRange(m::DataPropertyRange { dp, dr }) => {
            (shape::thing(), C::DataAllValuesFrom { dp, dr })
        }
        A::FunctionalDataProperty(m::FunctionalDataProperty(dp)) => {
            let dr = any_literal();
            (shape::thing(), C::DataMaxCardinality { n: 1, dp, dr })
        }
        _ => return Vec::from_iter(single_inclusion(axiom)),
    };
    vec![one]
}

pub fn pairs<T: Clone>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    let with_later = |(one, next): (&T, usize)| {
        let one = one.clone();
        (items[next..].iter()).map(move |other| (one.clone(), other.clone()))
    };
    items.iter().zip(1..).flat_map(with_later).take(MOST_PAIRS)
}

pub fn both_ways<T: Clone>(items: &[T]) -> Vec<(T, T)> {
    let both = |(a, b): (T, T)| [(a.clone(), b.clone()), (b, a)];
    pairs(items).flat_map(both).collect()
}

/// The plainest axiom that says that the one class is below the other.
pub fn as_axiom(sub: &C, sup: &C) -> Axiom {
    if let Some(individual) = as_individual(sub) {
        return denial(individual, sup).unwrap_or_else(|| assertion(individual, sup));
    }
    let ce = sup.clone();
    match any_of(sub) {
        Some(property) => domain(property, ce),
        None if matches!(sup, C::ObjectComplementOf(other) if is_named(other)) => {
            shape::every_is(sub.clone(), ce)
        }
        None => shape::subclass(sub.clone(), ce),
    }
}

/// A negative property assertion, if the class is the complement of a value.
fn denial(individual: &Individual, class: &C) -> Option<Axiom> {
    match assertion(individual, &not(class)) {
        A::ObjectPropertyAssertion(m::ObjectPropertyAssertion { ope, from, to }) => {
            Some(m::NegativeObjectPropertyAssertion { ope, from, to }.into())
        }
        A::DataPropertyAssertion(m::DataPropertyAssertion { dp, from, to }) => {
            Some(m::NegativeDataPropertyAssertion { dp, from, to }.into())
        }
        _ => None,
    }
}

pub fn named_individual(class: &C) -> Option<&Iri> {
    match as_individual(class)? {
        Individual::Named(named) => Some(&named.0),
        Individual::Anonymous(_) => None,
    }
}

/// The property and the class of the successor that each member must have.
pub fn successor(class: &C) -> Option<(&ObjectPropertyExpression, C)> {
    match class {
        C::ObjectMinCardinality { n: 1.., ope, bce }
        | C::ObjectExactCardinality { n: 1.., ope, bce } => Some((ope, (**bce).clone())),
        _ => as_some(class),
    }
}

/// The property and the class that all successors of each member must be in.
pub fn limit(class: &C) -> Option<(&ObjectPropertyExpression, C)> {
    match class {
        C::ObjectAllValuesFrom { ope, bce } => Some((ope, (**bce).clone())),
        C::ObjectComplementOf(inner) => match &**inner {
            C::ObjectSomeValuesFrom { ope, bce } => Some((ope, not(bce))),
            _ => None,
        },
        _ => None,
    }
}
