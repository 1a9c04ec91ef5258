// Writes an ontology shaped like a large OBO one, with four faults. Usage: node benches/speed/generate-obo.js AXIOMS OUT
//
// Without the faults it is coherent, because every axiom holds in one model. An element of that model
// has a sort (a leaf of the upper level), one of 30 kinds and one of 30 species. A class holds the
// elements of its sort that have one of its kinds and one of its species. A relation links all the
// elements of one species that the upper level lets it link. The three that are restricted further have
// copies of their fillers: two components for each element, and its own members and characteristics.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

import { upperAxioms } from "./obo-upper.js";
import { integers } from "./random.js";

/** Sets of kinds and of species are bit masks. */
const ALL = 2 ** 30 - 1;
/** A module is like an organ system. It builds on the first one, the core, and mentions a few others. */
const CLASSES_PER_MODULE = 2000;
/**
 * The first classes of a module are its general ones. As in a real ontology, they have no existentials
 * and are no differentiae. Otherwise nearly every class would meet nearly every definition.
 */
const GENERAL_CLASSES = 300;
const MODEL_ORGANISMS = [29, 29, 28, 29, 20, 29, 28, 3].map((species) => 2 ** species);
const VARIANTS_PER_RELATION = 4;

/** @typedef {{ name: string, sort: string, kinds: number, species: number, isGeneral: boolean, module: number }} Class */
/** @typedef {Record<string, Class[]>} Module The classes of each sort, the most general first. */

/**
 * Each sort's share of the classes, and its existentials: a weight, a relation and the filler's sort.
 * @type {Record<string, [number, string]>}
 */
const SORTS = {
  Structure: [
    38,
    `60 partOf Structure, 12 developsFrom Structure, 2 directlyDevelopsFrom Structure, 3 developsInto Structure,
     3 hasPart Structure, 2 hasPart Cell, 1 hasPart Space, 3 connectedTo Structure, 3 adjacentTo Structure, 2 overlaps Structure,
     2 capableOf Process, 1 capableOfPartOf Process, 2 existsDuring Stage, 2 hasQuality Quality, 1 hasMember Structure`,
  ],
  Cell: [
    14,
    `30 partOf Structure, 20 developsFrom Cell, 20 capableOf Process, 15 hasPart Chemical, 8 hasQuality Quality,
     4 locatedIn Space, 3 participatesIn Process`,
  ],
  Process: [
    28,
    `30 partOf Process, 10 regulates Process, 10 activates Process, 10 inhibits Process, 4 hasPart Process, 8 occursIn Structure,
     4 occursIn Cell, 6 hasInput Chemical, 6 hasOutput Chemical, 8 formsStructure Structure, 2 precededBy Process`,
  ],
  Chemical: [11, "6 hasRole Role, 2 hasPart Chemical"],
  Space: [3, "6 partOf Structure, 2 partOf Space, 2 adjacentTo Structure"],
  Stage: [1, "1 partOf Stage, 1 precededBy Stage"],
  Quality: [4, ""],
  Role: [1, ""],
};

/** @type {(inner: number, outer: number) => boolean} */
const within = (inner, outer) => (inner & ~outer) === 0;

/** @type {(relation: string, filler: string) => string} */
const some = (relation, filler) => `ObjectSomeValuesFrom(:${relation} ${filler})`;

/** @type {(mask: number) => number[]} */
const bits = (mask) => Array.from({ length: 30 }, (_, bit) => 2 ** bit).filter((bit) => mask & bit);

/**
 * The lower bits of a mask and the others, or nothing if it has only one.
 * @param {number} mask
 * @param {number} share Of the lower part.
 * @returns {number[]}
 */
function split(mask, share) {
  const all = bits(mask);
  const lower = all.slice(0, Math.max(1, Math.floor(all.length * share))).reduce((sum, bit) => sum + bit);
  return lower === mask ? [] : [lower, mask - lower];
}

const SORT_TICKETS = Object.entries(SORTS).flatMap(([sort, [share]]) => Array.from({ length: share }, () => sort));

