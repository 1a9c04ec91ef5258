//! Regenerates the tables and the chart of docs/evaluation.md.
//!
//! `OWLSLEUTH_CORPUS=… cargo bench --bench evaluation [-- SECTION…]`
//!
//! With `-- questions COUNT SEED`, it prints the sample that docs/english.md speaks of instead.

mod alignments;
mod chart;
mod learning;
mod mappings;
mod ontologies;
mod page;
mod proofs;
mod questions;
mod strategies;
mod wrong_answers;

use std::path::PathBuf;
use std::rc::Rc;

use owlsleuth::evaluation::Experiment;
use owlsleuth::interrupt::Interrupt;
use owlsleuth::workspace::{Ontology, Source};

use page::Page;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;
type Section = fn(&mut Page) -> Outcome;

const SECTIONS: [(&str, Section); 9] = [
    ("strategies", strategies::paper_files),
    ("other-files", strategies::other_files),
    ("injected", strategies::injected),
    ("wrong-answers", wrong_answers::paper_files),
    ("wrong-answers-elsewhere", wrong_answers::other_files),
    ("learning", learning::learning),
    ("alignments", alignments::alignments),
    ("mappings", mappings::mappings),
    ("proofs", proofs::proofs),
];

const PAPER_FILES: [&str; 7] = [
    "chemical",
    "koala",
    "sweet-jpl",
    "minitambis",
    "university",
    "economy",
    "transportation",
];

fn main() -> Outcome {
    let (flags, chosen): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|a| a.starts_with('-'));
    // `cargo test --all-targets` runs this too, without the flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return Ok(());
    }
    if chosen.first().is_some_and(|first| first == "questions") {
        return questions::print(&chosen[1..]);
    }
    let names = SECTIONS.map(|(name, _)| name);
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!("{unknown} is none of {}", names.join(", ")).into());
    }
    for (name, section) in SECTIONS {
        if chosen.is_empty() || chosen.iter().any(|chosen| chosen == name) {
            section(&mut Page::default())?;
        }
    }
    Ok(())
}

fn corpus() -> Outcome<PathBuf> {
    let folder = std::env::var_os("OWLSLEUTH_CORPUS");
    Ok(folder
        .ok_or("set OWLSLEUTH_CORPUS to the corpus folder")?
        .into())
}

fn source(path: &str, trusted: bool) -> Outcome<Source> {
    Ok(Source {
        name: path.into(),
        bytes: std::fs::read(corpus()?.join(path))?,
        trusted,
    })
}

/// A mapping comes with the two ontologies beside it, trusted.
fn sources(path: &str) -> Outcome<Vec<Source>> {
    let mut sources = vec![source(path, false)?];
    if let Some((folder, _)) = path
        .rsplit_once('/')
        .filter(|_| path.starts_with("alignments/"))
    {
        sources.push(source(&format!("{folder}/left.owl"), true)?);
        sources.push(source(&format!("{folder}/right.owl"), true)?);
    }
    Ok(sources)
}

fn load(path: &str) -> Outcome<Rc<Ontology>> {
    Ok(Rc::new(Ontology::load(sources(path)?)?))
}

fn experiment(ontology: Rc<Ontology>) -> Outcome<Experiment> {
    Ok(Experiment::new(ontology, None, Interrupt::default())?.ok_or("no diagnosis exists")?)
}

fn paper_experiments() -> Outcome<Vec<Experiment>> {
    PAPER_FILES
        .iter()
        .map(|name| experiment(load(&format!("paper/{name}.owl"))?))
        .collect()
}

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let values: Vec<f64> = values.into_iter().collect();
    values.iter().sum::<f64>() / values.len() as f64
}

fn percent(verdicts: impl IntoIterator<Item = bool>) -> f64 {
    100.0 * mean(verdicts.into_iter().map(f64::from))
}
