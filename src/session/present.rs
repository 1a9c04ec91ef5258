//! Turning the state of a run into its view.

use std::collections::BTreeMap;

use super::{
    AxiomText, Certainty, CheckedTestCase, Clash, Diagnosis, Failure, FaultyAxiom, FileSummary,
    MappingRow, Open, Outcome, PastAnswer, Question, Requirement, Run, Stage, Statement, Strategy,
    Suspect, SyntaxElement, View,
};
use crate::diagnosis::Ranking;
use crate::ontology::AxiomId;
use crate::query::{Next, UndecidedParts, equivalence_axiom, subsumption_axiom};
use crate::repair::{Repair, clash, rests_on};
use crate::syntax::{Syntax, parse_functional};

const MOST_CONFLICTS_SHOWN: usize = 60;
/// Where answers may be wrong nothing is proved, so an axiom counts as found at this probability.
const SETTLED: f64 = 0.95;

impl Run {
    pub fn view(&mut self) -> Result<View, Failure> {
        let survey = UndecidedParts::new(&mut self.inquiry.diagnoser)?;
        let mut stage = self.stage(&survey)?;
        let verdict = self.current_verdict()?;
        if stage == Stage::NoFault && verdict.partial && self.record.settings.strict {
            stage = Stage::Undecided;
        }
        let leading = &self.standing.leading;
        let counted = survey
            .rankings()
            .filter(|_| !leading.complete && self.record.settings.strategy == Strategy::Default);
        let (probabilities, blame) = self.probabilities(counted.as_deref());

        let mut conflicts = self.inquiry.diagnoser.conflicts().sorted();
        conflicts.retain(|conflict| !conflict.is_empty());
        let conflict_count = conflicts.len();
        // A conflict of one axiom leaves no choice, so those are the first to be cut off the list.
        conflicts.sort_by_key(|conflict| conflict.len() == 1);
        conflicts.truncate(MOST_CONFLICTS_SHOWN);
        let mut axioms: Vec<AxiomId> = leading
            .diagnoses
            .iter()
            .chain(&conflicts)
            .flatten()
            .copied()
            .collect();
        axioms.sort_unstable();
        axioms.dedup();
        let indices = |set: &Vec<AxiomId>| {
            set.iter()
                .filter_map(|a| axioms.binary_search(a).ok())
                .collect()
        };
        let suspect = |axiom: &AxiomId| Suspect {
            statement: self.statement(*axiom),
            probability: blame.get(axiom).map_or(0.0, |blame| blame.min(1.0)),
        };
        let diagnosis = |(set, probability)| Diagnosis {
            axioms: indices(set),
            probability,
        };

        let mut history = Vec::new();
        for answer in &self.record.answers {
            history.push(PastAnswer {
                statements: self.parsed(&answer.statements)?,
                choice: answer.choice,
                probably: answer.probably,
            });
        }
        let mut test_cases = Vec::new();
        for (test_case, &passes) in self.record.test_cases.iter().zip(&self.passes) {
            let statements = self.parsed(&test_case.statements)?;
            test_cases.push(CheckedTestCase {
                statements,
                entailed: test_case.entailed,
                passes,
            });
        }
        let (model, names) = (self.record.fault_model()?, &self.catalogue.names);
        Ok(View {
            record: self.record.clone(),
            files: self.files(),
            has_mapping: self.analysis.ontology().has_mapping(),
            has_table: (self.analysis.ontology().files().iter()).any(|f| f.syntax == Syntax::Sssom),
            loose_predicates: self.loose_predicates(),
            verdict,
            open: (!self.open.is_empty()).then(|| Open::new(&self.open, self.subjects, names)),
            faults_left: match stage {
                Stage::Question(_) => self.faults_left().max(1),
                _ => 0,
            },
            stage,
            suspects: axioms.iter().map(suspect).collect(),
            diagnoses: leading
                .diagnoses
                .iter()
                .zip(probabilities)
                .map(diagnosis)
                .collect(),
            complete: leading.complete,
            most_probable: leading.most_probable,
            diagnosis_count: match leading.complete {
                true => Some(leading.diagnoses.len() as f64),
                false => survey
                    .rankings()
                    .map(|parts| parts.iter().map(|part| part.sets.len() as f64).product()),
            }
            .filter(|count| count.is_finite()),
            conflicts: conflicts.iter().map(indices).collect(),
            conflict_count,
            history,
            test_cases,
            element_probabilities: SyntaxElement::ALL
                .map(|element| (element, model.of(element)))
                .into(),
        })
    }

