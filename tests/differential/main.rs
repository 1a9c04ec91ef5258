//! The reasoner on generated ontologies: against HermiT, and against itself.

mod agreement;
mod case;
mod generator;
mod grammar;
mod oracle;
mod ours;
mod refutation;
mod settled;
mod shrink;
mod switching;
mod term;

use std::ops::Range;

fn setting(name: &str, default: u64) -> u64 {
    let number = |text: String| {
        text.parse()
            .unwrap_or_else(|_| panic!("{name} must be a number"))
    };
    std::env::var(name).map_or(default, number)
}

/// The seeds of a test: its quick slice, unless the environment asks for others.
fn seeds(quick_slice: u64) -> Range<u64> {
    let first = setting("OWLSLEUTH_SEED", 0);
    first..first + setting("OWLSLEUTH_CASES", quick_slice)
}
