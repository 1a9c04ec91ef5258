//! What the generator draws from: weighted templates, and the flavours that mix them.
//!
//! A single letter in a template is a hole:
//!
//! | Hole | Filled with |
//! | --- | --- |
//! | `A`, `C` | a class name; a class expression of the flavour |
//! | `L`, `H` | a class expression for the left or the right side of a Horn axiom |
//! | `R`, `S`, `N` | an object property expression: any; a simple one; any but top and bottom |
//! | `i`, `m`, `n` | an individual; a lower bound; an upper bound |
//! | `p`, `D`, `v` | a data property; a data range; a literal |
//!
//! `Inclusion`, `Chain` and `Transitive` stand for axioms that keep the property hierarchy regular.

pub type Table = &'static [(u32, &'static str)];

const BOOLEAN: Table = &[
    (6, "ObjectIntersectionOf(C C)"),
    (1, "ObjectIntersectionOf(C C C)"),
    (6, "ObjectUnionOf(C C)"),
    (1, "ObjectUnionOf(C C C)"),
    (5, "ObjectComplementOf(C)"),
];
const QUANTIFIED: Table = &[
    (10, "ObjectSomeValuesFrom(R C)"),
    (10, "ObjectAllValuesFrom(R C)"),
];
const COUNTING: Table = &[
    (4, "ObjectMinCardinality(m S C)"),
    (5, "ObjectMaxCardinality(n S C)"),
    (2, "ObjectExactCardinality(m S C)"),
    (2, "ObjectMinCardinality(m S)"),
    (4, "ObjectMaxCardinality(n S)"),
    (1, "ObjectExactCardinality(n S)"),
];
const NOMINAL: Table = &[
    (4, "ObjectOneOf(i)"),
    (3, "ObjectOneOf(i i)"),
    (5, "ObjectHasValue(R i)"),
];
const SELF: Table = &[(3, "ObjectHasSelf(S)")];
const VALUED: Table = &[
    (6, "DataSomeValuesFrom(p D)"),
    (6, "DataAllValuesFrom(p D)"),
    (3, "DataHasValue(p v)"),
    (4, "DataMinCardinality(m p D)"),
    (2, "DataMaxCardinality(n p D)"),
    (1, "DataExactCardinality(m p D)"),
    (2, "DataMinCardinality(m p)"),
    (2, "DataMaxCardinality(n p)"),
    (1, "DataExactCardinality(n p)"),
];

pub const HORN_LEFT: Table = &[
    (4, "ObjectIntersectionOf(L L)"),
    (6, "ObjectSomeValuesFrom(N L)"),
    (1, "ObjectUnionOf(L L)"),
];
pub const HORN_RIGHT: Table = &[
    (6, "ObjectIntersectionOf(H H)"),
    (12, "ObjectSomeValuesFrom(N H)"),
    (6, "ObjectAllValuesFrom(N H)"),
    (1, "ObjectMaxCardinality(1 S A)"),
    (1, "ObjectMinCardinality(2 S H)"),
    (1, "ObjectComplementOf(A)"),
];
pub const DATA_RANGES: Table = &[
    (3, "DataComplementOf(D)"),
    (3, "DataIntersectionOf(D D)"),
    (2, "DataUnionOf(D D)"),
    (1, "DataOneOf(v)"),
    (2, "DataOneOf(v v)"),
    (2, "DataOneOf(v v v)"),
];

