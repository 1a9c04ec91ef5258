//! "Why?": proofs, the parts that matter, further justifications, and marking a line as wrong.

use super::*;

fn penguin() -> Subject {
    Subject::UnsatisfiableClass("http://example.org/#Penguin".into())
}

fn proved(shell: &mut Shell, justification: Option<Vec<AxiomText>>) -> ProvedJustification {
    match shell.look_up(Lookup::Proof {
        subject: penguin(),
        justification,
    }) {
        Reply::Proof(Some(proved)) => *proved,
        other => panic!("{other:?}"),
    }
}

fn marked(axiom: &JustifyingAxiom) -> String {
    let piece = |(text, matters): &(String, bool)| {
        if *matters {
            format!("[{text}]")
        } else {
            text.clone()
        }
    };
    axiom.pieces.iter().map(piece).collect()
}

#[test]
fn marking_a_lemma_as_wrong_is_an_answer() {
    let mut shell = Shell::penguins();
    let lemma = full("SubClassOf(:Penguin :Flier)");
    assert!(
        proved(&mut shell, None)
            .proof
            .lines
            .iter()
            .any(|line| line.text == lemma)
    );
    shell.change(Change::Deny(vec![lemma.clone()]));
    assert_eq!(shell.view.history[0].statements[0].text, lemma);
    assert_eq!(shell.view.history[0].choice, Choice::No);
    let suspects = shell
        .view
        .diagnoses
        .iter()
        .flat_map(|diagnosis| &diagnosis.axioms);
    let suspects =
        Vec::from_iter(suspects.map(|&axiom| &shell.view.suspects[axiom].statement.text));
    assert_eq!(suspects.len(), 3);
    assert!(suspects.iter().all(|text| !text.contains("Flightless")));
}

#[test]
fn the_part_that_matters_is_highlighted_and_can_be_dropped() {
    let mut shell = Shell::penguins();
    let mut long = proved(&mut shell, None).axioms;
    long.retain(|axiom| !axiom.parts.is_empty());
    assert_eq!(
        Vec::from_iter(long.iter().map(marked)),
        ["[Bird SubClassOf] Animal and [Flier]"]
    );
    shell.change(Change::Deny(vec![long[0].parts[0].text.clone()]));
    let Stage::Result(outcome) = &shell.view.stage else {
        panic!("no result")
    };
    assert_eq!(outcome.faulty[0].statement.text, full(CULPRIT));
    let Reply::Suggestions(fixes) = shell.look_up(Lookup::Suggestions(full(CULPRIT))) else {
        panic!("no suggestions")
    };
    assert_eq!(
        fixes[0].description,
        "Without just the part that causes the fault"
    );
    assert_eq!(
        fixes[0].replacement[0].text,
        full("SubClassOf(:Bird :Animal)")
    );
}

#[test]
fn of_a_name_that_occurs_twice_the_right_one_is_highlighted() {
    let axioms = "EquivalentClasses(:Bird ObjectIntersectionOf(:Fish ObjectAllValuesFrom(:eats ObjectComplementOf(:Fish)))) \
                  SubClassOf(:Penguin :Bird) SubClassOf(:Penguin ObjectSomeValuesFrom(:eats :Fish))";
    let mut shell = Shell::open_files(vec![ontology("birds.ofn", axioms)], Record::default());
    let all = String::from_iter(proved(&mut shell, None).axioms.iter().map(marked));
    assert_eq!(all, "[Bird] EquivalentTo Fish and ([eats only (not Fish]))");
}

#[test]
fn further_justifications_are_counted_and_each_has_its_proof() {
    let more = PENGUINS.replace("SubClassOf(:Bat :Flier)", "SubClassOf(:Seabird :Flier)");
    let mut shell = Shell::open(more.as_bytes(), Record::default());
    let Reply::Justifications(list) = shell.look_up(Lookup::Justifications {
        subject: penguin(),
        most: 10,
    }) else {
        panic!("no list")
    };
    assert!(list.complete);
    assert_eq!(Vec::from_iter(list.sets.iter().map(Vec::len)), [4, 5]);
    assert_eq!(
        Vec::from_iter(list.axioms.iter().map(|axiom| axiom.1)),
        [2, 2, 2, 1, 1, 1]
    );
    for set in &list.sets {
        let texts = Vec::from_iter(set.iter().map(|&axiom| list.axioms[axiom].0.text.clone()));
        let lines = proved(&mut shell, Some(texts.clone())).proof.lines;
        let given = lines
            .iter()
            .filter_map(|line| Some((line.axiom?, &line.text)));
        assert_eq!(
            given.filter(|&(index, text)| texts[index] == *text).count(),
            set.len()
        );
    }
}

#[test]
fn the_report_carries_the_proof_of_each_root_cause() {
    let report = Shell::penguins().download(Lookup::Report).remove(0).1;
    let (_, proofs) = report.split_once("## Proofs").unwrap();
    assert_eq!(proofs.matches("### ").count(), 1);
    assert!(
        proofs.contains(" at `birds.ofn:8`") && proofs.contains("From 5, 6 and 7."),
        "{proofs}"
    );
}
