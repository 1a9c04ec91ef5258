//! Looking for the proof that is cheapest to read, with the plainest means first.
//!
//! Each round applies the rules to every subject and keeps what is new or cheaper, as the
//! Bellman-Ford algorithm does with paths. A step costs more than its premises, so no lemma comes to
//! rest on itself, and whatever costs as much as a known proof can be left out.

use super::inclusions::class_inclusions;
use super::lemmas::{EVERYTHING, LemmaClaim, LemmaId, LemmaSource, Lemmas, SubjectId};
use super::rules::{BACKWARD_RULES, FORWARD_RULES, LemmaRule, RuleInput};
use super::told::ToldInclusions;
use crate::explain::expressions::*;
use crate::interrupt::{Interrupt, Interrupted};
use crate::ontology::{Axiom, ClassExpression, ClassExpression as C};

/// These bound the work, by counts and not by time, so that a proof is the same on every machine.
const MOST_NEW_SUBJECTS: usize = 120;
const MOST_LEMMAS_READ: usize = 60_000;
const MOST_PAIRED: usize = 8;
const WIDENINGS: usize = 4;

pub struct ProofSearch<'a> {
    pub lemmas: Lemmas,
    pub told: ToldInclusions,
    /// The inclusions that together are the entailment. None if it is of another kind.
    pub goals: Vec<(SubjectId, ClassExpression)>,
    most_subjects: usize,
    lemmas_read: usize,
    interrupt: &'a Interrupt,
}

impl<'a> ProofSearch<'a> {
    /// The first lemmas are the axioms, in their order. The rules use only their `needed` parts.
    pub fn new(
        justification: &[Axiom],
        needed: &[Vec<Axiom>],
        entailment: &Axiom,
        interrupt: &'a Interrupt,
    ) -> Self {
        let (mut lemmas, mut told) = (Lemmas::new(), ToldInclusions::default());
        for axiom in justification {
            lemmas.add(
                LemmaClaim::Axiom(axiom.clone()),
                LemmaSource::Given,
                Vec::new(),
            );
        }
        let mut goals = Vec::new();
        for (sub, sup) in class_inclusions(entailment) {
            told.add_condition(&sup);
            goals.push((lemmas.subject(&sub), sup));
        }
        for (lemma, parts) in needed.iter().enumerate() {
            parts
                .iter()
                .for_each(|part| told.add(part, lemma, &mut lemmas));
        }
        told.inherit_domains(&mut lemmas);
        if told
            .conditions
            .iter()
            .any(|c| matches!(c, C::ObjectAllValuesFrom { .. }))
        {
            for class in told.subclasses.iter().flat_map(|t| subexpressions(&t.sup)) {
                if let C::ObjectAllValuesFrom { bce, .. } = class {
                    lemmas.subject(bce);
                }
            }
        }
        let most_subjects = lemmas.subjects.len() + justification.len() + MOST_NEW_SUBJECTS;
        Self {
            lemmas,
            told,
            goals,
            most_subjects,
            lemmas_read: 0,
            interrupt,
        }
    }

    /// The lemmas from which the entailment is evident, once there are such.
    pub fn reached(&self) -> Option<Vec<LemmaId>> {
        let reach = |(subject, class): &(SubjectId, ClassExpression)| {
            let empty = || Some(vec![self.lemmas.emptiness(*subject)?]);
            self.lemmas.evident(*subject, class).or_else(empty)
        };
        let each = self.goals.iter().map(reach).collect::<Option<Vec<_>>>()?;
        (!each.is_empty()).then(|| each.concat())
    }

    pub fn by_rules(&mut self) -> Result<(), Interrupted> {
        self.saturate()?;
        for widening in 0..WIDENINGS {
            let has_split = self.reached().is_none() && self.split_cases();
            if has_split {
                self.saturate()?;
            }
            if self.reached().is_none() && self.round(BACKWARD_RULES)? {
                self.saturate()?;
            }
            if self.reached().is_none() && (!has_split || widening == 1) {
                self.exclude_middles();
                self.saturate()?;
            }
        }
        Ok(())
    }

