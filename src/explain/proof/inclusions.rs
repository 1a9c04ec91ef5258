//! Axioms as inclusions between classes or between properties, and inclusions as axioms again.
//!
//! An individual is the class of just itself, so one set of rules serves classes and individuals.

use horned_owl::model::{
    ClassAssertion, DataPropertyAssertion, DifferentIndividuals, DisjointClasses,
    ObjectPropertyAssertion, ObjectPropertyDomain, ObjectPropertyRange, SameIndividual,
    SubObjectPropertyExpression as Sub,
};

use crate::explain::expressions::*;
use crate::explain::parts::parts;
use crate::ontology::{Axiom, ClassExpression, ClassExpression as C, ObjectPropertyExpression};
use crate::query::shape::{nothing, subclass, thing};
use crate::syntax::canonical;

/// The subclass, then the superclass. An axiom that no inclusion can say, such as a key, gives none.
pub fn class_inclusions(axiom: &Axiom) -> Vec<(ClassExpression, ClassExpression)> {
    fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
        let later = move |(index, one)| items[index + 1..].iter().map(move |other| (one, other));
        items.iter().enumerate().flat_map(later)
    }
    let at_most_one = |ope| C::ObjectMaxCardinality {
        n: 1,
        ope,
        bce: Box::new(thing()),
    };
    let data_value = |dp: &_, l: &_| C::DataHasValue {
        dp: Clone::clone(dp),
        l: Clone::clone(l),
    };
    vec![match axiom {
        Axiom::EquivalentClasses(_) | Axiom::DisjointUnion(_) => {
            return parts(axiom).iter().flat_map(class_inclusions).collect();
        }
        Axiom::DisjointClasses(list) => {
            return pairs(&list.0)
                .map(|(a, b)| (and([a, b]), nothing()))
                .collect();
        }
        Axiom::SameIndividual(list) => {
            return pairs(&list.0)
                .map(|(a, b)| (nominal(a), nominal(b)))
                .collect();
        }
        Axiom::DifferentIndividuals(list) => {
            return pairs(&list.0)
                .map(|(a, b)| (nominal(a), not(&nominal(b))))
                .collect();
        }
        Axiom::SubClassOf(a) => (a.sub.clone(), a.sup.clone()),
        Axiom::ObjectPropertyDomain(a) => (some(&a.ope, thing()), a.ce.clone()),
        Axiom::ObjectPropertyRange(a) => (some(&inverse(&a.ope), thing()), a.ce.clone()),
        Axiom::FunctionalObjectProperty(a) => (thing(), at_most_one(a.0.clone())),
        Axiom::InverseFunctionalObjectProperty(a) => (thing(), at_most_one(inverse(&a.0))),
        Axiom::DataPropertyDomain(a) => (
            C::DataSomeValuesFrom {
                dp: a.dp.clone(),
                dr: any_literal(),
            },
            a.ce.clone(),
        ),
        Axiom::ClassAssertion(a) => (nominal(&a.i), a.ce.clone()),
        Axiom::ObjectPropertyAssertion(a) => (nominal(&a.from), some(&a.ope, nominal(&a.to))),
        Axiom::NegativeObjectPropertyAssertion(a) => {
            (nominal(&a.from), not(&some(&a.ope, nominal(&a.to))))
        }
        Axiom::DataPropertyAssertion(a) => (nominal(&a.from), data_value(&a.dp, &a.to)),
        Axiom::NegativeDataPropertyAssertion(a) => {
            (nominal(&a.from), not(&data_value(&a.dp, &a.to)))
        }
        _ => return Vec::new(),
    }]
}

/// A chain of one or more properties, and the property that it implies. Each comes in both directions.
pub fn property_inclusions(
    axiom: &Axiom,
) -> Vec<(Vec<ObjectPropertyExpression>, ObjectPropertyExpression)> {
    let forward = match axiom {
        Axiom::SubObjectPropertyOf(a) => match &a.sub {
            Sub::ObjectPropertyChain(chain) => vec![(chain.clone(), a.sup.clone())],
            Sub::ObjectPropertyExpression(sub) => vec![(vec![sub.clone()], a.sup.clone())],
        },
        Axiom::EquivalentObjectProperties(list) => {
            let above = |sub: &ObjectPropertyExpression| {
                let others = list.0.iter().filter(|&sup| sup != sub);
                Vec::from_iter(others.map(|sup| (vec![sub.clone()], sup.clone())))
            };
            list.0.iter().flat_map(above).collect()
        }
        Axiom::InverseObjectProperties(pair) => {
            let [one, other]: [ObjectPropertyExpression; 2] =
                [&pair.0, &pair.1].map(|named| named.clone().into());
            vec![
                (vec![one.clone()], inverse(&other)),
                (vec![other], inverse(&one)),
            ]
        }
        Axiom::SymmetricObjectProperty(a) => vec![(vec![a.0.clone()], inverse(&a.0))],
        Axiom::TransitiveObjectProperty(a) => vec![(vec![a.0.clone(); 2], a.0.clone())],
        _ => Vec::new(),
    };
    let backward = forward.iter();
    let backward =
        backward.map(|(chain, sup)| (chain.iter().rev().map(inverse).collect(), inverse(sup)));
    [Vec::from_iter(backward), forward].concat()
}

/// The inclusion as the kind of axiom that a person would write for it.
pub fn as_axiom(sub: &ClassExpression, sup: &ClassExpression) -> Axiom {
    let operands = conjuncts(sub);
    if let Some(individual) = as_individual(sub) {
        return canonical(assertion(individual.clone(), sup));
    }
    if let Some((property, filler)) = as_some(sub)
        && is_thing(&filler)
        && !is_nothing(sup)
    {
        let ce = sup.clone();
        return canonical(match is_inverse(property) {
            true => ObjectPropertyRange {
                ope: inverse(property),
                ce,
            }
            .into(),
            false => ObjectPropertyDomain {
                ope: property.clone(),
                ce,
            }
            .into(),
        });
    }
    if is_nothing(sup) && operands.len() > 1 {
        if let Some(individual) = operands.iter().find(|c| as_individual(c).is_some()) {
            let others = operands.iter().copied().filter(|c| c != individual);
            return as_axiom(individual, &not(&and(others)));
        }
        if let [one, other] = operands[..] {
            return canonical(DisjointClasses(vec![one.clone(), other.clone()]).into());
        }
    }
    subclass(sub.clone(), sup.clone())
}

fn assertion(from: crate::ontology::Individual, class: &ClassExpression) -> Axiom {
    match class.clone() {
        C::ObjectHasValue { ope, i } if is_inverse(&ope) => ObjectPropertyAssertion {
            ope: inverse(&ope),
            from: i,
            to: from,
        }
        .into(),
        C::ObjectHasValue { ope, i: to } => ObjectPropertyAssertion { ope, from, to }.into(),
        C::DataHasValue { dp, l: to } => DataPropertyAssertion { dp, from, to }.into(),
        ce => match (as_individual(&ce), as_individual(&not(&ce))) {
            (Some(same), _) => SameIndividual(vec![from, same.clone()]).into(),
            (_, Some(other)) => DifferentIndividuals(vec![from, other.clone()]).into(),
            _ => ClassAssertion { ce, i: from }.into(),
        },
    }
}
