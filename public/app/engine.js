// Starts the engine in its worker. A failure must be an error event, which is all that the page sees.
self.addEventListener("unhandledrejection", (event) => reportError(event.reason));
importScripts("worker.js");
wasm_bindgen({ module_or_path: "worker_bg.wasm" });
