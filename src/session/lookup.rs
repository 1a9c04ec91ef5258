//! Answering the questions that a shell asks about a run without changing it.

use super::hierarchy::Hierarchy;
use super::{
    AxiomPage, AxiomPlace, AxiomRow, AxiomText, Download, EditCheck, Explanation, Failure, Lookup,
    LostInferences, Reply, Run, Selection, SourceLine, Suggestion, report,
};
use crate::ontology::{Axiom, AxiomId};
use crate::repair::{lost_inferences, suggestions};
use crate::syntax::parse_manchester;

const MOST_LOST_SHOWN: usize = 200;
const LINES_AROUND: u32 = 2;

impl Run {
    pub fn look_up(&mut self, lookup: Lookup) -> Result<Reply, Failure> {
        Ok(match lookup {
            Lookup::Axioms {
                selection,
                start,
                count,
            } => Reply::Axioms(self.axiom_page(&selection, start, count)?),
            Lookup::Parse(text) => Reply::Statements(self.show(&self.parse(&text)?)),
            Lookup::Complete(text) => Reply::Entities(self.catalogue.complete(&text)),
            Lookup::Entity(iri) => Reply::Entities(self.catalogue.entities_named(&iri)),
            Lookup::Why(subject) => {
                let diagnoses = &self.standing.leading.diagnoses;
                let steps = self.analysis.explain(&subject, diagnoses)?;
                let steps = steps.map(|steps| self.statements(&steps));
                Reply::Explanation(steps.map(|steps| Explanation { steps }))
            }
            Lookup::Proof {
                subject,
                justification,
            } => Reply::Proof(
                self.proved(&subject, justification.as_deref())?
                    .map(Box::new),
            ),
            Lookup::Justifications { subject, most } => {
                Reply::Justifications(self.justification_list(&subject, most)?)
            }
            Lookup::WhyNot(statement) => Reply::WhyNot(self.why_not(&statement)?.map(Box::new)),
            Lookup::Subclasses(parent) => {
                let hierarchy = self.take_hierarchy()?;
                Reply::Classes(
                    self.hierarchy
                        .insert(hierarchy)
                        .subclasses(&self.catalogue, parent.as_deref()),
                )
            }
            Lookup::Equivalences => {
                let hierarchy = self.take_hierarchy()?;
                let equivalences = self.hierarchy.insert(hierarchy).unexpected_equivalences();
                Reply::Statements(self.show(&equivalences))
            }
            Lookup::Suggestions(axiom) => Reply::Suggestions(self.suggest(&axiom)?),
            Lookup::CheckEdit { axiom, text } => {
                let (repair, axiom) = self.faulty(&axiom)?;
                let edited = self.analysis.numbers(self.parse(&text)?);
                Reply::EditCheck(EditCheck {
                    replacement: self.statements(&edited),
                    problem: self.problem_with(&repair.replacing(axiom, edited))?,
                })
            }
            Lookup::Doubts => Reply::Doubts(self.doubts()?),
            Lookup::LostInferences => {
                let repair = self.repair()?;
                let lost = lost_inferences(&mut self.analysis.problem, &repair, &repair.removed())?;
                let statements = self.show(&lost[..lost.len().min(MOST_LOST_SHOWN)]);
                Reply::Lost(LostInferences {
                    total: lost.len(),
                    statements,
                })
            }
            Lookup::Repaired { ending } => Reply::Files(self.repaired(ending.as_deref())?),
            Lookup::Report => Reply::Files(vec![Download::of_text(
                "owlsleuth-report.md".into(),
                self.report()?,
            )]),
            Lookup::Source(place) => Reply::Source(self.source_lines(&place)),
            Lookup::Rows => Reply::Rows(self.rows()?),
            Lookup::Workings => Reply::Workings(Box::new(self.workings()?)),
            Lookup::TestCaseFiles => Reply::Files(self.test_case_files()),
        })
    }

    fn report(&mut self) -> Result<String, Failure> {
        let (view, mut proofs) = (self.view()?, Vec::new());
        for subject in report::to_prove(&view.verdict) {
            proofs.extend(self.proved(&subject, None)?);
        }
        Ok(report::markdown(&view, &proofs))
    }

    fn show(&self, axioms: &[Axiom]) -> Vec<super::Statement> {
        axioms
            .iter()
            .map(|axiom| self.catalogue.statement(axiom))
            .collect()
    }

    fn parse(&self, text: &str) -> Result<Vec<Axiom>, Failure> {
        parse_manchester(text, &self.catalogue.names).map_err(|error| Failure {
            position: Some(error.position),
            ..Failure::new(error.message)
        })
    }

    fn take_hierarchy(&mut self) -> Result<Hierarchy, Failure> {
        self.hierarchy.take().map_or_else(
            || Hierarchy::new(&mut self.analysis.problem.knowledge, &self.open),
            Ok,
        )
    }

    fn axiom_page(
        &mut self,
        selection: &Selection,
        start: usize,
        count: usize,
    ) -> Result<AxiomPage, Failure> {
        let selected = self.catalogue.select(&self.analysis, selection)?;
        let row = |&axiom: &AxiomId| AxiomRow {
            statement: self.statement(axiom),
            files: self.files_of(axiom),
            trusted: self.analysis.problem.trusted().contains(axiom),
            probability: self.inquiry.diagnoser.priors().probability(axiom),
        };
        Ok(AxiomPage {
            total: selected.len(),
            rows: selected.iter().skip(start).take(count).map(row).collect(),
        })
    }

    fn suggest(&mut self, axiom: &AxiomText) -> Result<Vec<Suggestion>, Failure> {
        let (repair, axiom) = self.faulty(axiom)?;
        let found = suggestions(&mut self.analysis.problem, &repair, axiom)?;
        let show = |found: crate::repair::Fix| Suggestion {
            description: found.description.into(),
            replacement: self.statements(&found.replacement),
            keeps: found.keeps,
        };
        Ok(found.into_iter().map(show).collect())
    }

    fn source_lines(&self, place: &AxiomPlace) -> Vec<SourceLine> {
        let first = place.line.saturating_sub(LINES_AROUND);
        let lines = self.analysis.ontology().lines(&place.file).zip(1..);
        let shown = lines
            .skip_while(|&(_, number)| number < first)
            .take_while(|&(_, number)| number <= place.end_line.saturating_add(LINES_AROUND));
        let line = |(text, number): (&str, u32)| SourceLine {
            number,
            text: text.into(),
            states_axiom: (place.line..=place.end_line).contains(&number),
        };
        shown.map(line).collect()
    }
}
