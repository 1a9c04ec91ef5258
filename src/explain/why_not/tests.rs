//! Small ontologies that each lack one thing.

use super::{NonEntailment, why_not};
use crate::ontology::Axiom;
use crate::query::tests::{knowledge, numbers};
use crate::query::{AllowedEquivalences, Expectation, Problem};
use crate::reasoner::Requirement;
use crate::render::{manchester, plain_text};

const PIZZAS: &str = "
    EquivalentClasses(:CheesyPizza ObjectIntersectionOf(:Pizza ObjectSomeValuesFrom(:hasTopping :Cheese)))
    SubClassOf(:Margherita :Pizza) SubClassOf(:Cheese :Topping) SubClassOf(:Tomato :Topping)
    SubClassOf(:Margherita ObjectSomeValuesFrom(:hasTopping :Mozzarella))";

pub fn problem(axioms: &str) -> Problem {
    Problem::new(knowledge(axioms, ""), Requirement::Coherent)
}

pub fn statement(problem: &mut Problem, text: &str) -> Axiom {
    let number = numbers(&mut problem.knowledge, text)[0];
    problem.knowledge.axiom(number).clone()
}

struct ShownAnswer {
    conditions: Vec<String>,
    counterexample: Vec<String>,
    additions: Vec<String>,
    found: NonEntailment,
}

fn ask_of(mut problem: Problem, goal: &str) -> ShownAnswer {
    let (goal, all) = (statement(&mut problem, goal), problem.knowledge.all());
    let names = problem.knowledge.ontology.names("en");
    let found = why_not(&problem, &all, Some(&all), &goal, &names).unwrap();
    assert!(!found.is_cut_short);
    let show = |axiom: &Axiom| plain_text(&manchester(axiom, &names));
    let shown = |axioms: &[Axiom]| Vec::from_iter(axioms.iter().map(show));
    let conditions = found.conditions.iter().map(|condition| {
        let mark = if condition.is_met { "+" } else { "-" };
        format!(
            "{} {}",
            mark.repeat(condition.depth + 1),
            show(&condition.statement)
        )
    });
    ShownAnswer {
        conditions: conditions.collect(),
        counterexample: shown(&found.counterexample),
        additions: Vec::from_iter(found.additions.iter().map(|all| shown(all).join("; "))),
        found,
    }
}

fn ask(axioms: &str, goal: &str) -> ShownAnswer {
    ask_of(problem(axioms), goal)
}

#[test]
fn a_defined_class_tells_which_condition_is_not_met() {
    let answer = ask(PIZZAS, "SubClassOf(:Margherita :CheesyPizza)");
    assert_eq!(
        answer.conditions,
        [
            "+ Margherita SubClassOf Pizza",
            "- Margherita SubClassOf hasTopping some Cheese",
            "-- Mozzarella SubClassOf Cheese"
        ]
    );
    assert_eq!(
        answer.counterexample,
        [
            "x Type Margherita",
            "x Type Pizza",
            "x hasTopping y",
            "y Type Mozzarella",
            "y Type not Cheese",
            "x Type not (hasTopping some Cheese)",
            "x Type not CheesyPizza"
        ]
    );
    assert_eq!(answer.additions[0], "Mozzarella SubClassOf Cheese");
}

