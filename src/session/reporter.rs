//! Making the findings of an analysis.
//!
//! Each conflict and each justification of a symptom holds an axiom of the most probable diagnosis.
//! Those that share such a culprit belong to one fault. Sharing another axiom does not join them, or
//! all mistakes that run into one disjointness of an upper ontology would count as one.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::symptoms::Broken;
use super::{
    Analysis, CitedAxiom, Diagnoses, Elaboration, Failure, Finding, Findings, Justifications,
    Record, SuspectAxiom, Symptom, SymptomKind,
};
use crate::diagnosis::{Conflict, Conflicts};
use crate::explain::justifications;
use crate::interrupt::Interrupted;
use crate::ontology::{Axiom, AxiomId, AxiomSet, Names};
use crate::render::manchester;
use crate::syntax::functional;

/// Besides its culprits, a fault gives so many suspects, and any other that is this probable.
const OTHER_SUSPECTS: usize = 4;
const ALWAYS_GIVEN_FROM: f64 = 0.1;
const MOST_OTHER_SUSPECTS: usize = 9;
const MOST_SOURCE_LINES: u32 = 8;

pub struct Reporter<'a> {
    analysis: &'a mut Analysis,
    names: &'a Names,
    /// What to call each test case of the analysis.
    pub test_names: &'a [String],
    /// How many justifications of each symptom to look for.
    pub most_justifications: usize,
    pub elaboration: Elaboration,
    /// The axioms that the baseline lacks, if there is one.
    new: Option<AxiomSet>,
}

/// A finding in the making.
#[derive(Default)]
struct FaultDraft<'a> {
    culprits: Vec<AxiomId>,
    conflicts: Vec<&'a Conflict>,
    symptoms: Vec<(Broken, Justifications)>,
}

impl<'a> Reporter<'a> {
    pub fn new(
        analysis: &'a mut Analysis,
        record: &Record,
        names: &'a Names,
    ) -> Result<Self, Failure> {
        Ok(Self {
            new: analysis.new_axioms(record)?,
            analysis,
            names,
            test_names: &[],
            most_justifications: 1,
            elaboration: Elaboration::default(),
        })
    }

    /// The faults of the ontology with its test cases. Without a diagnosis each symptom stands by
    /// itself, and has no suspects.
    pub fn faults(&mut self, found: Option<&Diagnoses>) -> Result<Findings, Interrupted> {
        let best = found.and_then(|found| found.leading.diagnoses.first());
        let blame = match found.zip(best) {
            Some((found, best)) => self.analysis.blame(found, best)?,
            None => BTreeMap::new(),
        };
        let best = best.map_or(&[][..], Vec::as_slice);
        let enabled = self.analysis.problem.without(&[]);
        let mut symptoms = Vec::new();
        for broken in self.analysis.broken(&enabled)? {
            symptoms.push(self.justified(broken, &enabled, self.most_justifications)?);
        }
        let conflicts = found.map_or(&[][..], |found| &found.conflicts);
        let mut list = Vec::new();
        for mut draft in group(best, conflicts, symptoms) {
            if draft.symptoms.is_empty() {
                draft.symptoms.extend(self.hidden_symptom(&draft)?);
            }
            if !draft.symptoms.is_empty() {
                list.push(self.finding(draft, best, &blame)?);
            }
        }
        for &missing in found.iter().flat_map(|found| &found.missing) {
            let statement = self.analysis.axiom(missing);
            list.push(self.asked(statement, Justifications::default()));
        }
        list.sort_by_key(|finding| (Reverse(finding.is_new()), finding.kind()));
        self.cite(list)
    }

    /// One finding for each statement, whether it follows or not.
    pub fn entailments(&mut self, statements: &[Axiom]) -> Result<Findings, Interrupted> {
        let (all, mut list) = (self.analysis.all(), Vec::new());
        for statement in statements {
            let (knowledge, limit) = (
                &mut self.analysis.problem.knowledge,
                self.most_justifications,
            );
            let statements = std::slice::from_ref(statement);
            let found = justifications(knowledge, &all, statements, limit)?;
            let mut finding = self.asked(statement, found);
            if finding.kind() == SymptomKind::Entailed {
                finding.symptoms[0].is_new = self.is_new(statements, all.clone())?;
            }
            list.push(finding);
        }
        self.cite(list)
    }

