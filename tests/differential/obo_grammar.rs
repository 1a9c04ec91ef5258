//! What the generator of OBO-like cases draws from. A single letter in a template is a hole:
//!
//! | Hole | Filled with |
//! | --- | --- |
//! | `U`, `T` | an upper class; a taxon. Only these are stated to be disjoint, so a fault takes several steps |
//! | `F` | one of the few fillers that all existentials share |
//! | `X`, `K` | an ordinary class, sometimes a filler; an ordinary, filler or upper class |
//! | `R`, `S`, `Z` | an object property expression: any; a simple one; the property "in taxon" |
//! | `i`, `p`, `v`, `D` | an individual; a data property; a literal; a data range |

use std::ops::RangeInclusive;

use crate::grammar::Table;

/// The axioms of the upper level, each with its chance in percent.
pub const UPPER_LEVEL: Table = &[
    (100, "DisjointClasses(:A :B)"),
    (70, "DisjointClasses(:C :D)"),
    (30, "SubClassOf(:C :A)"),
    (15, "SubClassOf(:D :A)"),
    (25, "SubClassOf(:A ObjectAllValuesFrom(R :A))"),
    (25, "SubClassOf(:B ObjectAllValuesFrom(R :B))"),
];

/// The axioms of the taxonomy, each with its chance in percent.
pub const TAXONOMY: Table = &[
    (90, "SubClassOf(:F :E)"),
    (90, "SubClassOf(:G :E)"),
    (90, "DisjointClasses(:F :G)"),
    (90, "DisjointClasses(:E :H)"),
    (
        50,
        "DisjointClasses(ObjectSomeValuesFrom(Z :E) ObjectSomeValuesFrom(Z ObjectComplementOf(:E)))",
    ),
    (
        50,
        "DisjointClasses(ObjectSomeValuesFrom(Z :F) ObjectSomeValuesFrom(Z ObjectComplementOf(:F)))",
    ),
    (
        30,
        "DisjointClasses(ObjectSomeValuesFrom(Z :G) ObjectSomeValuesFrom(Z :H))",
    ),
    (90, "SubObjectPropertyOf(ObjectPropertyChain(:v Z) Z)"),
    (40, "SubObjectPropertyOf(ObjectPropertyChain(:w Z) Z)"),
    (60, "SubObjectPropertyOf(ObjectPropertyChain(:x Z) Z)"),
    (20, "SubObjectPropertyOf(ObjectPropertyChain(S Z) Z)"),
];

/// "Part of" (`:v`), "has part" (`:w`), "develops from" (`:x`) and "overlaps" (`:y`), with chances
/// in percent. A property is implied only by itself and earlier ones, which keeps the chains regular.
pub const RELATIONS: Table = &[
    (70, "TransitiveObjectProperty(:v)"),
    (75, "InverseObjectProperties(:v :w)"),
    (40, "TransitiveObjectProperty(:x)"),
    (50, "SubObjectPropertyOf(S :v)"),
    (15, "SubObjectPropertyOf(S :w)"),
    (35, "SubObjectPropertyOf(S :x)"),
    (50, "SubObjectPropertyOf(:v :y)"),
    (30, "SubObjectPropertyOf(:w :y)"),
    (15, "SubObjectPropertyOf(:x :y)"),
    (25, "SymmetricObjectProperty(:y)"),
    (30, "SubObjectPropertyOf(ObjectPropertyChain(:w :v) :y)"),
    (25, "SubObjectPropertyOf(ObjectPropertyChain(:w :y) :y)"),
    (25, "SubObjectPropertyOf(ObjectPropertyChain(:y :v) :y)"),
    (25, "SubObjectPropertyOf(ObjectPropertyChain(:x :v) :x)"),
    (20, "SubObjectPropertyOf(ObjectPropertyChain(:v :x) :x)"),
    (15, "SubObjectPropertyOf(ObjectPropertyChain(S S) :x)"),
    (10, "SubObjectPropertyOf(ObjectPropertyChain(S :v) :v)"),
    (15, "SubObjectPropertyOf(ObjectPropertyChain(:x S) :y)"),
    (8, "SubObjectPropertyOf(ObjectPropertyChain(:v S :w) :y)"),
];

