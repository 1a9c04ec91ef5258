//! Our answers against HermiT's. Each disagreement is shrunk, and must be a settled one.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::case::{Case, MOOT, UNKNOWN};
use crate::oracle::Oracle;
use crate::ours::{self, Engine, PANICKED, PARTIAL, STALLED};
use crate::shrink::shrink;
use crate::{generator, refutation, seeds, setting, settled};

fn is_breakdown(answer: &str) -> bool {
    [STALLED, PANICKED, PARTIAL].contains(&answer)
}

fn comparable(ours: &str, theirs: &str) -> bool {
    [ours, theirs]
        .iter()
        .all(|&answer| answer != UNKNOWN && answer != MOOT && !is_breakdown(answer))
}

/// HermiT's answer to the last question when it is asked by refutation.
fn second_answer(case: &Case, hermit: &mut Oracle) -> String {
    refutation::answer(hermit, &case.axioms, case.questions.last().unwrap())
}

/// Shrinks a case whose last question gets `answer` from us, keeping the way in which it fails.
fn shrink_failure(case: Case, engine: Engine, answer: &str, hermit: &mut Oracle) -> Case {
    if answer == STALLED {
        // Each step that still stalls waits out its limit, so this one is far shorter.
        let limit = Duration::from_millis(setting("OWLSLEUTH_SLOW_MS", 0));
        let is_slow =
            |case: &Case| ours::answers_within(case, engine, limit).last().unwrap() == STALLED;
        return if limit.is_zero() {
            case
        } else {
            shrink(case, is_slow)
        };
    }
    let kind = case.questions.last().unwrap().kind.clone();
    let is_list = |answer: &str| answer.starts_with('{');
    shrink(case, |case| {
        let answers = ours::answers(case, engine);
        let ours = answers.last().unwrap();
        if is_breakdown(answer) {
            return ours == answer && (answer != PARTIAL || hermit.answers(case)[0] != UNKNOWN);
        }
        (ours == answer || is_list(ours) && is_list(answer))
            && case.questions.last().unwrap().kind == kind
            && hermit
                .answers(case)
                .last()
                .is_some_and(|theirs| comparable(ours, theirs) && ours != theirs)
            && second_answer(case, hermit) != *ours
    })
}

#[derive(Debug, Default)]
struct Tally {
    cases: u64,
    /// Cases of which HermiT does not know whether they are consistent.
    unanswered: u64,
    inconsistent: u64,
    incoherent: u64,
    answers_compared: usize,
    /// Answers in which HermiT differs from us, but not when it is asked by refutation.
    answers_retracted: u64,
    answers_settled: u64,
}

impl Tally {
    fn count(&mut self, case: &Case, theirs: &[String]) {
        let denied = |kind: &str| {
            let mut asked = case.questions.iter().zip(theirs);
            u64::from(asked.any(|(question, answer)| question.kind == kind && answer == "false"))
        };
        self.cases += 1;
        self.unanswered += u64::from(theirs[0] == UNKNOWN);
        self.inconsistent += denied("consistent");
        self.incoherent += denied("satisfiable");
    }
}

/// Compares cases one by one, and gathers the disagreements that are not settled.
pub struct Comparison {
    hermit: Oracle,
    openllet: Oracle,
    settled: Vec<(Case, Vec<String>)>,
    folder: PathBuf,
    tally: Tally,
    open: BTreeSet<Case>,
}

impl Comparison {
    pub fn new() -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("disagreements");
        fs::create_dir_all(&folder).unwrap();
        Self {
            hermit: Oracle::new("hermit"),
            openllet: Oracle::new("openllet"),
            settled: settled::cases(),
            folder,
            tally: Tally::default(),
            open: BTreeSet::new(),
        }
    }

    /// Compares the default reasoner, and the tableau alone if it answers otherwise.
    pub fn compare(&mut self, name: &str, case: &Case) {
        let theirs = self.hermit.answers(case);
        self.tally.count(case, &theirs);
        let [default, tableau] =
            [Engine::Default, Engine::Tableau].map(|engine| ours::answers(case, engine));
        let pairs = default.iter().zip(&theirs);
        self.tally.answers_compared += pairs
            .filter(|(ours, theirs)| comparable(ours, theirs))
            .count();
        self.compare_answers(name, case, Engine::Default, &default, &theirs);
        if tableau != default {
            self.compare_answers(name, case, Engine::Tableau, &tableau, &theirs);
        }
    }

    fn compare_answers(
        &mut self,
        name: &str,
        case: &Case,
        engine: Engine,
        ours: &[String],
        theirs: &[String],
    ) {
        for (index, (ours, theirs)) in ours.iter().zip(theirs).enumerate() {
            if !is_breakdown(ours) && (ours == theirs || !comparable(ours, theirs)) {
                continue;
            }
            let asked = Case {
                questions: case.questions[..=index].to_vec(),
                ..case.clone()
            };
            if !is_breakdown(ours) && second_answer(&asked, &mut self.hermit) == *ours {
                self.tally.answers_retracted += 1;
                continue;
            }
            let small = shrink_failure(asked, engine, ours, &mut self.hermit);
            let entry = (small.clone(), ours::answers(&small, engine));
            if !is_breakdown(ours) && self.settled.contains(&entry) {
                self.tally.answers_settled += 1;
                continue;
            }
            if self.open.insert(small) {
                self.report(name, engine, ours, &entry);
            }
            // One fault tends to spoil many answers, and one report of it is enough.
            break;
        }
    }

    fn report(
        &mut self,
        name: &str,
        engine: Engine,
        ours: &str,
        (case, answers): &(Case, Vec<String>),
    ) {
        print!(
            "# {name}: {engine:?} {ours}, HermiT {:?}",
            self.hermit.answers(case)
        );
        if !is_breakdown(ours) {
            let (second, third) = (
                second_answer(case, &mut self.hermit),
                self.openllet.answers(case),
            );
            print!(", by refutation {second}, Openllet {third:?}");
        }
        println!("\n{}", settled::written(case, answers));
        fs::write(self.folder.join(format!("{name}.ofn")), case.document()).unwrap();
    }

    pub fn has_enough_failures(&self) -> bool {
        self.open.len() as u64 >= setting("OWLSLEUTH_FAILURES", 20)
    }

    pub fn require_agreement(self) {
        let Self {
            tally,
            open,
            folder,
            ..
        } = self;
        println!("{tally:?}");
        assert!(
            open.is_empty(),
            "{} unsettled, with our answers above; see {}",
            open.len(),
            folder.display()
        );
        assert!(
            tally.unanswered <= 1 + tally.cases / 10,
            "HermiT answers too few cases"
        );
    }
}

#[test]
fn hermit_agrees() {
    let mut comparison = Comparison::new();
    for seed in seeds(300, 150) {
        let name = format!("{seed} ({})", generator::flavour_name(seed));
        comparison.compare(&name, &generator::case(seed));
        if comparison.has_enough_failures() {
            break;
        }
    }
    comparison.require_agreement();
}
