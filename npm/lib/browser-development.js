// As browser.js. Vite's development server moves this code to a folder of its own, from which only
// the package's name leads back to the worker.
import { api } from "./run.js";
import { webThread } from "./web-thread.js";

export const { open, resume } = api((receive) =>
  webThread(new Worker(new URL("owlsleuth/lib/browser-worker.js", import.meta.url), { type: "module" }), receive),
);
