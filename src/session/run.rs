//! The state of a run, and building it from an ontology and a record.

use std::rc::Rc;

use super::catalogue::Catalogue;
use super::hierarchy::Hierarchy;
use super::preparation::Preparation;
use super::verdict::KeptVerdict;
use super::{Analysis, AxiomText, Failure, Progress, Record, Searching, Settings, Source};
use crate::diagnosis::{DiagnosisAxioms, Priors};
use crate::interrupt::Interrupt;
use crate::ontology::{AxiomId, AxiomSet, Iri};
use crate::query::{Certainty, Expectation, Inquiry, Method, Next, Query, Standing};
use crate::repair::Repair;
use crate::syntax::parse_functional;
use crate::workspace::Ontology;

/// One ontology being debugged by questions and answers. It has no question before `start`.
pub struct Run {
    pub(super) record: Record,
    pub(super) analysis: Analysis,
    pub(super) inquiry: Inquiry,
    pub(super) standing: Standing,
    /// The diagnosis that the run has ended with, if it has.
    pub(super) result: Option<(Certainty, Repair)>,
    pub(super) catalogue: Catalogue,
    /// Those that the record's baseline lacks.
    pub(super) new_axioms: AxiomSet,
    pub(super) verdict: Option<KeptVerdict>,
    /// What the verdict's check has left open.
    pub(super) open: Vec<Iri>,
    /// How many classes and properties the last check of all of them had to decide.
    pub(super) subjects: usize,
    pub(super) hierarchy: Option<Hierarchy>,
    /// For each test case, whether the ontology as it was opened passes it.
    pub(super) passes: Vec<bool>,
    pub(super) preparation: Preparation,
    pub(super) progress: Rc<dyn Fn(Progress)>,
    /// As it was given, for a run that takes this one's place.
    interrupt: Interrupt,
}

/// A record that has been found valid, in the form that the inquiry takes.
struct Replay {
    method: Method,
    priors: Priors,
    test_cases: Vec<Query>,
    answers: Vec<Query>,
}

impl Run {
    pub fn new(ontology: Rc<Ontology>, settings: &Settings, interrupt: Interrupt) -> Self {
        let preparation = Preparation::default();
        let (between_checks, within_checks) = preparation.interrupts(interrupt.clone());
        let mut analysis = Analysis::new(ontology.clone(), settings.requirement, between_checks);
        let reasoner = &mut analysis.problem.knowledge.reasoner;
        reasoner.set_interrupt(within_checks);
        Self {
            record: Record::default(),
            inquiry: Inquiry::new(&analysis.problem, Priors::new([]), Method::default()),
            analysis,
            standing: Standing::default(),
            result: None,
            catalogue: Catalogue::new(ontology, &settings.language),
            new_axioms: AxiomSet::new(),
            verdict: None,
            open: Vec::new(),
            subjects: 0,
            hierarchy: None,
            passes: Vec::new(),
            preparation,
            progress: Rc::new(|_| ()),
            interrupt,
        }
    }

    /// As `new`, from files and with no limit on the time.
    pub fn load(
        files: Vec<Source>,
        settings: &Settings,
        progress: Rc<dyn Fn(Progress)>,
    ) -> Result<Self, Failure> {
        progress(Progress::Reading);
        let ontology = Rc::new(settings.load(files)?);
        let axioms = ontology.axioms().len();
        progress(Progress::Checking { axioms });
        let mut run = Self::new(ontology, settings, Interrupt::default());
        run.listen(progress);
        Ok(run)
    }

    pub fn listen(&mut self, progress: Rc<dyn Fn(Progress)>) {
        self.progress = progress.clone();
        self.analysis.listen_to_search(move |news| {
            if let Searching::Conflict(_, conflicts) = news {
                progress(Progress::Diagnosing { conflicts });
            }
        });
    }

    /// Starts afresh on this record: finds the verdict, and then the question or the result.
    pub fn start(&mut self, record: Record) -> Result<(), Failure> {
        let replay = self.take_record(record)?;
        self.update_verdict()?;
        self.replay(replay)
    }

