//! Adding facts, and the rules that need no decision: on one node, and back along its edges.

use super::Saturator;
use super::graph::{Claim, EdgeId, Fact, FactId, Item, Kind, NodeId, Premises, Universal};
use crate::reasoner::compile::{Concept, Form, Rule};
use crate::reasoner::proof::Cause;

/// What matters to all predecessors of a node that has it.
const INHERITED: [Item; 4] = [
    Item::BOTTOM,
    Item::OPEN,
    Item::MEETS_INDIVIDUALS,
    Item::UNFIT,
];

impl Saturator<'_> {
    /// `BOTTOM` does not enter the label here: it may rest on a decision, which is then taken back.
    #[inline]
    pub(super) fn add(
        &mut self,
        node: NodeId,
        item: Item,
        kind: Kind,
        premises: Premises,
        cause: Cause,
    ) {
        if item == Item::BOTTOM {
            let clash = self.graph.step(node, kind, premises, cause);
            self.agenda.clashes.push(clash);
        } else if !self.graph[node].label.contains_key(&item) {
            let fact = Fact {
                node,
                item,
                premises,
                cause,
            };
            self.insert(fact, kind);
        }
    }

    /// For a fact that the label lacks.
    pub(super) fn insert(&mut self, fact: Fact, kind: Kind) {
        let id = self.graph.record(fact, kind);
        let node = &mut self.graph[fact.node];
        node.label.insert(fact.item, id);
        match fact.item.claim() {
            Claim::Path(state, filler) => node.universals.push(Universal {
                state,
                filler,
                fact: id,
            }),
            Claim::Concept(concept) => match self.program.concepts.form(concept) {
                Form::All { role, .. } | Form::AtLeast { role, .. }
                    if self.program.roles[role].data =>
                {
                    node.constraints.push(id)
                }
                Form::AtMost { .. } | Form::NoLoop(_) => node.constraints.push(id),
                Form::Nominal { .. } => node.nominals.push(id),
                Form::Bottom => node.is_refuted = true,
                _ => {}
            },
            _ => node.is_given_up |= fact.item == Item::GIVEN_UP,
        }
    }

    /// For a conclusion from facts of the same node.
    #[inline]
    pub(super) fn conclude(&mut self, node: NodeId, item: Item, premises: Premises, cause: Cause) {
        let is_local = |&premise| matches!(self.graph.kind(premise), Kind::Core | Kind::Local);
        let kind = match premises.iter().all(is_local) {
            true => Kind::Local,
            false => Kind::Derived,
        };
        self.add(node, item, kind, premises, cause);
    }

    fn conclude_from(&mut self, node: NodeId, concept: Concept, premise: FactId, cause: Cause) {
        self.conclude(node, Item::concept(concept), [premise, FactId::NONE], cause);
    }

    /// Draws all conclusions from a new fact.
    pub(super) fn expand(&mut self, fact: FactId) {
        self.expand_on_node(fact);
        self.tell_neighbours(fact);
    }

    /// The conclusions on the fact's own node. Drawing them again does no harm.
    pub(super) fn expand_on_node(&mut self, fact: FactId) {
        let Fact { node, item, .. } = self.graph[fact];
        match item.claim() {
            Claim::Concept(_) | Claim::Path(..) | Claim::Link(..)
                if self.graph[node].is_refuted => {}
            Claim::Concept(concept) => self.expand_concept(node, concept, fact),
            Claim::Path(state, filler) => {
                if let Some(proof) = self.roles.accepts(self.program, state) {
                    self.conclude_from(node, filler, fact, proof);
                }
            }
            Claim::Link(..) => self.agenda.links.push_back(fact),
            Claim::Mark if item == Item::GIVEN_UP => {
                self.conclude(node, Item::OPEN, [fact, FactId::NONE], Cause::NONE)
            }
            _ => {}
        }
    }

    fn expand_concept(&mut self, node: NodeId, concept: Concept, fact: FactId) {
        if let Some(negation) = self.graph.has(node, !concept) {
            return self.conclude(node, Item::BOTTOM, [fact, negation], Cause::NONE);
        }
        match self.program.concepts.form(concept) {
            Form::Inert => {
                self.program.relevance.need(!concept);
                self.fire_rules(node, concept, fact)
            }
            Form::Top | Form::Class(_) | Form::Marker | Form::Candidate(_) => {
                self.fire_rules(node, concept, fact)
            }
            Form::Nominal { named } => {
                if named {
                    self.conclude_from(node, self.program.built_in.named, fact, Cause::NONE);
                }
                self.fire_rules(node, concept, fact);
                self.name(node, concept, fact);
            }
            // The individual must be some element, even if no enabled axiom mentions it.
            Form::NotNominal => drop(self.meet_individual(node, !concept, fact)),
            Form::And(operands) => {
                for position in operands.positions() {
                    let operand = self.program.concepts.operand(position);
                    self.conclude_from(node, operand, fact, Cause::NONE);
                }
            }
            Form::Or(_) => self.agenda.disjunctions.push_back(fact),
            Form::AtLeast { role, .. } if self.program.roles[role].data => {
                let letter = self.roles.letter(self.program, role);
                for &(domain, proof) in self.roles.arrivals(self.program, letter.inverse()).iter() {
                    self.conclude(node, domain, [fact, FactId::NONE], proof);
                }
                self.agenda.checks.push(node);
            }
            Form::AtLeast { .. } | Form::Loop(_) => self.agenda.links.push_back(fact),
            Form::All { role, filler } if !self.program.roles[role].data => {
                let start = Item::path(self.roles.start(role), filler);
                self.conclude(node, start, [fact, FactId::NONE], Cause::NONE);
            }
            Form::AtMost { filler, .. } => {
                self.watch_qualifier(filler);
                self.agenda.checks.push(node);
            }
            Form::All { .. } | Form::NoLoop(_) => self.agenda.checks.push(node),
            Form::Distinct { group, .. } => self.join_group(node, group, fact),
            // Keys are left to the tableau, and it alone makes the other forms.
            _ => self.give_up(node, [fact], Cause::NONE),
        }
    }

    /// `A(x)` gives `C(x)` by a rule `A → C`, and so do `A(x)` and `B(x)` by `A ∧ B → C`.
    fn fire_rules(&mut self, node: NodeId, name: Concept, fact: FactId) {
        for position in 0..self.program.rules.of(name).len() {
            let rule = self.program.rules.of(name)[position];
            if self.is_on(rule) {
                self.conclude_from(node, rule.conclusion, fact, rule.guard);
            }
        }
        let (rules, label) = (&self.program.rules, &self.graph[node].label);
        let mut partners = smallvec::SmallVec::<[(FactId, Concept); 8]>::new();
        if rules.partners(name).len() <= label.len() {
            let held = |&other: &Concept| Some((*label.get(&Item::concept(other))?, other));
            partners.extend(rules.partners(name).iter().filter_map(held));
        } else {
            partners.extend(label.iter().filter_map(|(item, &held)| match item.claim() {
                Claim::Concept(other) if !rules.of_pair(name, other).is_empty() => {
                    Some((held, other))
                }
                _ => None,
            }));
            // The order of a hash table differs between platforms, and proofs must not.
            partners.sort_unstable();
        }
        for (held, other) in partners {
            for position in 0..self.program.rules.of_pair(name, other).len() {
                let rule = self.program.rules.of_pair(name, other)[position];
                if self.is_on(rule) {
                    let conclusion = Item::concept(rule.conclusion);
                    self.conclude(node, conclusion, [fact, held], rule.guard);
                }
            }
        }
    }

    #[inline]
    fn is_on(&self, rule: Rule) -> bool {
        let is_enabled = |axiom| self.enabled.contains(axiom);
        self.program.relevance.is_needed(rule.recognizes)
            && (rule.guard.as_axiom()).map_or(rule.guard == Cause::NONE, is_enabled)
    }

    /// No element is two members of one group of disjoint concepts.
    fn join_group(&mut self, node: NodeId, group: u32, fact: FactId) {
        let Some(joined) = self.graph.find(node, Item::group(group)) else {
            return self.conclude(node, Item::group(group), [fact, FactId::NONE], Cause::NONE);
        };
        let member = self.graph[joined].premises[0];
        if member != fact {
            self.conclude(node, Item::BOTTOM, [fact, member], Cause::NONE);
        }
    }

    /// What a new fact means for other nodes.
    pub(super) fn tell_neighbours(&mut self, fact: FactId) {
        let Fact { node, item, .. } = self.graph[fact];
        if INHERITED.contains(&item) {
            if self.graph[node].individual.is_some() && item != Item::MEETS_INDIVIDUALS {
                self.individual_faults[usize::from(item == Item::OPEN)].push(fact);
            }
            for edge in Vec::from_iter(self.graph.incoming(node)) {
                self.inherit(edge, fact);
            }
            return;
        }
        let (Claim::Concept(concept) | Claim::Path(_, concept)) = item.claim() else {
            return;
        };
        let entry = &self.graph[node];
        if entry.is_refuted {
            return;
        }
        if !entry.nominals.is_empty() {
            self.schedule_copies(node);
        }
        let Claim::Path(state, filler) = item.claim() else {
            return self.note_qualifier(node, concept);
        };
        self.agenda.passes.push(node);
        for position in 0..self.graph[node].incoming.len() {
            let (edge, letter) = self.graph[node].incoming[position];
            for target in self.roles.step(self.program, state, letter.inverse()) {
                let (next, proof) = self.roles.target(target);
                self.pass_back(edge, Item::path(next, filler), fact, proof);
            }
        }
    }

    fn inherit(&mut self, edge: EdgeId, fact: FactId) {
        match self.graph[fact].item {
            Item::UNFIT => {
                let (source, premises) = (self.graph[edge].source, [fact, self.graph[edge].fact]);
                let unfit = (self.graph).step(source, Kind::Backward, premises, Cause::NONE);
                self.give_up(source, [unfit], Cause::NONE);
            }
            item => self.pass_back(edge, item, fact, Cause::NONE),
        }
    }

    /// The ∀-rule, from a successor to its predecessor: `∀r⁻.C(y)` and `r(x, y)` give `C(x)`.
    /// All elements of the successor's node have the fact, so this is no decision.
    #[inline]
    fn pass_back(&mut self, edge: EdgeId, item: Item, fact: FactId, proof: Cause) {
        let edge = &self.graph[edge];
        if edge.is_live {
            let kind = match edge.is_loop {
                true => Kind::Derived,
                false => Kind::Backward,
            };
            self.add(edge.source, item, kind, [fact, edge.fact], proof);
        }
    }

    /// All that the edge and its target's label give to its source.
    pub(super) fn pull_back(&mut self, id: EdgeId) {
        let edge = &self.graph[id];
        let (source, target, letter) = (edge.source, edge.target, edge.letter.inverse());
        let premises = [edge.fact, FactId::NONE];
        if let Some(proofs) = self.roles.letters.clash(letter) {
            let proof = self.roles.proofs().union(proofs);
            return self.add(source, Item::BOTTOM, Kind::Derived, premises, proof);
        }
        for item in INHERITED {
            if let Some(fact) = self.graph.find(target, item) {
                self.inherit(id, fact);
            }
        }
        for &(item, proof) in self.roles.arrivals(self.program, letter).iter() {
            self.add(source, item, Kind::Derived, premises, proof);
        }
        for position in 0..self.graph[target].universals.len() {
            let universal = self.graph[target].universals[position];
            for target in self.roles.step(self.program, universal.state, letter) {
                let (next, proof) = self.roles.target(target);
                let item = Item::path(next, universal.filler);
                self.pass_back(id, item, universal.fact, proof);
            }
        }
    }
}
