//! Why a statement does not follow, as plain data that is ready to be shown.

use std::cell::Cell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::catalogue::Catalogue;
use super::{Analysis, AxiomText, Diagnoses, Failure, Record, Run, Statement};
use crate::explain::{NonEntailment, why_not};
use crate::ontology::{Axiom, AxiomSet};
use crate::repair::Repair;
use crate::syntax::parse_functional;

/// Each takes a search of its own, and a file of test cases can hold hundreds of statements.
const MOST_EXPLAINED: usize = 10;
/// In looks at the interrupt.
const WORK_FOR_A_REPAIR: u32 = 20_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WhyNot {
    pub statement: Statement,
    /// What it comes down to, such as the conditions of a defined class.
    pub conditions: Vec<CheckedCondition>,
    /// Assertions that the ontology allows, and that contradict the statement. Empty if none is found.
    pub counterexample: Vec<Statement>,
    /// The most natural first. Each makes the statement follow, and causes no fault.
    pub additions: Vec<Vec<Statement>>,
    /// A sentence that introduces the additions, or says why there is none.
    pub remark: String,
    /// No question was given up as too hard.
    pub is_finished: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CheckedCondition {
    /// It is a part of the last condition before it that is less deep.
    pub depth: usize,
    pub statement: Statement,
    pub is_met: bool,
}

impl Analysis {
    /// For the first few of these statements that do not follow from the ontology as it stands. If
    /// that has faults, an addition must cause none after the most probable repair.
    pub fn why_not(
        &mut self,
        record: &Record,
        statements: &[Axiom],
    ) -> Result<Vec<WhyNot>, Failure> {
        let (all, mut open) = (self.all(), Vec::new());
        for statement in statements {
            if open.len() < MOST_EXPLAINED && !self.follows_from(&all, statement)? {
                open.push(statement.clone());
            }
        }
        if open.is_empty() {
            return Ok(Vec::new());
        }
        let repair = self.quick_repair(record)?;
        self.why_not_each(record, &all, repair.as_ref(), &open)
    }

    /// The most probable repair, unless there is none or it is hard to find.
    fn quick_repair(&self, record: &Record) -> Result<Option<Repair>, Failure> {
        let bound = (self.interrupt()).or_after(Rc::new(Cell::new(WORK_FOR_A_REPAIR)));
        let mut bounded = Self {
            problem: self.problem.with_new_reasoner(bound),
            denials: self.denials,
        };
        match bounded.diagnose_as(record, Some(1)) {
            Ok(found) => Ok(found
                .leading
                .diagnoses
                .first()
                .map(|best| Repair::removing(best))),
            Err(failure) if failure.interrupted => Ok(self.interrupt().check().map(|()| None)?),
            Err(failure) => Err(failure),
        }
    }

    fn follows_from(&mut self, axioms: &AxiomSet, statement: &Axiom) -> Result<bool, Failure> {
        let reasoner = &mut self.problem.knowledge.reasoner;
        Ok(reasoner.entailment(axioms, statement)?.is_some())
    }

    /// For the first few statements of test cases that do not follow after the most probable repair.
    pub fn why_missing(
        &mut self,
        record: &Record,
        found: &Diagnoses,
    ) -> Result<Vec<WhyNot>, Failure> {
        let has_test = self.problem.tests().iter().any(|test| test.entailed);
        let Some(best) = found.leading.diagnoses.first().filter(|_| has_test) else {
            return Ok(Vec::new());
        };
        let repair = Repair::removing(best);
        let missing = repair.missing(&mut self.problem)?;
        let from = repair.stated(&self.problem);
        self.why_not_each(record, &from, Some(&repair), &self.axioms(missing))
    }

    fn why_not_each(
        &mut self,
        record: &Record,
        from: &AxiomSet,
        repair: Option<&Repair>,
        statements: &[Axiom],
    ) -> Result<Vec<WhyNot>, Failure> {
        let catalogue = Catalogue::new(self.ontology().clone(), &record.settings.language);
        let each = |statement| {
            self.why_not_from(&catalogue, from, repair, statement)
                .transpose()
        };
        statements
            .iter()
            .filter_map(each)
            .take(MOST_EXPLAINED)
            .collect()
    }

    /// `None` if it follows.
    fn why_not_from(
        &mut self,
        catalogue: &Catalogue,
        from: &AxiomSet,
        repair: Option<&Repair>,
        statement: &Axiom,
    ) -> Result<Option<WhyNot>, Failure> {
        if self.follows_from(from, statement)? {
            return Ok(None);
        }
        let repaired = repair.map(|repair| repair.enabled(&self.problem));
        let found = why_not(
            &self.problem,
            from,
            repaired.as_ref(),
            statement,
            &catalogue.names,
        )?;
        let shown =
            |axioms: &Vec<Axiom>| Vec::from_iter(axioms.iter().map(|a| catalogue.statement(a)));
        let conditions = found.conditions.iter().map(|condition| CheckedCondition {
            depth: condition.depth,
            statement: catalogue.statement(&condition.statement),
            is_met: condition.is_met,
        });
        Ok(Some(WhyNot {
            statement: catalogue.statement(statement),
            conditions: conditions.collect(),
            counterexample: shown(&found.counterexample),
            additions: found.additions.iter().map(shown).collect(),
            remark: remark(&found, repair).into(),
            is_finished: !found.is_cut_short,
        }))
    }
}

fn remark(found: &NonEntailment, repair: Option<&Repair>) -> &'static str {
    let Some(repair) = repair else {
        return "No addition is suggested, since no faultless version of the ontology was found to check it against.";
    };
    match found.additions.is_empty() {
        _ if found.causes_fault => {
            "To add it would cause a fault, and so would anything that entails it."
        }
        false if repair.0.is_empty() => {
            "Each of these additions makes it follow, and causes no fault:"
        }
        false => "Each of these additions makes it follow, and causes no fault after the repair:",
        true if found.is_cut_short => "The search for other additions was too hard to finish.",
        true => "No addition was found but the statement itself.",
    }
}

impl Run {
    /// With a result, this speaks of the repaired ontology without its added statements.
    pub(super) fn why_not(&mut self, statement: &AxiomText) -> Result<Option<WhyNot>, Failure> {
        let (from, repair) = match &self.result {
            Some((_, repair)) => (repair.stated(&self.analysis.problem), Some(repair.clone())),
            None => {
                let best = self.standing.leading.diagnoses.first();
                (self.analysis.all(), best.map(|best| Repair::removing(best)))
            }
        };
        let statement = parse_functional(statement)?;
        (self.analysis).why_not_from(&self.catalogue, &from, repair.as_ref(), &statement)
    }
}
