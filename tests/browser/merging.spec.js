// A repair that can be committed: places, the diff, the patch, saving in place, and an earlier version.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";

import { CORPUS, download, expect, ontology, test } from "./fixtures.js";
import { answerAll, button, choose, faulty, question, region, result } from "./steps.js";

const WRONG = ":Bird rdfs:subClassOf :Flier .\r\n";
const BIRDS = [
  "@prefix : <http://example.org/test#> .\r\n",
  "@prefix owl: <http://www.w3.org/2002/07/owl#> .\r\n",
  "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\r\n",
  "# <i>Birds</i>\r\n",
  ":Penguin rdfs:subClassOf :Bird .\r\n",
  WRONG,
  ":Penguin   owl:disjointWith :Flier .\r\n",
].join("");
const REPAIRED = BIRDS.replace(WRONG, "");
const knowsPenguins = (statement) => !/SubClassOf:? Flier/.test(statement);
const diff = (page) => result(page).getByRole("group", { name: /^Diff of/ });

async function repair(page, site, files) {
  await page.goto(site.url);
  await choose(page, "Choose files", files);
  await answerAll(page, knowsPenguins);
  await expect(diff(page)).toBeVisible();
}

function onDisk(name, content) {
  const path = test.info().outputPath("checkout", name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

function gitApply(folder, patch) {
  for (const command of [["init"], ["apply", patch]]) {
    expect(spawnSync("git", command, { cwd: folder, encoding: "utf8" })).toMatchObject({ status: 0 });
  }
}

/** The browser's picker cannot be driven, so it gives a real file of the page's private file system. */
async function pickerGives(page, text) {
  await page.evaluate(async (text) => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle("birds.ttl", { create: true });
    const stream = await handle.createWritable();
    await stream.write(text);
    await stream.close();
    window.showOpenFilePicker = async () => [handle];
  }, text);
  // While the file is being replaced, it cannot be read.
  return () => page.evaluate(async () => (await (await window.showOpenFilePicker())[0].getFile()).text()).catch(String);
}

test("the result names the line, shows the source on request, and shows the diff", async ({ page, site }) => {
  await repair(page, site, { "birds.ttl": BIRDS });
  await button(result(page), "birds.ttl:6").click();
  const source = result(page).getByRole("group", { name: "Lines of birds.ttl" });
  await expect(source.locator("strong")).toHaveText([":Bird rdfs:subClassOf :Flier ."]);
  await expect(source).toContainText("# <i>Birds</i>");

  await expect(diff(page).locator("del")).toHaveText(["-:Bird rdfs:subClassOf :Flier ."]);
  await expect(diff(page).locator("ins")).toHaveCount(0);
  expect(readFileSync(await download(page, "Download repaired ontology"), "utf8")).toBe(REPAIRED);
});

test("git applies the patch, beside a file and in a folder", async ({ page, site }) => {
  const file = onDisk("my birds.ttl", BIRDS);
  await repair(page, site, [file]);
  gitApply(dirname(file), await download(page, "Download patch"));
  expect(readFileSync(file, "utf8")).toBe(REPAIRED);

  const inFolder = onDisk("zoo/src/birds.ttl", BIRDS);
  const folder = dirname(dirname(inFolder));
  await button(page, "Open").click();
  await choose(page, "Choose a folder", [folder]);
  await answerAll(page, knowsPenguins);
  gitApply(folder, await download(page, "Download patch"));
  await expect(result(page)).toContainText("Apply it in zoo");
  expect(readFileSync(inFolder, "utf8")).toBe(REPAIRED);
});

test("a compressed file stays compressed, and has a diff but no patch", async ({ page, site }) => {
  await repair(page, site, { "birds.ttl.gz": gzipSync(BIRDS) });
  await expect(button(page, "Download patch")).toHaveCount(0);
  const output = await download(page, "Download repaired ontology");
  expect(output).toMatch(/birds\.ttl\.gz$/);
  expect(gunzipSync(readFileSync(output)).toString()).toBe(REPAIRED);
});

test("a file that must be written anew says so", async ({ page, site }) => {
  const below = (sub, sup) => ({ "@id": `urn:x:${sub}`, "http://www.w3.org/2000/01/rdf-schema#subClassOf": { "@id": sup } });
  await repair(page, site, { "void.jsonld": JSON.stringify([below("A", "http://www.w3.org/2002/07/owl#Nothing")]) });
  await expect(result(page)).toContainText("The whole file is written anew");
});

test("saving in place replaces the file, unless it has changed", async ({ page, site }) => {
  await repair(page, site, { "birds.ttl": BIRDS });
  const edited = `${BIRDS}# More work\r\n`;
  let stored = await pickerGives(page, edited);
  await button(page, "Save to the file").click();
  await expect(page.getByRole("alert")).toContainText("has changed since");
  expect(await stored()).toBe(edited);

  stored = await pickerGives(page, BIRDS);
  await button(page, "Save to the file").click();
  await expect(result(page)).toContainText("birds.ttl is saved.");
  expect(await stored()).toBe(REPAIRED);

  await result(page).getByText("Fix it instead").click();
  await page.getByLabel("Or edit it yourself").fill("Flier SubClassOf Bird");
  await expect(page.getByRole("listbox")).toBeVisible();
  await button(page, "Use my version").click();
  await expect(diff(page).locator("ins")).toHaveCount(1);
  await button(page, "Save to the file").click();
  await expect.poll(stored).toContain(":Flier rdfs:subClassOf :Bird");
});

test("a browser that cannot write files offers no saving in place", async ({ page, site }) => {
  await page.addInitScript(() => (window.showOpenFilePicker = undefined));
  await repair(page, site, { "birds.ttl": BIRDS });
  await expect(button(page, "Download patch")).toBeVisible();
  await expect(button(page, "Save to the file")).toHaveCount(0);
});

test("an earlier version makes what is new the first suspect, also after a reload", async ({ page, site }) => {
  const old = "SubClassOf(:Penguin :Bird)\nDisjointClasses(:Penguin :Flier)\nSubClassOf(:Ghost owl:Nothing)";
  await page.goto(site.url);
  await choose(page, "Choose files", { "birds.ofn": ontology(`${old}\nSubClassOf(:Bird :Flier)`) });
  await choose(page, "Compare with an earlier version", { "old.ofn": ontology(old) });
  const [verdict, leader] = [region(page, "Verdict"), region(page, "Possible causes").locator(".diagnoses > li").first()];
  await expect(verdict).toContainText("1 axiom is new since old.ofn");
  await page.reload();
  await expect(leader).toContainText(/9\d%.*birds\.ofn:7 new/);
  await expect(verdict.locator(".chips > li:has(.tag)")).toHaveText([/Penguin.*new/]);

  await button(page, "Stop comparing").click();
  await expect(leader).toContainText("33%");
  await expect(page.getByText("new", { exact: true })).toHaveCount(0);
});

test("the repair of Hill sphere in ENVO is a diff of one line", async ({ page, site }) => {
  test.skip(!CORPUS, "needs OWLSLEUTH_CORPUS");
  await page.goto(site.opening("/corpus/current/envo/envo.obo"));
  await expect(question(page)).toBeVisible();
  const causes = region(page, "Possible causes");
  await expect(causes.locator(".diagnoses > li").first()).toContainText(/[89]\d%.*Hill sphere/);
  await expect(causes).toContainText("from BFO");
  await button(causes, "Accept diagnosis D1").click();
  await expect(faulty(page)).toHaveCount(1);
  await expect(diff(page).locator("del, ins")).toHaveText([/^-relationship: /]);

  const lines = (path) => readFileSync(path, "utf8").split("\n");
  const place = await result(page).getByRole("button", { name: /^envo\.obo:/ }).textContent();
  const expected = lines(join(CORPUS, "current/envo/envo.obo")).toSpliced(place.split(":")[1] - 1, 1);
  expect(lines(await download(page, "Download repaired ontology")).join("\n") === expected.join("\n")).toBe(true);
});
