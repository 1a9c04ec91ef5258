//! Whole runs, driven by commands as the page drives them. This file has what the tests share.

mod equivalences;
mod imports;
mod macros;
mod mappings;
mod open_classes;
mod origins;
mod partial;
mod preparation;
mod reasons;
mod rules;
mod runs;
mod slips;
mod why_not;

use super::*;
use crate::render::plain_text;

const PENGUINS: &str = r#"Prefix(:=<http://example.org/#>) Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)
Ontology(<http://example.org/birds>
  AnnotationAssertion(rdfs:label :Penguin "Pinguin"@de)
  AnnotationAssertion(rdfs:label :Penguin "Penguin"@en)
  SubClassOf(:Emperor :Penguin)
  SubClassOf(:Penguin :Seabird)
  SubClassOf(:Seabird :Bird)
  SubClassOf(:Bird ObjectIntersectionOf(:Animal :Flier))
  SubClassOf(:Penguin :Flightless)
  DisjointClasses(:Flier :Flightless)
  SubClassOf(:Bat :Flier)
  ClassAssertion(:Bat :bruce)
)"#;
const CULPRIT: &str = "SubClassOf(:Bird ObjectIntersectionOf(:Animal :Flier))";

fn full(axiom: &str) -> AxiomText {
    let word = |word: &str| match word.split_once(':') {
        Some((before, name)) => {
            let end = name.find(')').unwrap_or(name.len());
            format!(
                "{before}<http://example.org/#{}>{}",
                &name[..end],
                &name[end..]
            )
        }
        None => word.into(),
    };
    Vec::from_iter(axiom.split(' ').map(word)).join(" ")
}

fn file(text: &[u8]) -> Source {
    Source {
        name: "birds.ofn".into(),
        bytes: text.into(),
        trusted: false,
    }
}

/// A file in functional syntax, with `:` for the names of these tests.
fn ontology(name: &str, content: &str) -> Source {
    Source {
        name: name.into(),
        ..file(format!("Prefix(:=<http://example.org/#>) Ontology({content})").as_bytes())
    }
}

fn test_case(statement: &str, entailed: bool) -> Change {
    Change::AddTestCase(TestCase {
        statements: vec![full(statement)],
        entailed,
    })
}

struct Shell {
    session: Session,
    view: View,
}

impl Shell {
    fn open(text: &[u8], record: Record) -> Self {
        Self::open_files(vec![file(text)], record)
    }

    fn open_files(files: Vec<Source>, record: Record) -> Self {
        let mut session = Session::default();
        let command = Command::Open {
            files,
            record: Box::new(record),
        };
        let Ok(Reply::View(view)) = session.run(command, Rc::new(|_| ())) else {
            panic!("did not open")
        };
        Self {
            session,
            view: *view,
        }
    }

    fn penguins() -> Self {
        Self::open(PENGUINS.as_bytes(), Record::default())
    }

    fn try_change(&mut self, change: Change) -> Result<(), Failure> {
        let Reply::View(view) = self.session.run(Command::Change(change), Rc::new(|_| ()))? else {
            panic!("no view")
        };
        self.view = *view;
        Ok(())
    }

    fn change(&mut self, change: Change) {
        self.try_change(change).unwrap();
    }

    fn look_up(&mut self, lookup: Lookup) -> Reply {
        self.session
            .run(Command::Lookup(lookup), Rc::new(|_| ()))
            .unwrap()
    }

    fn download(&mut self, lookup: Lookup) -> Vec<(String, String)> {
        let Reply::Files(files) = self.look_up(lookup) else {
            panic!("no files")
        };
        files
            .into_iter()
            .map(|file| (file.name, String::from_utf8(file.bytes).unwrap()))
            .collect()
    }

    /// Says yes to what follows without the culprit, until there is no question.
    fn finish(&mut self) -> Outcome {
        self.finish_knowing(file(PENGUINS.replace(CULPRIT, "").as_bytes()))
    }

    /// Says yes to what follows from the file, until there is no question.
    fn finish_knowing(&mut self, truth: Source) -> Outcome {
        let mut truth = Self::open_files(vec![truth], Record::default());
        while let Stage::Question(question) = &self.view.stage {
            let judge = |statement: &Statement| match truth
                .look_up(Lookup::Why(Subject::Statement(statement.text.clone())))
            {
                Reply::Explanation(Some(_)) => Choice::Yes,
                _ => Choice::No,
            };
            let choices = question.statements.iter().map(judge).collect();
            self.change(Change::AnswerEach(choices));
        }
        self.outcome()
    }

    /// The run of a file that the repair gives, under the same settings.
    fn reopened(&mut self) -> Self {
        let (_, text) = &self.download(Lookup::Repaired { ending: None })[0];
        Self::open(text.as_bytes(), self.view.record.settings.clone().into())
    }

    fn outcome(&self) -> Outcome {
        let Stage::Result(outcome) = &self.view.stage else {
            panic!("no result: {:?}", self.view.stage)
        };
        outcome.clone()
    }
}

fn faulty(outcome: &Outcome) -> Vec<AxiomText> {
    outcome
        .faulty
        .iter()
        .map(|faulty| faulty.statement.text.clone())
        .collect()
}
