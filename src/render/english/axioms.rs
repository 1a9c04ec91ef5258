//! The sentence for each type of axiom.

use horned_owl::model::{self as m, Component as A};

use super::class_axioms::{all_disjoint, disjoint_union, equivalent, membership, subclass};
use super::classes::{noun_phrase, said};
use super::inflection::GrammaticalNumber::{Plural, Singular};
use super::restrictions::Participant::{self, Individual, Literal, Words};
use super::restrictions::fact;
use super::rules::rule;
use super::sentence::Sentence;
use super::values::{individual, is_in_range};
use crate::ontology::{Axiom, ClassExpression, EntityKind};
use crate::render::operands::{AnyProperty, data, object, properties};

pub fn axiom(out: &mut Sentence, axiom: &Axiom) {
    let properties = properties(axiom);
    match pattern(axiom, properties.len()) {
        Some(pattern) => fill_in(out, pattern, &properties),
        None if properties.is_empty() => about_things(out, axiom),
        None => about_properties(out, axiom, &properties),
    }
}

/// The sentence for an axiom about `count` properties, if one pattern says it all. Between two
/// bars, `X0Y` says that the property at index 0 links X to Y.
fn pattern(axiom: &Axiom, count: usize) -> Option<&'static str> {
    Some(match axiom {
        _ if count > 2 => return None,
        A::SubObjectPropertyOf(_) | A::SubDataPropertyOf(_) => "If |X0Y|, then |X1Y",
        A::EquivalentObjectProperties(_) | A::EquivalentDataProperties(_) if count == 2 => {
            "X0Y| if and only if |X1Y"
        }
        A::DisjointObjectProperties(_) | A::DisjointDataProperties(_) if count == 2 => {
            "If |X0Y|, then it is not true that |X1Y"
        }
        A::InverseObjectProperties(_) => "X0Y| if and only if |Y1X",
        A::FunctionalObjectProperty(_) | A::FunctionalDataProperty(_) => {
            "For each X, there is at most one Y such that |X0Y"
        }
        A::InverseFunctionalObjectProperty(_) => {
            "For each Y, there is at most one X such that |X0Y"
        }
        A::SymmetricObjectProperty(_) => "If |X0Y|, then |Y0X",
        A::AsymmetricObjectProperty(_) => "If |X0Y|, then it is not true that |Y0X",
        A::TransitiveObjectProperty(_) => "If |X0Y| and |Y0Z|, then |X0Z",
        A::ReflexiveObjectProperty(_) => "For every X, |X0X",
        A::IrreflexiveObjectProperty(_) => "There is no X such that |X0X",
        _ => return None,
    })
}

fn fill_in(out: &mut Sentence, pattern: &str, properties: &[AnyProperty]) {
    for piece in pattern.split('|') {
        match piece.as_bytes() {
            [_, index @ b'0'..=b'9', _] => {
                let property = properties[usize::from(index - b'0')];
                fact(out, Words(&piece[..1]), property, Words(&piece[2..]));
            }
            _ => out.mark(piece),
        }
    }
}

fn about_properties(out: &mut Sentence, axiom: &Axiom, properties: &[AnyProperty]) {
    match axiom {
        A::SubObjectPropertyOf(_) => chain(out, properties),
        A::EquivalentObjectProperties(_) | A::EquivalentDataProperties(_) => {
            out.mark("The relations ");
            out.enumeration(properties, " and ", relation);
            out.mark(" link exactly the same pairs");
        }
        A::DisjointObjectProperties(_) | A::DisjointDataProperties(_) => {
            out.mark("No pair is linked by more than one of the relations ");
            out.enumeration(properties, " and ", relation);
        }
        A::ObjectPropertyDomain(m::ObjectPropertyDomain { ce, .. })
        | A::DataPropertyDomain(m::DataPropertyDomain { ce, .. }) => {
            fill_in(out, "If |X0Y|, then X", properties);
            said(out, ce, Singular);
        }
        A::ObjectPropertyRange(a) => {
            fill_in(out, "If |X0Y|, then Y", properties);
            said(out, &a.ce, Singular);
        }
        A::DataPropertyRange(a) => {
            fill_in(out, "If |X0Y|, then Y", properties);
            is_in_range(out, &a.dr, Singular);
        }
        A::HasKey(a) => key(out, &a.ce, properties),
        _ => {}
    }
}

