//! Text from a file in Markdown. It stands in a code span or is the text of a link, since GitHub
//! makes mentions, references and links of plain text however that is escaped.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::wording::shortened;
use crate::cli::text::printable;
use crate::session::{Token, code_span};

const MOST_CHARACTERS: usize = 300;
/// Of an axiom. One that lists a thousand classes would fill the comment.
const MOST_BYTES: usize = 3000;
const ESCAPED_IN_LINKS: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'(')
    .add(b')')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'`')
    .add(b'|');

pub fn code(text: &str) -> String {
    code_span(&shortened(text, MOST_CHARACTERS))
}

/// A table is cut into cells before its code spans are read.
pub fn cell(markdown: &str) -> String {
    markdown.replace('|', "\\|")
}

/// Only an address on the web is linked, and else the label stands alone.
pub fn link(label: &str, iri: &str) -> String {
    let is_on_web = iri.starts_with("http://") || iri.starts_with("https://");
    if !is_on_web || iri.len() > MOST_CHARACTERS || label.trim().is_empty() {
        return code(label);
    }
    let address = utf8_percent_encode(iri, ESCAPED_IN_LINKS).to_string();
    let label = escaped(&printable(&shortened(label, MOST_CHARACTERS)));
    format!("[{label}]({})", address.replace('&', "&amp;"))
}

/// With each name linked.
pub fn linked(tokens: &[Token]) -> String {
    let is_word = |text: &str| text.chars().all(|c| c.is_ascii_alphabetic() || c == ':');
    let mut text = String::new();
    for token in tokens {
        if text.len() > MOST_BYTES {
            return text + " …";
        }
        text += &match token {
            Token::Entity { label, iri, .. } => link(&unquoted(label), iri),
            Token::Punctuation(marks) | Token::Layout { inline: marks, .. } => escaped(marks),
            Token::Keyword(word) if is_word(word) => word.clone(),
            // The name of a rule's built-in is a keyword too.
            Token::Keyword(other) | Token::Literal(other) => code(other),
        };
    }
    text
}

/// A link shows where a label ends, so it needs none of Manchester syntax's quotes.
fn unquoted(label: &str) -> String {
    match label.strip_prefix('\'').and_then(|l| l.strip_suffix('\'')) {
        Some(inner) => inner.replace("\\'", "'").replace("\\\\", "\\"),
        None => label.into(),
    }
}

/// With a character reference for each mark that could mean something.
fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for (at, mark) in text.char_indices() {
        let is_within_word = || {
            text[..at].ends_with(char::is_alphanumeric)
                && text[at + 1..].starts_with(char::is_alphanumeric)
        };
        let is_harmless = !mark.is_ascii_punctuation()
            || "-,.:;'\"/()+=?%{}".contains(mark)
            || mark == '_' && is_within_word();
        match is_harmless {
            true => safe.push(mark),
            false => safe += &format!("&#{};", u32::from(mark)),
        }
    }
    safe
}
