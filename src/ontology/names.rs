//! What to call each entity: its label in the reader's language, made unique.

use std::borrow::Cow;
use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::entity::{Declarations, EntityKind, Kinds};
use super::vocabulary::{STANDARD_PREFIXES, SWRL_BUILT_INS, Word};
use super::{Iri, Literal, iri};

/// In order of preference.
const LABELS: [&str; 2] = [
    "http://www.w3.org/2000/01/rdf-schema#label",
    "http://www.w3.org/2004/02/skos/core#prefLabel",
];
const DEFINITIONS: [&str; 5] = [
    "http://purl.obolibrary.org/obo/IAO_0000115",
    "http://www.w3.org/2004/02/skos/core#definition",
    "http://purl.org/dc/terms/description",
    "http://purl.org/dc/elements/1.1/description",
    "http://www.w3.org/2000/01/rdf-schema#comment",
];

/// The rank of a text without a language. Those in the reader's are lower, and all others higher.
const UNTAGGED: u8 = 2;

/// The property, the subject and the value of an annotation whose value is a literal.
pub type TextAnnotation<'a> = (&'a Iri, &'a Iri, &'a Literal);

/// The default knows no labels, and calls everything by the end of its IRI.
#[derive(Clone, Debug, Default)]
pub struct Names {
    names: FxHashMap<Iri, String>,
    definitions: FxHashMap<Iri, String>,
    /// Labels in another language that gave way to the end of an IRI. They can still be typed.
    foreign_labels: Vec<(String, Iri)>,
    kinds: Declarations,
    /// Each name, and each end of an IRI or foreign label that belongs to one entity alone.
    by_name: OnceCell<FxHashMap<String, Option<Iri>>>,
}

impl Names {
    /// Names the entities in `kinds`, and the commonest built-in ones. `language` is a tag such as
    /// `de` or `en-GB`. Failing that come an untagged label, the end of the IRI if it is readable,
    /// an English label, and any other.
    pub fn new<'a>(
        mut kinds: Declarations,
        annotations: impl Iterator<Item = TextAnnotation<'a>>,
        language: &str,
    ) -> Self {
        use Word::*;
        let [mut labels, definitions] = best_texts(annotations, &language.to_ascii_lowercase());
        for word in [Thing, Nothing, String, Integer, Decimal, Boolean] {
            let kind = word.built_in_kind().unwrap_or(EntityKind::Datatype);
            kinds.entry(word.to_iri()).or_default().add(kind);
        }
        let definitions = definitions
            .into_iter()
            .map(|(iri, (_, text))| (iri.clone(), text.to_owned()));
        let foreign_labels = labels
            .extract_if(|iri, ((rank, _), _)| *rank > UNTAGGED && is_readable(split(iri).1))
            .filter(|(iri, _)| kinds.contains_key(*iri))
            .map(|(iri, (_, label))| (on_one_line(label), iri.clone()))
            .collect();
        Self {
            names: unique_names(&kinds, &labels),
            foreign_labels,
            kinds,
            by_name: OnceCell::new(),
            definitions: definitions.collect(),
        }
    }

    /// Without quotes. No two entities of the ontology get the same name.
    pub fn name<'a>(&'a self, iri: &'a str) -> Cow<'a, str> {
        self.names
            .get(iri)
            .map_or_else(|| short_form(iri), |name| name.into())
    }

    pub fn definition(&self, iri: &str) -> Option<&str> {
        self.definitions.get(iri).map(String::as_str)
    }

    pub fn kinds_of(&self, iri: &str) -> Kinds {
        self.kinds.get(iri).copied().unwrap_or_default()
    }

    pub fn entries(&self) -> impl Iterator<Item = (&str, &Iri, Kinds)> {
        self.names
            .iter()
            .map(|(iri, name)| (name.as_str(), iri, self.kinds_of(iri)))
    }

    /// The entity that a person means by this name.
    pub fn find(&self, name: &str) -> Option<Iri> {
        let by_name = self.by_name.get_or_init(|| {
            let mut by_name = FxHashMap::default();
            let ends = self.names.keys().map(|iri| (split(iri).1, iri));
            let labels = self.foreign_labels.iter();
            for (name, iri) in ends.chain(labels.map(|(label, iri)| (label.as_str(), iri))) {
                by_name
                    .entry(name.to_owned())
                    .and_modify(|held: &mut Option<Iri>| _ = held.take_if(|held| held != iri))
                    .or_insert(Some(iri.clone()));
            }
            by_name.extend(
                self.names
                    .iter()
                    .map(|(iri, name)| (name.clone(), Some(iri.clone()))),
            );
            by_name
        });
        by_name.get(name).cloned().flatten().or_else(|| {
            let (prefix, local) = name.split_once(':')?;
            let (_, namespace) = STANDARD_PREFIXES
                .iter()
                .chain([&SWRL_BUILT_INS])
                .find(|standard| standard.0 == prefix)?;
            Some(iri(&[namespace, local].concat()))
        })
    }

    /// The shortest name that starts with this text, in any case.
    pub fn nearest(&self, text: &str) -> Option<&str> {
        let starts_alike = |name: &&String| {
            name.get(..text.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(text))
        };
        let names = self.names.values().filter(starts_alike);
        names
            .min_by_key(|name| (name.len(), *name))
            .map(String::as_str)
    }
}