fn about_things(out: &mut Sentence, axiom: &Axiom) {
    match axiom {
        A::SubClassOf(a) => subclass(out, &a.sub, &a.sup),
        A::DisjointClasses(a) => all_disjoint(out, &a.0),
        A::EquivalentClasses(a) => equivalent(out, &a.0),
        A::DisjointUnion(a) => disjoint_union(out, &a.0.clone().into(), &a.1),
        A::HasKey(a) => key(out, &a.ce, &[]),
        A::DatatypeDefinition(a) => {
            out.mark("A value");
            is_in_range(out, &a.kind.clone().into(), Singular);
            out.keyword(" if and only if ");
            out.mark("it");
            is_in_range(out, &a.range, Singular);
        }
        A::SameIndividual(a) => {
            out.enumeration(&a.0, " and ", individual);
            out.mark(" are one and the same");
        }
        A::DifferentIndividuals(a) => {
            out.enumeration(&a.0, " and ", individual);
            out.mark(if a.0.len() > 2 { " are all" } else { " are" });
            out.mark(" distinct from each other");
        }
        A::ClassAssertion(a) => membership(out, &a.i, &a.ce),
        A::ObjectPropertyAssertion(a) => {
            fact(out, Individual(&a.from), object(&a.ope), Individual(&a.to));
        }
        A::DataPropertyAssertion(a) => fact(out, Individual(&a.from), data(&a.dp), Literal(&a.to)),
        A::NegativeObjectPropertyAssertion(a) => {
            denial(out, Individual(&a.from), object(&a.ope), Individual(&a.to));
        }
        A::NegativeDataPropertyAssertion(a) => {
            denial(out, Individual(&a.from), data(&a.dp), Literal(&a.to));
        }
        A::Rule(it) => rule(out, it),
        _ => {}
    }
}

fn denial(out: &mut Sentence, from: Participant, property: AnyProperty, to: Participant) {
    out.keyword("It is not true that ");
    fact(out, from, property, to);
}

/// `properties` are the links of a chain, and then its superproperty.
fn chain(out: &mut Sentence, properties: &[AnyProperty]) {
    let links = properties.len() - 1;
    let thing = |index: usize| match links {
        2 => ["X", "Y", "Z"][index].to_owned(),
        3 => ["W", "X", "Y", "Z"][index].to_owned(),
        _ => format!("X{}", index + 1),
    };
    let link = |out: &mut Sentence, &index: &usize| {
        fact(
            out,
            Words(&thing(index)),
            properties[index],
            Words(&thing(index + 1)),
        );
    };
    out.mark("If");
    let places = Vec::from_iter(0..links);
    out.condition(
        |out| out.coordination(&places, "and ", false, link),
        "then ",
    );
    fact(
        out,
        Words(&thing(0)),
        properties[links],
        Words(&thing(links)),
    );
}

fn key(out: &mut Sentence, class: &ClassExpression, properties: &[AnyProperty]) {
    out.mark("Any two named ");
    out.embedded(|out| noun_phrase(out, class, Plural));
    out.mark(" are one and the same");
    for (index, property) in properties.iter().enumerate() {
        out.keyword(if index == 0 { " if " } else { " and " });
        out.mark(if index == 0 { "they share " } else { "" });
        out.mark(match property.kind {
            EntityKind::DataProperty => "a value for ",
            _ => "a named value for ",
        });
        relation(out, property);
    }
}

/// The property as a thing that is spoken of.
fn relation(out: &mut Sentence, property: &AnyProperty) {
    if property.is_inverse {
        out.mark("the inverse of ");
    }
    out.quoted(property.kind, property.iri);
}
