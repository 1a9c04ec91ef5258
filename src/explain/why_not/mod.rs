//! Why a statement does not follow: the conditions that are not met, a counterexample, and the
//! additions that would make it follow.
//!
//! The stated axioms only guide the search. Whatever is returned has been decided by the reasoner.
//!
//! | File | Its job |
//! | --- | --- |
//! | `trial` | Questions to a reasoner of its own, with a bound on the work |
//! | `inclusions`, `properties` | An axiom as inclusions between classes, or between properties |
//! | `told` | What the axioms state to be above and below each class |
//! | `conditions` | Which conditions of a class are met |
//! | `counterexample` | A few individuals of which the statement is false |
//! | `abduction`, `links` | Candidates for additions, and how natural each is |
//! | `additions` | Checking the candidates |

mod abduction;
mod additions;
mod conditions;
#[cfg(test)]
mod corpus_tests;
mod counterexample;
mod inclusions;
mod links;
mod properties;
#[cfg(test)]
mod property_tests;
#[cfg(test)]
mod tests;
mod told;
mod trial;

use self::conditions::ListedCondition;
use self::told::Told;
use self::trial::TrialReasoner;
use crate::interrupt::Interrupted;
use crate::ontology::{Axiom, AxiomSet, Names};
use crate::query::Problem;
use crate::query::shape::UsedNames;

#[derive(Debug, Default)]
pub struct NonEntailment {
    pub conditions: Vec<ListedCondition>,
    /// Assertions that are consistent with the axioms, and inconsistent once the statement is added.
    pub counterexample: Vec<Axiom>,
    /// The most natural first. Each is a minimal set that makes the statement follow, and causes
    /// no fault.
    pub additions: Vec<Vec<Axiom>>,
    /// The statement would cause a fault, and so would whatever entails it.
    pub causes_fault: bool,
    /// Some question was given up as too hard.
    pub is_cut_short: bool,
}

/// For a statement that does not follow `from` these axioms. An addition must cause no fault
/// together with the `repaired` ones. Without those, none is looked for.
pub fn why_not(
    problem: &Problem,
    from: &AxiomSet,
    repaired: Option<&AxiomSet>,
    statement: &Axiom,
    names: &Names,
) -> Result<NonEntailment, Interrupted> {
    let mut found = NonEntailment::default();
    // It says that something exists, which no list of assertions can deny.
    if UsedNames::of([statement]).has_anonymous_individual {
        return Ok(found);
    }
    let told = Told::new(from.iter().map(|axiom| problem.knowledge.axiom(axiom)));
    let mut trial = TrialReasoner::new(problem, from);
    let examined = conditions::examine(&mut trial, &told, statement);
    found.conditions = conditions::listed(&examined);
    found.counterexample = counterexample::find(&mut trial, &told, names, statement, &examined);
    if let Some(repaired) = repaired {
        let candidates = abduction::candidates(&mut trial, &told, names, statement, &examined);
        found.additions = additions::verified(&mut trial, repaired, statement, candidates);
        found.causes_fault = found.additions.is_empty()
            && trial.has_fault(repaired, std::slice::from_ref(statement)) == Some(true);
    }
    found.is_cut_short = trial.is_cut_short;
    problem.knowledge.interrupt().check()?;
    Ok(found)
}
