//! A repair as edits to the files: checked by reading them again, shown as a diff, and written.

use std::mem::ManuallyDrop;
use std::path::Path;
use std::rc::Rc;

use super::interim::CheckPhase;
use super::text::{counted, not_checked};
use super::writing::{PendingFiles, Reach, refuse_if_changed};
use super::{Invocation, Output, paths};
use crate::session::{Analysis, Failure, Settings, Violations};
use crate::workspace::{AxiomChanges, EditedFile, Ontology};

pub struct CheckedPatch {
    ontology: Rc<Ontology>,
    files: Vec<EditedFile>,
    /// Of the edited files.
    violations: Violations,
    /// What that check has left out. Empty unless it is partial.
    unchecked: Vec<String>,
    pub is_partial: bool,
    is_strict: bool,
}

impl CheckedPatch {
    /// The verdict is that of the new bytes, so it also holds where a syntax could not say what was
    /// meant, or a macro lost its source. The clock is stopped afterwards.
    pub fn new(
        invocation: &Invocation,
        ontology: &Rc<Ontology>,
        changes: &AxiomChanges,
        settings: &Settings,
    ) -> Result<Self, Failure> {
        invocation.work(CheckPhase::Repair);
        let files = ontology.edit(changes)?;
        let after = ontology.after(&files)?;
        let after = Rc::new(settings.applied_to(after)?);
        let analysis = Analysis::with_settings(after, settings, invocation.interrupt.clone());
        // Freeing a large ontology takes time, and the process is about to end.
        let mut analysis = ManuallyDrop::new(analysis);
        let violations = analysis.violations()?;
        let (caveats, is_partial) = analysis.caveats(ToString::to_string);
        let unchecked = analysis.unchecked(&caveats, is_partial);
        invocation.pause()?;
        Ok(Self {
            ontology: ontology.clone(),
            files,
            violations,
            unchecked,
            is_partial,
            is_strict: settings.strict,
        })
    }

    /// Of the files that change, from the working directory.
    pub fn paths(&self) -> Vec<String> {
        Vec::from_iter(self.files.iter().map(|file| paths::relative(&file.name)))
    }

    /// In UTF-8 and with line feeds, whatever the files have.
    pub fn readable_diff(&self) -> String {
        let files = self.files.iter().zip(self.paths());
        files.map(|(file, path)| file.diff(&path)).collect()
    }

    /// With the files' own bytes. That of a compressed file is of its text.
    pub fn exact_diff(&self) -> Vec<u8> {
        let diff = |(file, path): (&EditedFile, String)| {
            file.patch(&path).unwrap_or_else(|| file.diff(&path).into())
        };
        Vec::from_iter(self.files.iter().zip(self.paths()).map(diff)).concat()
    }

    /// The paths of the files that a patch cannot change: gzipped ones, and those in an archive.
    pub fn compressed(&self) -> Vec<String> {
        let is_in_archive = |name| Path::new(name).ancestors().skip(1).any(Path::is_file);
        let files = self.files.iter();
        let compressed = files.filter(|file| file.is_compressed() || is_in_archive(&file.name));
        compressed.map(|file| paths::relative(&file.name)).collect()
    }

    /// What a person should know before the files are written.
    pub fn warnings(&self) -> Vec<String> {
        let files = self.files.iter().zip(self.paths());
        let warnings = files.flat_map(|(file, path)| self.ontology.warnings_on_edit(file, &path));
        warnings.collect()
    }

    pub fn has_fault(&self) -> bool {
        self.violations.has_fault()
    }

    /// Whole lines about the repaired ontology.
    pub fn verdict(&self) -> String {
        let found = &self.violations;
        let kinds = [
            (
                found.classes.len(),
                "unsatisfiable class",
                "unsatisfiable classes",
            ),
            (
                found.properties.len(),
                "unsatisfiable property",
                "unsatisfiable properties",
            ),
            (
                found.equivalences.len(),
                "forbidden equivalence",
                "forbidden equivalences",
            ),
            (
                found.subsumptions.len(),
                "new subsumption",
                "new subsumptions",
            ),
            (
                found.denials.len(),
                "row that denies what follows",
                "rows that deny what follows",
            ),
        ];
        let phrase = |(count, one, many)| (count > 0).then(|| counted(count, one, many));
        let faults = Vec::from_iter(kinds.into_iter().filter_map(phrase));
        let verdict = if !found.consistent {
            "The result is inconsistent.".into()
        } else if self.has_fault() {
            format!("The result has {}.", faults.join(" and "))
        } else if self.is_partial {
            "No fault was found in the rest of the result.".into()
        } else {
            "The result has no fault.".into()
        };
        format!("{}{verdict}\n", not_checked(&self.unchecked))
    }

    /// The status, with nothing left to print.
    pub fn output(&self) -> Output {
        Output {
            negative: self.has_fault(),
            undecided: self.is_strict && self.is_partial && !self.has_fault(),
            ..Output::default()
        }
    }

    /// Returns the paths of what was replaced on the disk.
    pub fn write(&self, reach: Reach) -> Result<Vec<String>, Failure> {
        if self.files.is_empty() {
            return Ok(Vec::new());
        }
        refuse_if_changed(&self.ontology)?;
        PendingFiles::check(&self.files, reach)?.write()
    }
}
