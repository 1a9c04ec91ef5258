// Times owlsleuth beside its peers and prints the tables of docs/performance.md.
// Usage: OWLSLEUTH_CORPUS=FOLDER benches/speed/run [SECTION...]
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

import { ANSWERS, visit } from "./browser.js";
import { puzzles } from "./counts.js";
import { generate } from "./generate.js";
import { asTrusted, corpus, median, ORACLE, OWLSLEUTH, PATIENCE, run, SCRATCH, TIMED_OUT, timeOurs } from "./measure.js";
import { million } from "./million.js";
import { checkObo, diagnoseObo, visitObo } from "./obo.js";
import { rico } from "./rico.js";
import { sizes } from "./size.js";
import { cells, figure, geometricMean, percentile, printHead, printRow, sum } from "./table.js";

/** @typedef {import("./measure.js").Measure} Measure */

/** For counts, where a peer is either quick or lost. */
const SHORT_PATIENCE = "20";

const paper = ["chemical", "koala", "sweet-jpl", "minitambis", "university", "economy", "transportation"].map((name) =>
  join(corpus, `paper/${name}.owl`),
);
const large = ["dice", "opengalen"].map((name) => join(corpus, `large/${name}.owl`));
const anatomy = (/** @type {string} */ name) => join(corpus, "alignments/anatomy", name);

/**
 * The faster of the Java reasoners that accept the file and finish. Its time is that of the last run in one JVM.
 * @param {string} file
 * @param {string[]} options
 * @returns {Measure & { reasoner: string }}
 */
function baseline(file, options) {
  const attempts = ["hermit", "openllet"].map((reasoner) => {
    const measure = run(["timeout", PATIENCE, ORACLE, "diagnose", file, ...options, "--reasoner", reasoner]);
    return { ...measure, reasoner, ms: measure.output ? JSON.parse(measure.output).ms : Infinity };
  });
  return attempts.sort((a, b) => a.ms - b.ms)[0];
}

/**
 * @param {string} title
 * @param {string[]} files
 * @param {string[]} ourOptions
 * @param {string[]} theirOptions
 */
function compareDiagnoses(title, files, ourOptions, theirOptions) {
  printHead(title, ["File", "owlsleuth, ms", "MB", "Baseline, ms", "MB", "Its reasoner", "Times faster"]);
  const ratios = files.map((file) => {
    const ours = timeOurs("diagnose", [file, ...ourOptions]);
    const theirs = baseline(file, theirOptions);
    printRow([basename(file, ".owl"), ...cells(ours), ...cells(theirs), theirs.reasoner, figure(theirs.ms / ours.ms)]);
    return theirs.ms / ours.ms;
  });
  if (files.length > 2) printRow(["Geometric mean", "", "", "", "", "", figure(geometricMean(ratios))]);
}

/** @type {(measure: Measure) => Measure} */
function finished(measure) {
  if (measure.status !== 0) throw new Error(`a timed run ended with status ${measure.status}: ${measure.output}`);
  return measure;
}

function classify() {
  printHead("Classification, whole process", ["File", "owlsleuth, ms", "MB", "Konclude, ms", "MB", "Times faster"]);
  const files = [join(corpus, "coherent/galen.owl"), join(corpus, "coherent/wine.owl"), ...large, paper[2]];
  const ratios = files.map((file) => {
    const [input, output] = [join(SCRATCH, "input.owx"), join(SCRATCH, "output.owx")];
    run([OWLSLEUTH, "convert", file, input]);
    const ours = median(() => run([OWLSLEUTH, "classify", input]));
    const konclude = ["timeout", PATIENCE, "Konclude", "classification", "-w", "2", "-i", input, "-o", output];
    const theirs = median(() => finished(run(konclude)));
    printRow([basename(file, ".owl"), ...cells(ours), ...cells(theirs), figure(theirs.ms / ours.ms)]);
    return theirs.ms / ours.ms;
  });
  printRow(["Geometric mean", "", "", "", "", figure(geometricMean(ratios))]);
}