const TERMINOLOGY: Table = &[
    (20, "SubClassOf(A C)"),
    (6, "EquivalentClasses(A C)"),
    (1, "DisjointClasses(A A)"),
];
const DEFINITIONS: Table = &[
    (20, "EquivalentClasses(A C)"),
    (4, "SubClassOf(A A)"),
    (1, "DisjointUnion(A C C)"),
];
const GENERAL: Table = &[
    (6, "SubClassOf(C C)"),
    (3, "SubClassOf(C A)"),
    (2, "SubClassOf(owl:Thing C)"),
    (1, "EquivalentClasses(C C)"),
    (1, "EquivalentClasses(A A C)"),
    (1, "DisjointClasses(C C)"),
    (1, "DisjointClasses(A A C)"),
    (1, "DisjointUnion(A A C)"),
    (2, "ObjectPropertyDomain(R C)"),
    (2, "ObjectPropertyRange(R C)"),
];
const HORN: Table = &[
    (40, "SubClassOf(A H)"),
    (12, "SubClassOf(L A)"),
    (6, "SubClassOf(L H)"),
    (2, "DisjointClasses(A A)"),
    (
        8,
        "EquivalentClasses(A ObjectIntersectionOf(A ObjectSomeValuesFrom(N A)))",
    ),
    (2, "ObjectPropertyDomain(N A)"),
    (2, "ObjectPropertyRange(N A)"),
];
const CYCLES: Table = &[
    (10, "SubClassOf(A ObjectSomeValuesFrom(N A))"),
    (4, "SubClassOf(A ObjectAllValuesFrom(N C))"),
    (
        4,
        "SubClassOf(A ObjectIntersectionOf(ObjectSomeValuesFrom(N A) C))",
    ),
    (2, "DisjointClasses(A A)"),
    (1, "SubClassOf(owl:Thing ObjectSomeValuesFrom(N C))"),
    (2, "SubClassOf(A ObjectMaxCardinality(1 S C))"),
];
/// Many elements point at one individual, which counts them: nominals must be introduced.
const HUBS: Table = &[
    (5, "SubClassOf(A ObjectHasValue(S i))"),
    (2, "SubClassOf(owl:Thing ObjectHasValue(S i))"),
    (6, "ClassAssertion(ObjectMaxCardinality(m S) i)"),
    (3, "ClassAssertion(ObjectMaxCardinality(m S C) i)"),
    (4, "SubClassOf(A ObjectMinCardinality(m S A))"),
    (1, "SubClassOf(A ObjectOneOf(i i))"),
];
const HIERARCHY: Table = &[
    (4, "Inclusion"),
    (2, "Transitive"),
    (1, "InverseObjectProperties(S S)"),
    (2, "FunctionalObjectProperty(S)"),
    (1, "InverseFunctionalObjectProperty(S)"),
];
const CHAINS: Table = &[(6, "Chain")];
const CHARACTERISTICS: Table = &[
    (2, "SymmetricObjectProperty(N)"),
    (2, "AsymmetricObjectProperty(S)"),
    (2, "ReflexiveObjectProperty(N)"),
    (2, "IrreflexiveObjectProperty(S)"),
    (2, "DisjointObjectProperties(S S)"),
    (1, "EquivalentObjectProperties(S S)"),
];
const ASSERTIONS: Table = &[
    (8, "ClassAssertion(C i)"),
    (6, "ObjectPropertyAssertion(R i i)"),
    (2, "NegativeObjectPropertyAssertion(R i i)"),
    (1, "SameIndividual(i i)"),
    (2, "DifferentIndividuals(i i)"),
    (1, "DifferentIndividuals(i i i)"),
];
const ANONYMOUS: Table = &[
    (2, "ClassAssertion(C _:x)"),
    (1, "ObjectPropertyAssertion(N i _:x)"),
    (1, "ObjectPropertyAssertion(N _:x i)"),
];
const DATA: Table = &[
    (3, "DataPropertyRange(p D)"),
    (1, "DataPropertyDomain(p C)"),
    (2, "FunctionalDataProperty(p)"),
    (2, "SubDataPropertyOf(p p)"),
    (1, "EquivalentDataProperties(p p)"),
    (2, "DisjointDataProperties(p p)"),
    (4, "DataPropertyAssertion(p i v)"),
    (1, "NegativeDataPropertyAssertion(p i v)"),
];
const KEYS: Table = &[
    (2, "HasKey(C (N) ())"),
    (2, "HasKey(C () (p))"),
    (1, "HasKey(A (N) (p))"),
    (1, "HasKey(owl:Thing (N N) ())"),
];
const KEYED: Table = &[
    (3, "HasKey(owl:Thing () (p))"),
    (2, "HasKey(owl:Thing (N) ())"),
    (1, "HasKey(A () (p p))"),
    (6, "DataPropertyAssertion(p i v)"),
    (4, "ClassAssertion(DataSomeValuesFrom(p D) i)"),
    (4, "DifferentIndividuals(i i)"),
    (4, "ObjectPropertyAssertion(N i i)"),
    (1, "SubDataPropertyOf(p owl:topDataProperty)"),
];

