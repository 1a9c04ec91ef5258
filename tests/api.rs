//! The Rust API, used as another crate would use it.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use owlsleuth::horned_owl::model::{
    Annotation, AnnotationAssertion, Build, DisjointClasses, Import, Literal, MutableOntology,
    SubClassOf,
};
use owlsleuth::horned_owl::ontology::set::SetOntology;
use owlsleuth::{
    CancelToken, Debugger, Equivalences, Error, ExplainOptions, FoundDiagnosis, Judgement,
    OntologyFile, Options, Required, RunState,
};

const BIRDS: &str = "SubClassOf(:Penguin :Bird)\nSubClassOf(:Bird :Flier)\n\
                     DisjointClasses(:Flier :Penguin)";
const BIRDS_FLY: &str = "SubClassOf(<urn:t:Bird> <urn:t:Flier>)";

fn text(axioms: &str) -> String {
    format!("Prefix(:=<urn:t:>)\nOntology(\n{axioms}\n)\n")
}

fn file(axioms: &str) -> OntologyFile {
    OntologyFile::new("test.ofn", text(axioms))
}

fn open_with(files: &[OntologyFile], set: impl FnOnce(&mut Options)) -> Debugger {
    let mut options = Options::default();
    set(&mut options);
    Debugger::open(files.to_vec(), options).unwrap()
}

fn open(axioms: &str) -> Debugger {
    open_with(&[file(axioms)], |_| ())
}

fn result(debugger: &Debugger) -> &FoundDiagnosis {
    match debugger.state() {
        RunState::Result(result) => result,
        state => panic!("there is no result: {state:?}"),
    }
}

/// Answers as one who knows that only `BIRDS_FLY` is false.
fn finish(debugger: &mut Debugger) {
    while let RunState::Question(question) = debugger.state() {
        let answer = match question.statements.iter().any(|s| s == BIRDS_FLY) {
            true => Judgement::No,
            false => Judgement::Yes,
        };
        debugger.answer(answer).unwrap();
    }
}

fn about(axiom: &str) -> ExplainOptions {
    let mut options = ExplainOptions::default();
    options.axiom = Some(axiom.into());
    options
}

#[test]
fn a_repair_keeps_the_encoding_and_the_line_ends() {
    let utf16 = |text: String| {
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes))
    };
    let mut debugger = open_with(&[OntologyFile::new("b.ofn", utf16(text(BIRDS)))], |_| ());
    assert!(matches!(debugger.repaired(), Err(Error::Invalid(_))));
    finish(&mut debugger);
    assert_eq!(result(&debugger).faulty, [BIRDS_FLY]);
    assert_eq!(result(&debugger).places[BIRDS_FLY][0].line, 4);
    let [repaired] = &debugger.repaired().unwrap()[..] else {
        panic!("one file changes");
    };
    let expected = text(BIRDS).replace("SubClassOf(:Bird :Flier)\n", "");
    assert_eq!(repaired.text, expected);
    assert_eq!(repaired.bytes, utf16(expected));
    assert!(repaired.diff.contains("\n-SubClassOf(:Bird :Flier)\n"));
}

#[test]
fn it_takes_an_ontology_of_horned_owl() {
    let (build, mut ontology) = (Build::new_arc(), SetOntology::new());
    let class = |name: &str| build.class(format!("urn:t:{name}")).into();
    for (sub, sup) in [("Penguin", "Bird"), ("Bird", "Flier")] {
        let (sub, sup) = (class(sub), class(sup));
        ontology.insert(SubClassOf { sub, sup });
    }
    ontology.insert(DisjointClasses(vec![class("Flier"), class("Penguin")]));
    ontology.insert(Import(build.iri("urn:t:absent")));
    let label = Literal::Simple {
        literal: "\"early\" bird".into(),
    };
    let label = Annotation {
        ap: build.annotation_property("http://www.w3.org/2000/01/rdf-schema#label"),
        av: label.into(),
        ann: BTreeSet::new(),
    };
    let subject = build.iri("urn:t:Bird").into();
    ontology.insert(AnnotationAssertion::new(subject, label));

    let file = OntologyFile::from_ontology("birds", &ontology).unwrap();
    let mut debugger = open_with(&[file], |_| ());
    assert_eq!(debugger.verdict().logical_axioms, 3);
    assert_eq!(debugger.verdict().unsatisfiable, ["urn:t:Penguin"]);
    assert!(debugger.verdict().warnings[0].contains("urn:t:absent"));
    let why = debugger.explain(&about("'\"early\" bird' SubClassOf Flier"));
    assert_eq!(why.unwrap().explanations[0].entailment, BIRDS_FLY);
}

