//! Keeping a run: in the browser's store, as a file, as a link, and as experience.

use std::rc::Rc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use owlsleuth::session::{Change, Experience, Record, Source};
use owlsleuth::worker::{PageRequest, Response};

use super::opening::{PASTED, bare_address};
use super::{App, OpenRun};
use crate::platform::engine::Setback;
use crate::platform::files::{self, Pick};
use crate::platform::{is_web_address, overwriting, store};

/// Whether the person has put in something that opening the files again would not bring back.
fn holds_work(record: &Record) -> bool {
    !(record.answers.is_empty()
        && record.test_cases.is_empty()
        && record.trust.is_empty()
        && record.axiom_probabilities.is_empty()
        && record.replacements.is_empty()
        && record.accepted.is_none())
}

impl App {
    pub(super) async fn save(self, run: &Rc<OpenRun>) {
        if self.is_embedded() {
            return;
        }
        let saving = self.hidden.with_value(|hidden| hidden.saving.clone());
        let _turn = saving.lock().await;
        let entry = run.entry.borrow().clone();
        let saved = store::save(entry, &run.files, !run.files_saved.get()).await;
        self.store_failed.set(saved.is_none());
        let Some(saved) = saved else { return };
        run.files_saved.set(true);
        if holds_work(&saved.record) {
            store::ask_to_persist();
        }
        if let (true, Ok(history)) = (self.is_open(run), window().history()) {
            _ = history.replace_state(&saved.id.as_str().into(), "");
        }
        let mut entry = run.entry.borrow_mut();
        (entry.id, entry.revision, entry.saved_at) = (saved.id, saved.revision, saved.saved_at);
    }

    async fn pack(
        self,
        request: fn(Vec<Source>, Box<Record>) -> PageRequest,
    ) -> Result<String, Setback> {
        let run = self.run().ok_or(Setback::Cancelled)?;
        let record = Box::new(run.entry.borrow().record.clone());
        match self.ask(request(run.files.clone(), record)).await? {
            Response::Text(text) => Ok(text),
            _ => unreachable!("packing gives text"),
        }
    }

    pub async fn download_session(self) -> Result<(), Setback> {
        let text = self.pack(PageRequest::Save).await?;
        files::download(&format!("{}.owlsleuth.json", self.title()), text.as_bytes());
        Ok(())
    }

    pub async fn link(self) -> Result<String, Setback> {
        let packed = self.pack(PageRequest::Link).await?;
        Ok(format!("{}#session={packed}", bare_address()))
    }

    /// Each file is one test case.
    pub fn import_test_cases(self, picks: Vec<Pick>, entailed: bool) {
        let import = async move {
            for file in files::read(picks).await? {
                self.apply(Change::ImportTestCase { file, entailed })
                    .await?;
            }
            Ok(())
        };
        self.work_once(import, None);
    }

    /// The files are an earlier version of the ontology.
    pub fn compare_with(self, picks: Vec<Pick>) {
        let compare = async move {
            self.apply(Change::Baseline(files::read(picks).await?))
                .await
        };
        self.work_once(compare, None);
    }

    /// Whether the file of this name came from the person's computer, and the browser can write it.
    pub fn can_save_in_place(self, name: &str) -> bool {
        let is_local = |run: Rc<OpenRun>| {
            run.entry.borrow().lesson.is_none() && run.files.iter().any(|file| file.name == name)
        };
        overwriting::is_possible()
            && !self.is_embedded()
            && !is_web_address(name)
            && name != PASTED
            && self.run().is_some_and(is_local)
    }

    /// Has the person point at the file, and replaces it if it is still what was opened or last
    /// saved. Returns false if they pointed at none.
    pub async fn save_in_place(self, name: &str, bytes: &[u8]) -> Result<bool, String> {
        let Some(run) = self.run() else {
            return Ok(false);
        };
        let is_unchanged = |found: &[u8]| {
            let was_opened = |file: &Source| file.name == name && file.bytes == found;
            let was_saved = |(saved, last): &(String, Vec<u8>)| saved == name && last == found;
            found == bytes
                || run.files.iter().any(was_opened)
                || run.overwritten.borrow().iter().any(was_saved)
        };
        let is_saved = overwriting::overwrite(&files::base_name(name), is_unchanged, bytes).await?;
        if is_saved {
            let mut overwritten = run.overwritten.borrow_mut();
            overwritten.retain(|(saved, _)| saved != name);
            overwritten.push((name.into(), bytes.into()));
        }
        Ok(is_saved)
    }

    /// Counts a result that the person took, once a run. The lessons' mistakes are not theirs.
    pub fn learn(self, lesson: &Experience) {
        let Some(run) = self.run() else { return };
        let mut entry = run.entry.borrow_mut();
        if entry.learned || entry.lesson.is_some() {
            return;
        }
        entry.learned = true;
        drop(entry);
        self.prefer(|preferences| preferences.experience.add(lesson));
        spawn_local(async move { self.save(&run).await });
    }
}
