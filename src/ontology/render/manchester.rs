//! Expressions and one-line axioms in Manchester syntax.

use super::Token;
use crate::ontology::Literal;
use crate::ontology::grammar::Tag;
use crate::ontology::manchester_words::{CHARACTERISTICS, LINKS, SETS, restriction_word, word_for};
use crate::ontology::term::{EntityKind, Term};
use crate::ontology::vocabulary::{Word, facet};
use crate::ontology::write::quoted;

pub struct Manchester<'a> {
    name: &'a dyn Fn(&str) -> String,
    pub tokens: Vec<Token>,
}

impl<'a> Manchester<'a> {
    pub fn new(name: &'a dyn Fn(&str) -> String) -> Self {
        Self {
            name,
            tokens: Vec::new(),
        }
    }

    pub fn mark(&mut self, text: &str) {
        self.tokens.push(Token::Punctuation(text.into()));
    }

    /// Spaces around the word become tokens of their own.
    pub fn keyword(&mut self, spaced: &str) {
        if spaced.starts_with(' ') {
            self.mark(" ");
        }
        self.tokens.push(Token::Keyword(spaced.trim().into()));
        if spaced.ends_with(' ') {
            self.mark(" ");
        }
    }

    pub fn axiom(&mut self, axiom: &Term) {
        use Tag::*;
        let Term::Node(tag, operands) = axiom else {
            return;
        };
        match (tag, operands.as_slice()) {
            (ClassAssertion, [class, individual]) => {
                self.term(individual);
                self.keyword(" Type ");
                self.term(class);
            }
            (ObjectPropertyAssertion | DataPropertyAssertion, [p, a, b]) => self.fact(a, p, b),
            (NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion, [p, a, b]) => {
                self.keyword("not ");
                self.mark("(");
                self.fact(a, p, b);
                self.mark(")");
            }
            (DLSafeRule, _) => {
                self.keyword("Rule: ");
                self.term(axiom);
            }
            (_, all) => {
                let set = word_for(&SETS, *tag).filter(|_| all.len() != 2);
                if let Some(heading) = set.or(word_for(&CHARACTERISTICS, *tag)) {
                    self.keyword(&format!("{heading}: "));
                    self.list(all);
                } else if let (Some(link), [first, rest @ ..]) = (word_for(&LINKS, *tag), all) {
                    self.term(first);
                    self.keyword(&format!(" {link} "));
                    self.list(rest);
                }
            }
        }
    }

    fn fact(&mut self, subject: &Term, property: &Term, object: &Term) {
        self.term(subject);
        self.mark(" ");
        self.term(property);
        self.mark(" ");
        self.term(object);
    }

    pub fn list(&mut self, terms: &[Term]) {
        for (index, term) in terms.iter().enumerate() {
            if index > 0 {
                self.mark(", ");
            }
            self.term(term);
        }
    }

    fn enclosed(&mut self, open: &str, terms: &[Term], close: &str) {
        self.mark(open);
        self.list(terms);
        self.mark(close);
    }

    fn joined(&mut self, terms: &[Term], keyword: &str) {
        for (index, term) in terms.iter().enumerate() {
            if index > 0 {
                self.keyword(keyword);
            }
            self.operand(term);
        }
    }

    /// In parentheses, unless it is a name or brings its own brackets.
    fn operand(&mut self, term: &Term) {
        use Tag::*;
        match term.tag() {
            None | Some(ObjectOneOf | DataOneOf | DatatypeRestriction | ObjectInverseOf) => {
                self.term(term)
            }
            _ => self.enclosed("(", std::slice::from_ref(term), ")"),
        }
    }

