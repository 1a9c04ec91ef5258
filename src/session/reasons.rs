//! What a run answers to "Why?": a justification with its proof, and further ones on request.

use std::slice::from_ref;

use serde::{Deserialize, Serialize};

use super::{AxiomText, Entity, Failure, Run, Statement, Subject, WordedProof};
use crate::explain::{justifications, laconic, prove};
use crate::ontology::{Axiom, AxiomId};
use crate::query::shape::length;
use crate::render::highlighted;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProvedJustification {
    /// In an order that reads as an argument.
    pub axioms: Vec<JustifyingAxiom>,
    pub proof: WordedProof,
    /// The terms of the last step that have a definition.
    pub defined: Vec<Entity>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct JustifyingAxiom {
    pub statement: Statement,
    /// What the entailment needs of it. Empty if that has all of its names, or the axiom is short.
    pub parts: Vec<Statement>,
    /// With `parts`, its Manchester form in pieces, and whether each belongs to one of them.
    pub pieces: Vec<(String, bool)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct JustificationList {
    /// Each with how many of the justifications hold it. The most frequent come first.
    pub axioms: Vec<(Statement, usize)>,
    /// Smallest first, as indices into `axioms`.
    pub sets: Vec<Vec<usize>>,
    /// It is proved that there are no others.
    pub complete: bool,
}

impl Run {
    /// Of the given justification, or else of the first. `None` if the subject does not follow.
    pub(super) fn proved(
        &mut self,
        subject: &Subject,
        justification: Option<&[AxiomText]>,
    ) -> Result<Option<ProvedJustification>, Failure> {
        let numbers = match justification {
            Some(texts) => Some(self.numbers(texts)?),
            None => self
                .analysis
                .explain(subject, &self.standing.leading.diagnoses)?,
        };
        let Some(numbers) = numbers else {
            return Ok(None);
        };
        let (axioms, entailment) = (self.analysis.axioms(numbers.clone()), subject.statement()?);
        let interrupt = self.analysis.interrupt();
        let parts = laconic(&axioms, from_ref(&entailment), interrupt)?;
        let proof = prove(&axioms, &entailment, interrupt)?;
        let last = proof
            .lines
            .last()
            .into_iter()
            .flat_map(|line| &line.premises);
        let last = last.map(|&premise| self.catalogue.statement(&proof.lines[premise].statement));
        let defined = self.catalogue.defined_terms(&Vec::from_iter(last));
        let each = numbers.into_iter().zip(parts);
        Ok(Some(ProvedJustification {
            axioms: each
                .map(|(axiom, parts)| self.justifying(axiom, &parts))
                .collect(),
            defined,
            proof: WordedProof::new(&proof, &self.catalogue.names),
        }))
    }

    fn justifying(&self, axiom: AxiomId, parts: &[Axiom]) -> JustifyingAxiom {
        let whole = self.analysis.axiom(axiom);
        // "Every A has some B" is read at a glance, whether or not B matters.
        let is_short = matches!(whole, Axiom::SubClassOf(_)) && length(whole) <= 3;
        let pieces = highlighted(whole, parts, &self.catalogue.names).filter(|_| !is_short);
        let parts = parts.iter().filter(|_| pieces.is_some());
        JustifyingAxiom {
            statement: self.statement(axiom),
            parts: parts.map(|part| self.catalogue.statement(part)).collect(),
            pieces: pieces.unwrap_or_default(),
        }
    }

    pub(super) fn justification_list(
        &mut self,
        subject: &Subject,
        most: usize,
    ) -> Result<JustificationList, Failure> {
        let statement = subject.statement()?;
        let diagnoses = &self.standing.leading.diagnoses;
        let enabled = self
            .analysis
            .entailing(&statement, diagnoses)?
            .unwrap_or_default();
        let knowledge = &mut self.analysis.problem.knowledge;
        let found = justifications(knowledge, &enabled, &[statement], most)?;
        let mut counted: Vec<(AxiomId, usize)> = Vec::new();
        for &axiom in found.sets.iter().flatten() {
            match counted.iter_mut().find(|counted| counted.0 == axiom) {
                Some(counted) => counted.1 += 1,
                None => counted.push((axiom, 1)),
            }
        }
        counted.sort_by_key(|counted| std::cmp::Reverse(counted.1));
        let index = |axiom: &AxiomId| counted.iter().position(|counted| counted.0 == *axiom);
        Ok(JustificationList {
            sets: found
                .sets
                .iter()
                .map(|set| set.iter().filter_map(index).collect())
                .collect(),
            axioms: counted
                .iter()
                .map(|&(axiom, count)| (self.statement(axiom), count))
                .collect(),
            complete: found.complete,
        })
    }
}
