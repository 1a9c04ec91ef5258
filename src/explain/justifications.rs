//! Several justifications of an entailment: the minimal conflicts, if the entailment is the fault.

use std::iter::repeat_n;

use super::argument::as_argument;
use crate::diagnosis::{Conflict, Diagnoser, Priors, Theory};
use crate::interrupt::Interrupted;
use crate::ontology::{Axiom, AxiomId, AxiomSet};
use crate::query::Knowledge;
use crate::reasoner::Reasoner;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Justifications {
    /// Smallest first, each in an order that reads as an argument. None if nothing follows.
    pub sets: Vec<Vec<AxiomId>>,
    /// It is proved that there are no others.
    pub complete: bool,
}

impl Justifications {
    /// How many of them the axiom takes part in.
    pub fn holding(&self, axiom: AxiomId) -> usize {
        self.sets.iter().filter(|set| set.contains(&axiom)).count()
    }
}

/// Up to `limit` minimal subsets of `enabled` that entail all of the statements.
pub fn justifications(
    knowledge: &mut Knowledge,
    enabled: &AxiomSet,
    statements: &[Axiom],
    limit: usize,
) -> Result<Justifications, Interrupted> {
    let numbers = enabled.iter().last().map_or(0, |last| last.index() + 1);
    let equal = Priors::new(repeat_n(0.01, numbers));
    let mut diagnoser = Diagnoser::new(equal, knowledge.interrupt().clone());
    let mut theory = Entailing {
        reasoner: &mut knowledge.reasoner,
        enabled,
        statements,
    };
    let complete = diagnoser.gather_conflicts(&mut theory, limit)?;
    let ordered = |set| match statements.first() {
        Some(statement) => as_argument(knowledge, set, statement),
        None => set,
    };
    let sets = diagnoser.conflicts().sorted().into_iter().map(ordered);
    Ok(Justifications {
        sets: sets.collect(),
        complete,
    })
}

struct Entailing<'a> {
    reasoner: &'a mut Reasoner,
    enabled: &'a AxiomSet,
    statements: &'a [Axiom],
}

impl Theory for Entailing<'_> {
    fn suspects(&self) -> &AxiomSet {
        self.enabled
    }

    fn conflicts(&mut self, kept: &AxiomSet, _: usize) -> Result<Vec<Conflict>, Interrupted> {
        let trace = self.reasoner.entailment_of_all(kept, self.statements)?;
        Ok(Vec::from_iter(trace))
    }
}
