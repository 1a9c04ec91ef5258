//! The rules that propose lemmas about one subject X, after the consequence-based calculi of Kazakov
//! (IJCAI 2009) and of Simančík, Kazakov and Horrocks (IJCAI 2011).
//!
//! They are chosen for how their steps read, and are not complete. What they miss is left to the
//! reasoner, which also verifies each step that a proof takes from them.

use super::lemmas::{EVERYTHING, KnownSuccessor, LemmaId, LemmaSource, Lemmas, SubjectId};
use super::told::ToldInclusions;
use crate::explain::expressions::*;
use crate::ontology::{ClassExpression, ClassExpression as C, ObjectPropertyExpression};
use crate::query::shape::{inner_expressions, nothing, thing};

/// In expressions. A longer filler than this is not made, since no one would read it.
const LONGEST_FILLER: usize = 14;

pub struct ProposedLemma {
    pub subject: SubjectId,
    pub class: ClassExpression,
    pub source: LemmaSource,
    pub premises: Vec<LemmaId>,
}

/// One subject, what is known of it, and what the rules propose.
pub struct RuleInput<'a> {
    pub lemmas: &'a Lemmas,
    pub told: &'a ToldInclusions,
    pub subject: SubjectId,
    pub successors: &'a [Vec<KnownSuccessor>],
    pub proposed: Vec<ProposedLemma>,
}

pub type LemmaRule = fn(&mut RuleInput);

/// These look only from a subject to its successors, so they make few new subjects.
pub const FORWARD_RULES: &[LemmaRule] = &[
    told,
    inherited,
    rewritten,
    negation,
    empty_conjunctions,
    same_individual,
    empty_successor,
    subproperties,
    chains,
    universals,
    ranges,
    wider_fillers,
    at_most_one,
    cases,
];

/// These tell a successor what lies behind it, and can go on for ever.
pub const BACKWARD_RULES: &[LemmaRule] = &[conditions_behind, chains_through, at_most_one_behind];

impl<'a> RuleInput<'a> {
    fn known(
        &self,
        subject: SubjectId,
    ) -> impl Iterator<Item = (&'a ClassExpression, LemmaId)> + use<'a> {
        self.lemmas.subjects[subject]
            .known
            .iter()
            .map(|(class, &lemma)| (class, lemma))
    }

    fn class(&self, subject: SubjectId) -> &'a ClassExpression {
        &self.lemmas.subjects[subject].class
    }

    fn is_individual(&self, subject: SubjectId) -> bool {
        as_individual(self.class(subject)).is_some()
    }

    fn own_successors(&self) -> &'a [KnownSuccessor] {
        &self.successors[self.subject]
    }

    fn along(
        &self,
        subject: SubjectId,
        property: &ObjectPropertyExpression,
    ) -> Vec<&'a KnownSuccessor> {
        Vec::from_iter(
            self.successors[subject]
                .iter()
                .filter(|s| s.property == *property),
        )
    }

    fn propose(
        &mut self,
        subject: SubjectId,
        class: &ClassExpression,
        source: LemmaSource,
        premises: &[LemmaId],
    ) {
        let cost = self.lemmas.cost(subject, class, premises);
        if self.lemmas.improves(subject, class, cost) {
            let (class, premises) = (class.clone(), premises.to_vec());
            self.proposed.push(ProposedLemma {
                subject,
                class,
                source,
                premises,
            });
        }
    }

    fn conclude(&mut self, class: &ClassExpression, premises: &[LemmaId]) {
        self.propose(self.subject, class, LemmaSource::Rule, premises);
    }

    /// The successor is also in the class. Between individuals that is said of the other itself.
    fn successor_is(
        &mut self,
        successor: &KnownSuccessor,
        class: &ClassExpression,
        reasons: &[LemmaId],
    ) {
        let premises = [&[successor.lemma], reasons].concat();
        if self.is_individual(self.subject) && self.is_individual(successor.filler) {
            self.propose(successor.filler, class, LemmaSource::Rule, &premises);
        } else if self.lemmas.evident(successor.filler, class).is_none() {
            let filler = and([self.class(successor.filler), class]);
            if subexpressions(&filler).len() <= LONGEST_FILLER {
                self.conclude(&some(&successor.property, filler), &premises);
            }
        }
    }
}

/// X ⊑ C and the axiom C ⊑ D give X ⊑ D.
fn told(x: &mut RuleInput) {
    for told in &x.told.subclasses {
        if let Some(mut premises) = x.lemmas.evident(x.subject, &told.sub) {
            premises.push(told.lemma);
            x.propose(x.subject, &told.sup, LemmaSource::Told, &premises);
        }
    }
}