/// One of each kind of logical axiom. They need not keep the hierarchy regular, as none is added.
pub const STATEMENTS: Table = &[
    (4, "SubClassOf(C C)"),
    (4, "SubClassOf(A C)"),
    (1, "EquivalentClasses(A C)"),
    (2, "DisjointClasses(A C)"),
    (1, "DisjointUnion(A C C)"),
    (2, "SubObjectPropertyOf(R R)"),
    (2, "SubObjectPropertyOf(ObjectPropertyChain(N N) N)"),
    (1, "SubObjectPropertyOf(ObjectPropertyChain(N N N) N)"),
    (1, "EquivalentObjectProperties(N N)"),
    (1, "DisjointObjectProperties(S S)"),
    (1, "InverseObjectProperties(N N)"),
    (2, "ObjectPropertyDomain(R C)"),
    (2, "ObjectPropertyRange(R C)"),
    (1, "FunctionalObjectProperty(S)"),
    (1, "InverseFunctionalObjectProperty(S)"),
    (1, "ReflexiveObjectProperty(R)"),
    (1, "IrreflexiveObjectProperty(S)"),
    (1, "SymmetricObjectProperty(R)"),
    (1, "AsymmetricObjectProperty(S)"),
    (1, "TransitiveObjectProperty(R)"),
    (1, "SameIndividual(i i)"),
    (2, "DifferentIndividuals(i i)"),
    (4, "ClassAssertion(C i)"),
    (2, "ObjectPropertyAssertion(R i i)"),
    (2, "NegativeObjectPropertyAssertion(R i i)"),
    (1, "ClassAssertion(C _:z)"),
    (1, "ObjectPropertyAssertion(N i _:z)"),
    (1, "HasKey(C (N) ())"),
];
pub const DATA_STATEMENTS: Table = &[
    (3, "SubDataPropertyOf(p p)"),
    (2, "EquivalentDataProperties(p p)"),
    (3, "DisjointDataProperties(p p)"),
    (3, "DataPropertyDomain(p C)"),
    (4, "DataPropertyRange(p D)"),
    (3, "FunctionalDataProperty(p)"),
    (4, "DataPropertyAssertion(p i v)"),
    (4, "NegativeDataPropertyAssertion(p i v)"),
    (3, "HasKey(C () (p))"),
];

pub struct Flavour {
    pub name: &'static str,
    pub axioms: &'static [Table],
    pub expressions: &'static [Table],
    pub size: std::ops::RangeInclusive<usize>,
    pub classes: usize,
    pub most_properties: usize,
    pub depth: u32,
    /// The top and bottom properties.
    pub built_in: bool,
    pub data: bool,
}

const PLAIN: Flavour = Flavour {
    name: "",
    axioms: &[],
    expressions: &[],
    size: 5..=10,
    classes: 4,
    most_properties: 2,
    depth: 2,
    built_in: false,
    data: false,
};

