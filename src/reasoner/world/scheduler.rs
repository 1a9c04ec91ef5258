//! Solving a context and all that it borrows from, to a fixed point.
//!
//! A tableau that needs an unknown context is suspended on a stack. In a cycle it reads the
//! provisional summary of one further down, and is rebuilt if that summary grows.

use super::Shared;
use crate::interrupt::Interrupted;
use crate::reasoner::compile::Role;
use crate::reasoner::knowledge::{ContextId, Core, Demand, Knowledge, Reach, Status};
use crate::reasoner::proof::Cause;
use crate::reasoner::tableau::{Graph, NodeId, Outcome};

struct Frame {
    context: ContextId,
    graph: Graph,
    root: NodeId,
    /// What it waits for before it can go on.
    awaited: Vec<Core>,
}

struct Scheduler<'a> {
    shared: &'a mut Shared,
    known: &'a mut Knowledge,
    stack: Vec<Frame>,
}

pub fn solve(
    shared: &mut Shared,
    known: &mut Knowledge,
    core: &Core,
) -> Result<ContextId, Interrupted> {
    if let Some(id) = known.contexts.find(core) {
        return Ok(id);
    }
    let before = known.contexts.created();
    let id = known.contexts.create(core.clone());
    Scheduler::work(shared, known, Some(id))?;
    known.contexts.note_batch(known.contexts.created() - before);
    Ok(id)
}

/// Rebuilds the contexts that switches have outdated. Until then, no context may be relied on.
pub fn catch_up(shared: &mut Shared, known: &mut Knowledge) -> Result<(), Interrupted> {
    Scheduler::work(shared, known, None)
}

impl<'a> Scheduler<'a> {
    fn work(
        shared: &'a mut Shared,
        known: &'a mut Knowledge,
        mut first: Option<ContextId>,
    ) -> Result<(), Interrupted> {
        let mut scheduler = Self {
            shared,
            known,
            stack: Vec::new(),
        };
        while let Some(next) = first
            .take()
            .or_else(|| scheduler.known.contexts.next_rebuild())
        {
            scheduler.start(next);
            scheduler.run()?;
        }
        Ok(())
    }

    fn start(&mut self, context: ContextId) {
        let core = self.known.contexts[context].core.clone();
        let mut graph = self.shared.take_graph(false);
        // A context that is being rebuilt has its earlier summary to offer.
        let published = matches!(self.known.contexts[context].status, Status::Satisfiable);
        self.known.contexts[context].built = self.known.switches;
        self.known.contexts[context].status = Status::Running {
            depth: self.stack.len() as u32,
            published,
        };
        match self.shared.tableau(&mut graph, self.known).assume(&core) {
            Ok(root) => self.stack.push(Frame {
                context,
                graph,
                root,
                awaited: Vec::new(),
            }),
            Err(outcome) => self.finish(
                Frame {
                    context,
                    graph,
                    root: NodeId(0),
                    awaited: Vec::new(),
                },
                outcome,
            ),
        }
    }

    fn run(&mut self) -> Result<(), Interrupted> {
        while let Some(frame) = self.stack.last_mut() {
            if let Some(core) = frame.awaited.pop() {
                match self.known.contexts.find(&core) {
                    Some(id) => self.publish(id),
                    None => {
                        let id = self.known.contexts.create(core);
                        self.start(id);
                    }
                }
                continue;
            }
            match self.shared.tableau(&mut frame.graph, self.known).run()? {
                Outcome::Suspended(cores) => frame.awaited = cores,
                outcome => {
                    let frame = self.stack.pop().expect("it has just run");
                    self.finish(frame, outcome);
                }
            }
        }
        Ok(())
    }

    /// Gives a suspended context a provisional summary: what it is certain of so far.
    fn publish(&mut self, id: ContextId) {
        if let Status::Running {
            depth,
            published: false,
        } = self.known.contexts[id].status
        {
            let frame = &mut self.stack[depth as usize];
            let demands = self
                .shared
                .tableau(&mut frame.graph, self.known)
                .summarizer()
                .universal_demands(frame.root, true);
            let context = &mut self.known.contexts[id];
            (context.status, context.demands) = (
                Status::Running {
                    depth,
                    published: true,
                },
                demands,
            );
        }
    }

