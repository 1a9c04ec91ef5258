//! A repair as changes to the files' own text, and as a diff.

use std::rc::Rc;

use super::archive::with_entry_changed;
use super::changes::AxiomChanges;
use super::diff::unified_diff;
use super::load::{File, Ontology};
use crate::syntax::{EditableFile, OriginalFile, ReadError, StatementChanges, Syntax, functional};

/// A file before and after a repair.
pub struct EditedFile {
    /// As it was read.
    pub name: String,
    /// Why the whole file had to be written anew, if it had.
    pub rewritten: Option<String>,
    /// What writing it anew has lost, or what a mapping cannot hold.
    pub warnings: Vec<String>,
    before: Rc<OriginalFile>,
    after: Rc<OriginalFile>,
}

impl EditedFile {
    /// The bytes that were read.
    pub fn before(&self) -> &[u8] {
        self.before.bytes()
    }

    /// The bytes to put in their place.
    pub fn after(&self) -> &[u8] {
        self.after.bytes()
    }

    /// The new text, decoded and with line feeds.
    pub fn text(&self) -> &str {
        self.after.text()
    }

    pub fn is_compressed(&self) -> bool {
        self.before.is_compressed()
    }

    /// What is to replace `stored`, which is the file itself or an archive that has it at the path
    /// `entry`. It is an error if that is no longer what was read.
    pub fn stored_in(&self, stored: &[u8], entry: Option<&str>) -> Result<Vec<u8>, String> {
        match entry {
            Some(path) => with_entry_changed(stored, path, |old| self.stored_in(old, None)),
            None if stored == self.before() => Ok(self.after().to_vec()),
            None => Err("it has changed since it was read".into()),
        }
    }

    /// A unified diff of the text, for people. `path` is what it calls the file.
    pub fn diff(&self, path: &str) -> String {
        let [before, after] = [&self.before, &self.after].map(|file| file.text().as_bytes());
        String::from_utf8_lossy(&unified_diff(path, before, after)).into_owned()
    }

    /// A unified diff of the bytes, which `git apply` takes. A compressed file has none.
    pub fn patch(&self, path: &str) -> Option<Vec<u8>> {
        (!self.is_compressed()).then(|| unified_diff(path, self.before(), self.after()))
    }
}

impl Ontology {
    /// The files that change. In each, only the text of the changed axioms is touched, unless that
    /// fails to read back as it should. An error means that writing the file anew failed too.
    pub fn edit(&self, changes: &AxiomChanges) -> Result<Vec<EditedFile>, ReadError> {
        let files = self.changed_files(changes).into_iter();
        files
            .map(|(file, changes)| self.edit_file(file, changes))
            .collect()
    }

    /// What a person should know before the file is written. `path` is what they call it.
    pub fn warnings_on_edit(&self, file: &EditedFile, path: &str) -> Vec<String> {
        let rewritten =
            |reason| format!("{path} could not be edited in place, so it is rewritten: {reason}");
        let mut warnings = Vec::from_iter(file.rewritten.iter().map(rewritten));
        warnings.extend(file.warnings.iter().map(|lost| format!("{path}: {lost}")));
        let mut loaded = self.files().iter();
        if loaded.any(|known| known.name == file.name && known.trusted) {
            warnings.push(format!("{path} changes, though it is imported or trusted"));
        }
        warnings
    }

    fn edit_file(
        &self,
        file: &File,
        mut changes: StatementChanges,
    ) -> Result<EditedFile, ReadError> {
        let editable = EditableFile {
            name: &file.name,
            syntax: file.syntax,
            original: &file.original,
            document: &file.document,
            unread: file.unread,
            elsewhere: self.kinds_for(file.is_mapping()),
        };
        let not_held = drop_what_is_not_held(&editable, &mut changes);
        let (after, rewritten, warnings) = match editable.edited(&changes) {
            Ok(edited) => (edited, None, not_held),
            Err(reason) if file.is_mapping() => {
                let cause = format!("the mapping cannot be edited: {reason}");
                return Err(ReadError::of_file(&file.name, cause));
            }
            Err(reason) => {
                let written = self.write_with(file, &changes, None)?;
                let bytes = file.original.compressed_alike(written.text.into_bytes());
                let (anew, _) = OriginalFile::new(&file.name, bytes)?;
                (Rc::new(anew), Some(reason), written.warnings)
            }
        };
        Ok(EditedFile {
            name: file.name.clone(),
            rewritten,
            warnings,
            before: file.original.clone(),
            after,
        })
    }
}

/// Returns a warning for each thing that a mapping cannot say. An axiom is not put into one of its
/// ontologies instead, since those are trusted, and mostly other people's.
fn drop_what_is_not_held(file: &EditableFile, changes: &mut StatementChanges) -> Vec<String> {
    let is_lost = |(axiom, _): &mut _| !file.can_state(axiom, &changes.removed);
    let warning = |(axiom, _)| {
        let axiom = functional(&axiom);
        format!(
            "no row of the mapping can state {axiom}, so it is not written; add it to an ontology"
        )
    };
    let mut warnings = Vec::from_iter(changes.added.extract_if(.., is_lost).map(warning));
    if changes.denies_removed && file.syntax == Syntax::Alignment && !changes.removed.is_empty() {
        warnings.push("an alignment cannot deny a cell, so the rejected ones are removed".into());
    }
    warnings
}
