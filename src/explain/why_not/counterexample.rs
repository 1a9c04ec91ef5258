//! A few individuals of which a statement is false.
//!
//! The essential assertions deny the statement. The others make them informative: they say which
//! conditions the individuals meet and which they lack. Each of those stays only if the reasoner
//! finds it consistent with the rest, and the whole must be inconsistent with the statement.

use horned_owl::model::{self as m, Component as A, SubObjectPropertyExpression as Path};

use super::conditions::Condition;
use super::inclusions::{as_axiom, limit, successor};
use super::properties::property_parts;
use super::told::Told;
use super::trial::TrialReasoner;
use crate::explain::expressions::{as_individual, inverse, is_named, nominal, not, some};
use crate::explain::inclusions::with_any;
use crate::ontology::vocabulary::XSD;
use crate::ontology::{Axiom, ClassExpression as C, Literal, Names, ObjectPropertyExpression, iri};
use crate::query::shape;
use crate::syntax::canonical;

/// Of the individuals that a counterexample makes up.
const NAMESPACE: &str = "urn:owlsleuth:example#";
const MOST_DETAILS: usize = 8;
const MOST_PARENTS: usize = 2;
/// Where a data property needs some value, one of these is likely to be in its range.
const VALUES: [(&str, &str); 6] = [
    ("1", "integer"),
    ("a", "string"),
    ("true", "boolean"),
    ("1.0", "double"),
    ("1.0", "float"),
    ("2000-01-01T00:00:00Z", "dateTime"),
];

/// Empty if none is found.
pub fn find(
    trial: &mut TrialReasoner,
    told: &Told,
    names: &Names,
    statement: &Axiom,
    examined: &[Condition],
) -> Vec<Axiom> {
    let blank = || ExampleDraft {
        told,
        names,
        individuals: 0,
        facts: Vec::new(),
    };
    if let Some(unmet) = examined.iter().find(|condition| !condition.is_met) {
        let (mut rich, mut plain) = (blank(), blank());
        let subject = rich.member_of(&unmet.subject, true);
        rich.describe(trial, &subject, unmet, true);
        // A class may have members outside the wanted one, though none of them is such a successor.
        let subject = plain.member_of(&unmet.subject, true);
        plain.keep_out(&subject, &unmet.wanted, true);
        let found = rich
            .verified(trial, statement)
            .or_else(|| plain.verified(trial, statement));
        return found.unwrap_or_default();
    }
    let mut parts = property_parts(statement).into_iter();
    let Some(part) = parts.find(|part| trial.follows(part) == Some(false)) else {
        return Vec::new();
    };
    let with_value = |&(text, datatype): &(&str, &str)| {
        let (literal, datatype_iri) = (text.into(), iri(&format!("{XSD}{datatype}")));
        let mut draft = blank();
        draft.violate(
            &part,
            &Literal::Datatype {
                literal,
                datatype_iri,
            },
        )?;
        draft.verified(trial, statement)
    };
    VALUES.iter().find_map(with_value).unwrap_or_default()
}

/// Individuals are given as nominals.
struct ExampleDraft<'a> {
    told: &'a Told,
    names: &'a Names,
    individuals: usize,
    /// Each with whether it is essential.
    facts: Vec<(Axiom, bool)>,
}