    fn asked(&self, statement: &Axiom, justifications: Justifications) -> Finding {
        let kind = match justifications.sets.is_empty() {
            true => SymptomKind::NotEntailed,
            false => SymptomKind::Entailed,
        };
        Finding {
            symptoms: vec![Symptom {
                kind,
                claim: kind.claim_of(statement, self.names),
                statements: vec![functional(statement)],
                is_new: None,
                justifications,
                elaborated: Vec::new(),
            }],
            ..Finding::default()
        }
    }

    fn justified(
        &mut self,
        broken: Broken,
        enabled: &AxiomSet,
        limit: usize,
    ) -> Result<(Broken, Justifications), Interrupted> {
        let statements = broken.statements(self.analysis);
        let knowledge = &mut self.analysis.problem.knowledge;
        let found = justifications(knowledge, enabled, &statements, limit)?;
        Ok((broken, found))
    }

    /// For a fault that shows only once another is repaired, as behind an inconsistency.
    fn hidden_symptom(
        &mut self,
        draft: &FaultDraft,
    ) -> Result<Option<(Broken, Justifications)>, Interrupted> {
        let problem = &mut self.analysis.problem;
        let conflict = draft.conflicts.first().map_or(&[][..], |c| c.as_slice());
        let Some(fault) = problem.fault(&problem.with(conflict))? else {
            return Ok(None);
        };
        let used = AxiomSet::from_iter(fault.trace);
        let broken = self.analysis.broken(&used)?.into_iter().next();
        broken.map(|b| self.justified(b, &used, 1)).transpose()
    }

    fn finding(
        &mut self,
        draft: FaultDraft,
        best: &[AxiomId],
        blame: &BTreeMap<AxiomId, f64>,
    ) -> Result<Finding, Interrupted> {
        let mut finding = Finding {
            suspects: draft.suspects(blame),
            ..Finding::default()
        };
        // An old fault must not make this one look old, as an inconsistency would.
        let mut others = best.to_vec();
        others.retain(|axiom| !draft.culprits.contains(axiom));
        for (broken, justifications) in draft.symptoms {
            let statements = broken.statements(self.analysis);
            finding.derived.extend(broken.derived(self.names));
            finding.symptoms.push(Symptom {
                kind: broken.kind(),
                claim: broken.claim(self.names, self.test_names),
                is_new: self.is_new(&statements, self.analysis.problem.without(&others))?,
                statements: statements.iter().map(functional).collect(),
                justifications,
                elaborated: Vec::new(),
            });
        }
        (finding.symptoms).sort_by_key(|symptom| Reverse(symptom.is_new));
        Ok(finding)
    }

    /// Whether the statements follow from `enabled` only with an axiom that the baseline lacks.
    fn is_new(
        &mut self,
        statements: &[Axiom],
        mut enabled: AxiomSet,
    ) -> Result<Option<bool>, Interrupted> {
        let Some(new) = &self.new else {
            return Ok(None);
        };
        enabled.subtract(new);
        let reasoner = &mut self.analysis.problem.knowledge.reasoner;
        let trace = reasoner.entailment_of_all(&enabled, statements)?;
        Ok(Some(trace.is_none()))
    }

    fn cite(&self, mut list: Vec<Finding>) -> Result<Findings, Interrupted> {
        (self.elaboration).apply(&mut list, self.analysis, self.names)?;
        let mut axioms = BTreeMap::new();
        for finding in &list {
            let suspects = finding.suspects.iter().map(|suspect| suspect.axiom);
            let used = || finding.justifications().flatten().copied();
            for axiom in BTreeSet::from_iter(suspects.chain(used())) {
                let cited = axioms.entry(axiom).or_insert_with(|| self.cited(axiom));
                cited.findings += 1;
            }
            for axiom in used() {
                axioms.entry(axiom).and_modify(|a| a.justifications += 1);
            }
        }
        let mut findings = Findings { list, axioms };
        self.quote_sources(&mut findings);
        Ok(findings)
    }

    fn cited(&self, number: AxiomId) -> CitedAxiom {
        let (axiom, ontology) = (self.analysis.axiom(number), self.analysis.ontology());
        CitedAxiom {
            text: functional(axiom),
            manchester: manchester(axiom, self.names),
            places: ontology.places(number),
            source: Vec::new(),
            origin: ontology.origin(number),
            expanded_from: ontology.expanded_from(axiom, || self.names),
            is_new: self.new.as_ref().is_some_and(|new| new.contains(number)),
            is_trusted: self.analysis.problem.trusted().contains(number),
            findings: 0,
            justifications: 0,
        }
    }

