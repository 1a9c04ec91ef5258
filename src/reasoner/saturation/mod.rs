//! One graph that bounds satisfiability from both sides, and follows the switching of axioms.
//!
//! A clash that rests on no decision is a proof. A graph in which no rule applies and nothing clashes
//! unravels into a model. What is neither is left open. `docs/reasoner.md` has the argument.

mod agenda;
mod automata;
mod decisions;
mod derivation;
mod graph;
mod individuals;
mod labels;
mod letters;
mod merging;
mod neighbours;
mod retraction;
mod role_box;
mod rules;
mod successors;
mod switching;
mod values;

use rustc_hash::{FxHashMap, FxHashSet};

use self::agenda::Agenda;
pub use self::decisions::Lessons;
use self::derivation::Derivation;
use self::graph::{Core, FactId, Graph, Item, Kind, NodeId};
pub use self::labels::Classes;
use self::role_box::RoleBox;
use super::Trace;
use super::compile::{Concept, Form, Program};
use super::pace::Pace;
use super::proof::Cause;
use crate::interrupt::Interrupted;
use crate::ontology::AxiomSet;

/// The graph may have so many facts for each concept of the program, within these bounds.
const FACTS_PER_CONCEPT: usize = 1000;
const FACT_LIMITS: (usize, usize) = (20_000, 20_000_000);
/// A larger graph is dropped between questions, unless they need much of it.
const MOST_FACTS_KEPT: usize = 3_000_000;
/// One question may take back so many decisions, and one more for each node.
const RETRACTIONS: usize = 200;

pub enum Outcome {
    /// It speaks for the ontology only if that is consistent. It has the classes if they were asked for.
    Satisfiable(Option<Classes>),
    Unsatisfiable(Trace),
    /// With the axioms that stood in the way of a model, if they are known. They often have none.
    Open(Option<Trace>),
}

#[derive(Default)]
pub struct Saturation {
    enabled: AxiomSet,
    /// How many of the program's unguarded rules have been taken into account.
    unguarded_seen: usize,
    roles: RoleBox,
    work: Work,
    /// An empty graph has outgrown its limits under these axioms, so all questions are left open.
    is_exhausted: bool,
}

/// The graph, and all that is dropped with it.
#[derive(Default)]
struct Work {
    graph: Graph,
    agenda: Agenda,
    /// For each concept, no fact before this one shares it.
    first_shared: FxHashMap<Concept, FactId>,
    qualifiers: FxHashSet<Concept>,
    is_populated: bool,
    /// How many of the program's released rules have been fired.
    released_seen: usize,
    /// The facts that have refuted an individual, and those that have left one open.
    individual_faults: [Vec<FactId>; 2],
    /// In this question, a node that need not have an element has added to an individual.
    individuals_changed: bool,
    /// How many retractions this question has made.
    retractions: usize,
    /// How many facts do not stand.
    retracted: usize,
    /// How many more edges may be led to other nodes. None until a concept is separated in this graph.
    narrowings_left: Option<usize>,
    /// The most facts that one question has added.
    largest_batch: usize,
}

/// What the rules work on.
struct Saturator<'a> {
    program: &'a mut Program,
    pace: &'a mut Pace,
    lessons: &'a mut Lessons,
    enabled: &'a AxiomSet,
    roles: &'a mut RoleBox,
    graph: &'a mut Graph,
    agenda: &'a mut Agenda,
    first_shared: &'a mut FxHashMap<Concept, FactId>,
    qualifiers: &'a mut FxHashSet<Concept>,
    is_populated: &'a mut bool,
    released_seen: &'a mut usize,
    individual_faults: &'a mut [Vec<FactId>; 2],
    individuals_changed: &'a mut bool,
    retractions: &'a mut usize,
    retracted: &'a mut usize,
    narrowings_left: &'a mut Option<usize>,
}

/// What all saturations of one reasoner share.
pub struct Common<'a> {
    pub program: &'a mut Program,
    pub pace: &'a mut Pace,
    pub lessons: &'a mut Lessons,
}

