//! The grammar of a property's name.
//!
//! A name is taken for a verb or a noun only if it fits a pattern from start to end. Any other is
//! quoted, in a frame that is grammatical whatever it holds.

use super::inflection::{GrammaticalNumber, article, plural_verb};
use super::lexicon as is;
use super::nouns::{Countability, countability};
use super::words::Wording;
use crate::ontology::EntityKind;

/// How a property links a subject to an object.
pub enum Phrasing {
    /// The object follows it: `eats`, `is a member of`.
    Verb(Predicator),
    /// The noun says what the object is: `has` a `part`, `is made from` a `grape`.
    Noun(Predicator, Wording),
    Quoted,
}

/// A finite verb with the words around it.
pub struct Predicator(Vec<String>);

impl Predicator {
    pub fn is_have(&self) -> bool {
        self.0 == ["has"]
    }

    pub fn text(&self, number: GrammaticalNumber) -> String {
        let mut words = self.0.clone();
        if number == GrammaticalNumber::Plural {
            let first = adverbs(&words);
            let second =
                (words.get(first + 1).is_some_and(|word| word == "or")).then_some(first + 2);
            for place in [first].into_iter().chain(second) {
                if words.get(place).is_some_and(|word| is_finite(word)) {
                    words[place] = plural_verb(&words[place]);
                }
            }
        }
        words.join(" ")
    }
}

pub fn phrasing(name: &Wording, kind: EntityKind) -> Phrasing {
    let mut words = name.words.clone();
    if words[0].chars().skip(1).all(char::is_lowercase) && words[0].len() > 1 {
        words[0] = words[0].to_lowercase();
    }
    let is_plain =
        |word: &String| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '-');
    let is_data = kind == EntityKind::DataProperty;
    let found = (words.iter().all(is_plain))
        .then(|| with_verb(&words, is_data))
        .flatten();
    match found.and_then(|(words, verb_length)| split(words, verb_length)) {
        Some((mut verb, noun)) if noun.is_empty() => {
            if let Some(last) = verb.last_mut() {
                *last += &name.qualifier;
            }
            Phrasing::Verb(Predicator(verb))
        }
        // `is valid` and `accepts copies` are statements, whose value is true or false.
        Some((verb, _)) if is_data && verb[0] != "has" => Phrasing::Quoted,
        Some((verb, words)) => {
            let qualifier = name.qualifier.clone();
            Phrasing::Noun(Predicator(verb), Wording { words, qualifier })
        }
        None => Phrasing::Quoted,
    }
}

fn adverbs(words: &[String]) -> usize {
    words.iter().take_while(|word| is::is_adverb(word)).count()
}

fn is_finite(word: &str) -> bool {
    is::is_auxiliary(word) || is::is_inflected(word)
}

/// The name with the "is" or "has" that it leaves out, and the number of words up to the end of
/// its verb.
fn with_verb(words: &[String], is_data: bool) -> Option<(Vec<String>, usize)> {
    let start = adverbs(words);
    let first = words.get(start)?;
    let next = words.get(start + 1).map_or("", String::as_str);
    let after = |verb: &str| Some(([&[verb.to_owned()], words].concat(), 1));
    if is_finite(first) && (next != "of" || first == "consists") {
        // `has or had`, `can be`
        let length = match next {
            "or" => 3,
            "be" | "been" | "have" => 2,
            _ => 1,
        };
        // `details entered by` starts with a noun.
        let is_noun = !is::is_auxiliary(first) && (is::is_participle(next) || next == "per");
        return (!is_noun && start + length <= words.len())
            .then(|| (words.to_vec(), start + length));
    }
    match words.iter().position(|word| is::is_preposition(word)) {
        _ if words.iter().any(|word| is::is_auxiliary(word)) && !words.contains(&"that".into()) => {
            None
        }
        Some(0) if words[0] == "per" => None,
        Some(0) => after("is"),
        Some(place) if is_complement(&words[..place], &words[place]) => after("is"),
        Some(place) if words[place] == "of" && place + 1 == words.len() => after("is"),
        Some(place) if words[place] == "of" && is_data => after("has"),
        None if is_data || is_surely_noun(words) => after("has"),
        _ => None,
    }
}

/// `functional attribute`, but not `submit paper`.
fn is_surely_noun(words: &[String]) -> bool {
    is::has_noun_ending(&words[0]) || words.len() > 1 && is::may_be_adjective(&words[0])
}

/// Whether the words follow "is" as they are: `directly connected` to, `part` of.
fn is_complement(words: &[String], preposition: &str) -> bool {
    let words = &words[adverbs(words)..];
    let words = match words {
        [first, rest @ ..] if is::is_participle(first) && adverbs(rest) == rest.len() => {
            &words[..1]
        }
        _ => words,
    };
    match (words, preposition) {
        ([word], _) if is::is_predicative(word, preposition) || is::is_participle(word) => true,
        ([word], "of") => word.ends_with("ble") && is::is_adjective(word),
        ([word], _) => is::may_be_adjective(word),
        _ => false,
    }
}

