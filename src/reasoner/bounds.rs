//! What can be decided without the tableau.

use super::Trace;
use super::compile::Concept;
use super::world::Shared;
use crate::interrupt::Interrupted;
use crate::ontology::AxiomSet;

#[allow(dead_code)]
pub enum Verdict {
    /// It speaks for the ontology only if that is consistent.
    Satisfiable,
    Unsatisfiable(Trace),
    Open,
}

/// How many questions the saturation has decided, and how many it has left to the tableau.
#[derive(Clone, Copy, Debug, Default)]
pub struct SaturationTally {
    pub satisfiable: u64,
    pub unsatisfiable: u64,
    pub open: u64,
}

#[derive(Default)]
pub struct Bounds {
    pub is_off: bool,
    pub tally: SaturationTally,
}

impl Bounds {
    pub fn enter(&mut self, _: &mut Shared, _: &AxiomSet, _: bool) {}

    pub fn consistency(&mut self, shared: &mut Shared) -> Result<Verdict, Interrupted> {
        self.satisfy(shared, &[])
    }

    pub fn satisfy(&mut self, _: &mut Shared, _: &[Concept]) -> Result<Verdict, Interrupted> {
        self.tally.open += 1;
        Ok(Verdict::Open)
    }
}
