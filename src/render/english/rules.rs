//! The sentences for SWRL rules.

use horned_owl::model::{Atom, DArgument, IArgument, RcStr, Rule};

use super::classes::{is_nested, verb_phrase};
use super::inflection::GrammaticalNumber::Singular;
use super::restrictions::{Participant, fact};
use super::sentence::Sentence;
use super::values::is_in_range;
use crate::render::operands::{data, object};

/// The numbers stand for the arguments, which are in order.
const BUILT_INS: [(&str, &str); 10] = [
    ("swrlb:equal", "0 equals 1"),
    ("swrlb:notEqual", "0 does not equal 1"),
    ("swrlb:lessThan", "0 is less than 1"),
    ("swrlb:lessThanOrEqual", "0 is at most 1"),
    ("swrlb:greaterThan", "0 is greater than 1"),
    ("swrlb:greaterThanOrEqual", "0 is at least 1"),
    ("swrlb:add", "0 is 1 plus 2"),
    ("swrlb:subtract", "0 is 1 minus 2"),
    ("swrlb:multiply", "0 is 1 times 2"),
    ("swrlb:divide", "0 is 1 divided by 2"),
];

pub fn rule(out: &mut Sentence, Rule { body, head }: &Rule<RcStr>) {
    match (body.is_empty(), head.is_empty()) {
        (true, true) => out.keyword("Nothing at all is possible"),
        (true, false) => out.keyword("It always holds that"),
        (false, true) => {
            out.keyword("It never happens that");
            atoms(out, body);
        }
        (false, false) => {
            out.keyword("If");
            out.condition(|out| atoms(out, body), "then");
        }
    }
    atoms(out, head);
}

fn atoms(out: &mut Sentence, all: &[Atom<RcStr>]) {
    let is_long =
        |atom: &Atom<RcStr>| matches!(atom, Atom::ClassAtom { pred, .. } if is_nested(pred));
    out.coordination(all, "and ", all.iter().any(is_long), atom);
}

fn atom(out: &mut Sentence, atom: &Atom<RcStr>) {
    match atom {
        Atom::ClassAtom { pred, arg } => {
            thing(arg).write(out);
            out.mark(" ");
            verb_phrase(out, pred, Singular);
        }
        Atom::DataRangeAtom { pred, arg } => {
            value(arg).write(out);
            is_in_range(out, pred, Singular);
        }
        Atom::ObjectPropertyAtom { pred, args } => {
            fact(out, thing(&args.0), object(pred), thing(&args.1));
        }
        Atom::DataPropertyAtom { pred, args } => {
            fact(out, value(&args.0), data(pred), value(&args.1));
        }
        Atom::BuiltInAtom { pred, args } => built_in(out, pred, args),
        Atom::SameIndividualAtom(a, b) => compared(out, a, " is the same as ", b),
        Atom::DifferentIndividualsAtom(a, b) => compared(out, a, " is not the same as ", b),
    }
}

fn compared(out: &mut Sentence, one: &IArgument<RcStr>, how: &str, other: &IArgument<RcStr>) {
    thing(one).write(out);
    out.mark(how);
    thing(other).write(out);
}

fn built_in(out: &mut Sentence, iri: &str, arguments: &[DArgument<RcStr>]) {
    let name = (out.name)(iri);
    let fits = |(known, pattern): &&(&str, &str)| {
        *known == name && pattern.matches(char::is_numeric).count() == arguments.len()
    };
    let Some((_, pattern)) = BUILT_INS.iter().find(fits) else {
        out.bare_iri(iri);
        out.mark(if arguments.is_empty() {
            " holds"
        } else {
            " holds for "
        });
        return out.enumeration(arguments, " and ", |out, it| value(it).write(out));
    };
    for (words, argument) in pattern.split(char::is_numeric).zip(arguments) {
        out.mark(words);
        value(argument).write(out);
    }
}

fn thing(argument: &IArgument<RcStr>) -> Participant<'_> {
    match argument {
        IArgument::Variable(variable) => Participant::Variable(variable),
        IArgument::Individual(individual) => Participant::Individual(individual),
    }
}

fn value(argument: &DArgument<RcStr>) -> Participant<'_> {
    match argument {
        DArgument::Variable(variable) => Participant::Variable(variable),
        DArgument::Literal(literal) => Participant::Literal(literal),
    }
}
