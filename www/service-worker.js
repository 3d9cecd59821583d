// Keeps one whole build for use without a network.
//
// All of a build's files but index.html lie in a folder named after their content, so a page can
// never load a file of another build. scripts/seal-site.js fills in the two constants.

const BUILD = "";
/** @type {string[]} */
const FILES = [];

/** A slow network is as good as none. */
const PATIENCE_MS = 3000;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Other copies of Changeover may live on the same host.
const CACHE_PREFIX = `changeover ${scope} `;
const CACHE = CACHE_PREFIX + BUILD;

async function install() {
  const page = await fetch(scope, { cache: "no-cache" }).then((page) => (page.ok ? page : fetch("index.html", { cache: "no-cache" })));
  const text = await page.text();
  if (!text.includes(BUILD)) throw new Error("the site is between two builds");
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES);
  await cache.put(scope, new Response(text, { headers: { "content-type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

/** The last build before this one stays, because a tab that is still open may start another of its workers. */
async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The newest page if it comes in time, else the one that is kept.
 * @param {Request} request
 */
async function page(request) {
  const kept = await caches.match(scope, { cacheName: CACHE });
  const fresh = fetch(request, { cache: "no-cache" });
  if (!kept) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  const usable = (/** @type {Response} */ response) => (response.ok || response.type === "opaqueredirect" ? response : kept);
  return Promise.race([fresh.then(usable, () => kept), late]);
}

/** @param {Request} request */
async function file(request) {
  return (await caches.match(request, { ignoreSearch: true, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.split(/[?#]/)[0];
  if (request.method !== "GET" || !path.startsWith(scope)) return;
  const name = path.slice(scope.length);
  if (name === "" || name === "index.html") event.respondWith(page(request));
  else if (name.startsWith("build-")) event.respondWith(file(request));
});
