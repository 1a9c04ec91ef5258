//! The command line as its users run it: on small files of its own, and on the corpus.
#![cfg(not(target_arch = "wasm32"))]

#[path = "fixtures/pigeonholes.rs"]
mod pigeonholes;

use std::collections::BTreeMap;
use std::mem::discriminant;
use std::path::{Path, PathBuf};
use std::process::Command;

use pigeonholes::pigeonholes;
use serde_json::{Value, json};

const FAULTY: &str = "SubClassOf(:A :B) SubClassOf(:B :C) DisjointClasses(:A :C) SubClassOf(:D :A)";
const COHERENT: &str = "SubClassOf(:A :B) SubClassOf(:B :C) ClassAssertion(:B :b)";

struct Folder(PathBuf);

struct Outcome {
    status: i32,
    out: String,
    errors: String,
}

impl Folder {
    fn with(test: &str, files: &[(&str, &str)]) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("command_line")
            .join(test);
        let _ = std::fs::remove_dir_all(&path);
        std::fs::create_dir_all(&path).unwrap();
        for (name, axioms) in files {
            let text = format!(
                "Prefix(:=<http://e.org/>) Prefix(owl:=<http://www.w3.org/2002/07/owl#>) Ontology({axioms})"
            );
            std::fs::write(path.join(name), text).unwrap();
        }
        Self(path)
    }

    fn corpus() -> Self {
        Self(
            std::env::var_os("OWLSLEUTH_CORPUS")
                .expect("OWLSLEUTH_CORPUS")
                .into(),
        )
    }

    fn run(&self, arguments: &str) -> Outcome {
        let mut command = Command::new(env!("CARGO_BIN_EXE_owlsleuth"));
        let output = command
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            errors: text(output.stderr),
        }
    }

    #[track_caller]
    fn json(&self, arguments: &str, status: i32) -> Value {
        let outcome = self.run(&format!("{arguments} --json"));
        assert_eq!(outcome.status, status, "{arguments}: {}", outcome.errors);
        serde_json::from_str(&outcome.out).unwrap()
    }

    /// Runs a command that never ends, under ever longer time limits until it prints the text.
    #[track_caller]
    fn once_proved(&self, arguments: &str, text: &str) -> Outcome {
        let outcome = [1, 4, 16, 64]
            .into_iter()
            .map(|seconds| self.run(&format!("{arguments} --timeout {seconds}")))
            .find(|outcome| outcome.out.contains(text))
            .expect(arguments);
        assert_eq!(outcome.status, 1, "{arguments}");
        outcome
    }

    #[track_caller]
    fn json_once_proved(&self, arguments: &str, text: &str) -> Value {
        serde_json::from_str(&self.once_proved(&format!("{arguments} --json"), text).out).unwrap()
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

/// How many of the lists have each length, as `expected.jsonl` gives it.
fn sizes<'a>(lists: impl Iterator<Item = &'a Value>) -> Value {
    let mut sizes: BTreeMap<String, usize> = BTreeMap::new();
    lists.for_each(|list| *sizes.entry(items(list).count().to_string()).or_default() += 1);
    json!(sizes)
}

fn diagnoses(result: &Value) -> impl Iterator<Item = &Value> {
    items(&result["diagnoses"]).map(|diagnosis| &diagnosis["axioms"])
}

#[test]
fn check_reports_what_the_requirement_covers() {
    let empty = "ObjectPropertyDomain(:r owl:Nothing)";
    let folder = Folder::with(
        "check",
        &[
            ("faulty", FAULTY),
            ("member", "ClassAssertion(:A :a)"),
            ("empty", empty),
        ],
    );
    let result = folder.json("check faulty", 1);
    assert_eq!(
        result["unsatisfiable"],
        json!(["http://e.org/A", "http://e.org/D"])
    );
    assert_eq!(
        (
            &result["logical_axioms"],
            &result["consistent"],
            &result["partial"]
        ),
        (&json!(4), &json!(true), &json!(false))
    );
    assert_eq!(
        folder.json("check faulty --require consistent", 0)["unsatisfiable"],
        json!([])
    );
    let merged = folder.json("check faulty --trust member", 1);
    assert_eq!(
        (&merged["consistent"], &merged["unsatisfiable"]),
        (&json!(false), &json!([]))
    );
    assert!(
        folder
            .run("check faulty")
            .out
            .contains("  A (root cause)\n  D (follows from A)\n")
    );
    assert_eq!(folder.run("check empty").status, 0);
    assert_eq!(
        folder.json("check empty --require coherent-properties", 1)["unsatisfiable_properties"],
        json!(["http://e.org/r"])
    );
}

