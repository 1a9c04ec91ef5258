//! Roles, and what the axioms say about each, whether those axioms are enabled or not.

use std::rc::Rc;

use super::concepts::Concept;
use crate::reasoner::proof::Cause;

/// A property in one direction. The lowest bit marks the inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Role(u32);

impl Role {
    pub fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Each list is mirrored at the inverse role, except `domains`: an inverse's domain is the range.
#[derive(Default)]
pub struct RoleRules {
    pub data: bool,
    pub supers: Vec<(Role, Cause)>,
    pub subs: Vec<(Role, Cause)>,
    /// The chains that imply this role. Transitivity is the chain of the role with itself.
    pub chains: Vec<(Rc<[Role]>, Cause)>,
    /// The roles implied by a chain that starts with this one, transitivity aside.
    pub starts: Vec<(Role, Cause)>,
    pub domains: Vec<(Concept, Cause)>,
    pub disjoint: Vec<(Role, Cause)>,
}

#[derive(Default)]
pub struct Roles(Vec<RoleRules>);

impl std::ops::Index<Role> for Roles {
    type Output = RoleRules;

    fn index(&self, role: Role) -> &RoleRules {
        &self.0[role.index()]
    }
}

impl Roles {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn fresh(&mut self, data: bool) -> Role {
        let role = Role(self.0.len() as u32);
        self.0.extend([(); 2].map(|()| RoleRules {
            data,
            ..RoleRules::default()
        }));
        role
    }

    pub fn add_domain(&mut self, role: Role, domain: Concept, guard: Cause) {
        self.0[role.index()].domains.push((domain, guard));
    }

    pub fn add_disjointness(&mut self, left: Role, right: Role, guard: Cause) {
        for (one, other) in [(left, right), (right, left)] {
            self.0[one.index()].disjoint.push((other, guard));
            self.0[one.inverse().index()]
                .disjoint
                .push((other.inverse(), guard));
        }
    }

    pub fn add_inclusion(&mut self, chain: &[Role], sup: Role, guard: Cause) {
        let mirrored = chain.iter().rev().map(|role| role.inverse()).collect();
        for (chain, sup) in [(Rc::from(chain), sup), (mirrored, sup.inverse())] {
            if let [sub] = chain[..] {
                self.0[sub.index()].supers.push((sup, guard));
                self.0[sup.index()].subs.push((sub, guard));
                continue;
            }
            if chain[..] != [sup, sup] {
                self.0[chain[0].index()].starts.push((sup, guard));
            }
            self.0[sup.index()].chains.push((chain, guard));
        }
    }
}
