//! Absorption: turning inclusions into rules that fire only where their left side might hold.
//!
//! The rules that recognize a left side define made-up markers, so they are true whichever axioms
//! are enabled and can be shared. Only the last rule of each inclusion carries its axiom.

use smallvec::SmallVec;

use super::Program;
use super::clauses::Clause;
use super::concepts::{Concept, Form};
use super::definitions::Definition;
use super::roles::Role;
use super::rules::Rule;
use crate::reasoner::proof::Cause;

/// Above this many members, a disjointness gets one rule for each member, not for each pair.
const PAIRWISE_DISJOINT: usize = 4;

/// A name that the label of every instance of some concept holds.
#[derive(Clone, Copy)]
pub struct Trigger {
    name: Concept,
    /// The name also implies the concept.
    exact: bool,
}

/// Of a Horn definition of this class.
#[derive(Clone, Copy, PartialEq)]
pub enum Half {
    Necessary(Concept),
    Sufficient(Concept),
}

type Names = SmallVec<[Concept; 4]>;

impl Program {
    pub(super) fn absorb(&mut self, clause: &Clause, guard: Cause) {
        match *clause {
            Clause::Inclusion(sub, sup) => self.include(sub, sup, guard),
            Clause::Equivalence(left, right) => {
                let defines =
                    |lazy: &Definition| lazy.body == right && Cause::axiom(lazy.axiom) == guard;
                if self.lazy.get(&left).is_some_and(defines) {
                    self.unfold_lazily(left, right, guard);
                } else {
                    let is_horn_definition =
                        matches!(self.concepts.form(left), Form::Class(_)) && self.is_horn(right);
                    if is_horn_definition {
                        self.relevance.note_definition(left);
                    }
                    self.defining = is_horn_definition.then_some(Half::Necessary(left));
                    self.include(left, right, guard);
                    self.defining = is_horn_definition.then_some(Half::Sufficient(left));
                    self.include(right, left, guard);
                    self.defining = None;
                }
            }
            Clause::Disjoint(ref members) => self.separate(members, guard),
            Clause::Domain(role, domain) => self.add_domain(role, domain, guard),
            Clause::Reflexive(role) => {
                let reflexive = self.concepts.intern(Form::Loop(role));
                self.add_rule(&[], reflexive, guard);
            }
            Clause::RoleInclusion(ref chain, sup) => {
                self.roles.add_inclusion(chain, sup, guard);
                self.has_chains |= chain.len() > 1 && chain[..] != [sup, sup];
                self.note_trigger(Concept::TOP, guard);
            }
            Clause::DisjointRoles(left, right) => {
                self.roles.add_disjointness(left, right, guard);
                self.note_trigger(Concept::TOP, guard);
            }
            Clause::Key(class, ref roles) => {
                let keyed = self.concepts.intern(Form::Keyed(self.keys.len() as u32));
                self.keys.push(roles.clone());
                let named_instance = self.concepts.and([self.built_in.named, class]);
                self.include(named_instance, keyed, guard);
            }
            Clause::DatatypeDefinition(datatype, range) => {
                self.unfold_lazily(datatype, range, guard)
            }
        }
    }

    /// Gives a lazy class its inexact trigger. Those of the classes it mentions must exist already.
    pub(super) fn prepare_lazy(&mut self, definition: Definition) {
        let trigger = self.trigger(definition.body).map(|trigger| {
            let name = self.concepts.intern(Form::Candidate(definition.class));
            self.add_rule(&[trigger.name], name, Cause::NONE);
            self.add_rule(&[definition.class], name, Cause::NONE);
            Trigger { name, exact: false }
        });
        if trigger.is_none() {
            self.candidates_everywhere.push(definition);
        }
        self.triggers.insert(definition.class, trigger);
        self.lazy.insert(definition.class, definition);
    }

    fn unfold_lazily(&mut self, name: Concept, body: Concept, guard: Cause) {
        self.add_rule(&[name], body, guard);
        self.add_rule(&[!name], !body, guard);
    }