#[test]
fn diagnose_heeds_trust_and_test_cases() {
    let files = [
        ("faulty", FAULTY),
        ("coherent", COHERENT),
        ("ab", "SubClassOf(:A :B)"),
        ("ac", "SubClassOf(:A :C)"),
        ("new", "SubClassOf(:C :N)"),
    ];
    let folder = Folder::with("diagnose", &files);
    let all = folder.json("diagnose faulty --leading 3", 1);
    assert_eq!(
        (sizes(diagnoses(&all)), sizes(items(&all["conflicts"]))),
        (json!({"1": 3}), json!({"3": 1}))
    );
    assert_eq!(all["complete"], true);
    assert_eq!(
        folder.json("diagnose faulty --leading 2", 1)["complete"],
        false
    );
    let one =
        json!([{"axioms": ["SubClassOf(<http://e.org/B> <http://e.org/C>)"], "probability": 1.0}]);
    assert_eq!(
        folder.json("diagnose faulty --trust ab --not-entails ac", 1)["diagnoses"],
        one
    );
    assert_eq!(
        folder.json("diagnose faulty --entails ab --not-entails ac", 1)["diagnoses"],
        one
    );

    let nothing_to_remove = json!([{"axioms": [], "probability": 1.0}]);
    assert_eq!(
        folder.json("diagnose coherent --entails ac", 0)["diagnoses"],
        nothing_to_remove
    );
    let missing = folder.json("diagnose coherent --entails new", 1);
    assert_eq!(
        (&missing["diagnoses"], items(&missing["missing"]).count()),
        (&nothing_to_remove, 1)
    );
    let hopeless = folder.json("diagnose new --trust coherent --not-entails ac", 1);
    assert_eq!(
        (&hopeless["diagnoses"], &hopeless["clash"]["test_cases"]),
        (&json!([]), &json!(["ac"]))
    );
    assert_eq!(items(&hopeless["clash"]["trusted"]).count(), 2);
}

#[test]
fn classify_and_entails_print_what_follows() {
    let files = [
        ("coherent", COHERENT),
        ("faulty", FAULTY),
        ("ac", "SubClassOf(:A :C)"),
        ("both", "SubClassOf(:A :C) SubClassOf(:C :A)"),
    ];
    let folder = Folder::with("classify", &files);
    let lines = |file| {
        folder
            .run(&format!("classify {file}"))
            .out
            .replace("http://e.org/", "")
    };
    assert_eq!(
        lines("coherent"),
        "SubClassOf(<A> <B>)\nSubClassOf(<A> <C>)\nSubClassOf(<B> <C>)\nClassAssertion(<B> <b>)\nClassAssertion(<C> <b>)\n"
    );
    assert!(lines("faulty").starts_with(
        "SubClassOf(<A> <http://www.w3.org/2002/07/owl#Nothing>)\nSubClassOf(<B> <C>)\n"
    ));
    for (conclusion, status, answer) in [("ac", 0, "true\n"), ("both", 1, "false\n")] {
        let outcome = folder.run(&format!("entails coherent --conclusion {conclusion}"));
        assert_eq!((outcome.status, outcome.out.as_str()), (status, answer));
    }
}

#[test]
fn what_is_left_out_makes_the_verdict_partial() {
    let counting = "TransitiveObjectProperty(:r) SubClassOf(:A ObjectMaxCardinality(1 :r))";
    let importing = "<http://e.org/main> Import(<http://e.org/other>) SubClassOf(:X :A)";
    let folder = Folder::with(
        "partial",
        &[
            ("counting", counting),
            ("importing", importing),
            ("local", FAULTY),
        ],
    );
    for arguments in [
        "check counting",
        "check importing",
        "diagnose counting",
        "diagnose importing",
    ] {
        let result = folder.json(arguments, 0);
        assert!(
            result["partial"] == true && items(&result["warnings"]).count() > 0,
            "{arguments}"
        );
        let outcome = folder.run(arguments);
        assert!(
            outcome.out.contains("partial") && outcome.errors.starts_with("warning: "),
            "{arguments}"
        );
    }
    let catalog = r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="http://e.org/other" uri="local"/></catalog>"#;
    std::fs::write(folder.0.join("catalog-v001.xml"), catalog).unwrap();
    let result = folder.json("check importing", 1);
    assert_eq!(
        (&result["partial"], &result["logical_axioms"]),
        (&json!(false), &json!(5))
    );
}

