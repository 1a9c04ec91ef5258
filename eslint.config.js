// Lint rules for all JavaScript, tests included.
import js from "@eslint/js";
import globals from "globals";

const generated = { wasm_bindgen: "readonly" };

export default [
  { ignores: ["dist/", "**/target/", "test-results/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["*.js", "scripts/**"], languageOptions: { globals: globals.node } },
  { files: ["npm/**"], languageOptions: { globals: { ...globals.nodeBuiltin, ...globals.worker } } },
  // These run in Node and hand functions to the browser.
  { files: ["tests/**", "benches/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["public/**"], languageOptions: { sourceType: "script", globals: { ...globals.browser, ...generated } } },
  { files: ["public/sw.js", "public/app/engine.js"], languageOptions: { globals: globals.worker } },
];
