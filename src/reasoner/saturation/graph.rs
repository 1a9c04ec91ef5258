//! The saturation's nodes, edges and facts. Each fact keeps the one way in which it was first found.

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::automata::State;
use super::letters::Letter;
use crate::reasoner::compile::Concept;
use crate::reasoner::proof::Cause;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EdgeId(pub u32);

/// A fact's premises have lower numbers than it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FactId(pub u32);

impl FactId {
    /// A fact that always stands and says nothing, for a missing premise.
    pub const NONE: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a fact says of its node: a [`Claim`], packed into two words since labels are looked up by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Item {
    head: u32,
    pub concept: Concept,
}

impl std::hash::Hash for Item {
    #[inline]
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(u64::from(self.head) << 32 | self.concept.index() as u64);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    Concept(Concept),
    /// The concept holds at the end of each path that the state accepts.
    Path(State, Concept),
    /// Has a neighbour in the concept by all roles of the letter. It comes of a merge.
    Link(Letter, Concept),
    Edge(EdgeId),
    /// Is a member of this group of pairwise disjoint concepts. The first premise says which.
    Group,
    /// Says nothing, but makes a core differ from those of other predecessors' successors.
    Private,
    /// This disjunct was tried here and failed.
    Excluded,
    /// One of the constants of [`Item`].
    Mark,
}

impl Item {
    const TAG: u32 = 29;
    const NUMBER: u32 = (1 << Self::TAG) - 1;
    /// Not in any label: a step of a derivation.
    pub const STEP: Self = Self::tagged(6, 0, Concept::TOP);
    /// No model was found for the node, nor is one looked for any more.
    pub const GIVEN_UP: Self = Self::tagged(6, 1, Concept::TOP);
    /// The node leads to one that was given up.
    pub const OPEN: Self = Self::tagged(6, 2, Concept::TOP);
    /// The node leads to an individual.
    pub const MEETS_INDIVIDUALS: Self = Self::tagged(6, 3, Concept::TOP);
    /// The disjuncts that the core excludes leave none, so a node with an edge to this one is given up.
    pub const UNFIT: Self = Self::tagged(6, 4, Concept::TOP);
    pub const TOP: Self = Self::concept(Concept::TOP);
    pub const BOTTOM: Self = Self::concept(Concept::BOTTOM);

    const fn tagged(tag: u32, number: u32, concept: Concept) -> Self {
        let head = tag << Self::TAG | number;
        Self { head, concept }
    }

    pub const fn concept(concept: Concept) -> Self {
        Self { head: 0, concept }
    }

    /// In the accepting state, that is the concept itself.
    pub fn path(state: State, filler: Concept) -> Self {
        Self::tagged(0, state.0, filler)
    }

    pub fn link(letter: Letter, filler: Concept) -> Self {
        Self::tagged(1, letter.0, filler)
    }

    pub fn edge(edge: EdgeId) -> Self {
        Self::tagged(2, edge.0, Concept::TOP)
    }

    pub fn group(group: u32) -> Self {
        Self::tagged(3, group, Concept::TOP)
    }

    pub fn private(predecessor: NodeId) -> Self {
        Self::tagged(4, predecessor.0, Concept::TOP)
    }

    /// The predecessor that a private node belongs to.
    pub fn owner(self) -> Option<NodeId> {
        (self.claim() == Claim::Private).then_some(NodeId(self.head & Self::NUMBER))
    }

    pub fn excluded(disjunct: Concept) -> Self {
        Self::tagged(5, 0, disjunct)
    }

    pub fn is_exclusion(self) -> bool {
        self.claim() == Claim::Excluded
    }

