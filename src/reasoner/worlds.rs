//! A few worlds kept side by side, so that each check starts from the one most like it.

use super::compile::{Concept, Program};
use super::world::{Shared, World};
use crate::ontology::AxiomSet;

/// Enough for the sets that debugging moves between: nearly all axioms, and hardly any.
const WORKING_WORLDS: usize = 4;
/// A switch of more axioms than this gets a new world, while there is room for one.
const NEAR: usize = 64;

#[derive(Default)]
pub struct Worlds {
    /// Keeps the models of all classes, for the largest set. Where another world would have to
    /// build most of them again, it also serves the sets near that one.
    top: World,
    working: Vec<World>,
}

impl Worlds {
    pub fn enter_top(&mut self, shared: &mut Shared, enabled: &AxiomSet) -> &mut World {
        self.top.switch(shared, enabled, false);
        &mut self.top
    }

    pub fn enter(
        &mut self,
        shared: &mut Shared,
        enabled: &AxiomSet,
        goal_is_universal: bool,
    ) -> &mut World {
        let top = &self.top.known;
        let is_near_top = top.enabled == *enabled
            || top.contexts.are_interwoven()
                && distance(&shared.program, &top.enabled, enabled) <= NEAR;
        let world = if is_near_top && !goal_is_universal {
            &mut self.top
        } else {
            let distances = self
                .working
                .iter()
                .map(|world| distance(&shared.program, &world.known.enabled, enabled));
            match distances.enumerate().min_by_key(|entry| entry.1) {
                Some((nearest, distance))
                    if distance <= NEAR || self.working.len() == WORKING_WORLDS =>
                {
                    &mut self.working[nearest]
                }
                _ => self.working.push_mut(World::default()),
            }
        };
        world.switch(shared, enabled, goal_is_universal);
        world
    }
}

/// Roughly the cost of a switch. An axiom that changes every model counts as many.
fn distance(program: &Program, from: &AxiomSet, to: &AxiomSet) -> usize {
    let (mut added, mut removed) = (to.clone(), from.clone());
    added.subtract(from);
    removed.subtract(to);
    let count = added.len() + removed.len();
    let global = |axiom: crate::ontology::AxiomId| {
        program.axioms[axiom.index()]
            .triggers
            .contains(&Concept::TOP)
    };
    if count > NEAR || added.iter().chain(removed.iter()).any(global) {
        count + NEAR
    } else {
        count
    }
}
