//! One axiom as tokens for people to read.

mod manchester;

pub(super) use manchester::Manchester;

use serde::{Deserialize, Serialize};

use super::manchester_words::is_keyword;
use super::raise::raise;
use super::{Axiom, EntityKind, Names};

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
}

impl Token {
    pub fn text(&self) -> &str {
        match self {
            Self::Entity { label: text, .. }
            | Self::Keyword(text)
            | Self::Literal(text)
            | Self::Punctuation(text) => text,
        }
    }
}

pub fn plain_text(tokens: &[Token]) -> String {
    tokens.iter().map(Token::text).collect()
}

/// The axiom on one line, as Protégé shows it. A name is quoted where it would not be one word.
pub fn manchester(axiom: &Axiom, names: &Names) -> Vec<Token> {
    let name = |iri: &str| quoted_if_needed(&names.name(iri));
    let mut writer = Manchester::new(&name);
    if let Some(term) = raise(axiom) {
        writer.axiom(&term);
    }
    writer.tokens
}

pub(super) fn quoted_if_needed(name: &str) -> String {
    let is_word = name.starts_with(|c: char| c.is_alphabetic())
        && !name.ends_with(':')
        && name
            .chars()
            .all(|c| c.is_alphanumeric() || "_-:.".contains(c))
        && !is_keyword(name);
    if is_word || name.starts_with('<') && name.find('>') == Some(name.len() - 1) {
        name.to_owned()
    } else {
        format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'"))
    }
}
