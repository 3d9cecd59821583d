// Starts the solver in a worker. The page's first message is its compiled code.

/* global wasm_bindgen */
importScripts("worker.js");

// The page hears of errors in a worker, but not of rejected promises.
addEventListener("unhandledrejection", (event) => reportError(event.reason));

// @ts-expect-error: worker.js defines it.
addEventListener("message", ({ data }) => wasm_bindgen({ module_or_path: data }), { once: true });
