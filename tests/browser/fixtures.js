// The served site, a page that is watched for errors and stray requests, and checks on downloads.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

import { test as base, expect } from "@playwright/test";

import { serve } from "../../scripts/site/server.js";
import { button } from "./steps.js";

export { expect };
export const CORPUS = process.env.OWLSLEUTH_CORPUS;
export const SUB_PATH = "/some/sub-path/";
export const example = (name) => join("public/examples", name);

/** A small ontology in functional syntax, with `:` for its own names. */
export const ontology = (axioms, iri = "http://example.org/test") =>
  `Prefix(:=<http://example.org/test#>)\nPrefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)\nOntology(<${iri}>\n${axioms}\n)\n`;

export const test = base.extend({
  /** The site at a sub-path of a plain server. `put` serves a file of the test's own beside it. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use, testInfo) => {
    const own = testInfo.outputPath("served");
    const server = await serve({ [SUB_PATH]: "dist", "/own/": own, ...(CORPUS && { "/corpus/": CORPUS }) });
    const url = server.origin + SUB_PATH;
    const put = (name, text) => {
      mkdirSync(dirname(join(own, name)), { recursive: true });
      writeFileSync(join(own, name), text);
      return `${server.origin}/own/${name}`;
    };
    await use({ ...server, url, own, put, opening: (address) => `${url}index.html?ontology=${encodeURIComponent(address)}` });
    server.close();
  },

  /** Uncaught errors, panics, policy violations and requests that leave loopback. A test fails on any that it leaves here. */
  mishaps: [
    async ({ context }, use) => {
      const mishaps = [];
      context.on("weberror", (error) => mishaps.push(String(error.error())));
      context.on("console", (message) => {
        if (/panicked|Content Security Policy/.test(message.text())) mishaps.push(message.text());
      });
      context.on("request", (request) => {
        if (!/^(http:\/\/127\.0\.0\.1:|blob:|data:|file:)/.test(request.url())) mishaps.push(request.url());
      });
      await use(mishaps);
      expect(mishaps).toEqual([]);
    },
    { auto: true },
  ],
});

/** Clicks a button and returns the path of the file that it downloads. */
export async function download(page, label) {
  const started = page.waitForEvent("download");
  await button(page, label).click();
  const file = await started;
  const path = test.info().outputPath("downloads", file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

export function owlsleuth(...command) {
  const program = join(process.env.CARGO_TARGET_DIR ?? "target", "debug/owlsleuth");
  const run = spawnSync(program, command, { encoding: "utf8", maxBuffer: 1 << 28 });
  if (run.error) throw run.error;
  return run;
}

/** All that a file says, annotations and declarations too: one item a line, with full IRIs. */
export function contents(path) {
  const converted = test.info().outputPath(`${basename(path)}.ofn`);
  expect(owlsleuth("convert", path, converted).status).toBe(0);
  const text = readFileSync(converted, "utf8");
  const prefixes = new Map([...text.matchAll(/^Prefix\((\S*?):=<(.*)>\)$/gm)].map((match) => [match[1], match[2]]));
  const expand = (whole, prefix, name) => (prefixes.has(prefix) ? `<${prefixes.get(prefix)}${name}>` : whole);
  const expanded = text.replace(/"(?:[^"\\]|\\[^])*"|<[^>]*>|([\w.-]*):([^\s()]*)/g, expand);
  return new Set(expanded.split("\n").map((line) => line.trim()).filter((line) => line && !line.startsWith("Prefix(")));
}