/// The simple properties, with chances in percent.
pub const SIMPLE_RELATIONS: Table = &[
    (60, "SubObjectPropertyOf(:s :r)"),
    (45, "SubObjectPropertyOf(:t :r)"),
    (10, "SubObjectPropertyOf(:t ObjectInverseOf(:s))"),
    (50, "InverseObjectProperties(:r :u)"),
    (8, "SymmetricObjectProperty(S)"),
];

const CLASSES: Table = &[
    (14, "SubClassOf(X X)"),
    (5, "SubClassOf(X U)"),
    (30, "SubClassOf(X ObjectSomeValuesFrom(R F))"),
    (10, "SubClassOf(X ObjectSomeValuesFrom(R X))"),
    (8, "SubClassOf(F ObjectSomeValuesFrom(R F))"),
    (
        2,
        "SubClassOf(X ObjectSomeValuesFrom(R ObjectIntersectionOf(F ObjectSomeValuesFrom(R K))))",
    ),
    (
        2,
        "SubClassOf(X ObjectSomeValuesFrom(R ObjectIntersectionOf(F U)))",
    ),
    (14, "SubClassOf(X ObjectAllValuesFrom(R U))"),
    (3, "SubClassOf(K ObjectAllValuesFrom(R K))"),
    (
        2,
        "SubClassOf(X ObjectAllValuesFrom(R ObjectAllValuesFrom(R U)))",
    ),
    (
        10,
        "EquivalentClasses(X ObjectIntersectionOf(K ObjectSomeValuesFrom(R K)))",
    ),
    (
        2,
        "EquivalentClasses(X ObjectIntersectionOf(K ObjectSomeValuesFrom(R F) ObjectSomeValuesFrom(R K)))",
    ),
    (1, "EquivalentClasses(X ObjectIntersectionOf(K K))"),
    (
        3,
        "SubClassOf(ObjectIntersectionOf(F U) ObjectSomeValuesFrom(R K))",
    ),
    (
        3,
        "SubClassOf(ObjectIntersectionOf(F ObjectSomeValuesFrom(R K)) U)",
    ),
    (
        2,
        "SubClassOf(ObjectSomeValuesFrom(R K) ObjectSomeValuesFrom(R F))",
    ),
    (
        2,
        "DisjointClasses(ObjectSomeValuesFrom(R U) ObjectSomeValuesFrom(R K))",
    ),
    (
        2,
        "SubClassOf(X ObjectComplementOf(ObjectSomeValuesFrom(R K)))",
    ),
    (2, "ObjectPropertyDomain(R U)"),
    (2, "ObjectPropertyRange(R U)"),
];
const TAXA: Table = &[
    (16, "SubClassOf(X ObjectSomeValuesFrom(Z T))"),
    (6, "SubClassOf(F ObjectSomeValuesFrom(Z T))"),
    (6, "SubClassOf(X ObjectAllValuesFrom(Z T))"),
    (
        6,
        "SubClassOf(X ObjectComplementOf(ObjectSomeValuesFrom(Z T)))",
    ),
    (2, "DisjointClasses(X ObjectSomeValuesFrom(Z T))"),
    (
        2,
        "SubClassOf(X ObjectSomeValuesFrom(Z ObjectComplementOf(T)))",
    ),
    (
        5,
        "SubClassOf(ObjectIntersectionOf(X ObjectSomeValuesFrom(Z T)) ObjectSomeValuesFrom(R F))",
    ),
    (
        3,
        "EquivalentClasses(X ObjectIntersectionOf(K ObjectSomeValuesFrom(Z T)))",
    ),
];
const UNIONS: Table = &[
    (10, "SubClassOf(K ObjectUnionOf(X X))"),
    (6, "SubClassOf(F ObjectUnionOf(U U))"),
    (4, "EquivalentClasses(X ObjectUnionOf(K K))"),
    (2, "DisjointUnion(F X X)"),
    (5, "ObjectPropertyDomain(R ObjectUnionOf(K U))"),
    (5, "ObjectPropertyRange(R ObjectUnionOf(K U))"),
    (5, "SubClassOf(X ObjectAllValuesFrom(R ObjectUnionOf(K U)))"),
    (
        3,
        "SubClassOf(X ObjectSomeValuesFrom(R ObjectUnionOf(F X)))",
    ),
    (
        5,
        "SubClassOf(F ObjectUnionOf(ObjectAllValuesFrom(R U) ObjectSomeValuesFrom(R X)))",
    ),
    (
        4,
        "SubClassOf(F ObjectUnionOf(ObjectAllValuesFrom(R U) ObjectAllValuesFrom(R U)))",
    ),
    (
        4,
        "EquivalentClasses(X ObjectIntersectionOf(K ObjectAllValuesFrom(R K)))",
    ),
    (
        3,
        "EquivalentClasses(X ObjectIntersectionOf(K ObjectComplementOf(ObjectSomeValuesFrom(R K))))",
    ),
];
const FUNCTIONS: Table = &[
    (6, "FunctionalObjectProperty(:r)"),
    (3, "InverseFunctionalObjectProperty(:r)"),
    (3, "FunctionalObjectProperty(S)"),
    (2, "InverseFunctionalObjectProperty(S)"),
    (16, "SubClassOf(X ObjectSomeValuesFrom(S K))"),
    (6, "SubClassOf(F ObjectSomeValuesFrom(S K))"),
    (4, "SubClassOf(K ObjectMaxCardinality(1 S))"),
];
const COUNTS: Table = &[
    (10, "SubClassOf(X ObjectSomeValuesFrom(S K))"),
    (6, "SubClassOf(K ObjectMaxCardinality(1 S K))"),
    (4, "SubClassOf(K ObjectMaxCardinality(2 S K))"),
    (2, "SubClassOf(K ObjectMaxCardinality(2 S))"),
    (5, "SubClassOf(X ObjectExactCardinality(1 S F))"),
    (4, "SubClassOf(X ObjectExactCardinality(2 S F))"),
    (5, "SubClassOf(X ObjectMinCardinality(2 S K))"),
    (2, "SubClassOf(X ObjectMinCardinality(3 S F))"),
    (
        2,
        "EquivalentClasses(X ObjectIntersectionOf(K ObjectMinCardinality(2 S K)))",
    ),
    (
        1,
        "EquivalentClasses(X ObjectIntersectionOf(K ObjectExactCardinality(1 S K)))",
    ),
];
const LOOPS: Table = &[
    (5, "SubClassOf(X ObjectHasSelf(S))"),
    (1, "EquivalentClasses(X ObjectHasSelf(S))"),
    (2, "SubClassOf(K ObjectComplementOf(ObjectHasSelf(S)))"),
    (2, "IrreflexiveObjectProperty(S)"),
    (2, "AsymmetricObjectProperty(S)"),
    (2, "DisjointObjectProperties(S S)"),
    (1, "ReflexiveObjectProperty(:v)"),
    (8, "SubClassOf(F ObjectSomeValuesFrom(S F))"),
    (3, "FunctionalObjectProperty(S)"),
];
const INDIVIDUALS: Table = &[
    (14, "ClassAssertion(X i)"),
    (3, "ClassAssertion(U i)"),
    (2, "ClassAssertion(ObjectAllValuesFrom(R U) i)"),
    (18, "ObjectPropertyAssertion(R i i)"),
    (6, "ObjectPropertyAssertion(S i i)"),
    (2, "NegativeObjectPropertyAssertion(S i i)"),
    (3, "DifferentIndividuals(i i)"),
    (1, "SameIndividual(i i)"),
    (2, "FunctionalObjectProperty(S)"),
];
const NOMINALS: Table = &[
    (10, "SubClassOf(X ObjectHasValue(R i))"),
    (3, "SubClassOf(F ObjectHasValue(R i))"),
    (
        4,
        "EquivalentClasses(X ObjectIntersectionOf(K ObjectHasValue(R i)))",
    ),
    (3, "EquivalentClasses(F ObjectOneOf(i i))"),
    (2, "SubClassOf(K ObjectOneOf(i))"),
    (2, "SubClassOf(X ObjectAllValuesFrom(R ObjectOneOf(i i)))"),
];
const DATA: Table = &[
    (14, "DataPropertyAssertion(p i v)"),
    (1, "NegativeDataPropertyAssertion(p i v)"),
    (4, "DataPropertyDomain(p K)"),
    (3, "DataPropertyRange(p D)"),
    (3, "FunctionalDataProperty(p)"),
    (3, "SubDataPropertyOf(:q :p)"),
    (5, "SubClassOf(X DataHasValue(p v))"),
    (4, "SubClassOf(X DataSomeValuesFrom(p D))"),
    (3, "SubClassOf(K DataAllValuesFrom(p D))"),
    (2, "SubClassOf(K DataMaxCardinality(1 p))"),
    (1, "SubClassOf(X DataMinCardinality(2 p D))"),
    (
        3,
        "EquivalentClasses(X ObjectIntersectionOf(K DataSomeValuesFrom(p D)))",
    ),
    (1, "HasKey(K () (p))"),
];

