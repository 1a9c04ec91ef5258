// Writes a large, nearly Horn ontology with a few faults. Usage: node benches/speed/generate.js AXIOMS OUT
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

import { integers } from "./random.js";

const BRANCHES = 20;
const PROPERTIES = 30;
const FAULTS = 4;

/**
 * Disjoint trees of classes with some second parents. Existentials point anywhere, so most classes
 * lie on one cycle. Of the axioms, about 8% are definitions, 1% disjunctions and 1% universals over
 * an inverse. Every subclass relation stays within its tree, so only the planted faults clash.
 * @param {number} size The number of axioms.
 * @returns {string} The ontology in functional syntax.
 */
export function generate(size) {
  const below = integers(20120101);
  const rows = Math.floor(size / 2.2 / BRANCHES);
  /** @type {(row: number, branch: number) => string} */
  const name = (row, branch) => `:C${row}_${branch}`;
  const anyClass = () => name(below(rows), below(BRANCHES));
  const property = () => `:p${below(PROPERTIES)}`;

  const axioms = new Set([
    `DisjointClasses(${Array.from({ length: BRANCHES }, (_, branch) => name(0, branch)).join(" ")})`,
    "TransitiveObjectProperty(:p0)",
  ]);
  for (let index = 0; index < PROPERTIES; index++) {
    axioms.add(`InverseObjectProperties(:p${index} :q${index})`);
    if (index >= 10) axioms.add(`SubObjectPropertyOf(:p${index} :p${below(10)})`);
  }
  for (let fault = 0; fault < FAULTS; fault++) {
    axioms.add(`SubClassOf(${name(rows - 1, fault)} :Bridge${fault})`);
    axioms.add(`SubClassOf(:Faulty${fault} ObjectSomeValuesFrom(:p${fault + 1} ${name(rows - 1, fault)}))`);
    axioms.add(`SubClassOf(:Faulty${fault} ObjectAllValuesFrom(:p${fault + 1} ${name(1, fault + 1)}))`);
  }
  for (let row = 1; row < rows; row++) {
    for (let branch = 0; branch < BRANCHES; branch++) {
      axioms.add(`SubClassOf(${name(row, branch)} ${name(Math.floor((row - 1) / 4), branch)})`);
    }
  }
  while (axioms.size < size) {
    const [row, branch, kind] = [20 + below(rows - 20), below(BRANCHES), below(100)];
    const [subject, relative] = [name(row, branch), () => name(below(row), branch)];
    if (kind < 10) {
      axioms.add(`SubClassOf(${subject} ${relative()})`);
    } else if (kind < 25) {
      const body = `ObjectIntersectionOf(${relative()} ObjectSomeValuesFrom(${property()} ${anyClass()}))`;
      axioms.add(`EquivalentClasses(:D${axioms.size} ${body})`);
    } else if (kind < 27) {
      axioms.add(`SubClassOf(${subject} ObjectUnionOf(${relative()} :E${axioms.size}))`);
    } else if (kind < 29) {
      axioms.add(`SubClassOf(${subject} ObjectAllValuesFrom(:q${1 + below(PROPERTIES - 1)} :Marked${below(200)}))`);
    } else {
      axioms.add(`SubClassOf(${subject} ObjectSomeValuesFrom(${property()} ${anyClass()}))`);
    }
  }
  return `Prefix(:=<http://example.org/generated#>)\nOntology(\n${[...axioms].join("\n")}\n)\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(process.argv[3], generate(Number(process.argv[2])));
}