    /// Makes a subject of each two classes that the proof puts one thing in, and returns whether there
    /// was a new one. "No man is a woman" can say in one line why that thing cannot be.
    pub fn pair_classes(&mut self, reached: &[LemmaId]) -> bool {
        let (lemmas, mut classes) = (&self.lemmas, Vec::new());
        for lemma in lemmas.ancestry(reached).into_iter().map(|l| &lemmas.all[l]) {
            let leaves_names =
                matches!(&lemma.claim, LemmaClaim::Below(_, c) if !is_named(c) && !is_nothing(c));
            for premise in lemma.premises.iter().map(|&p| &lemmas.all[p]) {
                if let LemmaClaim::Below(subject, class) = &premise.claim
                    && leaves_names
                    && is_named(class)
                    && premise.line.is_some()
                {
                    classes.push((*subject, class.clone()));
                }
            }
        }
        classes.truncate(MOST_PAIRED);
        let before = lemmas.subjects.len();
        for (subject, one) in &classes {
            for (_, other) in classes
                .iter()
                .filter(|other| other.0 == *subject && other.1 > *one)
            {
                self.lemmas.subject(&and([one, other]));
            }
        }
        self.lemmas.subjects.len() > before
    }

    pub fn saturate(&mut self) -> Result<(), Interrupted> {
        while self.round(FORWARD_RULES)? {}
        Ok(())
    }

    /// Allows as much work again.
    pub fn renew(&mut self) {
        self.lemmas_read = 0;
    }

    /// Whether anything was learned.
    fn round(&mut self, rules: &[LemmaRule]) -> Result<bool, Interrupted> {
        self.interrupt.check()?;
        let (lemmas, told) = (&self.lemmas, &self.told);
        let subjects = 0..lemmas.subjects.len();
        self.lemmas_read += lemmas.subjects.iter().map(|s| s.known.len()).sum::<usize>();
        if self.lemmas_read > MOST_LEMMAS_READ {
            return Ok(false);
        }
        let successors = &Vec::from_iter(subjects.clone().map(|s| lemmas.successors(s)));
        let mut input = RuleInput {
            lemmas,
            told,
            subject: EVERYTHING,
            successors,
            proposed: Vec::new(),
        };
        for subject in subjects {
            input.subject = subject;
            rules.iter().for_each(|rule| rule(&mut input));
        }
        let cost = |lemma: &LemmaId| u64::from(lemmas.all[*lemma].cost);
        let best = self
            .reached()
            .map_or(u64::MAX, |found| found.iter().map(cost).sum());
        let mut proposed = input.proposed;
        proposed.retain(|p| u64::from(lemmas.cost(p.subject, &p.class, &p.premises)) < best);
        let mut has_learned = false;
        for lemma in proposed {
            let is_new = |(_, filler)| self.lemmas.find(&filler).is_none();
            if self.has_room() || !as_some(&lemma.class).is_some_and(is_new) {
                let lemmas = &mut self.lemmas;
                has_learned |=
                    lemmas.learn(lemma.subject, lemma.class, lemma.source, lemma.premises);
            }
        }
        Ok(has_learned)
    }

    fn has_room(&self) -> bool {
        self.lemmas.subjects.len() < self.most_subjects
    }

    /// Makes a subject of each case of each open "or". Returns whether there was a new one.
    fn split_cases(&mut self) -> bool {
        let (lemmas, mut cases) = (&self.lemmas, Vec::new());
        for (number, subject) in lemmas.subjects.iter().enumerate() {
            let is_open = |alternatives: &Vec<ClassExpression>| {
                lemmas.emptiness(number).is_none()
                    && alternatives
                        .iter()
                        .all(|one| lemmas.evident(number, one).is_none())
            };
            let open = subject
                .known
                .keys()
                .filter_map(alternatives)
                .filter(is_open);
            cases.extend(open.flatten().map(|one| and([&subject.class, &one])));
        }
        let before = lemmas.subjects.len();
        for case in cases {
            if self.has_room() {
                self.lemmas.subject(&case);
            }
        }
        self.lemmas.subjects.len() > before
    }

    /// No rule concludes "only", "not" or "at most", so each such condition becomes a case split.
    fn exclude_middles(&mut self) {
        for condition in &self.told.conditions {
            if let C::ObjectAllValuesFrom { .. }
            | C::ObjectComplementOf(_)
            | C::ObjectMaxCardinality { .. } = condition
            {
                let either = C::ObjectUnionOf(vec![condition.clone(), not(condition)]);
                (self.lemmas).learn(EVERYTHING, either, LemmaSource::Rule, Vec::new());
            }
        }
    }
}