    pub fn term(&mut self, term: &Term) {
        use Tag::*;
        let Term::Node(tag, _) = term else {
            return self.leaf(term);
        };
        match (tag, term.written_operands()) {
            (ObjectIntersectionOf | DataIntersectionOf, all) => self.joined(all, " and "),
            (ObjectUnionOf | DataUnionOf, all) => self.joined(all, " or "),
            (ObjectPropertyChain, all) => self.joined(all, " o "),
            (ObjectOneOf | DataOneOf, all) => self.enclosed("{", all, "}"),
            (ObjectComplementOf | DataComplementOf, [inner]) => {
                self.keyword("not ");
                self.operand(inner);
            }
            (ObjectInverseOf, inner) => {
                self.keyword("inverse ");
                self.enclosed("(", inner, ")");
            }
            (ObjectHasSelf, [property]) => {
                self.term(property);
                self.keyword(" Self");
            }
            (DatatypeRestriction, [datatype, facets @ ..]) => {
                self.term(datatype);
                self.enclosed("[", facets, "]");
            }
            (FacetRestriction, [Term::Iri(iri), value]) => {
                self.keyword(&format!("{} ", facet(iri).map_or("", |facet| facet.1)));
                self.term(value);
            }
            (DLSafeRule, [body, head]) => {
                self.list(body.operands());
                self.keyword(" -> ");
                self.list(head.operands());
            }
            (SameIndividualAtom | DifferentIndividualsAtom, arguments) => {
                self.keyword(if *tag == SameIndividualAtom {
                    "SameAs"
                } else {
                    "DifferentFrom"
                });
                self.enclosed("(", arguments, ")");
            }
            (
                ClassAtom | DataRangeAtom | ObjectPropertyAtom | DataPropertyAtom | BuiltInAtom,
                [predicate, arguments @ ..],
            ) => {
                self.operand(predicate);
                self.enclosed("(", arguments, ")");
            }
            (_, all) => self.restriction(*tag, all),
        }
    }

    fn restriction(&mut self, tag: Tag, operands: &[Term]) {
        let (numbers, rest) =
            operands.split_at(usize::from(matches!(operands, [Term::Number(_), ..])));
        let (Some(word), [property, filler @ ..]) = (restriction_word(tag), rest) else {
            return;
        };
        self.term(property);
        self.keyword(&format!(" {word}"));
        for term in numbers.iter().chain(filler) {
            self.mark(" ");
            self.operand(term);
        }
    }

    pub fn leaf(&mut self, term: &Term) {
        let token = match term {
            Term::Entity(kind, iri) => {
                let mark = if *kind == EntityKind::Variable {
                    "?"
                } else {
                    ""
                };
                Token::Entity {
                    label: format!("{mark}{}", (self.name)(iri)),
                    iri: iri.to_string(),
                    kind: *kind,
                }
            }
            Term::Iri(iri) => Token::Keyword((self.name)(iri)),
            Term::Anonymous(label) => {
                let label = format!("_:{label}");
                Token::Entity {
                    iri: label.clone(),
                    label,
                    kind: EntityKind::Individual,
                }
            }
            Term::Literal(literal) => Token::Literal(self.literal(literal)),
            Term::Number(number) => Token::Literal(number.to_string()),
            Term::Node(..) => return,
        };
        self.tokens.push(token);
    }

    fn literal(&self, literal: &Literal) -> String {
        match literal {
            Literal::Simple { literal } => quoted(literal),
            Literal::Language { literal, lang } => format!("{}@{lang}", quoted(literal)),
            Literal::Datatype {
                literal,
                datatype_iri,
            } => {
                if bare_datatype(literal).is_some_and(|word| word.iri() == datatype_iri.as_ref()) {
                    literal.clone()
                } else {
                    format!("{}^^{}", quoted(literal), (self.name)(datatype_iri))
                }
            }
        }
    }
}

/// The datatype that this text has when it is written without quotes.
pub fn bare_datatype(text: &str) -> Option<Word> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    match unsigned.split_once('.') {
        _ if matches!(text, "true" | "false") => Some(Word::Boolean),
        None => is_digits(unsigned).then_some(Word::Integer),
        Some((whole, fraction)) => {
            (is_digits(whole) && is_digits(fraction)).then_some(Word::Decimal)
        }
    }
}
