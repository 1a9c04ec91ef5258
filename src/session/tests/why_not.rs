//! Asking why a test case does not follow, and taking an addition in its place.

use super::*;

const GOAL: &str = "SubClassOf(:Emperor :Bird)";
const LINK: &str = "SubClassOf(:Penguin :Bird)";

fn why_not(shell: &mut Shell, statement: &str) -> Option<Box<WhyNot>> {
    let Reply::WhyNot(found) = shell.look_up(Lookup::WhyNot(full(statement))) else {
        panic!("another reply")
    };
    found
}

fn added(shell: &Shell) -> Vec<AxiomText> {
    Vec::from_iter(shell.outcome().added.into_iter().map(|added| added.text))
}

#[test]
fn a_taken_addition_replaces_the_statement_also_in_a_saved_session() {
    let files = vec![ontology("birds.ofn", "SubClassOf(:Emperor :Penguin)")];
    let mut shell = Shell::open_files(files.clone(), Record::default());
    shell.change(test_case(GOAL, true));
    assert_eq!(added(&shell), [full(GOAL)]);
    assert_eq!(why_not(&mut shell, "SubClassOf(:Emperor :Penguin)"), None);

    let addition = why_not(&mut shell, GOAL).unwrap().additions.remove(0);
    shell.change(Change::TakeAddition(vec![addition[0].text.clone()]));
    let text = saved::write(&files, &shell.view.record);
    let (files, record) = saved::read(text.as_bytes()).unwrap().unwrap();
    let mut resumed = Shell::open_files(files, record);
    assert_eq!(added(&resumed), [full(LINK)]);
    let (_, repaired) = &resumed.download(Lookup::Repaired { ending: None })[0];
    assert!(
        repaired.contains(LINK) && !repaired.contains(GOAL),
        "{repaired}"
    );

    resumed.change(Change::RemoveTestCase(0));
    assert_eq!(added(&resumed), [full(GOAL)]);
}

#[test]
fn additions_are_judged_after_the_repair_and_keep_an_accepted_diagnosis() {
    let axioms = "SubClassOf(:Emperor :Penguin) SubClassOf(:A :B) DisjointClasses(:A :B)";
    let mut shell = Shell::open_files(vec![ontology("birds.ofn", axioms)], Record::default());
    shell.change(test_case(GOAL, true));
    assert_eq!(
        why_not(&mut shell, GOAL).unwrap().additions[0][0].text,
        full(LINK)
    );
    shell.change(Change::Accept(1));
    let accepted = faulty(&shell.outcome());
    shell.change(Change::TakeAddition(vec![full(LINK)]));
    assert_eq!(
        (faulty(&shell.outcome()), added(&shell)),
        (accepted, vec![full(LINK)])
    );
}
