//! Candidates for what is missing, by a search backwards from the statement.
//!
//! This is abduction in the manner of Haifani, Koopmann, Tourret and Weidenbach, "Connection-minimal
//! Abduction in EL via Translation to FOL" (2022): a hypothesis must connect what the subject is
//! known to be with what is known to be enough for the wanted class, at the subject itself or at one
//! of its successors. They find all such hypotheses in EL with a first-order prover. This search
//! follows only the most promising ways through the stated axioms, so it may miss some, but it works
//! beside any axioms of OWL 2 DL. It need not be sound, since `additions` checks each candidate.

use horned_owl::model as m;
use rustc_hash::FxHashMap;

use super::conditions::Condition;
use super::inclusions::{as_axiom, successor};
use super::links::{LinkCosts, ONE_AXIOM, SWEEPING};
use super::properties::{property_parts, said_of_neighbours};
use super::told::Told;
use super::trial::TrialReasoner;
use crate::explain::expressions::{as_individual, inverse, is_named, not, some};
use crate::explain::inclusions::{subproperty, with_any};
use crate::ontology::{Axiom, ClassExpression as C, Names, ObjectPropertyExpression};
use crate::query::shape::conjuncts;
use crate::syntax::canonical;

const MOST_AXIOMS: usize = 3;
const MOST_KEPT: usize = 16;
/// How many definitions and successors are followed, by how many levels are left below them.
const BRANCHES: [usize; 4] = [0, 1, 2, 5];
/// A link that finishes what the axioms have begun is likelier than one that stands alone.
const PARTLY_MET: f64 = 0.5;
const BETWEEN_PROPERTIES: f64 = ONE_AXIOM + 1.0;

#[derive(Clone, Default)]
pub struct CandidateAddition {
    pub cost: f64,
    /// Sorted.
    pub axioms: Vec<Axiom>,
}

impl CandidateAddition {
    fn of(cost: f64, axiom: Axiom) -> Self {
        Self {
            cost,
            axioms: vec![canonical(axiom)],
        }
    }
}

/// The cheapest first.
pub fn candidates(
    trial: &mut TrialReasoner,
    told: &Told,
    names: &Names,
    statement: &Axiom,
    examined: &[Condition],
) -> Vec<CandidateAddition> {
    let costs = LinkCosts::new(told, names);
    let mut search = Abduction {
        trial,
        told,
        costs,
        known: FxHashMap::default(),
    };
    let unmet = Vec::from_iter(examined.iter().filter(|condition| !condition.is_met));
    let mut found = Vec::new();
    if (1..=MOST_AXIOMS * 2).contains(&unmet.len()) {
        let depth = BRANCHES.len() - 1;
        found = all_of(
            unmet
                .iter()
                .map(|c| search.ways(&c.subject, &c.wanted, depth)),
        );
    }
    if unmet.iter().all(|c| !is_named(&c.subject)) {
        found.extend(search.by_other_properties(statement));
    }
    cheapest(found, MOST_KEPT * 2)
}

fn cheapest(mut all: Vec<CandidateAddition>, most: usize) -> Vec<CandidateAddition> {
    all.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let mut seen = rustc_hash::FxHashSet::default();
    all.retain(|one| one.axioms.len() <= MOST_AXIOMS && seen.insert(one.axioms.clone()));
    all.truncate(most);
    all
}

/// The cheapest ways to take one hypothesis from each list.
fn all_of(lists: impl Iterator<Item = Vec<CandidateAddition>>) -> Vec<CandidateAddition> {
    let both = |one: &CandidateAddition, other: &CandidateAddition| {
        let mut axioms = [&one.axioms[..], &other.axioms].concat();
        axioms.sort_unstable();
        axioms.dedup();
        // One axiom may serve both.
        let is_shared = axioms.len() < one.axioms.len() + other.axioms.len();
        let cost = if is_shared {
            one.cost.max(other.cost)
        } else {
            one.cost + other.cost
        };
        CandidateAddition { cost, axioms }
    };
    lists.fold(vec![CandidateAddition::default()], |so_far, list| {
        let joined = so_far
            .iter()
            .flat_map(|one| list.iter().map(|other| both(one, other)));
        cheapest(joined.collect(), MOST_KEPT)
    })
}

