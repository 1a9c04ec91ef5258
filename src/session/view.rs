//! A run as plain data, ready to be shown.

use serde::{Deserialize, Serialize};

use super::{
    AxiomPlace, AxiomText, Certainty, Choice, DoubtedAnswer, EntityKind, Experience, MappedTerm,
    Record, SyntaxElement, Token,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    /// Save this after every step: `Command::Open` resumes from it.
    pub record: Record,
    pub files: Vec<FileSummary>,
    /// One of the files is an alignment or an SSSOM table.
    pub has_mapping: bool,
    /// One is an SSSOM table, so the setting `keep_rejected_rows` matters.
    pub has_table: bool,
    /// The predicates of mappings that the setting `read_predicates` does or could give a meaning.
    pub loose_predicates: Vec<String>,
    pub verdict: Verdict,
    /// While there is one, nothing in this view is final but the faults that it names.
    pub open: Option<Open>,
    pub stage: Stage,
    /// How many axioms of the most probable diagnosis are not yet proved wrong. At least 1 while
    /// there is a question, and else 0. An answer can raise it, by showing that diagnosis wrong.
    pub faults_left: usize,
    /// Every axiom in `diagnoses` and `conflicts`, once. They hold indices into this list.
    pub suspects: Vec<Suspect>,
    /// The leading diagnoses, most probable first.
    pub diagnoses: Vec<Diagnosis>,
    /// There are no diagnoses but those listed.
    pub complete: bool,
    /// No diagnosis that is not listed is more probable than one that is.
    pub most_probable: bool,
    /// How many diagnoses the conflicts found so far leave, unless they are too tangled to count.
    pub diagnosis_count: Option<f64>,
    /// The minimal conflicts found so far, or the first of them if they are very many.
    pub conflicts: Vec<Vec<usize>>,
    pub conflict_count: usize,
    /// In the order of `Record::answers`.
    pub history: Vec<PastAnswer>,
    /// In the order of `Record::test_cases`.
    pub test_cases: Vec<CheckedTestCase>,
    /// The fault probabilities in use: set, learned or usual.
    pub element_probabilities: Vec<(SyntaxElement, f64)>,
}

