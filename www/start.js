// Loads the page's WebAssembly. `window.changeover` is there from the start, and waits for it.

/**
 * @typedef {object} ScriptInterface
 * @property {(text: string, options?: object) => Promise<object>} solve
 * @property {(text: string) => Promise<void>} open
 * @property {() => object | null} instance
 */

/** @type {ScriptInterface | undefined} */
let loaded;

/** @returns {Promise<ScriptInterface>} */
async function load() {
  const app = await import(new URL("app.js", import.meta.url).href);
  await app.default();
  loaded = /** @type {ScriptInterface} */ (app.start());
  return loaded;
}

const loading = load();

// Only once the page is up, so that it takes no bandwidth from the first picture. Where a browser
// refuses it, the page works as before, but not offline.
loading.then(() => navigator.serviceWorker?.register("service-worker.js")).catch(() => {});

loading.catch((error) => {
  document.getElementById("page")?.replaceChildren();
  const failure = /** @type {HTMLElement} */ (document.getElementById("failure"));
  failure.textContent = `Changeover could not be loaded. Check the connection and reload the page. (${error})`;
  failure.hidden = false;
});

/** @type {ScriptInterface} */
const changeover = {
  solve: async (text, options) => (await loading).solve(text, options),
  open: async (text) => (await loading).open(text),
  instance: () => loaded?.instance() ?? null,
};
Object.assign(window, { changeover });
