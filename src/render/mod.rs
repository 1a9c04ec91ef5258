//! One axiom for people to read: in Manchester syntax, in English, or in description logic.
//!
//! Each rendering shows the canonical form of the axiom. The Manchester one comes from `syntax`,
//! where it shares its printer with the writer of Manchester files.

mod english;
mod highlight;
mod logic;
mod operands;
mod printable;

pub use crate::syntax::{Token, manchester, plain_text};
pub use english::{class_words, english, in_words, indented};
pub use highlight::highlighted;
pub use logic::description_logic;
pub use printable::{is_unprintable, printable};
