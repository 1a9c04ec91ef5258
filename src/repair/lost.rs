//! The inferences that a repair gives up.
//!
//! Everything follows from a contradiction, so a faulty ontology is no measure. An inference counts
//! as lost only if a part of the ontology that has no fault entails it.

use std::collections::BTreeSet;

use super::Repair;
use crate::interrupt::Interrupted;
use crate::ontology::{Axiom, AxiomId, AxiomSet};
use crate::query::{Problem, shape};

/// The subsumptions and class assertions between names that go with the given removed axioms.
pub fn lost_inferences(
    problem: &mut Problem,
    repair: &Repair,
    removed: &[AxiomId],
) -> Result<Vec<Axiom>, Interrupted> {
    let after = repair.enabled(problem);
    let mut lost = BTreeSet::new();
    for &axiom in removed {
        let Some(before) = sound_reading(problem, repair, axiom)? else {
            continue;
        };
        let reasoner = &mut problem.knowledge.reasoner;
        let affected = reasoner.affected(&before, &AxiomSet::from_iter([axiom]))?;
        for class in &affected.classes {
            let (Some(had), Some(has)) = (
                reasoner.superclasses(&before, class)?,
                reasoner.superclasses(&after, class)?,
            ) else {
                continue;
            };
            let gone = had.iter().filter(|superclass| !has.contains(superclass));
            lost.extend(
                gone.map(|superclass| {
                    shape::subclass(shape::class(class), shape::class(superclass))
                }),
            );
        }
        for individual in &affected.individuals {
            let (had, has) = (
                reasoner.types(&before, individual)?,
                reasoner.types(&after, individual)?,
            );
            let gone = had.iter().filter(|class| !has.contains(class));
            lost.extend(gone.map(|class| shape::instance(individual, shape::class(class))));
        }
    }
    Ok(lost.into_iter().collect())
}

/// The rest of the ontology with the axiom put back, and others taken out until the requirement is
/// met. `None` if the axiom breaks it alone.
fn sound_reading(
    problem: &mut Problem,
    repair: &Repair,
    axiom: AxiomId,
) -> Result<Option<AxiomSet>, Interrupted> {
    let mut enabled = problem.without_before(&repair.removed(), 0);
    enabled.insert(axiom);
    while let Some(fault) = problem.fault_before(&enabled, 0)? {
        // Disjointness hardly ever gives a subsumption, so it is the cheapest thing to do without.
        let forbids =
            |&a: &AxiomId| matches!(problem.knowledge.axiom(a), Axiom::DisjointClasses(_));
        let Some(other) = fault
            .trace
            .into_iter()
            .filter(|&a| a != axiom)
            .max_by_key(forbids)
        else {
            return Ok(None);
        };
        enabled.remove(other);
    }
    Ok(Some(enabled))
}
