//! The commands for experiments: `simulate` and `inject`.

use std::rc::Rc;

use serde_json::json;

use super::arguments::{Inject, Simulate};
use super::loaded::LoadedOntology;
use super::text::counted;
use super::{Invocation, Output};
use crate::evaluation::{self, Asked, Experiment, InjectError, Trial};
use crate::session::json::rounded;
use crate::session::{Failure, Requirement, Settings, readable};
use crate::syntax::functional;

pub fn simulate(invocation: &Invocation, options: &Simulate) -> Result<Output, Failure> {
    let loaded = LoadedOntology::new(invocation, &options.input, Requirement::Coherent)?;
    let Some(mut experiment) = Experiment::of(loaded.analysis.fresh(), None)? else {
        loaded.warn();
        let has_imports = loaded
            .analysis
            .has_trusted_import(&Vec::from_iter(loaded.analysis.all().iter()));
        let advice = if has_imports {
            "; --suspect-imports puts the imported ones in doubt"
        } else {
            ""
        };
        return Err(Failure::new(format!(
            "the trusted axioms alone have a fault, so no diagnosis exists{advice}"
        )));
    };
    let partial = loaded.warn_of(&experiment.analysis).partial;
    let settings = Settings {
        strategy: options.strategy,
        search: options.search,
        threshold: options.threshold,
        error_rate: options.error_rate,
        ..loaded.record.settings.clone()
    };
    experiment.error_rate = options.wrong_answers.unwrap_or(options.error_rate);
    let mut seeds = fastrand::Rng::with_seed(options.seed);
    let mut runs = Vec::new();
    for _ in 0..options.runs.get() {
        let (trial, _) = experiment.run(options.priors, options.case, &settings, seeds.u64(..))?;
        runs.push(trial);
    }

    let text = if invocation.json {
        let question = |asked: &Asked| {
            json!({
                "statements": Vec::from_iter(asked.statements.iter().map(functional)),
                "answer": asked.answer,
                "wrong": asked.is_wrong,
                "ms": rounded(asked.wait),
            })
        };
        let run = |run: &Trial| {
            json!({
                "target": loaded.analysis.texts(&run.target),
                "found": loaded.analysis.texts(run.transcript.found.as_deref().unwrap_or_default()),
                "probability": run.transcript.probability,
                "questions": Vec::from_iter(run.transcript.questions.iter().map(question)),
            })
        };
        format!(
            "{}\n",
            json!({"runs": Vec::from_iter(runs.iter().map(run))})
        )
    } else {
        for_people(&loaded, &runs)
    };
    Ok(Output {
        text,
        undecided: options.input.strict && partial && experiment.diagnoses == [[]],
        ..Output::default()
    })
}

fn for_people(loaded: &LoadedOntology, runs: &[Trial]) -> String {
    let mut text = String::new();
    for (run, number) in runs.iter().zip(1..) {
        text += &format!("Run {number}\n");
        for asked in &run.transcript.questions {
            let statements: Vec<String> = asked
                .statements
                .iter()
                .map(|s| readable(s, &loaded.names))
                .collect();
            text += &format!(
                "  {} {}{}\n",
                if asked.answer { "yes:" } else { "no: " },
                statements.join("; "),
                if asked.is_wrong { " (a slip)" } else { "" }
            );
        }
        let outcome = if run.found_target() {
            "Found"
        } else {
            "Missed"
        };
        text += &format!("{outcome} the target:\n{}\n", loaded.listed(&run.target));
    }
    let mean = |count: fn(&Trial) -> usize| {
        runs.iter().map(count).sum::<usize>() as f64 / runs.len() as f64
    };
    let (questions, statements) = (
        mean(|run| run.transcript.questions.len()),
        mean(|run| run.transcript.statements_read()),
    );
    let found = runs.iter().filter(|run| run.found_target()).count();
    let runs = counted(runs.len(), "run", "runs");
    text + &format!(
        "Found the target in {found} of {runs}, with a mean of {questions:.2} questions and {statements:.2} statements.\n"
    )
}

pub fn inject(invocation: &Invocation, options: &Inject) -> Result<Output, Failure> {
    let files = &options.files;
    let syntax = files.syntax()?;
    let ontology = Rc::new(files.load()?);
    let (diagnoses, size) = (options.diagnoses.get(), options.size.get());
    let interrupt = invocation.interrupt.clone();
    let injection = evaluation::inject(ontology.clone(), diagnoses, size, options.seed, interrupt);
    let injection = injection.map_err(|error| match error {
        InjectError::Interrupted(stop) => stop.into(),
        other => Failure::new(format!("{}: {other}", files.from.display())),
    })?;
    let changed = ontology.write_changed(&injection.removed, &injection.added, Some(syntax))?;
    let file = changed
        .into_iter()
        .next()
        .ok_or_else(|| Failure::new("nothing was injected"))?;
    Ok(files.output(file))
}
