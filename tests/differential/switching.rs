//! A long-lived reasoner, with axioms switched on and off, against new ones that have only those on.
//! The new ones use the tableau alone.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind};

use owlsleuth::interrupt::{Interrupt, Interrupted};
use owlsleuth::ontology::{AxiomId, AxiomSet};
use owlsleuth::reasoner::{Reasoner, Requirement, Trace};

use crate::case::{Case, MOOT};
use crate::generator::{self, Random};
use crate::ours::{self, Engine, ask, first, verdict};
use crate::saturation::Decided;
use crate::shrink::shrink;
use crate::term::Term;
use crate::{seeds, setting};

pub enum Failure {
    Wrong(String),
    Stalled,
}

impl From<Interrupted> for Failure {
    fn from(_: Interrupted) -> Self {
        Self::Stalled
    }
}

type Outcome = Result<(), Failure>;

macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(Failure::Wrong(format!($($message)*)));
        }
    };
}

/// Runs a property on each case. While one is shrunk, several orders of checks are tried on it.
pub fn check(
    cases: impl Iterator<Item = (u64, Case)>,
    property: impl Fn(&Case, &mut Random) -> Outcome,
) {
    let run = |case: &Case, order: u64| {
        catch_unwind(AssertUnwindSafe(|| property(case, &mut Random(order))))
            .unwrap_or_else(|_| Err(Failure::Wrong("panicked".into())))
    };
    let mut failed = Vec::new();
    for (seed, mut case) in cases {
        let wrong = |case: &Case| {
            (seed..seed + 20).find_map(|order| match run(case, order) {
                Err(Failure::Wrong(what)) => Some(what),
                _ => None,
            })
        };
        let what = match run(&case, seed) {
            Ok(()) => continue,
            Err(Failure::Stalled) => "stalled".to_owned(),
            Err(Failure::Wrong(what)) => {
                case = shrink(case, |case| wrong(case).is_some());
                wrong(&case).unwrap_or(what)
            }
        };
        println!(
            "# Seed {seed}, with axioms numbered from 0: {what}\n{}",
            case.axiom_lines()
        );
        failed.push(seed);
        if failed.len() as u64 >= setting("OWLSLEUTH_FAILURES", 5) {
            break;
        }
    }
    assert!(failed.is_empty(), "failed with the seeds {failed:?}");
}

fn generated(plain: u64, obo: u64) -> impl Iterator<Item = (u64, Case)> {
    seeds(plain, obo).map(|seed| (seed, generator::generate(seed, true)))
}

fn subset(of: &AxiomSet, random: &mut Random) -> AxiomSet {
    let dropped = *random.pick(&[2, 4, 8]);
    of.iter().filter(|_| !random.one_in(dropped)).collect()
}

/// A new reasoner that has never seen the other axioms, and the set of all its own.
fn with_only(case: &Case, axioms: &AxiomSet) -> (Reasoner, AxiomSet) {
    (
        ours::reasoner(
            axioms.iter().map(|axiom| &case.axioms[axiom.index()]),
            Engine::Tableau,
        ),
        first(axioms.len()),
    )
}

fn traced(trace: &Trace, enabled: &AxiomSet) -> Result<AxiomSet, Failure> {
    let axioms: AxiomSet = trace.iter().copied().collect();
    require!(
        trace.is_sorted() && axioms.is_subset(enabled),
        "the trace {trace:?} of {enabled:?}"
    );
    Ok(axioms)
}

fn check_question(
    reasoner: &mut Reasoner,
    case: &Case,
    enabled: &AxiomSet,
    random: &mut Random,
) -> Outcome {
    let question = random.pick(&case.questions);
    if random.one_in(5) {
        // A check that is stopped halfway must leave nothing behind that misleads the next.
        let left = Cell::new(random.below(6));
        reasoner.set_interrupt(Interrupt::when(move || {
            left.replace(left.get().saturating_sub(1)) == 0
        }));
        let _ = ask(reasoner, enabled, question);
        reasoner.set_interrupt(ours::time_limit());
    }
    let (answer, trace) = ask(reasoner, enabled, question)?;
    let (mut new, all) = with_only(case, enabled);
    let (expected, _) = ask(&mut new, &all, question)?;
    require!(
        answer == expected,
        "{question} with {enabled:?} is {answer}, but {expected} when compiled alone"
    );
    if let Some(trace) = trace {
        let trace = traced(&trace, enabled)?;
        let (mut new, all) = with_only(case, &trace);
        let (alone, _) = ask(&mut new, &all, question)?;
        require!(
            alone == answer,
            "{question} with {enabled:?} is {answer}, but {alone} with its trace {trace:?}"
        );
    }
    Ok(())
}

