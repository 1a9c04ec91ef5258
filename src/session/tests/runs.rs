//! Answers, results, fixes and saved sessions.

use super::*;

#[test]
fn an_answerer_can_undo_and_leave_off() {
    let mut shell = Shell::penguins();
    let run = shell.session.run.as_mut().unwrap();
    let mut changes = [Change::Answer(Choice::NotSure), Change::Undo].into_iter();
    let mut asked = Vec::new();
    let played = run.play(|_, statements| {
        asked.push(statements);
        Ok(changes.next())
    });
    assert!(played.is_ok() && asked[0] != asked[1] && asked[0] == asked[2]);
    assert_eq!(run.view().unwrap().record, shell.view.record);
}

#[test]
fn a_run_names_the_fault_and_its_download_has_none() {
    for strategy in Strategy::ALL {
        let settings = Settings {
            strategy,
            threshold: 1.0,
            ..Settings::default()
        };
        let mut shell = Shell::open(PENGUINS.as_bytes(), settings.into());
        let unsatisfiable = shell.view.verdict.unsatisfiable.iter();
        let causes: Vec<_> = unsatisfiable
            .map(|u| (u.entity.label.as_str(), u.follows_from.as_deref()))
            .collect();
        assert_eq!(causes, [("Penguin", None), ("Emperor", Some("Penguin"))]);
        assert_eq!(
            (shell.view.diagnosis_count, shell.view.complete),
            (Some(5.0), true)
        );

        let outcome = shell.finish();
        assert_eq!(
            (faulty(&outcome), outcome.certainty),
            (vec![full(CULPRIT)], Certainty::OnlyOneLeft)
        );
        assert!(!outcome.rests_on.is_empty() && outcome.experience.diagnoses == 1);
        let (_, repaired) = shell
            .download(Lookup::Repaired {
                ending: Some("ttl".into()),
            })
            .remove(0);
        let view = Shell::open(repaired.as_bytes(), Record::default()).view;
        assert_eq!(
            (view.stage, view.verdict.logical_axioms),
            (Stage::NoFault, 7)
        );
        assert!(repaired.contains("Pinguin"));
    }
}

#[test]
fn a_record_resumes_at_the_same_question_and_undo_returns_to_it() {
    let mut shell = Shell::penguins();
    shell.change(Change::Answer(Choice::NotSure));
    let before = shell.view.clone();
    assert_eq!(
        Shell::open(PENGUINS.as_bytes(), before.record.clone()).view,
        before
    );
    shell.change(Change::Answer(Choice::No));
    assert_ne!(shell.view.stage, before.stage);
    shell.change(Change::Undo);
    assert_eq!(shell.view, before);
}

#[test]
fn changing_or_withdrawing_an_answer_gives_a_fresh_run_on_the_rest() {
    let unsure = |index| Change::ChangeAnswer {
        index,
        choice: Choice::NotSure,
    };
    for change in [unsure, Change::WithdrawAnswer] {
        let mut shell = Shell::penguins();
        let result = shell.finish();
        shell.change(change(result.rests_on[0]));
        assert_ne!(shell.view.stage, Stage::Result(result));
        let record = Record {
            open_question: Vec::new(),
            ..shell.view.record.clone()
        };
        assert_eq!(Shell::open(PENGUINS.as_bytes(), record).view, shell.view);
    }
}

#[test]
fn answers_that_clash_are_named_and_can_be_taken_back() {
    let answer = |statement, choice| Answer {
        statements: vec![full(statement)],
        choice,
        probably: false,
    };
    let answers = vec![
        answer("SubClassOf(:Bat :Animal)", Choice::NotSure),
        answer("SubClassOf(:Penguin :Seabird)", Choice::Yes),
        answer("SubClassOf(:Bat :Flier)", Choice::Yes),
        answer("SubClassOf(:Penguin :Bird)", Choice::No),
    ];
    let mut shell = Shell::open(
        PENGUINS.as_bytes(),
        Record {
            answers,
            ..Record::default()
        },
    );
    let trusted = vec![full("SubClassOf(:Seabird :Bird)")];
    shell.change(Change::Trust(TrustRule {
        selection: Selection::Axioms(trusted.clone()),
        trusted: true,
    }));
    let Stage::Clash(clash) = &shell.view.stage else {
        panic!("no clash")
    };
    assert_eq!(clash.answers, [1, 3]);
    assert_eq!(
        Vec::from_iter(clash.trusted.iter().map(|s| s.text.clone())),
        trusted
    );
    shell.change(Change::ChangeAnswer {
        index: 3,
        choice: Choice::Yes,
    });
    assert_eq!(faulty(&shell.finish()), [full(CULPRIT)]);
}

