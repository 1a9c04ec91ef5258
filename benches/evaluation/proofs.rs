//! How short the steps of proofs are, and how long one takes, for every fault of the corpus.

use std::time::Instant;

use owlsleuth::explain::{LineKind, prove};
use owlsleuth::interrupt::Interrupt;
use owlsleuth::ontology::Axiom;
use owlsleuth::session::{Analysis, Requirement, Subject};
use owlsleuth::syntax::parse_functional;

use crate::Outcome;
use crate::ontologies::ontologies;
use crate::page::Page;

#[derive(Default)]
struct ProofTally {
    proofs: usize,
    most_axioms: usize,
    steps: usize,
    short: usize,
    slowest_ms: f64,
}

pub fn proofs(page: &mut Page) -> Outcome {
    let mut tallies: Vec<(String, ProofTally)> = Vec::new();
    for sampled in ontologies()? {
        let ontology = sampled.load()?;
        let mut analysis = Analysis::new(ontology, Requirement::Coherent, Interrupt::default());
        let violations = analysis.violations()?;
        let mut empty = Vec::from_iter(
            violations
                .classes
                .iter()
                .map(|(class, _)| class.to_string()),
        );
        empty
            .extend((!violations.consistent).then(|| "http://www.w3.org/2002/07/owl#Thing".into()));
        let group = match sampled.name.split_once('/') {
            Some((folder, _)) if folder != "current" => folder,
            _ => &sampled.name,
        };
        for class in empty {
            if tallies.last().is_none_or(|last| last.0 != group) {
                tallies.push((group.into(), ProofTally::default()));
            }
            let entailment =
                format!("SubClassOf(<{class}> <http://www.w3.org/2002/07/owl#Nothing>)");
            let found = analysis.explain(&Subject::Statement(entailment.clone()), &[])?;
            let justification = analysis.axioms(found.ok_or("a fault has no justification")?);
            let last = tallies.len() - 1;
            tallies[last]
                .1
                .add(&justification, &parse_functional(&entailment)?)?;
        }
    }
    let row = |(name, tally): &(String, ProofTally)| {
        let ProofTally {
            proofs,
            most_axioms,
            steps,
            short,
            slowest_ms,
        } = tally;
        let share = 100.0 * *short as f64 / *steps as f64;
        format!("{name} | {proofs} | {most_axioms} | {steps} | {share:.1}% | {slowest_ms:.0}")
    };
    let heading =
        "Ontologies | Proofs | Most axioms | Steps | With up to three premises | Slowest, ms";
    page.table("proofs", heading, &Vec::from_iter(tallies.iter().map(row)))
}

impl ProofTally {
    fn add(&mut self, justification: &[Axiom], entailment: &Axiom) -> Outcome {
        let start = Instant::now();
        let proof = prove(justification, entailment, &Interrupt::default())?;
        self.slowest_ms = self.slowest_ms.max(start.elapsed().as_secs_f64() * 1000.0);
        self.proofs += 1;
        self.most_axioms = self.most_axioms.max(justification.len());
        for line in proof
            .lines
            .iter()
            .filter(|line| !matches!(line.kind, LineKind::Given(_)))
        {
            self.steps += 1;
            self.short += usize::from(line.premises.len() <= 3);
        }
        Ok(())
    }
}
