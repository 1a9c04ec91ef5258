//! The `diagnose` command.

use std::cell::Cell;
use std::io::IsTerminal;
use std::path::Path;
use std::rc::Rc;
use std::time::{Duration, Instant};

use serde_json::json;

use super::arguments::Diagnose;
use super::loaded::Loaded;
use super::{Context, Error, Output, counted, files, printable, tell};
use crate::diagnosis::{Conflict, Diagnoser, Leading};
use crate::query::{FaultModel, Query, Test};
use crate::repair::{Repair, clash};

pub fn diagnose(context: &Context, options: &Diagnose) -> Result<Output, Error> {
    let ontology = files::load(&options.input.files, &options.input.trust)?;
    let positive = options.entails.iter().map(|path| (path.as_path(), true));
    let test_files: Vec<(&Path, bool)> = positive
        .chain(
            options
                .not_entails
                .iter()
                .map(|path| (path.as_path(), false)),
        )
        .collect();
    let mut tests = Vec::new();
    for &(path, entailed) in &test_files {
        let statements = ontology.read_statements(files::source(path, false)?)?;
        if statements.is_empty() {
            return Err(Error::BadInput(format!(
                "the test case {} has no logical axiom",
                path.display()
            )));
        }
        tests.push((statements, entailed));
    }

    let mut loaded = Loaded::of(context, ontology, options.require.require);
    let problem = &mut *loaded.problem;
    for (statements, entailed) in tests {
        let numbers = statements
            .into_iter()
            .map(|statement| problem.knowledge.number(statement));
        let statements = Query::new(numbers.collect()).statements;
        problem.add_test(Test {
            statements,
            entailed,
        });
    }
    let priors = FaultModel::default().priors(problem.knowledge.ontology.axioms());
    let mut diagnoser = Diagnoser::new(priors, context.interrupt.clone());
    problem.listener = progress();
    let leading = diagnoser.leading(problem, (!options.all).then_some(options.leading.get()))?;
    let probabilities = diagnoser.priors().normalized(&leading.diagnoses);
    let conflicts = diagnoser.conflicts().sorted();
    let nothing_to_remove = leading.diagnoses == [[]];
    let missing = if nothing_to_remove {
        Repair::default().missing(problem)?
    } else {
        Vec::new()
    };
    let clash = if leading.diagnoses.is_empty() {
        clash(problem, &[])?
    } else {
        None
    };
    let test_names = |tests: &[usize]| {
        Vec::from_iter(
            tests
                .iter()
                .map(|&test| test_files[test].0.display().to_string()),
        )
    };
    let ms = loaded.milliseconds();
    let caveats = loaded.warn();

    let text = if context.json {
        let diagnosis = |(axioms, probability): (&Vec<_>, f64)| json!({"axioms": loaded.functional(axioms), "probability": probability});
        let mut result = json!({
            "diagnoses": Vec::from_iter(leading.diagnoses.iter().zip(probabilities).map(diagnosis)),
            "conflicts": Vec::from_iter(conflicts.iter().map(|conflict| loaded.functional(conflict))),
            "complete": leading.complete,
            "most_probable": leading.most_probable,
            "warnings": caveats.warnings,
            "partial": caveats.partial,
            "ms": ms,
        });
        if let Some(clash) = &clash {
            result["clash"] = json!({"trusted": loaded.functional(&clash.trusted), "test_cases": test_names(&clash.tests)});
        }
        if !missing.is_empty() {
            result["missing"] = loaded.functional(&missing).into();
        }
        format!("{result}\n")
    } else {
        let verdict = if let Some(clash) = &clash {
            let tests: String = test_names(&clash.tests)
                .iter()
                .map(|name| format!("  the test case {}\n", printable(name)))
                .collect();
            format!(
                "No diagnosis exists. These are trusted, but cannot all be right:\n{}{tests}",
                loaded.listed(&clash.trusted)
            )
        } else if !missing.is_empty() {
            format!(
                "No axiom is wrong. To pass the test cases, add:\n{}",
                loaded.listed(&missing)
            )
        } else if nothing_to_remove {
            "No fault: the ontology meets every requirement.\n".into()
        } else {
            for_people(&loaded, &leading, &probabilities, &conflicts)
        };
        verdict + caveats.note()
    };
    Ok(Output {
        text,
        negative: !nothing_to_remove || !missing.is_empty(),
        file: None,
    })
}

/// Tells a person at a terminal, now and then, that a long search is getting on.
fn progress() -> Option<Rc<dyn Fn(usize)>> {
    let last = Cell::new(Instant::now());
    let report = move |conflicts| {
        if last.get().elapsed() >= Duration::from_secs(2) {
            last.set(Instant::now());
            tell(
                "searching",
                &format!("{} so far", counted(conflicts, "conflict", "conflicts")),
            );
        }
    };
    std::io::stderr()
        .is_terminal()
        .then(|| Rc::new(report) as _)
}

fn for_people(
    loaded: &Loaded,
    leading: &Leading,
    probabilities: &[f64],
    conflicts: &[Conflict],
) -> String {
    let mut blocks = Vec::new();
    for (conflict, number) in conflicts.iter().zip(1..) {
        blocks.push(format!("Conflict {number}\n{}", loaded.listed(conflict)));
    }
    for ((diagnosis, probability), number) in leading.diagnoses.iter().zip(probabilities).zip(1..) {
        blocks.push(format!(
            "Diagnosis {number} ({:.1}%)\n{}",
            probability * 100.0,
            loaded.listed(diagnosis)
        ));
    }
    let scope = match (leading.complete, leading.most_probable) {
        (true, _) => "There are no others.",
        (false, true) => "There are less probable diagnoses too; --all lists them.",
        (false, false) => "The diagnoses are minimal, but not proved to be the most probable.",
    };
    let conflicts = counted(conflicts.len(), "conflict", "conflicts");
    blocks.push(format!(
        "{conflicts} and {}. {scope}\n",
        counted(leading.diagnoses.len(), "diagnosis", "diagnoses")
    ));
    blocks.join("\n")
}