    fn finish(
        &mut self,
        Frame {
            context: id,
            mut graph,
            root,
            ..
        }: Frame,
        outcome: Outcome,
    ) {
        match outcome {
            Outcome::Satisfiable => self.keep_model(id, &mut graph, root),
            Outcome::Unsatisfiable(basis) => {
                let context = &mut self.known.contexts[id];
                context.status = Status::Unsatisfiable(basis);
                let culprits: Box<[_]> = basis.used(&context.core).collect();
                if (1..context.core.len()).contains(&culprits.len()) {
                    self.known.nogoods.learn(culprits, basis.proof);
                }
                self.rebuild_borrowers(id, None);
            }
            Outcome::NeedsIndividuals => {
                let context = &mut self.known.contexts[id];
                (context.status, context.reach) = (Status::Open, Reach::Entangled);
                self.rebuild_borrowers(id, None);
            }
            Outcome::Inconclusive | Outcome::Suspended(_) => {
                unreachable!("a context has no earlier decisions, and has ended")
            }
        }
        self.shared.recycle(graph);
    }

    fn keep_model(&mut self, id: ContextId, graph: &mut Graph, root: NodeId) {
        graph.loans.sort_unstable();
        graph.loans.dedup();
        for &(lender, role) in &graph.loans {
            let borrowers = &mut self.known.contexts[lender].borrowers;
            if borrowers.last() != Some(&(id, role)) {
                borrowers.push((id, role));
            }
        }
        let reach = if graph.anchored {
            Reach::Anchored
        } else {
            Reach::Alone
        };
        let mut tableau = self.shared.tableau(graph, self.known);
        let (demands, label) = (tableau.demands(root, 1), tableau.summarizer().label(root));
        let context = &mut self.known.contexts[id];
        (context.status, context.label) = (Status::Satisfiable, label);
        let reaches_further = reach > context.reach;
        context.reach = context.reach.max(reach);
        if context.borrowers.is_empty() && context.demands.is_empty() {
            context.demands = demands;
            return;
        }
        let new_roles = absorb(&mut context.demands, demands);
        self.rebuild_borrowers(id, (!reaches_further).then_some(&new_roles));
    }

    /// All of them, or those that a demand over one of `roles` reaches.
    fn rebuild_borrowers(&mut self, id: ContextId, roles: Option<&Vec<Role>>) {
        if roles.is_some_and(Vec::is_empty) {
            return;
        }
        for position in 0..self.known.contexts[id].borrowers.len() {
            let (borrower, towards) = self.known.contexts[id].borrowers[position];
            if !self.known.contexts.is_live(borrower)
                || self.known.contexts[borrower].awaits_rebuild
            {
                continue;
            }
            let mut reached = |&role: &Role| -> Option<Cause> {
                self.known.implies(&self.shared.program, towards, role)
            };
            if roles.is_none_or(|roles| roles.iter().any(|role| reached(role).is_some())) {
                self.known.contexts.schedule_rebuild(borrower);
            }
        }
    }
}

/// Adds the demands that are new, or newly certain, and returns their roles.
fn absorb(demands: &mut Vec<Demand>, found: Vec<Demand>) -> Vec<Role> {
    demands.sort_unstable_by_key(|demand| demand.restriction);
    let (earlier, mut roles) = (demands.len(), Vec::new());
    for demand in found {
        match demands[..earlier]
            .binary_search_by_key(&demand.restriction, |known| known.restriction)
        {
            Ok(position) if demands[position].basis.is_none() && demand.basis.is_some() => {
                demands[position] = demand
            }
            Ok(_) => continue,
            Err(_) => demands.push(demand),
        }
        roles.push(demand.role);
    }
    roles
}
