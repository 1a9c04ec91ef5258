//! The proofs of small justifications, one for each kind of reasoning.

use super::*;
use crate::explain::tests::{axioms, short};
use crate::query::shape::{is_empty, thing};

const INCONSISTENT: &str = "SubClassOf(owl:Thing owl:Nothing)";
const A_IS_EMPTY: &str = "SubClassOf(:A owl:Nothing)";

fn proof(justification: &str, entailment: &str) -> StepwiseProof {
    let entailment = &axioms(entailment)[0];
    let proof = prove(&axioms(justification), entailment, &Interrupt::default()).unwrap();
    assert_eq!(&proof.lines.last().unwrap().statement, entailment);
    proof
}

/// All conclusions but the last, of a proof in which every step must be short.
#[track_caller]
fn lemmas(justification: &str, entailment: &str) -> Vec<String> {
    let mut lines = proof(justification, entailment).lines;
    assert!(!lines.iter().any(ProofLine::is_long), "{lines:#?}");
    lines.pop();
    lines.retain(|line| !matches!(line.kind, LineKind::Given(_)));
    lines.iter().map(|line| short(&line.statement)).collect()
}

fn names(classes: &[ClassExpression]) -> Vec<String> {
    let name = |class: &ClassExpression| {
        let text = short(&is_empty(class.clone()));
        text["SubClassOf(".len()..text.len() - " Nothing)".len()].to_owned()
    };
    classes.iter().map(name).collect()
}

#[test]
fn a_run_of_subclass_steps_folds_into_one_line() {
    let proof = proof(
        "SubClassOf(:A :B) SubClassOf(:B :C) EquivalentClasses(:C :D) SubClassOf(:D :E) \
         SubClassOf(:A :F) DisjointClasses(:E :F)",
        A_IS_EMPTY,
    );
    assert_eq!(proof.lines.len(), 6 + 4);
    let folded = proof.folded();
    assert_eq!(folded.len(), 6 + 2);
    let run = folded.iter().find_map(|line| match &line.kind {
        LineKind::Subclasses(path) => Some((names(path), line.premises.len())),
        _ => None,
    });
    assert_eq!(
        run,
        Some((["A", "B", "C", "D", "E"].map(String::from).into(), 4))
    );
}

#[test]
fn a_range_is_carried_down_the_properties_and_no_inverse_is_written() {
    let found = lemmas(
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) InverseObjectProperties(:r :s) \
         SubObjectPropertyOf(:s :t) ObjectPropertyRange(:t :C) DisjointClasses(:A :C)",
        A_IS_EMPTY,
    );
    assert_eq!(
        found,
        [
            "ObjectPropertyRange(s C)",
            "ObjectPropertyDomain(r C)",
            "SubClassOf(A C)"
        ]
    );
}

#[test]
fn a_clash_in_a_successor_is_a_disjointness_of_two_names_and_is_pictured_there() {
    let justification = "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:A ObjectAllValuesFrom(:r :C)) \
                         SubClassOf(:B :D) SubClassOf(:C :E) DisjointClasses(:D :E)";
    assert_eq!(lemmas(justification, A_IS_EMPTY), ["DisjointClasses(B C)"]);
    let root = proof(justification, A_IS_EMPTY).picture.unwrap();
    assert_eq!(
        (names(&root.classes), root.clash.len()),
        (vec!["A".into()], 0)
    );
    let [successor] = &root.below[..] else {
        panic!("{root:#?}")
    };
    assert!(matches!(successor.link, PictureLink::Property(_)));
    assert_eq!(names(&successor.classes), ["B", "C"]);
    assert_eq!(names(&successor.clash), ["D", "E"]);
}

#[test]
fn an_inconsistency_is_told_of_the_individuals_even_past_an_unnamed_one() {
    let justification = "ObjectPropertyAssertion(:owns :ann :kiosk) ObjectPropertyRange(:owns :Shop) \
         SubClassOf(:Shop ObjectSomeValuesFrom(:employs :Clerk)) \
         SubObjectPropertyOf(ObjectPropertyChain(:owns :employs) :pays) ObjectPropertyDomain(:pays :Adult) \
         ClassAssertion(:Child :ann) DisjointClasses(:Adult :Child)";
    let story = [
        "ClassAssertion(Shop kiosk)",
        "ClassAssertion(ObjectSomeValuesFrom(employs Clerk) kiosk)",
        "ClassAssertion(ObjectSomeValuesFrom(pays Clerk) ann)",
        "ClassAssertion(Adult ann)",
    ];
    assert_eq!(lemmas(justification, INCONSISTENT), story);
    let proof = proof(justification, INCONSISTENT);
    assert_eq!(proof.lines.last().unwrap().statement, is_empty(thing()));
    let ann = proof.picture.unwrap();
    assert_eq!(names(&ann.classes), ["ObjectOneOf(ann)"]);
    assert_eq!(names(&ann.clash), ["Adult", "Child"]);
    assert_eq!(names(&ann.below[0].classes), ["ObjectOneOf(kiosk)", "Shop"]);
    assert_eq!(names(&ann.below[0].below[0].classes), ["Clerk"]);
}