    fn separate(&mut self, members: &[Concept], guard: Cause) {
        let individuals = members
            .iter()
            .all(|&member| matches!(self.concepts.form(member), Form::Nominal { .. }));
        if members.len() <= PAIRWISE_DISJOINT && !individuals {
            for (index, &one) in members.iter().enumerate() {
                for &other in &members[index + 1..] {
                    self.include_conjunction(&[one, other], Concept::BOTTOM, guard);
                }
            }
            return;
        }
        let group = self.groups;
        self.groups += 1;
        for (&member, index) in members.iter().zip(0..) {
            let distinct = self.concepts.intern(Form::Distinct { group, index });
            self.include(member, distinct, guard);
        }
    }

    fn include(&mut self, sub: Concept, sup: Concept, guard: Cause) {
        if let Form::Or(operands) = self.concepts.form(sub) {
            for position in operands.positions() {
                self.include(self.concepts.operand(position), sup, guard);
            }
        } else if sub != Concept::BOTTOM && sub != sup {
            for conjunct in self.concepts.conjuncts(sup) {
                self.include_conjunction(&[sub], conjunct, guard);
            }
        }
    }

    fn include_conjunction(&mut self, subs: &[Concept], sup: Concept, guard: Cause) {
        // The inclusion says that these cannot all hold together.
        let mut parts: Names = subs
            .iter()
            .flat_map(|&sub| self.concepts.conjuncts(sub))
            .collect();
        let left_side = parts.len();
        parts.extend(self.concepts.conjuncts(!sup));
        if parts.contains(&Concept::BOTTOM) {
            return;
        }
        if let [only] = parts[..]
            && let Form::AtLeast {
                count: 1,
                role,
                filler,
            } = self.concepts.form(only)
        {
            return self.add_domain(role.inverse(), !filler, guard);
        }
        if let [first, second] = parts[..]
            && let Form::AtLeast {
                count: 1,
                role,
                filler: Concept::TOP,
            } = self.concepts.form(first)
        {
            return self.add_domain(role, !second, guard);
        }

        let (mut names, mut rest) = (Names::new(), Names::new());
        for (index, &part) in parts.iter().enumerate() {
            // A lone conclusion is Horn as it stands, and better left facing forwards.
            let concludes = index >= left_side
                && index + 1 == parts.len()
                && rest.is_empty()
                && !names.is_empty()
                && !self.is_path_to_class(part);
            let trigger = if concludes && !self.concepts.is_name(part) {
                None
            } else {
                self.trigger(part)
            };
            names.extend(trigger.map(|trigger| trigger.name));
            if !trigger.is_some_and(|trigger| trigger.exact) {
                rest.push(!part);
            }
        }
        let conclusion = self.concepts.or(rest);
        self.add_rule(&names, conclusion, guard);
    }

    /// Facing forwards, "no such path" would spread along all paths, and tell apart their nodes by
    /// each set of such restrictions. Recognizing the path from its end does not.
    fn is_path_to_class(&self, concept: Concept) -> bool {
        matches!(self.concepts.form(concept), Form::AtLeast { count: 1, role, filler }
            if matches!(self.concepts.form(filler), Form::Class(_))
                && !self.is_lazy(filler)
                && !self.restrictions.all_simple(&[role]))
    }

