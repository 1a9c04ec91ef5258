use std::cell::Cell;
use std::rc::Rc;

use super::{axioms, compile, set};
use crate::interrupt::{Interrupt, Interrupted};
use crate::ontology::AxiomId;
use crate::reasoner::Requirement;

#[test]
fn a_lazy_definition_meets_an_axiom_added_later() {
    let (mut reasoner, mut enabled) = compile(
        "EquivalentClasses(:Vegan ObjectAllValuesFrom(:eats :Plant))
         SubClassOf(:Cow ObjectAllValuesFrom(:eats :Plant))",
    );
    assert_eq!(reasoner.fault(&enabled, Requirement::Coherent), Ok(None));
    enabled.insert(reasoner.add(&axioms("DisjointClasses(:Vegan :Cow)")[0]));
    assert_eq!(
        reasoner.fault(&enabled, Requirement::Coherent),
        Ok(Some(enabled.iter().collect()))
    );
    assert_eq!(
        reasoner.fault(&set([1, 2]), Requirement::Coherent),
        Ok(None)
    );
}

#[test]
fn properties_are_checked_only_when_required() {
    let (mut reasoner, all) =
        compile("ObjectPropertyDomain(:r :A) \n ObjectPropertyDomain(:r ObjectComplementOf(:A))");
    assert_eq!(reasoner.fault(&all, Requirement::Coherent), Ok(None));
    assert_eq!(
        reasoner.fault(&all, Requirement::CoherentProperties),
        Ok(Some(vec![AxiomId(0), AxiomId(1)]))
    );
    assert_eq!(reasoner.fault(&all, Requirement::Coherent), Ok(None));
    assert_eq!(
        &*reasoner.unsatisfiable_properties(&all).unwrap()[0].0,
        "urn:t:r"
    );
}

#[test]
fn an_interruption_at_any_point_leaves_no_wrong_answer_behind() {
    let mut text: String = (0..3000)
        .map(|n| format!("SubClassOf(:C{n} ObjectSomeValuesFrom(:r :C{}))\n", n + 1))
        .collect();
    text.push_str("SubClassOf(:C3000 owl:Nothing)");
    let (mut reasoner, all) = compile(&text);
    let mut interruptions = 0;
    let found = loop {
        let polls = Rc::new(Cell::new(interruptions));
        reasoner.set_interrupt(Interrupt::when(move || polls.replace(polls.get() - 1) <= 0));
        match reasoner.unsatisfiable_classes(&all) {
            Err(Interrupted) => interruptions += 1,
            Ok(found) => break found,
        }
    };
    assert!(interruptions > 3);
    assert_eq!(found.len(), 3001);
}
