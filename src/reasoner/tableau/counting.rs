//! Large cardinalities by arithmetic: successors are sorted into kinds, and an integer program says
//! how many there are of each.
//!
//! If no numbers fit, that is a clash. If some do, one node stands for all successors of a kind.
//! Such a plan is only a decision: where it fails, the successors are created one by one.

use std::rc::Rc;

use super::agenda::Queue;
use super::cardinality::Limit;
use super::graph::{Claim, FactId, NodeId};
use super::integer_program::{IntegerProgram, Solution};
use super::{Flow, Stop, Tableau};
use crate::reasoner::compile::{Concept, Form, Role};
use crate::reasoner::knowledge::{Core, Status};
use crate::reasoner::proof::Cause;

/// There are at most two to the power of this many kinds, and a few more.
const KIND_BITS: usize = 10;

#[derive(Clone, Copy)]
struct Need {
    concept: Concept,
    fact: FactId,
    count: u32,
    role: Role,
    filler: Concept,
}

struct SuccessorKind {
    /// Places in `Cluster::needs` and `Cluster::limits`.
    serves: Vec<usize>,
    counts_against: Vec<usize>,
    roles: Vec<Role>,
    concepts: Vec<Concept>,
    /// How many data values there are of the kind, if that is few.
    capacity: Option<u64>,
}

/// The restrictions of one node that compete for the same successors.
#[derive(Default)]
struct Cluster {
    /// Largest first.
    needs: Vec<Need>,
    limits: Vec<Limit>,
    /// For so many of the needs, every way of sharing successors is among the kinds.
    combined: usize,
    kinds: Vec<SuccessorKind>,
    /// Why the needs and limits hold, and why no other kinds can exist.
    causes: Vec<Cause>,
}

impl Cluster {
    fn solve(&self, needed: &[i64], allowed: &[i64]) -> Solution {
        let mut program =
            IntegerProgram::new(self.kinds.iter().map(|kind| kind.capacity).collect());
        for (need, &count) in needed.iter().enumerate() {
            program.at_least(
                self.kinds.iter().map(|kind| kind.serves.contains(&need)),
                count,
            );
        }
        for (limit, &count) in allowed.iter().enumerate() {
            program.at_most(
                self.kinds
                    .iter()
                    .map(|kind| kind.counts_against.contains(&limit)),
                count,
            );
        }
        program.solve()
    }

    fn counts(&self) -> (Vec<i64>, Vec<i64>) {
        (
            self.needs.iter().map(|need| need.count.into()).collect(),
            self.limits.iter().map(|limit| limit.count.into()).collect(),
        )
    }
}

