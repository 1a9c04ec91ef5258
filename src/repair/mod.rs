//! Mending a fault: its root causes, suggested fixes, and what a repair loses.

mod causes;
mod clash;
mod lost;
mod suggestions;
#[cfg(test)]
mod tests;

pub use causes::{Violations, root_causes};
pub use clash::{ClashingPremises, clash, rests_on};
pub use lost::lost_inferences;
pub use suggestions::{Fix, suggestions};

use std::collections::BTreeMap;

use crate::interrupt::Interrupted;
use crate::ontology::{AxiomId, AxiomSet};
use crate::query::{Fault, Problem};

/// Each axiom of a diagnosis, with what takes its place.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Repair(pub BTreeMap<AxiomId, Vec<AxiomId>>);

impl Repair {
    pub fn removing(diagnosis: &[AxiomId]) -> Self {
        Self(diagnosis.iter().map(|&axiom| (axiom, Vec::new())).collect())
    }

    pub fn removed(&self) -> Vec<AxiomId> {
        self.0.keys().copied().collect()
    }

    pub fn replacements(&self) -> impl Iterator<Item = AxiomId> {
        self.0.values().flatten().copied()
    }

    pub fn replacing(&self, axiom: AxiomId, replacement: Vec<AxiomId>) -> Self {
        let mut repair = self.clone();
        repair.0.insert(axiom, replacement);
        repair
    }

    /// The repaired ontology, with every confirmed statement.
    pub fn enabled(&self, problem: &Problem) -> AxiomSet {
        let mut enabled = problem.without(&self.removed());
        enabled.extend(self.replacements());
        enabled
    }

    /// The repaired ontology, before any confirmed statement is added to it.
    pub fn stated(&self, problem: &Problem) -> AxiomSet {
        let mut stated = problem.without_before(&self.removed(), 0);
        stated.extend(self.replacements());
        stated
    }

    pub fn fault(&self, problem: &mut Problem) -> Result<Option<Fault>, Interrupted> {
        problem.fault(&self.enabled(problem))
    }

    /// The confirmed statements that must be added, because the rest does not entail them, and the
    /// equivalences that must be asserted again to stay allowed.
    pub fn missing(&self, problem: &mut Problem) -> Result<Vec<AxiomId>, Interrupted> {
        let mut enabled = self.stated(problem);
        let mut missing = Vec::new();
        let positive = problem.tests().iter().filter(|test| test.entailed);
        for test in Vec::from_iter(positive.map(|test| test.statements.clone())) {
            for statements in problem.knowledge.independent(&test) {
                if problem
                    .knowledge
                    .entailment(&enabled, &statements)?
                    .is_none()
                {
                    missing.extend(statements.into_iter().filter(|&s| enabled.insert(s)));
                }
            }
        }
        missing.extend(problem.equivalences_to_assert(&self.removed(), &enabled)?);
        Ok(missing)
    }
}
