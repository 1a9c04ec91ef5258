//! Seeded random ontologies in functional syntax, from a grammar that shares nothing with the readers.

use fastrand::Rng;

/// Each `$` and the letter after it is replaced by something of that sort.
const AXIOMS: &[&str] = &[
    "SubClassOf($@$A $C)",
    "SubClassOf($@$C $A)",
    "EquivalentClasses($@$C $C)",
    "DisjointClasses($@$C $C)",
    "DisjointClasses($@$C $C $C)",
    "DisjointUnion($@$A $C $C)",
    "SubObjectPropertyOf($@$p $P)",
    "SubObjectPropertyOf($@ObjectPropertyChain($P $P) $p)",
    "EquivalentObjectProperties($@$P $P)",
    "DisjointObjectProperties($@$P $P $P)",
    "InverseObjectProperties($@$p $P)",
    "ObjectPropertyDomain($@$p $C)",
    "ObjectPropertyRange($@$p $C)",
    "FunctionalObjectProperty($@$p)",
    "InverseFunctionalObjectProperty($@$p)",
    "ReflexiveObjectProperty($@$p)",
    "IrreflexiveObjectProperty($@$p)",
    "SymmetricObjectProperty($@$p)",
    "AsymmetricObjectProperty($@$p)",
    "TransitiveObjectProperty($@$p)",
    "SubDataPropertyOf($@$d $d)",
    "EquivalentDataProperties($@$d $d)",
    "DisjointDataProperties($@$d $d $d)",
    "DataPropertyDomain($@$d $C)",
    "DataPropertyRange($@$d $R)",
    "FunctionalDataProperty($@$d)",
    "DatatypeDefinition($@:T $R)",
    "HasKey($@$A ($P) ($d $d))",
    "SameIndividual($@$i $i)",
    "DifferentIndividuals($@$i $i $i)",
    "ClassAssertion($@$C $i)",
    "ObjectPropertyAssertion($@$p $i $i)",
    "NegativeObjectPropertyAssertion($@$P $i $i)",
    "DataPropertyAssertion($@$d $i $l)",
    "NegativeDataPropertyAssertion($@$d $i $l)",
    "AnnotationAssertion($@$n $A $v)",
    "AnnotationAssertion($@$n $p $v)",
    "AnnotationAssertion($@$n _:x $v)",
    "SubAnnotationPropertyOf($@:note $n)",
    "AnnotationPropertyDomain($@:note $A)",
    "AnnotationPropertyRange($@:note $A)",
    "DLSafeRule(Body($a $a) Head($a))",
];

/// Axioms that RDF or Manchester syntax can only reword.
const AWKWARD_AXIOMS: &[&str] = &[
    "SubObjectPropertyOf($@$P $P)",
    "ObjectPropertyDomain($@$P $C)",
    "ObjectPropertyRange($@$P $C)",
    "FunctionalObjectProperty($@$P)",
    "InverseFunctionalObjectProperty($@$P)",
    "ReflexiveObjectProperty($@$P)",
    "IrreflexiveObjectProperty($@$P)",
    "SymmetricObjectProperty($@$P)",
    "AsymmetricObjectProperty($@$P)",
    "TransitiveObjectProperty($@$P)",
    "SubObjectPropertyOf($@ObjectPropertyChain($P $P $P) $P)",
    "SubClassOf($@$C $C)",
    "EquivalentClasses($@$C $C $C)",
    "SameIndividual($@$i $i $i)",
    "ObjectPropertyAssertion($@$P $i $i)",
    "EquivalentDataProperties($@$d $d $d)",
];