#[test]
fn bad_input_and_a_time_limit_have_their_own_status_and_write_nothing() {
    let folder = Folder::with(
        "errors",
        &[
            ("faulty", FAULTY),
            ("broken", "SubClassOf(:A"),
            ("empty", ""),
            ("kept.ofn", COHERENT),
        ],
    );
    let kept = std::fs::read(folder.0.join("kept.ofn")).unwrap();
    for arguments in [
        "check absent",
        "check broken",
        "check faulty --timeout soon",
        "diagnose faulty --leading 0",
        "diagnose faulty --not-entails empty",
        "convert faulty out.txt",
        "convert broken kept.ofn",
        "convert faulty nowhere/out.ofn",
        "inject faulty kept.ofn --diagnoses 2 --size 1",
    ] {
        let outcome = folder.run(arguments);
        assert!(
            outcome.status == 2 && outcome.out.is_empty() && outcome.errors.starts_with("error: "),
            "{arguments}"
        );
    }
    assert_eq!(
        folder.json("diagnose faulty --timeout 0", 3),
        json!({"verdict": "unknown"})
    );
    let outcome = folder.run("convert faulty kept.ofn --timeout 0");
    assert_eq!((outcome.status, outcome.out.as_str()), (3, "unknown\n"));
    assert_eq!(std::fs::read(folder.0.join("kept.ofn")).unwrap(), kept);
}

#[test]
fn a_time_limit_gives_the_faults_that_are_proved_and_is_else_unknown() {
    let hard = format!("SubClassOf(:Hard {})", pigeonholes(20));
    let folder = Folder::with(
        "early",
        &[
            ("hard", &hard),
            ("faulty", FAULTY),
            ("coherent", COHERENT),
            ("ac", "SubClassOf(:A :C)"),
        ],
    );
    for command in ["check", "diagnose"] {
        let result = folder.json_once_proved(&format!("{command} hard faulty"), "org/D");
        assert_eq!(
            result["unsatisfiable"],
            json!(["http://e.org/A", "http://e.org/D"])
        );
        assert!(result["partial"] == true && result["consistent"] == true);
        assert_eq!(result["stopped"]["reason"], "timeout");
        assert!(result["stopped"]["done"].as_u64() < result["stopped"]["total"].as_u64());
        let whole = folder.json(&format!("{command} faulty"), 1);
        for (field, value) in whole.as_object().unwrap() {
            assert_eq!(discriminant(&result[field]), discriminant(value), "{field}");
        }
        let result = folder.json(&format!("{command} hard coherent --timeout 1.5"), 3);
        assert_eq!(result, json!({"verdict": "unknown"}));
    }
    let result = folder.json_once_proved("diagnose hard coherent --not-entails ac", "partial");
    assert_eq!(result["failed_test_cases"], json!(["ac"]));
    assert!(result["complete"] == false && result["diagnoses"] == json!([]));
    let text = "so far:\n  A\n  D\nThis verdict is partial: the time limit";
    assert_eq!(folder.once_proved("check hard faulty", text).errors, "");
}

#[test]
fn a_time_limit_that_is_not_reached_leaves_nothing_open() {
    let hard = format!(
        "SubClassOf(:Hard {}) SubClassOf(:Also :Hard)",
        pigeonholes(9)
    );
    let folder = Folder::with("late", &[("hard", &hard)]);
    let result = folder.json("check hard --timeout 3000", 1);
    assert_eq!(
        result["unsatisfiable"],
        json!(["http://e.org/Also", "http://e.org/Hard"])
    );
    assert!(result["partial"] == false && result["stopped"].is_null());
}

/// The contradiction is plain, but whether it needs the individual's other class is not.
#[test]
fn an_inconsistency_is_a_fault_before_it_is_explained() {
    let text = format!(
        "ClassAssertion(ObjectIntersectionOf(:A {}) :a) SubClassOf(:A owl:Nothing)",
        pigeonholes(20)
    );
    let folder = Folder::with("unexplained", &[("plain", &text)]);
    let outcome = folder.once_proved("check plain", "is inconsistent");
    assert!(outcome.out.contains("Still open: which axioms"));
    let result = folder.json_once_proved("diagnose plain", "partial");
    assert!(result["consistent"] == false && result["partial"] == true);
}

