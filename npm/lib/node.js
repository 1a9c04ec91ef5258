// The entry for Node.js.
import { Worker } from "node:worker_threads";

import { api } from "./run.js";

export const { open, resume } = api((receive) => {
  const worker = new Worker(new URL("./node-worker.js", import.meta.url), {
    // Some options of the main program, such as --input-type, would keep a worker from starting.
    execArgv: [],
    // Reading and reasoning recurse as deep as expressions nest.
    resourceLimits: { stackSizeMb: 64 },
  });
  worker.on("message", (reply) => {
    // An idle worker must not keep the process alive.
    worker.unref();
    receive(reply);
  });
  worker.on("error", (error) => receive({ broken: String(error) }));
  return {
    send(request) {
      worker.postMessage(request);
      worker.ref();
    },
    end: () => worker.terminate(),
  };
});
