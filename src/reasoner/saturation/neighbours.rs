//! What a node's neighbours must meet together: at-most restrictions, irreflexivity and disjoint roles.
//!
//! The model is the graph unravelled into a forest. There an element of a node has its successors,
//! the individuals that it points at, and one predecessor. An individual has all its neighbours.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::Saturator;
use super::graph::{Claim, Edge, EdgeId, FactId, NodeId};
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
        self.program.relevance.need(qualifier);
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

    /// The node's label has changed in a way that may matter to those who count it.
    pub(super) fn schedule_checks_around(&mut self, node: NodeId) {
        for edge in Vec::from_iter(self.graph.outgoing(node).chain(self.graph.incoming(node))) {
            self.note_edge(edge);
        }
    }

    /// Schedules the checks that the edge has a part in.
    pub(super) fn note_edge(&mut self, id: EdgeId) {
        let (edge, letters) = (&self.graph[id], &self.roles.letters);
        let is_named = |node: NodeId| !self.graph[node].nominals.is_empty();
        let may_be_parallel = edge.is_loop || is_named(edge.source) || is_named(edge.target);
        let is_concerned = |node: NodeId, letter| {
            let constraints = self.graph[node].constraints.iter();
            let mut forms =
                constraints.map(|&f| self.program.concepts.form(self.graph[f].item.concept));
            may_be_parallel && (letters.has_disjoint(letter) || self.asks_for_many(id))
                || forms.any(|form| match form {
                    Form::AtMost { role, .. } => letters.implies(letter, role).is_some(),
                    Form::NoLoop(_) => may_be_parallel,
                    _ => false,
                })
        };
        let at_source = is_concerned(edge.source, edge.letter);
        let at_target = is_concerned(edge.target, edge.letter.inverse());
        let is_fixed = edge.is_loop || is_named(edge.source) && is_named(edge.target);
        if at_source {
            self.agenda.checks.push(edge.source);
        }
        if at_target && is_fixed {
            self.agenda.checks.push(edge.target);
        }
        if at_target && !edge.is_loop {
            self.agenda.predecessors.push_back(id);
        }
    }

    fn asks_for_many(&self, edge: EdgeId) -> bool {
        let link = self.graph[self.graph[edge].link].item;
        matches!(link.claim(), Claim::Concept(concept)
            if matches!(self.program.concepts.form(concept), Form::AtLeast { count: 2.., .. }))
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
        let mut neighbours = self.neighbours(node, !limits.is_empty());
        if neighbours
            .iter()
            .any(|one| self.fails_alone(node, node, one))
        {
            return;
        }
        let meets_individuals = neighbours.iter().any(|one| one.place == Place::Individual);
        neighbours.retain(|one| self.is_counted(&limits, one));
        // A limit is at least one, so a predecessor alone does not exceed it.
        let is_individual = self.graph[node].individual.is_some();
        let predecessors_matter = match is_individual {
            true => !limits.is_empty(),
            false => meets_individuals || !neighbours.is_empty(),
        };
        if self.fit(node, &limits, neighbours) && predecessors_matter {
            let edges = self.graph.incoming_of_element(node);
            let is_fixed = |edge: &Edge| {
                edge.is_loop || is_individual && self.graph.element(edge.source).is_some()
            };
            (self.agenda.predecessors).extend(edges.filter(|&edge| !is_fixed(&self.graph[edge])));
        }
    }

    /// Checks the target's element that has the source as its predecessor.
    pub(super) fn check_predecessor(&mut self, id: EdgeId) {
        let Edge {
            source,
            target,
            letter,
            is_live,
            ..
        } = self.graph[id];
        if !is_live || !self.graph.is_pursued(source) || !self.graph.is_pursued(target) {
            return;
        }
        if let Some(individual) = self.graph.element(target) {
            return self.check_edge_to_individual(id, individual);
        }
        let before = self.graph.next_fact();
        let mut predecessor = Neighbour {
            place: Place::Predecessor(id),
            letter: letter.inverse(),
            node: source,
            filler: Concept::TOP,
            count: 1,
            edges: SmallVec::from_slice(&[id]),
        };
        let limits = self.limits(target);
        let is_counted = self.is_counted(&limits, &predecessor);
        let mut neighbours = self.neighbours(target, is_counted);
        let element = self.graph.element(source);
        let is_same =
            |one: &mut Neighbour| one.place == Place::Individual && Some(one.node) == element;
        for same in neighbours.extract_if(.., is_same) {
            predecessor.letter = self
                .roles
                .both(self.program, predecessor.letter, same.letter);
            predecessor.edges.extend(same.edges);
        }
        if !self.fails_alone(target, source, &predecessor) && is_counted {
            neighbours.retain(|one| self.is_counted(&limits, one));
            neighbours.push(predecessor);
            self.fit(target, &limits, neighbours);
        }
        if self.graph.next_fact() != before {
            self.agenda.predecessors.push_back(id);
        }
    }

    /// One individual cannot be many successors. Nor can it count the elements of a node that is
    /// no individual, since there may be any number of them.
    fn check_edge_to_individual(&mut self, id: EdgeId, individual: NodeId) {
        let edge = &self.graph[id];
        let limit = (self.limits(individual).into_iter())
            .filter(|_| self.graph.element(edge.source).is_none())
            .find(|limit| self.counts(limit, edge.letter.inverse(), edge.source));
        if limit.is_some() || self.asks_for_many(id) {
            let names = self.graph[edge.target].nominals.iter().copied();
            let premises = Vec::from_iter(names.chain([edge.fact]).chain(limit.map(|l| l.fact)));
            self.give_up(edge.source, premises, Cause::NONE);
        }
    }

    fn is_counted(&self, limits: &[Limit], one: &Neighbour) -> bool {
        (limits.iter()).any(|limit| self.counts(limit, one.letter, one.node))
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

    /// All but a predecessor, with one entry for each individual.
    fn neighbours(&mut self, node: NodeId, with_successors: bool) -> Vec<Neighbour> {
        let graph = &*self.graph;
        let mut successors = Vec::new();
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
            for id in graph.incoming_of_element(node) {
                // Of equal sources, the one that stands for all has all their edges.
                let Edge { source, letter, .. } = graph[id];
                if graph.element(source) == Some(source) {
                    (fixed.entry(source).or_default()).push((id, letter.inverse()));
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
        neighbours
    }

    /// Whether its roles are disjoint, or make a loop that the node must not have.
    fn fails_alone(&mut self, node: NodeId, blamed: NodeId, neighbour: &Neighbour) -> bool {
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
        self.give_up(blamed, premises, proof);
        true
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
