//! An ontology and its reasoner, with numbers for statements that are not among its axioms.

use std::cell::OnceCell;
use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::shape::UsedNames;
use crate::interrupt::{Interrupt, Interrupted};
use crate::ontology::{Axiom, AxiomId, AxiomSet};
use crate::reasoner::{Reasoner, ReasonerWarning, Trace};
use crate::syntax::canonical;
use crate::workspace::Ontology;

pub struct Knowledge {
    pub ontology: Rc<Ontology>,
    pub reasoner: Reasoner,
    interrupt: Interrupt,
    /// The ontology's axioms by hash, sorted, so that they need not be copied.
    own: OnceCell<Vec<(u64, AxiomId)>>,
    added: Vec<Axiom>,
    added_numbers: FxHashMap<Axiom, AxiomId>,
}

impl Knowledge {
    pub fn new(ontology: Rc<Ontology>, interrupt: Interrupt) -> Self {
        let mut reasoner = Reasoner::new(ontology.axioms());
        reasoner.set_interrupt(interrupt.clone());
        Self {
            ontology,
            reasoner,
            interrupt,
            own: OnceCell::new(),
            added: Vec::new(),
            added_numbers: FxHashMap::default(),
        }
    }

    /// The same axioms and statements under the same numbers, with a reasoner that knows nothing yet.
    pub(super) fn with_new_reasoner(&self, interrupt: Interrupt) -> Self {
        let mut copy = Self::new(self.ontology.clone(), interrupt);
        for statement in &self.added {
            copy.reasoner.add(statement);
        }
        (copy.added, copy.added_numbers) = (self.added.clone(), self.added_numbers.clone());
        copy
    }

    pub fn interrupt(&self) -> &Interrupt {
        &self.interrupt
    }

    /// The warnings of reading and of reasoning, and whether anything was left out.
    pub fn warnings(&self) -> (Vec<ReasonerWarning>, bool) {
        let of_reading = |text| ReasonerWarning {
            text,
            ..ReasonerWarning::default()
        };
        let mut warnings: Vec<_> = self
            .ontology
            .warnings()
            .into_iter()
            .map(of_reading)
            .collect();
        warnings.extend(self.reasoner.warnings());
        let partial = self.ontology.is_partial() || warnings.iter().any(|warning| warning.partial);
        (warnings, partial)
    }

    /// The ontology's own axioms.
    pub fn all(&self) -> AxiomSet {
        self.numbers().collect()
    }

    pub fn numbers(&self) -> impl Iterator<Item = AxiomId> + use<> {
        (0..self.ontology.axioms().len() as u32).map(AxiomId)
    }

    /// The axioms that their files make trusted.
    pub fn trusted(&self) -> AxiomSet {
        self.numbers()
            .filter(|&a| self.ontology.is_trusted(a))
            .collect()
    }

    /// The axioms that are trusted only because their files are imported.
    pub fn trusted_as_imports(&self) -> AxiomSet {
        let mut axioms = self.trusted();
        for file in self.ontology.files().iter().filter(|f| f.trusted_by_user) {
            axioms.subtract(&file.axioms);
        }
        axioms
    }

    pub fn is_own(&self, axiom: AxiomId) -> bool {
        axiom.index() < self.ontology.axioms().len()
    }

    pub fn axiom(&self, number: AxiomId) -> &Axiom {
        let own = self.ontology.axioms();
        own.get(number.index())
            .unwrap_or_else(|| &self.added[number.index() - own.len()])
    }

    /// The number of a canonical axiom among the ontology's own.
    pub fn find(&self, axiom: &Axiom) -> Option<AxiomId> {
        let own = self.own.get_or_init(|| {
            let entry = |number| (FxBuildHasher.hash_one(self.axiom(number)), number);
            let mut entries: Vec<_> = self.numbers().map(entry).collect();
            entries.sort_unstable();
            entries
        });
        let hash = FxBuildHasher.hash_one(axiom);
        own[own.partition_point(|entry| entry.0 < hash)..]
            .iter()
            .take_while(|entry| entry.0 == hash)
            .map(|entry| entry.1)
            .find(|&number| self.axiom(number) == axiom)
    }

    /// The number of a statement, given to it now if it has none.
    pub fn number(&mut self, statement: Axiom) -> AxiomId {
        let statement = canonical(statement);
        let known = self.find(&statement);
        if let Some(number) = known.or_else(|| self.added_numbers.get(&statement).copied()) {
            return number;
        }
        let number = self.reasoner.add(&statement);
        self.added.push(statement.clone());
        self.added_numbers.insert(statement, number);
        number
    }

    /// Each statement by itself, but those with anonymous individuals together: they may share one.
    pub fn independent(&self, statements: &[AxiomId]) -> Vec<Vec<AxiomId>> {
        let is_tied = |&&s: &&AxiomId| UsedNames::of([self.axiom(s)]).has_anonymous_individual;
        let (tied, free): (Vec<AxiomId>, Vec<AxiomId>) = statements.iter().partition(is_tied);
        let groups = free
            .into_iter()
            .map(|statement| vec![statement])
            .chain([tied]);
        groups.filter(|group| !group.is_empty()).collect()
    }

    /// Axioms of `enabled` that entail all of the statements, if it does.
    pub fn entailment(
        &mut self,
        enabled: &AxiomSet,
        statements: &[AxiomId],
    ) -> Result<Option<Trace>, Interrupted> {
        self.interrupt.check()?;
        let (mut trace, open): (Trace, Trace) =
            statements.iter().partition(|&&s| enabled.contains(s));
        let axioms: Vec<Axiom> = open.iter().map(|&s| self.axiom(s).clone()).collect();
        let derivation = if axioms.is_empty() {
            Some(Vec::new())
        } else if !UsedNames::of(&axioms).has_anonymous_individual {
            self.reasoner.entailment_of_all(enabled, &axioms)?
        } else if open.iter().any(|&s| self.is_own(s)) {
            // One of the ontology's own axioms speaks of a particular anonymous individual. As a
            // conclusion it would only say that some such individual exists.
            None
        } else {
            // The statements may share the individual, so none may be settled by itself.
            let whole: Vec<Axiom> = statements.iter().map(|&s| self.axiom(s).clone()).collect();
            self.reasoner.entailment_of_all(enabled, &whole)?
        };
        Ok(derivation.map(|derivation| {
            trace.extend(derivation);
            trace.sort_unstable();
            trace.dedup();
            trace
        }))
    }
}
