//! The commands and options of the command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use super::format::OutputFormat;
use crate::evaluation::{Case, Distribution};
use crate::ontology::MappingRelation;
use crate::session::{AllowedEquivalences, QuerySearch, Requirement, Settings, Strategy};

/// Finds the wrong axioms of an OWL ontology
#[derive(Parser)]
#[command(name = "owlsleuth", version)]
#[command(
    after_help = "Exit status: 0 no fault, entailed or done; 1 a fault or not entailed; 2 bad input; 3 unknown, or partial under --strict"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Action,
    /// Stop after this long, with the faults proved so far or else the answer "unknown"
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The same as --format json
    #[arg(long, global = true)]
    pub json: bool,
    /// How to print the result; markdown, sarif and github are for check, diagnose and explain
    #[arg(long, global = true, value_parser = one_of(OutputFormat::NAMED))]
    pub format: Option<OutputFormat>,
}

#[derive(Subcommand)]
pub enum Action {
    /// Say whether the ontology is consistent, and which classes are unsatisfiable
    Check {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        require: Require,
    },
    /// Name the axioms that are likeliest to be wrong, for each fault
    Diagnose(Diagnose),
    /// Remove or replace axioms, and print the diff or edit the files in place
    Repair(RepairOptions),
    /// Find the wrong axioms by answering questions, or resume a saved session
    Debug(DebugOptions),
    /// List minimal sets of axioms from which a statement or a fault follows
    Explain(Explain),
    /// Print every entailed subsumption and class assertion between names
    Classify(Input),
    /// Say whether all logical axioms of a file follow from the ontology
    Entails {
        #[command(flatten)]
        input: Input,
        /// The axioms that should follow
        #[arg(long, value_name = "FILE")]
        conclusion: PathBuf,
    },
    /// Write an ontology in another syntax
    Convert {
        #[command(flatten)]
        files: Rewrite,
        /// If IN is a mapping, one of its ontologies, which tell the kinds of its names; may be repeated
        #[arg(long, value_name = "FILE")]
        trust: Vec<PathBuf>,
    },
    /// Debug the ontology with a simulated user, and count the questions
    Simulate(Simulate),
    /// Write a faulty copy of a coherent ontology
    Inject(Inject),
}

#[derive(Args)]
pub struct Input {
    /// Ontology files, mappings, folders or ZIP archives, which are merged
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// A file of axioms that are known to be right; may be repeated
    #[arg(long, value_name = "FILE")]
    pub trust: Vec<PathBuf>,
    /// Imported axioms may be wrong too, though they are less likely to be
    #[arg(long)]
    pub suspect_imports: bool,
    /// An earlier version; axioms that it lacks are the first suspects; may be repeated
    #[arg(long, value_name = "FILE")]
    pub baseline: Vec<PathBuf>,
    /// As --baseline, with the files as git has them at this revision
    #[arg(long, value_name = "REVISION", conflicts_with = "baseline")]
    pub since: Option<String>,
    /// Apply the OBO macros that the files define, such as "never in taxon"
    #[arg(long)]
    pub expand_macros: bool,
    /// Read a loose predicate of a mapping, such as skos:closeMatch, as an exact match, or with
    /// =broad or =narrow as such a one; may be repeated
    #[arg(long, value_name = "PREDICATE[=MATCH]", value_parser = predicate_meaning)]
    pub read_predicate: Vec<(String, MappingRelation)>,
    /// Which equivalences between named classes are no fault
    #[arg(long, value_name = "WHICH", default_value = "all", value_parser = one_of(&[
        ("all", AllowedEquivalences::All),
        ("asserted-only", AllowedEquivalences::AssertedOnly),
        ("none", AllowedEquivalences::None),
    ]))]
    pub equivalent_classes_allowed: AllowedEquivalences,
    /// A mapping must not add a subsumption between two classes of one ontology
    #[arg(long)]
    pub conservative: bool,
    /// Exit with status 3 if no fault is found but the verdict is partial
    #[arg(long)]
    pub strict: bool,
    /// The language of labels, such as de or pt-BR
    #[arg(long, value_name = "TAG", default_value = "en", value_parser = language_tag)]
    pub lang: String,
}

