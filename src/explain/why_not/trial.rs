//! Questions to a reasoner of its own, with a bound on the work.
//!
//! The run's reasoner never sees what is tried here, so a guess that leaves OWL 2 DL cannot make its
//! verdict partial. Work is counted in the times that the reasoner looks out for an interruption,
//! which it does every few thousand steps. Unlike time, that count is repeatable.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::inclusions::named_individual;
use crate::interrupt::Interrupted;
use crate::ontology::{Axiom, AxiomId, AxiomSet, ClassExpression, Iri};
use crate::query::{Problem, shape};
use crate::reasoner::{Reasoner, Requirement};

const WORK_IN_ALL: u32 = 12_000;
const WORK_FOR_A_QUESTION: u32 = 800;
const WORK_FOR_ALL_CLASSES: u32 = 4000;

/// Each answer is `None` if it is not known within the bound.
pub struct TrialReasoner {
    problem: Problem,
    from: AxiomSet,
    /// Of the present question, and of all.
    allowance: Rc<Cell<u32>>,
    work_left: u32,
    answers: FxHashMap<Axiom, Option<bool>>,
    pub is_cut_short: bool,
}

impl TrialReasoner {
    pub fn new(problem: &Problem, from: &AxiomSet) -> Self {
        let allowance = Rc::new(Cell::new(0_u32));
        let interrupt = problem.knowledge.interrupt().or_after(allowance.clone());
        Self {
            problem: problem.with_new_reasoner(interrupt),
            from: from.clone(),
            allowance,
            work_left: WORK_IN_ALL,
            answers: FxHashMap::default(),
            is_cut_short: false,
        }
    }

    fn attempt<T>(
        &mut self,
        most: u32,
        work: impl FnOnce(&mut Problem) -> Result<T, Interrupted>,
    ) -> Option<T> {
        let given = most.min(self.work_left);
        self.allowance.set(given);
        let outcome = work(&mut self.problem).ok();
        self.work_left -= given - self.allowance.get();
        self.is_cut_short |= outcome.is_none();
        outcome
    }

    /// Whether half of the work is done. The rest is needed to check what has been found.
    pub fn is_half_spent(&self) -> bool {
        self.work_left < WORK_IN_ALL / 2
    }

    fn joined(&mut self, mut axioms: AxiomSet, added: &[Axiom]) -> AxiomSet {
        axioms.extend(
            added
                .iter()
                .map(|a| self.problem.knowledge.number(a.clone())),
        );
        axioms
    }

    pub fn follows(&mut self, statement: &Axiom) -> Option<bool> {
        if let Some(&known) = self.answers.get(statement) {
            return known;
        }
        let answer = self.follows_with(&[], statement);
        self.answers.insert(statement.clone(), answer);
        answer
    }

    pub fn is_below(&mut self, sub: &ClassExpression, sup: &ClassExpression) -> Option<bool> {
        self.follows(&shape::subclass(sub.clone(), sup.clone()))
    }

    pub fn follows_with(&mut self, added: &[Axiom], statement: &Axiom) -> Option<bool> {
        let axioms = self.joined(self.from.clone(), added);
        self.attempt(WORK_FOR_A_QUESTION, |problem| {
            let trace = problem.knowledge.reasoner.entailment(&axioms, statement)?;
            Ok(trace.is_some())
        })
    }

    /// With none of the ontology's axioms.
    pub fn follows_only_from(&mut self, premises: &[Axiom], statement: &Axiom) -> Option<bool> {
        self.attempt(WORK_FOR_A_QUESTION, |problem| {
            let mut reasoner = Reasoner::new(premises);
            reasoner.set_interrupt(problem.knowledge.interrupt().clone());
            let all = (0..premises.len() as u32).map(AxiomId).collect();
            Ok(reasoner.entailment(&all, statement)?.is_some())
        })
    }

    pub fn is_consistent_with(&mut self, added: &[Axiom]) -> Option<bool> {
        let axioms = self.joined(self.from.clone(), added);
        self.attempt(WORK_FOR_A_QUESTION, |problem| {
            let reasoner = &mut problem.knowledge.reasoner;
            Ok(reasoner.fault(&axioms, Requirement::Consistent)?.is_none())
        })
    }

    /// Of any kind that the problem knows.
    pub fn has_fault(&mut self, axioms: &AxiomSet, added: &[Axiom]) -> Option<bool> {
        let axioms = self.joined(axioms.clone(), added);
        self.attempt(WORK_FOR_ALL_CLASSES, |problem| {
            Ok(problem.fault(&axioms)?.is_some())
        })
    }

    /// The named classes above a named class or individual, sorted, as far as they are known.
    pub fn named_above(&mut self, subject: &ClassExpression) -> Vec<Iri> {
        let from = self.from.clone();
        let found = self.attempt(WORK_FOR_A_QUESTION, |problem| {
            let reasoner = &mut problem.knowledge.reasoner;
            match (subject, named_individual(subject)) {
                (ClassExpression::Class(class), _) => {
                    Ok(reasoner.superclasses(&from, &class.0)?.unwrap_or_default())
                }
                (_, Some(individual)) => reasoner.types(&from, individual),
                _ => Ok(Vec::new()),
            }
        });
        let mut found = found.unwrap_or_default();
        found.sort_unstable();
        found
    }
}
