use super::{assert_coherent, assert_conflict, compile};
use crate::reasoner::Requirement;

#[test]
fn a_demand_travels_back_around_a_cycle_of_contexts() {
    assert_conflict(
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B))
         SubClassOf(:B ObjectSomeValuesFrom(:r :A))
         SubClassOf(ObjectSomeValuesFrom(:r :A) :C)
         SubClassOf(ObjectSomeValuesFrom(:r :C) :D)
         SubClassOf(ObjectSomeValuesFrom(:r :D) ObjectComplementOf(:B))",
    );
}

#[test]
fn a_successor_chooses_differently_for_different_parents() {
    assert_coherent(
        "SubClassOf(:C ObjectUnionOf(ObjectAllValuesFrom(ObjectInverseOf(:r) :X) ObjectAllValuesFrom(ObjectInverseOf(:r) :Y)))
         SubClassOf(:A ObjectIntersectionOf(ObjectComplementOf(:X) ObjectSomeValuesFrom(:r :C)))
         SubClassOf(:B ObjectIntersectionOf(ObjectComplementOf(:Y) ObjectSomeValuesFrom(:r :C)))",
    );
}

#[test]
fn a_functional_inverse_makes_the_successors_successor_its_parent() {
    assert_conflict(
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B))
         SubClassOf(:B ObjectSomeValuesFrom(ObjectInverseOf(:r) :C))
         InverseFunctionalObjectProperty(:r)
         DisjointClasses(:A :C)",
    );
}

#[test]
fn blocking_ends_a_search_that_has_only_infinite_models() {
    assert_coherent(
        "SubClassOf(:Start ObjectIntersectionOf(:Step ObjectAllValuesFrom(ObjectInverseOf(:next) owl:Nothing)))
         SubClassOf(:Step ObjectSomeValuesFrom(:next ObjectIntersectionOf(:Step ObjectSomeValuesFrom(ObjectInverseOf(:next) :Step))))
         FunctionalObjectProperty(:next)
         InverseFunctionalObjectProperty(:next)",
    );
}

#[test]
fn an_infinite_chain_cannot_point_at_an_individual_that_counts() {
    assert_conflict(
        "ClassAssertion(ObjectIntersectionOf(:Step ObjectAllValuesFrom(ObjectInverseOf(:next) owl:Nothing)) :start)
         SubClassOf(:Step ObjectSomeValuesFrom(:next :Step))
         InverseFunctionalObjectProperty(:next)
         SubClassOf(:Step ObjectHasValue(:spy :o))
         ClassAssertion(ObjectMaxCardinality(3 ObjectInverseOf(:spy)) :o)",
    );
}

#[test]
fn a_class_learns_from_the_individual_it_points_at() {
    assert_conflict(
        "SubClassOf(:A ObjectHasValue(:r :o))
         ClassAssertion(:B :o)
         SubClassOf(ObjectSomeValuesFrom(:r :B) :C)
         DisjointClasses(:A :C)",
    );
}

#[test]
fn a_class_may_need_another_model_of_the_individuals() {
    assert_coherent(
        "ClassAssertion(ObjectUnionOf(:X :Y) :o)
         DisjointClasses(:X :Y)
         SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(ObjectOneOf(:o) :X)))
         SubClassOf(:B ObjectSomeValuesFrom(:r ObjectIntersectionOf(ObjectOneOf(:o) :Y)))",
    );
}

#[test]
fn a_range_applies_at_the_end_of_nested_chains() {
    assert_conflict(
        "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)
         SubObjectPropertyOf(ObjectPropertyChain(:r :s ObjectInverseOf(:p)) :t)
         ObjectPropertyRange(:t ObjectComplementOf(:B))
         SubClassOf(:A ObjectSomeValuesFrom(:p ObjectSomeValuesFrom(:q ObjectSomeValuesFrom(:s ObjectSomeValuesFrom(ObjectInverseOf(:p) :B)))))",
    );
}

#[test]
fn the_top_property_reaches_unconnected_individuals() {
    assert_conflict(
        "ClassAssertion(ObjectAllValuesFrom(owl:topObjectProperty :A) :a)
         ClassAssertion(ObjectComplementOf(:A) :b)",
    );
}

#[test]
fn a_key_identifies_individuals_through_a_transitive_property() {
    assert_conflict(
        "HasKey(owl:Thing (:partOf) (:code))
         TransitiveObjectProperty(:partOf)
         ClassAssertion(ObjectSomeValuesFrom(:partOf ObjectHasValue(:partOf :whole)) :a)
         ObjectPropertyAssertion(:partOf :b :whole)
         DataPropertyAssertion(:code :a \"7\"^^xsd:integer)
         DataPropertyAssertion(:code :b \"7.0\"^^xsd:decimal)
         DifferentIndividuals(:a :b)",
    );
}

#[test]
fn a_key_over_two_values_has_no_room_for_three_individuals() {
    assert_conflict(
        "HasKey(owl:Thing () (:flag))
         SubClassOf(owl:Thing DataSomeValuesFrom(:flag xsd:boolean))
         DifferentIndividuals(:a :b :c)",
    );
}

#[test]
fn a_key_value_may_be_singled_out_by_a_facet() {
    assert_conflict(
        "HasKey(owl:Thing () (:p))
         ClassAssertion(DataSomeValuesFrom(:p DatatypeRestriction(xsd:string xsd:maxLength \"0\"^^xsd:integer)) :a)
         DataPropertyAssertion(:p :b \"\")
         DifferentIndividuals(:a :b)",
    );
}

/// There are two `C` successors, and only the first has a `B` as its parent.
#[test]
fn a_blocker_keeps_what_it_needs_of_its_parent() {
    let (mut reasoner, all) = compile(
        "ClassAssertion(ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C)) :a)
         ClassAssertion(ObjectIntersectionOf(ObjectComplementOf(:B) ObjectSomeValuesFrom(:r :C)) :b)
         SubClassOf(:C ObjectSomeValuesFrom(ObjectInverseOf(:r) :B))
         InverseFunctionalObjectProperty(:r)",
    );
    let trace = reasoner.fault(&all, Requirement::Consistent).unwrap();
    assert_eq!(trace, Some(all.iter().skip(1).collect()));
}

/// The tested element and its descendants all point at an individual that allows only one of them.
#[test]
fn a_tested_element_is_counted_with_its_own_descendants() {
    let (mut reasoner, all) = compile(
        "InverseFunctionalObjectProperty(:r)
         SubClassOf(:A ObjectIntersectionOf(ObjectHasValue(:r :a) ObjectSomeValuesFrom(:r :B)))
         SubClassOf(:B ObjectIntersectionOf(ObjectSomeValuesFrom(:r :A) ObjectMinCardinality(2 :r :B)))",
    );
    assert_eq!(reasoner.unsatisfiable_classes(&all).unwrap().len(), 2);
}
