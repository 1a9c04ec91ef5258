// Times generated OBO-shaped ontologies of two sizes, natively and in Chromium.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { visit } from "./browser.js";
import { generateObo, UNSATISFIABLE } from "./generate-obo.js";
import { requireVerdict, SCRATCH, timeOurs } from "./measure.js";
import { figure, percentile, printHead, printRow } from "./table.js";

const SIZES = [100_000, 1_000_000];
const RUNS = 3;

/**
 * @param {number} size
 * @returns {Promise<number[]>} A row of the table.
 */
async function measure(size) {
  const file = join(SCRATCH, `generated-obo-${size}.ofn`);
  writeFileSync(file, generateObo(size));
  const verdict = timeOurs("check", [file], RUNS);
  requireVerdict(verdict, UNSATISFIABLE, file);
  const diagnoses = timeOurs("diagnose", [file], RUNS);
  const visits = [];
  for (let run = 0; run < RUNS; run++) visits.push(await visit([file], "", SCRATCH));
  if (visits.some(({ waits }) => waits.length === 0)) throw new Error(`${file}: the page asks no question`);
  const firstQuestion = percentile(visits.map(({ opening }) => opening), 0.5);
  const megabytes = Math.max(...visits.map((each) => each.megabytes));
  return [verdict.ms, verdict.megabytes, diagnoses.ms, diagnoses.megabytes, firstQuestion, megabytes];
}

export async function million() {
  const columns = ["Check, ms", "MB", "Nine diagnoses, ms", "MB", "First question in Chromium, ms", "MB"];
  printHead("Generated OBO-shaped ontologies", ["Axioms", ...columns]);
  const rows = [];
  for (const size of SIZES) {
    const row = await measure(size);
    printRow([size.toLocaleString("en"), ...row.map(figure)]);
    rows.push(row);
  }
  const [small, large] = rows;
  printRow(["Ratio", ...large.map((value, column) => figure(value / small[column]))]);
}
