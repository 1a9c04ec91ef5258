//! Sending commands to the worker, and carrying on after it is cancelled or crashes.

use std::sync::Arc;
use std::time::Duration;

use futures::future::LocalBoxFuture;
use leptos::prelude::*;
use leptos::task::spawn_local;
use owlsleuth::session::{Change, Command, Progress, Reply, View};
use owlsleuth::worker::{PageRequest, Response};

use super::{App, Notice};
use crate::platform::engine::{Engine, Setback};
use crate::wording::proved;

const NOTICEABLE: Duration = Duration::from_millis(300);
const CHECKING_AGAIN: &str =
    "The engine was restarted, so the hard classes are being checked again.";

impl App {
    pub(super) fn notice_slow_work(self) {
        Effect::new(move |timer: Option<Option<TimeoutHandle>>| {
            if let Some(timer) = timer.flatten() {
                timer.clear();
            }
            if self.busy.get() {
                return set_timeout_with_handle(move || self.slow.set(true), NOTICEABLE).ok();
            }
            self.slow.set(false);
            None
        });
    }

    /// Ends whatever the worker is doing. The next command opens the run again from its record.
    pub fn restart_engine(self) {
        let engine = Engine::spawn(move |progress| self.hear(progress));
        self.hidden.update_value(|hidden| {
            hidden.engine = Some(engine);
            hidden.engine_has_run = false;
            hidden.epoch += 1;
            hidden.waiting.clear();
        });
    }

    pub(super) fn hear(self, progress: Progress) {
        match progress {
            Progress::Proved(proved) => self.proved.set(Some(proved)),
            progress => self.progress.set(Some(progress)),
        }
    }

    /// What unfinished work has proved stays true.
    fn with_proved(self, problem: impl ToString) -> String {
        match self.proved.try_update(Option::take).flatten() {
            Some(faults) => format!("{}\n{}", problem.to_string(), proved(&faults)),
            None => problem.to_string(),
        }
    }

    pub fn cancel(self) {
        self.restart_engine();
        self.busy.set(false);
        match self.run() {
            Some(_) => self.report(self.with_proved(Setback::Cancelled)),
            None => self.report(self.with_proved("Cancelled.")),
        }
    }

    pub(super) fn epoch(self) -> u32 {
        self.hidden.with_value(|hidden| hidden.epoch)
    }

    /// Sends at once, so requests reach the worker in the order of the calls.
    pub(super) fn ask(
        self,
        request: PageRequest,
    ) -> impl Future<Output = Result<Response, Setback>> {
        let response = self.hidden.with_value(|hidden| {
            let engine = hidden
                .engine
                .as_ref()
                .expect("the engine starts with the page");
            engine.ask(request)
        });
        let epoch = self.epoch();
        async move {
            let response = response.await;
            if matches!(response, Err(Setback::Crashed)) && epoch == self.epoch() {
                self.restart_engine();
            }
            response
        }
    }

    /// Runs a command on the open run.
    pub(super) async fn command(self, command: Command) -> Result<Reply, Setback> {
        let lost = !self.hidden.with_value(|hidden| hidden.engine_has_run);
        let reopening = self.run().filter(|_| lost).map(|run| {
            self.hidden
                .update_value(|hidden| hidden.engine_has_run = true);
            self.ask(PageRequest::Run(Command::Open {
                files: run.files.clone(),
                record: Box::new(run.entry.borrow().record.clone()),
            }))
        });
        let is_lookup = matches!(command, Command::Lookup(_));
        let response = self.ask(PageRequest::Run(command));
        if let Some(reopening) = reopening {
            let reopened = into_view(into_reply(reopening.await?));
            if self.knows_less(&reopened) {
                self.show(reopened).await;
                if is_lookup {
                    return Err(CHECKING_AGAIN.into());
                }
            }
        }
        response.await.map(into_reply)
    }

