//! Text to axioms and back. Nothing here touches a file or the network.
//!
//! Reading goes from bytes to text (`decode`), to a syntax (`detect`), to a `Document` (`read`),
//! and to numbered axioms (`numbering`). Writing goes from a `Document` to text (`write`), which is
//! read again to see what was lost (`losses`). Editing changes only the text of some statements
//! (`edit`), and keeps all other bytes (`original`).

// The formats. Each is a folder with a descriptor, and a line of the table in `formats`.
mod alignment;
mod functional;
mod json_ld;
mod manchester;
mod n_quads;
mod n_triples;
mod obo;
mod obo_graphs;
mod owl_xml;
mod rdf_xml;
mod sssom;
mod sssom_metadata;
mod trig;
mod turtle;

// What the formats share.
mod abbreviations;
mod axiom_list;
mod base;
mod comparison;
mod dataset;
mod decode;
mod descriptor;
mod detect;
mod document;
mod edit;
mod error;
mod formats;
mod header;
mod json;
mod keys;
mod limits;
mod losses;
mod macros;
mod mapping;
mod mistakes;
mod numbering;
mod original;
mod placement;
mod prefixes;
mod rdf;
mod read;
mod revision;
mod scanner;
mod splice;
mod term;
mod write;
mod xml;

pub(crate) use base::{file_iri, resolve};
pub(crate) use comparison::{KnownStatements, say_the_same};
pub(crate) use decode::decode;
pub(crate) use document::{Document, MappingContext, OntologyHeader, StatementChanges};
pub(crate) use edit::EditableFile;
pub use error::ReadError;
pub(crate) use error::{ReadResult, excerpt};
pub use formats::Syntax;
pub use functional::{functional, parse_functional};
pub(crate) use header::read_header;
pub use limits::MAX_FILE_BYTES;
pub(crate) use macros::{Expansions, describe_source, expand_macros, first_macro_use};
pub use manchester::{
    Completions, ManchesterError, Token, TokenWriter, complete_manchester, manchester,
    parse_manchester, plain_text,
};
pub use mistakes::Mistake;
pub(crate) use mistakes::{NamedDocument, find_mistakes};
pub use numbering::canonical;
pub(crate) use numbering::number_axioms;
pub(crate) use original::OriginalFile;
pub(crate) use read::OpenedFile;
pub(crate) use write::write_and_compare;
pub use write::write_axioms;
pub(crate) use xml::{XmlEvent, XmlReader, canonical_xml};
