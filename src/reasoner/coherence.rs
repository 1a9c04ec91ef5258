//! Consistency and coherence of many subsets of one ontology, with the work that monotonicity saves.

use serde::{Deserialize, Serialize};

use super::compile::{Concept, Form};
use super::world::{Answer, Shared, World};
use super::{Reasoner, Trace};
use crate::interrupt::Interrupted;
use crate::ontology::{AxiomId, AxiomSet};

/// How many consistent sets, and how many inconsistent ones, are remembered.
const REMEMBERED: usize = 32;

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "snake_case")]
pub enum Requirement {
    Consistent,
    /// Every named class is satisfiable.
    #[default]
    Coherent,
    /// Every named class and every object property is satisfiable.
    CoherentProperties,
}

/// A consistent set of axioms with all that is unsatisfiable under it. In a subset, nothing else is.
struct Ceiling {
    axioms: AxiomSet,
    requirement: Requirement,
    /// The one that failed last comes first.
    unsatisfiable: Vec<Concept>,
}

#[derive(Default)]
pub(super) struct Memory {
    consistent: Vec<AxiomSet>,
    inconsistent: Vec<Trace>,
    ceiling: Option<Ceiling>,
}

impl Memory {
    fn consistency(&self, enabled: &AxiomSet) -> Option<Option<Trace>> {
        if self.consistent.iter().any(|known| enabled.is_subset(known)) {
            return Some(None);
        }
        self.inconsistent
            .iter()
            .rfind(|trace| trace.iter().all(|&axiom| enabled.contains(axiom)))
            .cloned()
            .map(Some)
    }

    fn check_consistency(
        &mut self,
        world: &mut World,
        shared: &mut Shared,
    ) -> Result<Option<Trace>, Interrupted> {
        let trace = world
            .inconsistency(shared)?
            .map(|proof| world.known.proofs.trace(proof));
        match &trace {
            Some(trace) => remember(&mut self.inconsistent, trace.clone()),
            None => {
                self.consistent
                    .retain(|known| !known.is_subset(&world.known.enabled));
                remember(&mut self.consistent, world.known.enabled.clone());
            }
        }
        Ok(trace)
    }
}

fn remember<T>(list: &mut Vec<T>, item: T) {
    if list.len() == REMEMBERED {
        list.remove(0);
    }
    list.push(item);
}

impl Reasoner {
    pub(super) fn inconsistency(
        &mut self,
        enabled: &AxiomSet,
    ) -> Result<Option<Trace>, Interrupted> {
        if let Some(known) = self.memory.consistency(enabled) {
            return Ok(known);
        }
        let world = self.worlds.enter(&mut self.shared, enabled, false);
        self.memory.check_consistency(world, &mut self.shared)
    }

    /// Brings `enabled` under the ceiling, unless that would make the ceiling inconsistent.
    /// Added axioms come and go, so the ceiling keeps only those that `enabled` has.
    pub(super) fn raise_ceiling(
        &mut self,
        enabled: &AxiomSet,
        mut requirement: Requirement,
    ) -> Result<bool, Interrupted> {
        let mut axioms = enabled.clone();
        if let Some(ceiling) = &self.memory.ceiling {
            if enabled.is_subset(&ceiling.axioms) && requirement <= ceiling.requirement {
                return Ok(true);
            }
            let mut kept = ceiling.axioms.clone();
            (self.compiled_first..self.shared.program.axioms.len() as u32)
                .for_each(|added| kept.remove(AxiomId(added)));
            axioms.union_with(&kept);
            requirement = requirement.max(ceiling.requirement);
        }
        let known = self.memory.consistency(&axioms);
        if known.as_ref().is_some_and(Option::is_some) {
            return Ok(false);
        }
        let (world, shared) = (&mut self.worlds.top, &mut self.shared);
        world.switch(shared, &axioms, false);
        if known.is_none() && self.memory.check_consistency(world, shared)?.is_some() {
            return Ok(false);
        }
        let vocabulary = &shared.program.vocabulary;
        let properties = vocabulary
            .properties
            .iter()
            .filter(|_| requirement == Requirement::CoherentProperties);
        let subjects: Vec<Concept> = vocabulary
            .classes
            .iter()
            .chain(properties)
            .map(|entry| entry.1)
            .collect();
        let mut unsatisfiable = Vec::new();
        for subject in subjects {
            if let Answer::Unsatisfiable(_) = world.satisfy(shared, &[subject])? {
                unsatisfiable.push(subject);
            }
        }
        self.memory.ceiling = Some(Ceiling {
            axioms,
            requirement,
            unsatisfiable,
        });
        Ok(true)
    }

    /// Calls `found` with each unsatisfiable class or property, as long as it returns true.
    /// If there is no model at all, that is the one thing found, as `TOP`.
    pub(super) fn for_each_fault(
        &mut self,
        enabled: &AxiomSet,
        requirement: Requirement,
        mut found: impl FnMut(Concept, Trace) -> bool,
    ) -> Result<(), Interrupted> {
        let covered =
            requirement != Requirement::Consistent && self.raise_ceiling(enabled, requirement)?;
        if !covered && let Some(trace) = self.inconsistency(enabled)? {
            found(Concept::TOP, trace);
            return Ok(());
        }
        if requirement == Requirement::Consistent {
            return Ok(());
        }
        let mut mentioned;
        let suspects = match &mut self.memory.ceiling {
            Some(ceiling) if covered => &mut ceiling.unsatisfiable,
            _ => {
                let program = &self.shared.program;
                mentioned = Vec::from_iter(
                    enabled
                        .iter()
                        .flat_map(|axiom| program.axioms[axiom.index()].symbols.iter().copied()),
                );
                mentioned.sort_unstable();
                mentioned.dedup();
                &mut mentioned
            }
        };
        if suspects.is_empty() {
            return Ok(());
        }
        let world = self.worlds.enter(&mut self.shared, enabled, false);
        for position in 0..suspects.len() {
            let subject = suspects[position];
            let required = match self.shared.program.concepts.form(subject) {
                Form::Class(_) => true,
                Form::AtLeast { .. } => requirement == Requirement::CoherentProperties,
                _ => false,
            };
            if required
                && let Answer::Unsatisfiable(basis) = world.satisfy(&mut self.shared, &[subject])?
                && !found(subject, world.known.proofs.trace(basis.proof))
            {
                suspects[..=position].rotate_right(1);
                break;
            }
        }
        Ok(())
    }
}