    /// A new worker leaves open what it took the old one long to decide.
    fn knows_less(self, reopened: &View) -> bool {
        let differs = |shown: &View| shown.open.is_none() || shown.verdict != reopened.verdict;
        reopened.open.is_some() && self.view.read_untracked().as_deref().is_some_and(differs)
    }

    /// Does one piece of work that makes the view out of date. There is only one at a time.
    pub(super) fn work<F>(self, task: impl Fn() -> F + Clone + Send + Sync + 'static)
    where
        F: Future<Output = Result<(), Setback>> + 'static,
    {
        let (again, task) = (task.clone(), task());
        self.work_once(task, Some(Arc::new(move || self.work(again.clone()))));
    }

    pub(super) fn work_once(
        self,
        task: impl Future<Output = Result<(), Setback>> + 'static,
        retry: Option<Arc<dyn Fn() + Send + Sync>>,
    ) {
        self.work_on(Box::pin(task), retry);
    }

    fn work_on(
        self,
        task: LocalBoxFuture<'static, Result<(), Setback>>,
        retry: Option<Arc<dyn Fn() + Send + Sync>>,
    ) {
        if self.busy.get_untracked() {
            return;
        }
        self.busy.set(true);
        self.notice.set(None);
        self.progress.set(None);
        self.proved.set(None);
        spawn_local(async move {
            match task.await {
                Ok(()) => {
                    self.proved.set(None);
                    self.busy.set(false);
                    let next = self.hidden.write_value().waiting.pop_front();
                    if let Some(change) = next {
                        self.change(change);
                    }
                }
                // Whoever cancelled has said so, and may have begun other work since.
                Err(Setback::Cancelled) => self.notice.update(|notice| {
                    if let Some(notice) = notice {
                        notice.retry = retry;
                    }
                }),
                Err(problem) => {
                    self.busy.set(false);
                    self.hidden.write_value().waiting.clear();
                    self.notice.set(Some(Notice {
                        text: self.with_proved(&problem),
                        retry: retry.filter(|_| problem == Setback::Crashed),
                    }));
                }
            }
        });
    }

    /// While other work is under way, a change waits its turn, unless it refers to the view on show.
    pub fn change(self, change: Change) {
        let can_wait = matches!(
            change,
            Change::Trust(_)
                | Change::Deny(_)
                | Change::AxiomProbability { .. }
                | Change::AddTestCase(_)
                | Change::Settings(_)
        );
        if can_wait && self.busy.get_untracked() {
            return self
                .hidden
                .update_value(|hidden| hidden.waiting.push_back(change));
        }
        self.work(move || self.apply(change.clone()));
    }

    pub(super) async fn apply(self, change: Change) -> Result<(), Setback> {
        let answers = matches!(
            change,
            Change::Answer(_) | Change::AnswerProbably(_) | Change::AnswerEach(_) | Change::Deny(_)
        );
        let before = self
            .view
            .with_untracked(|view| view.as_ref().map_or(0, |view| view.history.len()));
        let view = into_view(self.command(Command::Change(change)).await?);
        if answers {
            self.probably.set(false);
            self.tell_answers(view.record.answers.get(before..).unwrap_or_default());
        }
        self.show(view).await;
        Ok(())
    }

    /// Saves first: whatever the person has seen survives a reload.
    pub(super) async fn show(self, view: View) {
        let Some(run) = self.run() else { return };
        run.entry.borrow_mut().record = view.record.clone();
        self.save(&run).await;
        if self.is_open(&run) {
            self.tell_stage(&view);
            self.decide_for(&run, &view);
            self.view.set(Some(Arc::new(view)));
        }
    }
}

pub(super) fn into_reply(response: Response) -> Reply {
    match response {
        Response::Reply(reply) => reply,
        _ => unreachable!("a command gets a reply"),
    }
}

pub(super) fn into_view(reply: Reply) -> View {
    match reply {
        Reply::View(view) => *view,
        _ => unreachable!("opening and changing give a view"),
    }
}