#[test]
fn an_ontology_without_a_fault_has_an_empty_result_unless_it_is_partial_and_strict() {
    let files = [file("Import(<urn:t:absent>)\nSubClassOf(:A :B)")];
    let mut debugger = open_with(&files, |_| ());
    assert!(result(&debugger).faulty.is_empty() && result(&debugger).partial);
    assert_eq!(debugger.repaired(), Ok(Vec::new()));
    let mut strict = open_with(&files, |options| options.strict = true);
    assert_eq!(strict.state(), &RunState::Undecided);
    assert!(strict.repaired().is_err() && strict.accept().is_err());
}

#[test]
fn options_change_what_a_fault_is() {
    let lenient = open_with(&[file(BIRDS)], |o| o.requirement = Required::Consistent);
    assert!(lenient.verdict().unsatisfiable.is_empty() && result(&lenient).faulty.is_empty());

    let circle = [file("SubClassOf(:A :B)\nSubClassOf(:B :A)")];
    let robot = open_with(&circle, |options| {
        options.equivalent_classes_allowed = Equivalences::None;
    });
    let pairs = &robot.verdict().forbidden_equivalences;
    assert_eq!(pairs, &[["urn:t:A", "urn:t:B"]]);

    let tested = open_with(&circle, |options| {
        options.not_entails = vec![file("SubClassOf(:B :A)")];
    });
    assert_eq!(result(&tested).faulty, ["SubClassOf(<urn:t:B> <urn:t:A>)"]);
}

#[test]
fn what_the_baseline_lacks_is_the_first_suspect() {
    for new in BIRDS.lines() {
        let earlier = vec![file(&BIRDS.replace(new, ""))];
        let mut debugger = open_with(&[file(BIRDS)], |options| options.baseline = earlier);
        assert_eq!(debugger.verdict().new_faults.len(), 1);
        debugger.accept().unwrap();
        assert!(!debugger.repaired().unwrap()[0].text.contains(new));
    }
}

#[test]
fn a_fault_in_trusted_files_is_a_clash() {
    let debugger = open_with(&[file(BIRDS).trusted()], |_| ());
    assert!(matches!(debugger.state(), RunState::Clash(clash) if clash.trusted.len() == 3));
}

#[test]
fn explanations_leave_out_the_answers_and_do_not_disturb_the_run() {
    let mut debugger = open(&format!("{BIRDS}\nSubClassOf(:Penguin :Flier)"));
    let mut options = ExplainOptions::default();
    let mut found = |debugger: &mut Debugger, max| {
        options.max = NonZeroUsize::new(max);
        let explained = debugger.explain(&options).unwrap().explanations;
        assert_eq!(explained.len(), 1);
        let sets = explained[0].justifications.iter();
        BTreeSet::from_iter(sets.map(|set| set.axioms.len()))
    };
    assert_eq!(found(&mut debugger, 1).len(), 1);
    debugger.answer(Judgement::No).unwrap();
    let mut undisturbed = Debugger::resume(&debugger.save(), CancelToken::default()).unwrap();
    assert_eq!(found(&mut debugger, 5), [2, 3].into());
    finish(&mut debugger);
    finish(&mut undisturbed);
    assert_eq!(result(&debugger), result(&undisturbed));

    let mut count = |axiom| {
        let explained = debugger.explain(&about(axiom))?.explanations;
        Ok(explained[0].justifications.len())
    };
    assert_eq!(count(BIRDS_FLY), Ok(1));
    assert_eq!(count("Flier SubClassOf Bird"), Ok(0));
    assert!(matches!(count("Bird SubClassOf"), Err(Error::Invalid(_))));
}

