//! The axioms that are one inclusion between classes, and the way back. Proofs and "why not" share
//! these, and differ in how they take lists apart.
//!
//! An individual is the class of itself alone, and the domain of r is what is above "r some Thing".

use horned_owl::model::{self as m, Component as A};

use super::expressions::{
    any_literal, as_individual, inverse, is_inverse, is_thing, nominal, not, some,
};
use crate::ontology::{Axiom, ClassExpression as C, Individual, ObjectPropertyExpression};
use crate::query::shape::thing;
use crate::syntax::canonical;

/// The subclass, and the superclass.
pub type ClassInclusion = (C, C);

/// `None` for an axiom over a list, and for one that limits only data values or relates properties.
pub fn single_inclusion(axiom: &Axiom) -> Option<ClassInclusion> {
    let at_most_one = |ope: ObjectPropertyExpression| {
        let bce = Box::new(thing());
        (thing(), C::ObjectMaxCardinality { n: 1, ope, bce })
    };
    Some(match axiom.clone() {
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
        A::DataPropertyDomain(m::DataPropertyDomain { dp, ce }) => {
            let dr = any_literal();
            (C::DataSomeValuesFrom { dp, dr }, ce)
        }
        A::FunctionalObjectProperty(axiom) => at_most_one(axiom.0),
        A::InverseFunctionalObjectProperty(axiom) => at_most_one(inverse(&axiom.0)),
        _ => return None,
    })
}

/// What the property relates to anything.
pub fn with_any(property: &ObjectPropertyExpression) -> C {
    some(property, thing())
}

/// The reverse of `with_any`.
pub fn any_of(class: &C) -> Option<&ObjectPropertyExpression> {
    match class {
        C::ObjectSomeValuesFrom { ope, bce } if is_thing(bce) => Some(ope),
        _ => None,
    }
}

/// That of an inverse is written as a range.
pub fn domain(property: &ObjectPropertyExpression, ce: C) -> Axiom {
    canonical(match is_inverse(property) {
        true => m::ObjectPropertyRange {
            ope: inverse(property),
            ce,
        }
        .into(),
        false => m::ObjectPropertyDomain {
            ope: property.clone(),
            ce,
        }
        .into(),
    })
}

/// That the individual is in the class, as the kind of assertion that a person would write.
pub fn assertion(individual: &Individual, class: &C) -> Axiom {
    let from = individual.clone();
    canonical(match class.clone() {
        C::ObjectHasValue { ope, i } if is_inverse(&ope) => m::ObjectPropertyAssertion {
            ope: inverse(&ope),
            from: i,
            to: from,
        }
        .into(),
        C::ObjectHasValue { ope, i: to } => m::ObjectPropertyAssertion { ope, from, to }.into(),
        C::DataHasValue { dp, l: to } => m::DataPropertyAssertion { dp, from, to }.into(),
        ce => match (as_individual(&ce), as_individual(&not(&ce))) {
            (Some(same), _) => m::SameIndividual(vec![from, same.clone()]).into(),
            (_, Some(other)) => m::DifferentIndividuals(vec![from, other.clone()]).into(),
            _ => m::ClassAssertion { ce, i: from }.into(),
        },
    })
}

pub fn subproperty(sub: &ObjectPropertyExpression, sup: &ObjectPropertyExpression) -> Axiom {
    let sub = m::SubObjectPropertyExpression::ObjectPropertyExpression(sub.clone());
    canonical(
        m::SubObjectPropertyOf {
            sub,
            sup: sup.clone(),
        }
        .into(),
    )
}
