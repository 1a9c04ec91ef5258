//! Contexts: conjunctions whose model is built once and lent to every successor that fits it.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::reasoner::compile::{Concept, Role};
use crate::reasoner::proof::Cause;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ContextId(u32);

/// Sorted, without `TOP`.
pub type Core = SmallVec<[Concept; 6]>;

/// What a conclusion about a context follows from, with no guess involved.
#[derive(Clone, Copy)]
pub struct Basis {
    premises: u64,
    pub proof: Cause,
}

impl Basis {
    /// The last bit stands for all further concepts of a long core.
    const LAST_BIT: usize = 62;
    pub const WHOLE_CORE: u64 = (1 << (Self::LAST_BIT + 1)) - 1;

    pub fn new(premises: u64, proof: Cause) -> Self {
        Self { premises, proof }
    }

    pub fn bit(position: usize) -> u64 {
        1 << position.min(Self::LAST_BIT)
    }

    /// Those of `items`, which run parallel to the core, that it uses.
    pub fn used<T: Copy>(self, items: &[T]) -> impl Iterator<Item = T> {
        let used = move |&(position, _): &(usize, &T)| self.premises & Self::bit(position) != 0;
        items.iter().enumerate().filter(used).map(|(_, &item)| item)
    }
}

/// What a model asks of a new neighbour: an `All`, or an `AtMost` that has no room left.
#[derive(Clone, Copy)]
pub struct Demand {
    pub role: Role,
    pub restriction: Concept,
    /// Present if every model asks it; otherwise only the model that we found does.
    pub basis: Option<Basis>,
}

#[derive(Clone, Copy)]
pub enum Status {
    /// Its tableau is suspended at this depth of the stack; the summary is provisional.
    Running {
        depth: u32,
        published: bool,
    },
    Satisfiable,
    Unsatisfiable(Basis),
    /// It cannot be decided apart from the individuals.
    Open,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// The model holds no individual.
    Alone,
    /// The model points at individuals, and asks nothing that their own model does not give.
    Anchored,
    /// The model changes that of the individuals, so it cannot be lent.
    Entangled,
}

/// The names in a model: at its root for certain, then at its root by a guess, then elsewhere.
pub struct Label {
    pub names: Box<[Concept]>,
    pub certain: u32,
    pub at_root: u32,
    /// Of all the certain ones.
    pub proof: Cause,
}

impl Label {
    fn empty() -> Self {
        Self {
            names: Box::default(),
            certain: 0,
            at_root: 0,
            proof: Cause::NONE,
        }
    }

    pub fn names(&self) -> &[Concept] {
        &self.names
    }

    /// Named classes only.
    pub fn certain(&self) -> &[Concept] {
        &self.names[..self.certain as usize]
    }

    pub fn at_root(&self) -> &[Concept] {
        &self.names[..self.at_root as usize]
    }
}

pub struct Context {
    pub core: Core,
    pub status: Status,
    pub reach: Reach,
    /// Only grows, however often the context is rebuilt, so that rebuilding comes to an end.
    pub demands: Vec<Demand>,
    pub label: Label,
    /// The contexts whose models use this one, each with the role from here to the borrower.
    pub borrowers: Vec<(ContextId, Role)>,
    pub awaits_rebuild: bool,
}

impl Context {
    pub fn proofs(&self) -> impl Iterator<Item = Cause> {
        let demands = self
            .demands
            .iter()
            .filter_map(|demand| Some(demand.basis?.proof));
        demands.chain([self.label.proof])
    }
}

/// An individual in the model of all individuals, summarized like a context.
pub struct Anchor {
    /// The same for individuals that the model identifies.
    pub element: u32,
    pub label: FxHashSet<Concept>,
    pub demands: Vec<Demand>,
}

#[derive(Default)]
pub struct Contexts {
    /// Numbers are not reused, so a stale borrower is just a gap.
    slots: Vec<Option<Box<Context>>>,
    /// Most cores are one concept, and a table of just those is far smaller.
    by_concept: FxHashMap<Concept, ContextId>,
    by_core: FxHashMap<Core, ContextId>,
}

impl std::ops::Index<ContextId> for Contexts {
    type Output = Context;

    #[inline]
    fn index(&self, id: ContextId) -> &Context {
        self.slots[id.0 as usize]
            .as_ref()
            .expect("no number outlives a switch")
    }
}

impl std::ops::IndexMut<ContextId> for Contexts {
    fn index_mut(&mut self, id: ContextId) -> &mut Context {
        self.slots[id.0 as usize]
            .as_mut()
            .expect("no number outlives a switch")
    }
}

impl Contexts {
    #[inline]
    pub fn find(&self, core: &[Concept]) -> Option<ContextId> {
        match core {
            [only] => self.by_concept.get(only).copied(),
            _ => self.by_core.get(core).copied(),
        }
    }

    pub fn is_live(&self, id: ContextId) -> bool {
        self.slots[id.0 as usize].is_some()
    }

    pub fn create(&mut self, core: Core) -> ContextId {
        let id = ContextId(self.slots.len() as u32);
        match core[..] {
            [only] => self.by_concept.insert(only, id),
            _ => self.by_core.insert(core.clone(), id),
        };
        self.slots.push(Some(Box::new(Context {
            core,
            status: Status::Open,
            reach: Reach::Alone,
            demands: Vec::new(),
            label: Label::empty(),
            borrowers: Vec::new(),
            awaits_rebuild: false,
        })));
        id
    }

    /// Removes the contexts that are `stale`, and every model that was built on one of them.
    pub fn discard(&mut self, stale: impl Fn(&Context) -> bool) {
        let is_stale = |index: &usize| self.slots[*index].as_deref().is_some_and(&stale);
        let mut pending: Vec<usize> = (0..self.slots.len()).filter(is_stale).collect();
        while let Some(index) = pending.pop() {
            let Some(context) = self.slots[index].take() else {
                continue;
            };
            match &context.core[..] {
                [only] => self.by_concept.remove(only),
                core => self.by_core.remove(core),
            };
            // A refutation rests on its proof alone.
            let is_model = |index: &usize| {
                self.slots[*index]
                    .as_ref()
                    .is_some_and(|borrower| !matches!(borrower.status, Status::Unsatisfiable(_)))
            };
            pending.extend(
                context
                    .borrowers
                    .iter()
                    .map(|borrower| borrower.0.0 as usize)
                    .filter(is_model),
            );
        }
    }

    /// Starting afresh then costs no more than was already spent on what is gone.
    pub fn is_mostly_garbage(&self) -> bool {
        self.slots.len() > 3 * (self.by_concept.len() + self.by_core.len()) + 64
    }

    pub fn clear(&mut self) {
        self.slots.clear();
        self.by_concept.clear();
        self.by_core.clear();
    }
}