#[test]
fn a_laconic_justification_has_a_proof_from_its_parts() {
    let whole = "SubClassOf(<urn:t:Bird> ObjectIntersectionOf(<urn:t:Animal> <urn:t:Flier>))";
    let mut options = about("Penguin SubClassOf Flier");
    (options.laconic, options.proof) = (true, true);
    let mut debugger = open(&format!("SubClassOf(:Penguin :Bird)\n{whole}"));
    let explained = &debugger.explain(&options).unwrap().explanations[0];
    let justification = &explained.justifications[0];
    assert_eq!(explained.counts[whole], 1);
    assert_eq!(justification.part_of[BIRDS_FLY], whole);
    let last = justification.proof.last().unwrap();
    assert!(last.premises.contains(&BIRDS_FLY.into()));
    assert_eq!(last.conclusion, explained.entailment);
}

#[test]
fn it_says_why_a_statement_does_not_follow() {
    let mut debugger = open("SubClassOf(:Penguin :Bird)\nSubClassOf(:Flier :Animal)");
    let explained = debugger
        .explain(&about("Penguin SubClassOf Animal"))
        .unwrap();
    assert!(!explained.why_not[0].counterexample.is_empty());
    assert!(
        explained.why_not[0]
            .additions
            .contains(&vec![BIRDS_FLY.into()])
    );
}

#[test]
fn a_saved_session_resumes_where_it_stood() {
    let mut debugger = open(BIRDS);
    let first = debugger.state().clone();
    debugger.answer(Judgement::NotSure).unwrap();
    let mut resumed = Debugger::resume(&debugger.save(), CancelToken::default()).unwrap();
    assert_eq!(resumed.state(), debugger.state());
    assert_eq!(resumed.verdict(), debugger.verdict());
    resumed.undo().unwrap();
    assert_eq!(resumed.state(), &first);

    let of_the_page = include_str!("sessions/version-1.json");
    assert!(Debugger::resume(of_the_page, CancelToken::default()).is_ok());
}

#[test]
fn a_cancelled_call_changes_nothing() {
    let token = CancelToken::default();
    let mut debugger = open_with(&[file(BIRDS)], |options| options.cancel = token.clone());
    let (saved, from_afar) = (debugger.save(), token.clone());
    std::thread::spawn(move || from_afar.cancel())
        .join()
        .unwrap();
    assert_eq!(debugger.answer(Judgement::No), Err(Error::Cancelled));
    assert_eq!(debugger.save(), saved);
    let resumed = Debugger::resume(&saved, token.clone());
    assert_eq!(resumed.unwrap_err(), Error::Cancelled);
    token.reset();
    finish(&mut debugger);
    assert_eq!(result(&debugger).faulty, [BIRDS_FLY]);
}

#[test]
fn bad_input_is_named() {
    let message = |outcome: Result<Debugger, Error>| outcome.unwrap_err().to_string();
    let broken = OntologyFile::new("broken.ofn", "Ontology(SubClassOf(");
    assert!(message(Debugger::open([broken], Options::default())).starts_with("broken.ofn"));
    assert!(message(Debugger::open([], Options::default())).contains("no file"));
    assert!(message(Debugger::resume("{}", CancelToken::default())).contains("not a saved"));
    let mut options = Options::default();
    options.error_rate = 0.5;
    assert!(message(Debugger::open([file(BIRDS)], options)).contains("error rate"));
}
