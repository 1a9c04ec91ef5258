// The upper classes and the relations of the ontologies that generate-obo.js writes.

/** Each class with its direct subclasses, which are disjoint. */
const CLASSES = {
  Entity: "Continuant Occurrent",
  Continuant: "Independent Dependent",
  Independent: "Material Space",
  Material: "Structure Cell Chemical Organism",
  Dependent: "Quality Role",
  Occurrent: "Process Stage",
};

/** Name, inverse, superproperty, domain and range. A dash stands for none. */
const RELATIONS = `
  overlaps - - - -
  partOf hasPart overlaps - -
  componentOf hasComponent partOf - -
  memberOf hasMember partOf - -
  connectedTo - - Independent Independent
  adjacentTo - - Independent Independent
  locatedIn locationOf - Independent Independent
  developmentallyAfter developmentallyBefore - Independent Independent
  developsFrom developsInto developmentallyAfter - -
  directlyDevelopsFrom directlyDevelopsInto developsFrom - -
  hasParticipant participatesIn - Occurrent Continuant
  hasInput inputOf hasParticipant Process Material
  hasOutput outputOf hasParticipant Process -
  formsStructure formedBy hasOutput - ObjectUnionOf(:Structure,:Cell)
  capableOfPartOf - - ObjectUnionOf(:Material,:Dependent) Occurrent
  capableOf - capableOfPartOf Material Process
  occursIn siteOf - Occurrent Independent
  precedes precededBy - Occurrent Occurrent
  upstreamOf downstreamOf precedes - -
  regulates regulatedBy upstreamOf Process Process
  activates activatedBy regulates - -
  inhibits inhibitedBy regulates - -
  existsDuring - - Continuant Occurrent
  characteristicOf hasCharacteristic - Dependent ObjectUnionOf(:Independent,:Process)
  qualityOf hasQuality characteristicOf Quality -
  roleOf hasRole characteristicOf Role Independent
  inTaxon - - ObjectUnionOf(:Independent,:Occurrent) Organism
  onlyInTaxon - inTaxon - -`;

const TRANSITIVE = "partOf locatedIn developsFrom developmentallyAfter precedes upstreamOf regulates";

/** Two links, and what they imply. */
const CHAINS = `
  hasPart partOf overlaps
  hasPart overlaps overlaps
  overlaps partOf overlaps
  locatedIn partOf locatedIn
  partOf locatedIn locatedIn
  partOf developsFrom developmentallyAfter
  developsFrom partOf developmentallyAfter
  hasPart hasParticipant hasParticipant
  capableOf partOf capableOfPartOf
  partOf occursIn occursIn
  occursIn partOf occursIn
  partOf precedes precedes
  inhibits inhibits activates
  regulates partOf upstreamOf
  existsDuring partOf existsDuring
  partOf inTaxon inTaxon
  hasPart inTaxon inTaxon
  developsFrom inTaxon inTaxon
  capableOf inTaxon inTaxon
  occursIn inTaxon inTaxon
  regulates inTaxon inTaxon
  formsStructure inTaxon inTaxon
  connectedTo inTaxon inTaxon`;

/** A class, a relation, and the only class to which it leads from there. */
const UNIVERSALS = `
  Continuant partOf Continuant
  Occurrent partOf Occurrent
  Independent partOf Independent
  Dependent partOf Dependent
  Space hasPart Space`;

/** @type {(table: string) => string[][]} */
const rows = (table) => table.trim().split("\n").map((line) => line.trim().split(" "));

/** @type {(word: string) => string} */
const expression = (word) => (word.includes("(") ? word.replaceAll(",", " ") : `:${word}`);

/** @returns {string[]} In functional syntax. */
export function upperAxioms() {
  const axioms = ["FunctionalObjectProperty(:characteristicOf)", "IrreflexiveObjectProperty(:memberOf)"];
  for (const [parent, list] of Object.entries(CLASSES)) {
    const children = list.split(" ").map(expression);
    axioms.push(`DisjointClasses(${children.join(" ")})`, ...children.map((child) => `SubClassOf(${child} :${parent})`));
  }
  for (const [name, ...others] of rows(RELATIONS)) {
    ["InverseObjectProperties", "SubObjectPropertyOf", "ObjectPropertyDomain", "ObjectPropertyRange"].forEach((kind, column) => {
      if (others[column] !== "-") axioms.push(`${kind}(:${name} ${expression(others[column])})`);
    });
  }
  return [
    ...axioms,
    ...["overlaps", "connectedTo", "adjacentTo"].map((name) => `SymmetricObjectProperty(:${name})`),
    ...TRANSITIVE.split(" ").map((name) => `TransitiveObjectProperty(:${name})`),
    ...rows(CHAINS).map(([first, second, implied]) => `SubObjectPropertyOf(ObjectPropertyChain(:${first} :${second}) :${implied})`),
    ...rows(UNIVERSALS).map(([from, relation, to]) => `SubClassOf(:${from} ObjectAllValuesFrom(:${relation} :${to}))`),
  ];
}