pub const FLAVOURS: [Flavour; 10] = [
    Flavour {
        name: "everything",
        axioms: &[
            TERMINOLOGY,
            GENERAL,
            HIERARCHY,
            CHAINS,
            CHARACTERISTICS,
            ASSERTIONS,
            ANONYMOUS,
            DATA,
            KEYS,
        ],
        expressions: &[
            BOOLEAN, BOOLEAN, QUANTIFIED, COUNTING, NOMINAL, SELF, VALUED,
        ],
        size: 8..=16,
        most_properties: 3,
        built_in: true,
        data: true,
        ..PLAIN
    },
    Flavour {
        name: "counting",
        axioms: &[TERMINOLOGY, GENERAL, HIERARCHY, ASSERTIONS],
        expressions: &[BOOLEAN, QUANTIFIED, COUNTING, COUNTING, NOMINAL, SELF],
        size: 4..=8,
        classes: 3,
        ..PLAIN
    },
    Flavour {
        name: "hubs",
        axioms: &[HUBS, HUBS, CYCLES, HIERARCHY],
        expressions: &[BOOLEAN, QUANTIFIED, COUNTING, NOMINAL],
        size: 8..=13,
        classes: 3,
        depth: 1,
        ..PLAIN
    },
    Flavour {
        name: "properties",
        axioms: &[
            TERMINOLOGY,
            CYCLES,
            HIERARCHY,
            CHAINS,
            CHAINS,
            CHAINS,
            CHARACTERISTICS,
            CHARACTERISTICS,
            ASSERTIONS,
            ANONYMOUS,
        ],
        expressions: &[BOOLEAN, QUANTIFIED, QUANTIFIED, SELF, SELF, SELF, NOMINAL],
        size: 9..=16,
        classes: 3,
        most_properties: 4,
        built_in: true,
        ..PLAIN
    },
    Flavour {
        name: "data",
        axioms: &[TERMINOLOGY, DATA, DATA],
        expressions: &[BOOLEAN, VALUED, VALUED],
        size: 4..=8,
        classes: 3,
        built_in: true,
        data: true,
        ..PLAIN
    },
    Flavour {
        name: "keys",
        axioms: &[
            KEYS, KEYED, KEYED, ASSERTIONS, ANONYMOUS, DATA, HIERARCHY, CHAINS,
        ],
        expressions: &[BOOLEAN, QUANTIFIED, NOMINAL, COUNTING, VALUED],
        size: 8..=15,
        classes: 2,
        depth: 1,
        data: true,
        ..PLAIN
    },
    Flavour {
        name: "cycles",
        axioms: &[CYCLES, CYCLES, CYCLES, TERMINOLOGY, HIERARCHY, HIERARCHY],
        expressions: &[BOOLEAN, QUANTIFIED, QUANTIFIED, COUNTING],
        size: 6..=12,
        ..PLAIN
    },
    Flavour {
        name: "definitions",
        axioms: &[DEFINITIONS, DEFINITIONS, TERMINOLOGY, HIERARCHY],
        expressions: &[BOOLEAN, BOOLEAN, QUANTIFIED],
        size: 5..=10,
        classes: 7,
        ..PLAIN
    },
    Flavour {
        name: "horn",
        axioms: &[HORN, HORN, HORN, HIERARCHY, CHAINS, ASSERTIONS],
        expressions: &[QUANTIFIED],
        size: 20..=40,
        classes: 12,
        most_properties: 4,
        ..PLAIN
    },
    Flavour {
        name: "large",
        axioms: &[
            HORN,
            TERMINOLOGY,
            TERMINOLOGY,
            HIERARCHY,
            CHAINS,
            CHARACTERISTICS,
            ASSERTIONS,
            DATA,
            KEYS,
        ],
        expressions: &[
            BOOLEAN, QUANTIFIED, QUANTIFIED, COUNTING, NOMINAL, SELF, VALUED,
        ],
        size: 20..=28,
        classes: 12,
        most_properties: 5,
        depth: 1,
        data: true,
        ..PLAIN
    },
];

