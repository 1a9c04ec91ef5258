//! Laconic justifications (Horridge, Parsia and Sattler, ISWC 2008): each axiom is cut down to what
//! the entailment needs of it.
//!
//! An axiom gets weaker when an expression in a positive position grows, or one in a negative
//! position shrinks. Such changes are made one at a time, and each is kept if the entailment still
//! follows. One that fails would fail later too, since the other axioms only get weaker.

use horned_owl::model::SubDataPropertyOf;

use super::entailer::Entailer;
use super::expressions::{any_literal, inverse, is_nothing, is_thing, some};
use super::inclusions::subproperty;
use super::parts::{follows_with, joined, needed_parts, parts};
use crate::interrupt::{Interrupt, Interrupted};
use crate::ontology::{Axiom, ClassExpression, ClassExpression as C};
use crate::query::shape::{each_left_out, inner_expressions, nothing, outer_expressions, thing};
use crate::syntax::canonical;

/// Checks for one part of an axiom. Only a count in the thousands can use them up.
const MOST_CHECKS: usize = 300;

/// For each axiom of the justification, the weakest statements that can stand in for it. That is the
/// axiom itself if all of it is needed.
pub fn laconic(
    justification: &[Axiom],
    entailment: &[Axiom],
    interrupt: &Interrupt,
) -> Result<Vec<Vec<Axiom>>, Interrupted> {
    let mut entailer = Entailer::new(justification, interrupt);
    let mut needed = needed_parts(&mut entailer, justification, entailment)?;
    for index in 0..needed.len() {
        let mut own = needed[index].clone();
        for place in 0..own.len() {
            let mut untried = weaker_axioms(&own[place]).into_iter();
            for _ in 0..MOST_CHECKS {
                let Some(weaker) = untried.next() else { break };
                let before = std::mem::replace(&mut own[place], canonical(weaker));
                if follows_with(&mut entailer, &needed, index, &own, entailment)? {
                    untried = weaker_axioms(&own[place]).into_iter();
                } else {
                    own[place] = before;
                }
            }
        }
        needed[index] = own;
    }
    let tidy = |(own, axiom): (Vec<Axiom>, &Axiom)| match own == parts(axiom) {
        true => vec![axiom.clone()],
        false => joined(own),
    };
    Ok(needed.into_iter().zip(justification).map(tidy).collect())
}

fn weaker_axioms(axiom: &Axiom) -> Vec<Axiom> {
    match axiom {
        Axiom::InverseObjectProperties(pair) => {
            let [one, other] = [&pair.0, &pair.1].map(|named| named.clone().into());
            vec![
                subproperty(&one, &inverse(&other)),
                subproperty(&other, &inverse(&one)),
            ]
        }
        Axiom::EquivalentObjectProperties(list) if list.0.len() == 2 => {
            vec![
                subproperty(&list.0[0], &list.0[1]),
                subproperty(&list.0[1], &list.0[0]),
            ]
        }
        Axiom::EquivalentDataProperties(list) if list.0.len() == 2 => {
            let one_way = |[sub, sup]: [usize; 2]| {
                SubDataPropertyOf {
                    sub: list.0[sub].clone(),
                    sup: list.0[sup].clone(),
                }
                .into()
            };
            [[0, 1], [1, 0]].map(one_way).into()
        }
        Axiom::EquivalentClasses(_) => Vec::new(),
        _ => {
            let mut all = Vec::new();
            for (place, class) in outer_expressions(&mut axiom.clone()).iter().enumerate() {
                // A subclass axiom gives its superclass first.
                let grows = place == 0 && !matches!(axiom, Axiom::DisjointClasses(_));
                for changed in neighbours(class, grows) {
                    let mut copy = axiom.clone();
                    *outer_expressions(&mut copy)[place] = changed;
                    all.push(copy);
                }
            }
            all
        }
    }
}

/// The expressions that one change makes of this one, all larger than it or all smaller.
fn neighbours(class: &ClassExpression, grows: bool) -> Vec<ClassExpression> {
    if is_thing(class) || is_nothing(class) {
        return Vec::new();
    }
    let mut all = vec![if grows { thing() } else { nothing() }];
    match (class.clone(), grows) {
        (C::ObjectIntersectionOf(operands), true) => {
            all.extend(each_left_out(&operands).map(C::ObjectIntersectionOf));
        }
        (C::ObjectUnionOf(operands), false) => {
            all.extend(each_left_out(&operands).map(C::ObjectUnionOf));
        }
        (C::ObjectOneOf(members), false) => all.extend(each_left_out(&members).map(C::ObjectOneOf)),
        (C::ObjectHasValue { ope, .. }, true) => all.push(some(&ope, thing())),
        (C::DataHasValue { dp, .. } | C::DataSomeValuesFrom { dp, .. }, true) => {
            let any = C::DataSomeValuesFrom {
                dp,
                dr: any_literal(),
            };
            all.extend((any != *class).then_some(any));
        }
        (C::ObjectExactCardinality { n, ope, bce }, true) => all.extend([
            C::ObjectMinCardinality {
                n,
                ope: ope.clone(),
                bce: bce.clone(),
            },
            C::ObjectMaxCardinality { n, ope, bce },
        ]),
        (C::DataExactCardinality { n, dp, dr }, true) => all.extend([
            C::DataMinCardinality {
                n,
                dp: dp.clone(),
                dr: dr.clone(),
            },
            C::DataMaxCardinality { n, dp, dr },
        ]),
        _ => all.extend(other_counts(class, grows)),
    }
    let inner_grows = match class {
        C::ObjectExactCardinality { .. } => return all,
        C::ObjectComplementOf(_) | C::ObjectMaxCardinality { .. } => !grows,
        _ => grows,
    };
    for (place, inner) in inner_expressions(&mut class.clone()).iter().enumerate() {
        for changed in neighbours(inner, inner_grows) {
            let mut copy = class.clone();
            inner_expressions(&mut copy)[place] = changed;
            all.push(copy);
        }
    }
    all
}

/// A bound on a count, moved far and then by one, so that a large number takes few checks.
fn other_counts(class: &ClassExpression, grows: bool) -> Vec<ClassExpression> {
    fn count(class: &mut ClassExpression) -> Option<(&mut u32, bool)> {
        match class {
            C::ObjectMinCardinality { n, .. } | C::DataMinCardinality { n, .. } => Some((n, true)),
            C::ObjectMaxCardinality { n, .. } | C::DataMaxCardinality { n, .. } => Some((n, false)),
            _ => None,
        }
    }
    let mut copy = class.clone();
    let Some((&mut n, is_minimum)) = count(&mut copy) else {
        return Vec::new();
    };
    let moved = |distance: u32| match is_minimum == grows {
        true => n.checked_sub(distance),
        false => n.checked_add(distance),
    };
    let distances = std::iter::successors(Some((n / 2).max(1)), |&d| (d > 1).then_some(d / 2));
    let with_count = |other| {
        *count(&mut copy)?.0 = other;
        Some(copy.clone())
    };
    distances.filter_map(moved).filter_map(with_count).collect()
}
