//! An ontology with its reasoner, and what can be asked of it without a person's answers.

use std::rc::Rc;

use super::{AxiomText, EntityKind, Failure, Requirement, Settings, Subject, Violations};
use crate::diagnosis::DiagnosisAxioms;
use crate::explain::explain;
use crate::interrupt::{Interrupt, Interrupted};
use crate::ontology::{Axiom, AxiomId, AxiomSet, Iri, iri};
use crate::query::{ClassPair, Expectation, Knowledge, Problem, Query, shape};
use crate::reasoner::ReasonerWarning;
use crate::repair::root_causes;
use crate::syntax::{functional, parse_functional};
use crate::workspace::Ontology;

/// How many of the axioms that one warning concerns are named.
const MOST_NAMED: usize = 20;

/// Each method computes only what it returns, and the reasoner remembers it for the next.
pub struct Analysis {
    pub(super) problem: Problem,
    /// How many of the problem's first tests are the `Not` rows of a mapping.
    pub(super) denials: usize,
}

/// A warning of the reader or the reasoner.
#[derive(PartialEq)]
pub struct Caveat {
    pub text: String,
    /// The first of the axioms that it concerns, and how many more there are.
    pub axioms: Vec<AxiomId>,
    pub more: usize,
    /// The reasoner left something out. What the reader left out, the ontology tells.
    pub partial: bool,
    /// Other axioms that it comes from, such as those that make a property non-simple.
    pub because: Vec<AxiomId>,
}

impl Subject {
    pub(super) fn statement(&self) -> Result<Axiom, Failure> {
        Ok(match self {
            Self::Inconsistency => shape::is_empty(shape::thing()),
            Self::UnsatisfiableClass(class) => shape::is_empty(shape::class(&iri(class))),
            Self::UnsatisfiableProperty(property) => shape::relates_nothing(&iri(property)),
            Self::Statement(text) => parse_functional(text)?,
        })
    }
}

impl Analysis {
    /// Compiles the ontology, and does not reason yet.
    pub fn new(ontology: Rc<Ontology>, requirement: Requirement, interrupt: Interrupt) -> Self {
        let problem = Problem::new(Knowledge::new(ontology, interrupt), requirement);
        Self {
            problem,
            denials: 0,
        }
    }

    /// As `new`, with the faults and the suspects that the settings ask for.
    pub fn with_settings(
        ontology: Rc<Ontology>,
        settings: &Settings,
        interrupt: Interrupt,
    ) -> Self {
        let mut analysis = Self::new(ontology, settings.requirement, interrupt);
        analysis.reset(settings, analysis.trusted_under(settings));
        analysis
    }

    /// Starts again with no test case but the `Not` rows. The reasoner keeps what it has learned.
    pub(super) fn reset(&mut self, settings: &Settings, trusted: AxiomSet) {
        self.problem.reset(settings.requirement, trusted);
        (self.problem).allow_equivalences(settings.equivalent_classes_allowed);
        self.problem.require_conservativity(settings.conservative);
        self.add_denials();
    }

    /// The axioms that their files make trusted.
    pub(super) fn trusted_under(&self, settings: &Settings) -> AxiomSet {
        let mut trusted = self.problem.knowledge.trusted();
        if settings.suspect_imports {
            trusted.subtract(&self.problem.knowledge.trusted_as_imports());
        }
        trusted
    }

    /// Whether one of the axioms is trusted only because its file is imported.
    pub fn has_trusted_import(&self, axioms: &[AxiomId]) -> bool {
        let imported = self.problem.knowledge.trusted_as_imports();
        (axioms.iter()).any(|&a| imported.contains(a) && self.problem.trusted().contains(a))
    }

    /// The files that state the axiom. None if only one file is loaded, since that tells nothing.
    pub fn stated_in(&self, axiom: AxiomId) -> Vec<String> {
        match self.ontology().files() {
            [_] => Vec::new(),
            _ => Vec::from_iter(
                self.ontology()
                    .files_of(axiom)
                    .into_iter()
                    .map(String::from),
            ),
        }
    }

