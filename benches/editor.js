// Frame times of the network in Chromium, against the site in dist/.
//
//     node benches/editor.js [--frames N] [--site FOLDER]
//
// One input event goes in for each frame. The peer is the same browser in the same run, at
// rest: a ratio of 1 means that the gesture costs no frames.

import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { serve } from "../scripts/static-server.js";
import { chromiumPath } from "../tests/browser/chromium.js";

const { values } = parseArgs({ options: { frames: { type: "string", default: "180" }, site: { type: "string" } } });
const frames = Number(values.frames);

/** A seeded project in layers, in which each activity follows two of the layer before. */
function project(count) {
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const height = Math.round(Math.sqrt(count) * 0.7);
  const activities = Array.from({ length: count }, (_, index) => ({ id: `Task ${index}`, duration: 1 + below(9), demands: { crew: 1 } }));
  const arcs = activities.slice(height).flatMap(({ id }, index) => {
    const first = index - (index % height);
    const before = new Set([index, first + ((index + below(3)) % height)]);
    return [...before].map((from) => ({ from: `Task ${from}`, to: id }));
  });
  return JSON.stringify({ version: 1, resources: [{ id: "crew", capacity: height }], activities, arcs });
}

/** Runs in the page. Returns the time from each frame to the next, and whether the picture changed. */
async function perform({ gesture, frames }) {
  const network = document.querySelector(".network");
  const area = network.getBoundingClientRect();
  const middle = { x: area.left + area.width / 2, y: area.top + area.height / 2 };
  const centres = [...network.querySelectorAll("[data-activity]")].map((box) => box.getBoundingClientRect()).map((box) => ({ x: box.left + box.width / 2, y: box.top + box.height / 2 }));
  const distance = ({ x, y }) => Math.hypot(x - middle.x, y - middle.y);
  const start = gesture === "drag" ? centres.sort((one, other) => distance(one) - distance(other))[0] : middle;
  const at = (turn) => ({ bubbles: true, cancelable: true, clientX: start.x + 400 * Math.sin(turn), clientY: start.y + 60 * Math.sin(2 * turn) });
  // The middle button pans from anywhere.
  const point = (type, turn) => network.dispatchEvent(new PointerEvent(type, { ...at(turn), isPrimary: true, button: gesture === "pan" ? 1 : 0 }));
  const presses = gesture === "drag" || gesture === "pan";

  const [stamps, pictures] = [[], new Set()];
  if (presses) point("pointerdown", 0);
  for (let frame = 0; frame <= frames; frame++) {
    stamps.push(await new Promise(requestAnimationFrame));
    pictures.add([...network.querySelectorAll(".layers, [transform]")].map((part) => part.getAttribute("transform") ?? part.style.transform).join());
    if (presses) point("pointermove", (frame / 90) * 2 * Math.PI);
    if (gesture === "zoom") network.dispatchEvent(new WheelEvent("wheel", { ...at(0), deltaY: frame % 90 < 45 ? -25 : 25 }));
  }
  if (presses) point("pointercancel", 0);
  return { gaps: stamps.slice(1).map((stamp, index) => stamp - stamps[index]), moved: pictures.size > 10 };
}

const site = await serve({ folder: values.site });
const browser = await chromium.launch({ executablePath: chromiumPath() });
const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
const button = (name) => page.getByRole("button", { name, exact: true });
await page.goto(site.url);

async function measure(gesture) {
  const { gaps, moved } = await page.evaluate(perform, { gesture, frames });
  if (moved !== (gesture !== "rest")) throw new Error(`The network did not answer to: ${gesture}`);
  gaps.sort((one, other) => one - other);
  return { rate: (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap), slow: gaps[Math.floor(gaps.length * 0.95)], worst: gaps.at(-1) };
}

/** Zooms in from the whole until a box is at least this many pixels wide. */
async function zoomTo(width) {
  await button("Fit").click();
  const boxWidth = () => page.evaluate(() => document.querySelector("[data-activity]")?.getBoundingClientRect().width ?? 0);
  while ((await boxWidth()) < width) await page.getByRole("region", { name: "Editor" }).getByRole("button", { name: "Zoom in" }).click();
}

console.log("| activities | gesture | frames a second | against rest | 95th percentile, ms | longest, ms |\n|---|---|---|---|---|---|");
const runs = [
  [300, [["drag", "names only", 30], ["drag", "full detail", 100]]],
  [1000, [["pan", "whole network", 0], ["pan", "names only", 30], ["pan", "full detail", 100], ["zoom", "whole to close", 0]]],
  [10_000, [["pan", "whole network", 0], ["pan", "full detail", 100], ["zoom", "whole to close", 0]]],
];
for (const [count, gestures] of runs) {
  await page.evaluate((text) => window.changeover.open(text), project(count));
  await page.locator(".figures dd").first().waitFor({ timeout: 120_000 });
  await button("Stop").evaluate((stop) => stop.click());
  await page.waitForTimeout(1000);
  const rest = await measure("rest");
  for (const [gesture, view, width] of gestures) {
    await zoomTo(width);
    const { rate, slow, worst } = await measure(gesture);
    const figures = [rate.toFixed(0), (rate / rest.rate).toFixed(2), slow.toFixed(0), worst.toFixed(0)];
    console.log(`| ${count.toLocaleString("en")} | ${gesture}, ${view} | ${figures.join(" | ")} |`);
  }
}
await browser.close();
site.close();
