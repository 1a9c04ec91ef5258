// A statement that must follow and does not.
import { readFileSync } from "node:fs";

import { expectAccessible } from "./axe.js";
import { download, expect, ontology, test } from "./fixtures.js";
import { button, region, result, tab } from "./steps.js";

const PIZZAS = ontology(`SubClassOf(:Margherita :Pizza) SubClassOf(:Margherita ObjectSomeValuesFrom(:hasTopping :Mozzarella))
  EquivalentClasses(:Cheesy ObjectIntersectionOf(:Pizza ObjectSomeValuesFrom(:hasTopping :Cheese)))`);

test("why not names the unmet condition, and its addition takes the statement's place", async ({ page, site }) => {
  await page.goto(site.opening(site.put("pizzas.ofn", PIZZAS)));
  await tab(page, "Test cases");
  await page.getByLabel("Statement in Manchester syntax").fill("Margherita SubClassOf Cheesy ");
  await button(page, "Must follow").click();
  const cases = region(page, "Your test cases");
  await cases.getByText("Why not?").click();
  await expect(cases.locator("details .tag")).toHaveText(["Met", "Not met", "Not met"]);
  await expect(cases.locator("details .bullets")).toContainText(/mozzarella/i);
  await expectAccessible(page);

  await tab(page, "Debug");
  await result(page).getByText("Why not?").click();
  const first = result(page).locator(".additions > li").first();
  await expect(first.locator(".formal")).toHaveText(/^Mozzarella SubClassOf:? Cheese$/);
  await button(first, "Add this").click();
  await expect(result(page).locator(".plain > li > .statement .formal")).toHaveText([/^Mozzarella SubClassOf:? Cheese$/]);

  const repaired = readFileSync(await download(page, "Download repaired ontology"), "utf8");
  expect(repaired).toContain("SubClassOf(:Mozzarella :Cheese)");
  expect(repaired).not.toContain("SubClassOf(:Margherita :Cheesy)");
});