const LINK_TICKETS = Object.fromEntries(
  Object.entries(SORTS).map(([sort, [, links]]) => [
    sort,
    [...links.matchAll(/(\d+) (\w+) (\w+)/g)].flatMap(([, weight, relation, to]) => Array.from({ length: Number(weight) }, () => [relation, to])),
  ]),
);

class Generator {
  withTaxa = false;
  below = integers(20051018);
  axioms = new Set(upperAxioms());
  count = 0;
  /** @type {Module[]} */
  modules = [];
  /** @type {{ name: string, species: number }[]} */
  taxa = [];
  /** @type {Set<string>} The right sides of the definitions, so that no two classes get the same. */
  defined = new Set();

  /** @param {number} percent */
  chance(percent) {
    return this.below(10_000) < percent * 100;
  }

  /**
   * @template T
   * @param {T[]} choices
   */
  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /**
   * @param {{ name: string }} sub
   * @param {string} sup
   */
  include(sub, sup) {
    if (sub.name !== sup) this.axioms.add(`SubClassOf(${sub.name} ${sup})`);
  }

  /**
   * A binary tree of taxa, with the axioms that make `inTaxon` behave as if it were functional.
   * @param {{ name: string, species: number }} parent
   */
  addTaxa(parent) {
    const children = split(parent.species, 0.35).map((species) => ({ name: `:Taxon${species}`, species }));
    if (children.length === 0) return;
    this.axioms.add(`DisjointClasses(${children.map(({ name }) => name).join(" ")})`);
    this.axioms.add(`DisjointClasses(${children.map(({ name }) => some("inTaxon", name)).join(" ")})`);
    for (const taxon of children) {
      this.taxa.push(taxon);
      this.include(taxon, parent.name);
      this.axioms.add(`DisjointClasses(${some("inTaxon", taxon.name)} ${some("inTaxon", `ObjectComplementOf(${taxon.name})`)})`);
      this.addTaxa(taxon);
    }
  }

  /** Rarely used subproperties, such as make up most of a real hierarchy of relations. */
  addVariants() {
    for (const relation of new Set(Object.values(LINK_TICKETS).flatMap((links) => links.map(([name]) => name)))) {
      for (let variant = 0; variant < VARIANTS_PER_RELATION; variant++) {
        this.axioms.add(`SubObjectPropertyOf(:${relation}${variant} :${relation}${variant > 1 ? variant - 2 : ""})`);
        if (variant % 2) this.axioms.add(`InverseObjectProperties(:${relation}${variant} :${relation}${variant}Inverse)`);
      }
    }
  }

  /**
   * Mostly a class of the current module. General classes are mentioned more often than special ones.
   * @param {string} sort
   * @param {number} fromCore The chance of a class of the core.
   * @param {(candidate: Class) => boolean} fits
   * @returns {Class | undefined}
   */
  find(sort, fromCore, fits = () => true) {
    const own = this.modules[this.modules.length - 1];
    for (let attempt = 0; attempt < 12; attempt++) {
      const module = own[sort].length < 3 || this.chance(fromCore) ? this.modules[0] : this.chance(2) ? this.pick(this.modules) : own;
      const end = module === own && this.chance(60) ? module[sort].length : 1 + this.below(module[sort].length || 1);
      const candidate = module[sort][this.below(end || 1)];
      if (candidate && fits(candidate)) return candidate;
    }
    return undefined;
  }

  /**
   * @param {string} sort
   * @param {(filler: Class) => boolean} fits
   */
  existential(sort, fits) {
    if (LINK_TICKETS[sort].length === 0) return undefined;
    const [relation, to] = this.pick(LINK_TICKETS[sort]);
    const filler = this.find(to, to === sort ? 8 : 25, (candidate) => candidate.name !== `:${to}` && fits(candidate));
    const variant = this.chance(6) ? this.below(VARIANTS_PER_RELATION) : "";
    return filler && { relation, filler, text: some(relation + variant, filler.name) };
  }

  /**
   * @param {Class} parent
   * @param {Partial<Class>} narrower
   * @returns {Class}
   */
  addChild(parent, narrower = {}) {
    const isGeneral = this.count % CLASSES_PER_MODULE < GENERAL_CLASSES;
    const child = { ...parent, ...narrower, isGeneral, module: this.modules.length, name: `:${parent.sort}${++this.count}` };
    this.modules[this.modules.length - 1][child.sort].push(child);
    this.include(child, parent.name);
    return child;
  }

