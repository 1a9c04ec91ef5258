//! A proof in words, as plain data for a tree, a numbered list and a picture.

use serde::{Deserialize, Serialize};

use super::{EntityKind, Token};
use crate::explain::{LineKind, PictureLink, PicturedThing, ProofLine, StepwiseProof};
use crate::ontology::{Axiom, ClassExpression, Names};
use crate::query::shape::{is_assertion, is_empty, thing};
use crate::render::{class_words, english, in_words, plain_text};
use crate::syntax::functional;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WordedProof {
    /// Each comes after its premises, and the last is the entailment. A run of subclass steps is one.
    pub lines: Vec<WordedLine>,
    /// It tells how some individuals come to contradict the ontology, and is best read in order.
    pub is_story: bool,
    pub picture: Option<WordedThing>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WordedLine {
    pub text: String,
    pub english: Vec<Token>,
    /// Its index in the justification, if it is an axiom.
    pub axiom: Option<usize>,
    /// Indices of lines, each with the case of a case split that it deals with, or with "".
    pub premises: Vec<(usize, String)>,
    /// From 1, in a list of the lines. That list leaves out the plain axioms of a folded run.
    pub number: Option<usize>,
    /// Such as "From 2 and 3." Empty for an axiom, and for a run that needs no numbered line.
    pub reason: String,
    /// Such as "cat → mammal → animal", for a folded run.
    pub run: Vec<Token>,
    /// No way was found to take this step in shorter ones.
    pub is_long: bool,
}

/// One thing of the picture, and those that it is related to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WordedThing {
    /// The property between the thing above and this one, or the words for a case.
    pub link: String,
    /// The property leads from this one to the thing above.
    pub is_inverse: bool,
    pub name: String,
    /// What else it must be.
    pub classes: Vec<String>,
    /// It must be all of these too, and cannot.
    pub clash: Vec<String>,
    pub below: Vec<WordedThing>,
}

impl WordedProof {
    pub(super) fn new(proof: &StepwiseProof, names: &Names) -> Self {
        let folded = proof.folded();
        let numbers = numbers(&folded);
        let worded = |(index, line): (usize, &ProofLine)| {
            let case = |premise: usize| match &line.kind {
                LineKind::Cases(cases) => {
                    let own = cases.iter().filter(|case| case.1 == Some(premise));
                    Vec::from_iter(own.map(|case| words(&case.0, names))).join(" or ")
                }
                _ => String::new(),
            };
            WordedLine {
                text: functional(&line.statement),
                english: english(&line.statement, names),
                axiom: match line.kind {
                    LineKind::Given(axiom) => Some(axiom),
                    _ => None,
                },
                premises: line.premises.iter().map(|&p| (p, case(p))).collect(),
                number: numbers[index],
                reason: reason(line, &numbers),
                run: run(line, names),
                is_long: line.is_long(),
            }
        };
        let statements = || folded.iter().map(|line| &line.statement);
        Self {
            lines: folded.iter().enumerate().map(worded).collect(),
            is_story: statements().next_back() == Some(&is_empty(thing()))
                && statements().any(is_assertion),
            picture: proof.picture.as_ref().map(|root| worded_thing(root, names)),
        }
    }

    /// The lines of a numbered list, each with its number and all that is to be said of it.
    pub fn numbered(&self) -> impl Iterator<Item = (usize, &WordedLine, Vec<Token>)> {
        self.lines.iter().filter_map(|line| {
            let words = |text: &str| vec![Token::Punctuation(text.into())];
            let mut tokens = words(if line.reason.is_empty() { "" } else { "So: " });
            tokens.extend(line.english.iter().cloned());
            if !line.run.is_empty() {
                tokens.extend([words(" ("), line.run.clone(), words(")")].concat());
            }
            if !line.reason.is_empty() {
                tokens.extend(words(&format!(" {}", line.reason)));
            }
            Some((line.number?, line, tokens))
        })
    }
}

fn numbers(lines: &[ProofLine]) -> Vec<Option<usize>> {
    let mut is_listed = vec![false; lines.len()];
    for line in lines {
        for &premise in &line.premises {
            is_listed[premise] |=
                !matches!(line.kind, LineKind::Subclasses(_)) || !is_plain(&lines[premise]);
        }
    }
    is_listed[lines.len() - 1] = true;
    let mut next = 1..;
    (is_listed.into_iter())
        .map(|is_listed| is_listed.then(|| next.next()).flatten())
        .collect()
}

/// An axiom that the arrows of a run say in full.
fn is_plain(line: &ProofLine) -> bool {
    use horned_owl::model::ClassExpression::Class;
    matches!(line.kind, LineKind::Given(_))
        && matches!(&line.statement, Axiom::SubClassOf(a) if matches!((&a.sub, &a.sup), (Class(_), Class(_))))
}

fn reason(line: &ProofLine, numbers: &[Option<usize>]) -> String {
    let listed = |lines: &[usize]| {
        let mut numbers = Vec::from_iter(lines.iter().filter_map(|&line| numbers[line]));
        numbers.sort_unstable();
        match Vec::from_iter(numbers.iter().map(usize::to_string)).split_last() {
            Some((last, [])) => last.clone(),
            Some((last, others)) => format!("{} and {last}", others.join(", ")),
            None => String::new(),
        }
    };
    match (&line.kind, listed(&line.premises)) {
        (LineKind::Step, all) if all.is_empty() => "By logic alone.".into(),
        (_, all) if all.is_empty() => all,
        (LineKind::Cases(cases), all) => {
            let outcomes = Vec::from_iter(cases.iter().filter_map(|case| case.1));
            let mut split = line.premises.clone();
            split.retain(|premise| !outcomes.contains(premise));
            match listed(&split) {
                split if split.is_empty() => format!("By cases: {all}."),
                split => format!("By the cases of {split}: {}.", listed(&outcomes)),
            }
        }
        (_, all) if line.is_long() => format!("From {all}, in one long step."),
        (_, all) => format!("From {all}."),
    }
}

fn run(line: &ProofLine, names: &Names) -> Vec<Token> {
    let LineKind::Subclasses(path) = &line.kind else {
        return Vec::new();
    };
    Vec::from_iter(path.iter().map(|class| class_words(class, names)))
        .join(&Token::Punctuation(" → ".into()))
}

fn words(class: &ClassExpression, names: &Names) -> String {
    plain_text(&class_words(class, names))
}

fn worded_thing(thing: &PicturedThing, names: &Names) -> WordedThing {
    use horned_owl::model::ObjectPropertyExpression::{InverseObjectProperty, ObjectProperty};
    let (link, is_inverse) = match &thing.link {
        PictureLink::Root => (String::new(), false),
        PictureLink::Case => ("in one case it is".into(), false),
        PictureLink::Property(ObjectProperty(named)) => {
            (in_words(&named.0, EntityKind::ObjectProperty, names), false)
        }
        PictureLink::Property(InverseObjectProperty(named)) => {
            (in_words(&named.0, EntityKind::ObjectProperty, names), true)
        }
    };
    let mut classes = thing.classes.iter().map(|class| words(class, names));
    WordedThing {
        link,
        is_inverse,
        name: classes.next().unwrap_or_else(|| "something".into()),
        classes: classes.collect(),
        clash: thing
            .clash
            .iter()
            .map(|class| words(class, names))
            .collect(),
        below: thing
            .below
            .iter()
            .map(|other| worded_thing(other, names))
            .collect(),
    }
}