    /// Splits each file into lines only once, since there can be hundreds of suspects.
    fn quote_sources(&self, findings: &mut Findings) {
        let ontology = self.analysis.ontology();
        let mut files = BTreeMap::new();
        for suspect in findings.list.iter().flat_map(|finding| &finding.suspects) {
            if let Some(cited) = findings.axioms.get_mut(&suspect.axiom)
                && let Some(place) = cited.places.first()
            {
                let lines = (files.entry(place.file.clone()))
                    .or_insert_with(|| Vec::from_iter(ontology.lines(&place.file)));
                let count = (place.end_line - place.line + 1).min(MOST_SOURCE_LINES);
                let lines = lines.iter().skip(place.line as usize - 1);
                cited.source = Vec::from_iter(lines.take(count as usize).map(|&l| l.into()));
            }
        }
    }
}

/// One draft for each group of culprits that a conflict or a symptom ties together, and one for each
/// symptom that has no culprit.
fn group<'a>(
    best: &[AxiomId],
    conflicts: &'a [Conflict],
    symptoms: Vec<(Broken, Justifications)>,
) -> Vec<FaultDraft<'a>> {
    let culprits = |sets: &[Vec<AxiomId>]| {
        let all = sets.iter().flatten().copied();
        let among_best = BTreeSet::from_iter(all.filter(|a| best.binary_search(a).is_ok()));
        Vec::from_iter(among_best)
    };
    let of_conflicts = Vec::from_iter(conflicts.chunks(1).map(culprits));
    let of_symptoms = Vec::from_iter(symptoms.iter().map(|(_, found)| culprits(&found.sets)));
    // As pairs, since `Conflicts` drops a set that holds another.
    let ties = of_conflicts.iter().chain(&of_symptoms);
    let pairs = Conflicts::from_iter(ties.flat_map(|tie| tie.windows(2)).map(<[_]>::to_vec));
    let mut groups = Vec::from_iter(pairs.parts().iter().map(|part| part.axioms().to_vec()));
    let tied = AxiomSet::from_iter(groups.concat());
    groups.extend(
        best.iter()
            .filter(|&&a| !tied.contains(a))
            .map(|&a| vec![a]),
    );
    groups.sort_unstable();

    let mut index_of = BTreeMap::new();
    let mut drafts = Vec::new();
    for culprits in groups {
        index_of.extend(culprits.iter().map(|&axiom| (axiom, drafts.len())));
        drafts.push(FaultDraft {
            culprits,
            ..FaultDraft::default()
        });
    }
    for (conflict, tie) in conflicts.iter().zip(of_conflicts) {
        if let Some(culprit) = tie.first() {
            drafts[index_of[culprit]].conflicts.push(conflict);
        }
    }
    for (symptom, tie) in symptoms.into_iter().zip(of_symptoms) {
        match tie.first() {
            Some(culprit) => drafts[index_of[culprit]].symptoms.push(symptom),
            None => drafts.push(FaultDraft {
                symptoms: vec![symptom],
                ..FaultDraft::default()
            }),
        }
    }
    drafts
}

impl FaultDraft<'_> {
    fn suspects(&self, blame: &BTreeMap<AxiomId, f64>) -> Vec<SuspectAxiom> {
        let axioms = BTreeSet::from_iter(self.conflicts.iter().copied().flatten());
        let suspect = |&axiom: &AxiomId| {
            Some(SuspectAxiom {
                axiom,
                probability: *blame.get(&axiom)?,
                is_culprit: self.culprits.contains(&axiom),
            })
        };
        let mut suspects = Vec::from_iter(axioms.into_iter().filter_map(suspect));
        suspects.sort_by(|one, other| {
            let by_probability = other.probability.total_cmp(&one.probability);
            other.is_culprit.cmp(&one.is_culprit).then(by_probability)
        });
        let others = suspects.iter().filter(|suspect| !suspect.is_culprit);
        let probable = others
            .filter(|s| s.probability >= ALWAYS_GIVEN_FROM)
            .count();
        suspects
            .truncate(self.culprits.len() + probable.clamp(OTHER_SUSPECTS, MOST_OTHER_SUSPECTS));
        suspects
    }
}
