//! The model of all individuals, and tests on top of it for contexts that cannot do without them.

use std::rc::Rc;

use super::{Shared, scheduler};
use crate::interrupt::Interrupted;
use crate::reasoner::compile::{Concept, Form};
use crate::reasoner::knowledge::{ContextId, Knowledge, Label, Reach, Status};
use crate::reasoner::proof::Cause;
use crate::reasoner::tableau::{Graph, Outcome};

pub struct Individuals {
    /// Complete, with its decisions standing.
    model: Graph,
    /// The same before its first decision, for tests that those decisions are in the way of.
    undecided: Option<Graph>,
}

impl Individuals {
    /// An error is the proof that there is no model.
    pub fn build(
        shared: &mut Shared,
        known: &mut Knowledge,
    ) -> Result<Result<Self, Cause>, Interrupted> {
        // An individual that no enabled axiom mentions can be any element, so it needs no node.
        let program = &shared.program;
        let axioms = program
            .with_individuals
            .iter()
            .filter(|&axiom| known.enabled.contains(axiom));
        let symbols =
            axioms.flat_map(|axiom| program.axioms[axiom.index()].symbols.iter().copied());
        let nominals: Vec<Concept> = symbols
            .filter(|&symbol| matches!(program.concepts.form(symbol), Form::Nominal { .. }))
            .collect();

        let mut model = shared.take_graph(true);
        shared.tableau(&mut model, known).populate(&nominals);
        if let Outcome::Unsatisfiable(basis) = complete(shared, known, &mut model)? {
            shared.recycle(model);
            return Ok(Err(basis.proof));
        }
        let mentioned: Vec<Concept> = model
            .nominals
            .keys()
            .copied()
            .filter(|nominal| shared.program.mentioned.contains(nominal))
            .collect();
        for nominal in mentioned {
            let anchor = shared.tableau(&mut model, known).anchor(nominal);
            known
                .anchors
                .extend(anchor.map(|anchor| (nominal, Rc::new(anchor))));
        }
        if !known.anchors.is_empty() {
            known
                .contexts
                .discard(|context| matches!(context.status, Status::Open));
        }
        Ok(Ok(Self {
            model,
            undecided: None,
        }))
    }

    /// Settles an open context.
    pub fn decide(
        &mut self,
        shared: &mut Shared,
        known: &mut Knowledge,
        id: ContextId,
    ) -> Result<(), Interrupted> {
        let core = known.contexts[id].core.clone();
        let mut result = test(shared, known, &mut self.model, &core)?;
        if matches!(result, Err(Outcome::Inconclusive)) {
            let undecided = self.undecided.get_or_insert_with(|| {
                let mut graph = self.model.clone();
                graph.backtrack(0);
                graph
            });
            result = test(shared, known, undecided, &core)?;
        }
        let context = &mut known.contexts[id];
        match result {
            Ok(label) => {
                (context.status, context.reach, context.label) =
                    (Status::Satisfiable, Reach::Entangled, label)
            }
            Err(Outcome::Unsatisfiable(basis)) => context.status = Status::Unsatisfiable(basis),
            Err(_) => unreachable!("with no earlier decision, a test is conclusive"),
        }
        Ok(())
    }

    pub fn recycle(self, shared: &mut Shared) {
        shared.recycle(self.model);
    }
}

/// Looks for a model with one more element, and leaves the graph as it was.
fn test(
    shared: &mut Shared,
    known: &mut Knowledge,
    graph: &mut Graph,
    core: &[Concept],
) -> Result<Result<Label, Outcome>, Interrupted> {
    let level = graph.level();
    graph.push_level();
    graph.floor = level + 1;
    let result = match shared.tableau(graph, known).assume(core) {
        Ok(root) => match complete(shared, known, graph)? {
            Outcome::Satisfiable => Ok(shared.tableau(graph, known).summarizer().label(root)),
            outcome => Err(outcome),
        },
        Err(outcome) => Err(outcome),
    };
    graph.backtrack(level);
    Ok(result)
}

fn complete(
    shared: &mut Shared,
    known: &mut Knowledge,
    graph: &mut Graph,
) -> Result<Outcome, Interrupted> {
    loop {
        match shared.tableau(graph, known).run()? {
            Outcome::Suspended(cores) => cores
                .iter()
                .try_for_each(|core| scheduler::solve(shared, known, core).map(drop))?,
            outcome => return Ok(outcome),
        }
    }
}
