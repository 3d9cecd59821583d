// Measures the page itself in Chromium, from dist/: its weight, how soon it answers, and how it copes with size.
// Usage: scripts/build && node benches/page.js [load] [thousand] [ten-thousand] [leaks]

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serve } from "../scripts/static-server.js";
import { chromiumPath } from "../tests/browser/chromium.js";

const site = await serve();
const report = (what, figure) => console.log(`| ${what} | ${figure} |`);
const median = (values) => Math.round(values.toSorted((one, other) => one - other)[values.length >> 1]);
const click = (page, name) => page.getByRole("button", { name }).first().click();
const idle = (page) => page.locator("[aria-label=Result][aria-busy=false]").waitFor();

/** Runs in the page: notes long tasks, and gives `until`, which resolves to the time of the frame in which something newly shows. */
function instrument() {
  window.longestTask = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) window.longestTask = Math.max(window.longestTask, duration);
  }).observe({ type: "longtask" });
  window.until = (selector) =>
    new Promise((resolve) => {
      let wasAbsent = !document.querySelector(selector);
      const observer = new MutationObserver(() => {
        if (!document.querySelector(selector)) return void (wasAbsent = true);
        if (!wasAbsent) return;
        observer.disconnect();
        requestAnimationFrame(() => resolve(performance.now()));
      });
      observer.observe(document, { subtree: true, childList: true, attributes: true });
    });
  window.firstPicture = window.until("[data-activity]");
  window.firstProof = window.until(".pill.good");
}

/** A browser is busy with itself for its first second, which is none of the page's doing. */
async function withPage(use, { settleMs = 2000 } = {}) {
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(120_000);
  await page.addInitScript(instrument);
  await page.waitForTimeout(settleMs);
  await page.goto(site.url);
  await page.evaluate(() => window.firstProof);
  await use(page, browser);
  await browser.close();
}

/** The proportional memory of the process that holds the page and its workers, in MB. Linux only. */
async function memory(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const kilobytes = ({ id }) => Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))[1]);
  return Math.round(Math.max(...processInfo.filter(({ type }) => type === "renderer").map(kilobytes)) / 1024);
}

/** What the page cannot give back: its JavaScript heap after a collection, and the memories of its own and its workers' WebAssembly. */
async function liveKilobytes(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  // Starting a module that already runs returns its exports.
  const ofPage = async () => (await (await import(document.querySelector("[rel=modulepreload]").href)).default()).memory.buffer.byteLength;
  const ofWorker = "wasm_bindgen().then(({ memory }) => memory.buffer.byteLength)";
  const memories = await Promise.all([page.evaluate(ofPage), ...page.workers().map((worker) => worker.evaluate(ofWorker))]);
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  return Math.round(memories.reduce((sum, bytes) => sum + bytes, usedSize) / 1000);
}

/** Milliseconds from a click on a button to the frame that matches a selector. */
function clickUntil(page, name, selector) {
  return page.evaluate(async ([name, selector]) => {
    const began = performance.now();
    [...document.querySelectorAll("button")].find((button) => button.textContent === name).click();
    return Math.round((await window.until(selector)) - began);
  }, [name, selector]);
}

/** Frames a second, while each frame sends a wheel event to an element. */
function frameRate(page, selector, wheel) {
  return page.evaluate(async ([selector, wheel]) => {
    const [began, target] = [performance.now(), document.querySelector(selector)];
    const { x, y, width, height } = target.getBoundingClientRect();
    let frames = 0;
    for (; performance.now() - began < 2000; frames++) {
      const sign = frames % 40 < 20 ? 1 : -1;
      const { right = 0, down = 0, ctrlKey = false } = wheel ?? {};
      const where = { clientX: x + width / 2, clientY: y + height / 2, bubbles: true, cancelable: true };
      if (wheel) target.dispatchEvent(new WheelEvent("wheel", { deltaX: sign * right, deltaY: sign * down, ctrlKey, ...where }));
      await new Promise(requestAnimationFrame);
    }
    return Math.round((1000 * frames) / (performance.now() - began));
  }, [selector, wheel]);
}

