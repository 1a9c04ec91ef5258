//! The diagnosis problem: suspect and trusted axioms, test cases and a requirement.

use std::collections::VecDeque;

use super::conservativity::ConservativitySearch;
use super::equivalences::EquivalenceSearch;
use super::{AllowedEquivalences, ClassPair, Knowledge, equivalence_axiom, subsumption_axiom};
use crate::diagnosis::{Conflict, Theory};
use crate::interrupt::{Interrupt, Interrupted};
use crate::ontology::{Axiom, AxiomId, AxiomSet, Iri};
use crate::reasoner::{Requirement, Trace};

/// How many recent verdicts of each kind are kept to answer later checks by monotonicity.
const REMEMBERED: usize = 48;

/// A test case or an answer. A negative one is violated only when all its statements are entailed.
#[derive(Clone, Debug, PartialEq)]
pub struct Expectation {
    pub statements: Vec<AxiomId>,
    pub entailed: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub trace: Trace,
    /// The index of the negative test that is violated. `None`: the requirement is, or an
    /// equivalence or a new subsumption is not allowed.
    pub test: Option<usize>,
}

/// Axioms that meet the requirement and the first so many tests.
#[derive(Clone)]
struct Sound {
    enabled: AxiomSet,
    tests: usize,
}

/// Told to a listener while diagnoses are searched for.
pub enum Searching<'a> {
    /// A fault is met. It may take long to make a minimal conflict of it.
    Fault,
    /// A new minimal conflict, and how many are known with it.
    Conflict(Vec<&'a Axiom>, usize),
}

type SearchListener = Box<dyn Fn(Searching)>;

pub struct Problem {
    pub knowledge: Knowledge,
    pub listener: Option<SearchListener>,
    requirement: Requirement,
    equivalences: EquivalenceSearch,
    /// `None`: new subsumptions are no fault.
    conservativity: Option<ConservativitySearch>,
    trusted: AxiomSet,
    /// A copy that was taken since the last `reset` may be put in its place.
    pub state: ProblemState,
}

/// All of a problem that an answer changes.
#[derive(Clone, Default)]
pub struct ProblemState {
    /// The trusted axioms and the statements of positive tests.
    background: AxiomSet,
    suspects: AxiomSet,
    tests: Vec<Expectation>,
    sound: VecDeque<Sound>,
    faults: VecDeque<Fault>,
}

impl ProblemState {
    fn new(mut suspects: AxiomSet, trusted: &AxiomSet) -> Self {
        suspects.subtract(trusted);
        Self {
            background: trusted.clone(),
            suspects,
            ..Self::default()
        }
    }
}

impl Problem {
    pub fn new(knowledge: Knowledge, requirement: Requirement) -> Self {
        let trusted = knowledge.trusted();
        Self {
            state: ProblemState::new(knowledge.all(), &trusted),
            knowledge,
            listener: None,
            requirement,
            equivalences: EquivalenceSearch::default(),
            conservativity: None,
            trusted,
        }
    }

    /// The same problem, for trying out statements that this one's reasoner is not to see.
    pub fn with_new_reasoner(&self, interrupt: Interrupt) -> Self {
        let mut copy = Self::new(
            self.knowledge.with_new_reasoner(interrupt),
            self.requirement,
        );
        copy.allow_equivalences(self.allowed_equivalences());
        copy.require_conservativity(self.is_conservative());
        (copy.trusted, copy.state) = (self.trusted.clone(), self.state.clone());
        copy
    }

    /// Starts again without tests. The reasoner keeps what it has learned.
    pub fn reset(&mut self, requirement: Requirement, trusted: AxiomSet) {
        self.state = ProblemState::new(self.knowledge.all(), &trusted);
        (self.requirement, self.trusted) = (requirement, trusted);
    }

    pub fn requirement(&self) -> Requirement {
        self.requirement
    }

    /// Only before the first check after `new` or `reset`, since it changes what a fault is.
    pub fn allow_equivalences(&mut self, allowed: AllowedEquivalences) {
        if allowed != self.allowed_equivalences() {
            self.equivalences = EquivalenceSearch::new(&self.knowledge, allowed);
        }
    }

    pub fn allowed_equivalences(&self) -> AllowedEquivalences {
        self.equivalences.allowed()
    }

    /// Up to `limit` equivalences that follow from exactly these axioms and are not allowed.
    pub fn forbidden_equivalences(
        &mut self,
        enabled: &AxiomSet,
        limit: usize,
    ) -> Result<Vec<ClassPair>, Interrupted> {
        if self.allowed_equivalences() == AllowedEquivalences::All {
            return Ok(Vec::new());
        }
        let open = self.open_classes();
        (self.equivalences).forbidden(&mut self.knowledge, enabled, &open, limit)
    }

