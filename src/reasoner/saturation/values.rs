//! Data values, in the plain cases: each restriction finds values of its own, or all that an
//! at-most restriction counts take the same ones. Anything else is left to the tableau.

use smallvec::SmallVec;

use super::Saturator;
use super::graph::{FactId, NodeId};
use super::letters::Letter;
use crate::reasoner::compile::{Concept, Form, Role, ValuesId};
use crate::reasoner::proof::Cause;

/// So many different values, each in all of the ranges and by all roles of the letter.
struct Values {
    count: u32,
    letter: Letter,
    ranges: SmallVec<[Concept; 2]>,
    premises: SmallVec<[FactId; 2]>,
    causes: SmallVec<[Cause; 2]>,
}

impl Saturator<'_> {
    pub(super) fn check_values(&mut self, node: NodeId) {
        let mut wanted = Vec::new();
        let mut universals: Vec<(Role, Concept, FactId)> = Vec::new();
        let mut limits: Vec<(u32, Role, FactId)> = Vec::new();
        for &fact in &self.graph[node].constraints {
            match self.program.concepts.form(self.graph[fact].item.concept) {
                Form::AtLeast {
                    count,
                    role,
                    filler,
                } => wanted.push(Values {
                    count,
                    letter: self.roles.letter(self.program, role),
                    ranges: SmallVec::from_slice(&[filler]),
                    premises: SmallVec::from_slice(&[fact]),
                    causes: SmallVec::new(),
                }),
                Form::All { role, filler } => universals.push((role, filler, fact)),
                Form::AtMost { count, role, .. } => limits.push((count, role, fact)),
                _ => {}
            }
        }
        // A merge only gives values more roles, so it can make another limit count them, but once.
        for (most, role, fact) in limits {
            self.merge_values(&mut wanted, most, role, fact);
        }
        let has_others = wanted.len() > 1;
        for mut values in wanted {
            for &(range, proof) in self.roles.arrivals(self.program, values.letter).iter() {
                values.ranges.push(range.concept);
                values.causes.push(proof);
            }
            for &(role, range, fact) in &universals {
                if let Some(proof) = self.roles.letters.implies(values.letter, role) {
                    values.ranges.push(range);
                    values.premises.push(fact);
                    values.causes.push(proof);
                }
            }
            let letters = &self.roles.letters;
            let may_be_disjoint = has_others && letters.has_disjoint(values.letter)
                || letters.clash(values.letter).is_some();
            if may_be_disjoint || !self.exist(&values) {
                let cause = self.roles.proofs().union(values.causes);
                return self.give_up(node, values.premises, cause);
            }
        }
    }

    /// The qualifier is taken to hold of every value.
    fn merge_values(&mut self, wanted: &mut Vec<Values>, most: u32, role: Role, limit: FactId) {
        let counts = |values: &Values| self.roles.letters.implies(values.letter, role);
        let counted = wanted.iter().filter(|values| counts(values).is_some());
        if counted.map(|values| u64::from(values.count)).sum::<u64>() <= most.into() {
            return;
        }
        let mut counted = Vec::from_iter(wanted.extract_if(.., |values| counts(values).is_some()));
        for values in &mut counted {
            values.causes.extend(counts(values));
        }
        let mut merged = counted.pop().expect("a limit is exceeded by something");
        merged.premises.push(limit);
        for values in counted {
            merged.count = merged.count.max(values.count);
            merged.letter = self.roles.both(self.program, merged.letter, values.letter);
            merged.ranges.extend(values.ranges);
            merged.premises.extend(values.premises);
            merged.causes.extend(values.causes);
        }
        if merged.count > most {
            merged.ranges.push(Concept::BOTTOM);
        }
        wanted.push(merged);
    }

    /// An opaque datatype is taken to hold of every value. An opaque literal is one value, and is
    /// accepted only where nothing else is asked of it.
    fn exist(&mut self, values: &Values) -> bool {
        let (mut within, mut constant) = (ValuesId::ALL, None);
        for &range in &values.ranges {
            for conjunct in self.program.concepts.conjuncts(range) {
                if let Some(set) = self.program.values_of(conjunct) {
                    within = self.program.values.intersection(within, set);
                    continue;
                }
                match self.program.concepts.form(conjunct) {
                    Form::Marker if self.program.rules.of(conjunct).is_empty() => {}
                    Form::Constant { literal: true }
                        if *constant.get_or_insert(conjunct) == conjunct => {}
                    _ => return false,
                }
            }
        }
        match (constant, u64::from(values.count)) {
            (Some(_), count) => count == 1 && within == ValuesId::ALL,
            (None, 1) => within != ValuesId::NONE,
            (None, count) => self.program.values[within].count_up_to(count) == count,
        }
    }
}
