//! Explanations, root causes, clashes and fixes on small ontologies.

use super::*;
use crate::explain::explain;
use crate::ontology::iri;
use crate::query::tests::{knowledge, numbers};
use crate::query::{Expectation, shape};
use crate::reasoner::Requirement;
use crate::syntax::functional;

fn problem(suspect: &str, trusted: &str) -> Problem {
    Problem::new(knowledge(suspect, trusted), Requirement::Coherent)
}

fn short(text: &str) -> String {
    text.replace("<http://example.org/#", ":").replace('>', "")
}

fn texts(problem: &Problem, axioms: &[AxiomId]) -> Vec<String> {
    axioms
        .iter()
        .map(|&a| short(&functional(problem.knowledge.axiom(a))))
        .collect()
}

fn test(problem: &mut Problem, statements: &str, entailed: bool) {
    let statements = numbers(&mut problem.knowledge, statements);
    problem.add_test(Expectation {
        statements,
        entailed,
    });
}

#[test]
fn an_explanation_is_minimal_and_runs_from_the_class_to_the_contradiction() {
    let steps = [
        "SubClassOf(:Z :Y)",
        "SubClassOf(:Y ObjectSomeValuesFrom(:r :C))",
        "ObjectPropertyRange(:r :B)",
        "SubClassOf(:C :A)",
        "DisjointClasses(:A :B)",
    ];
    let mut problem = problem(&steps.join(" "), "SubClassOf(:Z :Other)");
    let class = |name: &str| shape::class(&iri(&format!("http://example.org/#{name}")));
    let all = problem.knowledge.all();
    let mut why = |name| {
        explain(
            &mut problem.knowledge,
            &all,
            &shape::subclass(class(name), shape::nothing()),
        )
        .unwrap()
    };
    assert_eq!(why("C"), None);
    let argument = why("Z").unwrap();
    assert_eq!(texts(&problem, &argument), steps);
}

#[test]
fn classes_that_only_follow_from_another_are_not_root_causes() {
    let mut knowledge = knowledge(
        "SubClassOf(:Root :A) SubClassOf(:Root :B) DisjointClasses(:A :B) SubClassOf(:Child :Root)
         SubClassOf(:Owner ObjectSomeValuesFrom(:has :Root)) SubClassOf(:Second ObjectIntersectionOf(:A :B))",
        "",
    );
    let classes = Violations::new(&mut knowledge, Requirement::Coherent)
        .unwrap()
        .classes;
    let name = |index: usize| classes[index].0.rsplit('#').next().unwrap();
    let causes = root_causes(&knowledge, &classes).unwrap();
    assert_eq!(
        Vec::from_iter(
            causes
                .iter()
                .enumerate()
                .map(|(class, cause)| (name(class), cause.map(name)))
        ),
        [
            ("Child", Some("Root")),
            ("Owner", Some("Root")),
            ("Root", None),
            ("Second", None)
        ]
    );
}

#[test]
fn a_clash_names_only_the_tests_and_trusted_axioms_it_needs() {
    let mut problem = problem("SubClassOf(:X :Y)", "SubClassOf(:B :C) SubClassOf(:C :D)");
    test(&mut problem, "SubClassOf(:A :B)", true);
    test(&mut problem, "SubClassOf(:A :E)", true);
    assert_eq!(clash(&mut problem, &[]).unwrap(), None);
    test(&mut problem, "SubClassOf(:A :C)", false);
    let found = clash(&mut problem, &[]).unwrap().unwrap();
    assert_eq!(found.tests, [0, 2]);
    assert_eq!(texts(&problem, &found.trusted), ["SubClassOf(:B :C)"]);
}

#[test]
fn a_result_rests_on_the_answers_that_prove_it_and_adds_what_no_longer_follows() {
    let mut problem = problem(
        "SubClassOf(:A :B) SubClassOf(:B :C) DisjointClasses(:A :C)",
        "",
    );
    test(&mut problem, "SubClassOf(:A :B)", true);
    test(&mut problem, "SubClassOf(:B :New) SubClassOf(:A :B)", true);
    test(&mut problem, "SubClassOf(:A :C)", false);
    let diagnosis = numbers(&mut problem.knowledge, "SubClassOf(:B :C)");
    assert_eq!(rests_on(&mut problem, &diagnosis).unwrap(), [0, 2]);
    let missing = Repair::removing(&diagnosis).missing(&mut problem).unwrap();
    assert_eq!(texts(&problem, &missing), ["SubClassOf(:B :New)"]);
}

#[test]
fn each_usual_mistake_has_its_fix_and_every_fix_is_sound() {
    for (faulty, trusted, best) in [
        (
            "SubClassOf(:A ObjectAllValuesFrom(:r :B))",
            "SubClassOf(:A ObjectSomeValuesFrom(:r :C)) DisjointClasses(:B :C)",
            "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
        ),
        (
            "ObjectPropertyRange(:r ObjectIntersectionOf(:B :C))",
            "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:A ObjectSomeValuesFrom(:r :C)) DisjointClasses(:B :C)",
            "ObjectPropertyRange(:r ObjectUnionOf(:B :C))",
        ),
        (
            "SubClassOf(:A ObjectComplementOf(ObjectSomeValuesFrom(:r :B)))",
            "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
            "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectComplementOf(:B)))",
        ),
        (
            "EquivalentClasses(:A :B)",
            "SubClassOf(:C :B) DisjointClasses(:A :C)",
            "SubClassOf(:A :B)",
        ),
        (
            "SubClassOf(:A ObjectIntersectionOf(:B :C :D))",
            "DisjointClasses(:A :C)",
            "SubClassOf(:A ObjectIntersectionOf(:B :D))",
        ),
        (
            "EquivalentClasses(:A ObjectIntersectionOf(:B :C))",
            "EquivalentClasses(:D ObjectIntersectionOf(:B :C)) DisjointClasses(:A :D) DisjointClasses(:A :C)",
            "SubClassOf(:A :B)",
        ),
        (
            "DisjointClasses(:A :B :C)",
            "SubClassOf(:A :B)",
            "DisjointClasses(:B :C)",
        ),
    ] {
        let mut problem = problem(faulty, trusted);
        let axiom = numbers(&mut problem.knowledge, faulty)[0];
        let repair = Repair::removing(&[axiom]);
        let found = suggestions(&mut problem, &repair, axiom).unwrap();
        assert_eq!(texts(&problem, &found[0].replacement), [best]);
        for suggestion in found {
            let mut fixed = knowledge(&texts(&problem, &suggestion.replacement).join(" "), trusted);
            assert!(
                !Violations::new(&mut fixed, Requirement::Coherent)
                    .unwrap()
                    .has_fault()
            );
        }
    }
}

#[test]
fn lost_inferences_are_those_with_a_sound_derivation() {
    let mut problem = problem(
        "SubClassOf(:A :B)",
        "SubClassOf(:B :C) SubClassOf(:A :D) DisjointClasses(:B :D)",
    );
    let removed = numbers(&mut problem.knowledge, "SubClassOf(:A :B)");
    let lost = lost_inferences(&mut problem, &Repair::removing(&removed), &removed).unwrap();
    assert_eq!(
        Vec::from_iter(lost.iter().map(|axiom| short(&functional(axiom)))),
        ["SubClassOf(:A :B)", "SubClassOf(:A :C)"]
    );
}
