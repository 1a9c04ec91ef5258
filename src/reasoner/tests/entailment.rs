use super::entails;

#[track_caller]
fn check(premise: &str, follows: &str, does_not: &str) {
    assert!(entails(premise, follows), "{follows}");
    assert!(!entails(premise, does_not), "{does_not}");
}

#[test]
fn property_axioms() {
    check(
        "SubObjectPropertyOf(:p :r) \n TransitiveObjectProperty(:r)",
        "SubObjectPropertyOf(ObjectPropertyChain(:p :r :p) :r)",
        "TransitiveObjectProperty(:p)",
    );
    check(
        "AsymmetricObjectProperty(:r)",
        "IrreflexiveObjectProperty(:r)",
        "SymmetricObjectProperty(:r)",
    );
    check(
        "SubClassOf(owl:Thing ObjectHasSelf(:r))",
        "ReflexiveObjectProperty(:r)",
        "FunctionalObjectProperty(:r)",
    );
    check(
        "ObjectPropertyRange(:p :A) \n ObjectPropertyRange(:q ObjectComplementOf(:A))",
        "DisjointObjectProperties(:p :q)",
        "DisjointObjectProperties(:p ObjectInverseOf(:q))",
    );
}

#[test]
fn data_properties_are_compared_by_value() {
    check(
        "DataPropertyRange(:p DataOneOf(\"5\"^^xsd:int)) \n DataPropertyDomain(:p DataHasValue(:q \"5.0\"^^xsd:decimal))",
        "SubDataPropertyOf(:p :q)",
        "SubDataPropertyOf(:q :p)",
    );
    check(
        "DataPropertyRange(:p xsd:negativeInteger) \n DataPropertyRange(:q xsd:unsignedByte) \n DataPropertyRange(:s xsd:byte)",
        "DisjointDataProperties(:p :q)",
        "DisjointDataProperties(:p :s)",
    );
}

#[test]
fn keys_and_datatype_definitions() {
    check(
        "HasKey(:A (:r) (:p)) \n SubClassOf(:B :A)",
        "HasKey(:B (:r :s) (:p))",
        "HasKey(:B (:r) ())",
    );
    check(
        "DatatypeDefinition(:Small DataIntersectionOf(xsd:byte xsd:unsignedByte))",
        "DatatypeDefinition(:Small DataIntersectionOf(xsd:byte xsd:nonNegativeInteger))",
        "DatatypeDefinition(:Small xsd:byte)",
    );
}

#[test]
fn an_anonymous_individual_in_a_conclusion_is_something() {
    let premise = "ClassAssertion(ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :B)) :a)";
    check(
        premise,
        "ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:s _:x _:y) ClassAssertion(:B _:y)",
        "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:B _:x)",
    );
    check(premise, "ClassAssertion(:B _:x)", "ClassAssertion(:C _:x)");
}
