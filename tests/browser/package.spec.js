// The npm package as its users get it: from Node.js, from the shell, in TypeScript and in a Vite project.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";

import { build, createServer } from "vite";

import { serve } from "../../scripts/site/server.js";
import { example, expect, ontology, owlsleuth } from "./fixtures.js";
import { test } from "./installed.js";
import { question } from "./steps.js";

// In one worker, so that the package is packed and installed once.
test.describe.configure({ mode: "default" });

const read = (path) => ({ name: path, text: readFileSync(path, "utf8") });
const PENGUINS = read(example("penguins.ofn"));
const BIRDS_FLY = "SubClassOf(<http://example.org/penguins#Bird> <http://example.org/penguins#FlyingAnimal>)";
const REPAIRED = PENGUINS.text.replace("SubClassOf(:Bird :FlyingAnimal)\n", "");
const isFalse = (statement) => /^SubClassOf\(<\S*#(Bird|Seabird|\w*Penguin)> <\S*#FlyingAnimal>\)$/.test(statement);

async function finish(run) {
  while (run.question) await run.answer(run.question.statements.some(isFalse) ? "no" : "yes");
  return run.result.faulty;
}

/** What the command line prints, with any time. */
const printed = (...command) => ({ ...JSON.parse(owlsleuth(...command, "--json").stdout), ms: expect.any(Number) });

const inProject = (project, program, ...command) =>
  spawnSync(program, command, { cwd: project.folder, encoding: "utf8", timeout: 120_000 });

test("a program in Node.js debugs and repairs, and ends though it never closes its run", ({ project }) => {
  const program = `
    import { open } from "owlsleuth";
    const run = await open([${JSON.stringify(PENGUINS)}]);
    const isFalse = ${isFalse};
    while (run.question) await run.answer(run.question.statements.some(isFalse) ? "no" : "yes");
    console.log(JSON.stringify([run.result.faulty, (await run.repaired()).map(({ name, text }) => ({ name, text }))]));`;
  const { status, stdout, stderr } = inProject(project, "node", "--input-type=module", "--eval", program);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(JSON.parse(stdout)).toEqual([[BIRDS_FLY], [{ name: PENGUINS.name, text: REPAIRED }]]);
});

test("the verdict and the explanations are those of the command line", async ({ project }) => {
  const earlier = project.write("earlier.ofn", REPAIRED);
  const mapping = ["museum.ofn", "shop.ofn", "mapping.sssom.tsv"].map(example);
  for (const [paths, settings, flags] of [
    [[PENGUINS.name], { baseline: [read(earlier)] }, ["--baseline", earlier]],
    [[PENGUINS.name], { requirement: "coherent_properties" }, ["--require=coherent-properties"]],
    [mapping, { conservative: true, equivalent_classes_allowed: "none" }, ["--conservative", "--equivalent-classes-allowed=none"]],
  ]) {
    const run = await project.api.open(paths.map(read), settings);
    expect(run.verdict).toEqual(printed("check", ...paths, ...flags));
    while (run.question) await run.answer("no");
    expect(await run.explain({ all: true })).toEqual(printed("explain", ...paths, ...flags, "--all"));
    await run.close();
  }
  const [run, axiom] = [await project.api.open([PENGUINS]), "albatross SubClassOf animal"];
  expect(await run.explain({ axiom, max: 2 })).toEqual(printed("explain", PENGUINS.name, "--axiom", axiom, "--max=2"));
  const missing = "albatross SubClassOf 'flightless animal'";
  expect(await run.explain({ axiom: missing })).toEqual(printed("explain", PENGUINS.name, "--axiom", missing));
  const fully = printed("explain", PENGUINS.name, "--laconic", "--proof");
  expect(await run.explain({ laconic: true, proof: true })).toEqual(fully);
  await run.close();
});

test("each setting reaches the session file, which the command line opens", async ({ project }) => {
  const settings = {
    requirement: "coherent_properties",
    equivalent_classes_allowed: "asserted_only",
    conservative: true,
    suspect_imports: true,
    expand_macros: true,
    strict: true,
    error_rate: 0.125,
    language: "de",
  };
  const [entails, not_entails] = ["SubClassOf(:A :A)", "SubClassOf(:A :B)"].map((axiom) => [{ name: "case", text: ontology(axiom) }]);
  const run = await project.api.open([PENGUINS], { ...settings, entails, not_entails });
  await run.answer("not_sure");
  const session = await run.save();
  const { record } = JSON.parse(session);
  expect(record.settings).toMatchObject(settings);
  expect(record.test_cases.map((testCase) => testCase.entailed)).toEqual([true, false]);

  const lines = owlsleuth("debug", project.write("session.json", session), "--json").stdout.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line)).find((line) => line.question).question).toEqual(run.question.statements);
  const resumed = await project.api.resume(session);
  expect(resumed.question).toEqual(run.question);
  await Promise.all([run.close(), resumed.close()]);
});

