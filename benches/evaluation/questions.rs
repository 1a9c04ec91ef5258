//! Statements from the questions of simulated runs, for a reader to judge their English.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use fastrand::Rng;
use owlsleuth::evaluation::Experiment;
use owlsleuth::interrupt::Interrupt;
use owlsleuth::render::{english, manchester, plain_text};
use owlsleuth::session::{Analysis, Record, Requirement, Settings};
use owlsleuth::workspace::recognize::has_ontology_ending;
use owlsleuth::workspace::{Ontology, Source};

use crate::{Outcome, corpus, source, sources};

const PLANTED_FAULTS: usize = 8;
const RUNS: usize = 5;
const DIAGNOSES: usize = 30;
const TIME_FOR_EACH: Duration = Duration::from_secs(60);

/// An ontology of the corpus, with the files among which its imports are.
struct Sampled {
    name: String,
    sources: Vec<Source>,
    library: Vec<Source>,
}

/// `arguments` are the number of statements, the seed, and optionally a part of the names of the
/// ontologies to use. Prints the ontology, the Manchester form and the English, between tabs.
pub fn print(arguments: &[String]) -> Outcome {
    let [count, seed, part @ ..] = arguments else {
        return Err("questions needs a number and a seed".into());
    };
    let (count, mut rng): (usize, _) = (count.parse()?, Rng::with_seed(seed.parse()?));
    let mut ranked = Vec::new();
    for sampled in ontologies()? {
        let name = sampled.name.clone();
        if part.is_empty() || part.iter().any(|part| name.contains(part)) {
            let mut asked = BTreeSet::new();
            if let Err(error) = ask(sampled, &mut rng.fork(), &mut asked) {
                eprintln!("{name}: stopped after {} statements: {error}", asked.len());
            }
            let mut asked = Vec::from_iter(asked);
            rng.fork().shuffle(&mut asked);
            ranked.extend(
                asked
                    .into_iter()
                    .enumerate()
                    .map(|(rank, it)| (rank, name.clone(), it)),
            );
        }
    }
    // Every ontology gives one statement before any gives another.
    ranked.sort();
    let mut seen = BTreeSet::new();
    ranked.retain(|(.., statement)| seen.insert(statement.clone()));
    for (_, name, statement) in ranked.iter().take(count) {
        println!("{name}\t{statement}");
    }
    Ok(())
}

fn ask(mut sampled: Sampled, rng: &mut Rng, asked: &mut BTreeSet<String>) -> Outcome {
    let interrupt = Interrupt::after(TIME_FOR_EACH);
    let mut ontology = sampled.load()?;
    let mut analysis = Analysis::new(ontology.clone(), Requirement::Coherent, interrupt.clone());
    if analysis.meets(&analysis.all(), Requirement::Coherent)? {
        sampled.sources.push(planted(&mut analysis, rng)?);
        ontology = sampled.load()?;
    }
    let names = ontology.names("en");
    let settings = Settings {
        suspect_imports: true,
        ..Settings::default()
    };
    let analysis = Analysis::with_settings(ontology, &settings, interrupt);
    let mut experiment = Experiment::of(analysis, Some(DIAGNOSES))?.ok_or("no diagnosis exists")?;
    for _ in 0..RUNS {
        let target = experiment.diagnoses[rng.usize(..experiment.diagnoses.len())].clone();
        let trial = experiment.find(target, Record::from(settings.clone()), rng.fork())?;
        for axiom in trial
            .transcript
            .questions
            .iter()
            .flat_map(|it| &it.statements)
        {
            let forms = [manchester, english].map(|render| plain_text(&render(axiom, &names)));
            asked.insert(forms.map(|form| form.replace(['\t', '\n'], " ")).join("\t"));
        }
    }
    Ok(())
}

/// A trusted file that makes some classes disjoint from a superclass. Unlike `inject`, it brings
/// no new names, so all questions are in the ontology's own words.
fn planted(analysis: &mut Analysis, rng: &mut Rng) -> Outcome<Source> {
    let ontology = analysis.ontology().clone();
    let mut axioms = String::new();
    for class in rng.choose_multiple(ontology.classes(), PLANTED_FAULTS) {
        if let Some(above) = rng.choice(analysis.superclasses(class)?) {
            axioms += &format!("DisjointClasses(<{class}> <{above}>)\n");
        }
    }
    Ok(Source {
        name: "planted.ofn".into(),
        bytes: format!("Ontology({axioms})").into_bytes(),
        trusted: true,
    })
}

impl Sampled {
    fn load(&self) -> Outcome<Rc<Ontology>> {
        let (sources, library) = (self.sources.clone(), self.library.clone());
        Ok(Rc::new(Ontology::load_with_library(sources, library)?))
    }
}

fn ontologies() -> Outcome<Vec<Sampled>> {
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