impl ExampleDraft<'_> {
    fn verified(self, trial: &mut TrialReasoner, statement: &Axiom) -> Option<Vec<Axiom>> {
        let mut kept = Vec::from_iter(self.facts.iter().map(|&(_, is_essential)| is_essential));
        let details = Vec::from_iter((0..kept.len()).filter(|&at| !kept[at]).take(MOST_DETAILS));
        let chosen = |kept: &[bool]| {
            let facts = self.facts.iter().zip(kept).filter(|(_, kept)| **kept);
            Vec::from_iter(facts.map(|((fact, _), _)| fact.clone()))
        };
        trial.is_consistent_with(&chosen(&kept))?.then_some(())?;
        for at in details {
            kept[at] = true;
            kept[at] = trial.is_consistent_with(&chosen(&kept)) == Some(true);
        }
        let facts = chosen(&kept);
        let with_statement = [&facts[..], std::slice::from_ref(statement)].concat();
        (!trial.is_consistent_with(&with_statement)?).then_some(facts)
    }

    /// Called x, y, z, x2 and so on, but like nothing in the ontology.
    fn fresh(&mut self) -> C {
        loop {
            let letter = ["x", "y", "z"][self.individuals % 3];
            let name = match self.individuals / 3 {
                0 => letter.into(),
                round => format!("{letter}{}", round + 1),
            };
            self.individuals += 1;
            if self.names.find(&name).is_none() {
                return nominal(&m::NamedIndividual(iri(&format!("{NAMESPACE}{name}"))).into());
            }
        }
    }

    fn note(&mut self, fact: Axiom, is_essential: bool) {
        match self.facts.iter_mut().find(|(known, _)| *known == fact) {
            Some((_, known)) => *known |= is_essential,
            None => self.facts.push((fact, is_essential)),
        }
    }

    fn say(&mut self, subject: &C, class: &C, is_essential: bool) {
        self.note(as_axiom(subject, class), is_essential);
    }

    fn individual_for(&mut self, class: &C) -> C {
        match as_individual(class) {
            Some(_) => class.clone(),
            None => self.fresh(),
        }
    }

    fn member_of(&mut self, class: &C, is_essential: bool) -> C {
        let member = self.individual_for(class);
        self.put_in(&member, class, is_essential);
        member
    }

    fn successor_in(
        &mut self,
        subject: &C,
        property: &ObjectPropertyExpression,
        class: &C,
        is_essential: bool,
    ) -> C {
        let successor = self.individual_for(class);
        self.say(subject, &some(property, successor.clone()), is_essential);
        self.put_in(&successor, class, is_essential);
        successor
    }

    /// Says that the subject is in the class, with an individual for each successor that this takes.
    fn put_in(&mut self, subject: &C, class: &C, is_essential: bool) {
        match class {
            _ if class == subject => {}
            _ if *class == shape::thing() => {}
            C::ObjectIntersectionOf(operands) => {
                (operands.iter()).for_each(|operand| self.put_in(subject, operand, is_essential));
            }
            C::ObjectSomeValuesFrom { ope, bce } => {
                self.successor_in(subject, ope, bce, is_essential);
            }
            C::ObjectComplementOf(other) => self.keep_out(subject, other, is_essential),
            _ => self.say(subject, class, is_essential),
        }
    }

    fn keep_out(&mut self, subject: &C, class: &C, is_essential: bool) {
        match class {
            _ if *class == shape::nothing() => {}
            C::ObjectComplementOf(other) => self.put_in(subject, other, is_essential),
            C::ObjectAllValuesFrom { ope, bce } => {
                self.successor_in(subject, ope, &not(bce), is_essential);
            }
            C::ObjectMaxCardinality {
                n: n @ ..=2,
                ope,
                bce,
            } if as_individual(bce).is_none() => {
                let all = (0..=*n).map(|_| self.successor_in(subject, ope, bce, is_essential));
                let all = Vec::from_iter(all.filter_map(|one| as_individual(&one).cloned()));
                if all.len() > 1 {
                    self.note(canonical(m::DifferentIndividuals(all).into()), is_essential);
                }
            }
            _ => self.say(subject, &not(class), is_essential),
        }
    }

    /// What the subject has and what it lacks, of a condition that is not met.
    fn describe(
        &mut self,
        trial: &mut TrialReasoner,
        subject: &C,
        unmet: &Condition,
        is_essential: bool,
    ) {
        // A successor outside the class is all that it takes to fail "only".
        let is_universal = limit(&unmet.wanted).is_some();
        if is_essential && !unmet.parts.iter().any(|part| part.is_met) {
            self.add_parents(subject, &unmet.subject);
        }
        for met in unmet.parts.iter().filter(|part| part.is_met) {
            self.say(subject, &met.wanted, false);
        }
        match unmet.parts.iter().find(|part| !part.is_met) {
            Some(part @ Condition { via: Some(via), .. }) => {
                let is_essential = is_essential && is_universal;
                let successor = self.successor_in(subject, via, &part.subject, is_essential);
                self.describe(trial, &successor, part, is_essential);
                if is_universal {
                    return;
                }
            }
            Some(part) => self.describe(trial, subject, part, false),
            None if is_essential => self.compare(trial, subject, unmet),
            None => {}
        }
        self.keep_out(subject, &unmet.wanted, is_essential);
    }

    /// Where no definition says what is lacking: what the subject shares with the members
    /// of the wanted class, and one thing that all of those have and it need not.
    fn compare(&mut self, trial: &mut TrialReasoner, subject: &C, unmet: &Condition) {
        if !is_named(&unmet.wanted) {
            return;
        }
        let mut is_lack_shown = false;
        for necessary in self.told.above(&unmet.wanted).iter().take(4) {
            match trial.is_below(&unmet.subject, necessary) {
                Some(true) if *necessary != shape::thing() && *necessary != unmet.subject => {
                    self.say(subject, necessary, false);
                }
                Some(false) if !is_lack_shown && successor(necessary).is_some() => {
                    self.keep_out(subject, necessary, false);
                    is_lack_shown = true;
                }
                _ => {}
            }
        }
    }

    fn add_parents(&mut self, subject: &C, class: &C) {
        for parent in self.told.parents(class).take(MOST_PARENTS) {
            self.say(subject, parent, false);
        }
    }

    fn relate(&mut self, from: &C, property: &ObjectPropertyExpression, to: &C) {
        self.add_parents(from, &with_any(property));
        self.say(from, &some(property, to.clone()), true);
        self.add_parents(to, &with_any(&inverse(property)));
    }

    /// For a part of a statement about properties. `None` for a kind that has no counterexample here.
    fn violate(&mut self, part: &Axiom, value: &Literal) -> Option<()> {
        let (x, y) = (self.fresh(), self.fresh());
        let has_value = |dp: &m::DataProperty<_>| C::DataHasValue {
            dp: dp.clone(),
            l: value.clone(),
        };
        match part {
            A::SubObjectPropertyOf(axiom) => {
                let path = match &axiom.sub {
                    Path::ObjectPropertyChain(chain) => chain.as_slice(),
                    Path::ObjectPropertyExpression(one) => std::slice::from_ref(one),
                };
                let mut along = vec![x.clone(), y];
                along.extend((1..path.len()).map(|_| self.fresh()));
                for (property, ends) in path.iter().zip(along.windows(2)) {
                    self.relate(&ends[0], property, &ends[1]);
                }
                self.keep_out(&x, &some(&axiom.sup, along.pop()?), true);
            }
            A::DisjointObjectProperties(both) => both.0.iter().for_each(|p| self.relate(&x, p, &y)),
            A::AsymmetricObjectProperty(one) => {
                self.relate(&x, &one.0, &y);
                self.relate(&y, &one.0, &x);
            }
            A::IrreflexiveObjectProperty(one) => self.relate(&x, &one.0, &x),
            A::ReflexiveObjectProperty(one) => self.keep_out(&x, &some(&one.0, x.clone()), true),
            A::SubDataPropertyOf(axiom) => {
                self.put_in(&x, &has_value(&axiom.sub), true);
                self.keep_out(&x, &has_value(&axiom.sup), true);
            }
            A::DisjointDataProperties(both) => {
                (both.0.iter()).for_each(|property| self.put_in(&x, &has_value(property), true));
            }
            A::HasKey(key) => {
                let mut shared = vec![key.ce.clone()];
                for property in &key.vpe {
                    shared.push(match property {
                        m::PropertyExpression::ObjectPropertyExpression(ope) => {
                            some(ope, self.fresh())
                        }
                        m::PropertyExpression::DataProperty(property) => has_value(property),
                        m::PropertyExpression::AnnotationProperty(_) => return None,
                    });
                }
                for one in [&x, &y] {
                    shared
                        .iter()
                        .for_each(|class| self.put_in(one, class, true));
                }
                self.keep_out(&x, &y, true);
            }
            _ => return None,
        }
        Some(())
    }
}
