//! What a node's neighbours must meet together: at-most restrictions, irreflexivity and disjoint roles.
//!
//! The model is the graph unravelled into a forest. There an element of a node has its successors,
//! the individuals that it points at, and one predecessor. An individual has all its neighbours.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::Saturator;
use super::graph::{Claim, EdgeId, FactId, NodeId};
use super::letters::Letter;
use crate::reasoner::compile::{Concept, Form, Role};
use crate::reasoner::proof::Cause;

/// `≤ most role.qualifier`.
#[derive(Clone, Copy)]
pub struct Limit {
    pub most: u32,
    pub role: Role,
    pub qualifier: Concept,
    pub fact: FactId,
}

/// From the one that gives way most readily in a merge.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Successor,
    Individual,
    Itself,
    Predecessor(EdgeId),
}

#[derive(Clone)]
pub struct Neighbour {
    pub place: Place,
    pub letter: Letter,
    pub node: NodeId,
    /// What an element must have to take its place.
    pub filler: Concept,
    /// How many different elements it stands for.
    pub count: u32,
    /// The edges that it stands for.
    pub edges: SmallVec<[EdgeId; 2]>,
}

impl Saturator<'_> {
    /// The names in a qualifier, whose arrival at a node can make its neighbours count it.
    pub(super) fn watch_qualifier(&mut self, qualifier: Concept) {
        if self.qualifiers.insert(qualifier)
            && let Form::And(operands) | Form::Or(operands) = self.program.concepts.form(qualifier)
        {
            for position in operands.positions() {
                self.watch_qualifier(self.program.concepts.operand(position));
            }
        }
    }

    #[inline]
    pub(super) fn note_qualifier(&mut self, node: NodeId, concept: Concept) {
        if self.qualifiers.contains(&concept) {
            self.schedule_checks_around(node);
        }
    }

    pub(super) fn schedule_checks_around(&mut self, node: NodeId) {
        self.schedule_check(node);
        for neighbour in Vec::from_iter(self.graph.neighbours(node)) {
            self.schedule_check(neighbour);
        }
    }

    pub(super) fn schedule_check(&mut self, node: NodeId) {
        let entry = &self.graph[node];
        if !entry.constraints.is_empty() || !entry.nominals.is_empty() {
            self.agenda.checks.push(node);
        }
    }

    /// Schedules the checks that a new edge can make fail.
    pub(super) fn note_edge(&mut self, id: EdgeId) {
        let count = self.request(self.graph[id].link).count;
        let (edge, letters) = (&self.graph[id], &self.roles.letters);
        let may_be_parallel = edge.is_loop || !self.graph[edge.target].nominals.is_empty();
        if may_be_parallel && (count > 1 || letters.disjoint(edge.letter).next().is_some()) {
            self.agenda.checks.push(edge.target);
        }
        for (node, letter) in [
            (edge.source, edge.letter),
            (edge.target, edge.letter.inverse()),
        ] {
            let is_concerned =
                |&fact: &FactId| match self.program.concepts.form(self.graph[fact].item.concept) {
                    Form::AtMost { role, .. } => letters.implies(letter, role).is_some(),
                    Form::NoLoop(_) => may_be_parallel,
                    _ => false,
                };
            if self.graph[node].constraints.iter().any(is_concerned) {
                self.agenda.checks.push(node);
            }
        }
    }

    /// Does at most one thing about what it finds, and is then scheduled again.
    pub(super) fn check(&mut self, node: NodeId) {
        if let Some(element) = self.graph.element(node).filter(|&element| element != node) {
            return self.agenda.checks.push(element);
        }
        if !self.graph.is_pursued(node) {
            return;
        }
        let before = self.graph.next_fact();
        self.check_values(node);
        if self.graph.next_fact() == before {
            self.check_neighbours(node);
        }
        if self.graph.next_fact() != before {
            self.agenda.checks.push(node);
        }
    }

    fn check_neighbours(&mut self, node: NodeId) {
        let limits = self.limits(node);
        let (mut neighbours, strangers) = self.neighbours(node, !limits.is_empty());
        if neighbours.iter().any(|one| self.fails_alone(node, one)) {
            return;
        }
        let before = self.graph.next_fact();
        for edge in strangers {
            self.check_stranger(edge, &limits);
        }
        let is_counted = |this: &Self, one: &Neighbour| {
            (limits.iter()).any(|limit| this.counts(limit, one.letter, one.node))
        };
        neighbours.retain(|one| is_counted(self, one));
        if neighbours.is_empty() || self.graph.next_fact() != before {
            // A limit is at least one, so a predecessor alone does not exceed it.
            return;
        }
        if !self.fit(node, &limits, neighbours.clone()) || self.graph[node].individual.is_some() {
            return;
        }
        for id in Vec::from_iter(self.graph.incoming(node)) {
            let edge = &self.graph[id];
            let predecessor = Neighbour {
                place: Place::Predecessor(id),
                letter: edge.letter.inverse(),
                node: edge.source,
                filler: Concept::TOP,
                count: 1,
                edges: SmallVec::from_slice(&[id]),
            };
            if !edge.is_loop && self.graph.is_pursued(edge.source) && is_counted(self, &predecessor)
            {
                let all = neighbours.iter().cloned().chain([predecessor]).collect();
                if !self.fit(node, &limits, all) {
                    return;
                }
            }
        }
    }

    fn limits(&self, node: NodeId) -> Vec<Limit> {
        let limit = |&fact: &FactId| match self.program.concepts.form(self.graph[fact].item.concept)
        {
            Form::AtMost {
                count,
                role,
                filler,
            } if !self.program.roles[role].data => Some(Limit {
                most: count,
                role,
                qualifier: filler,
                fact,
            }),
            _ => None,
        };
        self.graph[node]
            .constraints
            .iter()
            .filter_map(limit)
            .collect()
    }

    /// All but a predecessor, with one entry for each individual. Apart from them, the edges to an
    /// individual whose other end may be many elements, or which ask for many.
    fn neighbours(&mut self, node: NodeId, with_successors: bool) -> (Vec<Neighbour>, Vec<EdgeId>) {
        let graph = &*self.graph;
        let (mut successors, mut strangers) = (Vec::new(), Vec::new());
        let mut fixed: BTreeMap<NodeId, SmallVec<[(EdgeId, Letter); 2]>> = BTreeMap::new();
        for id in graph.outgoing(node) {
            let edge = &graph[id];
            match graph.element(edge.target).or(edge.is_loop.then_some(node)) {
                Some(element) => {
                    let edges = fixed.entry(element).or_default();
                    edges.push((id, edge.letter));
                    edges.extend((element == node).then_some((id, edge.letter.inverse())));
                }
                // The edges that come of merges are looked up when the same merge is needed.
                None if matches!(graph[edge.link].item.claim(), Claim::Link(..)) => {}
                None => successors.extend(with_successors.then_some(id)),
            }
        }
        if graph[node].individual.is_some() {
            let aliases = graph[node].aliases.iter().copied();
            let same = aliases.filter(|&alias| graph.element(alias) == Some(node));
            for id in same.chain([node]).flat_map(|alias| graph.incoming(alias)) {
                let edge = &graph[id];
                let asks_for_many = matches!(
                    self.program.concepts.form(graph[edge.link].item.concept),
                    Form::AtLeast { count: 2.., .. }
                );
                match graph.element(edge.source) {
                    // The node that stands for the source has the same edges.
                    Some(element) if element != edge.source => {}
                    Some(element) if !asks_for_many => {
                        (fixed.entry(element).or_default()).push((id, edge.letter.inverse()))
                    }
                    _ => strangers.push(id),
                }
            }
        }

        let mut neighbours = Vec::new();
        for (element, edges) in fixed {
            let letters = edges.iter().map(|entry| entry.1);
            let letter = letters.reduce(|one, other| self.roles.both(self.program, one, other));
            neighbours.push(Neighbour {
                place: if element == node {
                    Place::Itself
                } else {
                    Place::Individual
                },
                letter: letter.expect("each entry has an edge"),
                node: element,
                filler: self.graph[element].individual.unwrap_or(Concept::TOP),
                count: 1,
                edges: edges.iter().map(|entry| entry.0).collect(),
            });
        }
        for id in successors {
            let request = self.request(self.graph[id].link);
            neighbours.push(Neighbour {
                place: Place::Successor,
                letter: self.graph[id].letter,
                node: self.graph[id].target,
                filler: request.filler.expect("a loop is no successor"),
                count: request.count,
                edges: SmallVec::from_slice(&[id]),
            });
        }
        (neighbours, strangers)
    }

    /// Whether its roles are disjoint, or make a loop that the node must not have.
    fn fails_alone(&mut self, node: NodeId, neighbour: &Neighbour) -> bool {
        let letters = &self.roles.letters;
        let forbids =
            |&fact: &FactId| match self.program.concepts.form(self.graph[fact].item.concept) {
                Form::NoLoop(role) if neighbour.place == Place::Itself => Some((
                    fact,
                    [letters.implies(neighbour.letter, role)?, Cause::NONE],
                )),
                _ => None,
            };
        let disjoint = (letters.clash(neighbour.letter)).map(|proofs| (FactId::NONE, proofs));
        let Some((fact, proofs)) =
            disjoint.or_else(|| self.graph[node].constraints.iter().find_map(forbids))
        else {
            return false;
        };
        let (mut premises, proof) = (
            self.reasons_for(neighbour),
            self.roles.proofs().union(proofs),
        );
        premises.push(fact);
        self.give_up(node, premises, proof);
        true
    }

    /// An individual can take such an edge only if it does not matter how many there are.
    fn check_stranger(&mut self, id: EdgeId, limits: &[Limit]) {
        let count = self.request(self.graph[id].link).count;
        let edge = &self.graph[id];
        let limit = (limits.iter()).find(|l| self.counts(l, edge.letter.inverse(), edge.source));
        let has_disjoint = self.roles.letters.disjoint(edge.letter).next().is_some();
        if count > 1 || limit.is_some() || has_disjoint {
            let names = self.graph[edge.target].nominals.iter().copied();
            let premises = Vec::from_iter(names.chain([edge.fact]).chain(limit.map(|l| l.fact)));
            self.give_up(edge.source, premises, Cause::NONE);
        }
    }

    /// The facts by which it is a neighbour.
    pub(super) fn reasons_for(&self, neighbour: &Neighbour) -> Vec<FactId> {
        let mut reasons = Vec::new();
        for &edge in &neighbour.edges {
            let edge = &self.graph[edge];
            reasons.push(edge.fact);
            reasons.extend_from_slice(&self.graph[edge.source].nominals);
            reasons.extend_from_slice(&self.graph[edge.target].nominals);
        }
        reasons
    }

    pub(super) fn counts(&self, limit: &Limit, letter: Letter, node: NodeId) -> bool {
        self.roles.letters.implies(letter, limit.role).is_some()
            && self.may_hold(node, limit.qualifier)
    }

    /// False only if the concept is false of the node's elements in the model. A class there has just
    /// the elements whose label has it, unless it means its definition.
    fn may_hold(&self, node: NodeId, concept: Concept) -> bool {
        let operands = |operands| self.program.concepts.operands(operands).iter();
        match self.program.concepts.form(concept) {
            _ if self.graph.has(node, !concept).is_some() => false,
            Form::Class(_) if self.program.is_lazy(concept) => true,
            Form::Class(_) | Form::Nominal { .. } => self.graph.has(node, concept).is_some(),
            Form::And(all) => operands(all).all(|&operand| self.may_hold(node, operand)),
            Form::Or(any) => operands(any).any(|&operand| self.may_hold(node, operand)),
            _ => true,
        }
    }
}
