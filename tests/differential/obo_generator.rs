//! Seeded ontologies with the patterns of OBO ones, in which many classes share a few fillers.

use crate::generator::{CLASSES, DATA_PROPERTIES, INDIVIDUALS, PROPERTIES, Random};
use crate::grammar::Table;
use crate::obo_grammar::*;
use crate::term::Term;

pub fn flavour(seed: u64) -> &'static Flavour {
    &FLAVOURS[(seed % FLAVOURS.len() as u64) as usize]
}

/// The axioms, and ten statements that may follow from them.
pub fn generate(seed: u64) -> (Vec<Term>, Vec<Term>) {
    let mut generator = Generator::new(seed);
    let axioms = generator.ontology(flavour(seed));
    let has_individuals = axioms.iter().any(|axiom| axiom.head == "ClassAssertion");
    let tables = &[STATEMENTS, ASSERTED_STATEMENTS][..1 + usize::from(has_individuals)];
    let statements = (0..10).map(|_| generator.draw(tables)).collect();
    (axioms, statements)
}

struct Generator {
    random: Random,
    /// What `R` and `S` stand for. A case uses few properties, so that its axioms meet.
    any: Vec<&'static str>,
    simple: &'static [&'static str],
    fillers: &'static [&'static str],
    ordinary: &'static [&'static str],
    /// One property expression in this many is an inverse.
    inverse_rarity: usize,
}

impl Generator {
    fn new(seed: u64) -> Self {
        let mut random = Random(seed);
        let simple = &PROPERTIES[..2 + random.below(3)];
        let mut any = vec![":v", *random.pick(simple)];
        any.extend((0..1 + random.below(3)).map(|_| *random.pick(&[":v", ":w", ":w", ":x", ":y"])));
        Self {
            any,
            simple,
            fillers: &CLASSES[8..10 + random.below(2)],
            ordinary: &CLASSES[11..15 + random.below(4)],
            inverse_rarity: *random.pick(&[4, 8, 1000]),
            random,
        }
    }

    fn ontology(&mut self, flavour: &Flavour) -> Vec<Term> {
        let mut axioms = Vec::new();
        let tables = [UPPER_LEVEL, SIMPLE_RELATIONS, RELATIONS, TAXONOMY];
        for &(chance, template) in tables[..3 + usize::from(flavour.taxonomy)]
            .iter()
            .copied()
            .flatten()
        {
            if self.random.below(100) < chance as usize {
                axioms.push(self.expand(template));
            }
        }
        let size =
            axioms.len() + flavour.size.start() + self.random.below(flavour.size.clone().count());
        while axioms.len() < size {
            let axiom = self.draw(flavour.axioms);
            if !axioms.contains(&axiom) {
                axioms.push(axiom);
            }
        }
        // Any kind of axiom may then be among the last, which tests add to a compiled reasoner.
        self.random.shuffle(&mut axioms);
        axioms
    }

    /// Fills in templates until one makes a proper axiom.
    fn draw(&mut self, tables: &[Table]) -> Term {
        loop {
            let template = self.random.template(tables);
            let axiom = self.expand(template);
            let is_trivial =
                axiom.head.starts_with("Sub") && axiom.children()[0] == axiom.children()[1];
            if !is_trivial && !axiom.repeats_an_operand() {
                return axiom;
            }
        }
    }

    fn expand(&mut self, template: &str) -> Term {
        Term::parse(template).map_words(&mut |hole| self.fill(hole))
    }

    fn fill(&mut self, hole: &str) -> Term {
        let random = &mut self.random;
        match hole {
            "U" => random.word(&CLASSES[..4]),
            "T" => random.word(&CLASSES[4..8]),
            "F" => random.word(self.fillers),
            "X" if random.one_in(6) => self.fill("F"),
            "X" => random.word(self.ordinary),
            "K" => {
                let hole = *random.pick(&["U", "F", "X"]);
                self.fill(hole)
            }
            "R" | "S" => {
                let name = random.word(if hole == "R" { &self.any } else { self.simple });
                if random.one_in(self.inverse_rarity) {
                    Term::apply("ObjectInverseOf", vec![name])
                } else {
                    name
                }
            }
            "Z" => Term::word(":z"),
            "i" => random.word(&INDIVIDUALS),
            "p" => random.word(&DATA_PROPERTIES[..2]),
            "v" => Term::parse(random.template(&[LITERALS])),
            "D" => Term::parse(random.template(&[DATA_RANGES])),
            _ => Term::word(hole),
        }
    }
}
