//! Functional syntax as plain trees, which can be generated and shrunk without knowing OWL.

use std::fmt;

/// A name, number or literal (without spaces or parentheses), or a constructor with arguments.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Term {
    pub head: String,
    pub arguments: Option<Vec<Term>>,
}

pub const NAMESPACE: &str = "http://example.org/t#";

const PREFIXES: [(&str, &str); 5] = [
    ("", NAMESPACE),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
];

impl Term {
    pub fn word(word: &str) -> Self {
        Self {
            head: word.into(),
            arguments: None,
        }
    }

    pub fn apply(head: &str, arguments: Vec<Self>) -> Self {
        Self {
            head: head.into(),
            arguments: Some(arguments),
        }
    }

    pub fn parse(text: &str) -> Self {
        let mut open = vec![Self::apply("", Vec::new())];
        for token in text
            .replace('(', "( ")
            .replace(')', " )")
            .split_whitespace()
        {
            if let Some(head) = token.strip_suffix('(') {
                open.push(Self::apply(head, Vec::new()));
                continue;
            }
            let term = if token == ")" {
                open.pop().unwrap()
            } else {
                Self::word(token)
            };
            open.last_mut()
                .unwrap()
                .arguments
                .as_mut()
                .unwrap()
                .push(term);
        }
        assert!(
            open.len() == 1 && open[0].children().len() == 1,
            "not one term: {text}"
        );
        open[0].children()[0].clone()
    }

    pub fn children(&self) -> &[Self] {
        self.arguments.as_deref().unwrap_or_default()
    }

    pub fn words(&self) -> Vec<&str> {
        match &self.arguments {
            None => vec![&self.head],
            Some(arguments) => arguments.iter().flat_map(Self::words).collect(),
        }
    }

    pub fn map_words(&self, change: &mut impl FnMut(&str) -> Self) -> Self {
        match &self.arguments {
            None => change(&self.head),
            Some(all) => Self::apply(
                &self.head,
                all.iter().map(|a| a.map_words(change)).collect(),
            ),
        }
    }

    /// Whether the arguments are a set.
    pub fn is_unordered(&self) -> bool {
        ["IntersectionOf", "UnionOf", "OneOf"]
            .iter()
            .any(|end| self.head.ends_with(end))
            || ["Equivalent", "Disjoint", "Same", "Different"]
                .iter()
                .any(|start| self.head.starts_with(start))
    }

    /// Tools differ on what `DisjointClasses(A A)` means, so no case has a set with a repeat.
    pub fn repeats_an_operand(&self) -> bool {
        let mut operands: Vec<Self> = self.children().iter().map(Self::sorted).collect();
        operands.sort();
        self.is_unordered() && operands.windows(2).any(|pair| pair[0] == pair[1])
            || self.children().iter().any(Self::repeats_an_operand)
    }

    fn sorted(&self) -> Self {
        let mut arguments: Vec<Self> = self.children().iter().map(Self::sorted).collect();
        if self.is_unordered() {
            arguments.sort();
        }
        Self {
            head: self.head.clone(),
            arguments: self.arguments.as_ref().map(|_| arguments),
        }
    }

    pub fn with_full_iris(&self) -> String {
        let mut expand = |word: &str| {
            let (before, name) = word.split_at(word.rfind("^^").map_or(0, |at| at + 2));
            let full = name.split_once(':').and_then(|(prefix, local)| {
                let (_, namespace) = PREFIXES.iter().find(|(known, _)| *known == prefix)?;
                Some(format!("{before}<{namespace}{local}>"))
            });
            Self::word(full.as_deref().unwrap_or(word))
        };
        self.map_words(&mut expand).to_string()
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let arguments: Vec<String> = self.children().iter().map(Self::to_string).collect();
        match self.arguments {
            None => write!(f, "{}", self.head),
            Some(_) => write!(f, "{}({})", self.head, arguments.join(" ")),
        }
    }
}

/// The opening of a document that holds terms as they are displayed.
pub fn prefix_declarations() -> String {
    PREFIXES
        .map(|(prefix, namespace)| format!("Prefix({prefix}:=<{namespace}>)\n"))
        .concat()
}
