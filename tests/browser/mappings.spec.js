// Mappings in their own formats: opened with their ontologies, asked about, listed and written back.
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { CORPUS, download, example, expect, ontology, owlsleuth, test } from "./fixtures.js";
import { answerAll, button, changeSettings, choose, faulty, question, region, result, tab } from "./steps.js";

const TABLE = example("mapping.sssom.tsv");
const ONTOLOGIES = [example("museum.ofn"), example("shop.ofn")];
const linksPrints = (statement) => (statement.match(/print/gi) ?? []).length === 2;
const cells = (page, column) => region(page, "Rows of the mapping").locator(`tbody td:nth-child(${column})`);

const table = (...rows) =>
  `#curie_map:\n#  t: http://example.org/test#\nsubject_id\tpredicate_id\tobject_id\tmapping_justification\tpredicate_modifier\n${rows
    .map(([subject, predicate, object, modifier = ""]) => `t:${subject}\tskos:${predicate}\tt:${object}\tsemapv:LexicalMatching\t${modifier}\n`)
    .join("")}`;
const PAIR = {
  "left.ofn": ontology(
    'SubClassOf(:Owl :Bird) AnnotationAssertion(rdfs:comment :Owl "Hunts <b>by night</b>.") ' +
      'AnnotationAssertion(<http://www.w3.org/2004/02/skos/core#altLabel> :Owl "hooter")',
    "urn:left",
  ),
  "right.ofn": ontology("SubClassOf(:Eule :Tier) SubClassOf(:Vogel :Tier)", "urn:right"),
};

test("a table and its ontologies need no set-up, and only the wrong row changes", async ({ page, site }) => {
  await page.goto(site.url);
  await choose(page, "Choose files", [...ONTOLOGIES, TABLE]);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("mapping.sssom.tsv");
  await expect(question(page).getByRole("group")).toContainText(["museum.ofn", "shop.ofn"]);
  await answerAll(page, (statement) => !linksPrints(statement));
  await expect(faulty(page)).toHaveCount(1);
  const before = readFileSync(TABLE, "utf8");
  expect(readFileSync(await download(page, "Download repaired ontology"), "utf8")).toBe(before.replace(/^museum:Print.*\n/m, ""));

  await result(page).getByLabel("Keep rejected rows").check();
  await expect(result(page).getByRole("group", { name: /^Diff of/ })).toContainText(/museum:Print.*\tNot/);
  const kept = await download(page, "Download repaired ontology");
  expect(owlsleuth("check", kept, ...ONTOLOGIES).status).toBe(0);
});

test("the rows can be sorted and filtered, and show their state", async ({ page, site }) => {
  await page.goto(site.url);
  await choose(page, "Choose files", [TABLE, ...ONTOLOGIES]);
  await answerAll(page, (statement) => !linksPrints(statement));
  await tab(page, "Mapping");
  await expect(cells(page, 6).first()).toHaveText(/Rejected|To be removed/);
  await button(page, "Confidence").click();
  await expect(cells(page, 5)).toHaveText(["0.80", "0.85", "0.90"]);
  await button(page, "Confidence").click();
  await expect(cells(page, 5)).toHaveText(["0.90", "0.85", "0.80"]);
  await page.getByLabel("Search rows").fill("employee");
  await expect(cells(page, 5)).toHaveText(["0.85"]);
  await page.getByRole("combobox", { name: "State" }).selectOption("In doubt");
  await expect(region(page, "Rows of the mapping").getByRole("status")).toHaveText("0 rows");
});

test("a mapping alone gets no all-clear, and can be given its ontologies", async ({ page, site }) => {
  await page.goto(site.url);
  await choose(page, "Choose files", [TABLE]);
  await expect(result(page)).toContainText("Only a part was checked");
  await choose(page, "Add the mapping's ontologies", ONTOLOGIES);
  await expect(question(page)).toBeVisible();
});

test("a new subsumption is a fault on request, and a question shows both terms", async ({ page, site }) => {
  await page.goto(site.url);
  const rows = table(["Owl", "exactMatch", "Eule"], ["Bird", "closeMatch", "Vogel"]);
  await choose(page, "Choose files", { ...PAIR, "birds.sssom.tsv": rows });
  await expect(result(page)).toBeVisible();
  await changeSettings(page, async (dialog) => {
    await dialog.getByLabel("Conservative").check();
    await dialog.getByLabel("skos:closeMatch").selectOption("As an exact match");
  });
  await expect(region(page, "Verdict")).toContainText(/1 subsumption is new to its ontology.*Every eule is a vogel/);
  await expect(question(page).getByRole("group")).toHaveCount(2);
  if (!(await question(page).getByRole("group", { name: "Owl" }).isVisible())) await button(question(page), "Not sure").click();
  await expect(question(page).getByRole("group", { name: "Owl" })).toContainText(/left\.ofn.*<b>by night.*hooter.*Parents Bird/);
});

test("what a Not row denies is a fault", async ({ page, site }) => {
  await page.goto(site.url);
  const rows = table(["Owl", "exactMatch", "Eule"], ["Owl", "broadMatch", "Tier", "Not"]);
  await choose(page, "Choose files", { ...PAIR, "birds.sssom.tsv": rows });
  await expect(region(page, "Verdict")).toContainText("1 statement follows that the mapping denies");
  await expect(faulty(page)).toHaveText([/Owl.*Eule|Eule.*Owl/]);
});

test("a run on a large alignment can be stopped at any time", async ({ page, site }) => {
  test.skip(!CORPUS, "needs OWLSLEUTH_CORPUS");
  const ontologies = ["left.owl", "right.owl"].map((name) => join(CORPUS, "alignments/anatomy", name));
  await page.goto(site.url);
  await choose(page, "Choose files", [join(CORPUS, "mappings/anatomy/maasmatch.rdf"), ...ontologies]);
  await expect(question(page)).toContainText(/About \d\d+ faults remain/);
  await button(question(page), "Stop and take the most probable repair").click();
  const repaired = await download(page, "Download repaired ontology");
  expect(JSON.parse(owlsleuth("check", repaired, ...ontologies, "--json").stdout)).toMatchObject({ unsatisfiable: [] });
});
