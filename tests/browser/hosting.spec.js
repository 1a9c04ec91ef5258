// The page's homes: a static site, offline, and one file.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { sizes } from "../../benches/speed/size.js";
import { download, expect, owlsleuth, test } from "./fixtures.js";
import { WRONG_ABOUT_BIRDS, answerAll, button, faulty, keptOffline, knowsBirds, openExample, question } from "./steps.js";

async function repairPenguins(page) {
  await openExample(page, "Penguins");
  await answerAll(page, knowsBirds);
  await expect(faulty(page)).toHaveText([WRONG_ABOUT_BIRDS]);
  expect(owlsleuth("check", await download(page, "Download repaired ontology")).status).toBe(0);
}

test.describe(() => {
  test.use({ serviceWorkers: "block" });

  test("the start page shows before the engine has loaded", async ({ page, context, site }) => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await context.route("**/engine.js", (route) => held.then(() => route.continue()));
    await page.goto(site.url);
    await page.getByRole("button", { name: /^Penguins/ }).click();
    await expect(button(page, "Cancel")).toBeVisible();
    release();
    await expect(question(page)).toBeVisible();
  });
});

test("the site has a strict policy, its licence and the notices", async ({ page, site }) => {
  await page.goto(site.url);
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toContain("'unsafe-");
  expect(readFileSync("dist/COPYING.LESSER.txt", "utf8")).toContain("GNU LESSER GENERAL PUBLIC LICENSE");
  expect(readFileSync("dist/NOTICES.txt", "utf8")).toMatch(/^horned-owl \S+: LGPL/m);
});

test("after one visit the page works with the server gone", async ({ page, site }) => {
  await page.goto(site.url);
  await keptOffline(page);
  site.close();
  await page.reload();
  await repairPenguins(page);
  await page.goto(site.opening("examples/bears.ofn"));
  await expect(question(page)).toBeVisible();
});

test("an update waits while a tab of the old release is open", async ({ page, site }) => {
  cpSync("dist", site.own, { recursive: true });
  await page.goto(`${site.origin}/own/`);
  await keptOffline(page);
  await page.reload();
  await openExample(page, "Penguins");

  const script = join(site.own, "sw.js");
  writeFileSync(script, readFileSync(script, "utf8").replace('"version":"', '"version":"next-'));
  await page.evaluate(() => navigator.serviceWorker.ready.then((registration) => registration.update()).then(() => {}));
  const waiting = () => page.evaluate(() => navigator.serviceWorker.ready.then((registration) => registration.waiting?.state));
  await expect.poll(waiting).toBe("installed");
  await answerAll(page, knowsBirds);
  await expect(faulty(page)).toHaveText([WRONG_ABOUT_BIRDS]);
  expect(await waiting()).toBe("installed");
  expect(await page.evaluate(() => caches.keys())).toHaveLength(2);
});

test("the single file runs from file://, alone in its folder", async ({ page }, testInfo) => {
  const copy = testInfo.outputPath("owlsleuth.html");
  cpSync("dist/owlsleuth.html", copy);
  await page.goto(pathToFileURL(resolve(copy)).href);
  await repairPenguins(page);
  await button(page, "Licences").click();
  await expect(page.getByRole("dialog")).toContainText("GNU LESSER GENERAL PUBLIC LICENSE");
});

test("the start page and the site are within their sizes", () => {
  const kilobytes = new Map(sizes());
  expect(kilobytes.get("Until the start page is usable")).toBeLessThanOrEqual(400);
  expect(kilobytes.get("The whole site")).toBeLessThan(4000);
});
