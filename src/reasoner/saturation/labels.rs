//! Reading the classes of an element off the graph.

use super::Saturator;
use super::derivation::Derivation;
use super::graph::{Claim, FactId, Kind, NodeId};
use crate::reasoner::Trace;
use crate::reasoner::compile::{Concept, Form};

/// The classes of one element in one model.
pub struct Classes {
    /// Those that it has in every model.
    pub certain: Vec<Concept>,
    /// Of all the certain ones.
    pub trace: Trace,
    /// Those that rest on a decision, and the lazily defined ones that the label hints at.
    pub possible: Vec<Concept>,
}

impl Saturator<'_> {
    /// They are all there only if every class is needed.
    pub(super) fn classes(&mut self, node: NodeId) -> Classes {
        let (mut certain, mut possible, mut causes) = (Vec::new(), Vec::new(), Vec::new());
        let mut facts: Vec<FactId> = self.graph[node].label.values().copied().collect();
        facts.sort_unstable();
        for fact in facts {
            let Claim::Concept(concept) = self.graph[fact].item.claim() else {
                continue;
            };
            match self.program.concepts.form(concept) {
                Form::Candidate(class) => possible.push(class),
                Form::Class(_) => {
                    let derivation = Derivation::down_to_decisions(self.graph, fact);
                    let is_decision = |fact| {
                        matches!(
                            self.graph.kind(fact),
                            Kind::Shared | Kind::Chosen | Kind::Assumed
                        )
                    };
                    if derivation.facts().any(is_decision) {
                        possible.push(concept);
                    } else {
                        certain.push(concept);
                        causes.extend(derivation.facts().map(|fact| self.graph[fact].cause));
                    }
                }
                _ => {}
            }
        }
        let trace = self.roles.proofs().trace_all(causes);
        Classes {
            certain,
            trace,
            possible,
        }
    }
}