    /// Under consistency alone nobody is told of open classes, so none may be passed over.
    fn open_classes(&self) -> Vec<Iri> {
        match self.requirement {
            Requirement::Consistent => Vec::new(),
            _ => self.knowledge.reasoner.open_subjects(),
        }
    }

    /// Only before the first check after `new` or `reset`, since it changes what a fault is.
    pub fn require_conservativity(&mut self, is_required: bool) {
        if is_required != self.is_conservative() {
            let search = || ConservativitySearch::new(&self.knowledge);
            self.conservativity = is_required.then(search);
        }
    }

    pub fn is_conservative(&self) -> bool {
        self.conservativity.is_some()
    }

    /// Whether conservativity is required, but the files are one ontology and no mapping.
    pub fn has_nothing_to_conserve(&self) -> bool {
        (self.conservativity.as_ref()).is_some_and(|search| search.is_idle(&self.knowledge))
    }

    /// Up to `limit` subsumptions within one ontology that follow from exactly these axioms and not
    /// from that ontology, if conservativity is required. The subclass comes first.
    pub fn new_subsumptions(
        &mut self,
        enabled: &AxiomSet,
        limit: usize,
    ) -> Result<Vec<ClassPair>, Interrupted> {
        let open = self.open_classes();
        // Any other requirement names an unsatisfiable class itself.
        let with_unsatisfiable = self.requirement == Requirement::Consistent;
        let Some(search) = &mut self.conservativity else {
            return Ok(Vec::new());
        };
        search.violations(
            &mut self.knowledge,
            enabled,
            &open,
            with_unsatisfiable,
            limit,
        )
    }

    /// The equivalences that only the removed axioms asserted, but that follow from `enabled`. A
    /// repair must state them, or its result would have an equivalence that is not allowed.
    pub fn equivalences_to_assert(
        &mut self,
        removed: &[AxiomId],
        enabled: &AxiomSet,
    ) -> Result<Vec<AxiomId>, Interrupted> {
        (self.equivalences).no_longer_asserted(&mut self.knowledge, removed, enabled)
    }

    pub fn trusted(&self) -> &AxiomSet {
        &self.trusted
    }

    pub fn tests(&self) -> &[Expectation] {
        &self.state.tests
    }

    pub fn add_test(&mut self, test: Expectation) {
        if test.entailed {
            for &statement in &test.statements {
                self.state.background.insert(statement);
                self.state.suspects.remove(statement);
            }
        }
        self.state.tests.push(test);
    }

    /// `reasons` entail the statements, so adding those to a sound superset keeps it sound.
    pub fn note_entailment(&mut self, reasons: &[AxiomId], statements: &[AxiomId]) {
        let reasons = self.with(reasons);
        let sound = self.state.sound.iter_mut();
        for sound in sound.filter(|s| reasons.is_subset(&s.enabled)) {
            sound.enabled.extend(statements.iter().copied());
        }
    }

    /// The background and these axioms.
    pub fn with(&self, axioms: &[AxiomId]) -> AxiomSet {
        let mut enabled = self.state.background.clone();
        enabled.extend(axioms.iter().copied());
        enabled
    }

    /// The background and all suspects but those of a diagnosis.
    pub fn without(&self, diagnosis: &[AxiomId]) -> AxiomSet {
        self.without_before(diagnosis, self.tests().len())
    }

    /// As `without`, when only the first so many tests had been given.
    pub fn without_before(&self, diagnosis: &[AxiomId], tests: usize) -> AxiomSet {
        let mut enabled = self.state.suspects.clone();
        for &axiom in diagnosis {
            enabled.remove(axiom);
        }
        enabled.union_with(&self.trusted);
        for (index, test) in self.tests().iter().enumerate().filter(|(_, t)| t.entailed) {
            let present = |s: &AxiomId| index < tests || self.knowledge.is_own(*s);
            enabled.extend(test.statements.iter().copied().filter(present));
        }
        enabled
    }

    pub fn suspects_of(&self, trace: &[AxiomId]) -> Conflict {
        trace
            .iter()
            .copied()
            .filter(|&a| self.state.suspects.contains(a))
            .collect()
    }

    /// What is wrong with exactly these axioms, if anything.
    pub fn fault(&mut self, enabled: &AxiomSet) -> Result<Option<Fault>, Interrupted> {
        self.fault_before(enabled, self.tests().len())
    }

    /// As `fault`, heeding only the first so many tests.
    pub fn fault_before(
        &mut self,
        enabled: &AxiomSet,
        tests: usize,
    ) -> Result<Option<Fault>, Interrupted> {
        Ok(self.find_faults(enabled, tests, 1)?.pop())
    }