pub const LITERALS: Table = &[
    (4, "\"1\"^^xsd:integer"),
    (1, "\"1.0\"^^xsd:decimal"),
    (3, "\"7\"^^xsd:integer"),
    (2, "\"a\"^^xsd:string"),
];
pub const DATA_RANGES: Table = &[
    (4, "xsd:integer"),
    (2, "xsd:decimal"),
    (1, "xsd:string"),
    (2, "rdfs:Literal"),
    (
        2,
        "DatatypeRestriction(xsd:integer xsd:minInclusive \"5\"^^xsd:integer)",
    ),
    (1, "DataOneOf(\"1\"^^xsd:integer \"a\"^^xsd:string)"),
];

pub const STATEMENTS: Table = &[
    (5, "SubClassOf(X K)"),
    (8, "SubClassOf(X ObjectSomeValuesFrom(R K))"),
    (
        2,
        "SubClassOf(X ObjectSomeValuesFrom(R ObjectIntersectionOf(F U)))",
    ),
    (
        2,
        "SubClassOf(X ObjectSomeValuesFrom(R ObjectSomeValuesFrom(R K)))",
    ),
    (3, "SubClassOf(X ObjectAllValuesFrom(R U))"),
    (2, "SubClassOf(X ObjectUnionOf(K U))"),
    (1, "SubClassOf(X ObjectMaxCardinality(1 S K))"),
    (1, "SubClassOf(X ObjectMinCardinality(2 S))"),
    (6, "DisjointClasses(X K)"),
    (2, "DisjointClasses(X ObjectSomeValuesFrom(R K))"),
    (1, "ObjectPropertyDomain(R U)"),
    (1, "SubObjectPropertyOf(R R)"),
];
pub const ASSERTED_STATEMENTS: Table = &[
    (6, "ClassAssertion(K i)"),
    (3, "ClassAssertion(ObjectSomeValuesFrom(R K) i)"),
    (4, "ObjectPropertyAssertion(R i i)"),
    (1, "SameIndividual(i i)"),
    (1, "DifferentIndividuals(i i)"),
];