async function atSize(activities) {
  await withPage(async (page, browser) => {
    const tell = (what, figure) => report(`${activities} activities: ${what}`, figure);
    await click(page, "File");
    await click(page, "Generate…");
    await page.getByRole("spinbutton", { name: "Activities" }).fill(String(activities));
    await page.keyboard.press("Tab");
    await page.evaluate(() => (window.longestTask = 0));
    tell("from Generate to the first chart", `${await clickUntil(page, "Generate", ".gantt:not(:has([data-bar=Weld])) .bar")} ms`);
    await page.waitForTimeout(4000);
    tell("memory while solving", `${await memory(browser)} MB`);
    tell("Stop takes", `${await clickUntil(page, "Stop", "[aria-label=Result][aria-busy=false]")} ms`);
    await page.waitForTimeout(600);
    tell("longest task while opening and solving", `${Math.round(await page.evaluate(() => window.longestTask))} ms`);

    const rates = { idle: await frameRate(page, "body") };
    await page.evaluate(() => (window.longestTask = 0));
    rates["chart zoom"] = await frameRate(page, ".gantt > svg", { down: -10, ctrlKey: true });
    await click(page, "Zoom the chart in");
    rates["chart pan"] = await frameRate(page, ".gantt > svg", { right: 12 });
    await click(page, "Play");
    rates.playback = await frameRate(page, "body");
    await click(page, "Pause");
    tell("frames a second", Object.entries(rates).map(([name, rate]) => `${name} ${rate}`).join(", "));
    tell("longest task while browsing", `${Math.round(await page.evaluate(() => window.longestTask)) || "under 50"} ms`);

    await click(page, /^Method/);
    await page.getByRole("radio", { name: "STOAL" }).check();
    await page.keyboard.press("Escape");
    await page.locator(".gantt:not(.stale)").waitFor();
    tell("STOAL, from Solve to a chart", `${await clickUntil(page, "Solve", ".gantt:not(.stale)")} ms`);
  });
}

const PARTS = {
  async load() {
    const files = readdirSync("dist", { recursive: true }).map((name) => join("dist", name)).filter((path) => statSync(path).isFile());
    const weight = (ending) => files.filter((path) => path.endsWith(ending)).reduce((sum, path) => sum + gzipSync(readFileSync(path), { level: 9 }).length, 0);
    const [all, app, worker, readers] = ["", "app_bg.wasm", "worker_bg.wasm", "readers_bg.wasm"].map((ending) => Math.round(weight(ending) / 1000));
    report("download, gzipped", `${all - readers} kB: page ${app}, solver ${worker}; later, the readers ${readers}`);
    const [pictures, proofs, again] = [[], [], []];
    for (let round = 0; round < 9; round++) {
      await withPage(async (page) => {
        pictures.push(await page.evaluate(() => window.firstPicture));
        proofs.push(await page.evaluate(() => window.firstProof));
        await page.locator('[data-activity="Weld"]').click();
        await page.getByRole("complementary").getByLabel("Duration").fill("7");
        await page.keyboard.press("Enter");
        // Solve cuts short the pause that follows an edit.
        again.push(await clickUntil(page, "Solve", ".pill.good"));
        await idle(page);
      });
    }
    const hurried = [];
    for (let round = 0; round < 5; round++) {
      await withPage(async (page) => hurried.push(await page.evaluate(() => window.firstProof)), { settleMs: 0 });
    }
    report("first picture, with an empty cache", `${median(pictures)} ms`);
    report("opening example proved optimal", `${median(proofs)} ms`);
    report("the same, in a browser that is still starting", `${median(hurried)} ms`);
    report("new optimum after an edit, from the start of solving", `${median(again)} ms`);
  },
  thousand: () => atSize(1000),
  "ten-thousand": () => atSize(10_000),
  leaks: () =>
    withPage(async (page) => {
      const after = [];
      for (let solves = 1; solves <= 600; solves++) {
        await clickUntil(page, "Solve", ".pill.good");
        if (solves % 200 === 0) after.push(`${await liveKilobytes(page)} kB and ${page.workers().length} workers`);
      }
      report("after 200, 400 and 600 solves", after.join("; "));
    }),
};

const asked = process.argv.slice(2);
console.log("| what | measured |\n|---|---|");
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[name]();
site.close();
