// Partial verdicts, faults in imports, equivalences that are not allowed, and rules.
import { readFileSync } from "node:fs";
import { basename } from "node:path";

import { download, expect, ontology, test } from "./fixtures.js";
import { answerAll, button, changeSettings, choose, faulty, question, region, result } from "./steps.js";

const plants = (iri) =>
  ontology("SubClassOf(:Foxglove :Annual) SubClassOf(:Foxglove :Perennial) DisjointClasses(:Annual :Perennial)", iri);
const garden = (iri) => ontology(`Import(<${iri}>) SubClassOf(:Rockery :Bed)`, "urn:garden");
const WRONG_ABOUT_PLANTS = /^Foxglove SubClassOf:? Annual$/;

test("a partial verdict opens with what was not checked, and is no answer when strict", async ({ page, site }) => {
  const imports = Array.from({ length: 12 }, (_, n) => `Import(<urn:part:${n}>)`).join(" ");
  await page.goto(site.opening(site.put("gaps.ofn", ontology(`${imports} SubClassOf(:A :B)`))));
  const verdict = region(page, "Verdict");
  await expect(verdict).toHaveText(/^\s*Not everything was checked/);
  await expect(verdict.locator(".unchecked > li")).toHaveText([/^12 imports are missing/]);
  await expect(verdict).not.toContainText("is consistent");
  await expect(result(page)).toContainText("Only a part was checked");
  await verdict.getByText("12 warnings").click();
  await verdict.getByText("11 more like it").click();
  await expect(verdict).toContainText("urn:part:11");

  await changeSettings(page, (dialog) => dialog.getByLabel("Strict").check());
  await expect(region(page, "Unfinished check")).toContainText("The answer is not known");
  await expect(result(page)).toHaveCount(0);
});

test("a fault in an import names its file, and one click leads to its repair", async ({ page, site }) => {
  await page.goto(site.url);
  await choose(page, "Choose files", { "garden.ofn": garden("urn:plants"), "plants.ofn": plants("urn:plants") });
  await expect(region(page, "Clash").locator(".stated-in")).toHaveText(Array(3).fill(/^in plants\.ofn:\d+$/));

  await button(page, "Suspect the imports too").click();
  await expect(region(page, "Possible causes")).toContainText("in plants.ofn");
  await answerAll(page, (statement) => !WRONG_ABOUT_PLANTS.test(statement));
  await expect(faulty(page)).toHaveText([WRONG_ABOUT_PLANTS]);
  await expect(result(page)).toContainText("removed from plants.ofn");
  expect(basename(await download(page, "Download repaired ontology"))).toContain("plants");
});

test("an import that was fetched can be suspected too", async ({ page, site }) => {
  const address = site.put("plants.ofn", plants("urn:plants"));
  await page.goto(site.opening(site.put("garden.ofn", garden(address))));
  await button(page, "Fetch it").click();
  await button(page, "Suspect the imports too").click();
  await expect(question(page)).toBeVisible();
});

test("an equivalence that is not allowed is explained and debugged", async ({ page, site }) => {
  await page.goto(site.opening(site.put("boats.ofn", ontology("SubClassOf(:Skiff :Boat) SubClassOf(:Boat :Skiff)"))));
  await expect(result(page)).toContainText("No fault found");
  await changeSettings(page, (dialog) => dialog.getByLabel("Equivalent classes allowed").selectOption("Asserted only"));
  await expect(region(page, "Verdict")).toContainText("1 equivalence is not allowed");

  await region(page, "Verdict").getByRole("button", { name: /^Why/ }).click();
  await expect(page.getByRole("dialog").locator(".line .stated-in")).toHaveCount(2);
  await button(page.getByRole("dialog"), "Close").click();

  await answerAll(page, (statement) => statement.startsWith("Skiff"));
  await expect(faulty(page)).toHaveText([/^Boat SubClassOf:? Skiff$/]);
});

test("a wrong rule is named in English and removed from the download", async ({ page, site }) => {
  const rule = "DLSafeRule(Body(ClassAtom(:Letter Variable(:x))) Head(ClassAtom(:Freight Variable(:x))))";
  const axioms = `${rule} DisjointClasses(:Letter :Freight) ClassAssertion(:Letter :card)`;
  await page.goto(site.opening(site.put("post.ofn", ontology(axioms))));
  await answerAll(page, (statement) => !statement.includes("Freight") || statement.includes("Disjoint"));
  await expect(result(page).locator(".faulty > li > .statement > .english")).toHaveText([/^If /]);
  expect(readFileSync(await download(page, "Download repaired ontology"), "utf8")).not.toContain("DLSafeRule");
});
