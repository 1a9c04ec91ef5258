//! The English sentences, on names and axioms written for these tests.

use owlsleuth::ontology::Names;
use owlsleuth::render::{Token, english, indented, plain_text};
use owlsleuth::syntax::parse_manchester;

use crate::{load, short, zoo};

/// `axioms` are in functional syntax, and only one is a logical axiom.
fn tokens(axioms: &str) -> Vec<Token> {
    let ontology = load(zoo(axioms));
    english(&ontology.axioms()[0], &ontology.names("en"))
}

/// Each case is a line with an axiom, and one with its sentence.
fn check(cases: &str) {
    let lines = Vec::from_iter(cases.lines().filter(|line| !line.is_empty()));
    let differences = Vec::from_iter(lines.chunks(2).filter_map(|case| {
        let found = plain_text(&tokens(case[0]));
        (found != case[1]).then(|| format!("{}\n- {}\n+ {found}\n", case[0], case[1]))
    }));
    assert!(differences.is_empty(), "{}", differences.concat());
}

#[test]
fn names_become_words_and_nouns() {
    check(include_str!("../fixtures/english/names.txt"));
}

#[test]
fn properties_are_phrased_by_their_grammar() {
    check(include_str!("../fixtures/english/properties.txt"));
}

#[test]
fn class_expressions_say_no_more_than_they_mean() {
    check(include_str!("../fixtures/english/expressions.txt"));
}

#[test]
fn every_type_of_axiom_has_a_sentence() {
    check(include_str!("../fixtures/english/axioms.txt"));
}

#[test]
fn nested_expressions_become_indented_lists() {
    let sentence = tokens(
        "SubClassOf(ObjectIntersectionOf(:Boat ObjectSomeValuesFrom(:carries ObjectIntersectionOf(
           :Crate ObjectSomeValuesFrom(:holds :Apple) ObjectHasValue(:comesFrom :kent)))) :Barge)",
    );
    assert_eq!(
        indented(&sentence),
        [
            "If something",
            "  - is a boat",
            "  - and carries at least one crate that",
            "    - holds at least one apple",
            "    - and comes from Kent,",
            "then it is a barge."
        ]
    );
    assert_eq!(
        plain_text(&sentence),
        "If something is a boat and carries at least one crate (that holds at least one apple \
         and comes from Kent), then it is a barge."
    );
}

fn labelled(language: &str) -> Names {
    let labels = [
        ("Kettle", r#""chaleira"@pt"#),
        ("Q42", r#""panela"@pt"#),
        ("RBXkLIHl4DLxnrfyus9CaXO", r#""forno"@pt"#),
        ("Pan", r#""frigideira"@pt"#),
        ("Pan", r#""frying pan""#),
    ];
    let axioms = labels.map(|(name, label)| {
        format!("Declaration(Class(:{name})) AnnotationAssertion(rdfs:label :{name} {label})")
    });
    load(zoo(&axioms.join("\n"))).names(language)
}

#[test]
fn a_readable_iri_comes_before_a_label_in_another_language() {
    let shown = |language| {
        let names = labelled(language);
        ["Kettle", "Q42", "RBXkLIHl4DLxnrfyus9CaXO", "Pan"].map(|name| {
            names
                .name(&format!("http://example.org/zoo#{name}"))
                .into_owned()
        })
    };
    assert_eq!(shown("en"), ["Kettle", "panela", "forno", "frying pan"]);
    assert_eq!(
        shown("pt-BR"),
        ["chaleira", "panela", "forno", "frigideira"]
    );
}

#[test]
fn a_label_that_gave_way_to_the_iri_can_still_be_typed() {
    let axioms = parse_manchester("chaleira SubClassOf panela", &labelled("en")).unwrap();
    assert_eq!(short(&axioms[0]), "SubClassOf(Kettle Q42)");
}

#[test]
fn a_definition_comes_before_a_comment() {
    let ontology = load(zoo(
        r#"Declaration(Class(:Kettle)) AnnotationAssertion(rdfs:comment :Kettle "To do."@en)
           AnnotationAssertion(<http://purl.obolibrary.org/obo/IAO_0000115> :Kettle "It boils.")"#,
    ));
    let names = ontology.names("en");
    assert_eq!(
        names.definition("http://example.org/zoo#Kettle"),
        Some("It boils.")
    );
}
