//! Lemmas that the reasoner finds where the rules do not, as with counts, data values, keys and SWRL
//! rules. This is the method of Horridge, Parsia and Sattler (ISWC 2010): a step is a justification
//! in which lemmas stand for the axioms that they follow from.
//!
//! Everything follows from a contradiction, so a lemma is taken only if it follows from a proper
//! part of the justification. No such part has the fault, since a justification is minimal.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::slice::from_ref;

use horned_owl::model::Atom;

use super::inclusions::as_axiom;
use super::lemmas::{LemmaClaim, LemmaId, LemmaSource, Lemmas, SubjectId};
use super::search::ProofSearch;
use crate::explain::entailer::Entailer;
use crate::explain::expressions::*;
use crate::explain::inclusions::subproperty;
use crate::interrupt::Interrupted;
use crate::ontology::{Axiom, ClassExpression, ClassExpression as C};
use crate::query::shape::nothing;

/// Checks of a candidate against a part of the justification.
const MOST_CHECKS: usize = 3000;
const MOST_NEW_LEMMAS: usize = 40;
/// The costliest lemmas that are offered as premises of one step.
const MOST_OFFERED: usize = 100;

/// Lemmas from which the entailment follows, as few as can be found. `None` if it does not follow.
pub fn by_reasoner(
    search: &mut ProofSearch,
    entailer: &mut Entailer,
    justification: &[Axiom],
    entailment: &Axiom,
) -> Result<Option<Vec<LemmaId>>, Interrupted> {
    add_subproperties(search);
    search.renew();
    let mut new = 0;
    for (axioms, subject, class) in candidates(search, entailer, justification)? {
        let lemmas = &mut search.lemmas;
        if lemmas.evident(subject, &class).is_some() || lemmas.emptiness(subject).is_some() {
            continue;
        }
        let statement = as_axiom(&lemmas.subjects[subject].class, &class);
        if let Some(premises) = fewest_premises(lemmas, entailer, &axioms, &statement)? {
            lemmas.learn(subject, class, LemmaSource::Reasoner, premises);
            search.saturate()?;
            new += 1;
        }
        if new == MOST_NEW_LEMMAS || search.reached().is_some() {
            break;
        }
    }
    if let Some(reached) = search.reached() {
        return Ok(Some(reached));
    }
    let all = Vec::from_iter(0..justification.len());
    fewest_premises(&search.lemmas, entailer, &all, entailment)
}

/// The unknown lemmas that follow from a proper part, each with that part. Smallest parts first.
fn candidates(
    search: &ProofSearch,
    entailer: &mut Entailer,
    justification: &[Axiom],
) -> Result<Vec<(Vec<LemmaId>, SubjectId, ClassExpression)>, Interrupted> {
    let (lemmas, classes) = (&search.lemmas, worth_knowing(search, justification));
    let mut open = Vec::new();
    for (number, subject) in lemmas.subjects.iter().enumerate() {
        let unknown = classes
            .iter()
            .filter(|class| lemmas.evident(number, class).is_none());
        let unknown = unknown.filter(|_| lemmas.emptiness(number).is_none());
        open.extend(unknown.map(|class| (number, class, as_axiom(&subject.class, class))));
    }
    open.truncate(MOST_CHECKS / justification.len().max(1));
    let mut found = Vec::new();
    for left_out in 0..justification.len() {
        let part = Vec::from_iter((0..justification.len()).filter(|&axiom| axiom != left_out));
        let axioms = Vec::from_iter(part.iter().map(|&axiom| &justification[axiom]));
        for (subject, class, statement) in std::mem::take(&mut open) {
            match entailer.needed(&axioms, from_ref(&statement))? {
                Some(needed) => {
                    found.push((
                        Vec::from_iter(needed.iter().map(|&i| part[i])),
                        subject,
                        class.clone(),
                    ));
                }
                None => open.push((subject, class, statement)),
            }
        }
    }
    // "x has y" comes before "x has something", which is then evident.
    let is_vague = |class: &ClassExpression| matches!(class, C::ObjectSomeValuesFrom { .. });
    found.sort_by_key(|(axioms, _, class)| (axioms.len(), !is_nothing(class), is_vague(class)));
    Ok(found)
}

