//! Checking the candidates for an addition, the cheapest first.

use super::abduction::CandidateAddition;
use super::inclusions::inclusions;
use super::trial::TrialReasoner;
use crate::diagnosis::quickxplain;
use crate::ontology::{Axiom, AxiomSet};
use crate::query::shape;

const MOST_ADDITIONS: usize = 3;
/// Each takes a check of all classes.
const MOST_CHECKED_FOR_FAULTS: usize = 10;
/// Beside a natural addition, one that costs this much more would only distract.
const FAR_FETCHED: f64 = 2.0;

pub fn verified(
    trial: &mut TrialReasoner,
    repaired: &AxiomSet,
    statement: &Axiom,
    candidates: Vec<CandidateAddition>,
) -> Vec<Vec<Axiom>> {
    let (mut found, mut checked, mut dearest) = (Vec::new(), Vec::new(), f64::INFINITY);
    for CandidateAddition { cost, axioms } in candidates {
        if found.len() == MOST_ADDITIONS
            || checked.len() == MOST_CHECKED_FOR_FAULTS
            || cost > dearest
        {
            break;
        }
        let Some(axioms) = useful_part(trial, &axioms, statement).filter(|a| !checked.contains(a))
        else {
            continue;
        };
        match trial.has_fault(repaired, &axioms) {
            Some(true) => {}
            Some(false) => {
                found.push(axioms.clone());
                dearest = dearest.min(cost + FAR_FETCHED);
            }
            // The next check would be as hard.
            None => break,
        }
        checked.push(axioms);
    }
    found
}

/// A minimal subset that makes the statement follow, unless it does so in a trivial way.
fn useful_part(
    trial: &mut TrialReasoner,
    axioms: &[Axiom],
    statement: &Axiom,
) -> Option<Vec<Axiom>> {
    if axioms.contains(statement) || !trial.follows_with(axioms, statement)? {
        return None;
    }
    let axioms = quickxplain(axioms, |part| trial.follows_with(part, statement).ok_or(())).ok()?;
    let is_trivial = restates(trial, &axioms, statement)? || empties(trial, &axioms, statement)?;
    (!is_trivial).then_some(axioms)
}

/// Whether the axioms say just what the statement says, by logic alone.
fn restates(trial: &mut TrialReasoner, axioms: &[Axiom], statement: &Axiom) -> Option<bool> {
    for axiom in axioms {
        if !trial.follows_only_from(std::slice::from_ref(statement), axiom)? {
            return Some(false);
        }
    }
    trial.follows_only_from(axioms, statement)
}

/// Whether they leave nothing for the statement to speak of. Not every requirement forbids that.
fn empties(trial: &mut TrialReasoner, axioms: &[Axiom], statement: &Axiom) -> Option<bool> {
    for (subject, wanted) in inclusions(statement) {
        let is_empty = shape::is_empty(subject);
        if wanted != shape::nothing()
            && trial.follows_with(axioms, &is_empty)?
            && !trial.follows(&is_empty)?
        {
            return Some(true);
        }
    }
    Some(false)
}
