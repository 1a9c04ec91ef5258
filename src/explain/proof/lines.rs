//! From the lemmas that reach the entailment to the lines of a proof.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lemmas::{LemmaClaim, LemmaId, LemmaSource, Lemmas, SHORT};
use super::{LineKind, ProofLine};
use crate::explain::expressions::{and, is_inverse};
use crate::ontology::{Axiom, ClassExpression as C};
use crate::query::shape::each_expression;

/// The last line is the entailment.
pub fn lines(lemmas: &mut Lemmas, reached: Vec<LemmaId>, entailment: &Axiom) -> Vec<ProofLine> {
    // A last lemma that says more than the entailment, such as "Ann is nothing", gives way to it.
    let (source, premises) = match lemmas.lines(&reached)[..] {
        [last] if lemmas.all[last].source != LemmaSource::Given => (
            lemmas.all[last].source.clone(),
            lemmas.all[last].premises.clone(),
        ),
        _ => (LemmaSource::Reasoner, reached),
    };
    let last = lemmas.add(LemmaClaim::Axiom(entailment.clone()), source, premises);
    for lemma in lemmas.ancestry(&[last]) {
        gather_premises(lemmas, lemma);
    }

    let mut lines: Vec<ProofLine> = Vec::new();
    let (mut of_lemma, mut of_statement) = (FxHashMap::default(), FxHashMap::default());
    let premises_of = |lemma: LemmaId| lemmas.lines(&lemmas.all[lemma].premises);
    for lemma in post_order(last, premises_of) {
        let statement = lemmas.statement(lemma);
        if let Some(&line) = of_statement.get(&statement).filter(|_| lemma != last) {
            of_lemma.insert(lemma, line);
            continue;
        }
        let kind = match &lemmas.all[lemma].source {
            LemmaSource::Given => LineKind::Given(lemma),
            LemmaSource::Cases(cases) => {
                let line = |outcome: LemmaId| lemmas.all[outcome].line.map(|l| of_lemma[&l]);
                LineKind::Cases(
                    cases
                        .iter()
                        .map(|(case, l)| (case.clone(), line(*l)))
                        .collect(),
                )
            }
            _ => LineKind::Step,
        };
        let premises = distinct(premises_of(lemma).iter().map(|premise| of_lemma[premise]));
        of_lemma.insert(lemma, lines.len());
        of_statement.insert(statement.clone(), lines.len());
        lines.push(ProofLine {
            statement,
            premises,
            kind,
        });
    }
    skip_awkward_lemmas(&mut lines);
    in_use(lines)
}

/// A condition with many conjuncts would make a long step, so a step before it gathers some of them.
fn gather_premises(lemmas: &mut Lemmas, lemma: LemmaId) {
    if !matches!(
        lemmas.all[lemma].source,
        LemmaSource::Told | LemmaSource::Rule
    ) {
        return;
    }
    loop {
        let mut premises = lemmas.all[lemma].premises.clone();
        let too_many = lemmas.lines(&premises).len().saturating_sub(SHORT);
        let said = |&premise: &LemmaId| match &lemmas.all[premise].claim {
            LemmaClaim::Below(subject, class) if lemmas.all[premise].line.is_some() => {
                Some((premise, *subject, class))
            }
            _ => None,
        };
        let said = Vec::from_iter(premises.iter().filter_map(said));
        let about = |&(_, subject, _): &(_, _, _)| {
            let same = said.iter().filter(|other| other.1 == subject);
            Vec::from_iter(same.take(SHORT.min(too_many + 1)))
        };
        let Some(group) = said.iter().map(about).find(|group| group.len() > 1) else {
            return;
        };
        let claim = LemmaClaim::Below(group[0].1, and(group.iter().map(|said| said.2)));
        let group = Vec::from_iter(group.iter().map(|said| said.0));
        premises.retain(|premise| !group.contains(premise));
        premises.insert(0, lemmas.add(claim, LemmaSource::Rule, group));
        lemmas.all[lemma].premises = premises;
    }
}

/// A lemma with an inverse property or an "and" that no axiom has is harder to read than its
/// premises. Where the next step stays short with those in its place, it takes them.
fn skip_awkward_lemmas(lines: &mut [ProofLine]) {
    let mut stated = FxHashSet::default();
    for line in lines
        .iter()
        .filter(|line| matches!(line.kind, LineKind::Given(_)))
    {
        each_expression(&line.statement, |class| _ = stated.insert(class.clone()));
    }
    let is_awkward = |line: &ProofLine| {
        let mut found = false;
        each_expression(&line.statement, |class| {
            found |= !stated.contains(class)
                && match class {
                    C::ObjectSomeValuesFrom { ope, .. } | C::ObjectAllValuesFrom { ope, .. } => {
                        is_inverse(ope)
                    }
                    other => matches!(other, C::ObjectIntersectionOf(_)),
                };
        });
        found && line.kind == LineKind::Step
    };
    for line in 0..lines.len() {
        for premise in lines[line].premises.clone() {
            if lines[line].kind == LineKind::Step && is_awkward(&lines[premise]) {
                let premises = replaced(&lines[line].premises, premise, &lines[premise].premises);
                if premises.len() <= SHORT {
                    lines[line].premises = premises;
                }
            }
        }
    }
}

pub(super) fn replaced(premises: &[usize], old: usize, new: &[usize]) -> Vec<usize> {
    let each = premises
        .chunks(1)
        .flat_map(|own| if own == [old] { new } else { own });
    distinct(each.copied())
}

fn distinct(lines: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut seen = FxHashSet::default();
    lines.filter(|&line| seen.insert(line)).collect()
}

/// The lines that the last one rests on, each right after its premises.
pub(super) fn in_use(lines: Vec<ProofLine>) -> Vec<ProofLine> {
    let order = post_order(lines.len() - 1, |line| lines[line].premises.clone());
    let place = FxHashMap::from_iter(order.iter().copied().zip(0..));
    let moved = |&old: &usize| {
        let mut line = lines[old].clone();
        line.premises
            .iter_mut()
            .for_each(|premise| *premise = place[premise]);
        if let LineKind::Cases(cases) = &mut line.kind {
            (cases.iter_mut().flat_map(|case| &mut case.1)).for_each(|line| *line = place[line]);
        }
        line
    };
    order.iter().map(moved).collect()
}

/// Without recursion, since a run of subclass steps can be very long.
fn post_order(last: usize, premises: impl Fn(usize) -> Vec<usize>) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
    let mut open = vec![(last, premises(last).into_iter())];
    while let Some((line, rest)) = open.last_mut() {
        match rest.find(|&premise| seen.insert(premise)) {
            Some(premise) => open.push((premise, premises(premise).into_iter())),
            None => {
                order.push(*line);
                open.pop();
            }
        }
    }
    order
}