/// `script` gives the command a terminal.
#[test]
#[cfg(target_os = "linux")]
fn a_terminal_shows_progress_and_names_faults_safely() {
    let text = format!(
        "SubClassOf(:Hard {}) {FAULTY}
         AnnotationAssertion(<http://www.w3.org/2000/01/rdf-schema#label> :D \"red\u{1b}[31m\")",
        pigeonholes(20)
    );
    let folder = Folder::with("terminal", &[("hard", &text)]);
    let command = format!(
        "'{}' check hard --json --timeout 10 >out",
        env!("CARGO_BIN_EXE_owlsleuth")
    );
    let output = Command::new("script")
        .args(["--quiet", "--return", "--command", &command, "/dev/null"])
        .env("TERM", "xterm")
        .env_remove("NO_COLOR")
        .current_dir(&folder.0)
        .output()
        .unwrap();
    let screen = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(1), "{screen}");
    assert!(
        screen.contains("/425 classes checked, 2 unsatisfiable"),
        "{screen}"
    );
    assert_eq!(
        screen
            .matches("fault: the class A is unsatisfiable")
            .count(),
        1
    );
    assert!(screen.contains("the class red") && !screen.contains("\u{1b}[31m"));
    let out = std::fs::read(folder.0.join("out")).unwrap();
    assert_eq!(
        serde_json::from_slice::<Value>(&out).unwrap()["partial"],
        true
    );
}

/// Ten positions can be combined in more ways than the census tries, and the teams are too many to build.
#[test]
fn a_count_beyond_the_reasoner_is_unknown_and_not_a_guess() {
    let league = |players: u32| {
        let mut text = format!(
            "ClassAssertion(ObjectMinCardinality(3000000 :lists :Team) :league)
             ClassAssertion(ObjectMaxCardinality({players} ObjectInverseOf(:playsIn)) :league)
             ObjectPropertyRange(:fields ObjectHasValue(:playsIn :league))
             InverseFunctionalObjectProperty(:fields)"
        );
        for n in 0..10 {
            text += &format!(
                " SubObjectPropertyOf(:p{n} :fields) SubClassOf(:Team ObjectExactCardinality(1 :p{n}))"
            );
        }
        text
    };
    let folder = Folder::with(
        "vast",
        &[
            ("enough", &league(3_000_000)),
            ("short", &league(2_999_999)),
            (
                "class",
                &league(2_999_999).replacen(
                    "ClassAssertion(ObjectMinCardinality(3000000 :lists :Team) :league)",
                    "SubClassOf(:Vast ObjectMinCardinality(3000000 :lists :Team))",
                    1,
                ),
            ),
            ("faulty", FAULTY),
        ],
    );
    assert_eq!(folder.json("check enough", 0)["consistent"], true);
    let outcome = folder.run("check short");
    assert_eq!((outcome.status, outcome.out.as_str()), (3, "unknown\n"));
    assert!(
        outcome.errors.contains("too much memory"),
        "{}",
        outcome.errors
    );
    let result = folder.json("check faulty class", 1);
    assert!(result["partial"] == true && result["stopped"]["reason"] == "memory");
}

#[test]
fn a_converted_file_has_the_same_diagnoses() {
    let folder = Folder::with("convert", &[("faulty", FAULTY)]);
    for ending in ["owl", "rdf", "owx", "ofn", "omn", "ttl", "obo"] {
        assert_eq!(
            folder.run(&format!("convert faulty out.{ending}")).status,
            0
        );
        let converted = folder.json(&format!("diagnose out.{ending}"), 1);
        assert_eq!(
            converted["diagnoses"],
            folder.json("diagnose faulty", 1)["diagnoses"],
            "{ending}"
        );
    }
}