/// C ⊑ D gives C ⊓ E ⊑ D.
fn inherited(x: &mut RuleInput) {
    for &wider in &x.lemmas.subjects[x.subject].wider {
        for (class, lemma) in x.known(wider) {
            x.conclude(class, &[lemma]);
        }
    }
}

/// What one lemma says in other words.
fn rewritten(x: &mut RuleInput) {
    for (class, lemma) in x.known(x.subject) {
        for other in in_other_words(class) {
            x.conclude(&other, &[lemma]);
        }
        if let Some(individual) = as_individual(x.class(x.subject)) {
            let own = nominal(individual);
            let seen_from_other = match class {
                C::ObjectHasValue { ope, i } => Some((nominal(i), some(&inverse(ope), own))),
                _ if as_individual(class).is_some() => Some((class.clone(), own)),
                _ if is_nothing(class) => Some((thing(), nothing())),
                _ => None,
            };
            if let Some((other, class)) = seen_from_other
                && let Some(other) = x.lemmas.find(&other)
            {
                x.propose(other, &class, LemmaSource::Rule, &[lemma]);
            }
        }
    }
}

fn in_other_words(class: &ClassExpression) -> Vec<ClassExpression> {
    if matches!(class, C::Class(_) | C::ObjectSomeValuesFrom { .. }) {
        return Vec::new();
    }
    match class.clone() {
        C::ObjectIntersectionOf(operands) => operands,
        C::ObjectMinCardinality { n: 1.., ope, bce } => vec![some(&ope, *bce)],
        C::ObjectMaxCardinality { n: 0, ope, bce } => vec![only(&ope, not(&bce))],
        C::ObjectExactCardinality { n, ope, bce } => vec![
            C::ObjectMinCardinality {
                n,
                ope: ope.clone(),
                bce: bce.clone(),
            },
            C::ObjectMaxCardinality { n, ope, bce },
        ],
        C::ObjectComplementOf(denied) => match *denied {
            C::ObjectComplementOf(inner) => vec![*inner],
            C::ObjectUnionOf(operands) => operands.iter().map(not).collect(),
            C::ObjectIntersectionOf(operands) => {
                vec![C::ObjectUnionOf(operands.iter().map(not).collect())]
            }
            C::ObjectSomeValuesFrom { ope, bce } => vec![only(&ope, not(&bce))],
            C::ObjectAllValuesFrom { ope, bce } => vec![some(&ope, not(&bce))],
            C::ObjectMinCardinality {
                n: n @ 1..,
                ope,
                bce,
            } => {
                vec![C::ObjectMaxCardinality { n: n - 1, ope, bce }]
            }
            C::ObjectMaxCardinality { n, ope, bce } => {
                vec![C::ObjectMinCardinality {
                    n: n.saturating_add(1),
                    ope,
                    bce,
                }]
            }
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}

/// X ⊑ C and X ⊑ ¬C give X ⊑ ⊥.
fn negation(x: &mut RuleInput) {
    for (class, lemma) in x.known(x.subject) {
        if let C::ObjectComplementOf(denied) = class
            && let Some(premises) = x.lemmas.evident(x.subject, denied)
        {
            x.conclude(&nothing(), &[premises, vec![lemma]].concat());
        }
    }
}

/// X ⊑ A, X ⊑ B and A ⊓ B ⊑ ⊥ give X ⊑ ⊥.
fn empty_conjunctions(x: &mut RuleInput) {
    for other in 0..x.lemmas.subjects.len() {
        if let Some(empty) = x.lemmas.emptiness(other)
            && let class @ C::ObjectIntersectionOf(_) = x.class(other)
            && let Some(premises) = x.lemmas.evident(x.subject, class)
        {
            x.conclude(&nothing(), &[premises, vec![empty]].concat());
        }
    }
}

/// X ⊑ {a} and a : C give X ⊑ C.
fn same_individual(x: &mut RuleInput) {
    for (class, same) in x.known(x.subject) {
        if let Some(individual) = as_individual(class).and_then(|_| x.lemmas.find(class)) {
            for (class, lemma) in x.known(individual) {
                x.conclude(class, &[same, lemma]);
            }
        }
    }
}

/// X ⊑ ∃r.F and F ⊑ ⊥ give X ⊑ ⊥.
fn empty_successor(x: &mut RuleInput) {
    for successor in x.own_successors() {
        if let Some(empty) = x.lemmas.emptiness(successor.filler) {
            x.conclude(&nothing(), &[successor.lemma, empty]);
        }
    }
}

/// With r ⊑ s, X ⊑ ∃r.F gives X ⊑ ∃s.F, and X ⊑ ∀s.C gives X ⊑ ∀r.C.
fn subproperties(x: &mut RuleInput) {
    for (sub, sup, told) in x.told.subproperties() {
        for successor in x.along(x.subject, sub) {
            x.conclude(
                &some(sup, x.class(successor.filler).clone()),
                &[successor.lemma, told],
            );
        }
        for (class, lemma) in x.known(x.subject) {
            if let C::ObjectAllValuesFrom { ope, bce } = class
                && ope == sup
            {
                x.conclude(&only(sub, (**bce).clone()), &[lemma, told]);
            }
        }
    }
}

/// X ⊑ ∃r.F, F ⊑ ∃q.G and r ∘ q ⊑ s give X ⊑ ∃s.G, and so on for longer chains.
fn chains(x: &mut RuleInput) {
    for told in x.told.chains.iter().filter(|told| told.chain.len() > 1) {
        let mut paths = vec![(x.subject, Vec::new())];
        for property in &told.chain {
            let mut longer = Vec::new();
            for (end, path) in &paths {
                let next = x.along(*end, property).into_iter();
                longer.extend(next.map(|next| (next.filler, [&path[..], &[next.lemma]].concat())));
            }
            // One path to each end is enough, and keeps their number down.
            longer
                .sort_by_key(|(end, path)| (*end, x.lemmas.cost(EVERYTHING, x.class(*end), path)));
            longer.dedup_by_key(|(end, _)| *end);
            paths = longer;
        }
        for (end, mut premises) in paths {
            premises.push(told.lemma);
            x.conclude(&some(&told.sup, x.class(end).clone()), &premises);
        }
    }
}

/// X ⊑ ∃r.F gives X ⊑ ∃r.(F ⊓ C) with X ⊑ ∀r.C, and X ⊑ C with F ⊑ ∀r⁻.C.
fn universals(x: &mut RuleInput) {
    for successor in x.own_successors() {
        for (class, lemma) in x.known(x.subject) {
            if let C::ObjectAllValuesFrom { ope, bce } = class
                && *ope == successor.property
            {
                x.successor_is(successor, bce, &[lemma]);
            }
        }
        for (class, lemma) in x.known(successor.filler) {
            if let C::ObjectAllValuesFrom { ope, bce } = class
                && inverse(ope) == successor.property
            {
                x.conclude(bce, &[successor.lemma, lemma]);
            }
        }
    }
}

/// X ⊑ ∃r.F and the range C of r give X ⊑ ∃r.(F ⊓ C).
fn ranges(x: &mut RuleInput) {
    for successor in x.own_successors() {
        let is_successor = some(&inverse(&successor.property), thing());
        for told in x
            .told
            .subclasses
            .iter()
            .filter(|told| told.sub == is_successor)
        {
            x.successor_is(successor, &told.sup, &[told.lemma]);
        }
    }
}

/// X ⊑ ∃r.F and F ⊑ D give X ⊑ ∃r.D, if that is a condition. Likewise for "only" and "at least".
fn wider_fillers(x: &mut RuleInput) {
    for condition in &x.told.conditions {
        let (C::ObjectSomeValuesFrom { bce: wanted, .. }
        | C::ObjectAllValuesFrom { bce: wanted, .. }
        | C::ObjectMinCardinality { bce: wanted, .. }) = condition
        else {
            continue;
        };
        for (class, lemma) in x.known(x.subject) {
            let filler = match (as_some(class), condition) {
                (Some((property, filler)), C::ObjectSomeValuesFrom { ope, .. }) => {
                    (property == ope).then_some(filler)
                }
                (Some((property, filler)), C::ObjectMinCardinality { n: 1, ope, .. }) => {
                    (property == ope).then_some(filler)
                }
                _ => filler_in_place_of(class, wanted, condition),
            };
            if let Some(filler) = filler.and_then(|filler| x.lemmas.find(&filler))
                && let Some(premises) = x.lemmas.evident(filler, wanted)
            {
                x.conclude(condition, &[vec![lemma], premises].concat());
            }
        }
    }
}

/// The filler of the class, if the class would be the condition with `wanted` in its place.
fn filler_in_place_of(
    class: &ClassExpression,
    wanted: &ClassExpression,
    condition: &ClassExpression,
) -> Option<ClassExpression> {
    if std::mem::discriminant(class) != std::mem::discriminant(condition) {
        return None;
    }
    let mut copy = class.clone();
    let filler = std::mem::replace(inner_expressions(&mut copy).first_mut()?, wanted.clone());
    (copy == *condition).then_some(filler)
}

/// The successors along the property that are in the class, each with the lemmas that say so.
fn counted<'a>(
    x: &RuleInput<'a>,
    subject: SubjectId,
    property: &ObjectPropertyExpression,
    class: &ClassExpression,
) -> Vec<(&'a KnownSuccessor, Vec<LemmaId>)> {
    let counts = |successor: &'a KnownSuccessor| {
        Some((successor, x.lemmas.evident(successor.filler, class)?))
    };
    x.along(subject, property)
        .into_iter()
        .filter_map(counts)
        .collect()
}

