import { readFile } from "node:fs/promises";
import { parentPort } from "node:worker_threads";

import { wasmAddress } from "./bindings.js";
import { reply } from "./engine.js";

parentPort?.on("message", async (request) => parentPort?.postMessage(await reply(request, () => readFile(wasmAddress))));
