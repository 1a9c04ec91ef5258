// Hard ontologies: faults show early, questions go on, and nothing is final while a class is open.
import { readFileSync, truncateSync } from "node:fs";

import { expectAccessible } from "./axe.js";
import { download, example, expect, ontology, test } from "./fixtures.js";
import { answer, asked, button, choose, faulty, knowsBirds, question, region, result, tab } from "./steps.js";

/** Unsatisfiable. Nine holes take seconds to refute, and twenty longer than any test runs. */
function pigeonholes(holes) {
  const upTo = (count) => [...Array(count).keys()];
  const parts = upTo(holes + 1).flatMap((pigeon) => [
    `ObjectUnionOf(${upTo(holes).map((hole) => `:p${pigeon}h${hole}`).join(" ")})`,
    ...upTo(holes).flatMap((hole) =>
      upTo(pigeon).map((other) => `ObjectComplementOf(ObjectIntersectionOf(:p${pigeon}h${hole} :p${other}h${hole}))`),
    ),
  ]);
  return `ObjectIntersectionOf(${parts.join(" ")})`;
}

const LABEL = 'AnnotationAssertion(rdfs:label :Hard "<b>hard</b>")';
const birdsWith = (axioms) => readFileSync(example("penguins.ofn"), "utf8").replace(/\)\s*$/, `${LABEL} ${axioms})`);
const verdict = (page) => region(page, "Verdict");
const soFar = (page) => region(page, "Result so far");

/** Keeps the second worker from its work until `release()`, so that no test races it. */
function holdSecondWorker() {
  let workers = 0;
  const released = new Promise((release) => Object.assign(window, { release }));
  window.Worker = class extends Worker {
    isHeld = ++workers === 2;
    postMessage(message) {
      if (this.isHeld) released.then(() => super.postMessage(message));
      else super.postMessage(message);
    }
  };
}

async function answerAboutBirds(page) {
  for (let answers = 0; ; answers++) {
    await expect(question(page).or(soFar(page))).toBeVisible();
    if (await soFar(page).isVisible()) return answers;
    await button(question(page), (await asked(page)).every(knowsBirds) ? "Yes" : "No").click();
  }
}

test("questions are asked beside an open class, and their repair is not final", async ({ page, site }) => {
  await page.goto(site.opening(site.put("hard.ofn", birdsWith(`SubClassOf(:Hard ${pigeonholes(20)})`))));
  await expect(question(page)).toBeVisible();
  await expect(verdict(page)).toContainText("So far, 2 classes can have no members.");
  await expect(verdict(page)).toContainText(/\d+ of \d+ classes checked\.\s*Still open: <b>hard<\/b>\./);
  await expectAccessible(page);

  await answerAboutBirds(page);
  await expect(soFar(page)).toContainText("This repair is not final.");
  await expect(button(page, "Download the repair so far")).toBeVisible();
  expect(readFileSync(await download(page, "Download report"), "utf8")).toContain("Not final");
  await expectAccessible(page);
  await tab(page, "Hierarchy");
  await expect(page.getByText("Classes that are still open are left out.")).toBeVisible();
  await expect(button(page, "animal")).toBeVisible();

  await tab(page, "Debug");
  await button(page, "Stop checking").click();
  await expect(verdict(page)).toContainText("The check is stopped. Still open");
  await expect.poll(() => page.workers().length).toBe(1);
  await button(page, "Go on checking").click();
  await expect.poll(() => page.workers().length).toBe(2);
  await button(page, "Open").click();
  await expect.poll(() => page.workers().length).toBe(1);
});

