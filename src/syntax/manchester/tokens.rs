//! An axiom as a list of tokens, so that a page can colour and link its parts.
//!
//! The English and the logical rendering use these tokens too, with literals spelled as here.

use serde::{Deserialize, Serialize};

use super::printer::quoted_if_needed;
use super::words::bare_datatype;
use crate::ontology::{EntityKind, Literal};
use crate::syntax::scanner::quoted;

/// The texts of a list of tokens join with nothing between them: spaces are punctuation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Token {
    Keyword(String),
    Entity {
        label: String,
        iri: String,
        kind: EntityKind,
    },
    Literal(String),
    Punctuation(String),
    /// In English, text that only the form in one line has. With a `depth`, the indented form starts
    /// a line here: an item of so many nested lists, or at 0 the rest of the sentence.
    Layout {
        inline: String,
        depth: Option<usize>,
    },
}

impl Token {
    /// An entity as Manchester syntax spells its name.
    pub fn named(name: &str, iri: &str, kind: EntityKind) -> Self {
        let (label, iri) = (quoted_if_needed(name), iri.into());
        Self::Entity { label, iri, kind }
    }

    pub fn text(&self) -> &str {
        match self {
            Self::Entity { label: text, .. }
            | Self::Layout { inline: text, .. }
            | Self::Keyword(text)
            | Self::Literal(text)
            | Self::Punctuation(text) => text,
        }
    }
}

pub fn plain_text(tokens: &[Token]) -> String {
    tokens.iter().map(Token::text).collect()
}

/// Collects the tokens of one axiom.
pub struct TokenWriter<'a> {
    /// What to call the entity with this IRI.
    pub name: &'a dyn Fn(&str) -> String,
    pub tokens: Vec<Token>,
}

impl<'a> TokenWriter<'a> {
    pub fn new(name: &'a dyn Fn(&str) -> String) -> Self {
        Self {
            name,
            tokens: Vec::new(),
        }
    }

    /// Adds punctuation, or words that need no emphasis.
    pub fn mark(&mut self, text: &str) {
        match self.tokens.last_mut() {
            Some(Token::Punctuation(before)) => before.push_str(text),
            _ => self.tokens.push(Token::Punctuation(text.into())),
        }
    }

    /// Spaces around the word become punctuation.
    pub fn keyword(&mut self, spaced: &str) {
        if spaced.starts_with(' ') {
            self.mark(" ");
        }
        self.tokens.push(Token::Keyword(spaced.trim().into()));
        if spaced.ends_with(' ') {
            self.mark(" ");
        }
    }

    pub fn entity(&mut self, kind: EntityKind, iri: &str) {
        let mut label = (self.name)(iri);
        if kind == EntityKind::Variable {
            label.insert(0, '?');
        }
        self.labelled(kind, iri, label);
    }

    pub fn labelled(&mut self, kind: EntityKind, iri: &str, label: String) {
        let iri = iri.to_owned();
        self.tokens.push(Token::Entity { label, iri, kind });
    }

    pub fn anonymous(&mut self, label: &str) {
        let label = format!("_:{label}");
        self.labelled(EntityKind::Individual, &label, label.clone());
    }

    /// An IRI that names no entity, such as a built-in of a rule.
    pub fn bare_iri(&mut self, iri: &str) {
        self.tokens.push(Token::Keyword((self.name)(iri)));
    }

    pub fn number(&mut self, number: u32) {
        self.tokens.push(Token::Literal(number.to_string()));
    }

    pub fn literal(&mut self, literal: &Literal) {
        let text = literal.literal();
        self.tokens.push(Token::Literal(match literal {
            Literal::Simple { .. } => quoted(text),
            Literal::Language { lang, .. } => format!("{}@{lang}", quoted(text)),
            Literal::Datatype { datatype_iri, .. } => match bare_datatype(text) {
                Some(word) if word.iri() == datatype_iri.as_ref() => text.clone(),
                _ => format!("{}^^{}", quoted(text), (self.name)(datatype_iri)),
            },
        }));
    }

    /// A literal in quotes and with its datatype, even if it is a number.
    pub fn typed_literal(&mut self, text: &str, datatype: &str) {
        let text = format!("{}^^{}", quoted(text), (self.name)(datatype));
        self.tokens.push(Token::Literal(text));
    }

    /// Writes each item, with a separator between them. Any but a comma is a keyword.
    pub fn joined<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        write: impl Fn(&mut Self, T),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            match index {
                0 => {}
                _ if separator.starts_with(',') => self.mark(separator),
                _ => self.keyword(separator),
            }
            write(self, item);
        }
    }

    /// Writes the items between two brackets, with commas between them.
    pub fn enclosed<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T),
    ) {
        self.mark(open);
        self.joined(items, ", ", write);
        self.mark(close);
    }

    pub fn parenthesized_if(&mut self, is_needed: bool, write: impl FnOnce(&mut Self)) {
        if is_needed {
            self.mark("(");
        }
        write(self);
        if is_needed {
            self.mark(")");
        }
    }
}