    /// Of each leading diagnosis and of each axiom: among all diagnoses if those of each undecided
    /// part are given, and else among the leading ones.
    fn probabilities(&self, parts: Option<&[&Ranking]>) -> (Vec<f64>, BTreeMap<AxiomId, f64>) {
        if let Some(weighed) = &self.standing.weighed {
            return (self.standing.probabilities.clone(), weighed.blame.clone());
        }
        let mut blame = BTreeMap::new();
        let mut add = |sets: &[Vec<AxiomId>], probabilities: &[f64]| {
            for (set, probability) in sets.iter().zip(probabilities) {
                set.iter()
                    .for_each(|&axiom| *blame.entry(axiom).or_insert(0.0) += probability);
            }
        };
        let mut probabilities = self.standing.probabilities.clone();
        let Some(parts) = parts else {
            add(&self.standing.leading.diagnoses, &probabilities);
            return (probabilities, blame);
        };
        let diagnoser = &self.inquiry.diagnoser;
        let mut of_best = 1.0;
        for part in parts {
            let within_part = diagnoser.priors().normalized(&part.sets);
            add(&part.sets, &within_part);
            of_best *= within_part[0];
        }
        blame.extend(
            diagnoser
                .conflicts()
                .iter()
                .filter(|c| c.len() == 1)
                .map(|c| (c[0], 1.0)),
        );
        let scale = of_best / probabilities[0];
        probabilities
            .iter_mut()
            .for_each(|probability| *probability *= scale);
        (probabilities, blame)
    }

    fn faults_left(&self) -> usize {
        let conflicts = self.inquiry.diagnoser.conflicts();
        let is_settled = |axiom: &AxiomId| match &self.standing.weighed {
            Some(weighed) => weighed.blame.get(axiom).is_some_and(|&p| p >= SETTLED),
            None => conflicts.any_within(&[*axiom]),
        };
        let best = self.standing.leading.diagnoses.iter().take(1).flatten();
        best.filter(|axiom| !is_settled(axiom)).count()
    }

    fn loose_predicates(&self) -> Vec<String> {
        let mut all = self.analysis.ontology().loose_predicates();
        let read = self.record.settings.read_predicates.keys();
        all.extend(read.map(|predicate| (predicate.clone(), 0)));
        all.into_keys().collect()
    }

    fn files(&self) -> Vec<FileSummary> {
        let trusted = self.analysis.problem.trusted();
        let files = self.analysis.ontology().files().iter();
        Vec::from_iter(files.map(|file| FileSummary {
            name: file.name.clone(),
            axioms: file.axioms.len(),
            trusted: file.axioms.iter().filter(|&a| trusted.contains(a)).count(),
        }))
    }

    fn stage(&mut self, survey: &UndecidedParts) -> Result<Stage, Failure> {
        if let Some((certainty, repair)) = self.result.clone() {
            let outcome = self.outcome(certainty, &repair)?;
            let unchanged = outcome.faulty.is_empty() && outcome.added.is_empty();
            return Ok(match (unchanged, self.open.is_empty()) {
                (true, true) => Stage::NoFault,
                (true, false) => Stage::Undecided,
                (false, _) => Stage::Result(outcome),
            });
        }
        if let Next::Ask(query) = &self.standing.next {
            let statements = self.statements(&query.statements);
            return Ok(Stage::Question(Question {
                defined: self.catalogue.defined_terms(&statements),
                statements,
                questions_left: match &self.standing.weighed {
                    Some(weighed) => weighed.questions_left,
                    None => survey.questions_left(
                        self.inquiry.diagnoser.priors(),
                        self.inquiry.method.caution,
                    ),
                },
            }));
        }
        let clash = clash(&mut self.analysis.problem, &[])?.unwrap_or_default();
        let (test_cases, answers) = self.origins(&clash.tests);
        Ok(Stage::Clash(Clash {
            answers,
            test_cases,
            trusted: self.statements(&clash.trusted),
            equivalence: (clash.equivalence.as_ref())
                .map(|pair| self.catalogue.statement(&equivalence_axiom(pair))),
            subsumption: (clash.subsumption.as_ref())
                .map(|pair| self.catalogue.statement(&subsumption_axiom(pair))),
            denials: self.denied(&self.analysis.split_tests(&clash.tests).0),
            in_imports: !self.record.settings.suspect_imports
                && self.analysis.has_trusted_import(&clash.trusted),
        }))
    }

