//! Proofs and laconic justifications of what generated ontologies entail, with HermiT as the judge.

use std::collections::BTreeSet;
use std::slice::from_ref;

use owlsleuth::diagnosis::quickxplain;
use owlsleuth::explain::{LineKind, StepwiseProof, laconic, prove};
use owlsleuth::interrupt::Interrupted;
use owlsleuth::ontology::{Axiom, AxiomId, AxiomSet};
use owlsleuth::query::shape::UsedNames;
use owlsleuth::reasoner::Reasoner;
use owlsleuth::syntax::functional;

use crate::case::Question;
use crate::oracle::Oracle;
use crate::ours::{axiom, first, time_limit};
use crate::term::Term;
use crate::{generator, refutation, seeds, setting};

fn follows(premises: &[Axiom], conclusion: &Axiom) -> bool {
    let trace = Reasoner::new(premises).entailment(&first(premises.len()), conclusion);
    trace.unwrap().is_some()
}

/// The inconsistency alone if there is one, and else all that the case asks about and that follows.
fn justified(seed: u64) -> Result<Vec<(Vec<Axiom>, Axiom)>, Interrupted> {
    let case = generator::generate(seed, true);
    let axioms = Vec::from_iter(case.axioms.iter().map(axiom));
    let mut reasoner = Reasoner::new(&axioms);
    reasoner.set_interrupt(time_limit());
    let mut found = Vec::new();
    for question in &case.questions {
        let statement = axiom(&match (question.kind.as_str(), &question.subject) {
            ("consistent", _) => Term::parse("SubClassOf(owl:Thing owl:Nothing)"),
            ("satisfiable", Some(class)) => {
                Term::parse(&format!("SubClassOf({class} owl:Nothing)"))
            }
            ("entails", Some(statement)) => statement.clone(),
            _ => continue,
        });
        let mut holds = |part: &[AxiomId]| {
            let enabled = AxiomSet::from_iter(part.iter().copied());
            Ok(reasoner.entailment(&enabled, &statement)?.is_some())
        };
        let all = Vec::from_iter(first(axioms.len()).iter());
        if holds(&all)? {
            let needed = quickxplain(&all, holds)?;
            found.push((
                Vec::from_iter(needed.iter().map(|a| axioms[a.index()].clone())),
                statement,
            ));
            if question.kind == "consistent" {
                break;
            }
        }
    }
    Ok(found)
}

fn steps(proof: &StepwiseProof) -> Vec<(Vec<Axiom>, &Axiom)> {
    let statement = |&line: &usize| proof.lines[line].statement.clone();
    let steps = proof
        .lines
        .iter()
        .filter(|line| !matches!(line.kind, LineKind::Given(_)));
    Vec::from_iter(steps.map(|line| {
        (
            line.premises.iter().map(statement).collect(),
            &line.statement,
        )
    }))
}

fn hermit_denies(hermit: &mut Oracle, premises: &[Axiom], conclusion: &Axiom) -> bool {
    let term = |axiom: &Axiom| Term::parse(&functional(axiom));
    let question = Question {
        kind: "entails".into(),
        subject: Some(term(conclusion)),
    };
    refutation::answer(
        hermit,
        &Vec::from_iter(premises.iter().map(term)),
        &question,
    ) == "false"
}

#[test]
fn proofs_are_valid_and_nine_steps_in_ten_are_short() {
    let mut hermit = Oracle::new("hermit");
    let (mut all, mut short, mut judged) = (0, 0, 0);
    for seed in seeds(200, 60) {
        for (justification, entailment) in justified(seed).unwrap_or_default() {
            let proof = prove(&justification, &entailment, &time_limit()).unwrap();
            assert_eq!(
                proof.lines.last().unwrap().statement,
                entailment,
                "seed {seed}"
            );
            assert_eq!(
                proof.folded().last().unwrap().statement,
                entailment,
                "seed {seed}"
            );
            let known = UsedNames::of(justification.iter().chain([&entailment]));
            let known = BTreeSet::from_iter(known.names());
            for (index, line) in proof.lines.iter().enumerate() {
                assert!(
                    line.premises.iter().all(|&premise| premise < index),
                    "seed {seed}"
                );
                assert!(
                    UsedNames::of([&line.statement])
                        .names()
                        .all(|name| known.contains(name))
                );
                if let LineKind::Given(axiom) = line.kind {
                    assert_eq!(line.statement, justification[axiom], "seed {seed}");
                }
            }
            // A justification of up to three axioms would be short even as a single step.
            for (premises, conclusion) in steps(&proof)
                .into_iter()
                .filter(|_| justification.len() > 3)
            {
                assert!(
                    follows(&premises, conclusion),
                    "seed {seed}: {}",
                    functional(conclusion)
                );
                all += 1;
                short += usize::from(premises.len() <= 3);
                // Lemmas only. HermiT is wrong about some whole entailments, as settled.txt shows.
                if *conclusion != entailment && judged < setting("OWLSLEUTH_JUDGED", 150) {
                    judged += 1;
                    let is_denied = hermit_denies(&mut hermit, &premises, conclusion);
                    assert!(!is_denied, "seed {seed}: {}", functional(conclusion));
                }
            }
        }
    }
    println!("{short} of {all} steps are short, and HermiT was asked about {judged}");
    assert!(all > 150 && short * 10 >= all * 9, "{short} of {all}");
}

#[test]
fn laconic_parts_follow_from_their_axioms_and_are_all_needed() {
    let mut shortened = 0;
    for seed in seeds(120, 30) {
        for (justification, entailment) in justified(seed).unwrap_or_default() {
            let each = laconic(&justification, from_ref(&entailment), &time_limit()).unwrap();
            for (parts, whole) in each.iter().zip(justification.chunks(1)) {
                assert!(
                    parts
                        .iter()
                        .all(|part| part == &whole[0] || follows(whole, part)),
                    "seed {seed}"
                );
                shortened += usize::from(parts != whole);
            }
            let parts = each.concat();
            assert!(follows(&parts, &entailment), "seed {seed}");
            for left_out in 0..parts.len() {
                let rest = [&parts[..left_out], &parts[left_out + 1..]].concat();
                assert!(!follows(&rest, &entailment), "seed {seed}");
            }
        }
    }
    assert!(shortened > 50, "only {shortened} axioms were shortened");
}