function counts() {
  printHead("Counts that meet individuals", ["Ontology", "Consistent", "owlsleuth, ms", "HermiT, ms", "Openllet, ms"]);
  const file = join(SCRATCH, "counts.ofn");
  for (const { name, consistent, text } of puzzles) {
    writeFileSync(file, text);
    const ours = timeOurs("check", [file]);
    const theirs = ["hermit", "openllet"].map((peer) => run(["timeout", SHORT_PATIENCE, ORACLE, "check", file, "--reasoner", peer]));
    const cell = (/** @type {Measure} */ { status, output }) => {
      if (status === TIMED_OUT) return "stopped";
      const result = JSON.parse(output || "{}");
      if (result.consistent === undefined) return "fails";
      return result.consistent === consistent ? figure(result.ms) : "wrong";
    };
    printRow([name, consistent ? "yes" : "no", ...[ours, ...theirs].map(cell)]);
  }
}

/** @returns {string[][]} In each, the first file is debugged and the others are trusted. */
function largest() {
  const mappings = ["mapping.ofn", "noisy-mapping.ofn"].map((name) => [name, "left.owl", "right.owl"].map(anatomy));
  const generated = [30_000, 300_000].map((size) => {
    const file = join(SCRATCH, `generated-${size}.ofn`);
    writeFileSync(file, generate(size));
    return [file];
  });
  return [...mappings, ...generated];
}

function scale() {
  printHead("Nine leading diagnoses of the largest inputs", ["File", "ms", "MB", "Axioms in the best", "Proved most probable"]);
  for (const [file, ...trusted] of largest()) {
    const ours = timeOurs("diagnose", [file, ...asTrusted(trusted)], 3);
    const result = JSON.parse(ours.output);
    printRow([basename(file), ...cells(ours), result.diagnoses[0].axioms.length, result.most_probable ? "yes" : "no"]);
  }
}

/**
 * @param {string[][]} inputs In each, the first file is debugged and the others are trusted.
 * @param {string} [together] The name of a last row, with the waits of all inputs.
 */
async function sessions(inputs, together) {
  const pooled = [];
  const columns = ["First question, ms", "Next, median", "Next, 95th percentile", "Longest task", "MB", "Engine / native"];
  printHead("In Chromium", ["File", ...columns]);
  for (const files of inputs) {
    const [visits, native] = [/** @type {import("./browser.js").Visit[]} */ ([]), /** @type {number[]} */ ([])];
    for (const answers of ANSWERS) {
      visits.push(await visit(files, answers, SCRATCH));
      native.push(...JSON.parse(run(["cargo", "bench", "--quiet", "--bench", "session", "--", answers, ...files]).output));
    }
    const later = visits.flatMap(({ waits }) => waits.slice(1));
    pooled.push(...later);
    // Browsers report only tasks of 50 ms or more.
    const longestTask = Math.max(...visits.map((each) => each.longestTask));
    printRow([
      basename(files[0], ".owl"),
      ...[percentile(visits.map(({ waits }) => waits[0]), 0.5), percentile(later, 0.5), percentile(later, 0.95)].map(figure),
      longestTask ? figure(longestTask) : "< 50",
      figure(Math.max(...visits.map((each) => each.megabytes))),
      figure(sum(visits.flatMap((each) => each.engine)) / sum(native)),
    ]);
  }
  if (together) printRow([together, "", figure(percentile(pooled, 0.5)), figure(percentile(pooled, 0.95)), "", "", ""]);
}

/** @type {Record<string, () => unknown>} */
const sections = {
  paper: () => compareDiagnoses("Nine leading diagnoses", paper, [], ["--leading", "9", "--runs", "5"]),
  all: () => compareDiagnoses("All diagnoses", [paper[6]], ["--all"], ["--runs", "3"]),
  large: () => compareDiagnoses("Nine leading diagnoses of the large files", large, [], ["--leading", "9", "--runs", "2"]),
  classify,
  counts,
  scale,
  obo: checkObo,
  "obo-diagnoses": diagnoseObo,
  rico,
  "browser-paper": () => sessions(paper.map((file) => [file]), "All seven"),
  "browser-large": () => sessions([...large.map((file) => [file]), ...largest()]),
  "browser-obo": visitObo,
  million,
  size: () => {
    printHead("Size, gzipped", ["Part", "KB"]);
    sizes().forEach(printRow);
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
if (!corpus || !chosen.every((name) => name in sections)) {
  console.error(`usage: OWLSLEUTH_CORPUS=FOLDER benches/speed/run [${Object.keys(sections).join(" | ")}]...`);
  process.exit(2);
}
mkdirSync(SCRATCH, { recursive: true });
for (const name of chosen) await sections[name]();