    fn outcome(&mut self, certainty: Certainty, repair: &Repair) -> Result<Outcome, Failure> {
        let diagnosis = repair.removed();
        let missing = repair.missing(&mut self.analysis.problem)?;
        let mut tests = rests_on(&mut self.analysis.problem, &diagnosis)?;
        let confirming = self.analysis.problem.tests().iter().enumerate();
        tests.extend(
            confirming
                .filter(|(_, t)| t.entailed && t.statements.iter().any(|s| missing.contains(s)))
                .map(|(i, _)| i),
        );
        tests.sort_unstable();
        tests.dedup();
        let experience = self.analysis.experience(&self.record, &diagnosis)?;
        let faulty = |(&axiom, replacement): (&AxiomId, &Vec<AxiomId>)| FaultyAxiom {
            statement: self.statement(axiom),
            files: self.files_of(axiom),
            replacement: self.statements(replacement),
        };
        Ok(Outcome {
            certainty,
            faulty: repair.0.iter().map(faulty).collect(),
            added: self.statements(&missing),
            rests_on: self.origins(&tests).1,
            doubted: self.inquiry.doubted().into(),
            can_go_on: matches!(
                (&self.standing.next, self.record.go_on),
                (Next::Ask(_), _) | (Next::Stop(Certainty::MostLikely), false)
            ),
            experience,
        })
    }

    /// Why the repair will not do, if it will not.
    pub(super) fn problem_with(&mut self, repair: &Repair) -> Result<Option<String>, Failure> {
        let Some(fault) = repair.fault(&mut self.analysis.problem)? else {
            return Ok(None);
        };
        if let Some(test) = fault.test {
            let denied = self.statements(&self.analysis.problem.tests()[test].statements);
            let denied: Vec<String> = denied
                .iter()
                .map(|s| crate::render::plain_text(&s.manchester))
                .collect();
            let who = match test < self.analysis.denials {
                true => "a row of the mapping denies",
                false => "you denied",
            };
            return Ok(Some(format!(
                "With this, it would follow that {}, which {who}.",
                denied.join(" and ")
            )));
        }
        let enabled = fault.trace.iter().copied().collect();
        if !self.analysis.meets(&enabled, Requirement::Consistent)? {
            return Ok(Some(
                "With this, the ontology would be inconsistent.".into(),
            ));
        }
        if let Some(pair) = self
            .analysis
            .problem
            .forbidden_equivalences(&enabled, 1)?
            .pop()
        {
            let [first, second] = pair
                .each_ref()
                .map(|class| self.catalogue.names.name(class));
            return Ok(Some(format!(
                "With this, {first} and {second} would be equivalent, which is not allowed."
            )));
        }
        if let Some(pair) = self.analysis.problem.new_subsumptions(&enabled, 1)?.pop() {
            let [sub, sup] = pair.each_ref().map(|c| self.catalogue.names.name(c));
            return Ok(Some(format!(
                "With this, {sub} would be a subclass of {sup}, which their ontology does not say."
            )));
        }
        let reasoner = &mut self.analysis.problem.knowledge.reasoner;
        let mut doomed = reasoner.unsatisfiable_classes(&enabled)?;
        if doomed.is_empty() {
            doomed = reasoner.unsatisfiable_properties(&enabled)?;
        }
        let name = doomed.first().map_or("something".into(), |(name, _)| {
            self.catalogue.names.name(name)
        });
        Ok(Some(format!("With this, {name} would be unsatisfiable.")))
    }

    pub(super) fn files_of(&self, axiom: AxiomId) -> Vec<String> {
        let files = self.analysis.ontology().files_of(axiom);
        files.into_iter().map(String::from).collect()
    }

    pub(super) fn statement(&self, axiom: AxiomId) -> Statement {
        let row = self.analysis.ontology().correspondence(axiom);
        Statement {
            confidence: row.and_then(|row| row.confidence),
            terms: self.catalogue.terms(self.analysis.axiom(axiom), row),
            stated_in: self.analysis.stated_in(axiom),
            places: self.analysis.ontology().places(axiom),
            origin: self.analysis.origin(axiom),
            is_new: self.new_axioms.contains(axiom),
            ..self.catalogue.statement(self.analysis.axiom(axiom))
        }
    }

    pub(super) fn statements(&self, axioms: &[AxiomId]) -> Vec<Statement> {
        axioms.iter().map(|&axiom| self.statement(axiom)).collect()
    }

    /// What these `Not` rows deny, each with the place of its row.
    pub(super) fn denied(&self, rows: &[MappingRow]) -> Vec<Statement> {
        let statement = |row: &MappingRow| Statement {
            places: vec![row.place.clone()],
            ..self.catalogue.statement(&row.axiom)
        };
        rows.iter().map(statement).collect()
    }

    fn parsed(&self, texts: &[AxiomText]) -> Result<Vec<Statement>, Failure> {
        texts
            .iter()
            .map(|text| Ok(self.catalogue.statement(&parse_functional(text)?)))
            .collect()
    }
}
