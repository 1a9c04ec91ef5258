// Times the OBO ontologies of the corpus's folder `current`: beside ELK, and in Chromium.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";

import { ANSWERS, visit } from "./browser.js";
import { asTrusted, corpus, median, ORACLE, requireVerdict, runReported, SCRATCH, timeOurs } from "./measure.js";
import { cells, figure, geometricMean, percentile, printHead, printRow } from "./table.js";

const DIAGNOSED = ["family", "uberon-with-ro", "envo-with-ro", "aism"];
/** Diagnoses are set beside ELK's check of this case. */
const YARDSTICK = "uberon-with-ro";
/** A warm time is that of the last of so many runs in one JVM. */
const WARMING_RUNS = "5";

/**
 * `imports` are for the oracle and the page. The command line finds them through the catalog.
 * @typedef {{ name: string, files: string[], trust: string[], imports: string[], unsatisfiable: number | "inconsistent", obo?: boolean }} Case
 */

/**
 * @param {string} pattern A path whose last part may start with `*`.
 * @returns {string[]}
 */
function paths(pattern) {
  const path = join(corpus, "current", pattern);
  if (!basename(path).startsWith("*")) return [path];
  const names = readdirSync(dirname(path)).filter((name) => name.endsWith(basename(path).slice(1)));
  return names.sort().map((name) => join(dirname(path), name));
}

/** @returns {Case[]} */
function manifest() {
  const lines = readFileSync(join(corpus, "current/manifest.jsonl"), "utf8").trim().split("\n");
  return lines.map((line) => {
    const { files, trust = [], imports = [], ...rest } = JSON.parse(line);
    return { ...rest, files: files.flatMap(paths), trust: trust.flatMap(paths), imports: imports.flatMap(paths) };
  });
}

/** @type {(name: string) => Case} */
function named(name) {
  const found = manifest().find((each) => each.name === name);
  if (!found) throw new Error(`the manifest has no case ${name}`);
  return found;
}

/** @type {(each: Case) => string[]} */
const input = ({ files, trust }) => [...files, ...asTrusted(trust)];

/**
 * @param {Case} each
 * @param {string[]} options
 */
function elk({ name, files: [first, ...others], trust, imports }, ...options) {
  const measure = runReported([ORACLE, "check", first, ...asTrusted([...others, ...trust, ...imports]), "--reasoner", "elk", ...options]);
  if (!measure.ms) throw new Error(`ELK fails on ${name}: ${measure.output}`);
  return measure;
}

export function checkObo() {
  const columns = ["Unsatisfiable", "owlsleuth, ms", "MB", "ELK, ms", "MB", "It finds", "Times faster", "Warm ELK, ms", "Times faster"];
  printHead("The check of OBO ontologies", ["Case", "Axioms", ...columns]);
  const ratios = manifest()
    .filter((each) => each.obo)
    .map((each) => {
      const ours = timeOurs("check", input(each));
      requireVerdict(ours, each.unsatisfiable, each.name);
      const [fresh, warm] = [median(() => elk(each), 3), elk(each, "--runs", WARMING_RUNS)];
      const ratio = { fresh: fresh.ms / ours.ms, warm: warm.ms / ours.ms };
      const { consistent, unsatisfiable } = JSON.parse(fresh.output);
      printRow([
        ...[each.name, JSON.parse(ours.output).logical_axioms, each.unsatisfiable, ...cells(ours)],
        ...[...cells(fresh), consistent ? unsatisfiable.length : "inconsistent"],
        ...[ratio.fresh, warm.ms, ratio.warm].map(figure),
      ]);
      return ratio;
    });
  const mean = (/** @type {"fresh" | "warm"} */ jvm) => figure(geometricMean(ratios.map((ratio) => ratio[jvm])));
  printRow(["Geometric mean", "", "", "", "", "", "", "", mean("fresh"), "", mean("warm")]);
}

export function diagnoseObo() {
  printHead("Nine leading diagnoses of real faults", ["Case", "ms", "MB", "Diagnoses", "Axioms in the best", "Proved most probable"]);
  for (const name of DIAGNOSED) {
    const ours = timeOurs("diagnose", input(named(name)), 3);
    const { diagnoses, most_probable } = JSON.parse(ours.output);
    printRow([name, ...cells(ours), diagnoses.length, diagnoses[0].axioms.length, most_probable ? "yes" : "no"]);
  }
  printRow([`ELK's check of ${YARDSTICK}`, ...cells(median(() => elk(named(YARDSTICK)), 3)), "", "", ""]);
}

/** The native process is `diagnose` where there is a fault, and `check` where there is none. */
export async function visitObo() {
  const columns = ["Native process, ms", "Verdict or first question, ms", "Next, median", "Next, 95th percentile", "MB"];
  printHead("OBO ontologies in Chromium", ["Case", ...columns]);
  for (const each of manifest().filter(({ name, obo }) => obo || DIAGNOSED.includes(name))) {
    const native = timeOurs(each.unsatisfiable ? "diagnose" : "check", input(each), 3);
    // One import in the corpus is an empty file, which the page refuses.
    const files = [...each.files, ...each.trust, ...each.imports].filter((file) => statSync(file).size > 0);
    const visits = [];
    for (const answers of ANSWERS) visits.push(await visit(files, answers, SCRATCH));
    const later = visits.flatMap(({ waits }) => waits.slice(1));
    printRow([
      each.name,
      ...[native.wall, percentile(visits.map(({ opening }) => opening), 0.5)].map(figure),
      ...[0.5, 0.95].map((share) => (later.length > 0 ? figure(percentile(later, share)) : "none")),
      figure(Math.max(...visits.map(({ megabytes }) => megabytes))),
    ]);
  }
}