fn choices(sort: char) -> &'static [&'static str] {
    match sort {
        'A' => &[
            ":A",
            ":B",
            ":and",
            ":Class",
            "obo:ZOO_1",
            "obo:ZOO_2",
            "<http://example.org/ä/1.%20(x)>",
        ],
        'p' => &[":p", ":some", "obo:RO_1"],
        'd' => &[":d", ":e", "<http://example.org/other/f>"],
        'i' => &[":i", ":j", ":1", "_:x", "_:y"],
        'n' => &[
            ":note",
            "rdfs:label",
            "rdfs:comment",
            "obo:IAO_0000115",
            "oio:hasDbXref",
            "oio:hasExactSynonym",
        ],
        'v' => &["$l", "$l", "$A", "_:x"],
        'P' => &["$p", "$p", "ObjectInverseOf($p)"],
        '@' => &["", "", "", "Annotation($@$n $v) $@"],
        'x' => &["Variable(:x)", "Variable(<urn:example:y>)"],
        'l' => &[
            "\"\"",
            "\"plain\"",
            "\" padded \"",
            "\"a\nb\tc\"",
            r#""\"q\" \\ 'x' \\n""#,
            "\"<&> ]]> {a=b} ! # [c], 🐈\"",
            "\"Katze\"@de-at",
            "\"-1\"^^xsd:integer",
            "\"1.50\"^^xsd:decimal",
            "\"1e3\"^^xsd:float",
            "\"true\"^^xsd:boolean",
            "\"x\"^^xsd:integer",
            "\"t\"^^:T",
            "\"<b>x</b>\"^^rdf:XMLLiteral",
            "\"<b/>\"^^rdf:XMLLiteral",
        ],
        'C' => &[
            "$A",
            "owl:Thing",
            "ObjectIntersectionOf($C $C)",
            "ObjectUnionOf($C $C $C)",
            "ObjectComplementOf($C)",
            "ObjectOneOf($i $i)",
            "ObjectSomeValuesFrom($P $C)",
            "ObjectAllValuesFrom($P $C)",
            "ObjectHasValue($P $i)",
            "ObjectHasSelf($P)",
            "ObjectMinCardinality(0 $P)",
            "ObjectMaxCardinality(2 $P $C)",
            "ObjectExactCardinality(1 $P $C)",
            "DataSomeValuesFrom($d $R)",
            "DataAllValuesFrom($d $R)",
            "DataHasValue($d $l)",
            "DataMinCardinality(3 $d $R)",
            "DataMaxCardinality(1 $d)",
            "DataExactCardinality(2 $d $R)",
        ],
        'R' => &[
            "xsd:int",
            ":T",
            "rdfs:Literal",
            "DataIntersectionOf($R $R)",
            "DataUnionOf($R $R)",
            "DataComplementOf($R)",
            "DataOneOf($l $l)",
            "DatatypeRestriction(xsd:int xsd:minInclusive $l xsd:maxExclusive $l)",
            "DatatypeRestriction(rdf:PlainLiteral rdf:langRange $l xsd:length $l)",
        ],
        'a' => &[
            "ClassAtom($C $x)",
            "DataRangeAtom($R $x)",
            "ObjectPropertyAtom($P $x $i)",
            "DataPropertyAtom($d $x $l)",
            "DataPropertyAtom($d $i $x)",
            "BuiltInAtom(<http://www.w3.org/2003/11/swrlb#add> $x $l $x)",
            "SameIndividualAtom($x $i)",
            "DifferentIndividualsAtom($x $x)",
        ],
        _ => panic!("no sort {sort}"),
    }
}

fn expand(pattern: &str, depth: u32, rng: &mut Rng) -> String {
    let mut pieces = pattern.split('$');
    let mut text = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let sort = piece.chars().next().unwrap();
        let all = choices(sort);
        // The first choice of a recursive sort ends the recursion.
        let stops = "CR@".contains(sort) && rng.u32(..4) < depth;
        text += &expand(
            all[if stops { 0 } else { rng.usize(..all.len()) }],
            depth + 1,
            rng,
        );
        text += &piece[1..];
    }
    text
}

/// Every name is declared. Unless `awkward`, every syntax can hold each axiom as it is.
pub fn ontology(seed: u64, awkward: bool) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut text = String::from(
        "Prefix(:=<http://example.org/zoo#>) Prefix(obo:=<http://purl.obolibrary.org/obo/>)
Prefix(oio:=<http://www.geneontology.org/formats/oboInOwl#>)
Ontology(<http://example.org/zoo> <http://example.org/zoo/2> Import(<http://example.org/farm>)\n",
    );
    text += &expand(
        "Annotation($@$n $v)\nDeclaration(Datatype(:T))\n",
        1,
        &mut rng,
    );
    for (sort, kind) in [
        ('A', "Class"),
        ('p', "ObjectProperty"),
        ('d', "DataProperty"),
        ('n', "AnnotationProperty"),
        ('i', "NamedIndividual"),
    ] {
        for name in choices(sort).iter().filter(|name| !name.starts_with('_')) {
            text += &format!("Declaration({kind}({name}))\n");
        }
    }
    for _ in 0..20 {
        let patterns = if awkward && rng.u8(..4) == 0 {
            AWKWARD_AXIOMS
        } else {
            AXIOMS
        };
        text += &expand(patterns[rng.usize(..patterns.len())], 1, &mut rng);
        text.push('\n');
    }
    text + ")\n"
}
