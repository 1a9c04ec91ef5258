// The loader that wasm-bindgen generates for the page and for the worker.
declare function wasm_bindgen(options: { module_or_path: string | URL }): Promise<unknown>;
