// Loads the solver in a worker.

/* global wasm_bindgen */
importScripts("worker.js");

// The page hears of errors in a worker, but not of rejected promises.
addEventListener("unhandledrejection", (event) => reportError(event.reason));

// @ts-expect-error: worker.js defines it.
wasm_bindgen({ module_or_path: "worker_bg.wasm" });
