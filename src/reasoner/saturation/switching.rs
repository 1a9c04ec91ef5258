//! Bringing a saturation to another set of axioms.

use rustc_hash::FxHashSet;

use super::graph::{Claim, FactId};
use super::role_box::RoleBox;
use super::{Common, Saturation, Saturator, Work};
use crate::ontology::{AxiomId, AxiomSet};
use crate::reasoner::compile::Concept;

/// A switch of more axioms than this starts with an empty graph.
const MOST_SWITCHED: usize = 256;

impl Saturation {
    pub fn switch(&mut self, common: &mut Common, enabled: &AxiomSet) {
        let program = &*common.program;
        let unguarded = &program.unguarded_triggers[self.unguarded_seen..];
        if unguarded.is_empty() && self.enabled == *enabled {
            return;
        }
        let (mut added, mut removed) = (enabled.clone(), self.enabled.clone());
        added.subtract(&self.enabled);
        removed.subtract(enabled);
        let triggers_of = |axiom: AxiomId| program.axioms[axiom.index()].triggers.iter().copied();
        let roles_change = (added.iter().chain(removed.iter()).flat_map(triggers_of))
            .chain(unguarded.iter().copied())
            .any(|trigger| trigger == Concept::TOP);
        self.enabled.clone_from(enabled);
        self.unguarded_seen = program.unguarded_triggers.len();
        self.is_exhausted = false;

        if roles_change {
            self.roles = RoleBox::new(enabled);
        }
        let is_mostly_retracted = 2 * self.work.retracted > self.work.graph.facts.len();
        if roles_change || is_mostly_retracted || added.len() + removed.len() > MOST_SWITCHED {
            self.work = Work::default();
            return;
        }
        let triggers = (added.iter().flat_map(triggers_of)).chain(unguarded.iter().copied());
        let triggers = FxHashSet::from_iter(triggers);
        let mut saturator = self.saturator(common);
        saturator.switch_off(&removed);
        saturator.switch_on(&added, &triggers);
    }
}

impl Saturator<'_> {
    fn switch_off(&mut self, axioms: &AxiomSet) {
        if !axioms.is_empty() {
            let is_lost = self.roles.proofs().resting_on(axioms);
            self.retract(FactId::NONE, |graph, fact| is_lost(graph[fact].cause));
            for faults in self.individual_faults.iter_mut() {
                faults.retain(|&fact| self.graph.stands(fact));
            }
        }
    }

    /// Fires the new rules wherever a trigger of theirs has been expanded already.
    fn switch_on(&mut self, axioms: &AxiomSet, triggers: &FxHashSet<Concept>) {
        if *self.is_populated {
            axioms
                .iter()
                .for_each(|axiom| self.add_individuals_of(axiom));
        }
        for fact in (1..self.agenda.expanded)
            .map(FactId)
            .filter(|_| !triggers.is_empty())
        {
            if let Claim::Concept(concept) = self.graph[fact].item.claim()
                && triggers.contains(&concept)
                && self.graph.stands(fact)
            {
                self.expand_on_node(fact);
            }
        }
    }
}
