//! Faults are told early, and nothing is final while a class is open.

#[path = "../../../tests/fixtures/pigeonholes.rs"]
mod pigeonholes;

use std::cell::RefCell;

use super::*;
use pigeonholes::pigeonholes;

fn with(ontology: &str, axioms: &str) -> Vec<u8> {
    let start = ontology.strip_suffix(')').unwrap();
    format!("{start} {axioms})").into_bytes()
}

fn endless() -> String {
    format!("SubClassOf(:Hard {})", pigeonholes(20))
}

fn heard(session: &mut Session, command: Command) -> Vec<Progress> {
    let heard = Rc::new(RefCell::new(Vec::new()));
    let list = heard.clone();
    let listener = Rc::new(move |progress| list.borrow_mut().push(progress));
    session.run(command, listener).unwrap();
    heard.take()
}

fn last_proved(heard: &[Progress]) -> Option<&Proved> {
    heard.iter().rev().find_map(|progress| match progress {
        Progress::Proved(proved) => Some(proved),
        _ => None,
    })
}

impl Shell {
    fn open_labels(&self) -> Vec<&str> {
        let labels = self.view.open.iter().flat_map(|open| &open.labels);
        labels.map(String::as_str).collect()
    }

    fn report(&mut self) -> String {
        self.download(Lookup::Report).remove(0).1
    }

    /// As the page's second worker does. Returns the faults that were new to it.
    fn decide(&mut self, text: &[u8]) -> Vec<String> {
        let known = self.view.verdict.unsatisfiable.iter();
        let command = Command::Decide {
            files: vec![file(text)],
            settings: self.view.record.settings.clone(),
            known: known.map(|fault| fault.entity.iri.clone()).collect(),
        };
        self.session = Session::default();
        let heard = heard(&mut self.session, command);
        self.change(Change::Resume(Box::new(self.view.record.clone())));
        last_proved(&heard).map_or_else(Vec::new, |proved| proved.labels.clone())
    }
}

#[test]
fn faults_and_progress_are_told_before_the_search_for_causes() {
    let told = |text: &[u8]| {
        let (files, record) = (vec![file(text)], Box::default());
        let mut heard = heard(&mut Session::default(), Command::Open { files, record });
        heard.truncate(
            heard
                .iter()
                .position(|p| *p == Progress::Explaining)
                .unwrap(),
        );
        heard
    };
    let heard = told(PENGUINS.as_bytes());
    let proved = last_proved(&heard).unwrap();
    assert!(proved.classes == 2 && proved.labels.contains(&"Penguin".into()));
    assert!(matches!(
        heard.last(),
        Some(Progress::Classes {
            done: 8,
            total: 8,
            ..
        })
    ));
    let heard = told(&with(PENGUINS, "ClassAssertion(:Penguin :pingu)"));
    assert!(last_proved(&heard).unwrap().inconsistent);
    assert_eq!(
        last_proved(&told(PENGUINS.replace(CULPRIT, "").as_bytes())),
        None
    );
}

#[test]
fn questions_go_on_beside_an_open_class_and_their_result_is_not_final() {
    for strategy in [Strategy::Default, Strategy::Entropy] {
        let mut record = Record::default();
        (record.settings.strategy, record.settings.threshold) = (strategy, 1.0);
        let mut shell = Shell::open(&with(PENGUINS, &endless()), record);
        assert_eq!(shell.view.verdict.unsatisfiable.len(), 2);
        assert_eq!(faulty(&shell.finish()), [full(CULPRIT)]);
        assert_eq!(shell.open_labels(), ["Hard"]);
        let report = shell.report();
        assert!(
            report.contains("Not final") && report.contains("- `Hard`"),
            "{report}"
        );
        // None of these waits for the open class.
        shell.look_up(Lookup::Suggestions(full(CULPRIT)));
        shell.look_up(Lookup::LostInferences);
        shell.look_up(Lookup::Subclasses(None));
    }
}

#[test]
fn an_open_class_is_never_an_all_clear() {
    let mut shell = Shell::open(
        &with(&PENGUINS.replace(CULPRIT, ""), &endless()),
        Record::default(),
    );
    assert_eq!(shell.view.stage, Stage::Undecided);
    assert!(!shell.report().contains("is met"));
    shell.change(test_case("SubClassOf(:Bat :Flier)", true));
    assert_eq!(shell.view.stage, Stage::Undecided);
    for (requirement, stage) in [
        (Requirement::Consistent, Stage::NoFault),
        (Requirement::Coherent, Stage::Undecided),
        (Requirement::CoherentProperties, Stage::Undecided),
    ] {
        shell.change(Change::Settings(Settings {
            requirement,
            ..Settings::default()
        }));
        assert_eq!(shell.view.stage, stage);
    }
}

#[test]
fn a_late_fault_is_taken_in_with_every_answer() {
    let text = with(PENGUINS, &format!("SubClassOf(:Hard {})", pigeonholes(9)));
    let mut shell = Shell::open(&text, Record::default());
    assert_eq!(faulty(&shell.finish()).len(), 1);
    assert_eq!(shell.open_labels(), ["Hard"]);
    let answers = shell.view.record.answers.clone();

    assert_eq!(shell.decide(&text), ["Hard"]);
    assert_eq!(
        (&shell.view.open, &shell.view.record.answers),
        (&None, &answers)
    );
    assert_eq!(shell.view.verdict.unsatisfiable.len(), 3);
    assert_eq!(faulty(&shell.outcome()).len(), 2);
}

#[test]
fn a_late_fault_does_not_wait_for_a_harder_class() {
    let late = format!(
        "{} SubClassOf(:Delayed {})",
        endless(),
        pigeonholes(8).replace(":p", ":q")
    );
    let text = with(PENGUINS, &late);
    let mut shell = Shell::open(&text, Record::default());
    assert_eq!(shell.open_labels(), ["Delayed", "Hard"]);
    let question = shell.view.record.open_question.clone();
    assert_eq!(shell.decide(&text), ["Delayed"]);
    assert_eq!(shell.open_labels(), ["Hard"]);
    assert_eq!(shell.view.record.open_question, question);
}

#[test]
fn the_all_clear_comes_once_the_last_class_is_satisfiable() {
    // The search tries an individual last.
    let hard = format!(
        "SubClassOf(:Hard ObjectUnionOf({} ObjectOneOf(:it)))",
        pigeonholes(9)
    );
    let text = with(&PENGUINS.replace(CULPRIT, ""), &hard);
    let mut shell = Shell::open(&text, Record::default());
    assert_eq!(shell.view.stage, Stage::Undecided);
    assert!(shell.decide(&text).is_empty());
    assert_eq!(
        (&shell.view.stage, &shell.view.open),
        (&Stage::NoFault, &None)
    );
}
