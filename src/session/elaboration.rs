//! Laconic justifications and proofs, for the findings of a report.

use super::{Analysis, AxiomText, Finding, Token, WordedProof};
use crate::explain::{LineKind, StepwiseProof, laconic, prove};
use crate::interrupt::Interrupted;
use crate::ontology::{Axiom, AxiomId, Names};
use crate::render::manchester;
use crate::syntax::{functional, parse_functional};

/// What to work out for each justification.
#[derive(Clone, Copy, Default)]
pub struct Elaboration {
    pub laconic: bool,
    pub proof: bool,
}

pub struct ElaboratedJustification {
    /// The axioms, or in a laconic justification the parts of them that matter.
    pub parts: Vec<AxiomPart>,
    /// From the parts. A test case of several statements has none.
    pub proof: Option<ReportedProof>,
}

pub struct AxiomPart {
    pub of: AxiomId,
    pub text: AxiomText,
    pub manchester: Vec<Token>,
}

pub struct ReportedProof {
    /// With no run folded.
    pub steps: Vec<ReportedStep>,
    pub worded: WordedProof,
}

pub struct ReportedStep {
    pub premises: Vec<AxiomText>,
    pub conclusion: AxiomText,
    pub is_long: bool,
    pub is_case_split: bool,
}

impl Elaboration {
    pub(super) fn apply(
        self,
        findings: &mut [Finding],
        analysis: &Analysis,
        names: &Names,
    ) -> Result<(), Interrupted> {
        let symptoms = findings
            .iter_mut()
            .flat_map(|finding| &mut finding.symptoms);
        for symptom in symptoms.filter(|_| self.laconic || self.proof) {
            let statements = symptom.statements.iter().map(|text| parse_functional(text));
            let Ok(entailment) = statements.collect::<Result<Vec<_>, _>>() else {
                continue;
            };
            for set in &symptom.justifications.sets {
                (symptom.elaborated).push(self.of(set, &entailment, analysis, names)?);
            }
        }
        Ok(())
    }

    fn of(
        self,
        set: &[AxiomId],
        entailment: &[Axiom],
        analysis: &Analysis,
        names: &Names,
    ) -> Result<ElaboratedJustification, Interrupted> {
        let (axioms, interrupt) = (analysis.axioms(set.iter().copied()), analysis.interrupt());
        let each = match self.laconic {
            true => laconic(&axioms, entailment, interrupt)?,
            false => axioms.into_iter().map(|axiom| vec![axiom]).collect(),
        };
        let mut parts = Vec::new();
        for (&of, own) in set.iter().zip(&each) {
            let part = |part| AxiomPart {
                of,
                text: functional(part),
                manchester: manchester(part, names),
            };
            parts.extend(own.iter().map(part));
        }
        let proof = match entailment {
            [entailment] if self.proof => Some(prove(&each.concat(), entailment, interrupt)?),
            _ => None,
        };
        let proof = proof.map(|proof| ReportedProof {
            steps: steps(&proof),
            worded: WordedProof::new(&proof, names),
        });
        Ok(ElaboratedJustification { parts, proof })
    }
}

fn steps(proof: &StepwiseProof) -> Vec<ReportedStep> {
    let text = |&line: &usize| functional(&proof.lines[line].statement);
    let steps = proof
        .lines
        .iter()
        .filter(|line| !matches!(line.kind, LineKind::Given(_)));
    Vec::from_iter(steps.map(|line| ReportedStep {
        premises: line.premises.iter().map(text).collect(),
        conclusion: functional(&line.statement),
        is_long: line.is_long(),
        is_case_split: matches!(line.kind, LineKind::Cases(_)),
    }))
}