test("a fault that is proved late is taken in with every answer, also after a crash", async ({ page, site, mishaps }) => {
  await page.addInitScript(holdSecondWorker);
  await page.goto(site.opening(site.put("late.ofn", birdsWith(`SubClassOf(:Hard ${pigeonholes(9)})`))));
  const answers = await answerAboutBirds(page);
  await page.evaluate("release()");
  await expect(faulty(page)).toHaveCount(2);
  await expect(verdict(page)).toContainText("3 classes can have no members.");
  await expect(verdict(page)).not.toContainText("open");
  await expect(page.getByRole("button", { name: /^Answer \d+: /, pressed: true })).toHaveCount(answers);
  await expect(button(page, "Download repaired ontology")).toBeVisible();

  // A new worker knows nothing of the late fault, and must not pass off its repair as the one on show.
  await expect.poll(() => page.workers().length).toBe(1);
  await page.workers()[0].evaluate(() => {
    const receive = self.onmessage;
    self.onmessage = () => receive(new MessageEvent("message", { data: new Uint8Array([255]) }));
  });
  await button(page, "Download report").click();
  await expect(page.getByRole("alert")).toContainText("restarted, and every answer");
  await button(page, "Download repaired ontology").click();
  await expect(page.getByRole("alert")).toContainText("being checked again");
  await expect(faulty(page)).toHaveCount(2);
  expect(mishaps.splice(0).join()).toMatch(/panicked|unreachable/);
});

test("there is no all-clear until the last class is decided", async ({ page, site }) => {
  await page.addInitScript(holdSecondWorker);
  // The search tries an individual last.
  const text = ontology(`SubClassOf(:Hard ObjectUnionOf(${pigeonholes(9)} ObjectOneOf(:it)))`);
  await page.goto(site.opening(site.put("sound.ofn", text)));
  await expect(region(page, "Unfinished check")).toBeVisible();
  await expect(page.getByRole("main")).not.toContainText(/no fault|every class can/i);
  await expect(region(page, "Possible causes")).toBeHidden();
  await expectAccessible(page);
  await page.evaluate("release()");
  await expect(result(page)).toContainText("No fault found");
  await expect(verdict(page)).toContainText("every class can have members");
});

test("an embedded debugger tells each question once, and only the final result", async ({ page, site }) => {
  await page.addInitScript(holdSecondWorker);
  site.put("late.ofn", birdsWith(`SubClassOf(:Hard ${pigeonholes(9)})`));
  await page.goto(site.put("index.html", `<!doctype html><meta charset="utf-8"><script src="${site.url}embed.js"></script>
    <script>
      window.heard = { question: [], result: [] };
      for (const kind in heard) document.addEventListener("owlsleuth-" + kind, (event) => heard[kind].push(event.detail));
    </script>
    <owl-sleuth src="late.ofn"></owl-sleuth>`));
  const answers = await answerAboutBirds(page.frameLocator("iframe"));
  await page.frames()[1].evaluate("release()");
  await expect.poll(() => page.evaluate("heard.result.map((result) => result.faulty.length)")).toEqual([2]);
  expect(await page.evaluate("heard.question.length")).toBe(answers);
});

test("the question on show stays when the open classes are decided", async ({ page, site }) => {
  await page.addInitScript(holdSecondWorker);
  await page.goto(site.opening(site.put("late.ofn", birdsWith(`SubClassOf(:Hard ${pigeonholes(9)})`))));
  await answer(page, "Not sure");
  const second = await asked(page);
  await page.evaluate("release()");
  await expect(verdict(page)).toContainText("3 classes can have no members.");
  expect(await asked(page)).toEqual(second);
  await expect(question(page)).toContainText("Question 2");
});

test("proved faults show while their causes are sought, and outlast a cancel", async ({ page, site }) => {
  // The fault is plain, but whether it needs the second axiom is not.
  const text = ontology(`${LABEL} SubClassOf(:Hard ObjectIntersectionOf(:Empty ${pigeonholes(20)})) DisjointClasses(:Empty :Hard)`);
  await page.goto(site.opening(site.put("endless.ofn", text)));
  const fault = "So far, 1 class can have no members: <b>hard</b>.";
  await expect(region(page, "Progress")).toContainText(fault);
  await expect(region(page, "Progress")).toContainText("Looking for causes");
  await button(page, "Cancel").click();
  await expect(page.getByRole("alert")).toContainText(fault);
});

test("a file past the browser's limit is refused", async ({ page, site }) => {
  site.put("vast.owl", "");
  truncateSync(`${site.own}/vast.owl`, (256 << 20) + 1);
  await page.goto(site.url);
  await choose(page, "Choose files", [`${site.own}/vast.owl`]);
  await expect(page.getByRole("alert")).toContainText("larger than the limit of 256 MiB");
});
