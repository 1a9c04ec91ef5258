// Weighs the built site.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

/** @type {Record<string, (name: string) => boolean>} */
const PARTS = {
  "Until the start page is usable": (name) => /^(index|boot|page|icon)|\.css$/.test(name),
  "The whole site": (name) => name !== "owlsleuth.html",
  "The single file": (name) => name === "owlsleuth.html",
};

/** @returns {[string, number][]} The gzipped kilobytes of each part. */
export function sizes() {
  const files = readdirSync("dist", { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name, parentPath }) => ({ name, bytes: gzipSync(readFileSync(join(parentPath, name))).length }));
  return Object.entries(PARTS).map(([part, has]) => [
    part,
    Math.round(files.filter(({ name }) => has(name)).reduce((sum, file) => sum + file.bytes, 0) / 1000),
  ]);
}