    #[inline]
    pub fn claim(self) -> Claim {
        let number = self.head & Self::NUMBER;
        match self.head >> Self::TAG {
            0 if number == 0 => Claim::Concept(self.concept),
            0 => Claim::Path(State(number), self.concept),
            1 => Claim::Link(Letter(number), self.concept),
            2 => Claim::Edge(EdgeId(number)),
            3 => Claim::Group,
            4 => Claim::Private,
            5 => Claim::Excluded,
            _ => Claim::Mark,
        }
    }
}

/// How a fact follows from its premises. The last three are decisions: they need not be true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It is in the node's core.
    Core,
    /// From the core, by rules on this node alone.
    Local,
    Derived,
    /// From a fact of a successor, and the edge to it.
    Backward,
    /// An existential restriction needs no edge, since another edge meets it.
    Witnessed,
    /// A decision has led to a clash with these facts.
    Failure,
    /// One predecessor asks it of a node that others share.
    Shared,
    /// A disjunct.
    Chosen,
    /// A merge, or another choice to which no alternative is tried.
    Assumed,
}

pub type Premises = [FactId; 2];

#[derive(Clone, Copy)]
pub struct Fact {
    pub node: NodeId,
    pub item: Item,
    pub premises: Premises,
    /// The axioms that the step itself uses.
    pub cause: Cause,
}

/// The fact of a `Claim::Path`.
#[derive(Clone, Copy)]
pub struct Universal {
    pub state: State,
    pub filler: Concept,
    pub fact: FactId,
}

/// Sorted.
pub type Core = SmallVec<[Item; 2]>;

/// An individual, or else any number of elements that each have all of the core.
#[derive(Default)]
pub struct Node {
    pub core: Core,
    pub individual: Option<Concept>,
    pub label: FxHashMap<Item, FactId>,
    /// In the order of their facts.
    pub universals: Vec<Universal>,
    /// At-most restrictions, negated self restrictions, and restrictions on data.
    pub constraints: Vec<FactId>,
    /// The nominals in the label.
    pub nominals: SmallVec<[FactId; 2]>,
    /// For an individual, the other nodes that have or had its nominal.
    pub aliases: Vec<NodeId>,
    /// Both lists may hold edges that are not live any more.
    pub outgoing: Vec<EdgeId>,
    pub incoming: Vec<(EdgeId, Letter)>,
    /// Its label has `BOTTOM`.
    pub is_refuted: bool,
    /// Its label has `GIVEN_UP`.
    pub is_given_up: bool,
}

#[derive(Clone)]
pub struct Edge {
    pub source: NodeId,
    pub target: NodeId,
    pub letter: Letter,
    /// The restriction that asks for the edge.
    pub link: FactId,
    /// Why there is a neighbour by the letter: the link, and any merge that gave it more roles.
    pub basis: FactId,
    /// For each item of the target's core, why the neighbour has it.
    pub reasons: SmallVec<[FactId; 2]>,
    pub fact: FactId,
    /// The source's universals from this fact on have yet to be passed to the target.
    pub passed: FactId,
    /// From an element to itself, not to another element of the same node.
    pub is_loop: bool,
    /// Neither retracted nor replaced.
    pub is_live: bool,
}

pub struct Graph {
    pub facts: Vec<Fact>,
    pub kinds: Vec<Kind>,
    /// For each fact, that it has not been retracted.
    pub stands: Vec<bool>,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub by_core: FxHashMap<Core, NodeId>,
    /// How many nodes have at most one item in their core.
    pub fillers: usize,
    pub individuals: FxHashMap<Concept, NodeId>,
    /// For a link, the fact of its edge, or the one that says it needs none.
    pub witnesses: FxHashMap<FactId, FactId>,
}

impl Default for Graph {
    fn default() -> Self {
        let mut graph = Self {
            facts: Vec::new(),
            kinds: Vec::new(),
            stands: Vec::new(),
            nodes: Vec::new(),
            edges: Vec::new(),
            by_core: FxHashMap::default(),
            fillers: 0,
            individuals: FxHashMap::default(),
            witnesses: FxHashMap::default(),
        };
        graph.step(
            NodeId(u32::MAX),
            Kind::Local,
            [FactId::NONE; 2],
            Cause::NONE,
        );
        graph
    }
}

