//! On random ontologies, every answer is confirmed by a reasoner that has seen nothing else.

use fastrand::Rng;

use super::tests::{problem, statement};
use super::{NonEntailment, why_not};
use crate::ontology::{Axiom, AxiomId, AxiomSet};
use crate::reasoner::{Reasoner, Requirement};

fn class(rng: &mut Rng, depth: usize) -> String {
    let property = property(rng);
    match rng.usize(..if depth == 0 { 1 } else { 14 }) {
        0..7 => format!(":C{}", rng.usize(..7)),
        7 | 8 => format!("ObjectSomeValuesFrom({property} {})", class(rng, depth - 1)),
        9 => format!(
            "ObjectIntersectionOf({} {})",
            class(rng, 0),
            class(rng, depth - 1)
        ),
        10 => format!("ObjectUnionOf({} {})", class(rng, 0), class(rng, depth - 1)),
        11 => format!("ObjectAllValuesFrom({property} {})", class(rng, depth - 1)),
        12 => format!("ObjectMaxCardinality(1 {property} {})", class(rng, 0)),
        _ => format!("ObjectComplementOf({})", class(rng, depth - 1)),
    }
}

fn property(rng: &mut Rng) -> &'static str {
    [":r", ":r", ":s", ":t", "ObjectInverseOf(:r)"][rng.usize(..5)]
}

fn axiom(rng: &mut Rng) -> String {
    let (named, any, r) = (class(rng, 0), class(rng, 2), property(rng));
    let [a, b] = [(); 2].map(|()| rng.usize(..3));
    match rng.usize(..14) {
        0..6 => format!("SubClassOf({named} {any})"),
        6 | 7 => format!(
            "EquivalentClasses({named} ObjectIntersectionOf({} {any}))",
            class(rng, 0)
        ),
        8 => format!("DisjointClasses({named} {})", class(rng, 0)),
        9 => format!("ClassAssertion({any} :i{a})"),
        10 => format!("ObjectPropertyAssertion({r} :i{a} :i{b})"),
        11 => format!("SubObjectPropertyOf({r} {})", property(rng)),
        12 => format!("ObjectPropertyDomain({r} {named})"),
        _ => format!("ObjectPropertyRange({r} {named})"),
    }
}

fn compiled(parts: &[&[Axiom]]) -> (Reasoner, AxiomSet) {
    let axioms = parts.concat();
    (
        Reasoner::new(&axioms),
        (0..axioms.len() as u32).map(AxiomId).collect(),
    )
}

pub fn follows(parts: &[&[Axiom]], goal: &Axiom) -> bool {
    let (mut reasoner, all) = compiled(parts);
    reasoner.entailment(&all, goal).unwrap().is_some()
}

fn meets(parts: &[&[Axiom]], requirement: Requirement) -> bool {
    let (mut reasoner, all) = compiled(parts);
    reasoner.fault(&all, requirement).unwrap().is_none()
}

fn is_right(axioms: &[Axiom], goal: &Axiom, found: &NonEntailment) -> bool {
    let (facts, only_goal) = (&found.counterexample[..], std::slice::from_ref(goal));
    let refutes = meets(&[axioms, facts], Requirement::Consistent)
        && !meets(&[axioms, facts, only_goal], Requirement::Consistent);
    let helps = |added: &Vec<Axiom>| {
        let is_needed = |at: usize| !follows(&[axioms, &added[..at], &added[at + 1..]], goal);
        added != only_goal
            && follows(&[axioms, added], goal)
            && meets(&[axioms, added], Requirement::Coherent)
            && (0..added.len()).all(is_needed)
    };
    refutes
        && found.additions.iter().all(helps)
        && (found.conditions.iter()).all(|c| follows(&[axioms], &c.statement) == c.is_met)
}

#[test]
fn counterexamples_refute_and_additions_entail_without_a_fault() {
    let (mut asked, mut with_addition) = (0, 0);
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let text = String::from_iter((0..9).map(|_| axiom(&mut rng) + "\n"));
        let mut problem = problem(&text);
        let (goal, all) = (
            statement(&mut problem, &axiom(&mut rng)),
            problem.knowledge.all(),
        );
        let ontology = problem.knowledge.ontology.clone();
        let axioms = ontology.axioms();
        if !meets(&[axioms], Requirement::Coherent) || follows(&[axioms], &goal) {
            continue;
        }
        let found = why_not(&problem, &all, Some(&all), &goal, &ontology.names("en")).unwrap();
        assert!(
            is_right(axioms, &goal, &found),
            "seed {seed}\n{text}{goal:?}\n{found:?}"
        );
        asked += 1;
        with_addition += usize::from(!found.additions.is_empty());
    }
    assert!(
        asked > 150 && with_addition > asked / 3,
        "{with_addition} of {asked}"
    );
}
