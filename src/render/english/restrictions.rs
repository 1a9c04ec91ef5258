//! What a property says of a subject: restrictions, and facts about two things.

use horned_owl::model::ClassExpression as C;

use super::classes::{alternatives, head_and_rest, noun_phrase, relative_clause};
use super::inflection::GrammaticalNumber::{self, Plural, Singular};
use super::inflection::article;
use super::nouns::inflected;
use super::relations::{Phrasing, phrasing};
use super::sentence::Sentence;
use super::values::{individual, is_in_range, literal};
use crate::ontology::vocabulary::Word;
use crate::ontology::{EntityKind, Individual, Literal};
use crate::render::operands::{AnyProperty, ClassOrRange, Quantity, is_class};

/// One end of a fact.
#[derive(Clone, Copy)]
pub enum Participant<'a> {
    Individual(&'a Individual),
    Literal(&'a Literal),
    /// Of a rule, by its IRI.
    Variable(&'a str),
    /// `X`, `itself`
    Words(&'a str),
}

impl Participant<'_> {
    pub fn write(self, out: &mut Sentence) {
        match self {
            Self::Individual(it) => individual(out, it),
            Self::Literal(it) => literal(out, it),
            Self::Variable(iri) => {
                let name = out.wording(EntityKind::Variable, iri).text();
                out.labelled(EntityKind::Variable, iri, format!("?{name}"));
            }
            Self::Words(text) => out.mark(text),
        }
    }
}

/// A property with its grammar.
pub struct Link<'a> {
    property: AnyProperty<'a>,
    phrasing: Phrasing,
}

impl<'a> Link<'a> {
    pub fn new(out: &Sentence, property: AnyProperty<'a>) -> Self {
        let phrasing = match out.has_namesake(property.kind, property.iri) {
            true => Phrasing::Quoted,
            false => phrasing(&out.wording(property.kind, property.iri), property.kind),
        };
        Self { property, phrasing }
    }

    fn is_data(&self) -> bool {
        self.property.kind == EntityKind::DataProperty
    }

    /// Whether there is a better word than "thing" for what the property leads to.
    pub fn has_noun(&self) -> bool {
        matches!(self.phrasing, Phrasing::Noun(..)) || self.is_data()
    }

    fn is_have(&self) -> bool {
        matches!(&self.phrasing, Phrasing::Noun(verb, _) if verb.is_have())
    }

    fn write(&self, out: &mut Sentence, text: String) {
        out.labelled(self.property.kind, self.property.iri, text);
    }

    fn quoted(&self, out: &mut Sentence) {
        out.quoted(self.property.kind, self.property.iri);
    }

    /// `eats`, `has`, `is linked by “…” to`
    pub fn verb(&self, out: &mut Sentence, number: GrammaticalNumber) {
        match &self.phrasing {
            Phrasing::Noun(verb, _) if verb.is_have() => out.mark(&verb.text(number)),
            Phrasing::Verb(verb) | Phrasing::Noun(verb, _) => self.write(out, verb.text(number)),
            Phrasing::Quoted if self.is_data() => out.mark(number.pick("has", "have")),
            Phrasing::Quoted => {
                out.mark(number.pick("is linked by ", "are linked by "));
                self.quoted(out);
                out.mark(" to");
            }
        }
    }

    /// `part`, `value for “…”`, `thing`
    pub fn noun(&self, out: &mut Sentence, number: GrammaticalNumber) {
        match &self.phrasing {
            Phrasing::Noun(_, noun) => {
                self.write(out, inflected(noun, number).unwrap_or_else(|| noun.text()));
            }
            Phrasing::Quoted if self.is_data() => {
                out.mark(number.pick("value for ", "values for "));
                self.quoted(out);
            }
            _ if self.is_data() => out.mark(number.pick("value", "values")),
            _ => out.mark(number.pick("thing", "things")),
        }
    }

    /// `a part`, `something`
    pub fn indefinite(&self, out: &mut Sentence, number: GrammaticalNumber) {
        match &self.phrasing {
            _ if !self.has_noun() => return out.mark(number.pick("something", "things")),
            _ if number == Plural => {}
            Phrasing::Noun(_, noun) => out.mark(article(&noun.words[0])),
            _ => out.mark("a "),
        }
        self.noun(out, number);
    }

    /// `eats Jerry`, `has Ann as a parent`, `has the age 3`
    fn with_object(&self, out: &mut Sentence, object: Participant, number: GrammaticalNumber) {
        self.verb(out, number);
        out.mark(" ");
        match &self.phrasing {
            Phrasing::Noun(verb, _)
                if !self.is_data()
                    && (verb.text(Singular).starts_with("has") || is_reflexive(object)) =>
            {
                object.write(out);
                out.mark(" as ");
                self.indefinite(out, Singular);
            }
            Phrasing::Noun(..) => {
                out.mark("the ");
                self.noun(out, Singular);
                out.mark(" ");
                object.write(out);
            }
            Phrasing::Quoted if self.is_data() => {
                out.mark("the value ");
                object.write(out);
                out.mark(" for ");
                self.quoted(out);
            }
            _ => object.write(out),
        }
    }

    /// For an inverse: `is a part of …`, or else `is something that … eats`.
    fn backwards(
        &self,
        out: &mut Sentence,
        [number, others_number]: [GrammaticalNumber; 2],
        others: impl FnOnce(&mut Sentence),
    ) {
        out.mark(number.pick("is ", "are "));
        self.indefinite(out, number);
        if self.is_have() {
            out.mark(" of ");
            return others(out);
        }
        out.mark(" that ");
        out.embedded(others);
        out.mark(" ");
        self.verb(out, others_number);
    }
}

fn is_reflexive(object: Participant) -> bool {
    matches!(object, Participant::Words("itself" | "themselves"))
}

/// `Tom eats Jerry`
pub fn fact(out: &mut Sentence, from: Participant, property: AnyProperty, to: Participant) {
    if property.is_inverse {
        return fact(out, to, property.inverse(), from);
    }
    from.write(out);
    out.mark(" ");
    has_value(out, property, to, Singular);
}

pub fn has_value(
    out: &mut Sentence,
    property: AnyProperty,
    value: Participant,
    number: GrammaticalNumber,
) {
    let mut link = Link::new(out, property);
    // "False" is no licence or tenure, whatever the property's noun says.
    if matches!(value, Participant::Literal(Literal::Datatype { datatype_iri, .. }) if datatype_iri.ends_with("XMLSchema#boolean"))
    {
        link.phrasing = Phrasing::Quoted;
    }
    match property.is_inverse {
        true => link.backwards(out, [number, Singular], |out| value.write(out)),
        false => link.with_object(out, value, number),
    }
}

pub fn has_self(out: &mut Sentence, property: AnyProperty, number: GrammaticalNumber) {
    let itself = Participant::Words(number.pick("itself", "themselves"));
    Link::new(out, property).with_object(out, itself, number);
}

/// `eats at least one mouse`, `has no parts other than cells`
pub fn restriction(
    out: &mut Sentence,
    how: Quantity,
    property: AnyProperty,
    filler: ClassOrRange,
    number: GrammaticalNumber,
) {
    if let (Quantity::Exists, ClassOrRange::Class(C::ObjectOneOf(all))) = (how, filler)
        && let [only] = &all[..]
    {
        return has_value(out, property, Participant::Individual(only), number);
    }
    let link = Link::new(out, property);
    let (how, filler) = match (how, filler) {
        (Quantity::Only, ClassOrRange::Class(class)) if is_class(class, Word::Nothing) => {
            (Quantity::AtMost(0), None)
        }
        (Quantity::Only, _) => (how, Some(filler)),
        _ => (how, Some(filler).filter(|filler| !filler.is_top())),
    };
    if property.is_inverse {
        let is_one = how.number().is_none_or(|count| count == 1) || is_none(how);
        let others = if is_one { Singular } else { Plural };
        return link.backwards(out, [number, others], |out| counted(out, how, None, filler));
    }
    link.verb(out, number);
    out.mark(" ");
    counted(out, how, Some(&link).filter(|link| link.has_noun()), filler);
}

fn is_none(how: Quantity) -> bool {
    matches!(how, Quantity::AtMost(0) | Quantity::Exactly(0))
}

/// The object of a restriction's verb. Its head is the noun of `link`, or else that of the filler.
fn counted(out: &mut Sentence, how: Quantity, link: Option<&Link>, filler: Option<ClassOrRange>) {
    let class = match filler {
        Some(ClassOrRange::Class(class)) => Some(class),
        _ => None,
    };
    if let (Quantity::Only, Some(filler)) = (how, filler) {
        return nothing_other_than(out, link, filler);
    }
    let is_nameless = link.is_none() && class.is_none_or(|class| head_and_rest(class).0.is_empty());
    if is_nameless && (how == Quantity::Exists || is_none(how)) {
        out.keyword(if is_none(how) { "nothing" } else { "something" });
        return relative_clause(
            out,
            class.map_or(&[], |class| head_and_rest(class).1),
            Singular,
        );
    }
    let number = amount(out, how);
    kind_of_object(out, link, filler, number);
}

/// `eats any mouse`, for a restriction with "some" after a subject with "no".
pub fn any(out: &mut Sentence, property: AnyProperty, filler: ClassOrRange) {
    let link = Link::new(out, property);
    link.verb(out, Singular);
    out.keyword(" any ");
    let filler = Some(filler).filter(|filler| !filler.is_top());
    kind_of_object(
        out,
        Some(&link).filter(|link| link.has_noun()),
        filler,
        Singular,
    );
}

/// `part that is a cell`, `mice`, `thing`
fn kind_of_object(
    out: &mut Sentence,
    link: Option<&Link>,
    filler: Option<ClassOrRange>,
    number: GrammaticalNumber,
) {
    match (link, filler) {
        (Some(link), _) => {
            link.noun(out, number);
            filler
                .into_iter()
                .for_each(|filler| which_is(out, filler, number));
        }
        (None, Some(ClassOrRange::Class(class))) => noun_phrase(out, class, number),
        (None, _) => out.mark(number.pick("thing", "things")),
    }
}

fn which_is(out: &mut Sentence, filler: ClassOrRange, number: GrammaticalNumber) {
    match filler {
        ClassOrRange::Class(class) => relative_clause(out, std::slice::from_ref(class), number),
        ClassOrRange::Range(range) => out.relative(false, |out| is_in_range(out, range, number)),
    }
}

/// Unlike "only", these words do not suggest that there is any, the commonest misreading of OWL.
fn nothing_other_than(out: &mut Sentence, link: Option<&Link>, filler: ClassOrRange) {
    match link {
        Some(link) => {
            out.keyword("no ");
            link.noun(out, Plural);
            out.keyword(" other than ");
        }
        None => out.keyword("nothing other than "),
    }
    match filler {
        ClassOrRange::Class(C::ObjectOneOf(all)) => out.enumeration(all, " or ", individual),
        ClassOrRange::Class(class)
            if alternatives(class).is_some() || link.is_none() || filler.is_top() =>
        {
            noun_phrase(out, class, Plural);
        }
        _ => {
            out.mark("ones");
            which_is(out, filler, Plural);
        }
    }
}

/// Writes `at least one ` or the like, and returns the number that the noun must have.
fn amount(out: &mut Sentence, how: Quantity) -> GrammaticalNumber {
    let count = how.number().unwrap_or(1);
    let (words, number) = match how {
        _ if is_none(how) => ("no ", Some(Singular)),
        Quantity::AtLeast(0) => ("zero or more ", Some(Plural)),
        Quantity::AtMost(_) => ("at most ", None),
        Quantity::Exactly(_) => ("exactly ", None),
        _ => ("at least ", None),
    };
    out.keyword(words);
    match number {
        Some(number) => number,
        None if count == 1 => {
            out.keyword("one ");
            Singular
        }
        None => {
            out.number(count);
            out.mark(" ");
            Plural
        }
    }
}
