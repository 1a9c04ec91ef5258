// <owl-sleuth> in pages of another origin.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { build } from "vite";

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

async function repairPenguins(frame) {
  await answerAll(frame, knowsBirds);
  await expect(faulty(frame)).toHaveText([WRONG_ABOUT_BIRDS]);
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

test("a line of a proof that is marked as wrong is an answer to the host too", async ({ page, site, host }) => {
  await visit(page, site, host, `
    <script>document.addEventListener("owlsleuth-answer", (event) => (window.heard = event.detail));</script>
    <owl-sleuth id="birds" src="penguins.ofn"></owl-sleuth>`);
  const birds = frameOf(page, "#birds");
  await birds.getByRole("button", { name: /^Why/ }).click();
  await birds.getByRole("button", { name: "This one is wrong: Every penguin is a flying animal." }).click();
  await expect.poll(() => page.evaluate(() => window.heard)).toEqual({
    statements: ["SubClassOf(<http://example.org/penguins#Penguin> <http://example.org/penguins#FlyingAnimal>)"],
    choice: "no",
  });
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
  await repairPenguins(frameOf(page, "owl-sleuth"));
});

for (const [way, tag] of Object.entries({
  "as a module": `<script type="module" src="debugger/embed.js?v=1"></script>`,
  "by an import": `<script type="module">import("./debugger/embed.js")</script>`,
})) {
  test(`embed.js finds its site when it is loaded ${way}`, async ({ page, site, host }) => {
    cpSync("dist", join(site.own, "debugger"), { recursive: true });
    site.put("index.html", `<!doctype html><meta charset="utf-8">${tag}<owl-sleuth src="penguins.ofn"></owl-sleuth>`);
    await page.goto(host);
    await expect(question(frameOf(page, "owl-sleuth"))).toBeVisible();
  });
}

test("it works in a Sphinx site, as a module", async ({ page, site, host }) => {
  cpSync("dist", join(site.own, "book/_static/owlsleuth"), { recursive: true });
  site.put("book/index.rst", `Birds\n=====\n\n.. raw:: html\n\n   <owl-sleuth src="/penguins.ofn"></owl-sleuth>\n`);
  site.put("book/conf.py", `html_static_path = ["_static"]\nhtml_js_files = [("owlsleuth/embed.js", {"type": "module"})]\n`);
  execFileSync("sphinx-build", ["-q", "book", "html"], { cwd: site.own });
  await page.goto(`${host}/html/`);
  await expect(page.locator("script[src*='embed.js']")).toHaveAttribute("type", "module");
  await repairPenguins(frameOf(page, "owl-sleuth"));
});

test("bundled by Vite, it is told where the site is, or says that it must be", async ({ page, site, host }) => {
  await page.setViewportSize({ width: 900, height: 2400 });
  site.put("project/embed.js", readFileSync("dist/embed.js"));
  site.put("project/index.html", `<!doctype html><meta charset="utf-8"><script type="module">import "./embed.js"</script>
    <owl-sleuth id="untold" src="/penguins.ofn"></owl-sleuth>
    <owl-sleuth id="told" src="/penguins.ofn" site="${site.url.slice(0, -1)}"></owl-sleuth>`);
  await build({ root: join(site.own, "project"), base: "./", configFile: false, logLevel: "error" });
  await page.goto(`${host}/project/dist/`);
  await expect(page.locator("#untold").getByRole("alert")).toContainText("attribute “site”");
  await repairPenguins(frameOf(page, "#told"));

  await page.evaluate((url) => {
    document.head.insertAdjacentHTML("beforeend", `<meta name="owlsleuth-site" content="${url}">`);
    document.body.prepend(document.getElementById("untold"));
  }, site.url);
  await expect(question(frameOf(page, "#untold"))).toBeVisible();
});

test("embed.js can be imported where there is no page, as when a site is rendered ahead", async () => {
  await expect(import("../../public/embed.js")).resolves.toBeDefined();
});