    fn find_faults(
        &mut self,
        enabled: &AxiomSet,
        tests: usize,
        limit: usize,
    ) -> Result<Vec<Fault>, Interrupted> {
        let within = |axioms: &[AxiomId]| axioms.iter().all(|&axiom| enabled.contains(axiom));
        let recurs = |f: &&Fault| f.test.is_none_or(|test| test < tests) && within(&f.trace);
        if let Some(fault) = self.state.faults.iter().find(recurs).filter(|_| limit == 1) {
            return Ok(vec![fault.clone()]);
        }
        let sound = self.state.sound.iter();
        let supersets = sound.filter(|sound| enabled.is_subset(&sound.enabled));
        let passed = supersets.map(|sound| sound.tests).max();
        // Where classes may be unsatisfiable, a subset of a sound set can make two of them
        // satisfiable and equivalent.
        let checks_equivalences = self.allowed_equivalences() != AllowedEquivalences::All
            && (passed.is_none() || self.requirement == Requirement::Consistent);
        if passed.is_some_and(|passed| passed >= tests) && !checks_equivalences {
            return Ok(Vec::new());
        }

        self.knowledge.interrupt().check()?;
        let is_negative = |&test: &usize| !self.state.tests[test].entailed;
        let open = || (passed.unwrap_or(0)..tests).filter(is_negative);
        let mut faults: Vec<Fault> = open()
            .filter(|&test| within(&self.tests()[test].statements))
            .take(limit)
            .map(|test| Fault {
                trace: self.tests()[test].statements.clone(),
                test: Some(test),
            })
            .collect();
        if faults.is_empty() && passed.is_none() {
            let reasoner = &mut self.knowledge.reasoner;
            let traces = match limit {
                1 => Vec::from_iter(reasoner.fault(enabled, self.requirement)?),
                _ => reasoner.faults(enabled, self.requirement, limit)?,
            };
            faults.extend(traces.into_iter().map(|trace| Fault { trace, test: None }));
        }
        if faults.is_empty() {
            for test in open() {
                let denied = &self.state.tests[test].statements;
                let trace = self.knowledge.entailment(enabled, denied)?;
                faults.extend(trace.map(|trace| Fault {
                    trace,
                    test: Some(test),
                }));
                if faults.len() == limit {
                    break;
                }
            }
        }
        if faults.is_empty() && checks_equivalences {
            let pairs = self.forbidden_equivalences(enabled, limit)?;
            faults = self.proofs(enabled, pairs.iter().map(equivalence_axiom))?;
        }
        if faults.is_empty() && passed.is_none() && self.is_conservative() {
            let pairs = self.new_subsumptions(enabled, limit)?;
            faults = self.proofs(enabled, pairs.iter().map(subsumption_axiom))?;
        }

        let state = &mut self.state;
        match faults.first() {
            Some(fault) => {
                state.faults.truncate(REMEMBERED);
                state.faults.push_front(fault.clone());
            }
            None => {
                state
                    .sound
                    .retain(|old| old.tests > tests || !old.enabled.is_subset(enabled));
                state.sound.truncate(REMEMBERED);
                state.sound.push_front(Sound {
                    enabled: enabled.clone(),
                    tests,
                });
            }
        }
        Ok(faults)
    }

    /// One fault for each statement, which is known to follow and must not.
    fn proofs(
        &mut self,
        enabled: &AxiomSet,
        statements: impl Iterator<Item = Axiom>,
    ) -> Result<Vec<Fault>, Interrupted> {
        let fault = |statement| {
            let trace = self.knowledge.reasoner.entailment(enabled, &statement)?;
            // Every axiom together is a proof too, should the reasoner not find one again.
            let trace = trace.unwrap_or_else(|| enabled.iter().collect());
            Ok(Fault { trace, test: None })
        };
        statements.map(fault).collect()
    }
}

impl Theory for Problem {
    fn suspects(&self) -> &AxiomSet {
        &self.state.suspects
    }

    fn conflicts(&mut self, kept: &AxiomSet, limit: usize) -> Result<Vec<Conflict>, Interrupted> {
        let mut enabled = self.state.background.clone();
        enabled.union_with(kept);
        let faults = self.find_faults(&enabled, self.tests().len(), limit)?;
        if let (Some(listener), [_, ..]) = (&self.listener, &faults[..]) {
            listener(Searching::Fault);
        }
        Ok(faults
            .iter()
            .map(|fault| self.suspects_of(&fault.trace))
            .collect())
    }

    fn learned(&mut self, conflict: &[AxiomId], _: &[AxiomId], known: usize) {
        if let Some(listener) = &self.listener {
            let axioms = conflict.iter().map(|&axiom| self.knowledge.axiom(axiom));
            listener(Searching::Conflict(axioms.collect(), known));
        }
    }
}