test("a run may end without a question", async ({ project }) => {
  const ending = async (file, settings) => {
    const run = await project.api.open([file], settings);
    await run.close();
    return run;
  };
  const deep = `${"ObjectSomeValuesFrom(:r ".repeat(250)}:B${")".repeat(250)}`;
  const partial = { name: "partial.ofn", text: ontology(`Import(<urn:absent>)\nSubClassOf(:A ${deep})`) };
  expect(await ending(partial)).toMatchObject({ state: "result", question: null, result: { faulty: [], partial: true } });
  expect(await ending(partial, { strict: true })).toMatchObject({ state: "undecided", question: null, result: null });
  const { state, clash } = await ending({ ...PENGUINS, trusted: true });
  expect([state, clash.trusted]).toEqual(["clash", expect.arrayContaining([BIRDS_FLY])]);
});

test("a compressed file is repaired as one", async ({ project }) => {
  const run = await project.api.open([{ name: "penguins.ofn.gz", bytes: gzipSync(PENGUINS.text) }]);
  await finish(run);
  const [{ text, bytes }] = await run.repaired();
  expect([text, gunzipSync(bytes).toString()]).toEqual([REPAIRED, REPAIRED]);
  await run.close();
});

test("a cancelled call changes nothing, and the run goes on", async ({ project }) => {
  // Each of the 40 steps can be taken in two ways, so there is no end to the justifications.
  const steps = Array.from({ length: 40 }, (_, n) =>
    ["L", "R"].map((way) => `SubClassOf(:C${n} :${way}${n}) SubClassOf(:${way}${n} :C${n + 1})`),
  );
  const files = [PENGUINS, { name: "ladder.ofn", text: ontology(steps.flat().join("\n")) }];
  await expect(project.api.open(files, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });

  const run = await project.api.open(files);
  const first = run.question;
  await run.answer("not_sure");
  const [second, saved] = [run.question, await run.save()];
  const endless = { axiom: "C0 SubClassOf C40", all: true };
  const explained = run.explain({ ...endless, signal: AbortSignal.timeout(200) });
  const queued = run.save();
  await expect(explained).rejects.toMatchObject({ name: "TimeoutError" });
  expect(await queued).toBe(saved);

  const controller = new AbortController();
  const answered = run.answer("yes", { signal: controller.signal });
  await expect(run.answer("yes")).rejects.toThrow("not finished");
  controller.abort();
  await expect(answered).rejects.toMatchObject({ name: "AbortError" });
  expect([run.question, await run.save()]).toEqual([second, saved]);
  await run.undo();
  expect(run.question).toEqual(first);
  expect(await finish(run)).toEqual([BIRDS_FLY]);

  const cutOff = expect(run.explain(endless)).rejects.toThrow("closed");
  await run.close();
  await cutOff;
  await expect(run.save()).rejects.toThrow("closed");
});

test("bad input is refused by name, and loses nothing", async ({ project }) => {
  const { open, resume } = project.api;
  const run = await open([PENGUINS]);
  for (const [attempt, message] of [
    [() => open(PENGUINS), "must be an array"],
    [() => open([]), "no file"],
    [() => open([{ name: "zoo.owl" }]), "zoo.owl needs either text"],
    [() => open([{ name: "zoo.ofn", text: "Ontology(SubClassOf(" }]), "zoo.ofn, line 1"],
    [() => open([PENGUINS], { suspectImports: true }), /no setting "suspectImports".*suspect_imports/],
    [() => open([PENGUINS], { strict: "yes" }), /strict.*expected a boolean/],
    [() => open([PENGUINS], { error_rate: 0.5 }), "below 0.5"],
    [() => resume(PENGUINS.text), "not a saved session"],
    [() => run.answer("maybe"), '"not_sure"'],
    [() => run.undo(), "nothing to undo"],
    [() => run.repaired(), "no result"],
    [() => run.explain({ axiom: "dodo SubClassOf bird" }), "dodo"],
    [() => run.explain({ most: 2 }), "most"],
  ]) {
    await expect(attempt()).rejects.toThrow(message);
  }
  expect(await finish(run)).toEqual([BIRDS_FLY]);
  await run.close();
});