#[test]
fn the_first_addition_is_the_missing_link() {
    let mut wrong = Vec::new();
    for (axioms, goal, link) in [
        (
            "SubClassOf(:Emperor :Penguin) SubClassOf(:Robin :Bird) SubClassOf(:Bird :Animal)",
            "SubClassOf(:Emperor :Bird)",
            "SubClassOf(:Penguin :Bird)",
        ),
        (
            "SubClassOf(:SandyDesert :Place) SubClassOf(:Desert :Biome) SubClassOf(:Forest :Biome)",
            "SubClassOf(:SandyDesert :Biome)",
            "SubClassOf(:SandyDesert :Desert)",
        ),
        (
            "ClassAssertion(:Cat :tom)",
            "ClassAssertion(:Animal :tom)",
            "SubClassOf(:Cat :Animal)",
        ),
        (
            "SubClassOf(:Cat :Animal) SubClassOf(:Oak :Plant)",
            "DisjointClasses(:Cat :Plant)",
            "DisjointClasses(:Animal :Plant)",
        ),
        (
            "SubClassOf(:A :B)",
            "EquivalentClasses(:A :B)",
            "SubClassOf(:B :A)",
        ),
        (
            "ObjectPropertyDomain(:owns :Person)",
            "ObjectPropertyDomain(:owns :Agent)",
            "SubClassOf(:Person :Agent)",
        ),
        (
            "ObjectPropertyRange(:owns :Pet)",
            "ObjectPropertyRange(:owns :Animal)",
            "SubClassOf(:Pet :Animal)",
        ),
        (
            "DataPropertyDomain(:age :Person)",
            "DataPropertyDomain(:age :Agent)",
            "SubClassOf(:Person :Agent)",
        ),
        (
            "SubObjectPropertyOf(:mother :parent)",
            "SubObjectPropertyOf(:mother :relative)",
            "SubObjectPropertyOf(:parent :relative)",
        ),
        (
            "SubDataPropertyOf(:nick :name)",
            "SubDataPropertyOf(:nick :label)",
            "SubDataPropertyOf(:name :label)",
        ),
        (
            "SubObjectPropertyOf(:r :s)",
            "FunctionalObjectProperty(:r)",
            "FunctionalObjectProperty(:s)",
        ),
        (
            "ObjectPropertyAssertion(:knows :a :b)",
            "ObjectPropertyAssertion(:knows :b :a)",
            "SymmetricObjectProperty(:knows)",
        ),
        (
            "ObjectPropertyAssertion(:mother :a :b)",
            "ObjectPropertyAssertion(:parent :a :b)",
            "SubObjectPropertyOf(:mother :parent)",
        ),
        (
            "SubClassOf(:Nail ObjectSomeValuesFrom(:partOf :Finger)) SubClassOf(:Finger ObjectSomeValuesFrom(:partOf :Hand))",
            "SubClassOf(:Nail ObjectSomeValuesFrom(:partOf :Hand))",
            "TransitiveObjectProperty(:partOf)",
        ),
        (
            "SubClassOf(:Nail ObjectSomeValuesFrom(:partOf :Finger)) TransitiveObjectProperty(:partOf) SubClassOf(:Finger :Organ) SubClassOf(:Hand :Organ)",
            "SubClassOf(:Nail ObjectSomeValuesFrom(:partOf :Hand))",
            "SubClassOf(:Finger ObjectSomeValuesFrom(:partOf :Hand))",
        ),
        (
            "EquivalentClasses(:Vegan ObjectAllValuesFrom(:eats :Plant)) SubClassOf(:Cow ObjectAllValuesFrom(:eats :Grass))",
            "SubClassOf(:Cow :Vegan)",
            "SubClassOf(:Grass :Plant)",
        ),
    ] {
        let answer = ask(axioms, goal);
        let link = statement(&mut problem(axioms), link);
        if answer.found.additions.first() != Some(&vec![link]) || answer.counterexample.is_empty() {
            wrong.push((goal, answer.additions, answer.counterexample));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn each_kind_of_statement_has_a_counterexample() {
    for (goal, facts) in [
        ("SubClassOf(:A ObjectAllValuesFrom(:r :B))", 3),
        ("SubClassOf(:A owl:Nothing)", 1),
        ("DisjointUnion(:A :B :C)", 2),
        ("TransitiveObjectProperty(:r)", 3),
        ("SubObjectPropertyOf(ObjectPropertyChain(:r :s :r) :t)", 4),
        ("InverseObjectProperties(:r :s)", 2),
        ("InverseFunctionalObjectProperty(:r)", 3),
        ("AsymmetricObjectProperty(:r)", 2),
        ("ReflexiveObjectProperty(:r)", 1),
        ("IrreflexiveObjectProperty(:r)", 1),
        ("DisjointObjectProperties(:r :s :t)", 2),
        ("DisjointDataProperties(:d :e)", 2),
        ("FunctionalDataProperty(:d)", 1),
        ("HasKey(:A (:r) (:d))", 7),
        ("SameIndividual(:a :b)", 1),
        ("DifferentIndividuals(:a :b)", 1),
        ("NegativeObjectPropertyAssertion(:r :a :b)", 1),
        ("DataPropertyAssertion(:d :a \"a\")", 1),
    ] {
        let axioms = "DataPropertyRange(:d <http://www.w3.org/2001/XMLSchema#string>)";
        let found = ask(axioms, goal).counterexample;
        assert_eq!(found.len(), facts, "{goal}: {found:?}");
    }
}

#[test]
fn a_successor_that_breaks_a_limit_is_shown_only_if_it_can() {
    let (eats, goal) = (
        "SubClassOf(:Bear ObjectSomeValuesFrom(:eats :Salmon))",
        "SubClassOf(:Bear ObjectComplementOf(ObjectSomeValuesFrom(:eats :Meat)))",
    );
    assert_eq!(
        ask(eats, goal).counterexample,
        ["x Type Bear", "x eats y", "y Type Salmon", "y Type Meat"]
    );
    let limited = format!(
        "{eats} ObjectPropertyRange(:eats ObjectComplementOf(ObjectIntersectionOf(:Salmon :Meat)))"
    );
    assert_eq!(
        ask(&limited, goal).counterexample,
        ["x Type Bear", "x eats y", "y Type Meat"]
    );
}

#[test]
fn a_made_up_individual_is_named_like_nothing_in_the_ontology() {
    let answer = ask("ClassAssertion(:B :x)", "SubClassOf(:A :B)");
    assert_eq!(answer.counterexample, ["y Type A", "y Type not B"]);
    assert!(answer.additions.is_empty());
}

#[test]
fn no_addition_causes_a_fault_of_any_kind() {
    const BIRDS: &str = "SubClassOf(:Robin :Bird) SubClassOf(:Penguin :Bird)";
    let is_offered = |problem| {
        let additions = ask_of(problem, "SubClassOf(:Robin :Flier)").additions;
        additions.contains(&"Bird SubClassOf Flier".into())
    };
    assert!(is_offered(problem(BIRDS)));
    assert!(!is_offered(problem(&format!(
        "{BIRDS} DisjointClasses(:Penguin :Flier)"
    ))));

    let mut denying = problem(BIRDS);
    let statements = numbers(&mut denying.knowledge, "SubClassOf(:Penguin :Flier)");
    denying.add_test(Expectation {
        statements,
        entailed: false,
    });
    assert!(!is_offered(denying));

    let twins = format!(
        "{BIRDS} SubClassOf(:Penguin :Swimmer) SubClassOf(:Diver :Penguin) SubClassOf(ObjectIntersectionOf(:Swimmer :Flier) :Diver)"
    );
    let mut strict = problem(&twins);
    strict.allow_equivalences(AllowedEquivalences::None);
    assert!(is_offered(problem(&twins)) && !is_offered(strict));
}

#[test]
fn a_statement_that_would_cause_a_fault_gets_no_addition() {
    let answer = ask(
        "SubClassOf(:A :C) DisjointClasses(:B :C)",
        "SubClassOf(:A :B)",
    );
    assert!(answer.found.causes_fault && answer.additions.is_empty());
    assert_eq!(
        answer.counterexample,
        ["x Type A", "x Type C", "x Type not B"]
    );
}

#[test]
fn a_restatement_is_no_addition() {
    for (axioms, goal) in [
        ("", "SubClassOf(:A ObjectIntersectionOf(:B :C))"),
        ("", "EquivalentClasses(:A :B)"),
        ("", "SubClassOf(:A ObjectComplementOf(:B))"),
        ("", "SymmetricObjectProperty(:r)"),
        (
            "EquivalentClasses(:B :C) EquivalentClasses(:A :D)",
            "SubClassOf(:A :B)",
        ),
    ] {
        assert_eq!(ask(axioms, goal).additions, [""; 0], "{goal}");
    }
}
