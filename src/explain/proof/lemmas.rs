//! The lemmas found so far, each with the cheapest known way to it.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::inclusions::as_axiom;
use crate::explain::expressions::*;
use crate::ontology::{Axiom, ClassExpression, ClassExpression as C, ObjectPropertyExpression};
use crate::query::shape::{nothing, thing};

/// What a step costs a reader, in the unit of one more expression in its conclusion.
const STEP: u32 = 8;
const INVERSE_PROPERTY: u32 = 12;
const FURTHER_PREMISE: u32 = 10;
/// With so many premises or fewer, a step is short.
pub const SHORT: usize = 3;

pub type LemmaId = usize;
pub type SubjectId = usize;

#[derive(Clone)]
pub enum LemmaClaim {
    Axiom(Axiom),
    /// The subject is a subclass of this.
    Below(SubjectId, ClassExpression),
}

#[derive(Clone, PartialEq)]
pub enum LemmaSource {
    /// An axiom of the justification.
    Given,
    /// An axiom, applied to a subject.
    Told,
    Rule,
    /// Each alternative, with the premise that deals with it.
    Cases(Vec<(ClassExpression, LemmaId)>),
    Reasoner,
}

#[derive(Clone)]
pub struct Lemma {
    pub claim: LemmaClaim,
    pub source: LemmaSource,
    /// All are earlier lemmas.
    pub premises: Vec<LemmaId>,
    /// The lemma that a proof shows for this one. What follows from a single line needs no line of
    /// its own, as a conjunct does not, and a tautology needs none at all.
    pub line: Option<LemmaId>,
    /// Of the whole tree of steps up to here.
    pub cost: u32,
}

/// A class expression about which lemmas are collected.
pub struct LemmaSubject {
    pub class: ClassExpression,
    pub known: BTreeMap<ClassExpression, LemmaId>,
    /// The subjects whose conjuncts are among this one's.
    pub wider: Vec<SubjectId>,
}

/// A lemma of the form `subject ⊑ ∃property.filler`.
pub struct KnownSuccessor {
    pub lemma: LemmaId,
    pub property: ObjectPropertyExpression,
    pub filler: SubjectId,
}

pub struct Lemmas {
    pub all: Vec<Lemma>,
    pub subjects: Vec<LemmaSubject>,
    numbers: FxHashMap<ClassExpression, SubjectId>,
    nothing: ClassExpression,
}

/// The subject `owl:Thing`.
pub const EVERYTHING: SubjectId = 0;

impl Lemmas {
    pub fn new() -> Self {
        let mut lemmas = Self {
            all: Vec::new(),
            subjects: Vec::new(),
            numbers: FxHashMap::default(),
            nothing: nothing(),
        };
        lemmas.subject(&thing());
        lemmas
    }

    pub fn find(&self, class: &ClassExpression) -> Option<SubjectId> {
        self.numbers.get(class).copied()
    }

    /// Its number, given to it now if it has none.
    pub fn subject(&mut self, class: &ClassExpression) -> SubjectId {
        if let Some(known) = self.find(class) {
            return known;
        }
        let (new, own, mut wider) = (self.subjects.len(), conjuncts(class), Vec::new());
        for (number, other) in self.subjects.iter_mut().enumerate() {
            let theirs = conjuncts(&other.class);
            wider.extend(theirs.iter().all(|c| own.contains(c)).then_some(number));
            (other.wider).extend(own.iter().all(|c| theirs.contains(c)).then_some(new));
        }
        self.numbers.insert(class.clone(), new);
        self.subjects.push(LemmaSubject {
            class: class.clone(),
            known: BTreeMap::new(),
            wider,
        });
        for conjunct in own {
            self.subject(conjunct);
            self.learn(new, conjunct.clone(), LemmaSource::Rule, Vec::new());
        }
        new
    }

    pub fn add(
        &mut self,
        claim: LemmaClaim,
        source: LemmaSource,
        premises: Vec<LemmaId>,
    ) -> LemmaId {
        let (number, lines) = (self.all.len(), self.lines(&premises));
        let line = match lines[..] {
            [] if source != LemmaSource::Given => None,
            [only] => Some(only),
            _ => Some(number),
        };
        let cost = match &claim {
            LemmaClaim::Axiom(_) => self.cost(EVERYTHING, &self.nothing, &premises),
            LemmaClaim::Below(subject, class) => self.cost(*subject, class, &premises),
        };
        let cost = cost + u32::from(source == LemmaSource::Given);
        self.all.push(Lemma {
            claim,
            source,
            premises,
            line,
            cost,
        });
        number
    }

    /// Keeps the lemma if it is new or cheaper than before, and says whether it was.
    pub fn learn(
        &mut self,
        subject: SubjectId,
        class: ClassExpression,
        source: LemmaSource,
        premises: Vec<LemmaId>,
    ) -> bool {
        if !self.improves(subject, &class, self.cost(subject, &class, &premises)) {
            return false;
        }
        let lemma = self.add(LemmaClaim::Below(subject, class.clone()), source, premises);
        self.subjects[subject].known.insert(class.clone(), lemma);
        if let Some((_, filler)) = as_some(&class) {
            self.subject(&filler);
        }
        true
    }

