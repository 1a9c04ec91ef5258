//! Every ontology of the corpus, old and current, with the files that it needs.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use owlsleuth::workspace::recognize::has_ontology_ending;
use owlsleuth::workspace::{Ontology, Source};

use crate::{Outcome, corpus, source, sources};

/// An ontology of the corpus, with the files among which its imports are.
pub struct Sampled {
    pub name: String,
    pub sources: Vec<Source>,
    library: Vec<Source>,
}

impl Sampled {
    pub fn load(&self) -> Outcome<Rc<Ontology>> {
        let (sources, library) = (self.sources.clone(), self.library.clone());
        Ok(Rc::new(Ontology::load_with_library(sources, library)?))
    }
}

pub fn ontologies() -> Outcome<Vec<Sampled>> {
    let mut all = Vec::new();
    let mut paths = Vec::new();
    for folder in ["paper", "faulty", "coherent", "large", "alignments"] {
        paths.extend(files_in(folder)?);
    }
    paths.retain(|path| !path.starts_with("alignments") || path.ends_with("/mapping.ofn"));
    for name in paths {
        let (sources, library) = (sources(&name)?, Vec::new());
        all.push(Sampled {
            name,
            sources,
            library,
        });
    }
    for line in std::fs::read_to_string(corpus()?.join("current/manifest.jsonl"))?.lines() {
        all.push(current(&serde_json::from_str(line)?)?);
    }
    Ok(all)
}

/// The ontology of one line of the manifest.
fn current(entry: &serde_json::Value) -> Outcome<Sampled> {
    let mut sources = Vec::new();
    for (field, trusted) in [("files", false), ("trust", true)] {
        for path in entry[field].as_array().into_iter().flatten() {
            let path = path.as_str().ok_or("a path is no string")?;
            sources.push(source(&format!("current/{path}"), trusted)?);
        }
    }
    let first = sources.first().ok_or("an entry has no file")?;
    let project = PathBuf::from_iter(Path::new(&first.name).iter().take(2));
    let library = files_in(&project.to_string_lossy())?;
    Ok(Sampled {
        name: format!("current/{}", entry["name"].as_str().unwrap_or_default()),
        library: Result::from_iter(library.iter().map(|path| source(path, false)))?,
        sources,
    })
}

/// The ontologies and catalogs in and below a folder of the corpus, in order.
fn files_in(folder: &str) -> Outcome<Vec<String>> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(corpus()?.join(folder))? {
        let entry = entry?;
        let path = format!("{folder}/{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            files.extend(files_in(&path)?);
        } else if has_ontology_ending(&path) || path.ends_with(".xml") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