fn check_faults(
    reasoner: &mut Reasoner,
    case: &Case,
    enabled: &AxiomSet,
    random: &mut Random,
) -> Outcome {
    let strictness = random.below(3);
    let requirement = [
        Requirement::Consistent,
        Requirement::Coherent,
        Requirement::CoherentProperties,
    ][strictness];
    let is_faulty = |axioms: &AxiomSet| -> Result<bool, Interrupted> {
        let (mut new, all) = with_only(case, axioms);
        Ok(new.fault(&all, Requirement::Consistent)?.is_some()
            || strictness > 0 && !new.unsatisfiable_classes(&all)?.is_empty()
            || strictness > 1 && !new.unsatisfiable_properties(&all)?.is_empty())
    };
    let traces = if random.one_in(2) {
        Vec::from_iter(reasoner.fault(enabled, requirement)?)
    } else {
        reasoner.faults(enabled, requirement, 3)?
    };
    require!(
        is_faulty(enabled)? != traces.is_empty(),
        "strictness {strictness} with {enabled:?} gives {traces:?}"
    );
    for trace in &traces {
        require!(
            is_faulty(&traced(trace, enabled)?)?,
            "strictness {strictness}: the trace {trace:?} has no fault"
        );
    }
    Ok(())
}

/// Asks questions of all kinds while axioms are switched and added.
pub fn switch_and_add(case: &Case, engine: Engine, random: &mut Random) -> Outcome {
    let total = case.axioms.len();
    let mut known = total - random.below(total.min(4) + 1);
    let mut reasoner = ours::reasoner(&case.axioms[..known], engine);
    let mut enabled = first(known);
    for _ in 0..24 {
        if known < total && random.one_in(4) {
            let added = reasoner.add(&ours::axiom(&case.axioms[known]));
            require!(
                added.index() == known,
                "axiom {known} is added as {added:?}"
            );
            known += 1;
        }
        match random.below(6) {
            0 => enabled = first(known),
            1 | 2 => enabled = subset(&first(known), random),
            3 if known > 0 => {
                let axiom = AxiomId(random.below(known) as u32);
                if !enabled.insert(axiom) {
                    enabled.remove(axiom);
                }
            }
            _ => {}
        }
        reasoner.set_interrupt(ours::time_limit());
        let step = if random.one_in(3) {
            check_faults
        } else {
            check_question
        };
        step(&mut reasoner, case, &enabled, random)?;
    }
    Ok(())
}

/// Switches as the search for diagnoses does: an axiom of a trace goes off, a trace is tried nearly
/// by itself, and axioms come back. All unsatisfiable classes are compared at each step.
pub fn follow_traces(case: &Case, random: &mut Random, decided: &RefCell<Decided>) -> Outcome {
    let mut reasoner = ours::reasoner(&case.axioms, Engine::Default);
    let all = first(case.axioms.len());
    let mut enabled = if random.one_in(3) {
        subset(&all, random)
    } else {
        all.clone()
    };
    for _ in 0..16 {
        reasoner.set_interrupt(ours::time_limit());
        let found = verdict(&mut reasoner, &enabled)?;
        let (mut new, its_own) = with_only(case, &enabled);
        let expected = verdict(&mut new, &its_own)?;
        require!(
            found.keys().eq(expected.keys()),
            "with {enabled:?}, {:?} are unsatisfiable, but {:?} when compiled alone",
            found.keys(),
            expected.keys()
        );
        let faults = Vec::from_iter(found);
        let mut off = all.clone();
        off.subtract(&enabled);
        if faults.is_empty() || random.one_in(4) {
            let back = Vec::from_iter(off.iter());
            if back.is_empty() || random.one_in(5) {
                enabled = subset(&all, random);
            } else if random.one_in(3) {
                enabled = all.clone();
            } else {
                enabled.insert(*random.pick(&back));
            }
            continue;
        }
        let (class, trace) = random.pick(&faults);
        let used = traced(trace, &enabled)?;
        let (mut new, its_own) = with_only(case, &used);
        require!(
            verdict(&mut new, &its_own)?.contains_key(class),
            "with {enabled:?}, the trace {trace:?} leaves {class} satisfiable"
        );
        if random.one_in(4) {
            enabled = used;
        }
        enabled.remove(*random.pick(trace));
    }
    decided.borrow_mut().add(&reasoner);
    Ok(())
}

