//! Statements about properties: their parts, and the same said of neighbouring properties.

use horned_owl::model::{self as m, Component as A, RcStr, SubObjectPropertyExpression as Path};
use horned_owl::visitor::mutable::{VisitMut, WalkMut};

use super::inclusions::{both_ways, pairs};
use super::told::Told;
use crate::explain::expressions::inverse;
use crate::explain::inclusions::subproperty;
use crate::ontology::{Axiom, Iri, ObjectPropertyExpression};
use crate::query::shape::UsedNames;
use crate::syntax::canonical;

const MOST_NEIGHBOURS: usize = 4;

/// Inclusions where the axiom amounts to those, pairs where it lists disjoint properties, and else
/// the axiom itself.
pub fn property_parts(axiom: &Axiom) -> Vec<Axiom> {
    let object = |(sub, sup): (_, _)| subproperty(&sub, &sup);
    let data = |(sub, sup)| m::SubDataPropertyOf { sub, sup }.into();
    match axiom {
        A::EquivalentObjectProperties(all) => both_ways(&all.0).into_iter().map(object).collect(),
        A::EquivalentDataProperties(all) => both_ways(&all.0).into_iter().map(data).collect(),
        A::InverseObjectProperties(m::InverseObjectProperties(one, other)) => {
            let [one, other] =
                &[one, other].map(|named| ObjectPropertyExpression::from(named.clone()));
            vec![
                subproperty(one, &inverse(other)),
                subproperty(other, &inverse(one)),
            ]
        }
        A::SymmetricObjectProperty(one) => vec![subproperty(&one.0, &inverse(&one.0))],
        A::TransitiveObjectProperty(one) => {
            let (sub, sup) = (
                Path::ObjectPropertyChain(vec![one.0.clone(); 2]),
                one.0.clone(),
            );
            vec![m::SubObjectPropertyOf { sub, sup }.into()]
        }
        A::DisjointObjectProperties(all) => Vec::from_iter(
            pairs(&all.0).map(|(a, b)| m::DisjointObjectProperties(vec![a, b]).into()),
        ),
        A::DisjointDataProperties(all) => {
            Vec::from_iter(pairs(&all.0).map(|(a, b)| m::DisjointDataProperties(vec![a, b]).into()))
        }
        _ => vec![axiom.clone()],
    }
}

/// The axiom with one or two of its properties exchanged for a subproperty or a superproperty, and
/// how many steps away those are. Which direction makes it stronger is left to the reasoner.
pub fn said_of_neighbours(told: &Told, axiom: &Axiom) -> Vec<(usize, Axiom)> {
    let used = UsedNames::of([axiom]);
    let properties = [used.object_properties, used.data_properties].concat();
    let mut variants = vec![(0, axiom.clone())];
    for old in properties.iter().take(2) {
        let neighbours = told.neighbours(old, MOST_NEIGHBOURS);
        for (steps, variant) in variants.clone() {
            for (new, further) in neighbours
                .iter()
                .filter(|(new, _)| !properties.contains(new))
            {
                let mut renamed = variant.clone();
                WalkMut::new(PropertyRenaming { old, new }).component(&mut renamed);
                variants.push((steps + further, canonical(renamed)));
            }
        }
    }
    variants
}

struct PropertyRenaming<'a> {
    old: &'a Iri,
    new: &'a Iri,
}

impl PropertyRenaming<'_> {
    fn rename(&self, name: &mut Iri) {
        if name == self.old {
            *name = self.new.clone();
        }
    }
}

impl VisitMut<RcStr> for PropertyRenaming<'_> {
    fn visit_object_property(&mut self, property: &mut m::ObjectProperty<RcStr>) {
        self.rename(&mut property.0);
    }

    fn visit_data_property(&mut self, property: &mut m::DataProperty<RcStr>) {
        self.rename(&mut property.0);
    }
}