macro_rules! indexed {
    ($id:ty, $output:ty, $field:ident) => {
        impl Index<$id> for Graph {
            type Output = $output;

            #[inline]
            fn index(&self, id: $id) -> &$output {
                &self.$field[id.0 as usize]
            }
        }

        impl IndexMut<$id> for Graph {
            #[inline]
            fn index_mut(&mut self, id: $id) -> &mut $output {
                &mut self.$field[id.0 as usize]
            }
        }
    };
}

indexed!(NodeId, Node, nodes);
indexed!(EdgeId, Edge, edges);
indexed!(FactId, Fact, facts);

impl Graph {
    pub fn next_fact(&self) -> FactId {
        FactId(self.facts.len() as u32)
    }

    #[inline]
    pub fn kind(&self, fact: FactId) -> Kind {
        self.kinds[fact.index()]
    }

    #[inline]
    pub fn stands(&self, fact: FactId) -> bool {
        self.stands[fact.index()]
    }

    #[inline]
    pub fn find(&self, node: NodeId, item: Item) -> Option<FactId> {
        self[node].label.get(&item).copied()
    }

    #[inline]
    pub fn has(&self, node: NodeId, concept: Concept) -> Option<FactId> {
        self.find(node, Item::concept(concept))
    }

    /// Whether a model is still being looked for at the node.
    pub fn is_pursued(&self, node: NodeId) -> bool {
        !self[node].is_refuted && !self[node].is_given_up
    }

    /// Records the fact, but puts it in no label.
    #[inline]
    pub fn record(&mut self, fact: Fact, kind: Kind) -> FactId {
        let id = self.next_fact();
        self.facts.push(fact);
        self.kinds.push(kind);
        self.stands.push(true);
        id
    }

    pub fn step(&mut self, node: NodeId, kind: Kind, premises: Premises, cause: Cause) -> FactId {
        let item = Item::STEP;
        let fact = Fact {
            node,
            item,
            premises,
            cause,
        };
        self.record(fact, kind)
    }

    /// One fact that stands for all of these.
    pub fn conjoin(&mut self, node: NodeId, facts: impl IntoIterator<Item = FactId>) -> FactId {
        let both = |one, other| self.step(node, Kind::Derived, [one, other], Cause::NONE);
        facts.into_iter().reduce(both).unwrap_or(FactId::NONE)
    }

    pub fn new_node(&mut self, node: Node) -> NodeId {
        self.fillers += usize::from(node.core.len() <= 1);
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn outgoing(&self, node: NodeId) -> impl Iterator<Item = EdgeId> {
        let edges = self[node].outgoing.iter().copied();
        edges.filter(|&edge| self[edge].is_live)
    }

    pub fn incoming(&self, node: NodeId) -> impl Iterator<Item = EdgeId> {
        let edges = self[node].incoming.iter().map(|entry| entry.0);
        edges.filter(|&edge| self[edge].is_live)
    }

    /// Also the edges to the nodes that this one stands for.
    pub fn incoming_of_element(&self, node: NodeId) -> impl Iterator<Item = EdgeId> {
        let aliases = self[node].aliases.iter().copied();
        let same = aliases.filter(move |&alias| self.element(alias) == Some(node));
        same.chain([node]).flat_map(|alias| self.incoming(alias))
    }

    /// The edge that the fact is about, if it is about one.
    pub fn edge_of(&self, fact: FactId) -> Option<EdgeId> {
        match self[fact].item.claim() {
            Claim::Edge(edge) => Some(edge),
            _ => None,
        }
    }

    /// The standing fact that meets the link.
    pub fn witness(&self, link: FactId) -> Option<FactId> {
        let witness = self.witnesses.get(&link).copied();
        witness.filter(|&fact| self.stands(fact))
    }

    /// The individuals that the node is, by its label.
    pub fn names(&self, node: NodeId) -> impl Iterator<Item = (NodeId, FactId)> {
        let named = |&fact: &FactId| Some((*self.individuals.get(&self[fact].item.concept)?, fact));
        self[node].nominals.iter().filter_map(named)
    }

    /// The one node that stands for all that are equal to this one, if it is an individual.
    pub fn element(&self, node: NodeId) -> Option<NodeId> {
        self.names(node).map(|entry| entry.0).min()
    }
}
