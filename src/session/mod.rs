//! One debugging run as a state machine: commands in, a plain view out.

mod command;
mod record;
mod settings;
mod view;

pub use command::*;
pub use record::*;
pub use settings::*;
pub use view::*;
