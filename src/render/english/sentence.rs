//! Collects the tokens of one sentence, and lays out its lists.

use std::ops::{Deref, DerefMut};

use rustc_hash::FxHashMap;

use super::words::{Wording, capitalized, is_property};
use crate::ontology::{Axiom, EntityKind, entities};
use crate::syntax::{Token, TokenWriter};

pub struct Sentence<'a> {
    tokens: TokenWriter<'a>,
    /// The IRI that reads like this, or `None` if several do.
    owners: FxHashMap<(EntityKind, String), Option<String>>,
    /// How many lists are open.
    depth: usize,
    /// How many relative clauses have been written.
    clauses: usize,
    /// The clause goes on after the phrase, which therefore cannot end in a list.
    is_embedded: bool,
}

impl<'a> Deref for Sentence<'a> {
    type Target = TokenWriter<'a>;

    fn deref(&self) -> &Self::Target {
        &self.tokens
    }
}

impl DerefMut for Sentence<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.tokens
    }
}

impl<'a> Sentence<'a> {
    pub fn new(name: &'a dyn Fn(&str) -> String, axiom: &Axiom) -> Self {
        let mut owners = FxHashMap::default();
        for (kind, iri) in entities(axiom) {
            let key = (kind, Wording::of(&name(&iri), &iri, kind).key());
            let owner = owners.entry(key).or_insert_with(|| Some(iri.to_string()));
            owner.take_if(|owner| *owner != *iri);
        }
        Self {
            tokens: TokenWriter::new(name),
            owners,
            depth: 0,
            clauses: 0,
            is_embedded: false,
        }
    }

    pub fn finish(self) -> Vec<Token> {
        let mut out = self.tokens;
        if let Some(Token::Entity { label, .. }) = out.tokens.first_mut() {
            *label = capitalized(label);
        }
        if !out.tokens.is_empty() {
            out.mark(".");
        }
        out.tokens
    }

    /// Whether another entity in the sentence reads alike, as `ShortPaper` and `Short_paper` do, or
    /// `age` and `hasAge`.
    pub fn has_namesake(&self, kind: EntityKind, iri: &str) -> bool {
        let key = Wording::of(&(self.name)(iri), iri, kind).key();
        self.owners.get(&(kind, key)) == Some(&None)
    }

    /// Namesakes keep their names as the file has them, or their prefix if that tells them apart.
    pub fn wording(&self, kind: EntityKind, iri: &str) -> Wording {
        let name = (self.name)(iri);
        match self.has_namesake(kind, iri) {
            true if is_property(kind) && name.contains(':') => {
                Wording::of(&name, iri, EntityKind::Class)
            }
            true => Wording::verbatim(&name),
            false => Wording::of(&name, iri, kind),
        }
    }

    pub fn quoted(&mut self, kind: EntityKind, iri: &str) {
        let text = self.wording(kind, iri).text();
        // Within the name, so that a line never ends after the opening mark.
        self.labelled(kind, iri, format!("“{text}”"));
    }

    /// Writes a phrase in the middle of a clause.
    pub fn embedded(&mut self, write: impl FnOnce(&mut Self)) {
        let before = std::mem::replace(&mut self.is_embedded, true);
        write(self);
        self.is_embedded = before;
    }

    /// Writes a condition, and then the words that lead to its consequence. They start a new line
    /// if the condition has a list.
    pub fn condition(&mut self, write: impl FnOnce(&mut Self), then: &str) {
        let start = self.tokens.tokens.len();
        write(self);
        self.mark(",");
        match self.has_list_since(start) {
            true => self.layout(" ", Some(0)),
            false => self.mark(" "),
        }
        self.keyword(then);
    }

    /// A relative clause. It is in parentheses if it has a conjunction of its own, so that one
    /// outside parentheses always belongs to the clause around it.
    pub fn relative(&mut self, is_compound: bool, write: impl FnOnce(&mut Self)) {
        self.mark(" ");
        self.clauses += 1;
        self.grouped(is_compound || self.is_embedded, |out| {
            out.mark("that");
            write(out);
        });
    }

    /// The parentheses are left out where an indented list shows the same.
    pub fn grouped(&mut self, is_needed: bool, write: impl FnOnce(&mut Self)) {
        if !is_needed {
            return write(self);
        }
        let start = self.tokens.tokens.len();
        self.layout("(", None);
        write(self);
        if self.has_list_since(start) {
            self.layout(")", None);
        } else {
            self.tokens.tokens[start] = Token::Punctuation("(".into());
            self.mark(")");
        }
    }

    /// Clauses or verb phrases, each after a space. Many or nested ones make a list. If one has a
    /// list of its own, `is_nested` must be set, or the next would run into that list.
    pub fn coordination<T>(
        &mut self,
        items: &[T],
        conjunction: &str,
        is_nested: bool,
        write: impl Fn(&mut Self, &T),
    ) {
        let is_list = !self.is_embedded
            && items.len() > 1
            && (is_nested || self.depth > 0 || items.len() > 2);
        let clauses = self.clauses;
        self.depth += usize::from(is_list);
        for (index, item) in items.iter().enumerate() {
            let is_last = index + 1 == items.len();
            let separator = match index {
                0 => " ",
                _ if items.len() > 2 || self.clauses > clauses => ", ",
                _ => " ",
            };
            match is_list {
                true => self.layout(separator, Some(self.depth)),
                false => self.mark(separator),
            }
            if index > 0 && is_last {
                self.keyword(conjunction);
            }
            write(self, item);
        }
        self.depth -= usize::from(is_list);
    }

    /// Short phrases in one line: `a, b and c`.
    pub fn enumeration<T>(
        &mut self,
        items: &[T],
        conjunction: &str,
        write: impl Fn(&mut Self, &T),
    ) {
        for (index, item) in items.iter().enumerate() {
            match index {
                0 => {}
                _ if index + 1 == items.len() => self.keyword(conjunction),
                _ => self.mark(", "),
            }
            self.embedded(|out| write(out, item));
        }
    }

    fn layout(&mut self, inline: &str, depth: Option<usize>) {
        let inline = inline.into();
        self.tokens.tokens.push(Token::Layout { inline, depth });
    }

    fn has_list_since(&self, start: usize) -> bool {
        let is_line = |token: &Token| matches!(token, Token::Layout { depth: Some(_), .. });
        self.tokens.tokens[start..].iter().any(is_line)
    }
}