    /// The same problem, with no test case but the `Not` rows, and a reasoner that knows nothing yet.
    pub fn fresh(&self) -> Self {
        let (ontology, interrupt) = (self.ontology().clone(), self.interrupt().clone());
        let mut fresh = Self::new(ontology, self.requirement(), interrupt);
        (fresh.problem).reset(self.requirement(), self.problem.trusted().clone());
        (fresh.problem).allow_equivalences(self.problem.allowed_equivalences());
        (fresh.problem).require_conservativity(self.problem.is_conservative());
        fresh.add_denials();
        fresh
    }

    pub fn ontology(&self) -> &Rc<Ontology> {
        &self.problem.knowledge.ontology
    }

    pub fn requirement(&self) -> Requirement {
        self.problem.requirement()
    }

    pub fn interrupt(&self) -> &Interrupt {
        self.problem.knowledge.interrupt()
    }

    /// The ontology's own axioms.
    pub fn all(&self) -> AxiomSet {
        self.problem.knowledge.all()
    }

    pub fn axiom(&self, number: AxiomId) -> &Axiom {
        self.problem.knowledge.axiom(number)
    }

    pub fn axioms(&self, numbers: impl IntoIterator<Item = AxiomId>) -> Vec<Axiom> {
        numbers.into_iter().map(|n| self.axiom(n).clone()).collect()
    }

    pub fn texts(&self, numbers: &[AxiomId]) -> Vec<AxiomText> {
        numbers.iter().map(|&n| functional(self.axiom(n))).collect()
    }

    /// The number of one of the ontology's own axioms.
    pub fn find(&self, text: &str) -> Result<Option<AxiomId>, Failure> {
        Ok(self.problem.knowledge.find(&parse_functional(text)?))
    }

    /// A statement that is none of the ontology's axioms gets a further number.
    pub fn numbers(&mut self, statements: impl IntoIterator<Item = Axiom>) -> Vec<AxiomId> {
        let number = |statement| self.problem.knowledge.number(statement);
        statements.into_iter().map(number).collect()
    }

    /// If `entailed`, all of the statements must follow. Otherwise not all of them may.
    pub fn add_test_case(&mut self, statements: Vec<Axiom>, entailed: bool) {
        let statements = Query::new(self.numbers(statements)).statements;
        self.problem.add_test(Expectation {
            statements,
            entailed,
        });
    }

    /// Whether the ontology as it stands passes the test case at this index.
    pub fn passes(&mut self, test_case: usize) -> Result<bool, Interrupted> {
        let test = self.problem.tests()[self.denials + test_case].clone();
        Ok(self.entails(&self.all(), &test.statements)? == test.entailed)
    }

    /// Whether all of the statements follow from the axioms `from`.
    pub fn entails(
        &mut self,
        from: &AxiomSet,
        statements: &[AxiomId],
    ) -> Result<bool, Interrupted> {
        let trace = self.problem.knowledge.entailment(from, statements)?;
        Ok(trace.is_some())
    }

    /// The warnings, and whether anything was left out. Each new statement can bring another.
    pub fn caveats(&self, name: impl Fn(&Iri) -> String) -> (Vec<Caveat>, bool) {
        let (mut warnings, mut partial) = self.problem.knowledge.warnings();
        if self.problem.has_nothing_to_conserve() {
            partial = true;
            warnings.push(ReasonerWarning {
                text: "Conservativity was not checked: the files are one ontology and no mapping."
                    .into(),
                partial,
                ..ReasonerWarning::default()
            });
        }
        let caveats = warnings.into_iter().map(|warning| Caveat {
            text: warning.text_with(&name),
            partial: warning.partial,
            because: warning.because,
            more: warning.axioms.len().saturating_sub(MOST_NAMED),
            axioms: warning.axioms.into_iter().take(MOST_NAMED).collect(),
        });
        (caveats.collect(), partial)
    }