impl Input {
    pub fn settings(&self, requirement: Requirement) -> Settings {
        Settings {
            requirement,
            suspect_imports: self.suspect_imports,
            equivalent_classes_allowed: self.equivalent_classes_allowed,
            conservative: self.conservative,
            expand_macros: self.expand_macros,
            read_predicates: self.read_predicate.iter().cloned().collect(),
            strict: self.strict,
            language: self.lang.clone(),
            ..Settings::default()
        }
    }
}

#[derive(Args)]
pub struct Require {
    /// What the ontology must be; coherent-properties also wants object properties satisfiable
    #[arg(long, default_value = "coherent", value_parser = one_of(&[
        ("consistent", Requirement::Consistent),
        ("coherent", Requirement::Coherent),
        ("coherent-properties", Requirement::CoherentProperties),
    ]))]
    pub require: Requirement,
}

#[derive(Args)]
pub struct Diagnose {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub require: Require,
    /// A test case whose axioms must all follow; may be repeated
    #[arg(long, value_name = "FILE")]
    pub entails: Vec<PathBuf>,
    /// A test case whose axioms must not all follow; may be repeated
    #[arg(long, value_name = "FILE")]
    pub not_entails: Vec<PathBuf>,
    /// List so many diagnoses, and the conflicts met on the way; JSON has 9 by default
    #[arg(long, value_name = "N")]
    pub leading: Option<NonZeroUsize>,
    /// List every minimal diagnosis and conflict
    #[arg(long, conflicts_with = "leading")]
    pub all: bool,
}

#[derive(Args)]
pub struct RepairOptions {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub require: Require,
    /// Remove the logical axioms of this file
    #[arg(long, value_name = "FILE", required_unless_present = "best")]
    pub remove: Option<PathBuf>,
    /// Remove the most probable diagnosis
    #[arg(long, conflicts_with = "remove")]
    pub best: bool,
    /// Add the logical axioms of this file
    #[arg(long, value_name = "FILE")]
    pub add: Option<PathBuf>,
    /// Keep a rejected row of an SSSOM table, with the modifier Not
    #[arg(long)]
    pub keep_rejected_rows: bool,
    /// Edit the files in place, and print no diff
    #[arg(long)]
    pub write: bool,
}

#[derive(Args)]
pub struct DebugOptions {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub require: Require,
    /// The share of wrong answers to allow for, such as 0.05 [default: 0]
    #[arg(long, value_name = "P", value_parser = below_half)]
    pub error_rate: Option<f64>,
    /// Keep a rejected row of an SSSOM table, with the modifier Not
    #[arg(long)]
    pub keep_rejected_rows: bool,
    /// Write the repair to the files without asking
    #[arg(long)]
    pub write: bool,
}

#[derive(Args)]
pub struct Rewrite {
    /// The ontology to read
    #[arg(value_name = "IN")]
    pub from: PathBuf,
    /// The file to write; its ending names the syntax, such as .owl, .ttl or .obo
    #[arg(value_name = "OUT")]
    pub to: PathBuf,
}

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub require: Require,
    /// Explain each logical axiom of this file, and not the faults
    #[arg(long, value_name = "FILE")]
    pub conclusion: Option<PathBuf>,
    /// Explain this axiom, such as "'emperor penguin' SubClassOf bird"
    #[arg(long, value_name = "MANCHESTER", conflicts_with = "conclusion")]
    pub axiom: Option<String>,
    /// How many justifications to list for each entailment
    #[arg(long, value_name = "N", default_value = "1")]
    pub max: NonZeroUsize,
    /// List every justification
    #[arg(long, conflicts_with = "max")]
    pub all: bool,
    /// Cut each axiom down to the part that matters
    #[arg(long)]
    pub laconic: bool,
    /// Turn each justification into a chain of short steps
    #[arg(long)]
    pub proof: bool,
}

