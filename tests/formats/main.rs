//! Reading, writing and rendering ontologies, through the public functions.

mod archives;
mod bad_input;
mod catalogs;
mod corpus;
mod english;
mod fuzz;
mod generate;
mod imports;
mod json_ld;
mod macros;
mod mappings;
mod mistakes;
mod named_graphs;
mod obo_graphs;
mod people;
mod protege;
mod reading;
mod searching;
mod specifications;
mod writing;

use std::collections::BTreeSet;

use owlsleuth::ontology::Axiom;
use owlsleuth::syntax::{Syntax, functional};
use owlsleuth::workspace::{Ontology, Source};

/// The syntaxes that hold every axiom. OBO Graphs has tests of its own.
fn complete_syntaxes() -> impl Iterator<Item = Syntax> {
    Syntax::ALL
        .into_iter()
        .filter(|&syntax| syntax != Syntax::OboGraphs)
}

/// The message with which this file is refused.
#[track_caller]
fn refused(text: &str) -> String {
    let outcome = Ontology::load(vec![source("bad", text)]);
    outcome.err().expect("the file was read").to_string()
}

/// The line and the cause of each thing that was not understood.
fn unread(ontology: &Ontology) -> Vec<String> {
    let lines = ontology.unread().iter();
    lines
        .map(|e| format!("{}: {}", e.place.unwrap().line, e.cause))
        .collect()
}

fn source(name: &str, bytes: impl AsRef<[u8]>) -> Source {
    Source {
        name: name.into(),
        bytes: bytes.as_ref().into(),
        trusted: false,
    }
}

fn fixture(name: &str) -> Vec<u8> {
    let path = format!(
        "{}/tests/fixtures/formats/{name}",
        env!("CARGO_MANIFEST_DIR")
    );
    std::fs::read(path).unwrap()
}

fn load(bytes: impl AsRef<[u8]>) -> Ontology {
    Ontology::load(vec![source("http://example.org/files/test", bytes)])
        .unwrap_or_else(|error| panic!("{error}"))
}

/// A file in functional syntax with these axioms.
fn zoo(axioms: &str) -> String {
    format!("Prefix(:=<http://example.org/zoo#>) Ontology(<http://example.org/zoo>\n{axioms}\n)")
}

/// Functional syntax with only the last part of each IRI, and without `^^string`.
fn short(axiom: &Axiom) -> String {
    let mut text = functional(axiom);
    for namespace in [
        "example.org/zoo#",
        "www.w3.org/2001/XMLSchema#",
        "www.w3.org/2002/07/owl#",
        "www.w3.org/2000/01/rdf-schema#",
        "purl.obolibrary.org/obo/",
    ] {
        while let Some((before, rest)) = text.split_once(&format!("<http://{namespace}")) {
            text = format!("{before}{}", rest.replacen('>', "", 1));
        }
    }
    text.replace("^^string", "")
}

#[track_caller]
fn assert_axioms(ontology: &Ontology, expected: &[&str]) {
    let found: BTreeSet<String> = ontology.axioms().iter().map(short).collect();
    assert_eq!(
        found,
        expected.iter().map(|text| text.to_string()).collect()
    );
}

fn written(ontology: &Ontology, syntax: Syntax) -> owlsleuth::workspace::WrittenFile {
    ontology
        .write_file(&ontology.files()[0], Some(syntax))
        .unwrap_or_else(|error| panic!("{error}"))
}