  /**
   * A genus with one or two differentiae. As in a release, the inclusions that follow are often stated too.
   * @param {Class} genus
   * @returns {Class}
   */
  addDefined(genus) {
    let species = genus.species;
    const differentiae = new Set();
    // Were it from the core too, the definitions over the core would grow denser with each module.
    const isDifferentia = (/** @type {Class} */ filler) => !filler.isGeneral && filler.module === this.modules.length;
    for (let left = this.chance(5) ? 2 : 1; left > 0; left--) {
      const link = this.existential(genus.sort, (filler) => isDifferentia(filler) && (filler.species & species) !== 0);
      species &= link?.filler.species ?? ALL;
      if (link) differentiae.add(link.text);
    }
    const child = this.addChild(genus, { species });
    const body = [genus.name, ...differentiae].join(" ");
    if (differentiae.size > 0 && !this.defined.has(body)) this.axioms.add(`EquivalentClasses(${child.name} ObjectIntersectionOf(${body}))`);
    this.defined.add(body);
    if (this.chance(60)) differentiae.forEach((text) => this.include(child, text));
    return child;
  }

  /**
   * Two disjoint subclasses, which sometimes cover their parent or make up a named union.
   * @param {Class} parent
   */
  addDisjoint(parent) {
    const names = split(parent.kinds, 0.5).map((kinds) => this.addChild(parent, { kinds }).name).join(" ");
    if (!names) return;
    this.axioms.add(`DisjointClasses(${names})`);
    if (this.chance(3)) this.include(parent, `ObjectUnionOf(${names})`);
    else if (this.chance(5)) this.axioms.add(`EquivalentClasses(${this.addChild(parent).name} ObjectUnionOf(${names}))`);
  }

  /**
   * A subclass that is found only in a taxon, or never in it.
   * @param {Class} parent
   * @returns {Class}
   */
  addConstrained(parent) {
    const only = this.chance(60);
    // Most knowledge is about a few model organisms, and a module about one of them.
    const organism = MODEL_ORGANISMS[(this.modules.length - 1) % MODEL_ORGANISMS.length];
    const { name, species } = this.pick(this.taxa.filter((taxon) => within(organism, taxon.species) === only));
    const left = parent.species & (only ? species : ~species);
    if (left === 0) return this.addChild(parent);
    const child = this.addChild(parent, { species: left });
    if (only) {
      this.include(child, some(this.chance(50) ? "inTaxon" : "onlyInTaxon", name));
      if (this.chance(30)) this.include(child, `ObjectAllValuesFrom(:inTaxon ${name})`);
    } else if (this.chance(70)) {
      this.include(child, `ObjectComplementOf(${some("inTaxon", name)})`);
    } else {
      this.axioms.add(`DisjointClasses(${child.name} ${some("inTaxon", name)})`);
    }
    return child;
  }

  /**
   * Further parents, existentials and a few rarer axioms.
   * @param {Class} subject
   */
  describe(subject) {
    const { sort, kinds, species } = subject;
    const fits = (/** @type {Class} */ other) => other !== subject && within(species, other.species);
    const second = this.chance(22) && this.find(sort, 30, (other) => fits(other) && within(kinds, other.kinds));
    if (second) this.include(subject, second.name);
    if (subject.isGeneral) return;
    for (let percent = sort === "Chemical" ? 20 : 70; this.chance(percent); percent = 28) {
      const link = this.existential(sort, fits);
      if (!link) break;
      this.include(subject, link.text);
      const isMutual = link.relation === "partOf" && link.filler.module === subject.module && link.filler.species === species && this.chance(2);
      if (isMutual) this.include(link.filler, some("hasPart", subject.name));
    }
    if (sort !== "Structure") return;
    const component = this.chance(0.4) && this.find(sort, 0, (other) => fits(other) && (other.kinds & 1) === 1);
    if (component) this.include(subject, `Object${this.chance(40) ? "Exact" : "Min"}Cardinality(2 :hasComponent ${component.name})`);
    const link = this.withTaxa && this.chance(1) && this.existential(sort, () => true);
    const taxon = link && this.taxa.find((each) => each.species & species && within(each.species, link.filler.species));
    if (link && taxon) this.include({ name: `ObjectIntersectionOf(${subject.name} ${some("inTaxon", taxon.name)})` }, link.text);
  }

