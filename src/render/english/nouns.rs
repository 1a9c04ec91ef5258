//! The grammar of a name that stands as a noun.

use super::inflection::{GrammaticalNumber, plural_noun};
use super::lexicon as is;
use super::words::Wording;

/// Whether "every …" and "a …" can take the name.
#[derive(Clone, Copy, PartialEq)]
pub enum Countability {
    Count,
    /// `water`, `equipment`
    Mass,
    /// An adjective, a plural, a clause or anything else in doubt.
    Unknown,
}

/// The place of the word that takes the plural: `bone` in `long bone of hand`.
fn head(words: &[String]) -> usize {
    let ends_it = |word: &String| is::is_preposition(word) || word == "that";
    let end = words.iter().skip(1).position(ends_it);
    let end = end.unwrap_or(words.len() - 1);
    // In `protein involved in growth`, the participle belongs to what follows.
    let has_clause = end > 0 && end + 1 < words.len() && is::is_participle(&words[end]);
    end - usize::from(has_clause)
}

pub fn countability(words: &[String]) -> Countability {
    let lower = Vec::from_iter(words.iter().map(|word| word.to_lowercase()));
    let place = head(&lower);
    let head = lower[place].rsplit('-').next().unwrap_or_default();
    // A capital such as the one in `vitamin A` is no article.
    let is_grammar = |index: usize| {
        words[index].len() > 1 && is::is_function_word(&lower[index]) && lower[index] != "other"
    };
    let is_clause =
        |word: &String| is::is_auxiliary(word) || ["or", "and", "not"].contains(&word.as_str());
    let is_acronym = !words[place].contains(char::is_lowercase);
    match () {
        _ if is_grammar(0) || is_grammar(words.len() - 1) => Countability::Unknown,
        _ if lower.iter().any(is_clause) => Countability::Unknown,
        _ if is_acronym => Countability::Count,
        _ if is::is_mass_noun(head) => Countability::Mass,
        _ if is::is_adjective(head) || is::is_plural(head) => Countability::Unknown,
        _ => Countability::Count,
    }
}

/// For the name of a class. A property's noun is counted more readily, as in "at least one location".
pub fn class_countability(words: &[String]) -> Countability {
    let head = words[head(words)].to_lowercase();
    match countability(words) {
        Countability::Count if is::is_seldom_counted(&head) => Countability::Mass,
        Countability::Count if is::is_seldom_a_noun(&head) => Countability::Unknown,
        other => other,
    }
}

/// `None` if the head is no plain word, as in `type 2`.
pub fn inflected(name: &Wording, number: GrammaticalNumber) -> Option<String> {
    let mut name = name.clone();
    if number == GrammaticalNumber::Plural {
        let place = head(&name.words);
        let word = &mut name.words[place];
        if word.len() < 2 || !word.ends_with(|last: char| last.is_ascii_alphabetic()) {
            return None;
        }
        *word = plural_noun(word);
    }
    Some(name.text())
}