impl View {
    /// Whether `Change::Undo` has something to take back.
    pub fn can_undo(&self) -> bool {
        !self.history.is_empty() || self.record.accepted.is_some()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FileSummary {
    pub name: String,
    pub axioms: usize,
    pub trusted: usize,
}

/// What is wrong with the files as they were opened.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub logical_axioms: usize,
    pub consistent: bool,
    /// Root causes first. Empty if the ontology is inconsistent or only has to be consistent.
    pub unsatisfiable: Vec<Unsatisfiable>,
    /// The equivalences between named classes that the settings do not allow.
    pub equivalences: Vec<Statement>,
    /// Under the setting `conservative`: those that the mapping adds within one ontology.
    pub subsumptions: Vec<Statement>,
    /// What follows though a `Not` row denies it, with the place of that row.
    pub denials: Vec<Statement>,
    /// Many of one kind are folded into one.
    pub warnings: Vec<Warning>,
    pub missing_imports: Vec<String>,
    /// A macro is used, and the setting `expand_macros` would check what it says.
    pub has_unexpanded_macros: bool,
    /// The IRIs of some missing imports, each with the reason why no file was taken for it.
    #[serde(default)]
    pub why_missing: Vec<(String, String)>,
    /// Something was left out, so the verdict covers only the rest.
    pub partial: bool,
    /// What that is, one line for each kind.
    pub unchecked: Vec<String>,
}

/// The classes and properties that were too hard to decide at once. Any may be unsatisfiable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Open {
    /// At least one.
    pub count: usize,
    /// Of all classes, the decided ones included.
    pub total: usize,
    /// Of the first few open classes.
    pub labels: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unsatisfiable {
    /// A class or an object property.
    pub entity: Entity,
    /// The label of an unsatisfiable class that this one follows from. `None` for a root cause.
    pub follows_from: Option<String>,
    /// It is a root cause, and has no fault without the axioms that the baseline lacks.
    pub is_new: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Warning {
    pub text: String,
    pub axioms: Vec<Statement>,
    /// Other axioms that it comes from, such as those that make a property non-simple.
    #[serde(default)]
    pub because: Vec<Statement>,
    /// The others of its kind, where there are many.
    pub alike: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "a view has only one")]
pub enum Stage {
    /// Every requirement and test case is met as things stand.
    NoFault,
    /// No fault is known, but there may be one in what is open or, under the setting `strict`, in
    /// what was left out.
    Undecided,
    Question(Question),
    Result(Outcome),
    /// No diagnosis exists: these few cannot all be right.
    Clash(Clash),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub statements: Vec<Statement>,
    /// The first few of their terms that have a definition.
    pub defined: Vec<Entity>,
    /// An estimate, this question included.
    pub questions_left: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub certainty: Certainty,
    pub faulty: Vec<FaultyAxiom>,
    /// Confirmed statements that the repaired ontology would not entail without being told, and
    /// equivalences that it must assert for them to stay allowed.
    pub added: Vec<Statement>,
    /// The answers that the result rests on, as indices into `View::history`.
    pub rests_on: Vec<usize>,
    /// The answers that it does not take as true. None of them adds its statement.
    pub doubted: Vec<DoubtedAnswer>,
    /// Whether `Change::GoOn` would bring another question.
    pub can_go_on: bool,
    /// To be added to the person's experience, once, when they take this result.
    pub experience: Experience,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FaultyAxiom {
    pub statement: Statement,
    pub files: Vec<String>,
    /// Empty: the axiom is removed.
    pub replacement: Vec<Statement>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Clash {
    pub answers: Vec<usize>,
    pub test_cases: Vec<usize>,
    pub trusted: Vec<Statement>,
    /// An equivalence that follows from them and is not allowed.
    pub equivalence: Option<Statement>,
    /// A subsumption within one ontology that follows from them and is new.
    pub subsumption: Option<Statement>,
    /// What the `Not` rows among them deny, with the place of each row.
    pub denials: Vec<Statement>,
    /// One of the axioms is trusted only because it is imported, so `suspect_imports` is a way on.
    pub in_imports: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Suspect {
    pub statement: Statement,
    /// The probability that the axiom is faulty, given the answers.
    pub probability: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagnosis {
    pub axioms: Vec<usize>,
    /// Among all diagnoses if `View::diagnosis_count` is known, else among those listed.
    pub probability: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PastAnswer {
    pub statements: Vec<Statement>,
    pub choice: Choice,
    pub probably: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CheckedTestCase {
    pub statements: Vec<Statement>,
    pub entailed: bool,
    /// In the ontology as it was opened.
    pub passes: bool,
}

/// An axiom or an inference in each notation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Statement {
    pub text: AxiomText,
    pub english: Vec<Token>,
    pub manchester: Vec<Token>,
    pub logic: Vec<Token>,
    /// The files that state it, where several are loaded.
    pub stated_in: Vec<String>,
    /// Empty for a statement that no file makes.
    pub places: Vec<AxiomPlace>,
    /// Such as "BFO, RO", if it is stated and speaks only of other projects' terms.
    pub origin: Option<String>,
    /// It is stated, and the baseline lacks it.
    pub is_new: bool,
    /// A phrase for each annotation or axiom that a macro has expanded to it.
    pub expanded_from: Vec<String>,
    /// Of the row of a mapping that states it.
    pub confidence: Option<f64>,
    /// In a run with a mapping, if it relates two terms of different ontologies: those two. The
    /// subject of its row comes first, or else the term of the earlier file. Otherwise empty.
    pub terms: Vec<MappedTerm>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SourceLine {
    /// From 1.
    pub number: u32,
    pub text: String,
    /// Otherwise it only stands near the axiom.
    pub states_axiom: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entity {
    pub iri: String,
    pub kind: EntityKind,
    pub label: String,
    pub definition: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AxiomPage {
    /// How many axioms the selection holds.
    pub total: usize,
    pub rows: Vec<AxiomRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AxiomRow {
    pub statement: Statement,
    pub files: Vec<String>,
    pub trusted: bool,
    /// The prior fault probability.
    pub probability: f64,
}

/// A minimal set of axioms, in an order that reads as an argument.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    pub steps: Vec<Statement>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClassNode {
    pub class: Entity,
    pub equivalents: Vec<Entity>,
    pub has_subclasses: bool,
    /// That it is a subclass of the class asked about. `None` for a top class.
    pub link: Option<Statement>,
    /// No axiom says so outright.
    pub inferred: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Suggestion {
    pub description: String,
    pub replacement: Vec<Statement>,
    /// How many of the inferences that removal would lose it keeps.
    pub keeps: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EditCheck {
    pub replacement: Vec<Statement>,
    /// `None`: it meets every requirement, test case and answer.
    pub problem: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LostInferences {
    pub total: usize,
    /// The first of them.
    pub statements: Vec<Statement>,
}
