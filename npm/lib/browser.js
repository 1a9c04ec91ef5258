// The entry for browsers. Bundlers find the worker by this very form of the call.
import { api } from "./run.js";
import { webThread } from "./web-thread.js";

export const { open, resume } = api((receive) =>
  webThread(new Worker(new URL("./browser-worker.js", import.meta.url), { type: "module" }), receive),
);
