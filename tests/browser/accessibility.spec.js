// Every view passes axe-core and fits the window, in both themes, narrow and wide.
import { expectAccessible } from "./axe.js";
import { expect, test } from "./fixtures.js";
import { answer, answerAll, button, knowsBirds, openExample, region, result, tab } from "./steps.js";

async function check(page) {
  // What unfolds can hold more that is folded.
  await expect(async () => {
    for (const summary of await page.locator("details:not([open]) > summary").elementHandles()) {
      await summary.evaluate((element) => element.click());
    }
    expect(await page.locator("details:not(:has(summary + *)), .pending").count()).toBe(0);
  }).toPass({ timeout: 60_000 });
  await expectAccessible(page);
}

for (const [colorScheme, width] of [["light", 1280], ["dark", 375]]) {
  test(`${colorScheme}, ${width} px wide`, async ({ page, site }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await page.goto(site.opening("/own/absent.owl"));
    await button(page, "Paste text").click();
    await check(page);

    await openExample(page, "Penguins");
    await answer(page, "Not sure");
    await check(page);
    for (const name of ["Why can penguin have no members?", "Settings", "Save", "Licences"]) {
      await button(page, name).click();
      await expect(page.getByRole("dialog")).toBeVisible();
      await check(page);
      await button(page, "Close").click();
    }

    await answerAll(page, knowsBirds);
    await expect(result(page)).toBeVisible();
    await check(page);

    await tab(page, "Axioms");
    await expect(region(page, "Axiom list").getByRole("listitem")).toHaveCount(10);
    await check(page);
    await tab(page, "Test cases");
    await page.getByLabel("Statement in Manchester syntax").fill("bird SubClassOf fl");
    await expect(page.getByRole("option")).toHaveCount(2);
    await expect(page.getByRole("alert")).toBeVisible();
    await check(page);
    await tab(page, "Hierarchy");
    await button(page, "Subclasses of animal").click();
    await check(page);

    await tab(page, "How it works");
    await button(page, "Start the race").click();
    await check(page);

    await button(page, "Open").click();
    await expect(region(page, "Recent work")).toBeVisible();
    await check(page);
  });
}

test("the theme can be chosen, and is remembered", async ({ page, site }) => {
  await page.goto(site.url);
  await button(page, "Settings").click();
  await page.getByLabel("Theme").selectOption("Dark");
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});