fn dearer(mut all: Vec<CandidateAddition>, by: f64) -> Vec<CandidateAddition> {
    all.iter_mut().for_each(|one| one.cost += by);
    all
}

struct Abduction<'a> {
    trial: &'a mut TrialReasoner,
    told: &'a Told,
    costs: LinkCosts<'a>,
    known: FxHashMap<(C, C, usize), Vec<CandidateAddition>>,
}

impl Abduction<'_> {
    fn holds(&mut self, sub: &C, sup: &C) -> bool {
        self.trial.is_below(sub, sup) == Some(true)
    }

    /// Ways to put the subject below the wanted class.
    fn ways(&mut self, subject: &C, wanted: &C, depth: usize) -> Vec<CandidateAddition> {
        let key = (subject.clone(), wanted.clone(), depth);
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let found = match wanted {
            _ if self.trial.is_half_spent() => Vec::new(),
            _ if self.holds(subject, wanted) => vec![CandidateAddition::default()],
            C::ObjectIntersectionOf(all) => {
                all_of(all.iter().map(|one| self.ways(subject, one, depth)))
            }
            _ => cheapest(self.new_ways(subject, wanted, depth), MOST_KEPT),
        };
        self.known.insert(key, found.clone());
        found
    }

    fn new_ways(&mut self, subject: &C, wanted: &C, depth: usize) -> Vec<CandidateAddition> {
        let ancestors = self
            .told
            .ancestors(subject, &self.trial.named_above(subject));
        let targets = self.costs.targets(wanted);
        let mut found = Vec::new();
        for (cost, source, target) in self.costs.cheapest(&ancestors, &targets, 4 + 6 * depth) {
            let is_asked = (source, target) == (subject, wanted);
            if is_asked || !self.holds(target, source) && !self.holds(source, &not(target)) {
                found.push(CandidateAddition::of(cost, as_axiom(source, target)));
            }
        }
        for (target, cost) in self.promising(&ancestors, &targets, BRANCHES[depth]) {
            let ways = match target {
                C::ObjectIntersectionOf(_) => self.ways(subject, target, depth - 1),
                C::ObjectAllValuesFrom { ope, bce } => {
                    self.by_limits(&ancestors, ope, bce, depth - 1)
                }
                _ => self.by_successors(&ancestors, target, depth - 1),
            };
            found.extend(dearer(ways, cost));
        }
        found
    }

    /// The complex targets that the subject seems closest to, each with the cost of going there.
    fn promising<'t>(
        &mut self,
        ancestors: &[(C, usize)],
        targets: &'t [(C, f64)],
        most: usize,
    ) -> Vec<(&'t C, f64)> {
        let has = rustc_hash::FxHashSet::from_iter(ancestors.iter().map(|(class, _)| class));
        let mut found = Vec::new();
        for (at, (target, cost)) in targets.iter().enumerate() {
            let parts = conjuncts(target);
            let is_begun = |part: &&C| match successor(part) {
                Some((property, _)) => has.contains(&with_any(property)),
                None => has.contains(part),
            };
            let is_complex = parts.len() > 1 || successor(target).is_some();
            let is_needed = at == 0 || *cost == 0.0;
            if !(is_complex || matches!(target, C::ObjectAllValuesFrom { .. })) {
                continue;
            }
            let begun = parts.iter().filter(is_begun).count() as f64 / parts.len() as f64;
            let met = parts.iter().filter(|part| has.contains(part));
            let met = met
                .map(|part| if is_named(part) { 1.0 } else { 2.0 })
                .sum::<f64>();
            let defined = self.told.parents(target).next();
            let alike = defined.map_or(0.0, |class| self.costs.discount(&ancestors[0].0, class));
            let cost = cost - PARTLY_MET * met.min(2.0) - alike / 2.0;
            if is_needed || begun > 0.0 {
                found.push((!is_needed, cost - begun, target, cost));
            }
        }
        found.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        Vec::from_iter(
            found
                .into_iter()
                .take(most)
                .map(|(.., target, cost)| (target, cost)),
        )
    }

    /// Ways to make a successor that the subject has anyway do for the one that is wanted.
    fn by_successors(
        &mut self,
        ancestors: &[(C, usize)],
        wanted: &C,
        depth: usize,
    ) -> Vec<CandidateAddition> {
        let Some((property, class)) = successor(wanted) else {
            return Vec::new();
        };
        let (mut found, mut followed) = (Vec::new(), 0);
        for (own, filler) in self
            .told
            .successors(ancestors, &class)
            .into_iter()
            .take(MOST_KEPT)
        {
            let fits = self.trial.follows(&subproperty(&own, property)) == Some(true);
            let passes_on = self.holds(&some(&own, wanted.clone()), wanted);
            if !fits && self.holds(&filler, &class) {
                found.push(CandidateAddition::of(
                    BETWEEN_PROPERTIES,
                    property_link(&own, property),
                ));
            }
            if fits && !passes_on && self.holds(&filler, wanted) {
                let transitive = m::TransitiveObjectProperty(property.clone());
                found.push(CandidateAddition::of(
                    ONE_AXIOM - PARTLY_MET,
                    transitive.into(),
                ));
            }
            if (fits || passes_on) && followed <= BRANCHES[depth] {
                let mut ways = Vec::new();
                if fits && as_individual(&class).is_none() {
                    ways = self.ways(&filler, &class, depth);
                }
                if passes_on {
                    ways.extend(self.ways(&filler, wanted, depth));
                }
                // A class that is no more than a description is better left without axioms of its own.
                let odd = if is_named(&filler) || as_individual(&filler).is_some() {
                    0.0
                } else {
                    SWEEPING
                };
                found.extend(dearer(
                    ways,
                    odd - PARTLY_MET / f64::from(2 + followed as u32),
                ));
                followed += 1;
            }
        }
        found.retain(|one| !one.axioms.is_empty());
        found
    }

    /// Ways to "property only class": through a limit that the subject has anyway, or a range.
    fn by_limits(
        &mut self,
        ancestors: &[(C, usize)],
        property: &ObjectPropertyExpression,
        class: &C,
        depth: usize,
    ) -> Vec<CandidateAddition> {
        let range = as_axiom(&with_any(&inverse(property)), class);
        let mut found = vec![CandidateAddition::of(ONE_AXIOM + SWEEPING, range)];
        let limits = ancestors.iter().filter_map(|(above, _)| match above {
            C::ObjectAllValuesFrom { ope, bce } if ope == property => Some(&**bce),
            _ => None,
        });
        for limit in limits.take(2) {
            let alternatives = match limit {
                C::ObjectUnionOf(operands) => operands.as_slice(),
                _ => std::slice::from_ref(limit),
            };
            let ways = all_of(alternatives.iter().map(|one| self.ways(one, class, depth)));
            found.extend(dearer(ways, -PARTLY_MET));
        }
        found
    }

    fn by_other_properties(&mut self, statement: &Axiom) -> Vec<CandidateAddition> {
        let mut parts = property_parts(statement);
        parts.retain(|part| self.trial.follows(part) == Some(false));
        let variants = |part: &Axiom| {
            let all = said_of_neighbours(self.told, part).into_iter();
            let cost = |steps| BETWEEN_PROPERTIES + 0.25 * steps as f64;
            Vec::from_iter(all.map(|(steps, axiom)| CandidateAddition::of(cost(steps), axiom)))
        };
        match parts.as_slice() {
            [only] => variants(only),
            _ => all_of(parts.iter().map(variants)),
        }
    }
}

/// The plainest axiom that puts the one property below the other.
fn property_link(sub: &ObjectPropertyExpression, sup: &ObjectPropertyExpression) -> Axiom {
    use m::ObjectPropertyExpression::{InverseObjectProperty as Inverse, ObjectProperty as Named};
    match (sub.clone(), sup.clone()) {
        (Named(_), Named(_)) => subproperty(sub, sup),
        (Inverse(_), Inverse(_)) => subproperty(&inverse(sub), &inverse(sup)),
        (Named(one), Inverse(other)) | (Inverse(one), Named(other)) => match one == other {
            true => m::SymmetricObjectProperty(Named(one)).into(),
            false => m::InverseObjectProperties(one, other).into(),
        },
    }
}