pub struct Flavour {
    pub name: &'static str,
    /// What is drawn besides the upper level, the relations and the taxonomy.
    pub axioms: &'static [Table],
    /// How many are drawn. It is set so that about half of the cases are faulty.
    pub size: RangeInclusive<usize>,
    pub taxonomy: bool,
}

const fn flavour(
    name: &'static str,
    axioms: &'static [Table],
    size: RangeInclusive<usize>,
    taxonomy: bool,
) -> Flavour {
    Flavour {
        name,
        axioms,
        size,
        taxonomy,
    }
}

pub const FLAVOURS: [Flavour; 10] = [
    flavour("OBO relations", &[CLASSES], 14..=24, false),
    flavour("OBO taxa", &[CLASSES, TAXA], 13..=21, true),
    flavour("OBO unions", &[CLASSES, UNIONS], 15..=25, false),
    flavour("OBO functions", &[CLASSES, FUNCTIONS], 16..=27, false),
    flavour("OBO counts", &[CLASSES, COUNTS, COUNTS], 17..=28, false),
    flavour("OBO loops", &[CLASSES, LOOPS, LOOPS], 14..=22, false),
    flavour(
        "OBO individuals",
        &[CLASSES, INDIVIDUALS, INDIVIDUALS],
        16..=28,
        false,
    ),
    flavour(
        "OBO nominals",
        &[CLASSES, INDIVIDUALS, NOMINALS, NOMINALS],
        16..=26,
        false,
    ),
    flavour(
        "OBO data",
        &[CLASSES, INDIVIDUALS, DATA, DATA],
        16..=28,
        false,
    ),
    flavour(
        "OBO everything",
        &[
            CLASSES,
            CLASSES,
            TAXA,
            UNIONS,
            FUNCTIONS,
            COUNTS,
            LOOPS,
            INDIVIDUALS,
            NOMINALS,
            DATA,
        ],
        18..=30,
        true,
    ),
];