impl Tableau<'_> {
    pub(super) fn is_planned(&mut self, node: NodeId, at_least: Concept) -> bool {
        let planned = self.program.concepts.intern(Form::Planned(at_least));
        self.graph.has(node, planned).is_some()
    }

    pub(super) fn abandon_plan(&mut self, plan: FactId) -> Stop {
        self.clash([Cause::fact(plan)])
    }

    /// A limit came after the plan, and the plan breaks it.
    pub(super) fn overrun_plan(&mut self, node: NodeId, plan: FactId) -> Stop {
        let Form::Planned(at_least) = self.form(self.concept_fact(plan).1) else {
            unreachable!("plans start with this concept")
        };
        self.feasible_cluster(node, at_least)
            .err()
            .unwrap_or_else(|| self.abandon_plan(plan))
    }

    pub(super) fn generate_crowd(
        &mut self,
        node: NodeId,
        at_least: Concept,
        fact: FactId,
    ) -> Flow<bool> {
        let planned = self.program.concepts.intern(Form::Planned(at_least));
        if self.graph.entry(node, planned).is_none() {
            let cluster = self.feasible_cluster(node, at_least)?;
            if self.plan(node, planned, &cluster)? {
                return Ok(false);
            }
        }
        self.generate(node, at_least, fact).map(|()| true)
    }

    /// A clash if no neighbours at all could satisfy the cluster of this restriction.
    fn feasible_cluster(&mut self, node: NodeId, at_least: Concept) -> Flow<Cluster> {
        let mut cluster = self.cluster(node, at_least);
        let qualified = cluster
            .limits
            .iter()
            .filter(|limit| limit.filler != Concept::TOP)
            .count();
        if qualified >= KIND_BITS {
            return Ok(cluster);
        }
        cluster.combined = cluster.needs.len().min(KIND_BITS - qualified);
        let subsets = (1..1usize << cluster.combined).map(|mask| {
            (0..cluster.combined)
                .filter(|bit| mask >> bit & 1 == 1)
                .collect()
        });
        let mut served: Vec<Vec<usize>> = subsets
            .chain((cluster.combined..cluster.needs.len()).map(|need| vec![need]))
            .collect();
        served.sort_by_key(Vec::len);
        let mut unknown = Vec::new();
        for serves in served {
            self.add_kinds(node, &mut cluster, &serves, &mut unknown);
        }
        if !unknown.is_empty() {
            return Err(Stop::Suspend(unknown));
        }
        let (needed, allowed) = cluster.counts();
        match cluster.solve(&needed[..cluster.combined], &allowed) {
            Solution::Infeasible => Err(self.clash(cluster.causes)),
            _ => Ok(cluster),
        }
    }

    fn needs(&self, node: NodeId) -> Vec<Need> {
        let need = |&(concept, fact): &(Concept, FactId)| match self.form(concept) {
            Form::AtLeast {
                count,
                role,
                filler,
            } => Some(Need {
                concept,
                fact,
                count,
                role,
                filler,
            }),
            _ => None,
        };
        self.graph[node].label.iter().filter_map(need).collect()
    }

    fn cluster(&mut self, node: NodeId, at_least: Concept) -> Cluster {
        let mut cluster = Cluster::default();
        let mut needs = self.needs(node);
        let mut limits: Vec<Limit> = (0..self.graph[node].limits.len())
            .map(|position| self.limit(node, position))
            .collect();
        cluster
            .needs
            .extend(needs.extract_if(.., |need| need.concept == at_least));
        let mut next = 0;
        while let Some(&Need { role, .. }) = cluster.needs.get(next) {
            next += 1;
            for limit in limits
                .extract_if(.., |limit| self.implies(role, limit.role).is_some())
                .collect::<Vec<_>>()
            {
                cluster.limits.push(limit);
                cluster.needs.extend(
                    needs.extract_if(.., |need| self.implies(need.role, limit.role).is_some()),
                );
            }
        }
        cluster
            .needs
            .sort_by_key(|need| std::cmp::Reverse(need.count));
        let facts = cluster
            .needs
            .iter()
            .map(|need| need.fact)
            .chain(cluster.limits.iter().map(|limit| limit.fact));
        cluster.causes = facts.map(Cause::fact).collect();
        cluster
    }

    /// The kinds that serve exactly these needs: one for each way of being in the limits' fillers.
    fn add_kinds(
        &mut self,
        node: NodeId,
        cluster: &mut Cluster,
        serves: &[usize],
        unknown: &mut Vec<Core>,
    ) {
        let mut roles: Vec<Role> = serves
            .iter()
            .map(|&need| cluster.needs[need].role)
            .collect();
        roles.sort_unstable();
        roles.dedup();
        let Some(imposed) = self.imposed(node, &roles, &mut cluster.causes) else {
            return;
        };
        let fillers = serves
            .iter()
            .map(|&need| cluster.needs[need].filler)
            .collect();
        let mut kinds = vec![(fillers, Vec::new())];
        for (place, limit) in cluster.limits.iter().enumerate() {
            let Some(below) = roles
                .iter()
                .find_map(|&role| self.implies(role, limit.role))
            else {
                continue;
            };
            cluster.causes.push(below);
            let split = |(concepts, against): (Vec<Concept>, Vec<usize>)| {
                let outside = (limit.filler != Concept::TOP && !concepts.contains(&limit.filler))
                    .then(|| ([&concepts[..], &[!limit.filler]].concat(), against.clone()));
                let inside = (!concepts.contains(&!limit.filler)).then(|| {
                    (
                        [&concepts[..], &[limit.filler]].concat(),
                        [&against[..], &[place]].concat(),
                    )
                });
                outside.into_iter().chain(inside)
            };
            kinds = kinds.into_iter().flat_map(split).collect();
        }
        let total = cluster.needs.iter().map(|need| u64::from(need.count)).sum();
        for (concepts, counts_against) in kinds {
            let mut label: Vec<_> = concepts
                .iter()
                .map(|&concept| (concept, [Cause::NONE; 2]))
                .chain(imposed.iter().copied())
                .collect();
            label.retain(|entry| entry.0 != Concept::TOP);
            label.sort_by_key(|entry| entry.0);
            label.dedup_by_key(|entry| entry.0);
            let (core, reasons): (Core, Vec<_>) = label.into_iter().unzip();
            let mut capacity = None;
            if self.program.roles[roles[0]].data {
                let values = self.intersect(core);
                capacity = Some(self.program.values[values].count_up_to(total))
                    .filter(|&size| size < total);
                cluster
                    .causes
                    .extend(reasons.iter().flatten().filter(|_| capacity.is_some()));
            } else {
                match self
                    .ready_context(&core)
                    .map(|id| self.known.contexts[id].status)
                {
                    None => unknown.push(core),
                    Some(Status::Unsatisfiable(basis)) => {
                        cluster
                            .causes
                            .extend(basis.used(&reasons).flatten().chain([basis.proof]));
                        continue;
                    }
                    Some(_) => {}
                }
            }
            cluster.kinds.push(SuccessorKind {
                serves: serves.to_vec(),
                counts_against,
                roles: roles.clone(),
                concepts,
                capacity,
            });
        }
    }

    /// What any neighbour by all these roles must be, and why. None if the roles are disjoint.
    fn imposed(
        &mut self,
        node: NodeId,
        roles: &[Role],
        causes: &mut Vec<Cause>,
    ) -> Option<Vec<(Concept, [Cause; 2])>> {
        let mut imposed = Vec::new();
        for &role in roles {
            let closure = Rc::clone(self.known.closure(self.program, role));
            for &(disjoint, proof) in &closure.disjoint {
                if let Some(below) = roles
                    .iter()
                    .find_map(|&other| self.implies(other, disjoint))
                {
                    causes.extend([proof, below]);
                    return None;
                }
            }
            for position in 0..self.graph[node].alls.len() {
                let (over, all, fact) = self.graph[node].alls[position];
                if let Some(below) = closure.implies(over) {
                    imposed.push((self.reached(all), [Cause::fact(fact), below]));
                }
            }
            let ranges = &self.known.closure(self.program, role.inverse()).domains;
            imposed.extend(
                ranges
                    .iter()
                    .map(|&(range, proof)| (range, [proof, Cause::NONE])),
            );
        }
        Some(imposed)
    }

    /// Replaces the successors that the cluster's limits count by planned ones, if numbers can be
    /// found that leave the node's other neighbours as they are.
    fn plan(&mut self, node: NodeId, planned: Concept, cluster: &Cluster) -> Flow<bool> {
        let (mut needed, mut allowed) = cluster.counts();
        let (mut replaced, mut credited) = (Vec::new(), Vec::new());
        for (limit, allowed) in cluster.limits.iter().zip(&mut allowed) {
            for other in self
                .neighbours(node, limit.role)
                .iter()
                .map(|neighbour| neighbour.node)
            {
                if self.graph[other].parent == Some(node) {
                    replaced.push(other);
                } else if self.graph.has(other, !limit.filler).is_none() {
                    *allowed -= 1;
                }
            }
        }
        for (need, needed) in cluster.needs.iter().zip(&mut needed) {
            for other in self
                .neighbours(node, need.role)
                .iter()
                .map(|neighbour| neighbour.node)
            {
                let stays =
                    self.graph[other].parent != Some(node) && !self.is_stranger(node, other);
                if stays
                    && !cluster.limits.is_empty()
                    && self.graph.has(other, need.filler).is_some()
                {
                    credited.push(other);
                    *needed -= 1;
                }
            }
        }
        let mut bystanders = if replaced.is_empty() {
            Vec::new()
        } else {
            self.needs(node)
        };
        bystanders.retain(|need| {
            cluster
                .needs
                .iter()
                .all(|inside| inside.concept != need.concept)
        });
        if bystanders
            .iter()
            .any(|need| self.is_planned(node, need.concept))
        {
            return Ok(false);
        }
        let Solution::Found(sizes) = cluster.solve(&needed, &allowed) else {
            return Ok(false);
        };

        let plan = self.decide(Claim::Concept {
            node,
            concept: planned,
            passive: false,
            shadows: None,
        });
        let (causes, group) = ([Cause::fact(plan)], self.graph.fresh_group());
        for successor in replaced {
            if self.graph[successor].alive {
                self.prune(successor);
            }
        }
        // They may have lost a witness.
        for need in bystanders {
            self.graph.agenda.push(
                if need.count == 1 {
                    Queue::Successors
                } else {
                    Queue::Crowds
                },
                need.fact,
            );
        }
        for need in &cluster.needs {
            let planned = self.program.concepts.intern(Form::Planned(need.concept));
            self.add(node, planned, &causes)?;
        }
        credited.sort_unstable();
        credited.dedup();
        let mut indices = 0..;
        for (other, index) in credited.into_iter().zip(&mut indices) {
            self.add_tag(other, group, index, &causes)?;
        }
        for ((kind, size), index) in cluster
            .kinds
            .iter()
            .zip(sizes)
            .filter(|entry| entry.1 > 0)
            .zip(indices)
        {
            let successor = self.new_successor(node, &kind.roles, Some((group, index)), &causes);
            self.graph[successor].copies =
                (size > 1).then_some((u32::try_from(size).unwrap_or(u32::MAX), plan));
            kind.concepts
                .iter()
                .try_for_each(|&concept| self.add(successor, concept, &causes))?;
        }
        Ok(true)
    }
}