/// X ⊑ ∃r.F, X ⊑ ∃r.G and X ⊑ ≤1 r.C give X ⊑ ∃r.(F ⊓ G), if F and G are within C.
fn at_most_one(x: &mut RuleInput) {
    for (class, limit) in x.known(x.subject) {
        let C::ObjectMaxCardinality { n: 1, ope, bce } = class else {
            continue;
        };
        let counted = counted(x, x.subject, ope, bce);
        for (one, is_counted) in &counted {
            for (other, also) in counted.iter().filter(|(other, _)| other.lemma != one.lemma) {
                let reasons = [&is_counted[..], &[other.lemma], also, &[limit]].concat();
                x.successor_is(one, x.class(other.filler), &reasons);
            }
        }
    }
}

/// X ⊑ C ⊔ D gives X ⊑ E, if each of X ⊓ C and X ⊓ D is empty or within E.
fn cases(x: &mut RuleInput) {
    for (class, split) in x.known(x.subject) {
        let alternatives = alternatives(class).unwrap_or_default();
        let case = |one| x.lemmas.find(&and([x.class(x.subject), one]));
        let Some(cases) = alternatives.iter().map(case).collect::<Option<Vec<_>>>() else {
            continue;
        };
        let open = cases
            .iter()
            .find(|&&case| x.lemmas.emptiness(case).is_none());
        let Some(&first) = open
            .or(cases.first())
            .filter(|_| !cases.contains(&x.subject))
        else {
            continue;
        };
        for (conclusion, _) in x.known(first) {
            let outcome = |&case: &SubjectId| {
                let known = x.lemmas.subjects[case].known.get(conclusion);
                known.copied().or(x.lemmas.emptiness(case))
            };
            if let Some(outcomes) = cases.iter().map(outcome).collect::<Option<Vec<_>>>() {
                let premises = [&[split], &outcomes[..]].concat();
                let source =
                    LemmaSource::Cases(alternatives.iter().cloned().zip(outcomes).collect());
                x.propose(x.subject, conclusion, source, &premises);
            }
        }
    }
}