/// Being empty, meeting a condition, and what a SWRL rule or a key can conclude.
fn worth_knowing(search: &ProofSearch, justification: &[Axiom]) -> BTreeSet<ClassExpression> {
    let subjects = search.lemmas.subjects.iter().map(|subject| &subject.class);
    let individuals = Vec::from_iter(
        subjects
            .filter(|class| as_individual(class).is_some())
            .cloned(),
    );
    let mut classes = search.told.conditions.clone();
    classes.retain(|class| !matches!(class, C::ObjectIntersectionOf(_)));
    classes.insert(nothing());
    for axiom in justification {
        let atoms = match axiom {
            Axiom::Rule(rule) => Vec::from_iter(rule.head.iter().chain(&rule.body)),
            Axiom::HasKey(key) => {
                classes.extend(individuals.iter().chain([&key.ce]).cloned());
                continue;
            }
            _ => continue,
        };
        for atom in atoms {
            match atom {
                Atom::ClassAtom { pred, .. } => _ = classes.insert(pred.clone()),
                Atom::ObjectPropertyAtom { pred, .. } => {
                    classes.extend(individuals.iter().map(|other| some(pred, other.clone())));
                }
                Atom::SameIndividualAtom(..) => classes.extend(individuals.iter().cloned()),
                _ => {}
            }
        }
    }
    classes
}

/// A justification of the statement among these axioms and the lemmas that rest on them alone. It
/// prefers costly lemmas, since each of those stands for many axioms.
fn fewest_premises(
    lemmas: &Lemmas,
    entailer: &mut Entailer,
    axioms: &[LemmaId],
    statement: &Axiom,
) -> Result<Option<Vec<LemmaId>>, Interrupted> {
    let mut is_usable = Vec::with_capacity(lemmas.all.len());
    let mut offered = Vec::new();
    for (number, lemma) in lemmas.all.iter().enumerate() {
        is_usable.push(match lemma.source {
            LemmaSource::Given => axioms.contains(&number),
            _ => lemma.premises.iter().all(|&premise| is_usable[premise]),
        });
        let is_cheapest = match &lemma.claim {
            LemmaClaim::Below(subject, class) => lemmas.subjects[*subject].known[class] == number,
            LemmaClaim::Axiom(_) => lemma.source != LemmaSource::Given,
        };
        offered.extend(
            (is_usable[number] && is_cheapest && lemma.line == Some(number)).then_some(number),
        );
    }
    offered.sort_by_key(|&lemma| Reverse(lemmas.all[lemma].cost));
    offered.truncate(MOST_OFFERED);
    offered.extend(axioms);
    let statements = Vec::from_iter(offered.iter().map(|&lemma| lemmas.statement(lemma)));
    let needed = entailer.needed(&Vec::from_iter(&statements), from_ref(statement))?;
    Ok(needed.map(|needed| match needed.len() < axioms.len() {
        true => needed.iter().map(|&index| offered[index]).collect(),
        false => axioms.to_vec(),
    }))
}

/// r ⊑ s and s ⊑ t give r ⊑ t. The rules have no use for this, but a step about properties has.
fn add_subproperties(search: &mut ProofSearch) {
    let told = Vec::from_iter(search.told.subproperties());
    let mut known = Vec::from_iter(told.iter().copied().filter(|(sub, ..)| !is_inverse(sub)));
    let mut next = 0;
    while let Some(&(sub, middle, first)) = known.get(next).filter(|_| known.len() < MOST_OFFERED) {
        next += 1;
        for &(_, sup, second) in told.iter().filter(|(other, ..)| *other == middle) {
            if sub != sup && !known.iter().any(|known| (known.0, known.1) == (sub, sup)) {
                let claim = LemmaClaim::Axiom(subproperty(sub, sup));
                let lemma = (search.lemmas).add(claim, LemmaSource::Rule, vec![first, second]);
                known.push((sub, sup, lemma));
            }
        }
    }
}
