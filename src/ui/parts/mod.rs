//! Pieces that several views use.

pub mod controls;
pub mod editor;
pub mod source;
pub mod statement;
pub mod why_not;
