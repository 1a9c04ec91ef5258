//! One justification as the lines of a report: its axioms or their laconic parts, and its proof.

use super::Report;
use crate::ontology::AxiomId;
use crate::session::{CitedAxiom, ElaboratedJustification, Symptom, Token};

pub struct ListedJustification<'a> {
    report: &'a Report,
    symptom: &'a Symptom,
    set: &'a [AxiomId],
    elaborated: Option<&'a ElaboratedJustification>,
}

pub struct ListedAxiom<'a> {
    pub cited: &'a CitedAxiom,
    /// The part that matters, if the justification is laconic and that is not all of it.
    pub part: Option<&'a [Token]>,
    /// Such as "in 2 of 3", where the symptom has several justifications.
    pub share: Option<String>,
}

impl Report {
    pub(super) fn justifications<'a>(
        &'a self,
        symptom: &'a Symptom,
    ) -> Vec<ListedJustification<'a>> {
        let sets = symptom.justifications.sets.iter().enumerate();
        Vec::from_iter(sets.map(|(index, set)| ListedJustification {
            report: self,
            symptom,
            set,
            elaborated: symptom.elaborated.get(index),
        }))
    }
}

impl<'a> ListedJustification<'a> {
    pub fn len(&self) -> usize {
        self.set.len()
    }

    pub fn axioms(&self) -> Vec<ListedAxiom<'a>> {
        let listed = |axiom: AxiomId, part| {
            let found = &self.symptom.justifications;
            let (count, all) = (found.holding(axiom), found.sets.len());
            let share = (all > 1).then(|| format!("in {count} of {all}"));
            ListedAxiom {
                cited: &self.report.findings.axioms[&axiom],
                part,
                share,
            }
        };
        let Some(elaborated) = self.elaborated else {
            return self.set.iter().map(|&axiom| listed(axiom, None)).collect();
        };
        Vec::from_iter(elaborated.parts.iter().map(|part| {
            let is_whole = part.text == self.report.findings.axioms[&part.of].text;
            listed(part.of, (!is_whole).then_some(&part.manchester[..]))
        }))
    }

    /// Each line with its number, and with its axiom if it is one. Empty if none was asked for.
    pub fn proof(&self) -> Vec<(usize, Vec<Token>, Option<&'a CitedAxiom>)> {
        let Some(ElaboratedJustification {
            parts,
            proof: Some(proof),
        }) = self.elaborated
        else {
            return Vec::new();
        };
        let cited = |index: usize| &self.report.findings.axioms[&parts[index].of];
        let lines = proof.worded.numbered();
        lines
            .map(|(number, line, tokens)| (number, tokens, line.axiom.map(cited)))
            .collect()
    }
}
