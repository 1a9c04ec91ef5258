//! Individuals: one node each, and equal labels for nodes that are the same individual.
//!
//! What an individual gives to a neighbour is true. What a node that is no individual gives to one
//! is only assumed, since that node need not have any element.

use super::Saturator;
use super::graph::{Claim, FactId, Item, Kind, Node, NodeId};
use crate::ontology::AxiomId;
use crate::reasoner::compile::{Concept, Form};
use crate::reasoner::proof::Cause;

impl Saturator<'_> {
    /// Gives a node to each individual of the enabled axioms. That is put off until one is met.
    pub(super) fn populate(&mut self) {
        if !std::mem::replace(self.is_populated, true) {
            let axioms = self.program.with_individuals.iter();
            for axiom in Vec::from_iter(axioms.filter(|&axiom| self.enabled.contains(axiom))) {
                self.add_individuals_of(axiom);
            }
        }
    }

    pub(super) fn add_individuals_of(&mut self, axiom: AxiomId) {
        for symbol in self.program.axioms[axiom.index()].symbols.clone() {
            if matches!(self.program.concepts.form(symbol), Form::Nominal { .. }) {
                self.individual(symbol);
            }
        }
    }

    pub(super) fn individual(&mut self, nominal: Concept) -> NodeId {
        self.populate();
        if let Some(&node) = self.graph.individuals.get(&nominal) {
            return node;
        }
        let node = self.graph.new_node(Node {
            individual: Some(nominal),
            ..Node::default()
        });
        self.graph.individuals.insert(nominal, node);
        for item in [Item::TOP, Item::concept(nominal)] {
            self.add(node, item, Kind::Derived, [FactId::NONE; 2], Cause::NONE);
        }
        node
    }

    /// The node's model then needs that of all individuals.
    pub(super) fn meet_individual(
        &mut self,
        node: NodeId,
        nominal: Concept,
        fact: FactId,
    ) -> NodeId {
        self.conclude(
            node,
            Item::MEETS_INDIVIDUALS,
            [fact, FactId::NONE],
            Cause::NONE,
        );
        self.individual(nominal)
    }

    /// The node has the nominal.
    pub(super) fn name(&mut self, node: NodeId, nominal: Concept, fact: FactId) {
        let individual = self.meet_individual(node, nominal, fact);
        if individual != node {
            if !self.graph[individual].aliases.contains(&node) {
                self.graph[individual].aliases.push(node);
            }
            self.agenda.passes.push(node);
            self.agenda.checks.push(node);
            self.schedule_checks_around(node);
        }
    }

    /// The node is an individual and its label has changed.
    pub(super) fn schedule_copies(&mut self, node: NodeId) {
        let entry = &self.graph[node];
        if entry.individual.is_none() || entry.nominals.len() > 1 {
            self.agenda.passes.push(node);
        }
        for &alias in &entry.aliases {
            self.agenda.passes.push(alias);
        }
    }

    /// `{a}(x)` gives `x` and `a` the same label. True if the node has more to learn from that first.
    pub(super) fn copy_between_names(&mut self, node: NodeId) -> bool {
        let others = self.graph.names(node).filter(|entry| entry.0 != node);
        for (individual, name) in Vec::from_iter(others) {
            let missing = self.missing(individual, node);
            for &(fact, item) in &missing {
                self.add(node, item, Kind::Derived, [fact, name], Cause::NONE);
            }
            if !missing.is_empty() {
                self.agenda.passes.push(node);
                return true;
            }
            for (fact, item) in self.missing(node, individual) {
                if self.graph[node].individual.is_some() {
                    self.add(individual, item, Kind::Derived, [fact, name], Cause::NONE);
                } else {
                    let assumed = self.assume(node, [fact, name], Cause::NONE);
                    self.add_assumed(individual, item, assumed);
                }
            }
        }
        false
    }

    fn missing(&self, from: NodeId, at: NodeId) -> Vec<(FactId, Item)> {
        let label = self.graph[from].label.iter();
        let mut missing =
            Vec::from_iter(label.map(|(&item, &fact)| (fact, item)).filter(|entry| {
                matches!(entry.1.claim(), Claim::Concept(_) | Claim::Path(..))
                    && entry.1 != Item::BOTTOM
                    && self.graph.find(at, entry.1).is_none()
            }));
        missing.sort_unstable();
        missing
    }
}