/// Data ranges and literals that are close enough to each other to interact.
pub struct Theme {
    pub datatypes: &'static str,
    /// A datatype for restrictions, and the facets with their values.
    pub restricted: &'static str,
    pub facets: &'static [(&'static str, &'static str)],
    pub literals: &'static str,
}

const ORDER: &str = "xsd:minInclusive xsd:minExclusive xsd:maxInclusive xsd:maxExclusive";
const LENGTHS: (&str, &str) = (
    "xsd:length xsd:minLength xsd:maxLength",
    r#""0"^^xsd:integer "1"^^xsd:integer "2"^^xsd:integer"#,
);
const INTEGERS: &str = r#""-1"^^xsd:integer "0"^^xsd:int "1"^^xsd:integer "01"^^xsd:byte "2"^^xsd:integer "3"^^xsd:integer"#;
const REALS: &str = r#""0"^^xsd:integer "1/3"^^owl:rational "0.5"^^xsd:decimal "1/2"^^owl:rational "1.0"^^xsd:decimal "1"^^xsd:int"#;
const FLOATS: &str = r#""-1.4E-45"^^xsd:float "0.0"^^xsd:float "1.4E-45"^^xsd:float "2.8E-45"^^xsd:float "1.0"^^xsd:float"#;
const TIMES: &str = r#""2000-01-01T00:00:00Z"^^xsd:dateTime "2000-01-01T01:00:00+01:00"^^xsd:dateTime
    "2000-01-01T10:00:00"^^xsd:dateTime "2000-01-03T00:00:00Z"^^xsd:dateTime "2000-01-03T00:00:00"^^xsd:dateTime"#;

const WHOLE_NUMBERS: Theme = Theme {
    datatypes: "xsd:integer xsd:nonNegativeInteger xsd:nonPositiveInteger xsd:positiveInteger xsd:unsignedByte xsd:decimal rdfs:Literal",
    restricted: "xsd:integer xsd:nonNegativeInteger xsd:byte",
    facets: &[(ORDER, INTEGERS)],
    literals: INTEGERS,
};

pub const THEMES: [Theme; 8] = [
    WHOLE_NUMBERS,
    WHOLE_NUMBERS,
    Theme {
        datatypes: "owl:real owl:rational xsd:decimal xsd:integer xsd:double",
        restricted: "owl:real owl:rational xsd:decimal xsd:integer",
        facets: &[(ORDER, REALS)],
        literals: REALS,
    },
    Theme {
        datatypes: "xsd:float xsd:double owl:real",
        restricted: "xsd:float",
        facets: &[(ORDER, FLOATS)],
        literals: FLOATS,
    },
    Theme {
        datatypes: "xsd:dateTime xsd:dateTimeStamp",
        restricted: "xsd:dateTime xsd:dateTimeStamp",
        facets: &[(ORDER, TIMES)],
        literals: TIMES,
    },
    Theme {
        datatypes: "xsd:string rdf:PlainLiteral xsd:token xsd:NCName xsd:anyURI",
        restricted: "xsd:string",
        facets: &[LENGTHS, ("xsd:pattern", r#""a|b" "a*" "[ab]b?" "ab+""#)],
        literals: r#""" "a" "b"^^xsd:string "ab" "a"^^xsd:token "a"@en "a"^^xsd:anyURI"#,
    },
    Theme {
        datatypes: "xsd:boolean xsd:boolean xsd:boolean rdfs:Literal",
        restricted: "xsd:string",
        facets: &[LENGTHS],
        literals: r#""true"^^xsd:boolean "false"^^xsd:boolean "1"^^xsd:boolean """#,
    },
    Theme {
        datatypes: "xsd:hexBinary xsd:base64Binary rdf:XMLLiteral",
        restricted: "xsd:hexBinary",
        facets: &[LENGTHS],
        literals: r#"""^^xsd:hexBinary "0A"^^xsd:hexBinary "0a"^^xsd:hexBinary "0A0B"^^xsd:hexBinary"#,
    },
];
