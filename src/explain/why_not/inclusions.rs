//! An axiom as inclusions between classes, and an inclusion as the axiom that a person would write.
//!
//! An individual is the class of itself alone, and the domain of r is what is above "r some Thing".
//! So one search serves classes, assertions, domains and ranges.

use horned_owl::model::{self as m, Component as A};

use crate::explain::expressions::{
    any_literal, as_individual, as_some, inverse, is_named, is_thing, nominal, not, some,
};
use crate::ontology::{Axiom, ClassExpression as C, Individual, Iri, ObjectPropertyExpression};
use crate::query::shape;
use crate::syntax::canonical;

/// A list of disjoint classes says something of each pair, and can be very long.
const MOST_PAIRS: usize = 1000;

/// The subclass, and the superclass.
pub type ClassInclusion = (C, C);

/// None for an axiom that is not about classes or individuals. Of very many, only the first.
pub fn inclusions(axiom: &Axiom) -> Vec<ClassInclusion> {
    let disjoint = |classes: &[C]| Vec::from_iter(pairs(classes).map(|(a, b)| (a, not(&b))));
    let nominals = |all: &[Individual]| Vec::from_iter(all.iter().map(nominal));
    let at_most_one = |ope: ObjectPropertyExpression| {
        let bce = Box::new(shape::thing());
        (shape::thing(), C::ObjectMaxCardinality { n: 1, ope, bce })
    };
    let one = match axiom.clone() {
        A::EquivalentClasses(axiom) => return both_ways(&axiom.0),
        A::SameIndividual(axiom) => return both_ways(&nominals(&axiom.0)),
        A::DisjointClasses(axiom) => return disjoint(&axiom.0),
        A::DifferentIndividuals(axiom) => return disjoint(&nominals(&axiom.0)),
        A::DisjointUnion(m::DisjointUnion(class, parts)) => {
            let whole = [C::Class(class), C::ObjectUnionOf(parts.clone())];
            return [both_ways(&whole), disjoint(&parts)].concat();
        }
        A::SubClassOf(axiom) => (axiom.sub, axiom.sup),
        A::ClassAssertion(axiom) => (nominal(&axiom.i), axiom.ce),
        A::ObjectPropertyAssertion(a) => (nominal(&a.from), some(&a.ope, nominal(&a.to))),
        A::NegativeObjectPropertyAssertion(a) => {
            (nominal(&a.from), not(&some(&a.ope, nominal(&a.to))))
        }
        A::DataPropertyAssertion(a) => (nominal(&a.from), C::DataHasValue { dp: a.dp, l: a.to }),
        A::NegativeDataPropertyAssertion(a) => (
            nominal(&a.from),
            not(&C::DataHasValue { dp: a.dp, l: a.to }),
        ),
        A::ObjectPropertyDomain(axiom) => (with_any(&axiom.ope), axiom.ce),
        A::ObjectPropertyRange(axiom) => (with_any(&inverse(&axiom.ope)), axiom.ce),
        A::DataPropertyDomain(m::DataPropertyDomain { dp, ce }) => (
            C::DataSomeValuesFrom {
                dp,
                dr: any_literal(),
            },
            ce,
        ),
        A::DataPropertyRange(m::DataPropertyRange { dp, dr }) => {
            (shape::thing(), C::DataAllValuesFrom { dp, dr })
        }
        A::FunctionalObjectProperty(axiom) => at_most_one(axiom.0),
        A::InverseFunctionalObjectProperty(axiom) => at_most_one(inverse(&axiom.0)),
        A::FunctionalDataProperty(m::FunctionalDataProperty(dp)) => {
            let dr = any_literal();
            (shape::thing(), C::DataMaxCardinality { n: 1, dp, dr })
        }
        _ => return Vec::new(),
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
        return canonical(assertion(individual.clone(), sup.clone()));
    }
    let ce = sup.clone();
    match any_of(sub) {
        Some(ope) if ope.as_property().is_some() => {
            let ope = ope.clone();
            canonical(m::ObjectPropertyDomain { ope, ce }.into())
        }
        Some(ope) => {
            let ope = inverse(ope);
            canonical(m::ObjectPropertyRange { ope, ce }.into())
        }
        None if matches!(sup, C::ObjectComplementOf(other) if is_named(other)) => {
            shape::every_is(sub.clone(), ce)
        }
        None => shape::subclass(sub.clone(), ce),
    }
}

fn assertion(from: Individual, ce: C) -> Axiom {
    let (is_denied, said) = match &ce {
        C::ObjectComplementOf(inner) => (true, &**inner),
        _ => (false, &ce),
    };
    if let Some(other) = as_individual(said) {
        return match is_denied {
            true => m::DifferentIndividuals(vec![from, other.clone()]).into(),
            false => m::SameIndividual(vec![from, other.clone()]).into(),
        };
    }
    match said.clone() {
        C::ObjectHasValue { ope, i } => {
            let (ope, from, to) = match ope.as_property() {
                Some(_) => (ope, from, i),
                None => (inverse(&ope), i, from),
            };
            match is_denied {
                true => m::NegativeObjectPropertyAssertion { ope, from, to }.into(),
                false => m::ObjectPropertyAssertion { ope, from, to }.into(),
            }
        }
        C::DataHasValue { dp, l: to } => match is_denied {
            true => m::NegativeDataPropertyAssertion { dp, from, to }.into(),
            false => m::DataPropertyAssertion { dp, from, to }.into(),
        },
        _ => m::ClassAssertion { ce, i: from }.into(),
    }
}

pub fn named_individual(class: &C) -> Option<&Iri> {
    match as_individual(class)? {
        Individual::Named(named) => Some(&named.0),
        Individual::Anonymous(_) => None,
    }
}

/// What the property relates to anything.
pub fn with_any(property: &ObjectPropertyExpression) -> C {
    some(property, shape::thing())
}

/// The reverse of `with_any`.
pub fn any_of(class: &C) -> Option<&ObjectPropertyExpression> {
    match class {
        C::ObjectSomeValuesFrom { ope, bce } if is_thing(bce) => Some(ope),
        _ => None,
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