test("its types fit a program, and catch a wrong one", ({ project }) => {
  const program = project.write(
    "typed.ts",
    `import { open, type Axiom } from "owlsleuth";
    import "owlsleuth/embed.js";
    const run = await open([{ name: "zoo.owl", text: "" }], { strict: true });
    export const faulty: Axiom[] | undefined = run.result?.faulty;
    document.addEventListener("owlsleuth-result", (event) => event.detail.faulty.length);
    // @ts-expect-error
    await run.answer("maybe");`,
  );
  const options = ["--noEmit", "--strict", "--target", "es2022", "--module", "nodenext"];
  expect(inProject(project, resolve("node_modules/.bin/tsc"), ...options, program)).toMatchObject({ status: 0, stdout: "" });
});

test("npx owlsleuth serve shows the page, with its licences", async ({ project, page }) => {
  // In a group of its own, since npx does not pass a signal on to the server.
  const server = spawn("npx", ["--no", "owlsleuth", "serve", "--port=0"], { cwd: project.folder, detached: true });
  try {
    const [line] = await once(server.stdout, "data");
    const [address] = String(line).match(/http:\/\/127\.0\.0\.1:\d+\//);
    await page.goto(`${address}?ontology=examples/penguins.ofn`);
    await expect(question(page)).toBeVisible();
    expect(await (await fetch(`${address}NOTICES.txt`)).text()).toContain("horned-owl");
  } finally {
    process.kill(-server.pid);
  }
});

test("copy replaces an earlier copy of the site, and nothing else", ({ project }) => {
  const copy = (folder) => inProject(project, "node_modules/.bin/owlsleuth", "copy", folder);
  expect(copy(".")).toMatchObject({ status: 2, stderr: expect.stringContaining("holds other files") });
  const [old, own] = ["static/app-0123", "static/zoo.owl"].map((path) => join(project.folder, path));
  mkdirSync(old, { recursive: true });
  for (const path of [join(old, "worker_bg.wasm"), own]) writeFileSync(path, "");
  expect(copy("static").status).toBe(0);
  expect([old, own, join(project.folder, "static/index.html")].map(existsSync)).toEqual([false, true, true]);
});

const VITE_SERVERS = {
  async "a Vite build"(config) {
    await build({ ...config, base: "./" });
    const server = await serve({ "/sub-path/": join(config.root, "dist") });
    return { url: `${server.origin}/sub-path/`, close: server.close };
  },
  async "Vite's development server"(config) {
    const server = await (await createServer({ ...config, server: { host: "127.0.0.1", port: 0 } })).listen();
    return { url: server.resolvedUrls.local[0], close: () => server.close() };
  },
};

for (const [name, start] of Object.entries(VITE_SERVERS)) {
  test(`the API runs in a worker, and the element shows, in ${name}`, async ({ project, page }) => {
    expect(inProject(project, "node_modules/.bin/owlsleuth", "copy", "public/owlsleuth").status).toBe(0);
    project.write(
      "index.html",
      `<!doctype html><output></output><script type="module" src="main.js"></script>
      <owl-sleuth site="owlsleuth/" src="owlsleuth/examples/penguins.ofn"></owl-sleuth>`,
    );
    project.write(
      "main.js",
      `import { open } from "owlsleuth";
      import "owlsleuth/embed.js";
      const isFalse = ${isFalse};
      open([${JSON.stringify(PENGUINS)}]).then(async (run) => {
        await (${finish})(run);
        document.querySelector("output").textContent = JSON.stringify([run.result.faulty, (await run.repaired())[0].text]);
      });`,
    );
    const server = await start({ root: project.folder, configFile: false, logLevel: "error" });
    try {
      await page.goto(server.url);
      await expect(page.locator("output")).not.toBeEmpty();
      expect(JSON.parse(await page.locator("output").textContent())).toEqual([[BIRDS_FLY], REPAIRED]);
      expect(page.workers().map((worker) => worker.url())).toContainEqual(expect.stringContaining("browser-worker"));
      await expect(question(page.frameLocator("owl-sleuth iframe"))).toBeVisible();
    } finally {
      await server.close();
    }
  });
}
