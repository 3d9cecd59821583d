import { button, expect, instanceOn, open, test, verdict, visit } from "./harness.js";
import { chooseMethod, drop, generate, hardProject, valueOf } from "./actions.js";

test("the page opens on a named example, solved and proved", async ({ page }) => {
  await visit(page);
  await expect(verdict(page)).toHaveText("Optimal, proved");
  expect((await instanceOn(page)).name).toBe("Bicycle workshop");
  await expect(valueOf(page, "setup")).toHaveText("5 h");
  await expect(page.locator(".gantt").getByText("setup 3")).toBeVisible();
  await expect(button(page, "Stop")).toBeDisabled();
});

test("every example ends in a proof, and the impossible one says why", async ({ page }) => {
  await visit(page);
  await button(page, "Examples").click();
  const items = page.getByRole("group", { name: "Examples" }).getByRole("button");
  await expect.poll(() => items.count()).toBeGreaterThan(6);
  const count = await items.count();
  for (let index = 0; index < count; index++) {
    if (index > 0) await button(page, "Examples").click();
    await items.nth(index).click();
    await expect(verdict(page)).toHaveText(index < count - 1 ? "Optimal, proved" : "Impossible, proved");
  }
  await expect(page.getByRole("alert")).toContainText(/^Impossible: .*Mount/);
  await expect(page.locator("[data-bar]")).toHaveCount(0);
});

test("another objective gives another schedule, and Undo brings the first back", async ({ page }) => {
  await visit(page);
  await expect(valueOf(page, "makespan")).toHaveText("21 h");
  await page.getByRole("button", { name: /^Minimise/ }).click();
  await page.getByLabel("First", { exact: true }).selectOption("Makespan");
  await expect(valueOf(page, "makespan")).not.toHaveText("21 h");
  expect((await instanceOn(page)).objective).toEqual(["makespan", "setup"]);
  await button(page, "Undo").click();
  await expect(valueOf(page, "makespan")).toHaveText("21 h");
});

test("a dropped file streams schedules and a bound, and Stop keeps the best", async ({ page }) => {
  await visit(page);
  await drop(page, "hard.json", JSON.stringify(hardProject()));
  await expect(verdict(page)).toHaveText(/^Best so far, at most [\d.]+% above the optimum$/);
  await expect(page.getByText(/^lower bound \d+$/)).toBeVisible();
  const before = Number(await valueOf(page, "makespan").textContent());
  await button(page, "Stop").click();
  await expect(verdict(page)).toHaveText(/^Best found/);
  expect(Number(await valueOf(page, "makespan").textContent())).toBeLessThanOrEqual(before);
  await expect(page.locator(".gantt .bar").first()).toBeVisible();
});

test("a late answer to an old instance is never shown", async ({ page }) => {
  await visit(page);
  await open(page, hardProject());
  await expect(verdict(page)).toHaveText(/^Best so far/);
  await open(page, { activities: [{ id: "only", duration: 7 }] });
  await expect(verdict(page)).toHaveText("Optimal, proved");
  // Every worker has been heard from once another job has run on them all.
  await page.evaluate((text) => window.changeover.solve(text, { seconds: 0.3 }), JSON.stringify(hardProject()));
  await expect(valueOf(page, "makespan")).toHaveText("7");
});

test("STOAL schedules a thousand generated activities", async ({ page }) => {
  await visit(page);
  await generate(page, 1000);
  await chooseMethod(page, "STOAL");
  await expect(verdict(page)).toHaveText(/^Best found/);
  await expect(page.locator(".gantt .solid-setup").first()).toBeAttached();
  expect(await page.locator(".gantt svg *").count()).toBeLessThan(1000);
});

test("a method that declines says what it cannot handle, and offers a way on", async ({ page }) => {
  await visit(page, "./#example=plants");
  await chooseMethod(page, "STOAL");
  await expect(page.getByRole("alert")).toContainText("cannot handle locations");
  await button(page, "Use the automatic method").click();
  await expect(verdict(page)).toHaveText("Optimal, proved");
});

test.describe("the script interface", () => {
  const solve = (page, text, options) =>
    page.evaluate(([text, options]) => window.changeover.solve(text, options).catch((error) => error.message), [text, options]);

  test("solves without touching the document, and repeats exactly", async ({ page }) => {
    await visit(page);
    const [text, options] = [JSON.stringify(hardProject()), { iterations: 30, seed: 5, objective: "makespan,cost" }];
    const first = await solve(page, text, options);
    expect(first.schedule).toHaveLength(hardProject().activities.length);
    expect(first.values.makespan).toBe(Math.max(...first.schedule.map((entry) => entry.end)));
    expect(await solve(page, text, { ...options, objective: ["makespan", "cost"] })).toEqual(first);
    expect((await instanceOn(page)).name).toBe("Bicycle workshop");
  });

  test("rejects bad input and bad options by name", async ({ page }) => {
    await visit(page);
    const empty = '{"version": 1, "activities": []}';
    expect((await solve(page, empty)).status).toBe("optimal");
    expect(await solve(page, 42)).toContain("must be text");
    expect(await solve(page, empty, { second: 1 })).toContain('no option "second"');
    expect(await solve(page, empty, { seconds: -1 })).toContain("seconds must be above 0");
    expect(await solve(page, empty, { seed: "x" })).toContain("option seed");
    expect(await solve(page, empty, { method: "stoa" })).toContain("stoal");

    const cycle = { activities: [{ id: "a" }, { id: "b" }], arcs: [{ from: "a", to: "b" }, { from: "b", to: "a" }] };
    const message = await solve(page, JSON.stringify({ version: 1, ...cycle }));
    await expect(open(page, cycle)).rejects.toThrow(message);
    await expect(page.getByRole("alert")).toHaveText(message);
    expect((await instanceOn(page)).name).toBe("Bicycle workshop");
  });
});
