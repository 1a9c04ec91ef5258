//! A minimal set of axioms that entails a statement, in an order that reads as an argument.

use std::cmp::Reverse;

use crate::diagnosis::quickxplain;
use crate::interrupt::Interrupted;
use crate::ontology::{Axiom, AxiomId, AxiomSet, ClassExpression, Iri};
use crate::query::Knowledge;
use crate::query::shape::{self, UsedNames};

/// `None` if the statement does not follow from `enabled`.
pub fn explain(
    knowledge: &mut Knowledge,
    enabled: &AxiomSet,
    statement: &Axiom,
) -> Result<Option<Vec<AxiomId>>, Interrupted> {
    let reasoner = &mut knowledge.reasoner;
    let Some(trace) = reasoner.entailment(enabled, statement)? else {
        return Ok(None);
    };
    let minimal = quickxplain(&trace, |part| {
        Ok(reasoner
            .entailment(&part.iter().copied().collect(), statement)?
            .is_some())
    })?;
    Ok(Some(as_argument(knowledge, minimal, statement)))
}

/// Starts from what the statement is about, and goes on with the axiom about the name that was
/// brought in last. An axiom that only forbids something comes when its names have all been met.
pub(super) fn as_argument(
    knowledge: &Knowledge,
    mut axioms: Vec<AxiomId>,
    statement: &Axiom,
) -> Vec<AxiomId> {
    let mut met: Vec<Iri> = topic(statement);
    let mut argument = Vec::new();
    loop {
        let fit = |&index: &usize| {
            let axiom = knowledge.axiom(axioms[index]);
            let latest = |names: &[Iri]| met.iter().rposition(|name| names.contains(name));
            let names: Vec<Iri> = UsedNames::of([axiom]).names().cloned().collect();
            let concludes = matches!(
                axiom,
                Axiom::DisjointClasses(_) | Axiom::DifferentIndividuals(_)
            );
            (
                !concludes,
                latest(&topic(axiom)),
                latest(&names),
                shape::is_assertion(axiom),
                Reverse(index),
            )
        };
        let Some(next) = (0..axioms.len()).max_by_key(fit) else {
            return argument;
        };
        let next = axioms.remove(next);
        for name in UsedNames::of([knowledge.axiom(next)]).names() {
            if !met.contains(name) {
                met.push(name.clone());
            }
        }
        argument.push(next);
    }
}

/// The names that an axiom says something about.
fn topic(axiom: &Axiom) -> Vec<Iri> {
    let names = |expression: &ClassExpression| {
        let alone = shape::subclass(expression.clone(), shape::nothing());
        UsedNames::of([&alone]).names().cloned().collect()
    };
    let signature = UsedNames::of([axiom]);
    match axiom {
        Axiom::SubClassOf(axiom) => names(&axiom.sub),
        Axiom::EquivalentClasses(axiom) => {
            let named = axiom
                .0
                .iter()
                .filter(|class| matches!(class, ClassExpression::Class(_)));
            named.flat_map(names).collect()
        }
        _ if shape::is_assertion(axiom) => signature.individuals,
        _ => [signature.object_properties, signature.data_properties].concat(),
    }
}