    /// As `start`, for a record that changes how the files are read. That gives other axioms, so
    /// a new run takes this one's place, unless it fails.
    pub(super) fn start_with_other_axioms(&mut self, record: Record) -> Result<(), Failure> {
        let ontology = Ontology::clone(self.analysis.ontology());
        let ontology = record.settings.applied_to(ontology)?;
        let axioms = ontology.axioms().len();
        (self.progress)(Progress::Checking { axioms });
        let mut run = Self::new(Rc::new(ontology), &record.settings, self.interrupt.clone());
        run.listen(self.progress.clone());
        run.start(record)?;
        *self = run;
        Ok(())
    }

    /// As `start`, for an answerer who sees only the questions: the run has no verdict and no view.
    /// The seed is that of the random strategy.
    pub fn start_without_verdict(&mut self, record: Record, seed: u64) -> Result<(), Failure> {
        let mut replay = self.take_record(record)?;
        replay.method.seed = seed;
        self.replay(replay)
    }

    /// The axioms that the run has found faulty, if it has a result.
    pub fn faulty_axioms(&self) -> Option<Vec<AxiomId>> {
        self.result.as_ref().map(|(_, repair)| repair.removed())
    }

    /// Everything that can fail comes before anything that changes.
    fn take_record(&mut self, record: Record) -> Result<Replay, Failure> {
        let mut replay = Replay {
            method: record.method()?,
            priors: self.analysis.priors(&record)?,
            test_cases: Vec::new(),
            answers: Vec::new(),
        };
        for test_case in &record.test_cases {
            replay.test_cases.push(self.query(&test_case.statements)?);
        }
        for answer in &record.answers {
            replay.answers.push(self.query(&answer.statements)?);
        }
        let replacements = record.replacements.values().flatten();
        for text in replacements
            .chain(record.accepted.iter().flatten())
            .chain(&record.open_question)
        {
            parse_functional(text)?;
        }
        let mut trusted = self.analysis.trusted_under(&record.settings);
        for rule in &record.trust {
            let selected = self.catalogue.select(&self.analysis, &rule.selection)?;
            let selected = selected.iter().copied().collect();
            if rule.trusted {
                trusted.union_with(&selected)
            } else {
                trusted.subtract(&selected)
            }
        }
        let new_axioms = self.analysis.new_axioms(&record)?.unwrap_or_default();

        self.preparation.discard();
        if record.baseline != self.record.baseline {
            self.verdict = None;
        }
        self.new_axioms = new_axioms;
        self.analysis.reset(&record.settings, trusted);
        let language = &record.settings.language;
        if self.catalogue.language != *language {
            self.catalogue = Catalogue::new(self.analysis.ontology().clone(), language);
            self.verdict = None;
        }
        self.record = record;
        Ok(replay)
    }

    fn replay(&mut self, replay: Replay) -> Result<(), Failure> {
        self.passes.clear();
        for (query, test_case) in replay.test_cases.into_iter().zip(&self.record.test_cases) {
            self.analysis.problem.add_test(Expectation {
                statements: query.statements,
                entailed: test_case.entailed,
            });
            self.passes.push(self.analysis.passes(self.passes.len())?);
        }
        let problem = &mut self.analysis.problem;
        self.inquiry = Inquiry::new(problem, replay.priors, replay.method);
        for (query, answer) in replay.answers.iter().zip(&self.record.answers) {
            (self.inquiry).answer_as(problem, query, answer.choice, answer.probably)?;
        }
        self.advance()
    }

    /// Finds what comes next after the answers that the inquiry has been given.
    pub(super) fn advance(&mut self) -> Result<(), Failure> {
        let open = self.record.open_question.clone();
        let resumed = (!open.is_empty()).then(|| self.query(&open)).transpose()?;
        let choosing = || (self.progress)(Progress::ChoosingQuestion);
        let (problem, go_on) = (&mut self.analysis.problem, self.record.go_on);
        self.standing = self.inquiry.step(problem, go_on, resumed, &choosing)?;
        self.record.open_question = match &self.standing.next {
            Next::Ask(query) => self.analysis.texts(&query.statements),
            _ => Vec::new(),
        };
        self.conclude()
    }

