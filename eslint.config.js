import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "dist.staging", "target", "test-results", "fuzz"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["www/**"], ignores: ["www/*worker.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["www/*worker.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.worker, ...globals.serviceworker } },
  },
  // Tests and benchmarks run in Node, and pass functions to the browser.
  { ignores: ["www/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
