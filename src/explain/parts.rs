//! The separate things that an axiom says, and those of them that an entailment needs.

use horned_owl::model::{
    DifferentIndividuals, DisjointClasses, DisjointDataProperties, DisjointObjectProperties,
    DisjointUnion, EquivalentClasses, EquivalentDataProperties, EquivalentObjectProperties,
    SameIndividual,
};

use super::entailer::Entailer;
use super::expressions::and;
use crate::diagnosis::quickxplain;
use crate::interrupt::Interrupted;
use crate::ontology::{Axiom, ClassExpression};
use crate::query::shape::{self, claims, subclass};

/// A disjointness that needs more operands than this is not split into pairs.
const MOST_PAIRED: usize = 8;

/// Axioms that together say the same as this one.
pub fn parts(axiom: &Axiom) -> Vec<Axiom> {
    match axiom {
        Axiom::SubClassOf(_) | Axiom::EquivalentClasses(_) => claims(axiom).collect(),
        Axiom::DisjointClasses(DisjointClasses(classes))
            if (3..=MOST_PAIRED).contains(&classes.len()) =>
        {
            claims(axiom).collect()
        }
        Axiom::DisjointUnion(DisjointUnion(whole, classes)) => {
            let whole = shape::class(&whole.0);
            let union = ClassExpression::ObjectUnionOf(classes.clone());
            let below = classes
                .iter()
                .map(|part| subclass(part.clone(), whole.clone()));
            let mut all = Vec::from_iter(below);
            all.push(subclass(whole, union));
            all.extend(parts(&DisjointClasses(classes.clone()).into()));
            all
        }
        _ => vec![axiom.clone()],
    }
}

/// The parts, with those that speak of the same subclass joined again.
pub fn joined(parts: Vec<Axiom>) -> Vec<Axiom> {
    let mut all: Vec<Axiom> = Vec::new();
    for part in parts {
        let same_subclass = all.iter_mut().find_map(|earlier| match (&*earlier, &part) {
            (Axiom::SubClassOf(one), Axiom::SubClassOf(other)) if one.sub == other.sub => {
                let both = subclass(one.sub.clone(), and([&one.sup, &other.sup]));
                Some((earlier, both))
            }
            _ => None,
        });
        match same_subclass {
            Some((earlier, both)) => *earlier = both,
            None => all.push(part),
        }
    }
    all
}

/// For each axiom of a justification, those of its parts without which the entailment is lost.
pub(super) fn needed_parts(
    entailer: &mut Entailer,
    justification: &[Axiom],
    entailment: &[Axiom],
) -> Result<Vec<Vec<Axiom>>, Interrupted> {
    let mut needed = Vec::from_iter(justification.chunks(1).map(<[_]>::to_vec));
    for (index, axiom) in justification.iter().enumerate() {
        let mut suffice = |own: &[Axiom]| follows_with(entailer, &needed, index, own, entailment);
        let shorter = with_needed_operands(axiom, |shorter| suffice(&[shorter]))?;
        let mut own = match parts(&shorter) {
            all if all.len() > 1 => quickxplain(&all, &mut suffice)?,
            _ => vec![shorter],
        };
        // The last part of a disjoint union can be a long list itself.
        if let (Axiom::DisjointUnion(_), Some((last, others))) = (axiom, own.split_last_mut()) {
            *last =
                with_needed_operands(last, |shorter| suffice(&[&*others, &[shorter]].concat()))?;
        }
        needed[index] = own;
    }
    Ok(needed)
}

/// Whether the entailment follows from the parts, with `own` in place of those at the index.
pub(super) fn follows_with(
    entailer: &mut Entailer,
    parts: &[Vec<Axiom>],
    index: usize,
    own: &[Axiom],
    entailment: &[Axiom],
) -> Result<bool, Interrupted> {
    let others = parts[..index].iter().chain(&parts[index + 1..]).flatten();
    entailer.follows(others.chain(own), entailment)
}

/// An axiom over a list, such as of a hundred disjoint classes, with only the operands that matter.
fn with_needed_operands(
    axiom: &Axiom,
    suffices: impl FnMut(Axiom) -> Result<bool, Interrupted>,
) -> Result<Axiom, Interrupted> {
    fn fewer<T: Clone, A: Into<Axiom>>(
        operands: &[T],
        make: fn(Vec<T>) -> A,
        mut suffices: impl FnMut(Axiom) -> Result<bool, Interrupted>,
    ) -> Result<Axiom, Interrupted> {
        if operands.len() <= 2 {
            return Ok(make(operands.to_vec()).into());
        }
        let holds = |part: &[T]| Ok(part.len() >= 2 && suffices(make(part.to_vec()).into())?);
        Ok(make(quickxplain(operands, holds)?).into())
    }
    match axiom {
        Axiom::EquivalentClasses(list) => fewer(&list.0, EquivalentClasses, suffices),
        Axiom::DisjointClasses(list) => fewer(&list.0, DisjointClasses, suffices),
        Axiom::SameIndividual(list) => fewer(&list.0, SameIndividual, suffices),
        Axiom::DifferentIndividuals(list) => fewer(&list.0, DifferentIndividuals, suffices),
        Axiom::EquivalentObjectProperties(list) => {
            fewer(&list.0, EquivalentObjectProperties, suffices)
        }
        Axiom::DisjointObjectProperties(list) => fewer(&list.0, DisjointObjectProperties, suffices),
        Axiom::EquivalentDataProperties(list) => fewer(&list.0, EquivalentDataProperties, suffices),
        Axiom::DisjointDataProperties(list) => fewer(&list.0, DisjointDataProperties, suffices),
        _ => Ok(axiom.clone()),
    }
}