    /// Works out the result, if there is one, with those of the replacements that still fit.
    pub(super) fn conclude(&mut self) -> Result<(), Failure> {
        self.inquiry.settle_on(&mut self.analysis.problem, None)?;
        let ending = match (self.accepted()?, &self.standing.next) {
            (Some(diagnosis), _) => Some((Certainty::Accepted, diagnosis)),
            (None, &Next::Stop(certainty)) => {
                Some((certainty, self.standing.leading.diagnoses[0].clone()))
            }
            (None, _) => None,
        };
        self.result = None;
        let Some((certainty, diagnosis)) = ending else {
            return Ok(());
        };
        (self.inquiry).settle_on(&mut self.analysis.problem, Some(&diagnosis))?;
        let mut repair = Repair::removing(&diagnosis);
        for (&axiom, text) in diagnosis.iter().zip(self.analysis.texts(&diagnosis)) {
            if let Some(replacement) = self.record.replacements.get(&text).cloned() {
                let replaced = repair.replacing(axiom, self.numbers(&replacement)?);
                if replaced.fault(&mut self.analysis.problem)?.is_none() {
                    repair = replaced;
                }
            }
        }
        self.result = Some((certainty, repair));
        Ok(())
    }

    /// The accepted diagnosis. One that is no diagnosis of this problem is forgotten.
    fn accepted(&mut self) -> Result<Option<DiagnosisAxioms>, Failure> {
        let Some(texts) = self.record.accepted.take() else {
            return Ok(None);
        };
        let diagnosis = Query::new(self.numbers(&texts)?).statements;
        let problem = &mut self.analysis.problem;
        let stands = problem.suspects_of(&diagnosis) == diagnosis
            && Repair::removing(&diagnosis).fault(problem)?.is_none();
        self.record.accepted = stands.then_some(texts);
        Ok(stands.then_some(diagnosis))
    }

    pub(super) fn numbers(&mut self, texts: &[AxiomText]) -> Result<Vec<AxiomId>, Failure> {
        let knowledge = &mut self.analysis.problem.knowledge;
        let number = |text: &AxiomText| Ok(knowledge.number(parse_functional(text)?));
        texts.iter().map(number).collect()
    }

    fn query(&mut self, texts: &[AxiomText]) -> Result<Query, Failure> {
        if texts.is_empty() {
            return Err(Failure::new(
                "A test case or an answer needs at least one logical axiom.",
            ));
        }
        Ok(Query::new(self.numbers(texts)?))
    }

    /// Splits indices of the problem's tests into those of test cases and those of answers.
    /// The `Not` rows are left out.
    pub(super) fn origins(&self, tests: &[usize]) -> (Vec<usize>, Vec<usize>) {
        let (_, tests) = self.analysis.split_tests(tests);
        let test_cases = self.record.test_cases.len();
        let decided = self.inquiry.believed();
        let (cases, answers): (Vec<usize>, Vec<usize>) =
            tests.iter().partition(|&&test| test < test_cases);
        (
            cases,
            answers
                .iter()
                .map(|test| decided[test - test_cases])
                .collect(),
        )
    }

    /// The repair of the result, and the number of one of its faulty axioms.
    pub(super) fn faulty(&mut self, axiom: &AxiomText) -> Result<(Repair, AxiomId), Failure> {
        let repair = self.repair()?;
        let number = self.analysis.find(axiom)?;
        let number = number.filter(|number| repair.0.contains_key(number));
        Ok((
            repair,
            number.ok_or_else(|| Failure::new("That axiom is not part of the result."))?,
        ))
    }

    pub(super) fn repair(&self) -> Result<Repair, Failure> {
        let repair = self.result.as_ref().map(|(_, repair)| repair.clone());
        repair.ok_or_else(|| Failure::new("There is no result yet."))
    }
}
