//! A name as the words of a sentence.

use super::lexicon::{is_function_word, is_nationality};
use crate::ontology::EntityKind;

/// What a hyphen joins to the next word even in a name that has hyphens for spaces.
const PREFIXES: [&str; 8] = ["anti", "co", "non", "post", "pre", "re", "semi", "sub"];

/// A date has as many. A name with more is a code, such as a UUID.
const MOST_DIGITS: usize = 8;

#[derive(Clone, PartialEq)]
pub struct Wording {
    pub words: Vec<String>,
    /// What tells it from a namesake, such as ` (cmt)`. It takes no part in the grammar.
    pub qualifier: String,
}

impl Wording {
    /// A label that is written as prose stays as it is. An identifier is split.
    pub fn of(name: &str, iri: &str, kind: EntityKind) -> Self {
        let (name, qualifier) = without_qualifier(name, iri, kind);
        let is_fragment = iri.ends_with(name);
        let pieces = pieces(name, is_fragment || is_property(kind));
        // `NaCl`, `GO_0001234` and `<urn:x>` are no runs of words.
        let has_word = pieces.iter().any(|piece| is_word(piece))
            && name.matches(char::is_numeric).count() <= MOST_DIGITS;
        let is_identifier = is_fragment || pieces.len() > 1;
        let words = match kind {
            _ if name.contains([' ', '<', ':']) || !has_word || !is_identifier => {
                name.split(' ').map(String::from).collect()
            }
            EntityKind::Variable => vec![name.into()],
            EntityKind::Individual => (pieces.iter().enumerate())
                .map(
                    |(index, piece)| match index > 0 && is_function_word(&piece.to_lowercase()) {
                        true => in_lower_case(piece),
                        false => capitalized(piece),
                    },
                )
                .collect(),
            _ => pieces.iter().map(|piece| in_lower_case(piece)).collect(),
        };
        Self { words, qualifier }
    }

    /// The name as one word, exactly as the file has it.
    pub fn verbatim(name: &str) -> Self {
        Self {
            words: vec![name.into()],
            qualifier: String::new(),
        }
    }

    /// What is left to tell it from another name once it is in a sentence.
    pub fn key(&self) -> String {
        let text = self.text().to_lowercase();
        let bare = ["has ", "is "]
            .iter()
            .find_map(|verb| text.strip_prefix(verb));
        bare.unwrap_or(&text).into()
    }

    pub fn text(&self) -> String {
        self.words.join(" ") + &self.qualifier
    }
}

pub fn is_property(kind: EntityKind) -> bool {
    matches!(kind, EntityKind::ObjectProperty | EntityKind::DataProperty)
}

/// Takes apart `seal (C1)` and `farm:Mouse`. A property or variable loses its prefix, which would cut the
/// phrase in two.
fn without_qualifier<'a>(name: &'a str, iri: &str, kind: EntityKind) -> (&'a str, String) {
    if name.ends_with(')')
        && let Some(start) = name.find(" (")
    {
        return (&name[..start], name[start..].into());
    }
    match name.split_once(':') {
        Some((prefix, local)) if iri.ends_with(local) && local.starts_with(char::is_alphabetic) => {
            match is_property(kind) || kind == EntityKind::Variable {
                true => (local, String::new()),
                false => (local, format!(" ({prefix})")),
            }
        }
        _ => (name, String::new()),
    }
}

/// Splits at `_` and `+`, and where the case changes. Hyphens count in a name without capitals.
fn pieces(name: &str, hyphens_count: bool) -> Vec<String> {
    let hyphens_count = hyphens_count && !name.contains(char::is_uppercase);
    let letters: Vec<char> = name.chars().collect();
    let mut pieces = Vec::new();
    let mut piece = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let is_space = letter == '_'
            || letter == '+'
                && letters
                    .get(index + 1)
                    .is_some_and(|next| next.is_alphabetic())
            || letter == '-' && hyphens_count && !PREFIXES.contains(&piece.as_str());
        if is_space || starts_word(&piece, &letters[index..]) {
            pieces.push(std::mem::take(&mut piece));
        }
        piece.extend((!is_space).then_some(letter));
    }
    pieces.push(piece);
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

/// Whether a new word starts with `rest`. None does within `mRNA`, `PhD`, `CD4` or `URLs`.
fn starts_word(piece: &str, rest: &[char]) -> bool {
    let Some(last) = piece.chars().last() else {
        return false;
    };
    let is_lower = |index: usize| rest.get(index).is_some_and(|letter| letter.is_lowercase());
    // In `USBorHDMI`, the `B` still belongs to the first acronym.
    let joins_acronyms = |rest: &[char]| matches!(rest, ['o', 'r' | 'f', one, other, ..] if one.is_uppercase() && other.is_uppercase());
    match rest[0] {
        _ if last.is_uppercase() && piece.len() > 1 && joins_acronyms(rest) => true,
        _ if last.is_uppercase() && rest[0] != 'F' && joins_acronyms(&rest[1..]) => false,
        first if first.is_ascii_digit() => last.is_lowercase() && is_word(piece),
        first if !first.is_uppercase() => false,
        _ if last.is_lowercase() => {
            is_lower(1) || is_word(piece) || is_function_word(&piece.to_lowercase()) && piece != "a"
        }
        _ => last.is_alphanumeric() && is_lower(1) && (rest[1] != 's' || is_lower(2)),
    }
}

fn is_word(piece: &str) -> bool {
    piece.chars().count() > 2 && piece.chars().skip(1).any(char::is_lowercase)
}

/// Acronyms, single letters and words such as `French` keep their capitals.
fn in_lower_case(piece: &str) -> String {
    let is_plain =
        |part: &str| part.chars().count() > 1 && part.chars().skip(1).all(char::is_lowercase);
    let parts = piece.split('-').map(|part| match part.to_lowercase() {
        lower if is_plain(part) && !is_nationality(&lower) => lower,
        _ => part.into(),
    });
    Vec::from_iter(parts).join("-")
}

/// Only a plain word gets a capital: `tom`, but neither `x` nor `mRNA`.
pub fn capitalized(text: &str) -> String {
    let word = text.split([' ', '-']).next().unwrap_or_default();
    let mut letters = text.chars();
    match letters.next() {
        Some(first) if word.chars().count() > 1 && word.chars().all(char::is_lowercase) => {
            first.to_uppercase().chain(letters).collect()
        }
        _ => text.into(),
    }
}
