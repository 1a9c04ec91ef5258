//! What the axioms state to be directly above and below each class and property.

use std::hash::Hash;

use horned_owl::model::SubObjectPropertyExpression as Path;
use rustc_hash::{FxHashMap, FxHashSet};

use super::inclusions::{inclusions, successor};
use super::properties::property_parts;
use crate::explain::expressions::{as_individual, inverse, is_named, nominal, not, some};
use crate::explain::inclusions::{any_of, with_any};
use crate::ontology::{Axiom, ClassExpression as C, Iri, ObjectPropertyExpression};
use crate::query::shape::{self, UsedNames, conjuncts};

const MOST_ABOVE: usize = 300;

#[derive(Default)]
pub struct Told {
    above: FxHashMap<C, Vec<C>>,
    below: FxHashMap<C, Vec<C>>,
    definitions: FxHashMap<C, Vec<C>>,
    superproperties: FxHashMap<Iri, Vec<Iri>>,
    subproperties: FxHashMap<Iri, Vec<Iri>>,
}

impl Told {
    pub fn new<'a>(axioms: impl Iterator<Item = &'a Axiom>) -> Self {
        let mut told = Self::default();
        for axiom in axioms.filter(|&axiom| !UsedNames::of([axiom]).has_anonymous_individual) {
            let stated = inclusions(axiom);
            if stated.is_empty() {
                (property_parts(axiom).iter()).for_each(|part| told.add_property_inclusion(part));
            }
            let defines = matches!(axiom, Axiom::EquivalentClasses(_) | Axiom::DisjointUnion(_));
            for (sub, sup) in &stated {
                let is_equivalence = || stated.iter().any(|(a, b)| a == sup && b == sub);
                if defines && is_named(sub) && is_equivalence() {
                    push(&mut told.definitions, sub, sup);
                }
                conjuncts(sup).iter().for_each(|part| told.add(sub, part));
            }
        }
        told
    }

    fn add(&mut self, sub: &C, sup: &C) {
        push(&mut self.above, sub, sup);
        match sup {
            C::ObjectComplementOf(other) => {
                push(&mut self.below, sup, sub);
                push(&mut self.below, &not(sub), other);
            }
            C::ObjectHasValue { ope, i } if as_individual(sub).is_some() => {
                let back = some(&inverse(ope), sub.clone());
                push(&mut self.above, &nominal(i), &back);
            }
            // To be the same as some member of a class is no natural way to belong to it.
            _ if as_individual(sub).is_some() => {}
            _ => push(&mut self.below, sup, sub),
        }
    }

    fn add_property_inclusion(&mut self, axiom: &Axiom) {
        let (sub, sup) = match axiom {
            Axiom::SubDataPropertyOf(axiom) => (&axiom.sub.0, &axiom.sup.0),
            Axiom::SubObjectPropertyOf(axiom) => {
                let (Path::ObjectPropertyExpression(sub), sup) = (&axiom.sub, &axiom.sup) else {
                    return;
                };
                push(&mut self.above, &with_any(sub), &with_any(sup));
                push(
                    &mut self.above,
                    &with_any(&inverse(sub)),
                    &with_any(&inverse(sup)),
                );
                match sub.as_property().zip(sup.as_property()) {
                    Some((sub, sup)) => (&sub.0, &sup.0),
                    None => return,
                }
            }
            _ => return,
        };
        push(&mut self.superproperties, sub, sup);
        push(&mut self.subproperties, sup, sub);
    }

    /// With each intersection taken apart.
    pub fn above(&self, class: &C) -> &[C] {
        listed(&self.above, class)
    }

    pub fn below(&self, class: &C) -> &[C] {
        listed(&self.below, class)
    }

    /// What a named class is stated to be equivalent to.
    pub fn definitions(&self, class: &C) -> &[C] {
        listed(&self.definitions, class)
    }

    pub fn parents(&self, class: &C) -> impl Iterator<Item = &C> {
        self.above(class).iter().filter(|above| is_named(above))
    }

    /// The class itself and all above it, the nearest first, each with its distance. The `inferred`
    /// superclasses count as two steps away, unless a shorter way is stated.
    pub fn ancestors(&self, class: &C, inferred: &[Iri]) -> Vec<(C, usize)> {
        let mut found = nearest_first(class.clone(), MOST_ABOVE, |class| {
            let mut next = self.above(class).to_vec();
            next.extend_from_slice(conjuncts(class));
            next.extend(successor(class).map(|(property, _)| with_any(property)));
            next
        });
        for named in inferred.iter().map(shape::class) {
            let further = match found.iter().any(|(known, _)| *known == named) {
                true => Vec::new(),
                false => self.ancestors(&named, &[]),
            };
            for (above, distance) in further {
                if !found.iter().any(|(known, _)| *known == above) {
                    found.push((above, distance + 2));
                }
            }
        }
        found.sort_by_key(|&(_, distance)| distance);
        found
    }

    /// The properties and classes of the successors that these ancestors demand. Those that are
    /// most like `wanted` come first: they share the most ancestors with it.
    pub fn successors(
        &self,
        ancestors: &[(C, usize)],
        wanted: &C,
    ) -> Vec<(ObjectPropertyExpression, C)> {
        let of_wanted = FxHashSet::from_iter(self.ancestors(wanted, &[]).into_iter().map(|a| a.0));
        let demands = ancestors
            .iter()
            .filter(|(class, _)| any_of(class).is_none());
        let demands = demands.filter_map(|(class, _)| successor(class));
        let mut found = Vec::from_iter(demands.map(|(property, class)| (property.clone(), class)));
        found.sort_by_cached_key(|(_, class)| {
            let above = self.ancestors(class, &[]);
            let shared = above
                .iter()
                .filter(|(a, _)| is_named(a) && of_wanted.contains(a));
            std::cmp::Reverse((class == wanted, shared.count()))
        });
        found
    }

    /// Up to `most` properties above this one and as many below, each with its distance.
    pub fn neighbours(&self, property: &Iri, most: usize) -> Vec<(Iri, usize)> {
        let along =
            |links| nearest_first(property.clone(), most + 1, |p| listed(links, p).to_vec());
        let both = [&self.superproperties, &self.subproperties].map(along);
        both.into_iter()
            .flat_map(|found| found.into_iter().skip(1))
            .collect()
    }
}

fn push<T: Clone + Eq + Hash>(lists: &mut FxHashMap<T, Vec<T>>, key: &T, item: &T) {
    lists.entry(key.clone()).or_default().push(item.clone());
}

fn listed<'a, T: Eq + Hash>(lists: &'a FxHashMap<T, Vec<T>>, key: &T) -> &'a [T] {
    lists.get(key).map_or(&[], Vec::as_slice)
}

/// Up to `most` items in the order of a breadth-first search, each with its distance.
pub fn nearest_first<T: Clone + Eq + Hash>(
    start: T,
    most: usize,
    next: impl Fn(&T) -> Vec<T>,
) -> Vec<(T, usize)> {
    let (mut seen, mut found) = (FxHashSet::from_iter([start.clone()]), vec![(start, 0)]);
    let mut visited = 0;
    while let Some((item, distance)) = found.get(visited).filter(|_| found.len() < most) {
        let (new, distance) = (next(item).into_iter(), distance + 1);
        found.extend(
            new.filter(|item| seen.insert(item.clone()))
                .map(|item| (item, distance)),
        );
        visited += 1;
    }
    found.truncate(most);
    found
}