#[test]
fn switching_and_adding_equal_compiling_anew_and_traces_suffice() {
    check(generated(200, 200), |case, random| {
        switch_and_add(case, Engine::Default, random)
    });
}

#[test]
fn the_tableau_alone_switches_and_adds_as_well() {
    check(generated(300, 50), |case, random| {
        let engine = *random.pick(&[Engine::Census, Engine::Tableau, Engine::Tableau]);
        switch_and_add(case, engine, random)
    });
}

#[test]
fn switching_along_traces_equals_compiling_anew() {
    let decided = RefCell::default();
    check(generated(100, 300), |case, random| {
        follow_traces(case, random, &decided)
    });
    decided.borrow().require(50, "the switched cases");
}

/// In each, a class has two reasons to be unsatisfiable, or one that outlasts a related axiom.
#[test]
fn a_fault_outlasts_the_switching_off_of_another() {
    const CASES: [&str; 4] = [
        "AsymmetricObjectProperty(:r) SubClassOf(:A ObjectHasSelf(:s)) SubClassOf(:A ObjectHasSelf(:r))",
        "AsymmetricObjectProperty(:r) DisjointClasses(:A :B) SubClassOf(:C :A) SubClassOf(:D :C) \
         SubClassOf(:D ObjectAllValuesFrom(:s :B)) SubClassOf(:D ObjectHasSelf(:r)) SubObjectPropertyOf(:r :s)",
        "DisjointObjectProperties(:r ObjectInverseOf(:r)) EquivalentClasses(:A :B) \
         EquivalentClasses(:A ObjectHasSelf(ObjectInverseOf(:r))) EquivalentClasses(:B ObjectHasSelf(:r))",
        "SubClassOf(:A ObjectMaxCardinality(0 ObjectInverseOf(:r))) \
         SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :B)) \
         SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :A))",
    ];
    let cases = CASES.map(|axioms| Case {
        axioms: Term::parse(&format!("({axioms})")).children().to_vec(),
        questions: Vec::new(),
    });
    check((0..).zip(cases), |case, random| {
        (0..50).try_for_each(|_| follow_traces(case, random, &RefCell::default()))
    });
}

#[test]
fn affected_covers_all_that_changes() {
    check(generated(300, 100), |case, random| {
        let mut reasoner = ours::reasoner(&case.axioms, Engine::Default);
        let mut enabled = first(case.axioms.len());
        while let Some(trace) = reasoner.fault(&enabled, Requirement::Consistent)? {
            require!(
                !traced(&trace, &enabled)?.is_empty(),
                "an inconsistency without axioms"
            );
            enabled.remove(*random.pick(&trace));
        }
        for _ in 0..3 {
            let mut differing = enabled.clone();
            differing.subtract(&subset(&enabled, random));
            let affected = reasoner.affected(&enabled, &differing)?;
            let mut fewer = enabled.clone();
            fewer.subtract(&subset(&differing, random));
            let (mut new, all) = with_only(case, &fewer);
            for question in &case.questions {
                let named = match question.kind.as_str() {
                    "superclasses" => &affected.classes,
                    "types" => &affected.individuals,
                    _ => continue,
                };
                if question
                    .subject
                    .as_ref()
                    .is_some_and(|name| !named.contains(&ours::iri(name)))
                {
                    let before = ask(&mut reasoner, &enabled, question)?.0;
                    let after = ask(&mut new, &all, question)?.0;
                    require!(
                        before == after && before != MOOT,
                        "{question} is {before} with {enabled:?} and {after} with {fewer:?}, \
                         but is not affected by {differing:?}"
                    );
                }
            }
        }
        Ok(())
    });
}
