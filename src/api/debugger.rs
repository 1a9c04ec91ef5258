//! One run, from the files to their repair.

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use serde::Deserialize;
use serde_json::Value;
use web_time::Instant;

use super::input::sources;
use super::{
    CheckResult, Error, ExplainOptions, ExplainResult, Judgement, OntologyFile, Options,
    RepairedFile, RunState,
};
use crate::interrupt::Interrupt;
use crate::session::{Change, Failure, Record, Run, Settings, Source, Stage, View, saved};
use crate::workspace::{EditedFile, Ontology};

/// Stops the work of a [`Debugger`] from another thread. Its clones share one state.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// The call in progress soon fails with [`Error::Cancelled`], and so does each later one that
    /// would reason. Reading a file is not cut short.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lets the debugger go on from where it stood before the cancelled call.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    fn error(&self, failure: Failure) -> Error {
        Error::of(failure, self.is_cancelled())
    }
}

/// An ontology being debugged. The [crate's documentation](crate) has an example.
///
/// Calls block until they are done, and it stays on the thread that made it. Give that thread a
/// stack of 32 MiB if expressions may nest hundreds of levels deep.
pub struct Debugger {
    files: Vec<Source>,
    ontology: Rc<Ontology>,
    run: Run,
    cancel: CancelToken,
    verdict: CheckResult,
    /// With every field of `check --json`, for the npm package.
    #[cfg(target_arch = "wasm32")]
    pub(crate) verdict_json: Value,
    /// Of the last change that succeeded.
    pub(crate) view: View,
    state: RunState,
    /// A change was stopped halfway, so `run` must start again from the record of `view`.
    is_behind: bool,
}

impl Debugger {
    /// Merges the files, checks them, and finds the first question. Imports are sought among the
    /// files, and never on the disk or the network.
    ///
    /// # Errors
    /// If there is no file, if one cannot be read, or if an option is out of range.
    pub fn open(
        files: impl IntoIterator<Item = OntologyFile>,
        options: Options,
    ) -> Result<Self, Error> {
        Self::open_at(files, options, None)
    }

    /// As `open`, or with the record of an earlier run in the place of the options.
    pub(crate) fn open_at(
        files: impl IntoIterator<Item = OntologyFile>,
        options: Options,
        record: Option<Record>,
    ) -> Result<Self, Error> {
        let (settings, cancel) = (options.settings(), options.cancel.clone());
        let record = |ontology: &Ontology| record.map_or_else(|| options.into_record(ontology), Ok);
        Self::start(sources(files), &settings, record, &cancel).map_err(|f| cancel.error(f))
    }

    /// Goes on with a session that [`save`](Self::save), the page or the command line has written.
    ///
    /// # Errors
    /// If it is no saved session, or a damaged one.
    pub fn resume(session: &str, cancel: CancelToken) -> Result<Self, Error> {
        Self::resume_at(session, None, &cancel)
    }

    /// As `resume`, or with a later record in the place of the session's own.
    pub(crate) fn resume_at(
        session: &str,
        later: Option<Record>,
        cancel: &CancelToken,
    ) -> Result<Self, Error> {
        let read = saved::read(session.as_bytes());
        let read = read.unwrap_or_else(|| Err(Failure::new("This is not a saved session.")));
        let started = read.and_then(|(files, record)| {
            let settings = record.settings.clone();
            Self::start(files, &settings, |_| Ok(later.unwrap_or(record)), cancel)
        });
        started.map_err(|failure| cancel.error(failure))
    }

    fn start(
        files: Vec<Source>,
        settings: &Settings,
        record: impl FnOnce(&Ontology) -> Result<Record, Failure>,
        cancel: &CancelToken,
    ) -> Result<Self, Failure> {
        let token = cancel.clone();
        let interrupt = Interrupt::when(move || token.is_cancelled());
        let ontology = Rc::new(settings.load(files.clone())?);
        let record = record(&ontology)?;
        interrupt.check()?;
        let parsed_at = Instant::now();
        let mut run = Run::new(ontology.clone(), settings, interrupt);
        let verdict_json = run.start_with_check(record, parsed_at)?;
        let view = run.view()?;
        Ok(Self {
            files,
            ontology,
            run,
            cancel: cancel.clone(),
            verdict: typed(&verdict_json),
            #[cfg(target_arch = "wasm32")]
            verdict_json,
            state: RunState::of(&view),
            view,
            is_behind: false,
        })
    }

    /// What `owlsleuth check` says of the files.
    pub fn verdict(&self) -> &CheckResult {
        &self.verdict
    }

