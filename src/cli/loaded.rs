//! An ontology that a command works on: its clock, its warnings, and its axioms as text.

use std::cell::OnceCell;
use std::mem::ManuallyDrop;
use std::rc::Rc;
use std::time::Instant;

use super::arguments::Input;
use super::{Context, Error, files, printable, tell};
use crate::ontology::{Axiom, AxiomId, Names, Ontology, functional, manchester, plain_text};
use crate::query::{Knowledge, Problem};
use crate::reasoner::Requirement;

/// How many of the axioms that one warning concerns are named.
const NAMED: usize = 20;

pub struct Loaded {
    /// Never freed: the process ends with the command, and freeing a large ontology takes time.
    pub problem: ManuallyDrop<Problem>,
    parsed_at: Instant,
    names: OnceCell<Names>,
}

pub struct Caveats {
    pub warnings: Vec<String>,
    pub partial: bool,
}

impl Caveats {
    /// To follow a verdict for people.
    pub fn note(&self) -> &'static str {
        if self.partial {
            "This verdict is partial: it does not cover what the warnings name.\n"
        } else {
            ""
        }
    }
}

impl Loaded {
    pub fn new(context: &Context, input: &Input, requirement: Requirement) -> Result<Self, Error> {
        Ok(Self::of(
            context,
            files::load(&input.files, &input.trust)?,
            requirement,
        ))
    }

    pub fn of(context: &Context, ontology: Ontology, requirement: Requirement) -> Self {
        let parsed_at = Instant::now();
        let knowledge = Knowledge::new(Rc::new(ontology), context.interrupt.clone());
        Self {
            problem: ManuallyDrop::new(Problem::new(knowledge, requirement)),
            parsed_at,
            names: OnceCell::new(),
        }
    }

    pub fn ontology(&self) -> Rc<Ontology> {
        self.problem.knowledge.ontology.clone()
    }

    pub fn milliseconds(&self) -> f64 {
        rounded(self.parsed_at.elapsed().as_secs_f64() * 1000.0)
    }

    /// Prints the warnings, and returns them.
    pub fn warn(&self) -> Caveats {
        let (found, partial) = self.problem.knowledge.warnings();
        let mut warnings = Vec::new();
        for warning in found {
            let mut text = warning.text;
            if !warning.axioms.is_empty() {
                let named = &warning.axioms[..warning.axioms.len().min(NAMED)];
                let mut named: Vec<String> =
                    named.iter().map(|&axiom| self.readable(axiom)).collect();
                named.extend(
                    (warning.axioms.len() > NAMED)
                        .then(|| format!("and {} more", warning.axioms.len() - NAMED)),
                );
                text = format!("{} [{}]", text, named.join("; "));
            }
            tell("warning", &text);
            warnings.push(text);
        }
        Caveats { warnings, partial }
    }

    pub fn names(&self) -> &Names {
        self.names
            .get_or_init(|| self.problem.knowledge.ontology.names("en"))
    }

    pub fn readable(&self, axiom: AxiomId) -> String {
        self.readable_axiom(self.problem.knowledge.axiom(axiom))
    }

    pub fn readable_axiom(&self, axiom: &Axiom) -> String {
        printable(&plain_text(&manchester(axiom, self.names())))
    }

    /// One indented line for each.
    pub fn listed(&self, axioms: &[AxiomId]) -> String {
        axioms
            .iter()
            .map(|&axiom| format!("  {}\n", self.readable(axiom)))
            .collect()
    }

    pub fn functional(&self, axioms: &[AxiomId]) -> Vec<String> {
        axioms
            .iter()
            .map(|&axiom| functional(self.problem.knowledge.axiom(axiom)))
            .collect()
    }
}

/// Milliseconds, to the microsecond.
pub fn rounded(milliseconds: f64) -> f64 {
    (milliseconds * 1000.0).round() / 1000.0
}
