// The browser tests run on the site in dist/, and check downloads with the command line.
import { availableParallelism } from "node:os";

import { defineConfig } from "@playwright/test";

import { chromiumOptions } from "./tests/browser/browsers.js";

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // Each test has its own server and browser context.
  fullyParallel: true,
  workers: Math.min(availableParallelism(), 4),
  // No test measures time; these only end one that hangs.
  timeout: 300_000,
  expect: { timeout: 60_000 },
  use: { launchOptions: chromiumOptions(), locale: "en-GB", actionTimeout: 60_000 },
});
