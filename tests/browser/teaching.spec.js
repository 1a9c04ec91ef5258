// "How it works" and the race, on the paper's second example.
import { expect, test } from "./fixtures.js";
import { answer, asked, button, openExample, tab } from "./steps.js";

const cellsOf = (page, table) =>
  page.getByRole("group", { name: table }).locator("tbody tr").evaluateAll((rows) =>
    rows.map((row) => [...row.querySelectorAll("td")].map((cell) => cell.textContent)),
  );

function expectNear(texts, figures) {
  expect(texts).toHaveLength(figures.length);
  figures.forEach((figure, index) => expect(Math.abs(Number(texts[index]) - figure)).toBeLessThan(0.002));
}

test.beforeEach(async ({ page, site }) => {
  await page.goto(site.url);
  await openExample(page, "Two conflicts");
});

test("the workings show the paper's scores and probabilities", async ({ page }) => {
  await tab(page, "How it works");
  await expect(page.getByRole("group", { name: "Queries" })).toBeVisible();
  const scores = (await cellsOf(page, "Queries")).map((row) => Number(row[3]));
  for (const score of [0.022, 0.151, 0.54, 0.686, 0.759, 0.974]) {
    expect(scores.some((shown) => Math.abs(shown - score) < 0.002), `a query scores ${score}`).toBe(true);
  }

  await tab(page, "Debug");
  // The paper's first query ties with its mirror image.
  while ((await asked(page)).join() !== "M1 SubClassOf B") await answer(page, "Not sure");
  await answer(page, "Yes");
  await tab(page, "How it works");
  await expect(page.getByRole("group", { name: "Probabilities" })).toBeVisible();
  const [before, after] = await cellsOf(page, "Probabilities");
  expectNear(before, [0.5874, 0.313, 0.097, 0.0026]);
  expectNear(after, [0, 0.7585, 0.2352, 0.0063]);
});

test("the HS-Tree is replayed step by step, and QuickXplain's checks are listed", async ({ page }) => {
  await tab(page, "How it works");
  const nodes = page.locator(".hs-tree li:visible");
  await expect(page.locator(".hs-tree .good")).toHaveCount(4);
  await button(page, "First").click();
  await expect(nodes).toHaveCount(1);
  await button(page, "Next").click();
  await expect(nodes).toHaveCount(2);
  await page.getByText(/^C1 = /).click();
  await expect(page.locator(".steps li").first()).toContainText("fault");
});

test("the race charts every strategy", async ({ page }) => {
  await tab(page, "How it works");
  await button(page, "Start the race").click();
  const lane = (name) => new RegExp(`^${name}.*\\d+ of \\d+ runs.*\\d\\.\\d questions.*\\d\\.\\d statements`);
  await expect(page.locator(".race > li")).toHaveText(["One statement", "Entropy", "Split", "Random"].map(lane));
});
