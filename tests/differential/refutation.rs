//! Any question, put to a Java reasoner as consistency checks alone.
//!
//! HermiT's entailment checker and its realization are wrong far more often than its tableau. This
//! slower way of asking goes round them. It shares no code with our reasoner's own reductions.

use crate::case::{Case, Question, UNKNOWN};
use crate::generator::CLASSES;
use crate::oracle::Oracle;
use crate::term::Term;

/// The answer to a question about consistent axioms.
pub fn answer(oracle: &mut Oracle, axioms: &[Term], question: &Question) -> String {
    let mut entails = |statement: String| -> Option<bool> {
        let mut known = true;
        for counterexample in counterexamples(&Term::parse(&statement)) {
            let added = Term::parse(&format!("({counterexample})"));
            let axioms = [axioms, added.children()].concat();
            let questions = vec![Question::parse("consistent")];
            match oracle.answers(&Case { axioms, questions })[0].as_str() {
                "true" => return Some(false),
                answer => known &= answer == "false",
            }
        }
        known.then_some(true)
    };
    let subject = question
        .subject
        .as_ref()
        .map_or("owl:Thing".into(), Term::to_string);
    let empty = |class: &str| format!("SubClassOf({class} owl:Nothing)");
    let mut answer = || {
        Some(match question.kind.as_str() {
            "consistent" | "satisfiable" => (!entails(empty(&subject))?).to_string(),
            "usable" => (!entails(empty(&format!("ObjectSomeValuesFrom({subject} owl:Thing)")))?)
                .to_string(),
            "entails" => entails(subject.clone())?.to_string(),
            "superclasses" if entails(empty(&subject))? => "unsatisfiable".into(),
            kind => {
                let mut names = Vec::new();
                let words = Vec::from_iter(axioms.iter().flat_map(Term::words));
                let is_other = |class: &&str| *class != subject && words.contains(class);
                for class in CLASSES.into_iter().filter(is_other) {
                    let statement = match kind {
                        "types" => format!("ClassAssertion({class} {subject})"),
                        _ => format!("SubClassOf({subject} {class})"),
                    };
                    names.extend(entails(statement)?.then_some(&class[1..]));
                }
                format!("{{{}}}", names.join(" "))
            }
        })
    };
    answer().unwrap_or(UNKNOWN.into())
}