/// The best text so far for each entity, under its rank. Lower is better.
type BestTexts<'a> = FxHashMap<&'a Iri, ((u8, usize), &'a str)>;

/// The label and the definition to show for each entity. The language counts first, and then the
/// property. But an untagged definition is as good as a tagged one, or any comment would beat it.
fn best_texts<'a>(
    annotations: impl Iterator<Item = TextAnnotation<'a>>,
    language: &str,
) -> [BestTexts<'a>; 2] {
    let mut found = <[BestTexts; 2]>::default();
    for (property, subject, value) in annotations {
        for (best, properties) in found.iter_mut().zip([&LABELS[..], &DEFINITIONS]) {
            if let Some(place) = properties.iter().position(|p| *p == property.as_ref())
                && let text = value.literal().trim()
                && !text.is_empty()
            {
                let rank = match language_rank(value, language) {
                    rank if properties == DEFINITIONS && rank <= UNTAGGED => {
                        (0, place * 3 + usize::from(rank))
                    }
                    rank => (rank, place),
                };
                let candidate = (rank, text);
                let held = best.entry(subject).or_insert(candidate);
                *held = candidate.min(*held);
            }
        }
    }
    found
}

fn language_rank(literal: &Literal, wanted: &str) -> u8 {
    let Literal::Language { lang, .. } = literal else {
        return UNTAGGED;
    };
    match lang.split('-').next() {
        _ if lang == wanted => 0,
        primary if primary == wanted.split('-').next() => 1,
        Some("en") => 3,
        _ => 4,
    }
}

/// Whether the end of an IRI is words or an acronym, unlike `GO_0001234`, `Q42` or the random
/// letters that some editors make up.
fn is_readable(fragment: &str) -> bool {
    let count = |test: fn(char) -> bool| fragment.matches(test).count();
    let (letters, digits) = (count(char::is_alphabetic), count(char::is_numeric));
    let runs = fragment.split(|c: char| !c.is_lowercase());
    let in_words: String = runs.filter(|run| run.len() > 1).collect();
    let vowels = in_words.matches(['a', 'e', 'i', 'o', 'u', 'y']).count();
    match in_words.len() {
        0 => digits == 0 && (2..=6).contains(&letters),
        length => digits <= 2 && 2 * length > letters && 5 * vowels >= length,
    }
}

/// Entities that share a name get ever longer ones, up to their whole IRI, until none do.
fn unique_names(entities: &Declarations, labels: &BestTexts) -> FxHashMap<Iri, String> {
    let name = |iri: &Iri, length: u8| {
        let label = labels.get(iri).map(|(_, text)| on_one_line(text));
        match (label, length) {
            (Some(label), 0) => label,
            (Some(label), 1) if label != short_form(iri) => {
                format!("{label} ({})", short_form(iri))
            }
            (Some(label), 1 | 2) => format!("{label} ({})", qualified(iri)),
            (None, 0 | 1) => short_form(iri).into_owned(),
            (None, 2) => qualified(iri),
            _ => format!("<{iri}>"),
        }
    };
    let mut named: Vec<_> = entities.keys().map(|iri| (iri, name(iri, 0))).collect();
    for length in 1..=3 {
        let mut uses = FxHashMap::<&str, u32>::default();
        named
            .iter()
            .for_each(|(_, name)| *uses.entry(name).or_default() += 1);
        let shared: Vec<_> = (0..named.len())
            .filter(|&i| uses[named[i].1.as_str()] > 1)
            .collect();
        if shared.is_empty() {
            break;
        }
        shared
            .into_iter()
            .for_each(|i| named[i].1 = name(named[i].0, length));
    }
    named
        .into_iter()
        .map(|(iri, name)| (iri.clone(), name))
        .collect()
}

fn on_one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// The namespace and the last part of an IRI.
fn split(iri: &str) -> (&str, &str) {
    let iri = iri.trim_end_matches(['#', '/']);
    let end = iri.rfind('#').or(iri.rfind('/')).or(iri.rfind(':'));
    end.map_or(("", iri), |end| (&iri[..end], &iri[end + 1..]))
}

fn short_form(iri: &str) -> Cow<'_, str> {
    let mut standard = STANDARD_PREFIXES.iter().chain([&SWRL_BUILT_INS]);
    let prefixed = standard
        .find_map(|(name, namespace)| Some(format!("{name}:{}", iri.strip_prefix(namespace)?)));
    match (prefixed, split(iri).1) {
        (Some(name), _) => name.into(),
        (None, local) if local.is_empty() || local.contains(char::is_control) => {
            format!("<{}>", on_one_line(iri)).into()
        }
        (None, local) => local.into(),
    }
}

/// The short form after the last part of its namespace, as in `cmt:Paper`.
fn qualified(iri: &str) -> String {
    let (namespace, local) = split(iri);
    on_one_line(&format!(
        "{}:{local}",
        split(namespace).1.trim_end_matches(".owl")
    ))
}
