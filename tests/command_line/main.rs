//! The command line as its users run it: on small files of its own, and on the corpus.
#![cfg(not(target_arch = "wasm32"))]

mod baselines;
mod commands;
mod corpus;
mod culprits;
mod debugging;
mod experiments;
mod explaining;
mod folders;
mod mappings;
#[path = "../fixtures/pigeonholes.rs"]
mod pigeonholes;
mod proofs;
mod repairing;
mod reports;
mod stopping;
mod tables;
#[cfg(unix)]
mod terminal;
mod verdicts;
mod why_not;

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
