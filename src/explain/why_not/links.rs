//! The inclusions that would join what a subject is to what is wanted, and how natural each is.
//!
//! Any class above the subject could be put below any class that is below the wanted one. Logic
//! prefers none of these, so each gets a cost from the signs that an editor would go by: the link
//! is near both ends, it gives a parent to a class that has none, and the two names are alike.

use rustc_hash::{FxHashMap, FxHashSet};

use super::inclusions::{named_individual, successor};
use super::told::{Told, nearest_first};
use crate::explain::expressions::{as_individual, is_named, not, some};
use crate::explain::inclusions::any_of;
use crate::ontology::{ClassExpression as C, Iri, Names};

const MOST_SOURCES: usize = 12;
const MOST_TARGETS: usize = 1500;
const MOST_EXAMINED: usize = 300;

pub const ONE_AXIOM: f64 = 2.0;
/// For the first step up from the subject, and down from the wanted class. Later ones cost less.
const STEP_UP: f64 = 0.25;
const STEP_DOWN: f64 = 0.3;
const SECOND_PARENT: f64 = 1.2;
/// The new parent has no subclass so far. The more it has, the likelier is another.
const FIRST_CHILD: f64 = 0.9;
/// The restriction is narrower than it has to be.
const NARROWER: f64 = 0.9;
/// A domain or a range, which speaks of all that a property relates.
pub const SWEEPING: f64 = 1.5;
const LIKENESS: f64 = 2.2;
/// Shorter runs of letters are shared by chance.
const SHORTEST_SHARED: usize = 4;

pub struct LinkCosts<'a> {
    told: &'a Told,
    names: &'a Names,
    lower_case: FxHashMap<Iri, std::rc::Rc<str>>,
}

impl<'a> LinkCosts<'a> {
    pub fn new(told: &'a Told, names: &'a Names) -> Self {
        Self {
            told,
            names,
            lower_case: FxHashMap::default(),
        }
    }

    /// The wanted class and what is stated to be enough for it, each with the cost of aiming there.
    pub fn targets(&self, wanted: &C) -> Vec<(C, f64)> {
        let told = self.told;
        let named_below =
            |class: &C| Vec::from_iter(told.below(class).iter().filter(|c| is_named(c)));
        let found = nearest_first(wanted.clone(), MOST_TARGETS, |class| {
            let mut next = told.below(class).to_vec();
            match class {
                C::ObjectUnionOf(operands) => next.extend_from_slice(operands),
                C::ObjectComplementOf(other) => next.extend(told.parents(other).map(not)),
                C::ObjectSomeValuesFrom { ope, bce } => {
                    next.extend(named_below(bce).into_iter().map(|c| some(ope, c.clone())));
                }
                _ => {}
            }
            next
        });
        let cost = |(class, distance): (C, usize)| {
            let steps = STEP_DOWN * (distance as f64).sqrt();
            let cost = match &class {
                _ if distance == 0 || told.definitions(wanted).contains(&class) => 0.0,
                C::Class(_) => {
                    steps + FIRST_CHILD / (1.0 + named_below(&class).len() as f64).sqrt()
                }
                C::ObjectSomeValuesFrom { .. } => steps + NARROWER,
                C::ObjectIntersectionOf(_) => steps + FIRST_CHILD / 2.0,
                _ => steps,
            };
            (class, cost)
        };
        found.into_iter().map(cost).collect()
    }

