// Makes the page's wasm and its script smaller when gzipped, without changing what they do. The start
// page would not fit into 400 KB otherwise.
//
// Usage: node shrink.js WASM SCRIPT, and then wasm-opt --reorder-functions-by-name on the wasm.
import { readFileSync, writeFileSync } from "node:fs";

import { list, number, sections, sized, WasmReader, withSections } from "./wasm-sections.js";

const [CUSTOM, IMPORTS, CODE] = [0, 2, 10];
const [FUNCTION, FUNCTION_NAMES] = [0, 1];
/** A shingle is a run of so many bytes. */
const SHINGLE = 6;
/** Keeps a tiny function from counting as the best match. */
const SMALL = 20;
/** gzip looks back 32 KB, but pays less for what is near. */
const WINDOW = 12_000;
/** A shingle that is in more functions than this is near wherever one looks. */
const COMMON = 300;

/**
 * An order in which each function repeats much of those just before it, chosen greedily. Rust makes
 * many near copies of generic functions, and gzip finds a copy only within its window.
 * @param {Buffer[]} bodies
 */
function bySimilarity(bodies) {
  /** @type {Map<number, {holders: number[], inWindow: number}>} */
  const known = new Map();
  const shingles = bodies.map((body, index) => {
    const own = new Set(Array.from({ length: body.length - SHINGLE + 1 }, (_, at) => body.readUIntLE(at, SHINGLE)));
    return [...own].map((shingle) => {
      const entry = known.get(shingle) ?? { holders: [], inWindow: 0 };
      known.set(shingle, entry);
      entry.holders.push(index);
      return entry;
    });
  });
  const shared = bodies.map(() => 0);
  /** @type {(index: number, change: 1 | -1) => number} Moves a function into or out of the window. */
  const move = (index, change) => {
    for (const shingle of shingles[index]) {
      shingle.inWindow += change;
      if (shingle.inWindow === Math.max(change, 0) && shingle.holders.length <= COMMON) {
        for (const holder of shingle.holders) shared[holder] += change;
      }
    }
    return change * bodies[index].length;
  };
  /** @param {number} index */
  const share = (index) => shared[index] / (shingles[index].length + SMALL);

  const [left, order] = [[...bodies.keys()], /** @type {number[]} */ ([])];
  for (let oldest = 0, bytes = 0; left.length > 0; ) {
    const best = left.reduce((best, index) => (share(index) > share(best) ? index : best));
    order.push(...left.splice(left.indexOf(best), 1));
    bytes += move(best, 1);
    while (bytes > WINDOW && oldest < order.length - 1) bytes += move(order[oldest++], -1);
  }
  return order;
}

const [wasmPath, scriptPath] = process.argv.slice(2);
const wasm = readFileSync(wasmPath);
const all = sections(wasm);
const [imports, code] = [IMPORTS, CODE].map((wanted) => all.filter(({ id }) => id === wanted)[0]);

// The name of each import ends in a hash, which does not compress, and stands in both files.
/** @type {Map<string, string>} */
const renamed = new Map();
const importReader = new WasmReader(imports.content);
const entries = importReader.list(() => {
  const [module, name, kind] = [importReader.take(), importReader.take().toString(), importReader.number()];
  if (kind !== FUNCTION) throw new Error(`the import ${name} is no function`);
  const short = `_${renamed.size}`;
  renamed.set(name, short);
  return Buffer.concat([sized(module), sized(Buffer.from(short)), number(kind), number(importReader.number())]);
});
imports.content = list(entries);
const script = readFileSync(scriptPath, "utf8").replace(/\b\w+(?=: function\b)/g, (name) => {
  const short = renamed.get(name);
  return renamed.delete(name) ? `${short}` : name;
});
if (renamed.size > 0) throw new Error(`the script does not define ${[...renamed.keys()].join(", ")}`);

// Moving a function changes every call to it, so that is left to wasm-opt: each is named by its rank.
const codeReader = new WasmReader(code.content);
const order = bySimilarity(codeReader.list(() => codeReader.take()));
const ranks = order.map((index, rank) => ({ index, name: `f${String(rank).padStart(6, "0")}` })).sort((a, b) => a.index - b.index);
const names = list(ranks.map(({ index, name }) => Buffer.concat([number(entries.length + index), sized(Buffer.from(name))])));
all.push({ id: CUSTOM, content: Buffer.concat([sized(Buffer.from("name")), number(FUNCTION_NAMES), sized(names)]) });

writeFileSync(wasmPath, withSections(wasm, all));
writeFileSync(scriptPath, script);
