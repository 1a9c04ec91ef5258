//! Which of the conditions of a class another class or an individual meets.

use super::inclusions::{as_axiom, inclusions, limit, successor};
use super::told::Told;
use super::trial::TrialReasoner;
use crate::explain::expressions::{as_individual, is_named};
use crate::explain::inclusions::subproperty;
use crate::ontology::{Axiom, ClassExpression as C, ObjectPropertyExpression};
use crate::query::shape::{self, conjuncts};

const DEEPEST: usize = 4;
const MOST_DEFINITIONS: usize = 3;
const MOST_ALTERNATIVES: usize = 3;
const MOST_SUCCESSORS: usize = 12;
/// Beyond so many lines, the deepest conditions are left out.
const MOST_LISTED: usize = 14;

/// That all of the subject is in the wanted class.
pub struct Condition {
    pub subject: C,
    pub wanted: C,
    pub is_met: bool,
    /// The subject is a successor of that of the enclosing condition, by this property.
    pub via: Option<ObjectPropertyExpression>,
    /// What it comes down to, if it is not met.
    pub parts: Vec<Condition>,
}

#[derive(Debug)]
pub struct ListedCondition {
    /// It is a part of the last condition before it that is less deep.
    pub depth: usize,
    pub statement: Axiom,
    pub is_met: bool,
}

/// One condition for each inclusion that the statement makes.
pub fn examine(trial: &mut TrialReasoner, told: &Told, statement: &Axiom) -> Vec<Condition> {
    let all = inclusions(statement);
    // Of a long list, to know which pairs fail says enough.
    let depth = if all.len() > 2 { 0 } else { DEEPEST };
    let mut examiner = ConditionSearch { trial, told };
    (all.iter())
        .filter_map(|(sub, sup)| examiner.condition(sub, sup, depth))
        .collect()
}

/// A single condition is the statement itself, so only its parts are listed.
pub fn listed(examined: &[Condition]) -> Vec<ListedCondition> {
    fn add(lines: &mut Vec<ListedCondition>, conditions: &[Condition], depth: usize) {
        for condition in conditions {
            lines.push(ListedCondition {
                depth,
                statement: as_axiom(&condition.subject, &condition.wanted),
                is_met: condition.is_met,
            });
            add(lines, &condition.parts, depth + 1);
        }
    }
    let mut lines = Vec::new();
    match examined {
        [only] => add(&mut lines, &only.parts, 0),
        _ => add(&mut lines, examined, 0),
    }
    for depth in (1..=DEEPEST).rev() {
        if lines.len() > MOST_LISTED {
            lines.retain(|line| line.depth < depth);
        }
    }
    if lines.len() > MOST_LISTED {
        lines.sort_by_key(|line| line.is_met);
        lines.truncate(MOST_LISTED);
    }
    lines
}

struct ConditionSearch<'a> {
    trial: &'a mut TrialReasoner,
    told: &'a Told,
}

impl ConditionSearch<'_> {
    fn condition(&mut self, subject: &C, wanted: &C, depth: usize) -> Option<Condition> {
        let is_met = self.trial.is_below(subject, wanted)?;
        let parts = match is_met || depth == 0 || self.trial.is_half_spent() {
            true => Vec::new(),
            false => self.parts(subject, wanted, depth - 1),
        };
        Some(Condition {
            subject: subject.clone(),
            wanted: wanted.clone(),
            is_met,
            via: None,
            parts,
        })
    }

    fn each(&mut self, subject: &C, all: &[C], depth: usize) -> Vec<Condition> {
        (all.iter())
            .filter_map(|wanted| self.condition(subject, wanted, depth))
            .collect()
    }

    fn parts(&mut self, subject: &C, wanted: &C, depth: usize) -> Vec<Condition> {
        match wanted {
            C::ObjectIntersectionOf(operands) => self.each(subject, operands, depth),
            C::Class(_) => {
                let definitions = self
                    .told
                    .definitions(wanted)
                    .iter()
                    .filter(|d| !is_named(d));
                (definitions.take(MOST_DEFINITIONS))
                    .map(|definition| self.each(subject, conjuncts(definition), depth))
                    .min_by_key(|parts| parts.iter().filter(|part| !part.is_met).count())
                    .unwrap_or_default()
            }
            C::ObjectUnionOf(operands) if operands.len() <= MOST_ALTERNATIVES => {
                self.each(subject, operands, depth)
            }
            _ => match successor(wanted).or_else(|| limit(wanted)) {
                Some((property, class)) if as_individual(&class).is_none() => {
                    Vec::from_iter(self.failing_successor(subject, property, &class, depth))
                }
                _ => Vec::new(),
            },
        }
    }

    /// Of the subject's successors by the property that are not in the class, the one that comes closest.
    fn failing_successor(
        &mut self,
        subject: &C,
        property: &ObjectPropertyExpression,
        class: &C,
        depth: usize,
    ) -> Option<Condition> {
        let ancestors = self
            .told
            .ancestors(subject, &self.trial.named_above(subject));
        let mut successors = self.told.successors(&ancestors, class);
        successors.retain(|(own, _)| self.trial.follows(&subproperty(own, property)) == Some(true));
        successors.retain(|(_, own)| *own != shape::thing());
        successors
            .into_iter()
            .take(MOST_SUCCESSORS)
            .find_map(|(via, own)| {
                let condition = self
                    .condition(&own, class, depth)
                    .filter(|found| !found.is_met)?;
                Some(Condition {
                    via: Some(via),
                    ..condition
                })
            })
    }
}
