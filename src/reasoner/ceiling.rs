//! The check of all classes, made once for the largest consistent set of axioms: the ceiling.

use std::collections::VecDeque;
use std::rc::Rc;

use super::bounds::{Order, Verdict};
use super::compile::{Concept, Form, Program};
use super::world::Answer;
use super::{Reasoner, Requirement};
use crate::interrupt::Interrupted;
use crate::ontology::{AxiomId, AxiomSet, Iri};

/// Where the tableau goes first, the steps after which the saturation takes over.
const FIRST_STEPS: u64 = 500_000;
const FIRST_STEPS_PER_CONCEPT: u64 = 100;

/// Told to a listener while all classes are checked.
#[derive(Clone, Copy, Debug)]
pub enum Checking<'a> {
    Progress { done: usize, total: usize },
    Unsatisfiable(&'a Iri),
    UnsatisfiableProperty(&'a Iri),
}

pub type Listener = Rc<dyn Fn(Checking)>;

/// A consistent set of axioms with all that is unsatisfiable under it. In a subset, nothing else is.
pub(super) struct Ceiling {
    axioms: AxiomSet,
    /// With the added statements that are known to follow.
    implied: AxiomSet,
    requirement: Requirement,
    /// The one that failed last comes first.
    pub unsatisfiable: Vec<Concept>,
    /// Not decided yet.
    open: VecDeque<Concept>,
    total: usize,
}

impl Ceiling {
    fn note_unsatisfiable(&mut self, subject: Concept, program: &Program, to: &Option<Listener>) {
        self.unsatisfiable.push(subject);
        if let Some(listener) = to {
            let iri = name(program, subject);
            listener(match program.concepts.form(subject) {
                Form::Class(_) => Checking::Unsatisfiable(iri),
                _ => Checking::UnsatisfiableProperty(iri),
            });
        }
    }

    fn note_progress(&self, to: &Option<Listener>) {
        if let Some(listener) = to {
            listener(Checking::Progress {
                done: self.total - self.open.len(),
                total: self.total,
            });
        }
    }
}

fn name(program: &Program, subject: Concept) -> &Iri {
    let mut properties = program.vocabulary.properties.iter();
    (program.class_name(subject))
        .or_else(|| Some(&properties.find(|entry| entry.1 == subject)?.0))
        .expect("a subject is a class or a property")
}

impl Reasoner {
    /// The listener hears how each check of all classes goes. It may be called very often.
    pub fn set_listener(&mut self, listener: Option<Listener>) {
        self.listener = listener;
    }

    /// In a check of all classes, the tableau takes about so many steps and leaves the rest open.
    /// An open class or property counts as satisfiable until it is decided.
    pub fn set_step_limit(&mut self, steps: Option<u64>) {
        self.step_limit = steps;
    }

    /// The classes and properties that the step limit has left open.
    pub fn open_subjects(&self) -> Vec<Iri> {
        let open = self.memory.ceiling.iter().flat_map(|ceiling| &ceiling.open);
        open.map(|&subject| name(&self.shared.program, subject).clone())
            .collect()
    }

    /// Goes on with the open subjects for about so many steps. True if one is unsatisfiable, which
    /// outdates every earlier "no fault". One that the steps run out on loses that work, and goes last.
    pub fn check_open_subjects(&mut self, steps: u64) -> Result<bool, Interrupted> {
        let Some(mut ceiling) = self.memory.ceiling.take() else {
            return Ok(false);
        };
        let before = ceiling.unsatisfiable.len();
        let outcome = self.decide_open(&mut ceiling, Some(steps));
        let found = ceiling.unsatisfiable.len() > before;
        self.memory.ceiling = Some(ceiling);
        // What was found must be heard of. The interruption comes again with the next call.
        outcome.or_else(|stop| if found { Ok(()) } else { Err(stop) })?;
        Ok(found)
    }

    /// Brings `enabled` under the ceiling, unless that would make the ceiling inconsistent.
    /// Added axioms come and go, so the ceiling keeps only those that `enabled` has.
    pub(super) fn raise_ceiling(
        &mut self,
        enabled: &AxiomSet,
        mut requirement: Requirement,
    ) -> Result<bool, Interrupted> {
        if self.is_under_ceiling(enabled, requirement)? {
            return Ok(true);
        }
        let mut axioms = enabled.clone();
        if let Some(ceiling) = &self.memory.ceiling {
            let mut kept = ceiling.axioms.clone();
            (self.compiled_first..self.shared.program.axioms.len() as u32)
                .for_each(|added| kept.remove(AxiomId(added)));
            axioms.union_with(&kept);
            requirement = requirement.max(ceiling.requirement);
        }
        if self.inconsistency_of(&axioms, true)?.is_some() {
            return Ok(false);
        }
        self.memory.ceiling = Some(self.check_all(axioms, requirement)?);
        Ok(true)
    }

    /// A statement that follows from the ceiling changes nothing, and most that are asked about do.
    fn is_under_ceiling(
        &mut self,
        enabled: &AxiomSet,
        requirement: Requirement,
    ) -> Result<bool, Interrupted> {
        let Some(ceiling) = self
            .memory
            .ceiling
            .as_mut()
            .filter(|c| requirement <= c.requirement)
        else {
            return Ok(false);
        };
        if enabled.is_subset(&ceiling.implied) {
            return Ok(true);
        }
        let mut new = enabled.clone();
        new.subtract(&ceiling.implied);
        let shared = &mut self.shared;
        for axiom in new.iter() {
            let Some(counterexamples) = shared.program.counterexamples_to_added(axiom) else {
                return Ok(false);
            };
            self.bounds.enter(shared, &ceiling.axioms, true);
            for concepts in counterexamples {
                if !matches!(
                    self.bounds.satisfy(shared, &concepts)?,
                    Verdict::Unsatisfiable(_)
                ) {
                    return Ok(false);
                }
            }
            ceiling.implied.insert(axiom);
        }
        Ok(true)
    }

    /// The saturation sees all subjects before any takes the tableau long, so none holds up the easy ones.
    fn check_all(
        &mut self,
        axioms: AxiomSet,
        requirement: Requirement,
    ) -> Result<Ceiling, Interrupted> {
        let vocabulary = &self.shared.program.vocabulary;
        let properties = (vocabulary.properties.iter())
            .filter(|_| requirement == Requirement::CoherentProperties);
        let subjects = Vec::from_iter(vocabulary.classes.iter().chain(properties).map(|s| s.1));
        let mut ceiling = Ceiling {
            implied: axioms.clone(),
            axioms,
            requirement,
            unsatisfiable: Vec::new(),
            total: subjects.len(),
            open: subjects.into(),
        };
        if self.bounds.order == Order::TableauFirst && !self.shared.program.has_chains {
            let steps =
                FIRST_STEPS + FIRST_STEPS_PER_CONCEPT * self.shared.program.concepts.len() as u64;
            let outcome = self.decide_open(&mut ceiling, Some(steps));
            // The tableau also stops at a count that is too large for it.
            outcome.or_else(|_| self.shared.pace.interrupt.check())?;
            if !ceiling.open.is_empty() {
                self.bounds.order = Order::SaturationFirst;
            }
        }
        self.saturate_open(&mut ceiling)?;
        self.decide_open(&mut ceiling, self.step_limit)?;

        // A subject that took long to prove unsatisfiable must not pass for open again.
        if let Some(earlier) = &self.memory.ceiling {
            let was_faulty = |subject: &Concept| earlier.unsatisfiable.contains(subject);
            let faulty = ceiling.open.iter().copied().filter(was_faulty);
            ceiling.unsatisfiable.extend(faulty);
            ceiling.open.retain(|subject| !was_faulty(subject));
        }
        Ok(ceiling)
    }

    fn saturate_open(&mut self, ceiling: &mut Ceiling) -> Result<(), Interrupted> {
        let shared = &mut self.shared;
        self.bounds.enter(shared, &ceiling.axioms, true);
        for _ in 0..ceiling.open.len() {
            let subject = ceiling.open.pop_front().expect("each is taken once");
            match self.bounds.satisfy(shared, &[subject])? {
                Verdict::Satisfiable => {}
                Verdict::Unsatisfiable(_) => {
                    ceiling.note_unsatisfiable(subject, &shared.program, &self.listener)
                }
                Verdict::Open => ceiling.open.push_back(subject),
            }
            ceiling.note_progress(&self.listener);
        }
        Ok(())
    }

    fn decide_open(
        &mut self,
        ceiling: &mut Ceiling,
        steps: Option<u64>,
    ) -> Result<(), Interrupted> {
        if ceiling.open.is_empty() {
            return Ok(());
        }
        let world = self.worlds.enter_top(&mut self.shared, &ceiling.axioms);
        let finished = self.shared.within(steps, |shared| {
            while let Some(&subject) = ceiling.open.front() {
                if let Answer::Unsatisfiable(_) = world.satisfy(shared, &[subject])? {
                    ceiling.note_unsatisfiable(subject, &shared.program, &self.listener);
                }
                ceiling.open.pop_front();
                ceiling.note_progress(&self.listener);
            }
            Ok(())
        })?;
        if finished.is_none() {
            ceiling.open.rotate_left(1);
        }
        Ok(())
    }
}
