// Debugs files on the built site in Chromium, and reports what a person waits for.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

import { chromium } from "@playwright/test";

import { serve } from "../../scripts/site/server.js";
import { chromiumOptions } from "../../tests/browser/browsers.js";

/** One run each. Either answer to a question leaves a diagnosis, so any pattern will do. */
export const ANSWERS = ["yyn", "yn", "nny"].map((pattern) => pattern.repeat(10).slice(0, 20));

/**
 * In milliseconds: the wait for the first question or else the verdict, the wait for each question, and
 * the engine's time for the opening and each answer.
 * @typedef {{ opening: number, waits: number[], engine: number[], longestTask: number, megabytes: number }} Visit
 */

/** Runs in the page, before the page's own scripts. */
function instrument() {
  const times = { began: Infinity, asked: 0, replied: 0, longestTask: 0 };
  new PerformanceObserver((tasks) => {
    const ours = tasks.getEntries().filter((task) => task.startTime >= times.began);
    times.longestTask = Math.max(times.longestTask, ...ours.map((task) => task.duration));
  }).observe({ type: "longtask" });
  window.addEventListener("change", () => (times.began = performance.now()), { capture: true });

  window.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} options */
    constructor(...options) {
      super(...options);
      this.addEventListener("message", (event) => (times.replied = event.timeStamp));
    }

    /** @param {unknown} message */
    postMessage(message) {
      times.asked = performance.now();
      super.postMessage(message);
    }
  };

  /** @param {number} since */
  async function nextStep(since) {
    let engine = 0;
    await new Promise((shown) => {
      const look = () => {
        if (!document.querySelector(".columns:not([aria-hidden]), [role=alert]")) return;
        if (document.querySelector("[aria-label='Unfinished check']")) return;
        engine = times.replied - times.asked;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(shown));
      };
      const observer = new MutationObserver(look);
      observer.observe(document.body, { subtree: true, childList: true, attributes: true });
    });
    const problem = document.querySelector("[role=alert]");
    if (problem) throw new Error(String(problem.textContent));
    return { wait: performance.now() - since, engine, asks: Boolean(document.querySelector("[aria-label=Question]")) };
  }

  /** @param {string} choice */
  function answer(choice) {
    const button = document.querySelector(`[aria-label=Question] [aria-label=${choice}]`);
    if (!(button instanceof HTMLElement)) return null;
    const step = nextStep(performance.now());
    button.click();
    return step;
  }

  /** @type {ReturnType<typeof nextStep>} */
  const first = new Promise((shown) => {
    window.addEventListener("change", () => shown(nextStep(times.began)), { capture: true, once: true });
  });
  return Object.assign(window, { bench: { times, first, answer } });
}

/**
 * The page takes trusted files without further clicks only in a session file.
 * @param {string[]} files The first is debugged, and the others are trusted.
 * @param {string} scratch
 * @returns {string}
 */
function asOneFile(files, scratch) {
  if (files.length === 1) return files[0];
  const contents = files.map((file, index) => ({ name: basename(file), trusted: index > 0, text: readFileSync(file, "utf8") }));
  const path = join(scratch, "session.json");
  writeFileSync(path, JSON.stringify({ format: "owlsleuth-session", version: 1, record: {}, files: contents }));
  return path;
}

/**
 * Of the process that holds the page and its worker. Linux only.
 * @param {import("@playwright/test").Browser} browser
 * @returns {Promise<number>}
 */
async function peakMegabytes(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  return Math.max(...renderers.map(({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]) / 1024));
}

/**
 * One run in a new browser, so no code is cached or optimized yet. The person takes a moment to
 * pick the file and to read each question.
 * @param {string[]} files
 * @param {string} answers Such as "yyny".
 * @param {string} scratch A folder to write in.
 * @returns {Promise<Visit>}
 */
export async function visit(files, answers, scratch) {
  const server = await serve({ "/": "dist" });
  const browser = await chromium.launch(chromiumOptions());
  try {
    const page = await browser.newPage();
    await page.addInitScript(instrument);
    await page.goto(server.origin);
    const bench = /** @type {import("@playwright/test").JSHandle<ReturnType<typeof instrument>["bench"]>} */ (
      await page.evaluateHandle("bench")
    );
    const file = asOneFile(files, scratch);
    await page.waitForTimeout(1500);
    await page.locator("input[type=file]").first().setInputFiles(file);
    const steps = [await bench.evaluate(({ first }) => first)];
    for (const letter of answers) {
      await page.waitForTimeout(150);
      const step = await bench.evaluate(({ answer }, choice) => answer(choice), letter === "y" ? "Yes" : "No");
      if (!step) break;
      steps.push(step);
    }
    return {
      opening: steps[0].wait,
      waits: steps.filter((step) => step.asks).map((step) => step.wait),
      engine: steps.map((step) => step.engine),
      longestTask: await bench.evaluate(({ times }) => times.longestTask),
      megabytes: await peakMegabytes(browser),
    };
  } finally {
    await browser.close();
    server.close();
  }
}
