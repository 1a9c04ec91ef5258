//! What `check` and `explain` would say of a run's files, whatever its test cases and answers.

use serde_json::Value;
use web_time::Instant;

use super::json::CommandJson;
use super::{Caveats, Failure, Pace, Record, Reporter, Run};
use crate::ontology::Axiom;
use crate::syntax::{parse_functional, parse_manchester};

impl Run {
    /// As `start_with_all_decided`. Returns the JSON of `check`.
    pub fn start_with_check(&mut self, record: Record, start: Instant) -> Result<Value, Failure> {
        let settings = &record.settings;
        (self.analysis).reset(settings, self.analysis.trusted_under(settings));
        self.check_with_messenger(&[], |_, _| Pace::Finish)?;
        let (analysis, names) = (&mut self.analysis, &self.catalogue.names);
        let violations = analysis.violations()?;
        let compared = match record.baseline {
            Some(_) => Some(Reporter::new(analysis, &record, names)?.faults(None)?),
            None => None,
        };
        let caveats = Caveats::new(analysis, names);
        let verdict = (self.json(start)).check(settings, &violations, compared.as_ref(), &caveats);
        self.start(record).map(|()| verdict)
    }

    /// The JSON of `explain`, for an axiom in functional or Manchester syntax or else for the faults.
    pub fn explain(
        &mut self,
        axiom: Option<&str>,
        configure: impl FnOnce(&mut Reporter),
    ) -> Result<Value, Failure> {
        let start = Instant::now();
        let statements = axiom.map(|text| self.read_axiom(text)).transpose()?;
        let (findings, why_not) = self.without_tests(|run| {
            let mut reporter = Reporter::new(&mut run.analysis, &run.record, &run.catalogue.names)?;
            configure(&mut reporter);
            let Some(statements) = &statements else {
                return Ok((reporter.faults(None)?, Vec::new()));
            };
            let findings = reporter.entailments(statements)?;
            Ok((findings, run.analysis.why_not(&run.record, statements)?))
        })?;
        let caveats = Caveats::new(&self.analysis, &self.catalogue.names);
        Ok(self.json(start).explain(&findings, &why_not, &caveats))
    }

    /// Functional syntax begins with a keyword and a bracket, which no axiom in Manchester syntax does.
    fn read_axiom(&self, text: &str) -> Result<Vec<Axiom>, Failure> {
        let keyword = text.trim_start().split_once('(').map(|(start, _)| start);
        let is_keyword = |word: &str| {
            word.starts_with(char::is_uppercase) && word.chars().all(char::is_alphabetic)
        };
        if keyword.is_some_and(is_keyword) {
            return Ok(vec![parse_functional(text)?]);
        }
        let statements = parse_manchester(text, &self.catalogue.names).map_err(|error| {
            let column = error.position + 1;
            Failure::new(format!("axiom, character {column}: {}", error.message))
        })?;
        match statements.is_empty() {
            true => Err(Failure::new("That is no logical axiom.")),
            false => Ok(statements),
        }
    }

    fn without_tests<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let problem = &self.analysis.problem;
        let (with_tests, trusted) = (problem.state.clone(), problem.trusted().clone());
        self.analysis.reset(&self.record.settings, trusted);
        let outcome = work(self);
        self.analysis.problem.state = with_tests;
        outcome
    }

    fn json(&self, start: Instant) -> CommandJson<'_> {
        CommandJson {
            analysis: &self.analysis,
            rename: Box::new(|places| places),
            start,
        }
    }
}
