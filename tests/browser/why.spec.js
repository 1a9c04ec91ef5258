// "Why?": the picture, the proof, the part of an axiom that matters, and further justifications.
import { readFileSync } from "node:fs";

import { expectAccessible } from "./axe.js";
import { CORPUS, download, expect, ontology, test } from "./fixtures.js";
import { button, faulty, region, result } from "./steps.js";

const HERONS = `EquivalentClasses(:Heron ObjectIntersectionOf(:Wader :Hunter ObjectSomeValuesFrom(:eats :Fish)))
  SubClassOf(:Wader :Bird) SubClassOf(:Bird :Vertebrate) SubClassOf(:Vertebrate :Animal)
  ObjectPropertyDomain(:eats :Plant) DisjointClasses(:Animal :Plant)`;

async function askWhy(page, address) {
  await page.goto(address);
  await region(page, "Verdict").getByRole("button", { name: /^Why/ }).first().click();
  const dialog = page.getByRole("dialog");
  await expect(button(dialog, "As a tree")).toBeVisible();
  return dialog;
}
const about = (page, site, axioms) => askWhy(page, site.opening(site.put("own.ofn", ontology(axioms))));
const sentences = (dialog) => dialog.locator(".line .english");

test("a proof is a tree in which a run of subclass steps unfolds, below a picture of the clash", async ({ page, site }) => {
  const dialog = await about(page, site, `${HERONS} AnnotationAssertion(rdfs:comment :Plant "It lives on light.")`);
  await expect(dialog.getByRole("definition")).toHaveText(["It lives on light."]);
  await expect(dialog.getByRole("figure").locator(".clash .tag")).toHaveText(["animal", "plant"]);
  await expect(dialog.getByRole("figure")).toContainText(/heron.*eats\s*fish/);
  await expect(sentences(dialog).first()).toHaveText("There can be no heron.");
  const hidden = sentences(dialog).filter({ hasText: "Every bird is a vertebrate." });
  await expect(hidden).toHaveCount(0);
  await dialog.getByText("because heron → wader → bird → vertebrate → animal").click();
  await expect(hidden).toBeVisible();
  await expect(dialog.locator("mark").first()).toBeAttached();
  await expectAccessible(page);
});

test("marking a step as wrong counts as an answer, and can be undone", async ({ page, site }) => {
  const dialog = await about(page, site, HERONS);
  await button(dialog, "This one is wrong: Every heron is a plant.").click();
  await expect(dialog).toBeHidden();
  await expect(button(page, "Answer 1: No")).toHaveAttribute("aria-pressed", "true");
  await page.reload();
  await expect(region(page, "Your answers")).toContainText("Every heron is a plant.");
  await page.getByRole("button", { name: /^Undo/ }).click();
  await expect(region(page, "Your answers")).toBeHidden();
});

test("just the part of a long axiom that matters can be dropped", async ({ page, site }) => {
  const dialog = await about(page, site, "SubClassOf(:Bat ObjectIntersectionOf(:Flier :Bird :Hunter)) DisjointClasses(:Bat :Bird)");
  await button(dialog, "Axioms only").click();
  await expect(dialog.locator("mark")).toHaveText([/^Bat SubClassOf:? Bird$/]);
  await dialog.getByRole("button", { name: /^Just this part is wrong/ }).click();
  await expect(faulty(page)).toHaveText([/Bird and Flier and Hunter/]);
  await result(page).getByText("Fix it instead").click();
  const fix = result(page).locator(".suggestions > li").first();
  await expect(fix).toContainText("Without just the part that causes the fault");
  await button(fix, "Use this").click();
  await expect(result(page)).toContainText("will be replaced");
  expect(readFileSync(await download(page, "Download repaired ontology"), "utf8")).toContain("SubClassOf(:Bat ObjectIntersectionOf(:Flier :Hunter))");
  expect(readFileSync(await download(page, "Download report"), "utf8")).toMatch(/## Proofs[^]*So: There can be no `bat`/);
});

test("further justifications are listed on request, each with its proof", async ({ page, site }) => {
  const dialog = await about(page, site, `${HERONS} SubClassOf(:Hunter :Animal)`);
  await dialog.getByText("Are there other reasons?").click();
  await expect(dialog).toContainText("There are 2 justifications.");
  await expect(dialog.locator(".rows > li", { hasText: "in 2 of 2" })).toHaveCount(3);
  await button(dialog, "No. 1: 4 axioms").click();
  await expect(sentences(dialog).filter({ hasText: "Every hunter is an animal." })).toHaveCount(1);
  await button(dialog, "No. 2: 6 axioms").click();
  await expect(sentences(dialog).filter({ hasText: "Every hunter is an animal." })).toHaveCount(0);
});

test("a case split shows its cases", async ({ page, site }) => {
  const dialog = await about(page, site, `SubClassOf(:Pet ObjectUnionOf(:Cat :Dog)) SubClassOf(:Cat :Hunter) SubClassOf(:Dog :Hunter)
    SubClassOf(:Pet :Plant) DisjointClasses(:Hunter :Plant)`);
  await expect(dialog.locator(".proof")).toContainText(/In the case “cat”:\s*Every cat is a hunter[^]*In the case “dog”:\s*Every dog is a hunter/);
});

test("an inconsistency is a story about its individuals, in which labels stay text", async ({ page, site }) => {
  const dialog = await about(page, site, `ObjectPropertyAssertion(:employs :ann :bob) ObjectPropertyDomain(:employs :Adult)
    ClassAssertion(:Child :ann) DisjointClasses(:Adult :Child) AnnotationAssertion(rdfs:label :bob "<img src=x>")`);
  await expect(button(dialog, "Step by step")).toHaveAttribute("aria-pressed", "true");
  await expect(dialog.locator(".derived .english")).toHaveText([/^Ann is an adult/, /contradiction/]);
  await expect(dialog.getByRole("figure")).toContainText("<img src=x>");
  await expect(dialog.locator("img")).toHaveCount(0);
  await expectAccessible(page);
});

test("the real family is inconsistent because one man must be a woman", async ({ page, site }) => {
  test.skip(!CORPUS, "needs OWLSLEUTH_CORPUS");
  await page.setViewportSize({ width: 375, height: 800 });
  const dialog = await askWhy(page, site.opening("/corpus/current/family/family.ttl"));
  await expect(dialog.getByRole("figure").locator(".clash .tag")).toHaveText([/man$/, /man$/]);
  await expectAccessible(page);
});
