//! What is known under one set of enabled axioms, and what of it survives a change of that set.

mod contexts;
mod hierarchy;
mod nogoods;
mod store;
mod triggers;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use self::contexts::{Anchor, Basis, Context, ContextId, Core, Demand, Label, Reach, Status};
pub use self::hierarchy::{RoleClosure, Step};
pub use self::nogoods::Nogoods;
use self::store::{Contexts, Fate};
use self::triggers::Triggers;

use super::compile::{Concept, Program, Role};
use super::proof::{Cause, Proofs};
use crate::ontology::{AxiomId, AxiomSet};

#[derive(Default)]
pub struct Knowledge {
    pub enabled: AxiomSet,
    /// The rules for the top object property are on.
    pub universal: bool,
    pub proofs: Proofs,
    pub contexts: Contexts,
    pub nogoods: Nogoods,
    /// What the model of the individuals offers to contexts, for each nominal that they may meet.
    pub anchors: FxHashMap<Concept, Rc<Anchor>>,
    closures: Vec<Option<Rc<RoleClosure>>>,
    /// How many of the program's unguarded rules have been taken into account.
    unguarded_seen: usize,
    pub switches: u32,
    /// For each axiom, the switch that last turned it off. The models from before satisfy it.
    off_since: Vec<u32>,
}

impl Knowledge {
    #[inline]
    pub fn is_on(&self, guard: Cause) -> bool {
        match guard.as_axiom() {
            Some(axiom) => self.enabled.contains(axiom),
            None => guard == Cause::NONE || self.universal,
        }
    }

    #[inline]
    pub fn closure(&mut self, program: &Program, role: Role) -> &Rc<RoleClosure> {
        if self.closures.get(role.index()).is_none_or(Option::is_none) {
            self.compute_closure(program, role);
        }
        self.closures[role.index()]
            .as_ref()
            .expect("it was just computed")
    }

    #[cold]
    fn compute_closure(&mut self, program: &Program, role: Role) {
        let closure = RoleClosure::new(self, &program.roles, role);
        self.closures.resize(program.roles.len(), None);
        self.closures[role.index()] = Some(Rc::new(closure));
    }

    /// Why `sub` is a subrole of `sup`, if it is.
    #[inline]
    pub fn implies(&mut self, program: &Program, sub: Role, sup: Role) -> Option<Cause> {
        if sub == sup {
            Some(Cause::NONE)
        } else {
            self.closure(program, sub).implies(sup)
        }
    }

    pub fn is_current(&self, program: &Program, enabled: &AxiomSet, universal: bool) -> bool {
        self.universal == universal
            && self.unguarded_seen == program.unguarded_triggers.len()
            && self.enabled == *enabled
    }

    /// Keeps each model that no new rule touches, and each conclusion whose proof is still enabled.
    pub fn switch(&mut self, program: &Program, enabled: &AxiomSet, universal: bool) {
        let (mut added, mut removed) = (enabled.clone(), self.enabled.clone());
        added.subtract(&self.enabled);
        removed.subtract(enabled);
        let triggers_of = |axiom: AxiomId| program.axioms[axiom.index()].triggers.iter().copied();
        self.switches += 1;
        self.off_since.resize(program.axioms.len(), 0);
        let unguarded = program.unguarded_triggers[self.unguarded_seen..].iter();
        let mut triggers = Triggers::new(program);
        unguarded.for_each(|&trigger| triggers.add(trigger, 0));
        for axiom in added.iter() {
            let since = self.off_since[axiom.index()];
            triggers_of(axiom).for_each(|trigger| triggers.add(trigger, since));
        }
        let mut everything_changes = universal != self.universal || triggers.has(Concept::TOP);
        for axiom in removed.iter() {
            self.off_since[axiom.index()] = self.switches;
            everything_changes |= triggers_of(axiom).any(|trigger| trigger == Concept::TOP);
        }

        self.enabled.clone_from(enabled);
        self.universal = universal;
        self.unguarded_seen = program.unguarded_triggers.len();
        self.anchors.clear();
        if everything_changes || self.contexts.is_mostly_garbage() {
            return self.forget();
        }
        let lost = (!removed.is_empty()).then(|| self.proofs.resting_on(&removed));
        let is_lost = |proof: Cause| lost.as_ref().is_some_and(|lost| lost(proof));
        self.nogoods.retain(|nogood| !is_lost(nogood.proof));
        let is_outdated = |context: &Context| {
            triggers.touch(context)
                || lost.is_some()
                    && context
                        .demands
                        .iter()
                        .any(|demand| demand.rests_on(is_lost))
        };
        let fate = |context: &Context| match context.status {
            Status::Unsatisfiable(basis) if is_lost(basis.proof) => Fate::Discard,
            Status::Unsatisfiable(_) => Fate::Keep,
            _ if context.reach != Reach::Alone => Fate::Discard,
            _ if is_outdated(context) => Fate::Revise,
            _ => Fate::Keep,
        };
        self.contexts.switch(fate, is_lost);
    }

    pub fn forget(&mut self) {
        self.proofs.clear();
        self.contexts.clear();
        self.nogoods.retain(|_| false);
        self.anchors.clear();
        self.closures.clear();
    }
}