#[test]
fn a_threshold_stop_is_only_likely_and_one_can_go_on() {
    let settings = Settings {
        strategy: Strategy::Entropy,
        threshold: 0.0,
        ..Settings::default()
    };
    let mut shell = Shell::open(PENGUINS.as_bytes(), settings.into());
    shell.change(test_case("SubClassOf(:Bat :Bird)", false));
    shell.change(Change::AxiomProbability {
        axiom: full(CULPRIT),
        probability: Some(0.02),
    });
    let mut record = shell.view.record.clone();
    record.answers.push(Answer {
        statements: vec![full("SubClassOf(:Bat :Flier)")],
        choice: Choice::Yes,
        probably: false,
    });
    record.open_question.clear();
    let mut shell = Shell::open(PENGUINS.as_bytes(), record);
    let outcome = shell.outcome();
    assert_eq!(
        (faulty(&outcome), outcome.certainty, outcome.can_go_on),
        (vec![full(CULPRIT)], Certainty::MostLikely, true)
    );
    shell.change(Change::GoOn);
    assert_eq!(shell.finish().certainty, Certainty::OnlyOneLeft);
}

#[test]
fn a_diagnosis_can_be_accepted_at_any_time() {
    let mut shell = Shell::penguins();
    let before = shell.view.clone();
    shell.change(Change::Accept(2));
    let third = &before.suspects[before.diagnoses[2].axioms[0]];
    assert_eq!(faulty(&shell.outcome()), [third.statement.text.as_str()]);
    assert_eq!(
        Shell::open(PENGUINS.as_bytes(), shell.view.record.clone()).view,
        shell.view
    );
    shell.change(Change::Undo);
    assert_eq!(shell.view, before);
}

#[test]
fn test_cases_make_faults_of_a_coherent_ontology() {
    let mut shell = Shell::open(PENGUINS.replace(CULPRIT, "").as_bytes(), Record::default());
    assert_eq!(shell.view.stage, Stage::NoFault);
    shell.change(test_case("SubClassOf(:Bird :Animal)", true));
    let outcome = shell.outcome();
    assert_eq!(
        (outcome.faulty.len(), &outcome.added[0].text),
        (0, &full("SubClassOf(:Bird :Animal)"))
    );
    shell.change(test_case("SubClassOf(:Emperor :Bird)", false));
    assert_eq!(shell.view.diagnoses.len(), 3);
    assert!(shell.view.test_cases.iter().all(|test| !test.passes));

    let exported = shell.download(Lookup::TestCaseFiles);
    let before = shell.view.record.test_cases.clone();
    assert_eq!(
        Vec::from_iter(exported.iter().map(|file| &file.0)),
        ["entails-1.ofn", "not-entails-2.ofn"]
    );
    shell.change(Change::RemoveTestCase(1));
    shell.change(Change::ImportTestCase {
        file: file(exported[1].1.as_bytes()),
        entailed: false,
    });
    assert_eq!(shell.view.record.test_cases, before);
}