#[test]
fn injected_faults_have_the_size_and_number_asked_for_and_simulation_finds_them() {
    let folder = Folder::with("inject", &[("coherent", COHERENT)]);
    for (seed, (count, size)) in [(1, 1), (12, 1), (6, 2), (40, 2), (8, 3), (3, 4)]
        .into_iter()
        .enumerate()
    {
        for out in ["first.ofn", "again.ofn"] {
            assert_eq!(
                folder
                    .run(&format!(
                        "inject coherent {out} --diagnoses {count} --size {size} --seed {seed}"
                    ))
                    .status,
                0
            );
        }
        assert_eq!(
            std::fs::read(folder.0.join("first.ofn")).unwrap(),
            std::fs::read(folder.0.join("again.ofn")).unwrap()
        );
        let result = folder.json("diagnose first.ofn --all", 1);
        let lengths: Vec<usize> = diagnoses(&result)
            .map(|axioms| items(axioms).count())
            .collect();
        assert_eq!(lengths.iter().min(), Some(&size));
        assert!(lengths.iter().filter(|&&length| length == size).count() >= count);

        for strategy in ["default", "entropy", "split", "random"] {
            let arguments = format!(
                "simulate first.ofn --strategy {strategy} --threshold 1 --priors moderate --case bad --runs 3 --seed 5"
            );
            let [first, again] = [(); 2].map(|()| {
                let mut result = folder.json(&arguments, 0);
                for run in result["runs"].as_array_mut().unwrap() {
                    run["questions"]
                        .as_array_mut()
                        .unwrap()
                        .iter_mut()
                        .for_each(|question| question["ms"] = json!(0));
                }
                result
            });
            assert_eq!(first, again);
            assert_eq!(
                items(&first["runs"])
                    .filter(|run| run["found"] == run["target"])
                    .count(),
                3,
                "{arguments}"
            );
        }
    }
}

#[test]
#[ignore = "needs OWLSLEUTH_CORPUS"]
fn the_corpus_has_the_expected_verdicts_conflicts_and_diagnoses() {
    let corpus = Folder::corpus();
    let mut diagnosed = 0;
    for line in std::fs::read_to_string(corpus.0.join("expected.jsonl"))
        .unwrap()
        .lines()
    {
        let expected: Value = serde_json::from_str(line).unwrap();
        let mut files = expected["file"].as_str().unwrap().to_owned();
        for trusted in expected["trust"].as_array().into_iter().flatten() {
            files += &format!(" --trust {}", trusted.as_str().unwrap());
        }
        let faulty = expected["consistent"] == false || expected["unsatisfiable"] != 0;
        let verdict = corpus.json(&format!("check {files}"), i32::from(faulty));
        assert_eq!(verdict["consistent"], expected["consistent"], "{files}");
        assert_eq!(
            items(&verdict["unsatisfiable"]).count(),
            expected["unsatisfiable"],
            "{files}"
        );
        if files.starts_with("paper/") {
            assert_eq!(
                verdict["logical_axioms"], expected["logical_axioms"],
                "{files}"
            );
        }
        if expected["diagnoses"].is_object() {
            let all = corpus.json(&format!("diagnose {files} --all"), 1);
            assert_eq!(
                sizes(items(&all["conflicts"])),
                expected["conflicts"],
                "{files}"
            );
            assert_eq!(sizes(diagnoses(&all)), expected["diagnoses"], "{files}");
            assert!(
                items(&all["diagnoses"])
                    .map(|d| -d["probability"].as_f64().unwrap())
                    .is_sorted()
            );
            diagnosed += 1;
        }
    }
    assert!(diagnosed >= 7);
}

#[test]
#[ignore = "needs OWLSLEUTH_CORPUS"]
fn the_default_strategy_finds_every_target_in_seven_statements_on_average() {
    let corpus = Folder::corpus();
    let mut statements = Vec::new();
    for file in [
        "chemical",
        "koala",
        "sweet-jpl",
        "minitambis",
        "university",
        "economy",
        "transportation",
    ] {
        for (seed, priors) in ["extreme", "moderate", "uniform"].into_iter().enumerate() {
            for case in ["good", "average", "bad"] {
                let arguments = format!(
                    "simulate paper/{file}.owl --priors {priors} --case {case} --runs 2 --seed {seed}"
                );
                for run in items(&corpus.json(&arguments, 0)["runs"]) {
                    assert_eq!(run["found"], run["target"], "{arguments}");
                    statements.push(
                        items(&run["questions"])
                            .flat_map(|q| items(&q["statements"]))
                            .count(),
                    );
                }
            }
        }
    }
    assert!(
        statements.iter().sum::<usize>() <= 7 * statements.len(),
        "{statements:?}"
    );
}