#[derive(Args)]
pub struct Simulate {
    #[command(flatten)]
    pub input: Input,
    /// How questions are chosen
    #[arg(long, default_value = "default", value_parser = one_of(&[
        ("default", Strategy::Default),
        ("entropy", Strategy::Entropy),
        ("split", Strategy::Split),
        ("random", Strategy::Random),
    ]))]
    pub strategy: Strategy,
    /// How entropy and split look for their query
    #[arg(long, default_value = "ckk", value_parser = one_of(&[("ckk", QuerySearch::Ckk), ("exhaustive", QuerySearch::Exhaustive)]))]
    pub search: QuerySearch,
    /// Entropy stops once the best diagnosis leads the next by more than this
    #[arg(long, value_name = "σ", default_value_t = Settings::default().threshold, value_parser = probability)]
    pub threshold: f64,
    /// The share of wrong answers that the debugger allows for
    #[arg(long, value_name = "P", default_value_t = 0.0, value_parser = below_half)]
    pub error_rate: f64,
    /// The share of statements that the simulated user misjudges [default: the error rate]
    #[arg(long, value_name = "P", value_parser = probability)]
    pub wrong_answers: Option<f64>,
    /// How unevenly syntax elements are suspected
    #[arg(long, default_value = "uniform", value_parser = one_of(&[
        ("extreme", Distribution::Extreme),
        ("moderate", Distribution::Moderate),
        ("uniform", Distribution::Uniform),
    ]))]
    pub priors: Distribution,
    /// How much the priors favour the target diagnosis
    #[arg(long, default_value = "average", value_parser = one_of(&[("good", Case::Good), ("average", Case::Average), ("bad", Case::Bad)]))]
    pub case: Case,
    /// How many runs to make
    #[arg(long, value_name = "N", default_value = "30")]
    pub runs: NonZeroUsize,
    /// Fixes the priors, the targets and every random choice
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
}

#[derive(Args)]
pub struct Inject {
    #[command(flatten)]
    pub files: Rewrite,
    /// The least number of smallest diagnoses
    #[arg(long, value_name = "M")]
    pub diagnoses: NonZeroUsize,
    /// How many axioms the smallest diagnoses have
    #[arg(long, value_name = "K")]
    pub size: NonZeroUsize,
    /// Fixes every random choice
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
}

fn one_of<T: Copy + Send + Sync>(
    options: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    let value = move |word: String| {
        options
            .iter()
            .find(|(name, _)| *name == word)
            .map(|(_, value)| *value)
    };
    PossibleValuesParser::new(options.iter().map(|(name, _)| name))
        .try_map(move |word| value(word).ok_or("unknown value"))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds")
}

/// The words are those of SKOS, in which it is the object of a broad match that is broader.
fn predicate_meaning(text: &str) -> Result<(String, MappingRelation), String> {
    let (predicate, word) = text.rsplit_once('=').unwrap_or((text, "exact"));
    let relation = match word {
        "exact" => MappingRelation::Equivalent,
        "broad" => MappingRelation::Narrower,
        "narrow" => MappingRelation::Broader,
        _ => return Err("after = must come exact, broad or narrow".into()),
    };
    Ok((predicate.into(), relation))
}

fn language_tag(text: &str) -> Result<String, &'static str> {
    let is_subtag = |part: &str| {
        (1..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let tag = text.split('-').all(is_subtag).then(|| text.into());
    tag.ok_or("expected a language tag such as de or pt-BR")
}

fn probability(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|p| (0.0..=1.0).contains(p))
        .ok_or("expected a number from 0 to 1")
}

fn below_half(text: &str) -> Result<f64, &'static str> {
    let share = text.parse().ok().filter(|share| (0.0..0.5).contains(share));
    share.ok_or("it must be at least 0 and below 0.5")
}
