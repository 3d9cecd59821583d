// Every test imports `test` from here: it serves dist/ from a sub-path, and fails on any error in the console.

import { test as base, expect } from "@playwright/test";
import { serve } from "../../scripts/static-server.js";

export { expect };

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serve({ prefix: "/courses/scheduling/" });
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site.url),
  /** A test that provokes errors pushes patterns for them on this list. */
  expectedErrors: [
    async ({ context }, use) => {
      const [expected, errors] = [[], []];
      context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      context.on("weberror", (error) => errors.push(String(error.error())));
      await use(expected);
      expect(errors.filter((error) => !expected.some((pattern) => pattern.test(error)))).toEqual([]);
    },
    { auto: true },
  ],
});

/** Opens the page, at an address relative to its own, and waits until it is drawn. */
export async function visit(page, address = "./") {
  await page.goto(address);
  await expect(page.getByRole("main")).toBeVisible();
}

/** Opens an instance, given as an object or as a file's text. */
export function open(page, instance) {
  const text = typeof instance === "string" ? instance : JSON.stringify({ version: 1, ...instance });
  return page.evaluate((text) => window.changeover.open(text), text);
}

export const instanceOn = (page) => page.evaluate(() => window.changeover.instance());

export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** What the page says of its schedule, such as "Optimal, proved". */
export const verdict = (page) => page.getByRole("status", { name: "Result" });

/** Yew pauses after 16 ms of work. With this clock it does so at every chance, each time for `pause` ms. */
export function slowDown(page, pause = 10) {
  return page.evaluate((pause) => {
    const [now, later] = [Date.now, window.setTimeout];
    let ahead = 0;
    Date.now = () => now() + (ahead += 20);
    window.setTimeout = (task, delay) => later(task, delay || pause);
  }, pause);
}
