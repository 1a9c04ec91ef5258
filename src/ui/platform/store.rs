//! Runs saved in IndexedDB. A run's files are written once; its record after every step.
//!
//! Each copy of the site has a database of its own. Earlier releases shared one, and may still be
//! using it. Its runs are listed too, and one that is opened goes on in the copy's own database.

use std::cell::{Cell, RefCell};

use idb::{
    Database, DatabaseEvent, Error, Factory, ObjectStoreParams, Transaction, TransactionMode,
};
use js_sys::{Array, Function, Uint8Array};
use leptos::prelude::window;
use owlsleuth::session::{Record, Source};
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

use super::{SHARED_STORAGE, own_storage, property};
use crate::sorting::sorted;

const RUNS: &str = "runs";
/// For each run, an array of `[name, trusted, bytes]`.
const FILES: &str = "files";

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct StoredRun {
    /// Empty until the first save.
    pub id: String,
    /// Counts the saves, so that a tab can tell when another has written.
    pub revision: u32,
    /// In milliseconds since 1970.
    pub saved_at: f64,
    pub title: String,
    /// The name of the lesson that this is a run of.
    pub lesson: Option<String>,
    /// Whether its result has gone into the person's experience.
    pub learned: bool,
    pub record: Record,
}

impl From<Record> for StoredRun {
    fn from(record: Record) -> Self {
        Self {
            record,
            ..Self::default()
        }
    }
}

thread_local! {
    /// Kept open, since each answer waits for its save.
    static CONNECTION: RefCell<Option<Database>> = const { RefCell::new(None) };
    static ASKED_TO_PERSIST: Cell<bool> = const { Cell::new(false) };
}

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    ThisCopy,
    EarlierReleases,
}

/// A run in the first hides the one of the same key in the second.
const OWNERS: [Owner; 2] = [Owner::ThisCopy, Owner::EarlierReleases];

async fn begin(owner: Owner, mode: TransactionMode) -> Result<Transaction, Error> {
    let start = |database: &Database| database.transaction(&[RUNS, FILES], mode);
    let is_own = owner == Owner::ThisCopy;
    // The browser closes a connection when its site's data is cleared.
    if is_own && let Some(Ok(transaction)) = CONNECTION.with_borrow(|open| open.as_ref().map(start))
    {
        return Ok(transaction);
    }
    let own = own_storage();
    let mut database = connect(if is_own { &own } else { SHARED_STORAGE }).await?;
    let transaction = start(&database);
    if is_own {
        // Otherwise it would hold up a later release that upgrades the store.
        database.on_version_change(|_| keep_connection(None));
        database.forget_callbacks();
        keep_connection(Some(database));
    } else {
        database.close();
    }
    transaction
}

/// It asks for no version, since that would fail once a later release has upgraded the database.
async fn connect(name: &str) -> Result<Database, Error> {
    let mut request = Factory::new()?.open(name, None)?;
    request.on_upgrade_needed(|event| {
        if let Ok(database) = event.database() {
            for store in [RUNS, FILES] {
                // A store that is missing makes every transaction fail.
                _ = database.create_object_store(store, ObjectStoreParams::new());
            }
        }
    });
    request.await
}

/// Asks the browser not to clear the store when space runs short. Firefox asks the person.
pub fn ask_to_persist() {
    // A page that came over plain HTTP has no `navigator.storage`.
    let storage = property(&window().navigator(), "storage");
    if let Some(persist) = property(&storage, "persist").dyn_ref::<Function>()
        && !ASKED_TO_PERSIST.replace(true)
    {
        _ = persist.call0(&storage);
    }
}

/// The one before it closes once its transactions are done.
fn keep_connection(database: Option<Database>) {
    if let Some(earlier) = CONNECTION.replace(database) {
        earlier.close();
    }
}

fn parse(entry: JsValue) -> Option<StoredRun> {
    serde_wasm_bindgen::from_value(entry).ok()
}

