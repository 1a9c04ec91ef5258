//! The work that the saturation has yet to do, most urgent first.

use std::collections::VecDeque;

use super::graph::{EdgeId, FactId, NodeId};

#[derive(Default)]
pub struct Agenda {
    pub clashes: Vec<FactId>,
    /// The facts from this one on have not been expanded.
    pub expanded: u32,
    /// Restrictions that ask for an edge.
    pub links: VecDeque<FactId>,
    /// Nodes with something to pass to their successors, or to the individuals that they are.
    pub passes: NodeQueue,
    /// Nodes whose neighbours or values must be checked against their constraints.
    pub checks: NodeQueue,
    /// Edges whose source must be checked as one more neighbour of their target.
    pub predecessors: VecDeque<EdgeId>,
    pub disjunctions: VecDeque<FactId>,
}

/// Holds each node at most once.
#[derive(Default)]
pub struct NodeQueue {
    nodes: VecDeque<NodeId>,
    is_queued: Vec<bool>,
}

impl NodeQueue {
    #[inline]
    pub fn push(&mut self, node: NodeId) {
        let index = node.0 as usize;
        if self.is_queued.len() <= index {
            self.is_queued.resize(index + 1, false);
        }
        if !std::mem::replace(&mut self.is_queued[index], true) {
            self.nodes.push_back(node);
        }
    }

    pub fn pop_oldest(&mut self) -> Option<NodeId> {
        let node = self.nodes.pop_front()?;
        self.is_queued[node.0 as usize] = false;
        Some(node)
    }

    pub fn pop_newest(&mut self) -> Option<NodeId> {
        let node = self.nodes.pop_back()?;
        self.is_queued[node.0 as usize] = false;
        Some(node)
    }
}
