// The result views under the rules and objectives of version 2.

import { bar, chooseRows, dragBy, restingBox, showView, valueOf } from "./actions.js";
import { alertWith, downloaded, fileMenu, share } from "./files.js";
import { button, expect, open, test, verdict, visit } from "./harness.js";

const chart = (page) => page.getByRole("application", { name: /Gantt chart/ });
const status = (page, name) => page.getByRole("status", { name });
const why = (page) => page.getByRole("region", { name: "Why here?" });
const weekend = [{ from: 5, capacity: 0 }, { from: 7, capacity: 1 }];

async function solve(page, instance) {
  await visit(page);
  await open(page, { version: 2, ...instance });
  await expect(verdict(page)).toHaveText("Optimal, proved");
}

const PAUSING = {
  resources: [{ id: "mason", capacity: 1, changes: weekend }],
  activities: [{ id: "wall", duration: 3, release: 3, pauses: true, demands: { mason: 1 } }],
};

const FLEXIBLE = {
  resources: [{ id: "crew", capacity: 3, changes: [{ from: 2, capacity: 1 }, { from: 20, capacity: 3 }] }],
  activities: [{ id: "dig", work: { resource: "crew", amount: 9, max: 3 } }],
};

const MONEY = {
  objective: ["cost"],
  deadline: 8,
  discount: 100000,
  activities: [{ id: "sell", duration: 2, cost: -1210 }, { id: "tidy", duration: 5, cost: 100 }],
};

test("a pause is a thin part of its bar, which a drag lays out anew", async ({ page }) => {
  await solve(page, PAUSING);
  const parts = page.locator("[data-bar=wall]");
  await expect(parts).toHaveCount(3);
  expect((await parts.nth(1).boundingBox()).height).toBeLessThan((await restingBox(page, "wall")).height / 3);
  await showView(page, "Try it yourself");
  await dragBy(page, "wall", 1);
  await expect(page.getByRole("list", { name: "Broken rules" })).toContainText("starts during a break");
  await page.keyboard.press("ArrowLeft");
  await expect(page.getByText(/^wall, from 4 to 9, paused for 2/)).toBeAttached();
  await expect(status(page, "Your score")).toHaveText("Valid, but the optimum has makespan 8");
});

test("a changeover is on its crew's row, and explains a start", async ({ page }) => {
  const line = (id) => ({ id, capacity: 1, setups: { classes: ["part"], times: [[0]], initial: [2], demands: { setter: 1 } } });
  await solve(page, {
    resources: [line("press"), line("lathe"), { id: "setter", capacity: 1 }],
    activities: [
      { id: "stamp", class: "part", duration: 4, demands: { press: 1 } },
      { id: "turn", class: "part", duration: 2, demands: { lathe: 1 } },
    ],
  });
  await expect(chart(page).getByText(/^set up /)).toHaveText(["set up press", "set up lathe"]);
  await bar(page, "turn").click();
  await expect(why(page)).toContainText('until the setup for "stamp" is done at 2');
});

test("flexible work has steps, which a student chooses and a link and a draft keep", async ({ page, browser }) => {
  await solve(page, FLEXIBLE);
  await expect(chart(page).getByText(/^dig × /)).toHaveText(["dig × 3", "dig × 1"]);
  await showView(page, "Try it yourself");
  await expect(page.getByRole("list", { name: "Broken rules" })).toContainText("overloaded from 2 to 3");
  await bar(page, "dig").click();
  await button(page, "Add a step").click();
  for (const [label, value] of [["Units in step 2", "1"], ["Step 1 lasts", "2"]]) {
    await page.getByLabel(label).fill(value);
    await page.keyboard.press("Enter");
  }
  const perfect = "Valid, and as good as the optimum";
  await expect(status(page, "Your score")).toHaveText(perfect);
  const teacher = await browser.newPage();
  await visit(teacher, await share(page));
  await expect(status(teacher, "Your score")).toHaveText(perfect);
  await teacher.close();
  await page.reload();
  await showView(page, "Try it yourself");
  await expect(status(page, "Your score")).toHaveText(perfect);
});