    /// The question to answer, or how the run has ended.
    pub fn state(&self) -> &RunState {
        &self.state
    }

    /// Answers the question, and finds the next one or the result.
    ///
    /// # Errors
    /// If there is no question.
    pub fn answer(&mut self, answer: Judgement) -> Result<(), Error> {
        self.change(|run| run.change(Change::Answer(answer.choice())))
    }

    /// Takes the most probable diagnosis as the result, without further questions.
    ///
    /// # Errors
    /// If there is neither a question nor a result.
    pub fn accept(&mut self) -> Result<(), Error> {
        match self.state {
            RunState::Result(_) => Ok(()),
            RunState::Question(_) => self.change(|run| run.change(Change::Accept(0))),
            _ => Err(Error::Invalid("There is no diagnosis to accept.".into())),
        }
    }

    /// Takes back [`accept`](Self::accept), or else the last answer.
    ///
    /// # Errors
    /// If there is neither.
    pub fn undo(&mut self) -> Result<(), Error> {
        self.change(|run| run.change(Change::Undo))
    }

    /// What `owlsleuth explain` says of the files. Test cases and answers have no part in it.
    ///
    /// # Errors
    /// If the axiom cannot be read.
    pub fn explain(&mut self, options: &ExplainOptions) -> Result<ExplainResult, Error> {
        self.explain_as_json(options).map(|json| typed(&json))
    }

    pub(crate) fn explain_as_json(&mut self, options: &ExplainOptions) -> Result<Value, Error> {
        let axiom = options.axiom.as_deref();
        self.work(|run| run.explain(axiom, |reporter| options.configure(reporter)))
    }

    /// The files that the result changes. Nothing is written.
    ///
    /// # Errors
    /// If there is no result, or a file's syntax cannot hold the repair.
    pub fn repaired(&mut self) -> Result<Vec<RepairedFile>, Error> {
        match self.view.stage {
            Stage::Result(_) => {}
            Stage::NoFault => return Ok(Vec::new()),
            _ => {
                return Err(Error::Invalid(
                    "There is no result, so there is no repair.".into(),
                ));
            }
        }
        let changes = self.work(Run::changes)?;
        let files = self.ontology.edit(&changes).map_err(Error::unreadable)?;
        let repaired = |file: &EditedFile| {
            RepairedFile::of(file, self.ontology.warnings_on_edit(file, &file.name))
        };
        Ok(files.iter().map(repaired).collect())
    }

    /// The files, options and answers as JSON, which the page and `owlsleuth debug` open too.
    pub fn save(&self) -> String {
        saved::write(&self.files, &self.view.record)
    }

    fn change(
        &mut self,
        change: impl FnOnce(&mut Run) -> Result<View, Failure>,
    ) -> Result<(), Error> {
        let outcome = self.work(change);
        self.is_behind |= matches!(outcome, Err(Error::Cancelled | Error::TooLarge(_)));
        self.view = outcome?;
        self.state = RunState::of(&self.view);
        Ok(())
    }

    fn work<T>(&mut self, work: impl FnOnce(&mut Run) -> Result<T, Failure>) -> Result<T, Error> {
        if self.cancel.is_cancelled() {
            return Err(Error::Cancelled);
        }
        if self.is_behind {
            let started = self.run.start(self.view.record.clone());
            started.map_err(|failure| self.cancel.error(failure))?;
            self.is_behind = false;
        }
        work(&mut self.run).map_err(|failure| self.cancel.error(failure))
    }
}

impl std::fmt::Debug for Debugger {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (formatter.debug_struct("Debugger"))
            .field("verdict", &self.verdict)
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}

fn typed<'a, T: Deserialize<'a>>(json: &'a Value) -> T {
    T::deserialize(json).expect("the API's types have the fields of the commands' JSON")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::Choice;

    #[test]
    fn an_answer_that_is_stopped_halfway_is_not_kept() {
        let text = include_str!("../../public/examples/penguins.ofn");
        let files = [OntologyFile::new("penguins.ofn", text)];
        let mut debugger = Debugger::open(files, Options::default()).unwrap();
        let (token, saved) = (debugger.cancel.clone(), debugger.save());
        let stopped = debugger.change(|run| {
            token.cancel();
            run.change(Change::Answer(Choice::Yes))
        });
        assert_eq!(stopped, Err(Error::Cancelled));
        assert_eq!(debugger.save(), saved);

        token.reset();
        debugger.answer(Judgement::No).unwrap();
        let answers = debugger.view.record.answers.iter();
        assert!(answers.map(|answer| answer.choice).eq([Choice::No]));
    }
}
