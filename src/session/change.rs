//! Applying changes to a run: one at a time, or as an answerer gives them.
//!
//! A new answer only makes the problem stricter, so the search keeps what it knows. Anything else
//! that touches the problem starts a fresh run on the changed record.

use super::{
    Answer, Baseline, Change, Choice, Failure, Record, Run, Selection, Settings, TestCase, View,
};
use crate::ontology::Axiom;
use crate::query::{Next, Query};

impl Run {
    pub fn change(&mut self, change: Change) -> Result<View, Failure> {
        if let Some(prepared) = self.preparation.take(&change) {
            return self.adopt(prepared);
        }
        self.apply(change)?;
        self.view()
    }

    /// Shows the answerer the statements of each question and makes the change that it returns,
    /// until no question is left or it returns none. No view is made unless it asks the run for one.
    pub fn play(
        &mut self,
        mut answerer: impl FnMut(&mut Self, Vec<Axiom>) -> Result<Option<Change>, Failure>,
    ) -> Result<(), Failure> {
        while let Ok(query) = self.open_query() {
            let statements = self.analysis.axioms(query.statements);
            let Some(change) = answerer(self, statements)? else {
                break;
            };
            match self.preparation.take(&change) {
                Some(prepared) => _ = self.adopt(prepared)?,
                None => self.apply(change)?,
            }
        }
        Ok(())
    }

    fn apply(&mut self, change: Change) -> Result<(), Failure> {
        let mut record = Record {
            open_question: Vec::new(),
            accepted: None,
            ..self.record.clone()
        };
        match change {
            Change::Answer(choice) => return self.answer(vec![(self.open_query()?, choice)]),
            Change::AnswerProbably(choice) => record.answers.push(Answer {
                statements: self.analysis.texts(&self.open_query()?.statements),
                choice,
                probably: choice != Choice::NotSure,
            }),
            Change::Deny(statements) => record.answers.push(Answer {
                statements,
                choice: Choice::No,
                probably: false,
            }),
            Change::DoubleCheck => {
                (record.settings.error_rate, record.go_on) = (self.assumed_error_rate(), false);
            }
            Change::Insist(index) => {
                let answer = record
                    .answers
                    .get(index)
                    .filter(|a| a.choice != Choice::NotSure);
                let answer = answer.ok_or_else(|| no_such("answer"))?;
                record.test_cases.push(TestCase {
                    statements: answer.statements.clone(),
                    entailed: answer.choice == Choice::Yes,
                });
                record.answers.remove(index);
            }
            Change::AnswerEach(choices) => return self.answer_each(choices),
            Change::Accept(index) => {
                let diagnosis = self
                    .standing
                    .leading
                    .diagnoses
                    .get(index)
                    .ok_or_else(|| no_such("diagnosis"))?;
                self.record.accepted = Some(self.analysis.texts(diagnosis));
                return self.conclude();
            }
            Change::Undo if self.record.accepted.is_some() => {
                self.record.accepted = None;
                return self.conclude();
            }
            Change::GoOn => {
                self.record.go_on |= matches!(self.standing.next, Next::Stop(_));
                self.record.accepted = None;
                return self.advance();
            }
            Change::Replace { axiom, with } => {
                let (repair, number) = self.faulty(&axiom)?;
                let repair = repair.replacing(number, self.numbers(&with)?);
                if let Some(problem) = self.problem_with(&repair)? {
                    return Err(Failure::new(problem));
                }
                self.record
                    .replacements
                    .extend(self.analysis.texts(&[number]).into_iter().zip([with]));
                self.record
                    .replacements
                    .retain(|_, replacement| !replacement.is_empty());
                return self.conclude();
            }
            Change::Undo => {
                let last = record
                    .answers
                    .pop()
                    .ok_or_else(|| Failure::new("There is nothing to undo."))?;
                record.open_question = last.statements;
            }
            Change::ChangeAnswer { index, choice } => {
                let answer = record.answers.get_mut(index);
                let answer = answer.ok_or_else(|| no_such("answer"))?;
                (answer.choice, answer.probably) = (choice, false);
            }
            Change::WithdrawAnswer(index) => remove(&mut record.answers, index, "answer")?,
            Change::Settings(settings) => {
                // These two change how a result is shown and written, and not what it is.
                let alike = Settings {
                    language: settings.language.clone(),
                    keep_rejected_rows: settings.keep_rejected_rows,
                    ..record.settings.clone()
                };
                if settings != alike {
                    record.go_on = false;
                } else if settings.language == record.settings.language {
                    self.record.settings = settings;
                    return Ok(());
                } else {
                    record = self.record.clone();
                }
                record.settings = settings;
            }
            Change::Trust(mut rule) => {
                // What a search finds depends on the language, and a record must not.
                if matches!(&rule.selection, Selection::Search(text) if !text.trim().is_empty()) {
                    let found = self.catalogue.select(&self.analysis, &rule.selection)?;
                    rule.selection = Selection::Axioms(self.analysis.texts(&found));
                }
                record
                    .trust
                    .retain(|earlier| earlier.selection != rule.selection);
                record.trust.push(rule);
            }
            Change::AxiomProbability { axiom, probability } => {
                record.axiom_probabilities.remove(&axiom);
                record
                    .axiom_probabilities
                    .extend(probability.map(|probability| (axiom, probability)));
            }
            Change::Baseline(files) => {
                record.baseline = Baseline::of_files(files, self.analysis.ontology())?
            }
            Change::AddTestCase(test_case) => record.test_cases.push(test_case),
            Change::ImportTestCase { file, entailed } => {
                let test_case = TestCase::of_file(file, entailed, self.analysis.ontology())?;
                record.test_cases.push(test_case);
            }
            Change::RemoveTestCase(index) => remove(&mut record.test_cases, index, "test case")?,
            Change::TakeAddition(statements) => {
                let entailed = true;
                record.test_cases.insert(
                    0,
                    TestCase {
                        statements,
                        entailed,
                    },
                );
                record.accepted = self.record.accepted.clone();
            }
            Change::Resume(resumed) => record = *resumed,
        }
        if !record.settings.reads_like(&self.record.settings) {
            return self.start_with_other_axioms(record);
        }
        self.start(record)
    }

