// browser.js says why this file has a folder of its own.
import { wasmAddress } from "../bindings.js";
import { reply } from "../engine.js";

self.onmessage = async ({ data }) => self.postMessage(await reply(data, async () => wasmAddress));
