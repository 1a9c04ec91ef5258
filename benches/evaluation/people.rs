//! People as they are: they answer wrongly now and then, and repeat their own kinds of mistake.

use fastrand::Rng;
use owlsleuth::evaluation::Distribution;
use owlsleuth::query::{Experience, FaultModel, Method, Strategy, SyntaxElement};

use crate::page::{Page, row};
use crate::strategies::{found, trials};
use crate::{Outcome, mean, paper_experiments, percent};

const AUTHORS: u64 = 30;
/// How often each author goes through the seven files.
const ROUNDS: usize = 3;

pub fn wrong_answers(page: &mut Page) -> Outcome {
    let mut experiments = paper_experiments()?;
    let mut rows = Vec::new();
    for (name, strategy) in [
        ("Default", Strategy::Default),
        ("Entropy", Strategy::Entropy),
    ] {
        for error_rate in [0.05, 0.1] {
            let mut all = Vec::new();
            for experiment in &mut experiments {
                experiment.error_rate = error_rate;
                all.extend(trials(
                    experiment,
                    &Method {
                        strategy,
                        ..Method::default()
                    },
                    10,
                )?);
            }
            let runs = || all.iter().map(|trial| &trial.run);
            let clashes = percent(runs().map(|run| run.transcript.found.is_none()));
            let named = percent(runs().flat_map(|run| {
                run.target.iter().map(|axiom| {
                    run.transcript
                        .found
                        .as_ref()
                        .is_some_and(|found| found.contains(axiom))
                })
            }));
            let statements = mean(runs().map(|run| run.transcript.statements_read() as f64));
            rows.push(row(
                &format!("{name} | {}%", error_rate * 100.0),
                [found(&all), named, clashes, statements],
                1,
            ));
        }
    }
    page.table(
        "wrong-answers",
        "Method | Wrong answers | Found, % | Faulty axioms named, % | Clash shown, % | Statements",
        &rows,
    )
}

pub fn learning(page: &mut Page) -> Outcome {
    let mut experiments = paper_experiments()?;
    let mut rows = Vec::new();
    for (name, habits) in [
        ("Strong", Distribution::Extreme),
        ("Mild", Distribution::Moderate),
        ("None", Distribution::Uniform),
    ] {
        // Questions with the usual priors, with the author's true ones, and with learning by round.
        let mut questions = vec![Vec::new(); 2 + ROUNDS];
        for author in 0..AUTHORS {
            let mut rng = Rng::with_seed(author);
            let truth = habits.draw(&SyntaxElement::ALL, &mut rng);
            let mut experience = Experience::default();
            for round in 0..ROUNDS {
                rng.shuffle(&mut experiments);
                for experiment in &mut experiments {
                    let target = experiment.draw_target(&truth, &mut rng);
                    let learned = FaultModel::learned(&experience);
                    let seasoned = Experience {
                        diagnoses: u32::MAX,
                        ..Experience::default()
                    };
                    for (column, model, method) in [
                        (0, &FaultModel::default(), Method::default()),
                        (1 + round, &learned, Method::default().trusting(&experience)),
                        (1 + ROUNDS, &truth, Method::default().trusting(&seasoned)),
                    ] {
                        let priors = model.priors(experiment.ontology().axioms());
                        let run = experiment.find(target.clone(), priors, &method, rng.fork())?;
                        questions[column].push(run.transcript.questions.len() as f64);
                    }
                    experience.add(&experiment.lesson(&learned, &target)?);
                }
            }
        }
        rows.push(row(name, questions.into_iter().map(mean), 2));
    }
    let heading =
        "Habits | No learning | Learning, runs 1–7 | Runs 8–14 | Runs 15–21 | True probabilities";
    page.table("learning", heading, &rows)
}