/// X ⊑ ∃r.F and X ⊑ D give X ⊑ ∃r.(F ⊓ ∃r⁻.D), if ∃r⁻.D is a condition.
fn conditions_behind(x: &mut RuleInput) {
    for condition in &x.told.conditions {
        if let Some((property, filler)) = as_some(condition)
            && let Some(reasons) = x.lemmas.evident(x.subject, &filler)
        {
            for successor in x.along(x.subject, &inverse(property)) {
                x.successor_is(successor, condition, &reasons);
            }
        }
    }
}

/// X ⊑ ∃r⁻.F, X ⊑ ∃q.G and r ∘ q ⊑ s give X ⊑ ∃r⁻.(F ⊓ ∃s.G).
fn chains_through(x: &mut RuleInput) {
    for told in &x.told.chains {
        let [first, second] = &told.chain[..] else {
            continue;
        };
        for start in x.along(x.subject, &inverse(first)) {
            for end in x.along(x.subject, second) {
                let reached = some(&told.sup, x.class(end.filler).clone());
                x.successor_is(start, &reached, &[end.lemma, told.lemma]);
            }
        }
    }
}

/// X ⊑ ∃r.F, F ⊑ ∃r⁻.G and F ⊑ ≤1 r⁻.C give X ⊑ G, if X and G are within C.
fn at_most_one_behind(x: &mut RuleInput) {
    for successor in x.own_successors() {
        for (class, limit) in x.known(successor.filler) {
            if let C::ObjectMaxCardinality { n: 1, ope, bce } = class
                && inverse(ope) == successor.property
                && let Some(is_counted) = x.lemmas.evident(x.subject, bce)
            {
                for (other, also) in counted(x, successor.filler, ope, bce) {
                    let premises = [
                        &[successor.lemma, other.lemma],
                        &is_counted[..],
                        &also,
                        &[limit],
                    ];
                    x.conclude(x.class(other.filler), &premises.concat());
                }
            }
        }
    }
}
