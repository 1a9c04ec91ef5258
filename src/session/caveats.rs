//! The warnings of an analysis as lines of text, with the axioms that they name.

use super::{Analysis, Caveat, LazyNames, fold_warnings};
use crate::ontology::{Axiom, AxiomId, Names};
use crate::render::{manchester, plain_text, printable};
use crate::workspace::Ontology;

#[derive(Default)]
pub struct Caveats {
    /// Each by itself, for JSON.
    pub warnings: Vec<String>,
    /// For standard error, with many of one kind in one line.
    pub folded: Vec<String>,
    pub partial: bool,
    /// The lines that open a partial verdict.
    pub unchecked: Vec<String>,
}

impl Caveats {
    pub fn new(analysis: &Analysis, names: &LazyNames) -> Self {
        let (caveats, partial) = analysis.caveats(|iri| printable(&names.name(iri)));
        let unchecked = analysis.unchecked(&caveats, partial);
        let lines = fold_warnings(&Vec::from_iter(caveats.iter().map(|c| c.text.as_str())));
        let shown =
            |&axiom: &AxiomId| with_origins(analysis.axiom(axiom), analysis.ontology(), names);
        let warning = |caveat: Caveat| {
            let (mut text, more) = (caveat.text, caveat.more);
            let mut named = Vec::from_iter(caveat.axioms.iter().map(shown));
            named.extend((more > 0).then(|| format!("and {more} more")));
            if !named.is_empty() {
                text += &format!(" [{}]", named.join("; "));
            }
            let because = Vec::from_iter(caveat.because.iter().map(shown));
            if !because.is_empty() {
                text += &format!(" Because of: [{}]", because.join("; "));
            }
            text
        };
        let warnings: Vec<String> = caveats.into_iter().map(warning).collect();
        let line = |(index, others): (usize, String)| format!("{}{others}", warnings[index]);
        Self {
            folded: lines.into_iter().map(line).collect(),
            warnings,
            partial,
            unchecked,
        }
    }
}

/// The axiom, and what a macro has expanded to it.
pub fn with_origins(axiom: &Axiom, ontology: &Ontology, names: &Names) -> String {
    let origins = ontology.expanded_from(axiom, || names).into_iter();
    let origins = origins.map(|origin| format!("  ({})", printable(&origin)));
    readable(axiom, names) + &String::from_iter(origins)
}

pub fn readable(axiom: &Axiom, names: &Names) -> String {
    printable(&plain_text(&manchester(axiom, names)))
}
