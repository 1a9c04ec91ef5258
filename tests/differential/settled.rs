//! The shrunk cases on which reasoners have disagreed, with their right answers.

use crate::case::{Case, Question};
use crate::ours::{self, Engine};
use crate::term::Term;

/// Blank lines part the cases. In each, `#` starts a comment, `? QUESTION = ANSWER` asks, and any
/// other line is an axiom.
pub fn cases() -> Vec<(Case, Vec<String>)> {
    let read = |block: &str| {
        let mut case = Case {
            axioms: Vec::new(),
            questions: Vec::new(),
        };
        let mut answers = Vec::new();
        for line in block.lines().filter(|line| !line.starts_with('#')) {
            if let Some(asked) = line.strip_prefix("? ") {
                let (question, answer) = asked.rsplit_once(" = ").unwrap();
                case.questions.push(Question::parse(question));
                answers.push(answer.to_owned());
            } else {
                case.axioms.push(Term::parse(line));
            }
        }
        (case, answers)
    };
    include_str!("settled.txt")
        .split("\n\n")
        .map(read)
        .collect()
}

pub fn written(case: &Case, answers: &[String]) -> String {
    let asked = case
        .questions
        .iter()
        .zip(answers)
        .map(|(q, answer)| format!("? {q} = {answer}\n"));
    case.axiom_lines() + &asked.collect::<String>()
}

#[test]
fn settled_cases_get_their_answers() {
    let mut failures = Vec::new();
    for (case, right) in cases() {
        assert!(
            !right.is_empty(),
            "a case without a question:\n{}",
            case.axiom_lines()
        );
        for engine in [Engine::Default, Engine::Tableau] {
            let answers = ours::answers(&case, engine);
            if answers != right {
                let case = written(&case, &right);
                failures.push(format!("{case}but {engine:?} answers {answers:?}\n"));
            }
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}