/// What is to be satisfied.
#[derive(Clone, Copy)]
pub enum Question<'a> {
    /// The individuals, or one element if there are none.
    Consistency,
    /// One element with all these concepts.
    Element(&'a [Concept]),
    /// The same for a class or a nominal, and the classes that the element has.
    Classes(&'a Concept),
}

impl Saturation {
    pub fn enabled(&self) -> &AxiomSet {
        &self.enabled
    }

    pub fn is_blank(&self) -> bool {
        self.work.graph.nodes.is_empty()
    }

    /// Whether one question can need so much of the graph that it had better start from this one.
    pub fn is_interwoven(&self) -> bool {
        4 * self.work.largest_batch > self.work.graph.facts.len() - self.work.retracted
    }

    fn saturator<'a>(&'a mut self, common: &'a mut Common) -> Saturator<'a> {
        let work = &mut self.work;
        Saturator {
            program: common.program,
            pace: common.pace,
            lessons: common.lessons,
            enabled: &self.enabled,
            roles: &mut self.roles,
            graph: &mut work.graph,
            agenda: &mut work.agenda,
            first_shared: &mut work.first_shared,
            qualifiers: &mut work.qualifiers,
            is_populated: &mut work.is_populated,
            released_seen: &mut work.released_seen,
            individual_faults: &mut work.individual_faults,
            individuals_changed: &mut work.individuals_changed,
            retractions: &mut work.retractions,
            retracted: &mut work.retracted,
            narrowings_left: &mut work.narrowings_left,
        }
    }

    /// A graph that grows past its limits is dropped, and the question is tried on an empty one.
    pub fn answer(
        &mut self,
        common: &mut Common,
        question: Question,
    ) -> Result<Outcome, Interrupted> {
        if self.work.graph.facts.len() > MOST_FACTS_KEPT && !self.is_interwoven() {
            self.work = Work::default();
        }
        while !self.is_exhausted {
            let (was_blank, before) = (self.is_blank(), self.work.graph.facts.len());
            if let Some(outcome) = self.saturator(common).answer(question)? {
                let batch = self.work.graph.facts.len() - before;
                self.work.largest_batch = self.work.largest_batch.max(batch);
                return Ok(outcome);
            }
            self.is_exhausted = was_blank && self.work.narrowings_left != Some(0);
            self.work = Work::default();
        }
        Ok(Outcome::Open(None))
    }
}

impl Saturator<'_> {
    /// None if the graph has outgrown its limits.
    fn answer(&mut self, question: Question) -> Result<Option<Outcome>, Interrupted> {
        (*self.individuals_changed, *self.retractions) = (false, 0);
        let concepts = match question {
            Question::Consistency => return self.satisfy_individuals(),
            Question::Element(concepts) => concepts,
            Question::Classes(subject) => std::slice::from_ref(subject),
        };
        if concepts.contains(&Concept::BOTTOM) {
            return Ok(Some(Outcome::Unsatisfiable(Trace::new())));
        }
        let is_nominal =
            |&&c: &&Concept| matches!(self.program.concepts.form(c), Form::Nominal { .. });
        let with_classes = matches!(question, Question::Classes(_));
        match concepts.iter().find(is_nominal) {
            Some(&nominal) => self.satisfy_at_individual(nominal, concepts, with_classes),
            None => self.satisfy_element(concepts, with_classes),
        }
    }

    fn satisfy_individuals(&mut self) -> Result<Option<Outcome>, Interrupted> {
        self.populate();
        let root = self.node_for(&Core::new());
        Ok(self.saturate(root, true)?.then(|| self.outcome(root, true)))
    }

    /// The concepts are asserted of the individual for the time of the question.
    fn satisfy_at_individual(
        &mut self,
        nominal: Concept,
        concepts: &[Concept],
        with_classes: bool,
    ) -> Result<Option<Outcome>, Interrupted> {
        let node = self.individual(nominal);
        let first = self.graph.next_fact();
        for &concept in concepts {
            self.add(
                node,
                Item::concept(concept),
                Kind::Core,
                [FactId::NONE; 2],
                Cause::NONE,
            );
        }
        let end = self.graph.next_fact();
        let mut outcome = self.satisfy_individuals();
        if let (true, Ok(Some(Outcome::Satisfiable(classes)))) = (with_classes, &mut outcome) {
            *classes = Some(self.classes(node));
        }
        if first < end {
            self.retract(first, |_, fact| fact < end);
        }
        outcome
    }

    fn satisfy_element(
        &mut self,
        concepts: &[Concept],
        with_classes: bool,
    ) -> Result<Option<Outcome>, Interrupted> {
        let first = self.graph.next_fact();
        let mut core = Core::from_iter(concepts.iter().map(|&concept| Item::concept(concept)));
        core.sort_unstable();
        core.dedup();
        let root = self.node_for(&core);
        let mut outcome = self
            .saturate(root, false)?
            .then(|| self.outcome(root, false));
        if let (true, Some(Outcome::Satisfiable(classes))) = (with_classes, &mut outcome) {
            *classes = Some(self.classes(root));
        }
        // The next question must not find the individuals changed for the sake of this one.
        if *self.individuals_changed {
            self.retract(first, |graph, fact| graph.kind(fact) == Kind::Core);
        }
        Ok(outcome)
    }

    /// Works until nothing is left to do or no model can come of it. False if a limit comes first.
    fn saturate(&mut self, root: NodeId, with_individuals: bool) -> Result<bool, Interrupted> {
        let (least, most) = FACT_LIMITS;
        let most_facts = (self
            .program
            .concepts
            .len()
            .saturating_mul(FACTS_PER_CONCEPT))
        .clamp(least, most);
        while self.refutation(root).is_none()
            && !(with_individuals && self.individual_fault(Item::OPEN).is_some())
        {
            self.pace.tick()?;
            if self.graph.facts.len() > most_facts
                || *self.narrowings_left == Some(0)
                || *self.retractions > RETRACTIONS + self.graph.nodes.len()
            {
                return Ok(false);
            }
            if let Some(clash) = self.agenda.clashes.pop() {
                if self.graph.stands(clash) {
                    self.resolve(clash);
                }
            } else if self.agenda.expanded < self.graph.next_fact().0 {
                self.expand_facts();
            } else if *self.released_seen < self.program.relevance.released.len() {
                self.fire_released();
            } else if let Some(link) = self.agenda.links.pop_front() {
                if self.graph.stands(link) {
                    self.serve(link);
                }
            } else if let Some(node) = self.agenda.passes.pop_newest() {
                self.pass_forward(node);
            } else if let Some(node) = self.agenda.checks.pop_oldest() {
                self.check(node);
            } else if let Some(edge) = self.agenda.predecessors.pop_front() {
                self.check_predecessor(edge);
            } else if let Some(disjunction) = self.agenda.disjunctions.pop_front() {
                if self.graph.stands(disjunction) {
                    self.choose(disjunction);
                }
            } else {
                break;
            }
        }
        Ok(true)
    }

    /// A run of new facts, up to the next clash.
    fn expand_facts(&mut self) {
        const RUN: u32 = 256;
        let start = self.agenda.expanded.max(1);
        self.agenda.expanded = start;
        while self.agenda.expanded < self.graph.next_fact().0.min(start + RUN)
            && self.agenda.clashes.is_empty()
        {
            let fact = FactId(self.agenda.expanded);
            self.agenda.expanded += 1;
            if self.graph.stands(fact) {
                self.expand(fact);
            }
        }
        self.pace.steps += u64::from(self.agenda.expanded - start);
    }

    /// The fact that refutes the root, or some individual.
    fn refutation(&self, root: NodeId) -> Option<FactId> {
        match self.graph[root].is_refuted {
            true => self.graph.find(root, Item::BOTTOM),
            false => self.individual_fault(Item::BOTTOM),
        }
    }

    fn individual_fault(&self, item: Item) -> Option<FactId> {
        self.individual_faults[usize::from(item == Item::OPEN)]
            .first()
            .copied()
    }

    fn outcome(&mut self, root: NodeId, with_individuals: bool) -> Outcome {
        if let Some(refutation) = self.refutation(root) {
            return Outcome::Unsatisfiable(self.trace(&[refutation]));
        }
        let meeting = match with_individuals {
            true => Some(FactId::NONE),
            false => self.graph.find(root, Item::MEETS_INDIVIDUALS),
        };
        let among_individuals = || Some([meeting?, self.individual_fault(Item::OPEN)?]);
        let own = self
            .graph
            .find(root, Item::OPEN)
            .map(|open| [open, FactId::NONE]);
        match own.or_else(among_individuals) {
            Some(facts) => Outcome::Open(Some(self.trace(&facts))),
            None => Outcome::Satisfiable(None),
        }
    }

    fn trace(&mut self, goals: &[FactId]) -> Trace {
        let mut causes = Vec::new();
        for &goal in goals {
            let derivation = Derivation::whole(self.graph, goal);
            causes.extend(derivation.facts().map(|fact| self.graph[fact].cause));
        }
        self.roles.proofs().trace_all(causes)
    }
}