  addClass() {
    if (this.count >= this.modules.length * CLASSES_PER_MODULE) {
      const roots = (/** @type {string} */ sort) => (this.count ? [] : [{ name: `:${sort}`, sort, kinds: ALL, species: ALL, isGeneral: true, module: 1 }]);
      this.modules.push(Object.fromEntries(Object.keys(SORTS).map((sort) => [sort, roots(sort)])));
    }
    const sort = this.pick(SORT_TICKETS);
    const isDefined = this.count % CLASSES_PER_MODULE >= GENERAL_CLASSES && this.chance(28);
    const parent = this.find(sort, isDefined ? 50 : 12, ({ name }) => !isDefined || name !== `:${sort}`);
    if (!parent) return;
    if (isDefined) this.describe(this.addDefined(parent));
    else if (this.chance(4)) this.addDisjoint(parent);
    else if (this.withTaxa && this.chance(3) && ["Structure", "Cell", "Process"].includes(sort)) this.describe(this.addConstrained(parent));
    else this.describe(this.addChild(parent));
  }

  /** Each fault makes one new class and its one subclass unsatisfiable. */
  addFaults() {
    const last = (/** @type {string} */ sort) => /** @type {Class} */ (this.modules[0][sort].at(-1));
    const [first, ...others] = this.taxa.filter(({ species }) => bits(species).length === 1);
    const inTaxon = (/** @type {Class} */ parent, /** @type {string} */ taxon) => {
      const child = { name: `:Local${++this.count}` };
      this.include(child, parent.name);
      this.include(child, some("onlyInTaxon", taxon));
      return child.name;
    };
    const general = (/** @type {string} */ sort) => /** @type {Class} */ (this.modules[0][sort].findLast(({ species }) => species === ALL));
    const faults = [
      // A chain carries the taxon of the whole to its part.
      [inTaxon(general("Structure"), first.name), some("partOf", inTaxon(general("Structure"), others[9].name))],
      // A space has only spaces as parts, which reaches the cell over an inverse.
      [last("Cell").name, some("partOf", last("Space").name)],
      // The domain of the inverse is disjoint with the filler.
      [last("Chemical").name, some("inputOf", last("Structure").name)],
      // Two chains in a row carry a taxon in which the process never occurs.
      [`ObjectIntersectionOf(${general("Process").name} ObjectComplementOf(${some("inTaxon", others[19].name)}))`, some("inhibits", ":Relay")],
    ];
    this.include({ name: ":Relay" }, some("occursIn", inTaxon(general("Cell"), others[19].name)));
    faults.forEach((parents, index) => {
      parents.forEach((parent) => this.include({ name: `:Faulty${index}` }, parent));
      this.include({ name: `:FaultyChild${index}` }, `:Faulty${index}`);
    });
  }
}

/**
 * @param {number} size The number of axioms, all of them logical; at least 10,000.
 * @param {boolean} withTaxa Whether taxon constraints are spread over all modules. Otherwise only the faults have them.
 * @returns {string} The ontology in functional syntax. Its unsatisfiable classes are those named `Faulty…`.
 */
export function generateObo(size, withTaxa = false) {
  const generator = Object.assign(new Generator(), { withTaxa });
  generator.addTaxa({ name: ":Organism", species: ALL });
  generator.addVariants();
  while (generator.count < CLASSES_PER_MODULE) generator.addClass();
  generator.addFaults();
  while (generator.axioms.size < size) generator.addClass();
  const axioms = [...generator.axioms].slice(0, size);
  return `Prefix(:=<http://example.org/generated-obo#>)\nOntology(\n${axioms.join("\n")}\n)\n`;
}

/** How many classes of a generated ontology are unsatisfiable. */
export const UNSATISFIABLE = 8;

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(process.argv[3], generateObo(Number(process.argv[2])));
}
