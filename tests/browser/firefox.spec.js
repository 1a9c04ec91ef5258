// One whole run in Firefox ESR.
import { existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

import puppeteer from "puppeteer-core";

import { firefoxOptions } from "./browsers.js";
import { expect, owlsleuth, test } from "./fixtures.js";
import { WRONG_ABOUT_BIRDS, knowsBirds } from "./steps.js";

test("a whole run passes in Firefox", async ({ site }, testInfo) => {
  const downloads = testInfo.outputPath("downloads");
  mkdirSync(downloads);
  const options = firefoxOptions();
  Object.assign(options.extraPrefsFirefox, { "browser.download.folderList": 2, "browser.download.dir": downloads });
  const browser = await puppeteer.launch({ ...options, timeout: 120_000 });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const texts = (selector) => page.$$eval(selector, (elements) => elements.map((element) => element.textContent));

    await page.goto(site.url);
    await page.locator(".lessons button").click();
    for (let answers = 0; ; answers++) {
      await page.waitForFunction(
        (answers) => document.querySelector(".columns:not([aria-hidden])") && document.querySelectorAll("[aria-pressed=true]").length === answers,
        {},
        answers,
      );
      const statements = await texts(".asked .formal");
      if (statements.length === 0) break;
      await page.locator(`.answers [aria-label=${statements.every(knowsBirds) ? "Yes" : "No"}]`).click();
    }
    await page.reload();
    await page.locator(".download .primary").click();
    expect(await texts(".faulty .formal")).toEqual([expect.stringMatching(WRONG_ABOUT_BIRDS)]);

    // Firefox keeps an empty file and a partial one until the download is whole.
    const repaired = join(downloads, "penguins.ofn");
    await expect.poll(() => existsSync(repaired) && statSync(repaired).size > 0 && readdirSync(downloads).length).toBe(1);
    expect(owlsleuth("check", repaired).status).toBe(0);
  } finally {
    await browser.close();
  }
});
