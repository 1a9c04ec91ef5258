// The entry for browsers.
import { api } from "./run.js";

export const { open, resume } = api((receive) => {
  // Bundlers find the worker by this very form of the call. The address holds both as a relative one
  // and as an export of the package. Up to version 7, Vite's development server needs the second,
  // since it moves this code to another folder.
  const worker = new Worker(new URL("owlsleuth/browser-worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => receive(data);
  worker.onerror = (event) => {
    event.preventDefault();
    receive({ broken: event.message || "its worker could not be loaded" });
  };
  return { send: (request) => worker.postMessage(request), end: () => worker.terminate() };
});
