// Packs npm/ and the site in dist/ as target/package/owlsleuth.tgz. The API runs the site's own engine.
import { execSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

import { replaceOnce } from "./single-file.js";

const TARBALL = "target/package/owlsleuth.tgz";
mkdirSync(dirname(TARBALL), { recursive: true });
const stage = mkdtempSync(join(dirname(TARBALL), "npm-"));
process.on("exit", () => rmSync(stage, { recursive: true }));

/**
 * @param {string} name
 * @param {(text: string) => string} change
 */
function edit(name, change) {
  writeFileSync(join(stage, name), change(readFileSync(join(stage, name), "utf8")));
}

cpSync("npm", stage, { recursive: true });
cpSync("dist", join(stage, "site"), { recursive: true });
for (const name of ["COPYING", "COPYING.LESSER"]) cpSync(name, join(stage, name));

cpSync("scripts/site/server.js", join(stage, "bin/server.js"));
edit("bin/owlsleuth.js", (text) => replaceOnce(text, "../../scripts/site/server.js", "./server.js"));

const app = readdirSync("dist").find((name) => name.startsWith("app-"));
writeFileSync(
  join(stage, "lib/bindings.js"),
  `${readFileSync(`dist/${app}/worker.js`, "utf8")}
export { wasm_bindgen as bindings };
export const wasmAddress = new URL("../site/${app}/worker_bg.wasm", import.meta.url);
`,
);

const version = readFileSync("Cargo.toml", "utf8").match(/^version = "(.*)"/m)?.[1];
edit("package.json", (text) => `${JSON.stringify({ name: "", version, ...JSON.parse(text) }, null, 2)}\n`);

execSync("npm pack --loglevel=error", { cwd: stage, stdio: ["ignore", "ignore", "inherit"] });
renameSync(join(stage, `owlsleuth-${version}.tgz`), TARBALL);
console.log(`The npm package is ${TARBALL}`);
