//! The OWL 2 datatype map by value: data ranges as sets, and inequalities between their members.

mod automaton;
mod colouring;
mod float;
mod lexical;
mod map;
mod number;
mod pattern;
mod region;
mod solve;
mod steps;
mod text;
mod time;
mod value_set;
mod walks;
mod xml;

#[cfg(test)]
mod tests;

pub use lexical::{LiteralMeaning, literal};
pub use map::{Meaning, datatype, restriction};
pub use solve::solve_until;
pub use value_set::ValueSet;