#[test]
fn trust_by_search_holds_in_any_language() {
    let mut shell = Shell::penguins();
    shell.change(Change::Trust(TrustRule {
        selection: Selection::Search("penguin subclassof".into()),
        trusted: true,
    }));
    shell.change(Change::Trust(TrustRule {
        selection: Selection::Assertions,
        trusted: true,
    }));
    shell.change(Change::Settings(Settings {
        language: "de".into(),
        ..Settings::default()
    }));
    assert_eq!(
        (shell.view.files[0].trusted, shell.view.diagnoses.len()),
        (4, 3)
    );
    let Reply::Axioms(page) = shell.look_up(Lookup::Axioms {
        selection: Selection::Search("pinguin".into()),
        start: 1,
        count: 9,
    }) else {
        panic!("no axioms")
    };
    assert_eq!((page.total, page.rows.len()), (3, 2));
    assert!(page.rows.iter().all(|row| row.trusted));
}

#[test]
fn a_fix_is_checked_applied_and_reported() {
    let mut shell = Shell::penguins();
    shell.finish();
    let axiom = full(CULPRIT);
    let mut problem_with = |text: &str| match shell.look_up(Lookup::CheckEdit {
        axiom: axiom.clone(),
        text: text.into(),
    }) {
        Reply::EditCheck(check) => check.problem,
        other => panic!("{other:?}"),
    };
    assert_eq!(problem_with("Bird SubClassOf Animal"), None);
    assert!(problem_with("Bird SubClassOf Flier").is_some());
    let with = vec![full("SubClassOf(:Bird :Flier)")];
    assert!(
        shell
            .try_change(Change::Replace {
                axiom: axiom.clone(),
                with
            })
            .is_err()
    );

    let lost = |shell: &mut Shell| match shell.look_up(Lookup::LostInferences) {
        Reply::Lost(lost) => {
            Vec::from_iter(lost.statements.into_iter().map(|statement| statement.text))
        }
        other => panic!("{other:?}"),
    };
    assert!(lost(&mut shell).contains(&full("SubClassOf(:Emperor :Animal)")));
    let Reply::Suggestions(suggestions) = shell.look_up(Lookup::Suggestions(axiom.clone())) else {
        panic!("none")
    };
    assert_eq!(
        plain_text(&suggestions[0].replacement[0].manchester),
        "Bird SubClassOf Animal"
    );
    shell.change(Change::Replace {
        axiom,
        with: vec![suggestions[0].replacement[0].text.clone()],
    });
    assert!(!lost(&mut shell).contains(&full("SubClassOf(:Emperor :Animal)")));
    assert!(
        shell.download(Lookup::Repaired { ending: None })[0]
            .1
            .contains("SubClassOf(:Bird :Animal)")
    );
    assert!(
        shell.download(Lookup::Report)[0]
            .1
            .contains("with `Bird SubClassOf Animal`")
    );
}

#[test]
fn text_from_a_file_cannot_leave_its_code_span() {
    assert_eq!(report::code("a`` <b>\n# c`"), "``` a`` <b> # c` ```");
}

#[test]
fn the_hierarchy_marks_inferred_links_and_equivalences() {
    let text = PENGUINS.replace(
        CULPRIT,
        "SubClassOf(:Bird :Penguin) EquivalentClasses(:Any ObjectUnionOf(:Flier :Flightless))",
    );
    let mut shell = Shell::open(text.as_bytes(), Record::default());
    let mut below = |class: Option<&str>| match shell.look_up(Lookup::Subclasses(
        class.map(|c| format!("http://example.org/#{c}")),
    )) {
        Reply::Classes(nodes) => Vec::from_iter(
            nodes
                .into_iter()
                .map(|n| (n.class.label, n.equivalents.len(), n.inferred)),
        ),
        other => panic!("{other:?}"),
    };
    assert_eq!(below(None), [("Any".into(), 0, false)]);
    assert_eq!(
        below(Some("Any")),
        [("Flier".into(), 0, true), ("Flightless".into(), 0, true)]
    );
    assert_eq!(below(Some("Flightless")), [("Bird".into(), 2, false)]);
    assert!(
        matches!(shell.look_up(Lookup::Equivalences), Reply::Statements(found) if found.len() == 2)
    );
}