test("exports hold profiles, or say that they cannot", async ({ page }) => {
  await solve(page, FLEXIBLE);
  await fileMenu(page, "Export…");
  expect(String((await downloaded(page, "Schedule as CSV")).bytes)).toContain("0 to 2 with 3; 2 to 5 with 1");
  for (const format of ["CSV", "PSPLIB", "LP"]) {
    await button(page, `Instance as ${format}`).click();
    await expect(alertWith(page, "flexible work")).toBeVisible();
  }
});

test("a discounted cost has its net present value, its cash curve, and a reason to wait", async ({ page }) => {
  await solve(page, MONEY);
  await expect(valueOf(page, "net-present-value")).toHaveText("953");
  for (const words of ["ends at 953", "project deadline 8"]) await expect(chart(page).getByText(words)).toBeVisible();
  await expect(chart(page).locator(".deadline")).toHaveCount(1);
  await bar(page, "tidy").click();
  await expect(why(page)).toContainText("waiting until 3 pays: discounted cost would be -938 instead of -953");
});

test("Trade-off takes a negative cost, and offers first what there is data for", async ({ page }) => {
  await solve(page, MONEY);
  await showView(page, "Trade-off");
  await expect(status(page, "Front")).toHaveText("The whole front: 4 points, proved");
  const options = page.getByLabel("Trade", { exact: true }).getByRole("option");
  await expect(options).toHaveCount(11);
  await expect(options.nth(1)).toHaveText("Discounted cost");
  await button(page, "Makespan 6, discounted cost -944, proved").click();
  await expect(valueOf(page, "net-present-value")).toHaveText("944");
});

test("the overload lies above the regular capacity, and a sum shows its parts", async ({ page }) => {
  await solve(page, {
    objective: [{ makespan: 3, overload: 1 }],
    resources: [{ id: "crew", capacity: 4, regular: 2 }],
    activities: ["a", "b"].map((id) => ({ id, duration: 2, demands: { crew: 2 } })),
  });
  await expect(page.locator(".figures > div")).toHaveText(["3 × Makespan + Overload10", "Makespan2", "Overload4"]);
  await expect(chart(page).getByText("regular 2")).toBeVisible();
  const [line, above] = await Promise.all([".regular", ".overload"].map((ink) => chart(page).locator(ink).boundingBox()));
  expect(above.y).toBeLessThan(line.y - 10);
  expect(above.y + above.height).toBeLessThan(line.y + line.height + 1);
});

test("jobs have colours, rows and a table, and other projects are offered none", async ({ page }) => {
  const step = (id, job, machine, more) => ({ id, job, class: "steel", duration: 2, demands: { [machine]: 1 }, ...more });
  await solve(page, {
    objective: ["tardiness", "completion"],
    resources: [{ id: "saw", capacity: 1 }, { id: "drill", capacity: 1 }],
    activities: [step("1", "hinge", "saw"), step("2", "hinge", "drill", { due: 3 }), step("3", "bolt", "saw", { due: 9 })],
    arcs: [{ from: "1", to: "2" }],
  });
  await button(page, "Jobs").click();
  await expect(page.getByRole("table", { name: "2 jobs, 1 late" }).getByRole("row")).toHaveText([/^Job/, "hinge0431 late", "bolt2495 early"]);
  await chooseRows(page, "By job");
  await expect(chart(page).locator(".heading")).toHaveText(["hinge", "bolt"]);
  await expect(chart(page).getByText("drill · 2")).toBeVisible();
  await chooseRows(page, "By resource");
  await page.getByRole("button", { name: /^Rows/ }).click();
  await page.getByLabel("Colour by job").check();
  await expect(chart(page).getByText("bolt · 3")).toBeVisible();
  expect(await bar(page, "3").getAttribute("class")).not.toBe(await bar(page, "1").getAttribute("class"));
  await button(page, "By job").click();

  await open(page, { activities: [{ id: "alone", duration: 1 }] });
  await expect(button(page, "Jobs")).toHaveCount(0);
  await button(page, "Rows By resource").click();
  await expect(page.getByRole("group", { name: "Rows" })).toHaveText("By resourceBy activityLoad");
});
