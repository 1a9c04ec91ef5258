//! The `repair` command. Standard output has the diff and nothing else.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;

use super::arguments::RepairOptions;
use super::interim::CheckPhase;
use super::loaded::LoadedOntology;
use super::patch::CheckedPatch;
use super::text::{for_log, for_terminal, list};
use super::writing::Reach;
use super::{Invocation, Output, files, tell};
use crate::ontology::{Axiom, AxiomId};
use crate::session::{BestRepair, ClashingPremises, Failure, readable};
use crate::syntax::functional;
use crate::workspace::AxiomChanges;

/// Of the axioms of `--remove` that the files do not state.
const MOST_NAMED: usize = 5;

pub fn repair(invocation: &Invocation, options: &RepairOptions) -> Result<Output, Failure> {
    invocation.work(CheckPhase::Reading);
    let mut loaded = LoadedOntology::new(invocation, &options.input, options.require.require)?;
    let mut warnings = Vec::new();
    let new = match &options.add {
        Some(path) => axioms_in(&loaded, path, &mut warnings)?,
        None => Vec::new(),
    };
    let mut changes = if let Some(path) = &options.remove {
        let unwanted = axioms_in(&loaded, path, &mut warnings)?;
        (loaded.analysis).exchange(stated(&loaded, &unwanted, path)?, new)
    } else {
        invocation.work(CheckPhase::Causes);
        // `diagnose` begins with this check too, so both settle a tie in the same way.
        loaded.analysis.check(|_| ())?;
        match loaded.analysis.best_repair(&loaded.record, new)? {
            BestRepair::Found { changes, is_proved } => {
                let doubt = "the diagnosis is minimal, but not proved to be the most probable";
                warnings.extend((!is_proved).then(|| doubt.into()));
                changes
            }
            BestRepair::NoDiagnosis(clash) => return no_diagnosis(invocation, &loaded, &clash),
        }
    };
    changes.keep_rejected_rows = options.keep_rejected_rows;
    let (ontology, settings) = (loaded.analysis.ontology(), &loaded.record.settings);
    let patch = CheckedPatch::new(invocation, ontology, &changes, settings)?;
    loaded.warn();
    for warning in warnings.iter().chain(&patch.warnings()) {
        tell("warning", warning);
    }
    let written = match options.write {
        true => patch.write(Reach::Anywhere)?,
        false => print_diff(&patch).map(|()| Vec::new())?,
    };
    let summary = match patch.paths().is_empty() {
        true => "Nothing changes.\n".into(),
        false => summary(&loaded, &changes),
    };
    say(&(summary + &list("Written:", &written) + &patch.verdict()));
    Ok(patch.output())
}

fn axioms_in(
    loaded: &LoadedOntology,
    path: &Path,
    warnings: &mut Vec<String>,
) -> Result<Vec<Axiom>, Failure> {
    let ontology = loaded.analysis.ontology();
    let axioms = ontology.read_statements(files::source(path, false)?)?;
    if axioms.is_empty() {
        warnings.push(format!("{} has no logical axiom", path.display()));
    }
    Ok(axioms)
}

/// The numbers of the axioms, each of which the files must state.
fn stated(loaded: &LoadedOntology, axioms: &[Axiom], path: &Path) -> Result<Vec<AxiomId>, Failure> {
    let (mut numbers, mut absent, path) = (Vec::new(), Vec::new(), path.display());
    for axiom in axioms {
        match loaded.analysis.axioms_like(axiom)[..] {
            [] => absent.push(functional(axiom)),
            [number] => numbers.push(number),
            _ => {
                return Err(Failure::new(format!(
                    "{path}: {} fits several axioms, which differ only in their anonymous individuals",
                    functional(axiom)
                )));
            }
        }
    }
    if let Some(more @ 1..) = absent.len().checked_sub(MOST_NAMED) {
        absent.splice(MOST_NAMED.., [format!("{more} more")]);
    }
    if !absent.is_empty() {
        return Err(Failure::new(format!(
            "{path}: the ontology does not state {}. Only a stated axiom can be removed",
            absent.join(" and ")
        )));
    }
    numbers.sort_unstable();
    numbers.dedup();
    Ok(numbers)
}

fn no_diagnosis(
    invocation: &Invocation,
    loaded: &LoadedOntology,
    clash: &ClashingPremises,
) -> Result<Output, Failure> {
    invocation.pause()?;
    loaded.warn();
    say(&super::diagnose::no_diagnosis(loaded, clash, &[]));
    Ok(Output {
        negative: true,
        ..Output::default()
    })
}

fn summary(loaded: &LoadedOntology, changes: &AxiomChanges) -> String {
    let line = |axiom| readable(axiom, &loaded.names);
    let removed = changes.removed.iter();
    let removed = Vec::from_iter(removed.map(|&number| line(loaded.analysis.axiom(number))));
    let added = Vec::from_iter(changes.added.iter().map(|(axiom, _)| line(axiom)));
    list("The repair removes:", &removed) + &list("The repair adds:", &added)
}

fn print_diff(patch: &CheckedPatch) -> Result<(), Failure> {
    for path in patch.compressed() {
        let message = format!("{path} is compressed, so no patch applies to it; use --write");
        tell("warning", &message);
    }
    let mut out = io::stdout().lock();
    let diff = match out.is_terminal() {
        true => for_terminal(&patch.readable_diff(), false)
            .as_bytes()
            .into(),
        false => patch.exact_diff(),
    };
    match out.write_all(&diff).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot print: {error}")))
        }
        _ => Ok(()),
    }
}

fn say(text: &str) {
    for line in text.lines() {
        let _ = writeln!(io::stderr(), "{}", for_log(line));
    }
}