    pub(super) fn open_query(&self) -> Result<Query, Failure> {
        match &self.standing.next {
            Next::Ask(query) if self.result.is_none() => Ok(query.clone()),
            _ => Err(Failure::new("There is no question to answer.")),
        }
    }

    fn answer_each(&mut self, choices: Vec<Choice>) -> Result<(), Failure> {
        let query = self.open_query()?;
        if choices.len() != query.statements.len() {
            return Err(Failure::new(
                "Each statement of the question needs one answer.",
            ));
        }
        let singles = query
            .statements
            .iter()
            .map(|&statement| Query::new(vec![statement]));
        self.answer(singles.zip(choices).collect())
    }

    fn answer(&mut self, answers: Vec<(Query, Choice)>) -> Result<(), Failure> {
        self.take_in(answers)?;
        self.advance()
    }

    pub(super) fn take_in(&mut self, answers: Vec<(Query, Choice)>) -> Result<(), Failure> {
        for (query, choice) in answers {
            self.record.answers.push(Answer {
                statements: self.analysis.texts(&query.statements),
                choice,
                probably: false,
            });
            self.inquiry
                .answer(&mut self.analysis.problem, &query, choice)?;
        }
        self.record.open_question.clear();
        Ok(())
    }
}

fn no_such(thing: &str) -> Failure {
    Failure::new(format!("There is no such {thing}."))
}

fn remove<T>(items: &mut Vec<T>, index: usize, thing: &str) -> Result<(), Failure> {
    if index >= items.len() {
        return Err(no_such(thing));
    }
    items.remove(index);
    Ok(())
}
