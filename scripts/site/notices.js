// Gathers the licences of the crates that owlsleuth is built from.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/**
 * @typedef {object} Crate
 * @property {string} name
 * @property {string} version
 * @property {string | null} license
 * @property {string | null} repository
 * @property {string[]} authors
 * @property {string} manifest_path
 */

const HEADING = `owlsleuth is free software under the GNU Lesser General Public License, version 3 or later.
It comes with no warranty. COPYING.LESSER.txt and COPYING.txt hold the licence.

It contains the library horned-owl, which is under the LGPL too. To run owlsleuth with a changed
horned-owl, point to it in the [patch] section of owlsleuth's Cargo.toml and build it again:
the site with scripts/build, the command line with cargo build --release.

It is built from Rust's standard library (MIT OR Apache-2.0) and from the crates below.`;

/** @param {string[]} command */
function cargo(...command) {
  const options = ["--features=web", "--locked", "--offline"];
  return execFileSync("cargo", [...command, ...options], { encoding: "utf8", maxBuffer: 1 << 28 });
}

/**
 * @param {string} target
 * @returns {Crate[]}
 */
function linkedCrates(target) {
  const tree = cargo("tree", `--target=${target}`, "--edges=normal,no-proc-macro", "--prefix=none");
  const linked = new Set(tree.split("\n").slice(1).map((line) => line.split(" ", 2).join(" ")));
  /** @type {Crate[]} */
  const crates = JSON.parse(cargo("metadata", "--format-version=1")).packages;
  return crates.filter((crate) => linked.has(`${crate.name} v${crate.version}`));
}

/** @param {Crate} crate */
function licenceTexts(crate) {
  const folder = dirname(crate.manifest_path);
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|copyright|notice|unlicense)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
}

/** @param {string} target By default that of the page and its worker. */
export function notices(target = "wasm32-unknown-unknown") {
  const crates = linkedCrates(target);
  /** @type {Map<string, {text: string, users: string[]}>} Texts that differ only in spacing stand once. */
  const licences = new Map();
  for (const crate of crates) {
    for (const text of licenceTexts(crate)) {
      const key = text.replace(/\s+/g, " ");
      licences.set(key, { text, users: [...(licences.get(key)?.users ?? []), crate.name] });
    }
  }
  const list = crates.map(({ name, version, license, repository, authors }) =>
    [`${name} ${version}: ${license ?? "see its licence below"}`, repository, authors.join(", ")].filter(Boolean).join("\n    "),
  );
  const texts = [...licences.values()].map(({ text, users }) => `${"=".repeat(80)}\n${users.join(", ")}\n\n${text}`);
  return `${[HEADING, list.join("\n"), ...texts].join("\n\n")}\n`;
}