    /// The cheapest links from one of the subject's ancestors to one of the targets.
    pub fn cheapest<'c>(
        &mut self,
        ancestors: &'c [(C, usize)],
        targets: &'c [(C, f64)],
        most: usize,
    ) -> Vec<(f64, &'c C, &'c C)> {
        let (told, subject, wanted) = (self.told, &ancestors[0].0, &targets[0].0);
        // To link from one of these would put a class below its own subclass.
        let above_wanted =
            FxHashSet::from_iter(told.ancestors(wanted, &[]).into_iter().map(|a| a.0));
        let is_source = |(class, distance): &&(C, usize)| {
            let is_simple = is_named(class) || any_of(class).is_some();
            let is_restated =
                above_wanted.contains(class) || told.definitions(subject).contains(class);
            *distance == 0 || is_simple && !is_restated
        };
        let is_target = |(class, _): &&(C, f64)| match class {
            C::ObjectIntersectionOf(_) => false,
            _ if class == wanted => true,
            _ if is_named(class) => !told.definitions(wanted).contains(class),
            C::ObjectUnionOf(_) | C::ObjectHasSelf(_) => false,
            _ => as_individual(class).is_none() && any_of(class).is_none(),
        };
        let targets = targets.iter().filter(is_target);
        let targets = Vec::from_iter(targets.map(|(class, cost)| (class, cost, self.name(class))));
        let mut links = Vec::new();
        let mut sources = Vec::from_iter(ancestors.iter().filter(is_source));
        // However far up a class without a parent is, the link may well be missing there.
        sources.sort_by_key(|(class, distance)| {
            *distance > 0 && (!is_named(class) || told.parents(class).next().is_some())
        });
        for (source, distance) in sources.into_iter().take(MOST_SOURCES) {
            let (is_property, name) = (any_of(source).is_some(), self.name(source));
            let has_parent = told.parents(source).next().is_some();
            let from = ONE_AXIOM + self.cost_of_source(source, *distance);
            for (target, to, other) in targets.iter().filter(|t| !is_property || is_named(t.0)) {
                let parent = match is_named(target) {
                    true if !has_parent => 0.0,
                    true => SECOND_PARENT,
                    false => SECOND_PARENT / 2.0,
                };
                let cost = from + *to + parent - LIKENESS * likeness(&name, other);
                links.push((cost, source, *target));
            }
        }
        links.sort_by(|a, b| a.0.total_cmp(&b.0));
        // What a class is related to, such as the whole of a part, is seldom its superclass.
        let related = Vec::from_iter(
            ancestors
                .iter()
                .filter_map(|(class, _)| Some(successor(class)?.1)),
        );
        let is_sensible = |&(_, source, target): &(f64, &C, &C)| {
            let is_circular = || {
                told.ancestors(target, &[])
                    .iter()
                    .any(|(above, _)| above == source)
            };
            (source, target) == (subject, wanted)
                || (target == wanted || !related.contains(target)) && !is_circular()
        };
        Vec::from_iter(
            links
                .into_iter()
                .take(MOST_EXAMINED)
                .filter(is_sensible)
                .take(most),
        )
    }

    /// The more subclasses it has, the more a new axiom about it presumes.
    fn cost_of_source(&self, source: &C, distance: usize) -> f64 {
        let reach = match any_of(source) {
            _ if distance == 0 => 0.0,
            Some(_) => SWEEPING,
            None => STEP_UP * (self.told.below(source).len().max(1) as f64).log10(),
        };
        reach + STEP_UP * (distance as f64).sqrt()
    }

    /// What two alike names take off a cost.
    pub fn discount(&mut self, class: &C, other: &C) -> f64 {
        LIKENESS * likeness(&self.name(class), &self.name(other))
    }

    /// Of a class or an individual, or of the one that a restriction leads to. Otherwise empty.
    fn name(&mut self, class: &C) -> std::rc::Rc<str> {
        let iri = match (class, named_individual(class), successor(class)) {
            (C::Class(named), ..) if is_named(class) => &named.0,
            (_, Some(individual), _) => individual,
            (_, _, Some((_, filler))) => return self.name(&filler),
            _ => return "".into(),
        };
        let entry = self.lower_case.entry(iri.clone());
        entry
            .or_insert_with(|| self.names.name(iri).to_lowercase().into())
            .clone()
    }
}

/// From 0 to 1: how much of the more general name is in the other, as "desert" is in "sandy desert".
fn likeness(specific: &str, general: &str) -> f64 {
    fn shared(pairs: impl Iterator<Item = (u8, u8)>) -> usize {
        let length = pairs.take_while(|(a, b)| a == b).count();
        if length < SHORTEST_SHARED { 0 } else { length }
    }
    if general.len() < SHORTEST_SHARED {
        return 0.0;
    }
    let start = shared(specific.bytes().zip(general.bytes()));
    let end = shared(specific.bytes().rev().zip(general.bytes().rev()));
    let share = (start + end).min(general.len()) as f64 / general.len() as f64;
    match end {
        // In English the last word says what kind of thing it is.
        _ if end == general.len() => 1.0,
        _ if specific.contains(general) => 0.6,
        _ => 0.4 * share,
    }
}
