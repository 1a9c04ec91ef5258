//! The ontology in a person's language: statements, entities, and searching among them.

use std::cell::{LazyCell, OnceCell};
use std::rc::Rc;

use super::terms::TermIndex;
use super::{Analysis, Entity, EntityKind, Failure, Selection, Statement, Token};
use crate::ontology::{Axiom, AxiomId, Iri, Names};
use crate::query::shape;
use crate::render::{description_logic, english, in_words, manchester, plain_text};
use crate::syntax::functional;
use crate::workspace::Ontology;

const MOST_COMPLETIONS: usize = 20;
const MOST_DEFINITIONS: usize = 4;

/// Labels take time to gather, so that waits until the first one is shown.
pub type LazyNames = Rc<LazyCell<Names, Box<dyn FnOnce() -> Names>>>;

pub fn lazy_names(ontology: Rc<Ontology>, language: &str) -> LazyNames {
    let language = language.to_owned();
    Rc::new(LazyCell::new(Box::new(move || ontology.names(&language))))
}

pub(super) struct Catalogue {
    pub language: String,
    pub names: LazyNames,
    pub ontology: Rc<Ontology>,
    pub term_index: OnceCell<TermIndex>,
    /// For each axiom, the lower-case text that a search looks in.
    searchable: OnceCell<Vec<String>>,
    /// Scrolling asks for the same selection again and again.
    last: Option<(Selection, Rc<[AxiomId]>)>,
}

impl Catalogue {
    pub fn new(ontology: Rc<Ontology>, language: &str) -> Self {
        Self {
            language: language.into(),
            names: lazy_names(ontology.clone(), language),
            ontology,
            term_index: OnceCell::new(),
            searchable: OnceCell::new(),
            last: None,
        }
    }

    pub fn statement(&self, axiom: &Axiom) -> Statement {
        Statement {
            text: functional(axiom),
            english: english(axiom, &self.names),
            manchester: manchester(axiom, &self.names),
            logic: description_logic(axiom, &self.names),
            stated_in: Vec::new(),
            places: Vec::new(),
            origin: None,
            is_new: false,
            expanded_from: self.ontology.expanded_from(axiom, || &self.names),
            confidence: None,
            terms: Vec::new(),
        }
    }

    pub fn entity(&self, iri: &str, kind: EntityKind) -> Entity {
        Entity {
            iri: iri.into(),
            kind,
            label: self.names.name(iri).into_owned(),
            definition: self.names.definition(iri).map(String::from),
        }
    }

    /// The terms with a definition, in the order in which they are read, but properties last. A
    /// statement that compares two mapped terms has their definitions already.
    pub fn defined_terms(&self, statements: &[Statement]) -> Vec<Entity> {
        let statements = statements.iter().filter(|it| it.terms.is_empty());
        let mut defined: Vec<Entity> = Vec::new();
        for token in statements.flat_map(|statement| &statement.english) {
            if let Token::Entity { iri, kind, .. } = token
                && self.names.definition(iri).is_some()
                && defined.iter().all(|entity| entity.iri != *iri)
            {
                let label = in_words(iri, *kind, &self.names);
                defined.push(Entity {
                    label,
                    ..self.entity(iri, *kind)
                });
            }
        }
        defined.sort_by_key(|it| !matches!(it.kind, EntityKind::Class | EntityKind::Individual));
        defined.truncate(MOST_DEFINITIONS);
        defined
    }

    pub fn entities_named(&self, iri: &str) -> Vec<Entity> {
        let uses = self.signature().filter(|(name, _)| name.as_ref() == iri);
        uses.map(|(name, kind)| self.entity(name, kind)).collect()
    }

    /// Entities whose label holds the text: those that start with it first, and short ones first.
    pub fn complete(&self, text: &str) -> Vec<Entity> {
        let text = text.trim_start_matches('\'').to_lowercase();
        let rank = |(iri, kind): (&'_ Iri, EntityKind)| {
            let label = self.names.name(iri).to_lowercase();
            Some((
                label.find(&text)? > 0,
                label.len(),
                label,
                iri.clone(),
                kind,
            ))
        };
        let mut found: Vec<_> = self.signature().filter_map(rank).collect();
        found.sort_unstable();
        found
            .iter()
            .take(MOST_COMPLETIONS)
            .map(|(.., iri, kind)| self.entity(iri, *kind))
            .collect()
    }

    fn signature(&self) -> impl Iterator<Item = (&Iri, EntityKind)> {
        let lists = [
            (self.ontology.classes(), EntityKind::Class),
            (
                self.ontology.object_properties(),
                EntityKind::ObjectProperty,
            ),
            (self.ontology.data_properties(), EntityKind::DataProperty),
            (self.ontology.individuals(), EntityKind::Individual),
        ];
        lists
            .into_iter()
            .flat_map(|(names, kind)| names.iter().map(move |name| (name, kind)))
    }

    pub fn select(
        &mut self,
        analysis: &Analysis,
        selection: &Selection,
    ) -> Result<Rc<[AxiomId]>, Failure> {
        if let Some((_, axioms)) = self.last.as_ref().filter(|(last, _)| last == selection) {
            return Ok(axioms.clone());
        }
        let all = analysis.problem.knowledge.numbers();
        let axioms: Rc<[AxiomId]> = match selection {
            Selection::Axioms(texts) => {
                let found = texts.iter().filter_map(|t| analysis.find(t).transpose());
                found.collect::<Result<_, _>>()?
            }
            Selection::Search(text) => {
                let text = text.to_lowercase();
                let words: Vec<&str> = text.split_whitespace().collect();
                all.filter(|a| {
                    words
                        .iter()
                        .all(|word| self.searchable()[a.index()].contains(word))
                })
                .collect()
            }
            Selection::File(name) => {
                let files = Vec::from_iter(
                    self.ontology
                        .files()
                        .iter()
                        .filter(|file| file.name == *name),
                );
                all.filter(|&axiom| files.iter().any(|file| file.axioms.contains(axiom)))
                    .collect()
            }
            Selection::Assertions => all
                .filter(|&axiom| shape::is_assertion(analysis.axiom(axiom)))
                .collect(),
        };
        self.last = Some((selection.clone(), axioms.clone()));
        Ok(axioms)
    }

    /// The Manchester text, and the ends of the IRIs that labels hide.
    fn searchable(&self) -> &[String] {
        let searchable = |axiom: &Axiom| {
            let tokens = manchester(axiom, &self.names);
            let mut text = plain_text(&tokens);
            for token in &tokens {
                if let Token::Entity { label, iri, .. } = token {
                    let end = iri.rsplit(['#', '/']).next().filter(|end| end != label);
                    text.extend(end.into_iter().flat_map(|end| [" ", end]));
                }
            }
            text.to_lowercase()
        };
        self.searchable
            .get_or_init(|| self.ontology.axioms().iter().map(searchable).collect())
    }
}
