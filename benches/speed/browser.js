// Times the built site in Chromium, and weighs it. Usage: node benches/browser.js [FILE...]
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";

import { chromium } from "@playwright/test";

import { serve } from "../scripts/site/server.js";
import { chromiumOptions } from "../tests/browser/browsers.js";

const RUNS = 3;
const MOST_ANSWERS = 20;

/** Runs in the page: notes the start, every step that shows, and the longest task. */
function instrument() {
  const bench = (window.bench = { longestTask: 0 });
  new PerformanceObserver((tasks) => {
    for (const task of tasks.getEntries()) {
      if (task.startTime >= bench.opened) bench.longestTask = Math.max(bench.longestTask, task.duration);
    }
  }).observe({ type: "longtask" });
  window.addEventListener("change", () => (bench.opened = performance.now()), { capture: true });

  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  bench.nextStep = async (since) => {
    do await painted();
    while (!document.querySelector(".columns:not([inert]), [role=alert]"));
    const problem = document.querySelector("[role=alert]");
    if (problem) throw new Error(problem.textContent);
    return performance.now() - since;
  };
  bench.answer = (choice) => {
    const button = document.querySelector(`[aria-label=Question] [aria-label=${choice}]`);
    const since = performance.now();
    button?.click();
    return button && bench.nextStep(since);
  };
}

/** One run in a fresh profile, so with nothing cached. The file is picked as soon as the start page shows. */
async function measure(browser, origin, file) {
  const page = await browser.newPage();
  await page.addInitScript(instrument);
  await page.goto(origin);
  await page.locator("input[type=file]").first().setInputFiles(file);
  const first = await page.evaluate(() => window.bench.nextStep(window.bench.opened));
  const waits = [];
  while (waits.length < MOST_ANSWERS) {
    const wait = await page.evaluate((choice) => window.bench.answer(choice), waits.length % 3 === 2 ? "No" : "Yes");
    if (wait === null) break;
    waits.push(wait);
  }
  const longestTask = await page.evaluate(() => window.bench.longestTask);
  await page.close();
  return { first, waits, longestTask };
}

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const milliseconds = (value) => (Number.isFinite(value) ? `${Math.round(value)} ms` : "–");

function weigh() {
  const entries = readdirSync("dist", { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const kilobytes = (keep) => {
    const paths = entries.filter(({ name }) => keep(name)).map((entry) => join(entry.parentPath, entry.name));
    return Math.round(paths.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0) / 1000);
  };
  console.log(`Gzipped: ${kilobytes((name) => /^(index|boot|page|icon)|\.css$/.test(name))} KB until the page is usable,`);
  console.log(`${kilobytes((name) => name !== "owlsleuth.html")} KB in all, ${kilobytes((name) => name === "owlsleuth.html")} KB as one file.\n`);
}

weigh();
const server = await serve({ "/": "dist" });
const browser = await chromium.launch(chromiumOptions());
try {
  console.log("| File | First question, median | Answers | Next question, median | Next question, worst | Longest task |");
  console.log("| --- | --- | --- | --- | --- | --- |");
  for (const file of process.argv.slice(2)) {
    const runs = [];
    while (runs.length < RUNS) runs.push(await measure(browser, server.origin, file));
    const waits = runs.flatMap((run) => run.waits);
    // Browsers report only tasks of 50 ms or more.
    const longestTask = Math.max(...runs.map((run) => run.longestTask));
    const cells = [
      basename(file),
      milliseconds(median(runs.map((run) => run.first))),
      runs[0].waits.length,
      milliseconds(median(waits)),
      milliseconds(Math.max(...waits)),
      longestTask ? milliseconds(longestTask) : "< 50 ms",
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
} finally {
  await browser.close();
  server.close();
}
