// The last step of scripts/build: adds the notices and the single file to the site in the given folder,
// and stamps the release for offline use.
import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";

import { minify_sync } from "terser";

import { notices } from "./notices.js";
import { replaceOnce, singleFile } from "./single-file.js";

const site = process.argv[2];
if (!site) throw new Error("scripts/build runs this script.");

/**
 * The hash of each file below a folder, in the form of an integrity attribute.
 * @param {string} folder
 */
function hashes(folder) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
  return Object.fromEntries(
    paths
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, `sha256-${createHash("sha256").update(readFileSync(join(folder, path))).digest("base64")}`]),
  );
}

/** @param {Record<string, string>} files */
function versionOf(files) {
  return createHash("sha256").update(JSON.stringify(files)).digest("hex").slice(0, 12);
}

const glue = join(site, "app/page.js");
writeFileSync(glue, minify_sync(readFileSync(glue, "utf8")).code ?? "");

copyFileSync("COPYING", join(site, "COPYING.txt"));
copyFileSync("COPYING.LESSER", join(site, "COPYING.LESSER.txt"));
writeFileSync(join(site, "NOTICES.txt"), notices());
const single = singleFile(site);

// With the folder named after its content, no cache can pair one release's script with another's wasm.
const app = `app-${versionOf(hashes(join(site, "app")))}`;
renameSync(join(site, "app"), join(site, app));
const index = join(site, "index.html");
writeFileSync(index, readFileSync(index, "utf8").replaceAll('"app/', `"${app}/`));

const files = hashes(site);
delete files["sw.js"];
const serviceWorker = join(site, "sw.js");
const release = JSON.stringify({ version: versionOf(files), files });
writeFileSync(serviceWorker, replaceOnce(readFileSync(serviceWorker, "utf8"), '{ version: "", files: {} }', release));

writeFileSync(join(site, "owlsleuth.html"), single);
