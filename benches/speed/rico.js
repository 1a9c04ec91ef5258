// Times Records in Contexts, an ontology with much data, beside the time of parsing it.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { corpus, requireVerdict, SCRATCH, timeOurs } from "./measure.js";
import { cells, figure, printHead, printRow } from "./table.js";

/** The data has this agent as a corporate body, and only persons have spouses. */
const WRONG_ASSERTION = `Ontology(ObjectPropertyAssertion(
  <https://www.ica.org/standards/RiC/ontology#hasOrHadSpouse>
  <https://rdf.archives-nationales.culture.gouv.fr/agent/009803>
  <http://example.org/planted#spouse>
))
`;

/** Parsing is what the process takes besides the time that it reports. */
export function rico() {
  const [ontology, data] = ["RiC-O_1-1.rdf", "data"].map((name) => join(corpus, "current/rico", name));
  const names = readdirSync(data, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rdf"));
  const files = [ontology, ...names.sort().map((name) => join(data, name))];
  const planted = join(SCRATCH, "planted.ofn");
  writeFileSync(planted, WRONG_ASSERTION);

  printHead(`Records in Contexts with ${names.length} data files`, ["Work", "ms", "MB", "Parsing, ms", "Over parsing"]);
  for (const isFaulty of [false, true]) {
    const input = isFaulty ? [...files, planted] : files;
    const [verdict, diagnoses] = [timeOurs("check", input), timeOurs("diagnose", input)];
    requireVerdict(verdict, isFaulty ? "inconsistent" : 0, "rico");
    for (const [work, measure] of Object.entries({ Verdict: verdict, Diagnoses: diagnoses })) {
      const parsing = measure.wall - measure.ms;
      printRow([work + (isFaulty ? ", with a wrong assertion" : ""), ...cells(measure), figure(parsing), figure(measure.ms / parsing)]);
    }
  }
}
