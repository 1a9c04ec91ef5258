//! An ontology that a command works on: its clock, its warnings, and its axioms as text.

use std::mem::ManuallyDrop;
use std::rc::Rc;
use std::time::Instant;

use super::arguments::Input;
use super::paths::RelativePaths;
use super::text::{location, not_checked, printable};
use super::{Invocation, Output, files, tell};
use crate::ontology::AxiomId;
use crate::session::json::{CommandJson, milliseconds_since};
use crate::session::{
    Analysis, AxiomPlace, Caveats, ClassPair, Failure, LazyNames, MappingRow, Record, Requirement,
    lazy_names, readable, with_origins,
};
use crate::workspace::Ontology;

pub struct LoadedOntology {
    /// Never freed: the process ends with the command, and freeing a large ontology takes time.
    pub analysis: ManuallyDrop<Analysis>,
    pub parsed_at: Instant,
    pub names: LazyNames,
    /// The settings and the baseline.
    pub record: Record,
    pub paths: RelativePaths,
}

impl LoadedOntology {
    pub fn new(
        invocation: &Invocation,
        input: &Input,
        wanted: Requirement,
    ) -> Result<Self, Failure> {
        let ontology = files::load(&input.files, &input.trust)?;
        Self::of(invocation, ontology, input, wanted)
    }

    pub fn of(
        invocation: &Invocation,
        ontology: Ontology,
        input: &Input,
        wanted: Requirement,
    ) -> Result<Self, Failure> {
        let ontology = input.settings(wanted).applied_to(ontology)?;
        let record = input.record(&ontology, wanted)?;
        let (parsed_at, ontology) = (Instant::now(), Rc::new(ontology));
        let interrupt = invocation.interrupt.clone();
        let analysis = Analysis::with_settings(ontology.clone(), &record.settings, interrupt);
        Ok(Self {
            analysis: ManuallyDrop::new(analysis),
            parsed_at,
            paths: RelativePaths::new(ontology.files().iter().map(|file| file.name.as_str())),
            names: lazy_names(ontology, &input.lang),
            record,
        })
    }

    pub fn milliseconds(&self) -> f64 {
        milliseconds_since(self.parsed_at)
    }

    /// Prints the warnings, and returns them.
    pub fn warn(&self) -> Caveats {
        self.warn_of(&self.analysis)
    }

    /// As `warn`, where another analysis of the ontology has done the checks.
    pub fn warn_of(&self, analysis: &Analysis) -> Caveats {
        let caveats = Caveats::new(analysis, &self.names);
        for warning in &caveats.folded {
            tell("warning", warning);
        }
        caveats
    }

    pub fn caveats(&self) -> Caveats {
        Caveats::new(&self.analysis, &self.names)
    }

    pub fn json(&self) -> CommandJson<'_> {
        CommandJson {
            analysis: &self.analysis,
            rename: Box::new(|places| self.paths.of_places(places)),
            start: self.parsed_at,
        }
    }

    /// The output of a command that looks for faults. Unless the text is whole, it opens with what
    /// was not checked.
    pub fn verdict(
        &self,
        text: String,
        is_whole: bool,
        caveats: Caveats,
        has_fault: bool,
    ) -> Output {
        Output {
            text: match is_whole {
                true => text,
                false => not_checked(&caveats.unchecked) + &text,
            },
            negative: has_fault,
            undecided: self.record.settings.strict && caveats.partial && !has_fault,
            warnings: caveats.folded,
            file: None,
        }
    }

    /// Such as "Dinghy and Skiff".
    pub fn both(&self, pair: &ClassPair) -> String {
        let [first, second] = pair
            .each_ref()
            .map(|class| printable(&self.names.name(class)));
        format!("{first} and {second}")
    }

    /// Such as "Dinghy SubClassOf Skiff".
    pub fn subsumption(&self, pair: &ClassPair) -> String {
        let [sub, sup] = pair.each_ref().map(|c| printable(&self.names.name(c)));
        format!("{sub} SubClassOf {sup}")
    }

    /// What a `Not` row denies, and where.
    pub fn denial(&self, row: &MappingRow) -> String {
        let place = location(&self.paths.of_places(vec![row.place.clone()]));
        let denied = readable(&row.axiom, &self.names);
        format!("{denied}  [{}]", place.unwrap_or_default())
    }

    fn readable(&self, axiom: AxiomId) -> String {
        let (axiom, ontology) = (self.analysis.axiom(axiom), self.analysis.ontology());
        with_origins(axiom, ontology, &self.names)
    }

    pub fn places(&self, axiom: AxiomId) -> Vec<AxiomPlace> {
        self.paths.of_places(self.analysis.ontology().places(axiom))
    }

    /// One indented line for each, with its files and lines.
    pub fn listed(&self, axioms: &[AxiomId]) -> String {
        let line = |&axiom| match location(&self.places(axiom)) {
            None => format!("  {}\n", self.readable(axiom)),
            Some(places) => format!("  {}  [{places}]\n", self.readable(axiom)),
        };
        axioms.iter().map(line).collect()
    }
}
