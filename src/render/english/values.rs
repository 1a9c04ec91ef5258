//! Individuals, literals and data ranges.

use horned_owl::model::{DataRange as R, FacetRestriction, RcStr};

use super::inflection::{GrammaticalNumber, article, plural_noun};
use super::sentence::Sentence;
use crate::ontology::vocabulary::facet_symbol;
use crate::ontology::{DataRange, EntityKind, Individual, Literal};
use crate::syntax::Token;

/// The datatypes that have an everyday name.
const DATATYPES: [(&str, &str); 9] = [
    ("xsd:string", "string"),
    ("xsd:integer", "integer"),
    ("xsd:nonNegativeInteger", "non-negative integer"),
    ("xsd:positiveInteger", "positive integer"),
    ("xsd:decimal", "decimal number"),
    ("xsd:boolean", "truth value"),
    ("xsd:date", "date"),
    ("xsd:anyURI", "URI"),
    ("rdfs:Literal", "literal"),
];

pub fn individual(out: &mut Sentence, individual: &Individual) {
    match individual {
        Individual::Named(named) => {
            let text = out.wording(EntityKind::Individual, named).text();
            out.labelled(EntityKind::Individual, named, text);
        }
        Individual::Anonymous(label) => out.anonymous(label),
    }
}

/// A datatype that the value does not show follows in parentheses: `2.5 (of type double)`.
pub fn literal(out: &mut Sentence, literal: &Literal) {
    out.literal(literal);
    if let Literal::Datatype { datatype_iri, .. } = literal
        && let name = (out.name)(datatype_iri)
        && let Some(Token::Literal(text)) = out.tokens.last_mut()
        && let Some(value) = text.strip_suffix(&format!("^^{name}"))
    {
        let number = value.trim_matches('"');
        let value = if number.parse::<f64>().is_ok_and(f64::is_finite) {
            number
        } else {
            value
        };
        *text = format!("{value} (of type {})", without_xsd(&name));
    }
}

fn without_xsd(datatype: &str) -> &str {
    datatype.strip_prefix("xsd:").unwrap_or(datatype)
}

/// ` is an integer above 3`
pub fn is_in_range(out: &mut Sentence, values: &DataRange, number: GrammaticalNumber) {
    out.mark(number.pick(" is ", " are "));
    range(out, values, number);
}

fn range(out: &mut Sentence, values: &DataRange, number: GrammaticalNumber) {
    let operand = |out: &mut Sentence, values: &DataRange| {
        let is_simple = match values {
            R::DataOneOf(all) => all.len() == 1,
            R::DatatypeRestriction(_, facets) => facets.len() == 1,
            _ => matches!(values, R::Datatype(_)),
        };
        out.embedded(|out| out.grouped(!is_simple, |out| range(out, values, number)));
    };
    match values {
        R::Datatype(iri) => datatype(out, iri, number),
        R::DataIntersectionOf(all) => out.enumeration(all, " and ", operand),
        R::DataUnionOf(all) => out.enumeration(all, " or ", operand),
        R::DataOneOf(all) => out.enumeration(all, " or ", literal),
        R::DataComplementOf(inner) => {
            out.keyword("not ");
            operand(out, inner);
        }
        R::DatatypeRestriction(iri, facets) => {
            datatype(out, iri, number);
            out.mark(" ");
            out.enumeration(facets, " and ", facet);
        }
    }
}

fn datatype(out: &mut Sentence, iri: &str, number: GrammaticalNumber) {
    let name = (out.name)(iri);
    match DATATYPES.iter().find(|(known, _)| *known == name) {
        Some((_, noun)) => {
            out.mark(number.pick(article(noun), ""));
            let text = number.pick(noun.to_string(), plural_noun(noun));
            out.labelled(EntityKind::Datatype, iri, text);
        }
        None => {
            out.mark("of type ");
            out.labelled(EntityKind::Datatype, iri, without_xsd(&name).to_owned());
        }
    }
}

fn facet(out: &mut Sentence, facet: &FacetRestriction<RcStr>) {
    out.keyword(match facet_symbol(&facet.f) {
        ">=" => "no less than ",
        "<=" => "no greater than ",
        ">" => "greater than ",
        "<" => "less than ",
        "length" => "of length ",
        "minLength" => "with a length of at least ",
        "maxLength" => "with a length of at most ",
        "pattern" => "matching the pattern ",
        "langRange" => "in the language ",
        "totalDigits" => "with a number of digits of at most ",
        _ => "with a number of decimal places of at most ",
    });
    literal(out, &facet.l);
}