/// The statement follows exactly if each of these lists of axioms makes the ontology inconsistent.
/// Witnesses are anonymous, so that keys do not apply to them. `:Mark` and `:new` are new names.
fn counterexamples(statement: &Term) -> Vec<String> {
    let parts: Vec<String> = statement.children().iter().map(Term::to_string).collect();
    let part = |index: usize| parts.get(index).map_or("", String::as_str);
    let (a, b, c) = (part(0), part(1), part(2));
    let pairs = |from: usize, each: &dyn Fn(&str, &str) -> String| -> Vec<String> {
        let all = (from..parts.len()).flat_map(|i| (from..parts.len()).map(move |j| (i, j)));
        all.filter(|(i, j)| i != j)
            .map(|(i, j)| each(part(i), part(j)))
            .collect()
    };
    let member = |class: &str| format!("ClassAssertion({class} _:w0) ");
    let outside =
        |sub: &str, sup: &str| member(sub) + &member(&format!("ObjectComplementOf({sup})"));
    let common = |left: &str, right: &str| member(left) + &member(right);
    let edge = |property: &str, from: usize, to: usize| {
        format!("ObjectPropertyAssertion({property} _:w{from} _:w{to}) ")
    };
    let unreached = |property: &str, end: usize| {
        format!("ClassAssertion(:Mark _:w{end}) ")
            + &member(&format!(
                "ObjectAllValuesFrom({property} ObjectComplementOf(:Mark))"
            ))
    };
    let path = |links: &[&str], property: &str| {
        let edges: String = links
            .iter()
            .enumerate()
            .map(|(i, link)| edge(link, i, i + 1))
            .collect();
        edges + &unreached(property, links.len())
    };
    let valued = |range: &str| member(&format!("DataSomeValuesFrom(:new {range})"));
    let value_of =
        |property: &str| format!("SubDataPropertyOf(:new {property}) ") + &valued("rdfs:Literal");
    let value_outside =
        |sub: &str, sup: &str| value_of(sub) + &format!("DisjointDataProperties(:new {sup})");
    let only_in = |sub: &str, sup: &str| {
        valued(&format!(
            "DataIntersectionOf({sub} DataComplementOf({sup}))"
        ))
    };
    let one = match statement.head.as_str() {
        "SubClassOf" => outside(a, b),
        "EquivalentClasses" => return pairs(0, &outside),
        "DisjointClasses" => return pairs(0, &common),
        "DisjointUnion" => {
            let union = format!("ObjectUnionOf({})", parts[1..].join(" "));
            return [
                pairs(1, &common),
                vec![outside(a, &union), outside(&union, a)],
            ]
            .concat();
        }
        "SubObjectPropertyOf" if a.starts_with("ObjectPropertyChain") => {
            let links: Vec<String> = statement.children()[0]
                .children()
                .iter()
                .map(Term::to_string)
                .collect();
            path(&links.iter().map(String::as_str).collect::<Vec<_>>(), b)
        }
        "SubObjectPropertyOf" => path(&[a], b),
        "EquivalentObjectProperties" => return pairs(0, &|sub, sup| path(&[sub], sup)),
        "DisjointObjectProperties" => {
            return pairs(0, &|left, right| edge(left, 0, 1) + &edge(right, 0, 1));
        }
        "InverseObjectProperties" => {
            return pairs(0, &|sub, sup| edge(sub, 1, 0) + &unreached(sup, 1));
        }
        "ObjectPropertyDomain" => edge(a, 0, 1) + &outside("owl:Thing", b),
        "ObjectPropertyRange" => edge(a, 1, 0) + &outside("owl:Thing", b),
        "FunctionalObjectProperty" => member(&format!("ObjectMinCardinality(2 {a})")),
        "InverseFunctionalObjectProperty" => {
            edge(a, 0, 2)
                + &edge(a, 1, 2)
                + &outside("owl:Thing", ":Mark")
                + "ClassAssertion(:Mark _:w1)"
        }
        "ReflexiveObjectProperty" => unreached(a, 0),
        "IrreflexiveObjectProperty" => edge(a, 0, 0),
        "SymmetricObjectProperty" => edge(a, 1, 0) + &unreached(a, 1),
        "AsymmetricObjectProperty" => edge(a, 0, 1) + &edge(a, 1, 0),
        "TransitiveObjectProperty" => path(&[a, a], a),
        "SubDataPropertyOf" if b == "owl:topDataProperty" => return Vec::new(),
        "SubDataPropertyOf" => value_outside(a, b),
        "EquivalentDataProperties" => return pairs(0, &value_outside),
        "DisjointDataProperties" => {
            return pairs(0, &|left, right| value_of(left) + &value_of(right));
        }
        "DataPropertyDomain" => outside(&format!("DataSomeValuesFrom({a} rdfs:Literal)"), b),
        "DataPropertyRange" => member(&format!("DataSomeValuesFrom({a} DataComplementOf({b}))")),
        "FunctionalDataProperty" => member(&format!("DataMinCardinality(2 {a})")),
        "DatatypeDefinition" => return pairs(0, &only_in),
        "HasKey" => twins(statement.children()),
        "SameIndividual" => {
            return pairs(0, &|left, right| {
                format!("DifferentIndividuals({left} {right})")
            });
        }
        "DifferentIndividuals" => {
            return pairs(0, &|left, right| format!("SameIndividual({left} {right})"));
        }
        "ClassAssertion" if b.starts_with("_:") => format!("SubClassOf({a} owl:Nothing)"),
        "ClassAssertion" => format!("ClassAssertion(ObjectComplementOf({a}) {b})"),
        "ObjectPropertyAssertion" if c.starts_with("_:") => {
            format!("ClassAssertion(ObjectAllValuesFrom({a} owl:Nothing) {b})")
        }
        "ObjectPropertyAssertion" => {
            format!(
                "ClassAssertion(:Mark {c}) ClassAssertion(ObjectAllValuesFrom({a} ObjectComplementOf(:Mark)) {b})"
            )
        }
        "NegativeObjectPropertyAssertion" => format!("ObjectPropertyAssertion({a} {b} {c})"),
        "DataPropertyAssertion" => {
            format!("ClassAssertion(ObjectComplementOf(DataHasValue({a} {c})) {b})")
        }
        "NegativeDataPropertyAssertion" => format!("ClassAssertion(DataHasValue({a} {c}) {b})"),
        other => panic!("no counterexample for {other}"),
    };
    vec![one]
}

/// Two different named members of a key's class that agree on the key.
fn twins(key: &[Term]) -> String {
    let mut axioms = "DifferentIndividuals(:twin0 :twin1) ".to_owned();
    for twin in [":twin0", ":twin1"] {
        axioms += &format!("ClassAssertion({} {twin}) ", key[0]);
        for (index, property) in key[1].children().iter().enumerate() {
            axioms += &format!("ObjectPropertyAssertion({property} {twin} :shared{index}) ");
        }
        for (index, property) in key[2].children().iter().enumerate() {
            // OWL cannot say "the same value, whichever it is". HermiT has this datatype for it.
            let value = format!("\"{index}\"^^<internal:anonymous-constants>");
            axioms += &format!("DataPropertyAssertion({property} {twin} {value}) ");
        }
    }
    axioms
}