    /// Where the ontology as it stands fails the requirement.
    pub fn violations(&mut self) -> Result<Violations, Interrupted> {
        let requirement = self.requirement();
        let mut violations = Violations::new(&mut self.problem.knowledge, requirement)?;
        violations.equivalences = self.forbidden_equivalences()?;
        violations.subsumptions = self.new_subsumptions()?;
        violations.denials = self.failed_denials()?;
        Ok(violations)
    }

    /// Of the ontology as it stands, without those that follow from another by the old hierarchy.
    pub fn new_subsumptions(&mut self) -> Result<Vec<ClassPair>, Interrupted> {
        self.problem.new_subsumptions(&self.all(), usize::MAX)
    }

    /// Of the ontology as it stands. Several equivalent classes are each paired with the first.
    pub fn forbidden_equivalences(&mut self) -> Result<Vec<ClassPair>, Interrupted> {
        self.problem.forbidden_equivalences(&self.all(), usize::MAX)
    }

    /// Each unsatisfiable class with one that it follows from, or with none if it is a root cause.
    pub fn causes(&self, violations: &Violations) -> Result<Vec<(Iri, Option<Iri>)>, Interrupted> {
        let class = |index: usize| violations.classes[index].0.clone();
        let causes = root_causes(&self.problem.knowledge, &violations.classes)?;
        let with_cause = |(cause, index): (Option<usize>, _)| (class(index), cause.map(class));
        Ok(causes.into_iter().zip(0..).map(with_cause).collect())
    }

    /// A minimal set of axioms that entails the subject, if it follows.
    pub fn explain(
        &mut self,
        subject: &Subject,
        diagnoses: &[DiagnosisAxioms],
    ) -> Result<Option<Vec<AxiomId>>, Failure> {
        let statement = subject.statement()?;
        Ok(match self.entailing(&statement, diagnoses)? {
            Some(enabled) => explain(&mut self.problem.knowledge, &enabled, &statement)?,
            None => None,
        })
    }

    /// The axioms among which to look for the reasons of a statement, if it follows. Anything follows
    /// from a contradiction, so those that are left without one of the `diagnoses` are preferred.
    pub(super) fn entailing(
        &mut self,
        statement: &Axiom,
        diagnoses: &[DiagnosisAxioms],
    ) -> Result<Option<AxiomSet>, Interrupted> {
        let repaired = diagnoses.iter().map(|diagnosis| (&diagnosis[..], 0));
        let unrepaired = [0, self.problem.tests().len()].map(|tests| (&[][..], tests));
        for (diagnosis, tests) in repaired.chain(unrepaired) {
            let enabled = self.problem.without_before(diagnosis, tests);
            let reasoner = &mut self.problem.knowledge.reasoner;
            if reasoner.entailment(&enabled, statement)?.is_some() {
                return Ok(Some(enabled));
            }
        }
        Ok(None)
    }

    /// The named classes above a class, sorted. An unsatisfiable class has none.
    pub fn superclasses(&mut self, class: &Iri) -> Result<Vec<Iri>, Interrupted> {
        let (all, reasoner) = (self.all(), &mut self.problem.knowledge.reasoner);
        let mut above = reasoner.superclasses(&all, class)?.unwrap_or_default();
        above.sort_unstable();
        Ok(above)
    }

    /// Visits each class and then each individual, with the named classes that it belongs below.
    /// An unsatisfiable class has only `owl:Nothing`. Returns false if the ontology is inconsistent.
    pub fn classify(
        &mut self,
        mut visit: impl FnMut(EntityKind, &Iri, Vec<Iri>),
    ) -> Result<bool, Interrupted> {
        let (all, knowledge) = (self.all(), &mut self.problem.knowledge);
        let Some(mut classifier) = knowledge.reasoner.classifier(&all)? else {
            return Ok(false);
        };
        let only_nothing = || vec![iri(shape::NOTHING)];
        for class in knowledge.ontology.classes() {
            let above = classifier.superclasses(class)?.unwrap_or_else(only_nothing);
            visit(EntityKind::Class, class, above);
        }
        for name in knowledge.ontology.individuals() {
            visit(EntityKind::Individual, name, classifier.types(name)?);
        }
        Ok(true)
    }
}
