//! A small ontology, and the questions that each reasoner is asked about it.

use std::fmt;

use crate::term::{Term, prefix_declarations};

/// The answer of a reasoner that failed or ran out of time.
pub const UNKNOWN: &str = "?";
/// The answer, about an inconsistent ontology, to anything but `consistent`.
pub const MOOT: &str = "-";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Question {
    /// `consistent`; `satisfiable` or `superclasses` of a class; `usable` (satisfiable) of an object
    /// property; `types` of an individual; or `entails` of an axiom.
    pub kind: String,
    pub subject: Option<Term>,
}

impl Question {
    pub fn parse(text: &str) -> Self {
        match text.split_once(' ') {
            Some((kind, subject)) => Self {
                kind: kind.into(),
                subject: Some(Term::parse(subject)),
            },
            None => Self {
                kind: text.into(),
                subject: None,
            },
        }
    }

    fn written(&self, write: fn(&Term) -> String) -> String {
        match &self.subject {
            Some(subject) => format!("{} {}", self.kind, write(subject)),
            None => self.kind.clone(),
        }
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.written(Term::to_string))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Case {
    pub axioms: Vec<Term>,
    pub questions: Vec<Question>,
}

impl Case {
    /// A line of input for `oracle batch`.
    pub fn request(&self) -> String {
        let axioms: Vec<String> = self.axioms.iter().map(Term::with_full_iris).collect();
        let questions = self
            .questions
            .iter()
            .map(|question| question.written(Term::with_full_iris));
        [axioms.join(" ")]
            .into_iter()
            .chain(questions)
            .collect::<Vec<_>>()
            .join("\t")
    }

    pub fn axiom_lines(&self) -> String {
        self.axioms
            .iter()
            .map(|axiom| format!("{axiom}\n"))
            .collect()
    }

    pub fn document(&self) -> String {
        format!(
            "{}Ontology(\n{})\n",
            prefix_declarations(),
            self.axiom_lines()
        )
    }
}
