//! A justification as a chain of short steps: a justification-oriented proof (Horridge, Parsia and
//! Sattler, ISWC 2010).
//!
//! | File | Its job |
//! | --- | --- |
//! | `inclusions`, `told` | The axioms in the form that the rules use |
//! | `lemmas` | What is known so far, and what it costs to read |
//! | `rules`, `search` | Proposing lemmas until the entailment is among them |
//! | `asking` | Lemmas from the reasoner, where the rules do not reach the entailment |
//! | `lines`, `folding`, `picture` | The proof as it is shown |
//!
//! A proof is right whatever the rules do, since the reasoner verifies every step from its premises
//! alone. If it rejects one, the whole justification stands as a single step.

mod asking;
mod folding;
mod inclusions;
mod lemmas;
mod lines;
mod picture;
mod rules;
mod search;
#[cfg(test)]
mod tests;
mod told;

use std::slice::from_ref;

pub use picture::{PictureLink, PicturedThing};

use self::lemmas::{LemmaClaim, LemmaSource, SHORT};
use self::search::ProofSearch;
use super::entailer::Entailer;
use super::expressions::is_nothing;
use super::parts::needed_parts;
use crate::interrupt::{Interrupt, Interrupted};
use crate::ontology::{Axiom, ClassExpression};

#[derive(Clone, Debug, PartialEq)]
pub struct StepwiseProof {
    /// Each comes after its premises. The last is a step, which concludes the entailment.
    pub lines: Vec<ProofLine>,
    pub picture: Option<PicturedThing>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ProofLine {
    pub statement: Axiom,
    /// Indices of lines.
    pub premises: Vec<usize>,
    pub kind: LineKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum LineKind {
    /// The axiom at this index of the justification.
    Given(usize),
    Step,
    /// Each alternative, with the premise that deals with it unless it is the conclusion itself.
    Cases(Vec<(ClassExpression, Option<usize>)>),
    /// A folded run of subclass steps, with its subject and the classes that it passes through.
    Subclasses(Vec<ClassExpression>),
}

impl ProofLine {
    /// No way was found to take this step in shorter ones.
    pub fn is_long(&self) -> bool {
        self.kind == LineKind::Step && self.premises.len() > SHORT
    }
}

impl StepwiseProof {
    /// The lines, with each run of plain subclass steps as one.
    pub fn folded(&self) -> Vec<ProofLine> {
        folding::folded(&self.lines)
    }

    fn in_one_step(justification: &[Axiom], entailment: &Axiom) -> Self {
        let line = |statement: &Axiom, premises, kind| ProofLine {
            statement: statement.clone(),
            premises,
            kind,
        };
        let given = justification.iter().enumerate();
        let mut lines =
            Vec::from_iter(given.map(|(i, axiom)| line(axiom, Vec::new(), LineKind::Given(i))));
        lines.push(line(entailment, (0..lines.len()).collect(), LineKind::Step));
        Self {
            lines,
            picture: None,
        }
    }

    fn is_verified(&self, entailer: &mut Entailer) -> Result<bool, Interrupted> {
        for line in self
            .lines
            .iter()
            .filter(|line| !matches!(line.kind, LineKind::Given(_)))
        {
            let premises = line
                .premises
                .iter()
                .map(|&premise| &self.lines[premise].statement);
            if !entailer.follows(premises, from_ref(&line.statement))? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The justification must be one of the entailment.
pub fn prove(
    justification: &[Axiom],
    entailment: &Axiom,
    interrupt: &Interrupt,
) -> Result<StepwiseProof, Interrupted> {
    let mut entailer = Entailer::new(justification, interrupt);
    Ok(
        match propose(justification, entailment, &mut entailer, interrupt)? {
            Some(proof) if proof.is_verified(&mut entailer)? => proof,
            _ => StepwiseProof::in_one_step(justification, entailment),
        },
    )
}

fn propose(
    justification: &[Axiom],
    entailment: &Axiom,
    entailer: &mut Entailer,
    interrupt: &Interrupt,
) -> Result<Option<StepwiseProof>, Interrupted> {
    let needed = needed_parts(entailer, justification, from_ref(entailment))?;
    let mut search = ProofSearch::new(justification, &needed, entailment, interrupt);
    search.by_rules()?;
    if search
        .reached()
        .is_some_and(|reached| search.pair_classes(&reached))
    {
        search.saturate()?;
    }
    let reached = match search.reached() {
        None => asking::by_reasoner(&mut search, entailer, justification, entailment)?,
        reached => reached,
    };
    let Some(mut reached) = reached else {
        return Ok(None);
    };
    let mut picture = None;
    if let [(subject, class)] = &search.goals[..]
        && is_nothing(class)
    {
        if search.reached().is_none() {
            let claim = LemmaClaim::Below(*subject, class.clone());
            reached = vec![search.lemmas.add(claim, LemmaSource::Reasoner, reached)];
        }
        picture = picture::picture(&search.lemmas, &reached, *subject);
    }
    let lines = lines::lines(&mut search.lemmas, reached, entailment);
    Ok(Some(StepwiseProof { lines, picture }))
}