/// The words that take the object, with the articles that they leave out, and the noun for the
/// object if there is one.
fn split(words: Vec<String>, verb_length: usize) -> Option<(Vec<String>, Vec<String>)> {
    let (verb, rest) = words.split_at(verb_length);
    let is_any = |verbs: &[&str]| {
        verb.last()
            .is_some_and(|last| verbs.contains(&last.as_str()))
    };
    let is_be = is_any(&["is", "was", "are", "be", "been"]);
    let is_have = is_any(&["has", "had", "have"]);
    let whole = |rest: Vec<String>| Some(([verb, &rest].concat(), Vec::new()));
    let Some(last) = rest.last() else {
        return whole(Vec::new());
    };
    let is_odd = |word: &String| {
        is::is_connective(word) && word != "or" && word != "that" && !(is_be && word == "not")
    };
    if rest.iter().any(is_odd) {
        return None;
    }
    if is::is_preposition(last) {
        return whole(with_articles(rest, is_be, is_have)?);
    }
    if rest.len() == 1 && is::is_adverb(last) && !is_be && !is_have {
        return Some(([rest, verb].concat(), Vec::new()));
    }
    // `has finished`, `is reviewing`, `can eat`
    if let [only] = rest
        && match (is_be, is_have) {
            (true, _) => only.ends_with("ing") || verb.len() > 1 && is::is_participle(only),
            (_, true) => is::is_participle(only),
            _ => is::is_auxiliary(&verb[verb.len() - 1]),
        }
    {
        return whole(rest.to_vec());
    }
    let noun_start = match rest.iter().rposition(|word| is::is_preposition(word)) {
        // `is to determine`
        Some(0) if is_be && rest[0] == "to" => return None,
        Some(place) if !is_have => place + 1,
        None if is_be => return None,
        _ => 0,
    };
    let (middle, noun) = rest.split_at(noun_start);
    let noun = &noun[usize::from(noun.len() > 1 && ["a", "an", "A"].contains(&noun[0].as_str()))..];
    let mut noun = noun.to_vec();
    // A quality such as `spiciness` cannot be counted, but its values can.
    if is_have && last.ends_with("ness") && is::is_mass_noun(last) {
        noun.push("value".into());
    }
    let is_noun = countability(&noun) == Countability::Count
        && !may_hide_verb(&noun)
        && !noun.iter().any(|word| is::is_connective(word))
        && noun
            .last()
            .is_some_and(|last| last.len() > 1 && last.chars().all(|c| !c.is_numeric()));
    let middle = with_articles(middle, is_be, is_have)?;
    is_noun.then(|| ([verb, &middle].concat(), noun))
}

/// As `disease causes disruption` does.
fn may_hide_verb(phrase: &[String]) -> bool {
    let inner = phrase.get(1..phrase.len().saturating_sub(1));
    inner.is_some_and(|words| words.iter().any(|word| is::is_inflected(word)))
}

/// Gives an article to each noun that needs one, in words that end with a preposition. `None` if
/// they are in doubt.
fn with_articles(words: &[String], is_be: bool, is_have: bool) -> Option<Vec<String>> {
    let mut all = Vec::new();
    let groups = words.split_inclusive(|word| is::is_preposition(word) || word == "that");
    for (index, group) in groups.enumerate() {
        let (end, phrase) = group.split_last()?;
        let before = all.last().map_or("", String::as_str);
        let needs_article = match phrase {
            [] if is_have && index == 0 => return None,
            [] => false,
            [first, ..] if is::is_function_word(first) || before == "that" => false,
            [.., last] if last == "or" || is::is_adverb(last) && phrase.len() == 1 => false,
            _ if is_complement(phrase, end) && end != "that" && !(is_have && index == 0) => false,
            [.., last] if is::is_participle(last) || may_hide_verb(phrase) => return None,
            [.., last] if is::is_mass_noun(last) || is::is_plural(last) => false,
            _ if end == "that" => true,
            [.., last] if index == 0 && is_be => match end.as_str() {
                "to" | "with" | "from" | "than" => is::has_noun_ending(last),
                _ => true,
            },
            // `has a role in`, but `takes place in`
            _ if index == 0 => is_have,
            // `in a dispute with`, but `son in law of` and `different in size from`
            [.., last] => !is::is_abstract(last) && (before == "of" || all.len() == 1),
        };
        if needs_article {
            all.push(article(&phrase[0]).trim().into());
        }
        all.extend_from_slice(group);
    }
    Some(all)
}
