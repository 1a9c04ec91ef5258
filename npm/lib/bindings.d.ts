// scripts/site/package.js writes bindings.js, from the script that wasm-bindgen makes for the site's worker.

export const wasmAddress: URL;

export const bindings: {
  (options: { module_or_path: URL | BufferSource }): Promise<unknown>;
  /** Throws a string if the call is refused, and an error if the engine has broken. */
  call(request: unknown): unknown;
};
