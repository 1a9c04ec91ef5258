//! Leaving the hard classes of a run open, and deciding them in another run.
//!
//! A run with open classes works as if those were satisfiable. It never finds out by itself that
//! they are: another run decides them and takes over the record. So a view without `open` comes
//! only from a search in which no check had a step limit.

use std::cell::RefCell;
use std::rc::Rc;

use super::messenger::{MOST_NAMED, Messenger};
use super::{Checking, Failure, Open, Pace, Progress, Proved, Record, Run};
use crate::interrupt::Interrupted;
use crate::ontology::{Iri, Names, iri};

/// While classes are open, each statement that is tried brings another check of all classes.
const STEPS_WHILE_OPEN: u64 = 200_000;

impl Run {
    /// Gives the classes one turn. The reasoner remembers the outcome, and `open` what is left.
    pub(super) fn check_requirement(&mut self) -> Result<(), Interrupted> {
        let open = self.check_with_messenger(&[], |_, _| Pace::Stop)?;
        if !self.open.is_empty() {
            self.hierarchy = None;
        }
        self.open = open;
        let reasoner = &mut self.analysis.problem.knowledge.reasoner;
        reasoner.set_step_limit((!self.open.is_empty()).then_some(STEPS_WHILE_OPEN));
        if !self.analysis.is_consistent()? {
            (self.progress)(Progress::Proved(Proved {
                inconsistent: true,
                ..Proved::default()
            }));
        }
        (self.progress)(Progress::Explaining);
        Ok(())
    }

    /// As `start`, for a shell with no second run: it takes the time to leave no class open.
    pub fn start_with_all_decided(&mut self, record: Record) -> Result<(), Failure> {
        self.check_with_messenger(&[], |_, _| Pace::Finish)?;
        self.start(record)
    }

    /// See `Command::Decide`.
    pub(super) fn decide(&mut self, known: &[String]) -> Result<Vec<Iri>, Interrupted> {
        let (progress, names) = (self.progress.clone(), self.catalogue.names.clone());
        self.check_with_messenger(known, |messenger, open| {
            progress(Progress::Open(Open::new(open, messenger.total, &names)));
            let is_behind = open.iter().any(|iri| messenger.known.contains(iri));
            match is_behind || messenger.proved.labels.is_empty() {
                true => Pace::Turn,
                false => Pace::Stop,
            }
        })
    }

    pub(super) fn check_with_messenger(
        &mut self,
        known: &[String],
        pace: impl Fn(&Messenger, &[Iri]) -> Pace,
    ) -> Result<Vec<Iri>, Interrupted> {
        let (progress, names) = (self.progress.clone(), self.catalogue.names.clone());
        let mut messenger = Messenger::new(progress, names, self.analysis.requirement());
        messenger.known = known.iter().map(|subject| iri(subject)).collect();
        let messenger = Rc::new(RefCell::new(messenger));
        let hearer = messenger.clone();
        let open = self.analysis.check_in_turns(
            move |news: Checking| hearer.borrow_mut().hear(news),
            |_, open| Ok(pace(&messenger.borrow(), open)),
        );
        messenger.borrow_mut().tell();
        self.subjects = self.subjects.max(messenger.borrow().total);
        open
    }
}

impl Open {
    pub(super) fn new(open: &[Iri], total: usize, names: &Names) -> Self {
        let mut labels = Vec::from_iter(open.iter().map(|iri| names.name(iri)));
        labels.sort();
        Self {
            count: open.len(),
            total: total.max(open.len()),
            labels: Vec::from_iter(labels.into_iter().take(MOST_NAMED).map(Into::into)),
        }
    }
}
