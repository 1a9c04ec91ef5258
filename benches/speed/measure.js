// Times processes.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const OWLSLEUTH = "target/release/owlsleuth";
export const ORACLE = "tests/oracle/oracle";
export const SCRATCH = "target/tmp/speed";
const RUNS = 5;
/** A peer that takes longer than this many seconds is stopped, with this exit status. */
export const [PATIENCE, TIMED_OUT] = ["120", 124];

export const corpus = process.env.OWLSLEUTH_CORPUS ?? "";

/**
 * `wall` is the time of the whole process, and so is `ms` unless the program reports its own.
 * @typedef {{ ms: number, wall: number, megabytes: number, output: string, status: number | null }} Measure
 */

/**
 * One process: its wall time and peak memory. Exit status 1 only reports a fault.
 * @param {string[]} command
 * @returns {Measure}
 */
export function run(command) {
  const [memory, start] = [join(SCRATCH, "memory"), performance.now()];
  const result = spawnSync("/usr/bin/time", ["-q", "-f%M", "-o", memory, ...command], { maxBuffer: 2 ** 30 });
  const ms = performance.now() - start;
  if (![0, 1, TIMED_OUT].includes(result.status ?? -1)) throw new Error(`${command.join(" ")}: ${result.stderr}`);
  const megabytes = Number(readFileSync(memory, "utf8")) / 1024;
  return { ms, wall: ms, megabytes, output: result.stdout.toString(), status: result.status };
}

/**
 * With the time that the program itself reports, which leaves out parsing.
 * @param {string[]} command
 * @returns {Measure}
 */
export function runReported(command) {
  const measure = run(command);
  return { ...measure, ms: JSON.parse(measure.output).ms };
}

/** @type {(measure: () => Measure, runs?: number) => Measure} */
export const median = (measure, runs = RUNS) => Array.from({ length: runs }, measure).sort((a, b) => a.ms - b.ms)[runs >> 1];

/**
 * Ours, after parsing.
 * @param {"check" | "diagnose"} command
 * @param {string[]} input
 * @param {number} [runs]
 */
export const timeOurs = (command, input, runs) => median(() => runReported([OWLSLEUTH, command, ...input, "--json"]), runs);

/**
 * A wrong verdict has no time worth printing.
 * @param {Measure} measure Of `check`.
 * @param {number | "inconsistent"} expected The number of unsatisfiable classes.
 * @param {string} name
 */
export function requireVerdict(measure, expected, name) {
  const { consistent, unsatisfiable } = JSON.parse(measure.output);
  const found = consistent ? unsatisfiable.length : "inconsistent";
  if (found !== expected) throw new Error(`${name}: the verdict is ${found}, not ${expected}`);
}

/** @type {(files: string[]) => string[]} */
export const asTrusted = (files) => files.flatMap((file) => ["--trust", file]);
