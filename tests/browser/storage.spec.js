// What the browser stores: by two copies of the site on one origin, and by earlier releases.
import { cpSync, readFileSync } from "node:fs";

import { download, expect, test } from "./fixtures.js";
import {
  answer, answerAll, asked, button, faulty, keptOffline, knowsBirds, openExample, question, recent,
} from "./steps.js";

/** As the last release with one database for the origin wrote it, with the files' bytes as text. */
const EARLIER = JSON.parse(readFileSync("tests/sessions/browser-storage-1.json", "utf8"));

async function plantEarlierStorage(page, site) {
  await page.goto(site.put("blank.html", ""));
  await page.evaluate(async ({ preferences, runs }) => {
    localStorage.setItem("owlsleuth", JSON.stringify(preferences));
    const request = indexedDB.open("owlsleuth", 1);
    request.onupgradeneeded = () => {
      const [runStore, fileStore] = ["runs", "files"].map((name) => request.result.createObjectStore(name));
      for (const { run, files } of runs) {
        runStore.put(run, run.id);
        fileStore.put(files.map(([name, trusted, text]) => [name, trusted, new TextEncoder().encode(text)]), run.id);
      }
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
  }, EARLIER);
}

/** What an earlier release that still runs on the origin would read. */
function earlierRuns(page) {
  return page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("owlsleuth", 1));
    return done(database.transaction("runs").objectStore("runs").getAll());
  });
}

function secondCopy(site) {
  cpSync("dist", site.own, { recursive: true });
  return `${site.origin}/own/`;
}

async function expectLearned(page, text) {
  await button(page, "Settings").click();
  await expect(page.getByRole("dialog")).toContainText(text);
}

test("two copies keep their own runs, habits and offline files", async ({ page, context, site }) => {
  await page.goto(site.opening("examples/penguins.ofn"));
  await answerAll(page, knowsBirds);
  await download(page, "Download repaired ontology");
  await keptOffline(page);

  const other = await context.newPage();
  await other.goto(secondCopy(site));
  await keptOffline(other);
  await openExample(other, "Bears");
  await button(other, "Open").click();
  await expect(recent(other)).toHaveText([/Bears/]);
  await button(other, "Delete Bears").click();
  await expect(recent(other)).toHaveCount(0);
  await expectLearned(other, "Nothing yet");
  await other.getByLabel("Theme").selectOption("Dark");

  site.close();
  await page.goto(`${site.url}index.html`);
  await expect(recent(page)).toHaveText([/penguins.ofn/]);
  await expect(page.locator("html")).not.toHaveCSS("color-scheme", "dark");
  await expectLearned(page, "From 1 repair.");
});

test("what an earlier release stored opens whole, and stays as it was for other copies", async ({ page, site }) => {
  await plantEarlierStorage(page, site);
  await page.goto(site.url);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(recent(page)).toHaveText([/Penguins.*1 answer/, /pets.ofn.*1 answer/]);
  await button(page, "pets.ofn").click();
  expect(await asked(page)).toEqual(["Cat SubClassOf Pet"]);
  await expect(button(page, "Answer 1: Yes")).toHaveAttribute("aria-pressed", "true");
  await answer(page, "No");
  await page.reload();
  await expect(faulty(page)).toHaveText(["Cat SubClassOf Pet"]);
  await button(page, "Open").click();
  await expect(recent(page)).toHaveText([/pets.ofn.*2 answers/, /Penguins.*1 answer/]);
  await expectLearned(page, "From 1 repair.");
  await button(page, "Forget it").click();
  await page.reload();
  await expectLearned(page, "Nothing yet");

  expect(await earlierRuns(page)).toEqual(EARLIER.runs.map(({ run }) => run));
  await page.goto(secondCopy(site));
  await expect(recent(page)).toHaveText([/Penguins.*1 answer/, /pets.ofn.*1 answer/]);
  await expectLearned(page, "From 1 repair.");
});

test("a run of an earlier release can be deleted for good", async ({ page, site }) => {
  await plantEarlierStorage(page, site);
  await page.goto(site.url);
  await button(page, "pets.ofn").click();
  await answer(page, "Not sure");
  await button(page, "Open").click();
  await button(page, "Delete pets.ofn").click();
  await expect(recent(page)).toHaveText([/Penguins/]);
  expect((await earlierRuns(page)).map((run) => run.title)).toEqual(["Penguins"]);
});

test("persistent storage is asked for once, at the first answer", async ({ page, site }) => {
  await page.addInitScript(() => {
    window.requests = 0;
    StorageManager.prototype.persist = async () => ++window.requests < 0;
  });
  const requests = () => page.evaluate(() => window.requests);
  await page.goto(site.opening("examples/penguins.ofn"));
  await expect(question(page)).toBeVisible();
  expect(await requests()).toBe(0);
  await answer(page, "Not sure");
  await expect.poll(requests).toBe(1);
  await answerAll(page, knowsBirds);
  expect(await requests()).toBe(1);
});

test("work is saved where the browser has no persistent storage, as over plain HTTP", async ({ page, site }) => {
  await page.addInitScript(() => delete Navigator.prototype.storage);
  await page.goto(site.opening("examples/penguins.ofn"));
  await answer(page, "Not sure");
  await page.reload();
  await expect(question(page)).toContainText("Question 2");
});