    /// Nothing more is worth knowing of a subject than that it is empty.
    pub fn improves(&self, subject: SubjectId, class: &ClassExpression, cost: u32) -> bool {
        let known = |class| self.subjects[subject].known.get(class);
        let mut rivals = known(class).into_iter().chain(known(&self.nothing));
        !is_thing(class) && rivals.all(|&rival| cost < self.all[rival].cost)
    }

    pub fn cost(&self, subject: SubjectId, class: &ClassExpression, premises: &[LemmaId]) -> u32 {
        let lines = self.lines(premises);
        let before = (lines.iter()).fold(0, |sum: u32, &l| sum.saturating_add(self.all[l].cost));
        if lines.len() < 2 {
            return before;
        }
        let reading = |class: &ClassExpression| match class {
            C::ObjectSomeValuesFrom { ope, .. } | C::ObjectAllValuesFrom { ope, .. }
                if is_inverse(ope) =>
            {
                INVERSE_PROPERTY
            }
            _ => 1,
        };
        let read = [&self.subjects[subject].class, class].map(subexpressions);
        let further = lines.len().saturating_sub(SHORT) as u32 * FURTHER_PREMISE;
        before.saturating_add(STEP + further + read.into_iter().flatten().map(reading).sum::<u32>())
    }

    /// The different lines that a proof shows for these lemmas.
    pub fn lines(&self, lemmas: &[LemmaId]) -> Vec<LemmaId> {
        let mut lines = Vec::new();
        for line in lemmas.iter().filter_map(|&lemma| self.all[lemma].line) {
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
        lines
    }

    pub fn statement(&self, lemma: LemmaId) -> Axiom {
        match &self.all[lemma].claim {
            LemmaClaim::Axiom(axiom) => axiom.clone(),
            LemmaClaim::Below(subject, class) => as_axiom(&self.subjects[*subject].class, class),
        }
    }

    /// The lemma and all that it rests on, latest first.
    pub fn ancestry(&self, lemmas: &[LemmaId]) -> Vec<LemmaId> {
        let mut open = std::collections::BTreeSet::from_iter(lemmas.iter().copied());
        let next = || {
            let latest = open.pop_last()?;
            open.extend(&self.all[latest].premises);
            Some(latest)
        };
        std::iter::from_fn(next).collect()
    }

    pub fn emptiness(&self, subject: SubjectId) -> Option<LemmaId> {
        self.subjects[subject].known.get(&self.nothing).copied()
    }

    pub fn successors(&self, subject: SubjectId) -> Vec<KnownSuccessor> {
        let successor = |(class, &lemma)| {
            let (property, filler) = as_some(class)?;
            Some(KnownSuccessor {
                lemma,
                property: property.clone(),
                filler: self.find(&filler)?,
            })
        };
        self.subjects[subject]
            .known
            .iter()
            .filter_map(successor)
            .collect()
    }

    /// The cheapest lemmas from which one sees at once that the subject is a subclass of the class.
    pub fn evident(&self, subject: SubjectId, class: &ClassExpression) -> Option<Vec<LemmaId>> {
        let known = &self.subjects[subject].known;
        let such_that = |fits: &dyn Fn(&ClassExpression) -> bool| {
            Vec::from_iter(known.iter().filter(|(c, _)| fits(c)).map(|(_, &l)| vec![l]))
        };
        let mut ways = match class {
            _ if is_thing(class) => return Some(Vec::new()),
            C::Class(_) => Vec::new(),
            C::ObjectIntersectionOf(operands) => {
                let each = operands
                    .iter()
                    .map(|operand| self.evident(subject, operand));
                Vec::from_iter(each.collect::<Option<Vec<_>>>().map(|each| each.concat()))
            }
            C::ObjectSomeValuesFrom { ope, bce } => such_that(&|other| {
                as_some(other).is_some_and(|(property, filler)| {
                    property == ope
                        && conjuncts(bce)
                            .iter()
                            .all(|c| conjuncts(&filler).contains(c))
                })
            }),
            C::DataSomeValuesFrom { dp, dr } if *dr == any_literal() => such_that(&|other| {
                matches!(other, C::DataSomeValuesFrom { dp: own, .. }
                    | C::DataHasValue { dp: own, .. }
                    | C::DataMinCardinality { dp: own, n: 1.., .. }
                    | C::DataExactCardinality { dp: own, n: 1.., .. } if own == dp)
            }),
            _ => {
                let alternatives = alternatives(class).unwrap_or_default();
                Vec::from_iter(
                    alternatives
                        .iter()
                        .filter_map(|one| self.evident(subject, one)),
                )
            }
        };
        ways.extend(known.get(class).map(|&lemma| vec![lemma]));
        let cost = |way: &Vec<LemmaId>| {
            way.iter()
                .map(|&l| u64::from(self.all[l].cost))
                .sum::<u64>()
        };
        ways.into_iter().min_by_key(cost)
    }
}
