//! Names, the three renderings, and the editor's parser and completion.

use owlsleuth::ontology::{EntityKind, Names};
use owlsleuth::render::{Token, description_logic, english, manchester, plain_text};
use owlsleuth::syntax::{complete_manchester, parse_manchester};

use crate::{fixture, generate, load, short};

fn names(language: &str) -> Names {
    load(fixture("labels.ofn")).names(language)
}

#[test]
fn labels_follow_the_language_and_equal_ones_are_told_apart() {
    let name = |language, local| {
        names(language)
            .name(&format!("http://example.org/{local}"))
            .into_owned()
    };
    assert_eq!(
        ["de-CH", "en", "fr"].map(|language| name(language, "zoo#Cat")),
        ["Katze", "cat", "Cat"]
    );
    assert_eq!(
        [
            "zoo#C1",
            "zoo#C2",
            "zoo#Mouse",
            "farm#Mouse",
            "zoo#C3",
            "zoo#New"
        ]
        .map(|local| name("en", local)),
        [
            "seal (C1)",
            "seal (C2)",
            "zoo:Mouse",
            "farm:Mouse",
            "keeper's big cat",
            "New"
        ]
    );
    assert_eq!(
        names("en").definition("http://example.org/zoo#Cat"),
        Some("Purrs.")
    );
}

#[test]
fn an_axiom_reads_in_three_notations() {
    let names = names("en");
    let cases = [
        [
            "cat SubClassOf Animal",
            "Every cat is an animal.",
            "cat ⊑ Animal",
        ],
        [
            "cat SubClassOf eats only Animal",
            "If a cat eats something, then that thing is an animal.",
            "cat ⊑ ∀eats.Animal",
        ],
        [
            "cat EquivalentTo Animal and (eats some (Animal and (age min 2)))",
            "Something is a cat if and only if it is an animal and eats at least one animal that has at least 2 ages.",
            "cat ≡ Animal ⊓ ∃eats.(Animal ⊓ ≥2 age)",
        ],
        [
            "cat SubClassOf not (partOf some cat)",
            "No cat is part of any cat.",
            "cat ⊑ ¬∃partOf.cat",
        ],
        [
            "tom Type inverse (eats) max 1 cat",
            "Tom is something that at most one cat eats.",
            "(≤1 eats⁻.cat)(tom)",
        ],
        [
            "Animal DisjointWith 'seal (C1)'",
            "No animal is a seal (C1).",
            "Animal ⊓ ‘seal (C1)’ ⊑ ⊥",
        ],
        [
            "eats Range Animal",
            "If X eats Y, then Y is an animal.",
            "⊤ ⊑ ∀eats.Animal",
        ],
        [
            "Functional: age",
            "For each X, there is at most one Y such that X has the age Y.",
            "⊤ ⊑ ≤1 age",
        ],
        [
            "not (tom age 3)",
            "It is not true that Tom has the age 3.",
            "¬age(tom, 3)",
        ],
    ];
    for expected in cases {
        let axiom = &parse_manchester(expected[0], &names).unwrap()[0];
        assert_eq!(
            [manchester, english, description_logic]
                .map(|render| plain_text(&render(axiom, &names))),
            expected
        );
    }
}

#[test]
fn tokens_carry_the_iri_and_kind_of_a_name() {
    let names = names("en");
    let axiom = &parse_manchester(r"tom type 'keeper\'s big cat'", &names).unwrap()[0];
    let class = Token::Entity {
        label: r"'keeper\'s big cat'".into(),
        iri: "http://example.org/zoo#C3".into(),
        kind: EntityKind::Class,
    };
    assert_eq!(
        manchester(axiom, &names)[2..],
        [
            Token::Keyword("Type".into()),
            Token::Punctuation(" ".into()),
            class
        ]
    );
}

#[test]
fn whatever_is_shown_can_be_typed_and_names_all_its_entities() {
    for seed in 0..60 {
        let ontology = load(generate::ontology(seed, true));
        let names = ontology.names("en");
        for axiom in ontology.axioms() {
            let text = plain_text(&manchester(axiom, &names));
            assert_eq!(
                parse_manchester(&text, &names),
                Ok(vec![axiom.clone()]),
                "seed {seed}: {text}"
            );
            let entities = owlsleuth::ontology::entities(axiom);
            for tokens in [english(axiom, &names), description_logic(axiom, &names)] {
                for (_, name) in entities.iter().filter(|(_, iri)| !iri.contains("w3.org")) {
                    let is_it = |token: &Token| matches!(token, Token::Entity { iri, .. } if iri == name.as_ref());
                    assert!(
                        tokens.iter().any(is_it),
                        "{name} is missing from {}",
                        plain_text(&tokens)
                    );
                }
            }
        }
    }
}

#[test]
fn the_editor_takes_lists_short_forms_and_full_iris() {
    let axioms = parse_manchester("Cat subclassof: C1, <a:New>", &names("de")).unwrap();
    assert_eq!(
        axioms.iter().map(short).collect::<Vec<_>>(),
        ["SubClassOf(Cat C1)", "SubClassOf(Cat <a:New>)"]
    );
}

#[test]
fn the_editor_points_at_the_error() {
    let cases = [
        (
            "cat SubClassOf anim",
            15,
            "nothing in the ontology is called \"anim\"; did you mean Animal?",
        ),
        (
            "cat SubClassOf eats some tom",
            25,
            "tom is an individual, but a class must stand here",
        ),
        (
            "cat SubClassOf eats Animal",
            20,
            "expected some, only, value, min, max or exactly, but found \"Animal\"",
        ),
        (
            "tom age \"äöü\" 4",
            14,
            "expected the end of the axiom, but found \"4\"",
        ),
        ("cat SubClassOf (Animal", 22, "expected \")\" at the end"),
    ];
    for (text, position, message) in cases {
        let error = parse_manchester(text, &names("en")).unwrap_err();
        assert_eq!(
            (error.position, error.message.as_str()),
            (position, message)
        );
    }
}

#[test]
fn completion_offers_only_what_fits() {
    let cases: [(&str, usize, &[&str]); 6] = [
        ("cat Sub", 4, &["SubClassOf"]),
        ("eats Sub", 5, &["SubPropertyOf"]),
        ("cat SubClassOf eats m", 20, &["max", "min"]),
        (
            "cat SubClassOf eats some ca",
            25,
            &["cat", r"'keeper\'s big cat'"],
        ),
        ("cat SubClassOf eats value ", 26, &["tom"]),
        ("tom Type 'seal (", 9, &["'seal (C1)'", "'seal (C2)'"]),
    ];
    for (text, start, items) in cases {
        let found = complete_manchester(text, &names("en"), 10);
        assert_eq!(
            (
                found.start,
                found.items.iter().map(Token::text).collect::<Vec<_>>()
            ),
            (start, items.to_vec())
        );
    }
}
