// <owl-sleuth> in pages of another origin.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { serve } from "../../scripts/site/server.js";
import { test as base, example, expect, ontology } from "./fixtures.js";
import { WRONG_ABOUT_BIRDS, answerAll, faulty, knowsBirds, question, region } from "./steps.js";

const test = base.extend({
  /** Serves the test's own files at another port, which is another origin. */
  host: async ({ site }, use) => {
    site.put("penguins.ofn", readFileSync(example("penguins.ofn")));
    const server = await serve({ "/": site.own });
    await use(server.origin);
    server.close();
  },
});

const frameOf = (page, selector) => page.frameLocator(`${selector} iframe`);

async function visit(page, site, host, body) {
  site.put("index.html", `<!doctype html><meta charset="utf-8"><script src="${site.url}embed.js"></script>${body}`);
  await page.goto(host);
}

test("two embeds stay independent, send events, fit their height and keep styles apart", async ({ page, site, host }) => {
  await page.setViewportSize({ width: 900, height: 2400 });
  await visit(page, site, host, `
    <style>h2, iframe { display: none !important }</style>
    <script>
      window.heard = [];
      for (const kind of ["question", "answer", "result"]) {
        document.addEventListener("owlsleuth-" + kind, (event) => heard.push([event.target.id, kind, event.detail]));
      }
    </script>
    <owl-sleuth id="birds" src="penguins.ofn" theme="dark"></owl-sleuth>
    <owl-sleuth id="inline" compact strategy="entropy">
      <script type="text/plain">${ontology("SubClassOf(:Cat :Pet) SubClassOf(:Pet :Dog) DisjointClasses(:Cat :Dog)")}</script>
    </owl-sleuth>`);
  const [birds, inline] = [frameOf(page, "#birds"), frameOf(page, "#inline")];
  await expect(question(inline).getByRole("heading")).toBeVisible();
  await expect(region(inline, "Possible causes")).toBeHidden();
  await expect(birds.locator("html")).toHaveCSS("color-scheme", "dark");

  const questions = await answerAll(birds, knowsBirds);
  await expect(faulty(birds)).toHaveText([WRONG_ABOUT_BIRDS]);
  await expect(question(inline)).toContainText("Question 1");
  const heard = (id) => page.evaluate((id) => window.heard.filter(([from]) => from === id), id);
  const kinds = async (id) => (await heard(id)).map(([, kind]) => kind);
  await expect.poll(() => kinds("birds")).toEqual([...Array(questions).fill(["question", "answer"]).flat(), "result"]);
  expect(await kinds("inline")).toEqual(["question"]);
  expect((await heard("birds")).at(-1)[2].faulty).toEqual([
    "SubClassOf(<http://example.org/penguins#Bird> <http://example.org/penguins#FlyingAnimal>)",
  ]);
  const slack = () => birds.locator("body").evaluate((body) => Math.abs(window.innerHeight - body.offsetHeight));
  await expect.poll(slack).toBeLessThanOrEqual(1);
});

test("attributes set trusted axioms and test cases, and an embed loads when scrolled to", async ({ page, site, host }) => {
  site.put("pets.ofn", ontology("SubClassOf(:Cat :Pet) SubClassOf(:Pet :Dog) SubClassOf(:Pet :Toy)"));
  site.put("trusted.ofn", ontology("DisjointClasses(:Cat :Dog)", "urn:trusted"));
  site.put("must.ofn", ontology("SubClassOf(:Cat :Pet)"));
  site.put("must-not.ofn", ontology("SubClassOf(:Pet :Toy)"));
  await visit(page, site, host, `<div style="height: 5000px"></div>
    <owl-sleuth src="pets.ofn" trust="trusted.ofn" entails="must.ofn" not-entails="must-not.ofn"></owl-sleuth>`);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  await expect(page.locator("iframe")).not.toHaveAttribute("src");
  await page.locator("owl-sleuth").scrollIntoViewIfNeeded();
  await expect(faulty(frameOf(page, "owl-sleuth"))).toHaveText([/Pet SubClassOf:? Dog/, /Pet SubClassOf:? Toy/]);

  await page.locator("owl-sleuth").evaluate((element) => element.setAttribute("src", "absent.ofn"));
  await expect(frameOf(page, "owl-sleuth").getByRole("alert")).toContainText("absent.ofn could not be fetched");
});

test("each side heeds messages from the other alone", async ({ page, site, host }) => {
  await visit(page, site, host, `<owl-sleuth src="penguins.ofn"></owl-sleuth>`);
  const frame = frameOf(page, "owl-sleuth");
  await expect(question(frame)).toBeVisible();
  const postToSelf = (_, message) =>
    new Promise((resolve) => {
      window.addEventListener("message", ({ source }) => source === window && resolve());
      window.postMessage(message, "*");
    });
  await frame.locator("body").evaluate(postToSelf, { error: "Not from the host" });
  await page.locator("body").evaluate(postToSelf, { type: "height", detail: 1 });
  await expect(page.locator("iframe")).not.toHaveCSS("height", "1px");
  await answerAll(frame, knowsBirds);
  await expect(frame.getByRole("alert")).toHaveCount(0);
});

test("it works in a MkDocs site", async ({ page, site, host }) => {
  site.put("book/docs/penguins.ofn", readFileSync(example("penguins.ofn")));
  site.put("book/docs/index.md", `# Birds\n\n<owl-sleuth src="penguins.ofn"></owl-sleuth>\n`);
  site.put("book/mkdocs.yml", `site_name: Birds\ntheme: {name: mkdocs, highlightjs: false}\nextra_javascript: ["${site.url}embed.js"]\n`);
  execFileSync("mkdocs", ["build", "--quiet"], { cwd: join(site.own, "book") });
  await page.goto(`${host}/book/site/`);
  await answerAll(frameOf(page, "owl-sleuth"), knowsBirds);
  await expect(faulty(frameOf(page, "owl-sleuth"))).toHaveText([WRONG_ABOUT_BIRDS]);
});
