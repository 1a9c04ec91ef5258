//! The keywords of Manchester syntax, shared by its reader and its writers.

use super::grammar::Tag::{self, *};

/// Each restriction's word, with its construct for an object and for a data property.
pub(super) const RESTRICTIONS: [(&str, Tag, Tag); 6] = [
    ("some", ObjectSomeValuesFrom, DataSomeValuesFrom),
    ("only", ObjectAllValuesFrom, DataAllValuesFrom),
    ("value", ObjectHasValue, DataHasValue),
    ("min", ObjectMinCardinality, DataMinCardinality),
    ("max", ObjectMaxCardinality, DataMaxCardinality),
    ("exactly", ObjectExactCardinality, DataExactCardinality),
];

pub(super) const CHARACTERISTICS: [(&str, Tag); 8] = [
    ("Functional", FunctionalObjectProperty),
    ("Functional", FunctionalDataProperty),
    ("InverseFunctional", InverseFunctionalObjectProperty),
    ("Symmetric", SymmetricObjectProperty),
    ("Asymmetric", AsymmetricObjectProperty),
    ("Transitive", TransitiveObjectProperty),
    ("Reflexive", ReflexiveObjectProperty),
    ("Irreflexive", IrreflexiveObjectProperty),
];

/// The word between an axiom's first operand and the rest. With a colon it heads a frame's section.
pub(super) const LINKS: [(&str, Tag); 22] = [
    ("SubClassOf", SubClassOf),
    ("EquivalentTo", EquivalentClasses),
    ("DisjointWith", DisjointClasses),
    ("DisjointUnionOf", DisjointUnion),
    ("HasKey", HasKey),
    ("SubPropertyOf", SubObjectPropertyOf),
    ("EquivalentTo", EquivalentObjectProperties),
    ("DisjointWith", DisjointObjectProperties),
    ("InverseOf", InverseObjectProperties),
    ("Domain", ObjectPropertyDomain),
    ("Range", ObjectPropertyRange),
    ("SubPropertyOf", SubDataPropertyOf),
    ("EquivalentTo", EquivalentDataProperties),
    ("DisjointWith", DisjointDataProperties),
    ("Domain", DataPropertyDomain),
    ("Range", DataPropertyRange),
    ("SubPropertyOf", SubAnnotationPropertyOf),
    ("Domain", AnnotationPropertyDomain),
    ("Range", AnnotationPropertyRange),
    ("EquivalentTo", DatatypeDefinition),
    ("SameAs", SameIndividual),
    ("DifferentFrom", DifferentIndividuals),
];

/// The word that, with a colon, heads an axiom about a whole set.
pub(super) const SETS: [(&str, Tag); 8] = [
    ("EquivalentClasses", EquivalentClasses),
    ("DisjointClasses", DisjointClasses),
    ("EquivalentProperties", EquivalentObjectProperties),
    ("EquivalentProperties", EquivalentDataProperties),
    ("DisjointProperties", DisjointObjectProperties),
    ("DisjointProperties", DisjointDataProperties),
    ("SameIndividual", SameIndividual),
    ("DifferentIndividuals", DifferentIndividuals),
];

const OTHER_WORDS: [&str; 10] = [
    "and", "or", "not", "that", "inverse", "Self", "o", "Type", "true", "false",
];

pub(super) fn word_for(table: &[(&'static str, Tag)], tag: Tag) -> Option<&'static str> {
    Some(table.iter().find(|entry| entry.1 == tag)?.0)
}

pub(super) fn restriction_word(tag: Tag) -> Option<&'static str> {
    Some(RESTRICTIONS.iter().find(|r| r.1 == tag || r.2 == tag)?.0)
}

/// Whether a name must be quoted so as not to be taken for a keyword.
pub(super) fn is_keyword(word: &str) -> bool {
    OTHER_WORDS.contains(&word)
        || RESTRICTIONS.iter().any(|r| r.0 == word)
        || LINKS.iter().any(|link| link.0 == word)
}
