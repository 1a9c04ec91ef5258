// The npm package, packed from dist/ and installed in a project outside the checkout.
import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { test as base } from "./fixtures.js";

export const test = base.extend({
  /** `write` adds a file to it and returns the path. `api` is what it imports from "owlsleuth" in Node.js. */
  project: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), "owlsleuth project ")));
      const write = (name, text) => {
        writeFileSync(join(folder, name), text);
        return join(folder, name);
      };
      const manifest = write("package.json", JSON.stringify({ private: true, type: "module" }));
      execFileSync("scripts/package", ["--no-build"]);
      const tarball = resolve("target/package/owlsleuth.tgz");
      execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", tarball], { cwd: folder });
      const api = await import(pathToFileURL(createRequire(manifest).resolve("owlsleuth")));
      await use({ folder, write, api });
      rmSync(folder, { recursive: true });
    },
    { scope: "worker" },
  ],
});
