//! The ≤-rule: merging neighbours until no at-most restriction is exceeded.
//!
//! Nodes are shared, so none is ever merged into another. Two successors are replaced by a link
//! to the conjunction of their fillers. The plan is made anew, greedily, at each check, and a node
//! passes once every link and fact that its plan needs is there.

use super::Saturator;
use super::graph::{FactId, Item, Kind, NodeId};
use super::neighbours::{Limit, Neighbour, Place};
use crate::reasoner::compile::Form;
use crate::reasoner::proof::Cause;

/// More counted neighbours than this are left to the tableau's arithmetic.
const MOST_NEIGHBOURS: u64 = 32;

impl Saturator<'_> {
    /// Whether the neighbours meet the limits as things stand. If not, a step towards it is taken.
    pub(super) fn fit(&mut self, node: NodeId, limits: &[Limit], mut all: Vec<Neighbour>) -> bool {
        while let Some((limit, counted)) = self.exceeded(limits, &all) {
            if counted
                .iter()
                .map(|&i| u64::from(all[i].count))
                .sum::<u64>()
                > MOST_NEIGHBOURS
            {
                return self.fail(node, &limit, &counted, &all);
            }
            if let Some(&several) = counted.iter().find(|&&index| all[index].count > 1) {
                let others = std::mem::replace(&mut all[several].count, 1) - 1;
                all.extend(vec![all[several].clone(); others as usize]);
                continue;
            }
            let Some((one, other)) = self.pair_to_merge(&counted, &all) else {
                return self.fail(node, &limit, &counted, &all);
            };
            let before = self.graph.next_fact();
            match self.merge(node, &limit, &all[one], &all[other]) {
                Some(merged) => {
                    all[other] = merged;
                    all.remove(one);
                }
                None if self.graph.next_fact() == before => {
                    return self.fail(node, &limit, &counted, &all);
                }
                None => return false,
            }
        }
        true
    }

    /// The strictest limit that is exceeded, and the positions of the neighbours that it counts.
    fn exceeded(&self, limits: &[Limit], all: &[Neighbour]) -> Option<(Limit, Vec<usize>)> {
        let exceeded = limits.iter().filter_map(|limit| {
            let counts = |&index: &usize| self.counts(limit, all[index].letter, all[index].node);
            let counted = Vec::from_iter((0..all.len()).filter(counts));
            let total: u64 = counted.iter().map(|&i| u64::from(all[i].count)).sum();
            (total > limit.most.into()).then_some((*limit, counted))
        });
        exceeded.min_by_key(|entry| entry.0.most)
    }

    /// The first is to give way to the second. A merge that changes nothing is preferred.
    fn pair_to_merge(&self, counted: &[usize], all: &[Neighbour]) -> Option<(usize, usize)> {
        let pairs =
            (counted.iter()).flat_map(|&one| counted.iter().map(move |&other| (one, other)));
        let possible = pairs.filter(|&(one, other)| {
            // Neighbours that share an edge are the different ones of an at-least restriction.
            one != other
                && all[one].place <= all[other].place.min(Place::Individual)
                && !all[one].edges.iter().any(|e| all[other].edges.contains(e))
        });
        possible.min_by_key(|&(one, other)| {
            let (one, other) = (&all[one], &all[other]);
            (!self.stands_for(other, one), one.place, other.place)
        })
    }

    fn stands_for(&self, one: &Neighbour, other: &Neighbour) -> bool {
        let conjuncts = self.program.concepts.conjuncts(other.filler);
        self.roles.letters.implies_all(one.letter, other.letter)
            && (conjuncts.iter()).all(|&conjunct| self.graph.has(one.node, conjunct).is_some())
    }

    /// The neighbour that stands for both, if the graph has it. Otherwise it is asked for.
    fn merge(
        &mut self,
        node: NodeId,
        limit: &Limit,
        one: &Neighbour,
        into: &Neighbour,
    ) -> Option<Neighbour> {
        let mut merged = into.clone();
        merged.filler = self.program.concepts.and([one.filler, into.filler]);
        merged.edges.extend_from_slice(&one.edges);
        if self.stands_for(into, one) {
            return Some(merged);
        }
        merged.letter = self.roles.both(self.program, one.letter, into.letter);
        let link = Item::link(merged.letter, merged.filler);
        if into.place == Place::Successor
            && let Some(link) = self.graph.find(node, link)
        {
            let edge = self.graph.edge_of(self.graph.witness(link)?)?;
            (merged.letter, merged.node) = (self.graph[edge].letter, self.graph[edge].target);
            return self.graph[merged.node]
                .nominals
                .is_empty()
                .then_some(merged);
        }

        let (premises, cause) = self.reasons_to_merge(node, limit, &[one, into]);
        let blamed = match into.place {
            Place::Predecessor(_) => into.node,
            _ => node,
        };
        let assumed = self.assume(blamed, premises, cause);
        let before = self.graph.next_fact();
        match into.place {
            Place::Successor => self.add_assumed(node, link, assumed),
            _ => self.merge_into_element(node, one, into, assumed),
        }
        if self.graph.next_fact() == before {
            self.add_assumed(blamed, Item::BOTTOM, assumed);
        }
        None
    }

    /// For a neighbour that cannot be replaced: it takes the other's filler, and its edge the roles.
    fn merge_into_element(&mut self, node: NodeId, one: &Neighbour, into: &Neighbour, why: FactId) {
        for conjunct in self.program.concepts.conjuncts(one.filler) {
            self.add_assumed(into.node, Item::concept(conjunct), why);
        }
        if self.roles.letters.implies_all(into.letter, one.letter) {
            return;
        }
        match (into.place, self.graph[into.node].individual) {
            (Place::Predecessor(edge), _) => {
                let letter = self.roles.both(self.program, one.letter, into.letter);
                let basis = self.graph.conjoin(into.node, [self.graph[edge].basis, why]);
                self.replace_edge(edge, |edge| {
                    (edge.letter, edge.basis) = (letter.inverse(), basis)
                });
            }
            (_, Some(nominal)) => self.add_assumed(node, Item::link(one.letter, nominal), why),
            (_, None) => {
                for role in self.roles.letters.roles(one.letter).to_vec() {
                    let has_loop = self.program.concepts.intern(Form::Loop(role));
                    self.add_assumed(node, Item::concept(has_loop), why);
                }
            }
        }
    }

    /// Why the limit counts these neighbours, as far as that is known.
    fn reasons_to_merge(
        &mut self,
        node: NodeId,
        limit: &Limit,
        neighbours: &[&Neighbour],
    ) -> (Vec<FactId>, Cause) {
        let (mut premises, mut causes) = (vec![limit.fact], Vec::new());
        for neighbour in neighbours {
            premises.extend(self.reasons_for(neighbour));
            causes.extend(self.roles.letters.implies(neighbour.letter, limit.role));
            for conjunct in self.program.concepts.conjuncts(limit.qualifier) {
                let Some(fact) = self.graph.has(neighbour.node, conjunct) else {
                    continue;
                };
                let edge = &self.graph[neighbour.edges[0]];
                premises.push(if edge.source == node && edge.target == neighbour.node {
                    (self.graph).step(node, Kind::Backward, [fact, edge.fact], Cause::NONE)
                } else {
                    fact
                });
            }
        }
        (premises, self.roles.proofs().union(causes))
    }

    /// Gives up the predecessor if one is involved, since the node may do for the others.
    fn fail(&mut self, node: NodeId, limit: &Limit, counted: &[usize], all: &[Neighbour]) -> bool {
        let counted = Vec::from_iter(counted.iter().map(|&index| &all[index]));
        let (premises, cause) = self.reasons_to_merge(node, limit, &counted);
        let predecessor = all
            .iter()
            .find(|one| matches!(one.place, Place::Predecessor(_)));
        self.give_up(predecessor.map_or(node, |one| one.node), premises, cause);
        false
    }
}
