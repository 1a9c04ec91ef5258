// Times generated OBO-shaped ontologies of two sizes, natively and in Chromium.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { visit } from "./browser.js";
import { generateObo, UNSATISFIABLE } from "./generate-obo.js";
import { ORACLE, requireVerdict, runReported, SCRATCH, timeOurs } from "./measure.js";
import { figure, printHead, printRow } from "./table.js";

const SIZES = [100_000, 1_000_000];

/** @type {(value: number) => string} */
const cell = (value) => (Number.isNaN(value) ? "" : figure(value));

/**
 * @param {number} size
 * @param {boolean} withTaxa
 * @returns {Promise<number[]>} A row of the table.
 */
async function measure(size, withTaxa) {
  const file = join(SCRATCH, `generated-obo-${size}.ofn`);
  writeFileSync(file, generateObo(size, withTaxa));
  const verdict = timeOurs("check", [file], 1);
  requireVerdict(verdict, UNSATISFIABLE, file);
  // ELK takes gigabytes for the smaller size already, so it is not run on the larger.
  const elk = size === SIZES[0] ? runReported([ORACLE, "check", file, "--reasoner", "elk"]) : { ms: NaN, megabytes: NaN };
  const { waits, opening, megabytes } = await visit([file], "", SCRATCH);
  if (waits.length === 0) throw new Error(`${file}: the page asks no question`);
  return [verdict.ms, verdict.megabytes, elk.ms, elk.megabytes, opening, megabytes];
}

/** One run each, since the largest takes minutes. */
export async function million() {
  const columns = ["Check, ms", "MB", "ELK, ms", "MB", "First question in Chromium, ms", "MB"];
  printHead("Generated OBO-shaped ontologies", ["Axioms", ...columns]);
  const rows = [];
  for (const size of SIZES) {
    const row = await measure(size, false);
    printRow([size.toLocaleString("en"), ...row.map(cell)]);
    rows.push(row);
  }
  const [small, large] = rows;
  printRow(["Ratio", ...large.map((value, column) => cell(value / small[column]))]);
  printRow([`${SIZES[0].toLocaleString("en")} with taxon constraints`, ...(await measure(SIZES[0], true)).map(cell)]);
}
