// Loads the solver in a worker. The query holds the page's build id, so no cache serves another build's files.

/* global wasm_bindgen */
importScripts(`worker.js${location.search}`);

// The page hears of errors in a worker, but not of rejected promises.
addEventListener("unhandledrejection", (event) => reportError(event.reason));

// @ts-expect-error: worker.js defines it.
wasm_bindgen({ module_or_path: `worker_bg.wasm${location.search}` });