async fn get(transaction: &Transaction, store: &str, id: &str) -> Result<Option<JsValue>, Error> {
    transaction
        .object_store(store)?
        .get(JsValue::from(id))?
        .await
}

/// Returns the entry as saved, or `None` if the store is full or blocked. If another tab has changed
/// the run since this one saved it, this one goes on as a run of its own.
pub async fn save(
    mut entry: StoredRun,
    files: &[Source],
    files_changed: bool,
) -> Option<StoredRun> {
    let transaction = begin(Owner::ThisCopy, TransactionMode::ReadWrite)
        .await
        .ok()?;
    let stored = get(&transaction, RUNS, &entry.id).await.ok()?;
    let is_taken = stored.is_some();
    let ours = stored.and_then(parse).is_some_and(|stored| {
        (stored.revision, stored.saved_at) == (entry.revision, entry.saved_at)
    });
    entry.saved_at = js_sys::Date::now();
    entry.revision += 1;
    if entry.id.is_empty() || (is_taken && !ours) {
        entry.id = format!(
            "{:x}-{:x}",
            entry.saved_at as u64,
            (js_sys::Math::random() * 1e15) as u64
        );
    }
    let put = |store, value: &JsValue| {
        transaction
            .object_store(store)?
            .put(value, Some(&entry.id.as_str().into()))
    };
    if files_changed || !ours {
        let row = |file: &Source| {
            let bytes = Uint8Array::from(&file.bytes[..]);
            Array::of3(&file.name.as_str().into(), &file.trusted.into(), &bytes)
        };
        put(FILES, &files.iter().map(row).collect::<Array>()).ok()?;
    }
    put(RUNS, &super::to_js(&entry)).ok()?;
    transaction.await.ok()?.is_committed().then_some(entry)
}

pub async fn load(id: &str) -> Option<(StoredRun, Vec<Source>)> {
    for owner in OWNERS {
        if let Some(run) = load_from(owner, id).await {
            return Some(run);
        }
    }
    None
}

async fn load_from(owner: Owner, id: &str) -> Option<(StoredRun, Vec<Source>)> {
    let transaction = begin(owner, TransactionMode::ReadOnly).await.ok()?;
    let entry = parse(get(&transaction, RUNS, id).await.ok()??)?;
    let rows = Array::from(&get(&transaction, FILES, id).await.ok()??);
    let file = |row: JsValue| {
        let row = Array::from(&row);
        Some(Source {
            name: row.get(0).as_string()?,
            trusted: row.get(1).as_bool()?,
            bytes: Uint8Array::new(&row.get(2)).to_vec(),
        })
    };
    Some((entry, rows.iter().map(file).collect::<Option<_>>()?))
}

/// The latest first.
pub async fn list() -> Vec<StoredRun> {
    let mut entries: Vec<StoredRun> = Vec::new();
    for owner in OWNERS {
        for stored in stored_by(owner).await.unwrap_or_default() {
            let is_hidden = |entry: &StoredRun| entries.iter().any(|own| own.id == entry.id);
            if let Some(entry) = parse(stored).filter(|entry| !is_hidden(entry)) {
                entries.push(entry);
            }
        }
    }
    sorted(entries, |a, b| b.saved_at.total_cmp(&a.saved_at))
}

async fn stored_by(owner: Owner) -> Result<Vec<JsValue>, Error> {
    let transaction = begin(owner, TransactionMode::ReadOnly).await?;
    transaction.object_store(RUNS)?.get_all(None, None)?.await
}

pub async fn delete(id: &str) -> Result<(), Error> {
    for owner in OWNERS {
        let transaction = begin(owner, TransactionMode::ReadWrite).await?;
        for store in [RUNS, FILES] {
            transaction.object_store(store)?.delete(JsValue::from(id))?;
        }
        transaction.await?;
    }
    Ok(())
}
