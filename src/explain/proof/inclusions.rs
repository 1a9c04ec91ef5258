//! Axioms as inclusions between classes or between properties, and inclusions as axioms again.
//!
//! An individual is the class of just itself, so one set of rules serves classes and individuals.

use horned_owl::model::{DisjointClasses, SubObjectPropertyExpression as Sub};

use crate::explain::expressions::*;
use crate::explain::inclusions::{ClassInclusion, any_of, assertion, domain, single_inclusion};
use crate::explain::parts::parts;
use crate::ontology::{Axiom, ClassExpression, ObjectPropertyExpression};
use crate::query::shape::{nothing, subclass};
use crate::syntax::canonical;

/// An axiom that no inclusion can say, such as a key, gives none.
pub fn class_inclusions(axiom: &Axiom) -> Vec<ClassInclusion> {
    fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
        let later = move |(index, one)| items[index + 1..].iter().map(move |other| (one, other));
        items.iter().enumerate().flat_map(later)
    }
    match axiom {
        Axiom::EquivalentClasses(_) | Axiom::DisjointUnion(_) => {
            parts(axiom).iter().flat_map(class_inclusions).collect()
        }
        Axiom::DisjointClasses(list) => pairs(&list.0)
            .map(|(a, b)| (and([a, b]), nothing()))
            .collect(),
        Axiom::SameIndividual(list) => pairs(&list.0)
            .map(|(a, b)| (nominal(a), nominal(b)))
            .collect(),
        Axiom::DifferentIndividuals(list) => pairs(&list.0)
            .map(|(a, b)| (nominal(a), not(&nominal(b))))
            .collect(),
        _ => Vec::from_iter(single_inclusion(axiom)),
    }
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
        return assertion(individual, sup);
    }
    if let Some(property) = any_of(sub).filter(|_| !is_nothing(sup)) {
        return domain(property, sup.clone());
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
