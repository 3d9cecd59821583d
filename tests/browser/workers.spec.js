// A worker that fails gives a message and is replaced. The tests stand in for it with scripts of their own.

import { button, expect, test, verdict, visit } from "./harness.js";
import { hardProject, valueOf } from "./actions.js";

const LOADER = "**/start-worker.js*";

/** Runs `prelude` in each worker before its real script, until the returned function is called. */
async function tamper(context, prelude) {
  await context.route(LOADER, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${prelude})();\n${await response.text()}` });
  });
  return () => context.unroute(LOADER);
}

for (const missing of [LOADER, "**/worker_bg.wasm*"]) {
  test(`without ${missing} the page says so, and Solve tries again`, async ({ page, context, expectedErrors }) => {
    expectedErrors.push(/./);
    await context.route(missing, (route) => route.abort());
    await visit(page);
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
    await expect(page.locator('[data-activity="Weld"]')).toBeVisible();
    await expect(button(page, "Stop")).toBeDisabled();
    await context.unroute(missing);
    await button(page, "Solve").click();
    await expect(verdict(page)).toHaveText("Optimal, proved");
  });
}

test("a worker of another build is refused", async ({ page, context }) => {
  await context.route(LOADER, (route) =>
    route.fulfill({ contentType: "text/javascript", body: `postMessage(['{"Ready":{"build":"other"}}', undefined])` }),
  );
  await visit(page);
  await expect(page.getByRole("alert")).toContainText("different versions");
});

test("a panic is reported, and a fresh worker takes over", async ({ page, context, expectedErrors }) => {
  expectedErrors.push(/unreachable|RuntimeError/);
  // A job without its instance makes the real worker panic.
  await tamper(context, () => addEventListener("message", ({ data }) => data[1]?.includes("Poison") && (data[1] = "")));
  await visit(page);
  await expect(verdict(page)).toHaveText("Optimal, proved");
  await page.evaluate(() => window.changeover.open('{"version": 1, "activities": [{"id": "Poison"}]}'));
  await expect(page.getByRole("alert")).toContainText(/The solver crashed.*panicked/s);
  await page.evaluate(() => window.changeover.open('{"version": 1, "activities": [{"id": "a", "duration": 4}]}'));
  await expect(valueOf(page, "makespan")).toHaveText("4");
});

test("a worker that hangs is ended at the time limit, and the next job runs", async ({ page, context }) => {
  await tamper(context, () =>
    addEventListener("message", ({ data }) => {
      while (data[1]?.includes("Hard"));
    }),
  );
  await visit(page);
  const stuck = await page.evaluate((text) => window.changeover.solve(text, { seconds: 0.2 }), JSON.stringify(hardProject()));
  expect(stuck.status).toBe("unknown");
  await button(page, "Solve").click();
  await expect(verdict(page)).toHaveText("Optimal, proved");
});

test("many solves, in a row and at once, leave no workers behind", async ({ page }) => {
  await visit(page);
  await expect(verdict(page)).toHaveText("Optimal, proved");
  const warm = await page.evaluate(() => Math.min(navigator.hardwareConcurrency, 4));
  const statuses = await page.evaluate(async () => {
    const solve = () => window.changeover.solve(JSON.stringify(window.changeover.instance()));
    const results = await Promise.all(Array.from({ length: 20 }, solve));
    for (let round = 0; round < 200; round++) results.push(await solve());
    return [...new Set(results.map((result) => result.status))];
  });
  expect(statuses).toEqual(["optimal"]);
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(2 * warm);
});

test("all workers share one download of the solver, whatever type the host gives it", async ({ page, context }) => {
  let downloads = 0;
  await context.route("**/worker_bg.wasm", async (route) => {
    downloads++;
    await route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" });
  });
  await visit(page);
  await expect(verdict(page)).toHaveText("Optimal, proved");
  await page.evaluate((text) => window.changeover.solve(text, { seconds: 0.2, threads: 6 }), JSON.stringify(hardProject()));
  await expect.poll(() => page.workers().length).toBeGreaterThanOrEqual(5);
  expect(downloads).toBe(1);
});
