//! A reasoner for a justification and for the statements that are made from it.

use rustc_hash::FxHashMap;

use crate::diagnosis::quickxplain;
use crate::interrupt::{Interrupt, Interrupted};
use crate::ontology::{Axiom, AxiomId, AxiomSet};
use crate::reasoner::Reasoner;

pub(super) struct Entailer {
    reasoner: Reasoner,
    numbers: FxHashMap<Axiom, AxiomId>,
}

impl Entailer {
    pub fn new(axioms: &[Axiom], interrupt: &Interrupt) -> Self {
        let mut reasoner = Reasoner::new(axioms);
        reasoner.set_interrupt(interrupt.clone());
        let numbers = axioms.iter().cloned().zip((0..).map(AxiomId)).collect();
        Self { reasoner, numbers }
    }

    pub fn follows<'a>(
        &mut self,
        premises: impl IntoIterator<Item = &'a Axiom>,
        conclusions: &[Axiom],
    ) -> Result<bool, Interrupted> {
        let enabled = AxiomSet::from_iter(premises.into_iter().map(|p| self.number(p)));
        let trace = self.reasoner.entailment_of_all(&enabled, conclusions)?;
        Ok(trace.is_some())
    }

    /// The indices of a minimal subset of the premises from which the conclusions follow, if they
    /// follow at all. Early premises are preferred.
    pub fn needed(
        &mut self,
        premises: &[&Axiom],
        conclusions: &[Axiom],
    ) -> Result<Option<Vec<usize>>, Interrupted> {
        let mut suffice =
            |part: &[usize]| self.follows(part.iter().map(|&i| premises[i]), conclusions);
        let all = Vec::from_iter(0..premises.len());
        suffice(&all)?
            .then(|| quickxplain(&all, suffice))
            .transpose()
    }

    fn number(&mut self, axiom: &Axiom) -> AxiomId {
        if let Some(&number) = self.numbers.get(axiom) {
            return number;
        }
        let number = self.reasoner.add(axiom);
        self.numbers.insert(axiom.clone(), number);
        number
    }
}