    fn trigger(&mut self, concept: Concept) -> Option<Trigger> {
        if let Some(&known) = self.triggers.get(&concept) {
            return known;
        }
        let trigger = match self.concepts.form(concept) {
            Form::Class(_) | Form::Nominal { .. } => {
                return Some(Trigger {
                    name: concept,
                    exact: true,
                });
            }
            _ if concept == self.built_in.named => {
                return Some(Trigger {
                    name: concept,
                    exact: true,
                });
            }
            Form::And(operands) => {
                let parts = operands
                    .positions()
                    .filter_map(|position| self.trigger(self.concepts.operand(position)));
                let parts: SmallVec<[Trigger; 4]> = parts.collect();
                let exact = parts.len() == operands.positions().len()
                    && parts.iter().all(|part| part.exact);
                let name = parts
                    .iter()
                    .map(|part| part.name)
                    .reduce(|one, other| self.both(one, other));
                name.map(|name| Trigger { name, exact })
            }
            Form::Or(operands) => {
                let parts = operands
                    .positions()
                    .map(|position| self.trigger(self.concepts.operand(position)));
                parts.collect::<Option<Vec<_>>>().map(|parts| {
                    let name = self.concepts.fresh(Form::Marker);
                    for part in &parts {
                        self.add_rule(&[part.name], name, Cause::NONE);
                    }
                    Trigger {
                        name,
                        exact: parts.iter().all(|part| part.exact),
                    }
                })
            }
            Form::AtLeast {
                count: 1,
                role,
                filler: Concept::TOP,
            } => {
                let name = self.concepts.fresh(Form::Marker);
                self.add_domain(role, name, Cause::NONE);
                Some(Trigger { name, exact: true })
            }
            Form::AtLeast {
                count: 1,
                role,
                filler,
            } => match (!self.roles[role].data)
                .then(|| self.trigger(filler))
                .flatten()
            {
                Some(inner) => {
                    let name = self.concepts.fresh(Form::Marker);
                    let backwards = self.concepts.all(role.inverse(), name);
                    self.add_rule(&[inner.name], backwards, Cause::NONE);
                    Some(Trigger {
                        name,
                        exact: inner.exact,
                    })
                }
                None => self.trigger_by_neighbour(role, Concept::TOP),
            },
            Form::AtLeast { role, filler, .. } => self.trigger_by_neighbour(role, filler),
            Form::Loop(role) => self.trigger_by_neighbour(role, Concept::TOP),
            _ => return None,
        };
        self.triggers.insert(concept, trigger);
        trigger
    }

    fn trigger_by_neighbour(&mut self, role: Role, filler: Concept) -> Option<Trigger> {
        let some = self.concepts.some(role, filler);
        self.trigger(some).map(|trigger| Trigger {
            exact: false,
            ..trigger
        })
    }

    /// A marker for the nodes that have both names.
    fn both(&mut self, one: Concept, other: Concept) -> Concept {
        let key = (one.min(other), one.max(other));
        if one == other {
            return one;
        }
        if let Some(&known) = self.joins.get(&key) {
            return known;
        }
        let name = self.concepts.fresh(Form::Marker);
        self.joins.insert(key, name);
        self.add_rule(&[one, other], name, Cause::NONE);
        name
    }

    pub(super) fn add_rule(&mut self, names: &[Concept], conclusion: Concept, guard: Cause) {
        if conclusion == Concept::TOP {
            return;
        }
        let recognizes = self.recognized(conclusion, guard);
        let rule = Rule {
            conclusion,
            guard,
            recognizes,
        };
        let (&last, others) = names.split_last().unwrap_or((&Concept::TOP, &[]));
        match others
            .iter()
            .copied()
            .reduce(|one, other| self.both(one, other))
        {
            Some(first) if first != last => {
                self.rules.add_pair(first, last, rule);
                self.relevance.note_rule(&[first, last], recognizes);
                // Either name finds the models that the rule could change; the newer is the rarer.
                self.note_trigger(first.max(last), guard);
            }
            _ => {
                self.rules.add(last, rule);
                if guard.is_free() || self.defining != Some(Half::Necessary(last)) {
                    self.relevance.note_rule(&[last], recognizes);
                }
                self.note_trigger(last, guard);
            }
        }
    }

    /// The name that a rule is there to recognize, or else `TOP`.
    fn recognized(&self, conclusion: Concept, guard: Cause) -> Concept {
        match self.concepts.form(conclusion) {
            Form::Marker | Form::Candidate(_) if guard == Cause::NONE => conclusion,
            Form::All { filler, .. } if guard == Cause::NONE => filler,
            _ if self.defining == Some(Half::Sufficient(conclusion)) => conclusion,
            _ => Concept::TOP,
        }
    }

    fn add_domain(&mut self, role: Role, domain: Concept, guard: Cause) {
        if domain != Concept::TOP {
            self.roles.add_domain(role, domain, guard);
            self.note_trigger(Concept::TOP, guard);
        }
    }

    fn note_trigger(&mut self, trigger: Concept, guard: Cause) {
        match guard.as_axiom() {
            Some(axiom) => self.axioms[axiom.index()].triggers.push(trigger),
            None => self.unguarded_triggers.push(trigger),
        }
    }
}
