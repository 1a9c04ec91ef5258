//! On real ontologies: take away an axiom that an inference needs, and see whether it is suggested.
//! docs/explanations.md gives the rates that this prints.

use std::path::Path;
use std::rc::Rc;

use fastrand::Rng;

use super::why_not;
use crate::diagnosis::{Diagnoser, Priors};
use crate::explain::explain;
use crate::interrupt::Interrupt;
use crate::ontology::{Axiom, AxiomId, AxiomSet};
use crate::query::{Knowledge, Problem, shape};
use crate::reasoner::Requirement;
use crate::render::{manchester, plain_text};
use crate::workspace::{Ontology, Source};

const FILES: [&str; 6] = [
    "faulty/pizza.owl",
    "coherent/sio.owl",
    "coherent/galen.owl",
    "current/cl/subsets/kidney_upper_slim.owl",
    "current/envo/envo.obo",
    "current/uberon/musculoskeletal.obo",
];
const CASES: usize = 15;

/// The problem, and its axioms without a smallest diagnosis.
fn repaired(file: &str) -> (Problem, AxiomSet) {
    let corpus = std::env::var_os("OWLSLEUTH_CORPUS").expect("OWLSLEUTH_CORPUS");
    let bytes = std::fs::read(Path::new(&corpus).join(file)).unwrap();
    let source = Source {
        name: file.into(),
        bytes,
        trusted: false,
    };
    let ontology = Rc::new(Ontology::load(vec![source]).unwrap());
    let equal = Priors::new(vec![0.01; ontology.axioms().len()]);
    let mut problem = Problem::new(
        Knowledge::new(ontology, Interrupt::default()),
        Requirement::Coherent,
    );
    let leading = Diagnoser::new(equal, Interrupt::default()).leading(&mut problem, Some(1));
    let axioms = problem.without(&leading.unwrap().diagnoses[0]);
    (problem, axioms)
}

/// A subsumption between names that takes several axioms, and one without which it does not follow.
fn draw(knowledge: &mut Knowledge, axioms: &AxiomSet, rng: &mut Rng) -> Option<(Axiom, AxiomId)> {
    let class = rng.choice(knowledge.ontology.classes())?.clone();
    let mut above = knowledge.reasoner.superclasses(axioms, &class).unwrap()?;
    above.sort_unstable();
    let goal = shape::subclass(shape::class(&class), shape::class(&rng.choice(above)?));
    let needed = explain(knowledge, axioms, &goal)
        .unwrap()
        .filter(|all| all.len() > 1)?;
    let (removed, mut rest) = (rng.choice(needed)?, axioms.clone());
    rest.remove(removed);
    let is_lost = knowledge
        .reasoner
        .entailment(&rest, &goal)
        .unwrap()
        .is_none();
    is_lost.then_some((goal, removed))
}

#[test]
#[ignore = "needs OWLSLEUTH_CORPUS"]
fn a_removed_axiom_is_often_suggested_again() {
    let mut all_true = 0;
    for file in FILES {
        let ((mut problem, whole), mut rng) = (repaired(file), Rng::with_seed(1));
        let names = problem.knowledge.ontology.names("en");
        let show = |axiom: &Axiom| plain_text(&manchester(axiom, &names));
        let (mut exact, mut is_true, mut any) = (0, 0, 0);
        for _ in 0..CASES {
            let mut draws =
                std::iter::repeat_with(|| draw(&mut problem.knowledge, &whole, &mut rng));
            let (goal, number) = draws.find_map(|case| case).unwrap();
            let (removed, mut rest) = (problem.knowledge.axiom(number).clone(), whole.clone());
            rest.remove(number);
            let found = why_not(&problem, &rest, Some(&rest), &goal, &names).unwrap();
            assert!(!found.counterexample.is_empty(), "{}", show(&goal));
            let reasoner = &mut problem.knowledge.reasoner;
            let held =
                |added: &Vec<Axiom>| reasoner.entailment_of_all(&whole, added).unwrap().is_some();
            is_true += usize::from(found.additions.iter().any(held));
            exact += usize::from(found.additions.contains(&vec![removed.clone()]));
            any += usize::from(!found.additions.is_empty());
        }
        println!(
            "{file}: of {CASES}, {exact} with the axiom, {is_true} with a true one, {any} with any"
        );
        all_true += is_true;
    }
    assert!(all_true * 2 > CASES * FILES.len(), "{all_true}");
}