#[test]
fn two_classes_that_exclude_each_other_are_said_to_do_so() {
    let found = lemmas(
        "ClassAssertion(:Red :x) ClassAssertion(:Blue :x) FunctionalObjectProperty(:hue) \
         SubClassOf(:Red ObjectSomeValuesFrom(:hue :Warm)) SubClassOf(:Blue ObjectSomeValuesFrom(:hue :Cold)) \
         DisjointClasses(:Warm :Cold)",
        INCONSISTENT,
    );
    assert_eq!(found.last().unwrap(), "DisjointClasses(Blue Red)");
}

#[test]
fn a_case_split_shows_its_cases() {
    let proof = proof(
        "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:D :F) SubClassOf(:C :E) SubClassOf(:E :F)",
        "SubClassOf(:A :F)",
    );
    let LineKind::Cases(cases) = &proof.lines.last().unwrap().kind else {
        panic!("{proof:#?}")
    };
    let (alternatives, lines): (Vec<_>, Vec<_>) = cases.iter().cloned().unzip();
    assert_eq!(names(&alternatives), ["B", "C"]);
    let outcomes = lines
        .iter()
        .map(|line| short(&proof.lines[line.unwrap()].statement));
    assert_eq!(
        Vec::from_iter(outcomes),
        ["SubClassOf(B F)", "SubClassOf(C F)"]
    );
}

#[test]
fn a_condition_with_only_is_a_case_split() {
    let found = lemmas(
        "EquivalentClasses(:B ObjectAllValuesFrom(:r :C)) SubClassOf(:B :D) ObjectPropertyDomain(:r :D) DisjointClasses(:A :D)",
        A_IS_EMPTY,
    );
    assert_eq!(
        found,
        [
            "SubClassOf(ObjectAllValuesFrom(r C) D)",
            "SubClassOf(Thing D)"
        ]
    );
}

#[test]
fn many_conditions_are_gathered_before_they_are_used() {
    let found = lemmas(
        "SubClassOf(:A :B) SubClassOf(:A :C) SubClassOf(:A :D) SubClassOf(:A :E) \
         EquivalentClasses(:F ObjectIntersectionOf(:B :C :D :E))",
        "SubClassOf(:A :F)",
    );
    assert_eq!(found, ["SubClassOf(A ObjectIntersectionOf(B C D))"]);
}

#[test]
fn the_reasoner_takes_the_steps_about_counts_values_rules_and_properties() {
    let counts = "SubClassOf(:A :B) SubClassOf(:B ObjectMinCardinality(3 :r)) SubClassOf(:A :C) SubClassOf(:C ObjectMaxCardinality(2 :r))";
    assert_eq!(lemmas(counts, A_IS_EMPTY).len(), 2);

    let values = "DataPropertyAssertion(:age :x \"7\"^^xsd:integer) SubClassOf(:Child :Minor) ClassAssertion(:Voter :x) \
        EquivalentClasses(:Child DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer xsd:maxExclusive \"18\"^^xsd:integer))) \
        DisjointClasses(:Minor :Voter)";
    assert!(lemmas(values, INCONSISTENT).contains(&"ClassAssertion(Child x)".into()));

    let rule = "DLSafeRule(Body(ClassAtom(:A Variable(:u)) ObjectPropertyAtom(:r Variable(:u) Variable(:v))) \
        Head(ObjectPropertyAtom(:s Variable(:v) Variable(:u)))) ClassAssertion(:A :x) ObjectPropertyAssertion(:r :x :y) \
        ObjectPropertyDomain(:s :B) ClassAssertion(:C :y) DisjointClasses(:B :C)";
    assert_eq!(
        lemmas(rule, INCONSISTENT),
        ["ObjectPropertyAssertion(s y x)", "ClassAssertion(B y)"]
    );

    let properties = "SubObjectPropertyOf(:p :q) SubObjectPropertyOf(:q :r) SubObjectPropertyOf(:r :s) SubObjectPropertyOf(:s :t)";
    assert_eq!(lemmas(properties, "SubObjectPropertyOf(:p :t)").len(), 2);
}

#[test]
fn a_step_that_cannot_be_shortened_stands_and_is_marked() {
    let proof = proof(
        "ObjectPropertyAssertion(:r :x :a) ObjectPropertyAssertion(:r :x :b) ObjectPropertyAssertion(:r :x :c) \
         DifferentIndividuals(:a :b :c) ClassAssertion(ObjectMaxCardinality(2 :r) :x)",
        INCONSISTENT,
    );
    let last = proof.lines.last().unwrap();
    assert!(last.is_long() && last.premises.len() == 5);
}

#[test]
fn an_axiom_and_a_tautology_each_take_one_step() {
    let premises =
        |proof: StepwiseProof| Vec::from_iter(proof.lines.into_iter().map(|line| line.premises));
    assert_eq!(
        premises(proof("SubClassOf(:A :B)", "SubClassOf(:A :B)")),
        [vec![], vec![0]]
    );
    assert_eq!(
        premises(proof("", "SubClassOf(:A owl:Thing)")),
        [Vec::<usize>::new()]
    );
}

#[test]
fn a_step_that_does_not_follow_is_not_verified() {
    let justification = axioms("SubClassOf(:A :B) SubClassOf(:B :C)");
    let entailer = &mut Entailer::new(&justification, &Interrupt::default());
    let mut proof = StepwiseProof::in_one_step(&justification, &axioms("SubClassOf(:A :C)")[0]);
    assert!(proof.is_verified(entailer).unwrap());
    proof.lines[2].premises.pop();
    assert!(!proof.is_verified(entailer).unwrap());
}
