//! Statements from the questions of simulated runs, for a reader to judge their English.

use std::collections::BTreeSet;
use std::time::Duration;

use fastrand::Rng;
use owlsleuth::evaluation::Experiment;
use owlsleuth::interrupt::Interrupt;
use owlsleuth::render::{english, manchester, plain_text};
use owlsleuth::session::{Analysis, Record, Requirement, Settings};
use owlsleuth::workspace::Source;

use crate::Outcome;
use crate::ontologies::{Sampled, ontologies};

const PLANTED_FAULTS: usize = 8;
const RUNS: usize = 5;
const DIAGNOSES: usize = 30;
const TIME_FOR_EACH: Duration = Duration::from_secs(60);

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
