#!/usr/bin/env node
// Serves or copies the site that the package holds.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

import { serveSite } from "../../scripts/site/server.js";

const SITE = fileURLToPath(new URL("../site", import.meta.url));
const USAGE = `usage: owlsleuth serve [--port N]   serves the page on loopback, at N, PORT or else 8080
       owlsleuth copy FOLDER        copies the site there, for your own server or documentation

Commands such as check belong to the native command line, which is not in this package.`;

/** @param {string | undefined} port */
async function serve(port) {
  if (port && !(/^\d+$/.test(port) && Number(port) <= 65535)) throw new Error("a port is a number from 0 to 65535");
  await serveSite(SITE, port);
}

/**
 * Only an earlier copy is written over, since the site has an index.html of its own.
 * @param {string} folder
 */
function copy(folder) {
  const entries = existsSync(folder) ? readdirSync(folder) : [];
  const engines = entries.filter((name) => /^app-[0-9a-f]+$/.test(name) && existsSync(join(folder, name, "worker_bg.wasm")));
  if (entries.length && !engines.length) {
    throw new Error(`${folder} holds other files; name a new folder, such as ${join(folder, "owlsleuth")}`);
  }
  cpSync(SITE, folder, { recursive: true });
  for (const name of engines) if (!existsSync(join(SITE, name))) rmSync(join(folder, name), { recursive: true });
  console.log(`The site is in ${folder}`);
}

async function main() {
  const { values, positionals } = parseArgs({
    options: { port: { type: "string" }, help: { type: "boolean", short: "h" }, version: { type: "boolean" } },
    allowPositionals: true,
  });
  const [command, ...operands] = positionals;
  if (values.help) console.log(USAGE);
  else if (values.version) console.log(JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version);
  else if (command === "serve" && operands.length === 0) await serve(values.port ?? process.env.PORT);
  else if (command === "copy" && operands.length === 1 && values.port === undefined) copy(operands[0]);
  else throw new Error(`expected serve, or copy and a folder\n\n${USAGE}`);
}

main().catch((error) => {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
});
