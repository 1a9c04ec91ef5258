//! The one entry to the engine, for the page, the command line, the lessons and the evaluation.
//!
//! Each of its three types is built on the one before:
//! - [`Analysis`] checks, explains, classifies and diagnoses an ontology, and asks nothing.
//! - [`Run`] adds questions and answers. Its [`Record`] reproduces it, and its [`View`] shows it.
//! - [`Session`] drives a run by serializable commands, for a shell in another thread.

mod analysis;
mod as_opened;
mod blame;
mod catalogue;
mod caveats;
mod change;
mod checking;
mod command;
mod denials;
mod diagnosing;
mod doubts;
mod downloads;
mod elaboration;
mod findings;
mod folding;
mod hierarchy;
pub mod json;
mod lookup;
mod messenger;
mod open_classes;
mod preparation;
mod present;
mod priors;
mod proofs;
mod reasons;
mod record;
mod repairing;
mod report;
mod reporter;
mod rows;
mod run;
pub mod saved;
mod settings;
mod symptoms;
mod terms;
#[cfg(test)]
mod tests;
mod unchecked;
mod verdict;
mod view;
mod why_not;
mod workings;

pub use analysis::{Analysis, Caveat};
pub use catalogue::{LazyNames, lazy_names};
pub use caveats::{Caveats, readable, with_origins};
pub use checking::Pace;
pub use command::*;
pub use diagnosing::Diagnoses;
pub use doubts::Doubts;
pub use downloads::{Download, FileDifference};
pub use elaboration::*;
pub use findings::*;
pub use folding::fold_warnings;
pub use proofs::*;
pub use reasons::*;
pub use record::*;
pub use repairing::BestRepair;
pub use report::{code as code_span, sentence as markdown_sentence};
pub use reporter::Reporter;
pub use rows::{RowState, ShownRow};
pub use run::Run;
pub use settings::*;
pub use terms::MappedTerm;
pub use view::*;
pub use why_not::{CheckedCondition, WhyNot};
pub use workings::*;

// The plain data of the layers below that the methods here take or return.
pub use crate::diagnosis::{Leading, Priors};
pub use crate::ontology::{AxiomPlace, EntityKind, MappingRelation};
pub use crate::query::{
    AllowedEquivalences, Blame, Certainty, Choice, ClassPair, DoubtedAnswer, Experience,
    QuerySearch, Searching, Strategy, SyntaxElement,
};
pub use crate::reasoner::{Checking, Requirement};
pub use crate::render::Token;
pub use crate::repair::{ClashingPremises, Violations};
pub use crate::workspace::{MappingRow, Source};

use std::rc::Rc;

#[derive(Default)]
pub struct Session {
    run: Option<Run>,
}

impl Session {
    pub fn run(
        &mut self,
        command: Command,
        progress: Rc<dyn Fn(Progress)>,
    ) -> Result<Reply, Failure> {
        let nothing_open = || Failure::new("No ontology is open.");
        let view = match command {
            Command::Open { files, record } => {
                let mut run = Run::load(files, &record.settings, progress)?;
                run.start(*record)?;
                self.run.insert(run).view()?
            }
            Command::Decide {
                files,
                settings,
                known,
            } => {
                let mut run = Run::load(files, &settings, progress)?;
                run.decide(&known)?;
                self.run = Some(run);
                return Ok(Reply::Decided);
            }
            Command::Change(change) => {
                let run = self.run.as_mut().ok_or_else(nothing_open)?;
                run.listen(progress);
                run.change(change)?
            }
            Command::Lookup(lookup) => {
                return self.run.as_mut().ok_or_else(nothing_open)?.look_up(lookup);
            }
        };
        Ok(Reply::View(Box::new(view)))
    }

    /// Does a short piece of the work that "yes" and "no" to the question on show would bring.
    /// Returns whether there is more to do.
    pub fn prepare(&mut self) -> bool {
        self.run.as_mut().is_some_and(Run::prepare)
    }
}