#[test]
fn a_command_that_fails_changes_nothing() {
    let mut shell = Shell::penguins();
    let before = shell.view.clone();
    for change in [
        Change::Undo,
        Change::Accept(99),
        Change::WithdrawAnswer(0),
        Change::AnswerEach(Vec::new()),
        Change::Settings(Settings {
            leading: 0,
            ..Settings::default()
        }),
        Change::AxiomProbability {
            axiom: full(CULPRIT),
            probability: Some(f64::NAN),
        },
        Change::AddTestCase(TestCase {
            statements: vec!["nonsense".into()],
            entailed: true,
        }),
        Change::ImportTestCase {
            file: file(b"Ontology()"),
            entailed: false,
        },
        Change::Replace {
            axiom: full(CULPRIT),
            with: Vec::new(),
        },
    ] {
        assert!(shell.try_change(change.clone()).is_err(), "{change:?}");
    }
    let open = Command::Open {
        files: vec![file(b"<html>Not found</html>")],
        record: Box::default(),
    };
    assert!(shell.session.run(open, Rc::new(|_| ())).is_err());
    shell.change(Change::GoOn);
    assert_eq!(shell.view, before);
}

#[test]
fn a_saved_session_keeps_any_bytes_and_refuses_damage() {
    let mut shell = Shell::penguins();
    shell.finish();
    let files = vec![file(PENGUINS.as_bytes()), file(&[0x1f, 0x8b, 0xff])];
    let text = saved::write(&files, &shell.view.record);
    assert_eq!(
        saved::read(text.as_bytes()),
        Some(Ok((files, shell.view.record)))
    );
    assert_eq!(saved::read(PENGUINS.as_bytes()), None);
    let error = |text: &str| saved::read(text.as_bytes()).unwrap().unwrap_err().message;
    assert!(error(&text[..text.len() / 2]).contains("damaged"));
    assert!(error(&text.replace("\"version\": 1", "\"version\": 2")).contains("version 2"));
}

#[test]
fn a_version_one_file_still_opens() {
    let (files, record) = saved::read(include_bytes!("../../../tests/sessions/version-1.json"))
        .unwrap()
        .unwrap();
    assert_eq!(files[0].bytes, files[1].bytes);
    let shell = Shell::open(&files[0].bytes, record);
    let outcome = shell.outcome();
    assert_eq!(
        (faulty(&outcome), outcome.certainty),
        (vec![full("SubClassOf(:Bird :Flier)")], Certainty::Accepted)
    );
    assert_eq!(
        outcome.faulty[0].replacement[0].text,
        full("SubClassOf(:Swift :Flier)")
    );
    assert_eq!(
        (
            shell.view.history.len(),
            shell.view.test_cases.len(),
            shell.view.files[0].trusted
        ),
        (3, 1, 2)
    );
    assert_eq!(shell.view.record.settings.strategy, Strategy::Entropy);
}

#[test]
fn the_workings_show_the_search_the_queries_and_the_update() {
    let mut shell = Shell::penguins();
    let workings = |shell: &mut Shell| match shell.look_up(Lookup::Workings) {
        Reply::Workings(workings) => workings,
        other => panic!("{other:?}"),
    };
    let first = workings(&mut shell);
    assert_eq!(first.shrinkings[0].conflict.len(), 5);
    assert!(first.shrinkings[0].checks.len() >= 5);
    let labels: Vec<NodeLabel> = first.tree.iter().map(|node| node.label).collect();
    assert_eq!(
        labels[0],
        NodeLabel::Conflict {
            index: 0,
            reused: false
        }
    );
    assert_eq!(labels[1..], [NodeLabel::Diagnosis; 5]);
    assert!(
        first.queries.len() >= 5 && first.queries.is_sorted_by_key(|query| query.entropy_score)
    );

    shell.finish();
    let last = workings(&mut shell);
    assert_eq!(last.updates.len(), 1 + shell.view.history.len());
    let survivor = last
        .updates
        .last()
        .unwrap()
        .iter()
        .position(|&probability| probability == 1.0)
        .unwrap();
    assert_eq!(
        last.statements[last.first_diagnoses[survivor][0]].text,
        full(CULPRIT)
    );
}
