//! Pairwise anywhere blocking. Stubs are finite in number, so it need only hold back their opening.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Tableau;
use super::agenda::Queue;
use super::graph::{Claim, Kind, NodeId};
use crate::reasoner::compile::Role;

impl Tableau<'_> {
    /// Opens a stub that no context's model fits, at once if its parent cannot be blocked. Among
    /// individuals it always waits: new individuals must be merged before more can arise.
    pub(super) fn reject_loan(&mut self, stub: NodeId) {
        let blockable = self.graph[stub]
            .parent
            .and_then(|parent| self.blockable_pair(parent))
            .is_some();
        if blockable || self.graph.with_individuals {
            self.graph.agenda.push(Queue::Misfits, stub.0);
        } else {
            self.open(stub);
        }
    }

    /// Opens every misfit whose parent is not blocked. False if there is none.
    pub(super) fn open_misfits(&mut self) -> bool {
        let waiting = |id: &NodeId| self.graph[*id].alive && self.graph[*id].kind == Kind::Stub;
        let misfits: Vec<NodeId> = self
            .graph
            .agenda
            .log(Queue::Misfits)
            .iter()
            .map(|&id| NodeId(id))
            .filter(waiting)
            .collect();
        if misfits.is_empty() {
            return false;
        }
        let blocked = self.blocked_nodes();
        let before = self.graph.next_fact();
        for stub in misfits {
            if self.graph[stub].kind == Kind::Stub
                && self.graph[stub]
                    .parent
                    .is_some_and(|parent| !blocked.contains(&parent))
            {
                self.open(stub);
            }
        }
        self.graph.next_fact() > before
    }

    fn open(&mut self, stub: NodeId) {
        self.record(Claim::Opened(stub), &[]);
        self.graph.agenda.push(Queue::Opened, stub.0);
    }

    /// The node's parent, if neither is a root.
    fn blockable_pair(&self, node: NodeId) -> Option<NodeId> {
        self.graph[node]
            .parent
            .filter(|&parent| self.graph[parent].kind != Kind::Root)
    }

    /// Those that look like an earlier unblocked node, as do their parents and the edges between,
    /// and all below them. A parent is opened before its successors, so one pass is enough.
    fn blocked_nodes(&self) -> FxHashSet<NodeId> {
        let mut blocked = FxHashSet::default();
        let mut hashes: FxHashMap<NodeId, u64> = FxHashMap::default();
        let mut blockers: FxHashMap<_, SmallVec<[(NodeId, NodeId); 1]>> = FxHashMap::default();
        for node in self
            .graph
            .agenda
            .log(Queue::Opened)
            .iter()
            .map(|&id| NodeId(id))
            .filter(|&node| self.graph[node].alive)
        {
            let hash = self.label_hash(node);
            hashes.insert(node, hash);
            let Some(parent) = self.blockable_pair(node) else {
                continue;
            };
            if blocked.contains(&parent) {
                blocked.insert(node);
                continue;
            }
            let mut roles: SmallVec<[Role; 2]> = self
                .graph
                .edges_between(parent, node)
                .map(|edge| edge.0)
                .collect();
            roles.sort_unstable();
            let alike = blockers.entry((hash, hashes[&parent], roles)).or_default();
            if alike.iter().any(|&(other, its_parent)| {
                self.same_label(node, other) && self.same_label(parent, its_parent)
            }) {
                blocked.insert(node);
            } else {
                alike.push((node, parent));
            }
        }
        blocked
    }

    fn label_hash(&self, node: NodeId) -> u64 {
        let scatter = |hash: u64| hash.wrapping_mul(hash.rotate_left(23) | 1);
        self.graph[node].label.iter().fold(0, |sum, entry| {
            sum.wrapping_add(scatter(FxBuildHasher.hash_one(entry.0)))
        })
    }

    fn same_label(&self, one: NodeId, other: NodeId) -> bool {
        let label = &self.graph[one].label;
        label.len() == self.graph[other].label.len()
            && label
                .iter()
                .all(|entry| self.graph.has(other, entry.0).is_some())
    }
}
