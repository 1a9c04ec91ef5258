//! Laconic justifications, and what the tests of this layer share.

use super::laconic;
use crate::interrupt::Interrupt;
use crate::ontology::Axiom;
use crate::query::tests::knowledge;
use crate::syntax::functional;

pub fn axioms(text: &str) -> Vec<Axiom> {
    let text = text.replace("xsd:integer", "<http://www.w3.org/2001/XMLSchema#integer>");
    let text = text.replace(
        "xsd:maxExclusive",
        "<http://www.w3.org/2001/XMLSchema#maxExclusive>",
    );
    knowledge(&text, "").ontology.axioms().to_vec()
}

/// With local names in place of IRIs.
pub fn short(axiom: &Axiom) -> String {
    let text = functional(axiom);
    let pieces = text.split(['<', '>']);
    pieces
        .map(|piece| piece.rsplit('#').next().unwrap())
        .collect()
}

/// What is left of the first axiom, in a justification that the others complete.
fn left_of(axiom: &str, others: &str, entailment: &str) -> Vec<String> {
    let justification = [axioms(axiom), axioms(others)].concat();
    let parts = laconic(&justification, &axioms(entailment), &Interrupt::default()).unwrap();
    parts[0].iter().map(short).collect()
}

#[test]
fn a_laconic_axiom_keeps_only_what_matters() {
    let empty = "SubClassOf(:A owl:Nothing)";
    let no_r = "SubClassOf(:A ObjectMaxCardinality(0 :r))";
    for (axiom, others, entailment, left) in [
        (
            "EquivalentClasses(:A ObjectIntersectionOf(:B :C :D))",
            "DisjointClasses(:B :D)",
            empty,
            "SubClassOf(A ObjectIntersectionOf(B D))",
        ),
        (
            "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :C)))",
            no_r,
            empty,
            "SubClassOf(A ObjectSomeValuesFrom(r Thing))",
        ),
        (
            "SubClassOf(:A ObjectExactCardinality(900 :r))",
            "SubClassOf(:A ObjectMaxCardinality(4 :r))",
            empty,
            "SubClassOf(A ObjectMinCardinality(5 r Thing))",
        ),
        (
            "SubClassOf(ObjectUnionOf(:A :B) :C)",
            "DisjointClasses(:A :C)",
            empty,
            "SubClassOf(A C)",
        ),
        (
            "SubClassOf(:A ObjectComplementOf(ObjectUnionOf(:B :C)))",
            "SubClassOf(:A :B)",
            empty,
            "SubClassOf(A ObjectComplementOf(B))",
        ),
        (
            "DisjointClasses(:A :B :C :D)",
            "SubClassOf(:A :D)",
            empty,
            "DisjointClasses(A D)",
        ),
        (
            "DisjointUnion(:U :A :B :C)",
            "",
            "SubClassOf(:B :U)",
            "SubClassOf(B U)",
        ),
        (
            "DisjointUnion(:U :A :B :C :D :E :F :G :H :I :J)",
            "SubClassOf(:A :J)",
            empty,
            "DisjointClasses(A J)",
        ),
        (
            "DifferentIndividuals(:a :b :c)",
            "SameIndividual(:a :c)",
            empty,
            "DifferentIndividuals(a c)",
        ),
        (
            "EquivalentObjectProperties(:r :s)",
            "ObjectPropertyDomain(:s :A)",
            "ObjectPropertyDomain(:r :A)",
            "SubObjectPropertyOf(r s)",
        ),
    ] {
        assert_eq!(left_of(axiom, others, entailment), [left]);
    }
}

#[test]
fn an_axiom_that_is_needed_in_full_stays_as_it_is() {
    let axiom = "EquivalentClasses(:A ObjectIntersectionOf(:B :C))";
    assert_eq!(
        left_of(axiom, "", axiom),
        ["EquivalentClasses(A ObjectIntersectionOf(B C))"]
    );
}
