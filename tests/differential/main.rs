//! The reasoner on generated ontologies and on modules of real ones: against HermiT, and against itself.

mod agreement;
mod case;
mod census;
mod cutting;
mod generator;
mod grammar;
mod modules;
mod obo_generator;
mod obo_grammar;
mod oracle;
mod ours;
mod proofs;
mod refutation;
mod rules;
mod saturation;
mod settled;
mod shrink;
mod switching;
mod term;

fn setting(name: &str, default: u64) -> u64 {
    let number = |text: String| {
        text.parse()
            .unwrap_or_else(|_| panic!("{name} must be a number"))
    };
    std::env::var(name).map_or(default, number)
}

/// The seeds of a test: its quick slices of each kind of case, unless the environment
/// asks for others.
fn seeds(plain: u64, obo: u64) -> impl Iterator<Item = u64> {
    let (count, large_counts, obo) = match setting("OWLSLEUTH_CASES", 0) {
        0 => (plain, plain / 4, obo),
        count => (count, 0, 0),
    };
    let slices = [
        (setting("OWLSLEUTH_SEED", 0), count),
        (generator::FIRST_LARGE_COUNT_SEED, large_counts),
        (generator::FIRST_OBO_SEED, obo),
    ];
    slices
        .into_iter()
        .flat_map(|(first, count)| first..first + count)
}
