//! What the page and its worker say to each other, and the worker's side of it.

mod link;
mod package;

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::Uint8Array;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

use crate::evaluation::{Lap, race};
use crate::lessons::LESSONS;
use crate::session::{Command, Failure, Progress, Record, Reply, Session, Source, saved};
use crate::workspace::selection::{choices_in_archive, missing_imports, needed_files};

/// Requests are answered one at a time, in order.
#[derive(Serialize, Deserialize)]
pub enum PageRequest {
    Run(Command),
    /// Responds `Text`: the session file.
    Save(Vec<Source>, Box<Record>),
    /// Responds `Text`: the session, packed for a URL's fragment.
    Link(Vec<Source>, Box<Record>),
    /// Responds `Session`.
    ReadSaved(#[serde(with = "serde_bytes")] Vec<u8>),
    /// Responds `Session`.
    ReadLink(String),
    /// Responds `Files`: those of a folder, or of one archive, that the named file or the whole needs.
    NeededFiles(Vec<Source>, Option<String>),
    /// Responds `Names`: the archive's ontology files, if there is a choice to make among them.
    ChoicesInArchive(Source),
    /// Responds `Names`: the IRIs of the imports that these files lack.
    MissingImports(Vec<Source>),
    /// Responds `Laps`.
    Race(Vec<Source>),
}

#[derive(Serialize, Deserialize)]
pub enum Response {
    Reply(Reply),
    Text(String),
    Names(Vec<String>),
    Files(Vec<Source>),
    Laps(Vec<Lap>),
    /// `None`: it is no session file.
    Session(Option<(Vec<Source>, Box<Record>)>),
}

#[derive(Serialize, Deserialize)]
pub enum Message {
    Progress(Progress),
    Done(Result<Response, Failure>),
}

pub fn encode(message: &impl Serialize) -> Uint8Array {
    let bytes = bincode::serialize(message).expect("every message can be serialized");
    bytes[..].into()
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    bincode::deserialize(bytes).expect("the page and its worker are of one release")
}

#[derive(Default)]
struct WorkerState {
    session: Session,
    /// How many of the lessons need no rehearsal any more.
    rehearsed: usize,
    /// A timer is set for the next piece of idle work.
    has_timer: bool,
}

thread_local! {
    static STATE: RefCell<WorkerState> = RefCell::default();
}

/// Answers one call of the npm package.
pub fn serve_call(call: JsValue) -> Result<JsValue, String> {
    STATE.with_borrow_mut(|state| state.rehearsed = LESSONS.len());
    package::serve(call)
}

/// Answers one encoded `PageRequest`.
pub fn serve(request: &[u8]) {
    STATE.with_borrow_mut(|state| {
        // Real work compiles what it needs by itself, and a rehearsal would only delay it.
        state.rehearsed = LESSONS.len();
        post(Message::Done(respond(&mut state.session, decode(request))));
    });
    work_when_idle();
}

/// Rehearses the lessons or prepares the next question. Each piece waits for a timer, so that
/// requests that have come in meanwhile go first.
pub fn work_when_idle() {
    if STATE.with_borrow_mut(|state| std::mem::replace(&mut state.has_timer, true)) {
        return;
    }
    let piece = Closure::once_into_js(|| {
        if STATE.with_borrow_mut(idle_piece) {
            work_when_idle();
        }
    });
    _ = scope().set_timeout_with_callback(piece.unchecked_ref());
}

/// Returns whether there is more to do.
fn idle_piece(state: &mut WorkerState) -> bool {
    state.has_timer = false;
    let Some(lesson) = LESSONS.get(state.rehearsed) else {
        return state.session.prepare();
    };
    state.rehearsed += 1;
    lesson.rehearse().is_ok()
}

fn respond(session: &mut Session, request: PageRequest) -> Result<Response, Failure> {
    let read = |bytes: &[u8]| {
        let saved = saved::read(bytes).transpose()?;
        let boxed = saved.map(|(files, record)| (files, Box::new(record)));
        Ok(Response::Session(boxed))
    };
    match request {
        PageRequest::Run(command) => {
            let progress = Rc::new(|progress| post(Message::Progress(progress)));
            session.run(command, progress).map(Response::Reply)
        }
        PageRequest::Save(files, record) => Ok(Response::Text(saved::write(&files, &record))),
        PageRequest::Link(files, record) => {
            link::pack(&saved::write(&files, &record)).map(Response::Text)
        }
        PageRequest::ReadSaved(bytes) => read(&bytes),
        PageRequest::ReadLink(text) => read(&link::unpack(&text)?),
        PageRequest::NeededFiles(files, main) => {
            Ok(Response::Files(needed_files(files, main.as_deref())?))
        }
        PageRequest::ChoicesInArchive(file) => Ok(Response::Names(choices_in_archive(&file)?)),
        PageRequest::MissingImports(files) => Ok(Response::Names(missing_imports(files)?)),
        PageRequest::Race(files) => race(files).map(Response::Laps),
    }
}

fn post(message: Message) {
    let posted = scope().post_message(&encode(&message));
    posted.expect("bytes can be posted");
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
