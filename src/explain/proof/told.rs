//! What the axioms of a justification say, in the form that the rules use.

use std::collections::BTreeSet;

use super::inclusions::{as_axiom, class_inclusions, property_inclusions};
use super::lemmas::{LemmaClaim, LemmaId, LemmaSource, Lemmas};
use crate::explain::expressions::*;
use crate::ontology::{Axiom, ClassExpression, ClassExpression as C, ObjectPropertyExpression};
use crate::query::shape::thing;

pub struct ToldSubclass {
    pub sub: ClassExpression,
    pub sup: ClassExpression,
    pub lemma: LemmaId,
}

pub struct ToldChain {
    /// One property, for a plain subproperty.
    pub chain: Vec<ObjectPropertyExpression>,
    pub sup: ObjectPropertyExpression,
    pub lemma: LemmaId,
}

#[derive(Default)]
pub struct ToldInclusions {
    pub subclasses: Vec<ToldSubclass>,
    pub chains: Vec<ToldChain>,
    /// The expressions for which something follows from being in them. Rules that could make
    /// endlessly many expressions make only these.
    pub conditions: BTreeSet<ClassExpression>,
}

impl ToldInclusions {
    /// Takes in a part of the axiom that the lemma states.
    pub fn add(&mut self, part: &Axiom, lemma: LemmaId, lemmas: &mut Lemmas) {
        for (sub, sup) in class_inclusions(part) {
            self.add_condition(&sub);
            for within in subexpressions(&sup) {
                if let C::ObjectComplementOf(bce)
                | C::ObjectMaxCardinality { bce, .. }
                | C::ObjectExactCardinality { bce, .. } = within
                {
                    self.add_condition(bce);
                }
            }
            if as_individual(&sub).is_some() {
                lemmas.subject(&sub);
            }
            for sup in conjuncts(&sup).into_iter().cloned() {
                self.subclasses.push(ToldSubclass {
                    sub: sub.clone(),
                    sup,
                    lemma,
                });
            }
        }
        let chains = property_inclusions(part).into_iter();
        (self.chains).extend(chains.map(|(chain, sup)| ToldChain { chain, sup, lemma }));
    }

    pub fn add_condition(&mut self, class: &ClassExpression) {
        (self.conditions).extend(subexpressions(class).into_iter().cloned());
    }

    /// ∃s.⊤ ⊑ C and r ⊑ s give ∃r.⊤ ⊑ C. "Whatever has r is a C" reads better than following one
    /// successor up through the properties, which passes through their inverses.
    pub fn inherit_domains(&mut self, lemmas: &mut Lemmas) {
        let mut next = 0;
        while let Some(told) = self.subclasses.get(next) {
            next += 1;
            let Some((property, _)) = as_some(&told.sub).filter(|(_, filler)| is_thing(filler))
            else {
                continue;
            };
            let (property, sup, domain) = (property.clone(), told.sup.clone(), told.lemma);
            for below in self
                .chains
                .iter()
                .filter(|c| c.chain.len() == 1 && c.sup == property)
            {
                let sub = some(&below.chain[0], thing());
                if !self.subclasses.iter().any(|t| t.sub == sub && t.sup == sup) {
                    let claim = LemmaClaim::Axiom(as_axiom(&sub, &sup));
                    let lemma = lemmas.add(claim, LemmaSource::Rule, vec![below.lemma, domain]);
                    self.subclasses.push(ToldSubclass {
                        sub,
                        sup: sup.clone(),
                        lemma,
                    });
                }
            }
        }
    }

    /// The properties that directly imply another, each with that one.
    pub fn subproperties(
        &self,
    ) -> impl Iterator<
        Item = (
            &ObjectPropertyExpression,
            &ObjectPropertyExpression,
            LemmaId,
        ),
    > {
        let plain = self.chains.iter().filter(|told| told.chain.len() == 1);
        plain.map(|told| (&told.chain[0], &told.sup, told.lemma))
    }
}
