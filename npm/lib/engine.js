// Runs in the worker, and hands each call to src/worker/package.rs.
import { bindings } from "./bindings.js";

/** @typedef {{value: any} | {refused: string} | {broken: string}} Reply */

/**
 * @param {unknown} request
 * @param {() => Promise<URL | BufferSource>} wasm
 * @returns {Promise<Reply>}
 */
export async function reply(request, wasm) {
  try {
    await (started ??= wasm().then((module_or_path) => bindings({ module_or_path })));
    return { value: bindings.call(request) };
  } catch (error) {
    return typeof error === "string" ? { refused: error } : { broken: String(error) };
  }
}

/** @type {Promise<unknown> | undefined} */
let started;
