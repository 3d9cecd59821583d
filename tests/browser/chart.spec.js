import { button, expect, open, test, verdict, visit } from "./harness.js";
import { bar, chooseRows, restingBox } from "./actions.js";

const chart = (page) => page.getByRole("application", { name: /Gantt chart/ });

const FEATURES = {
  bicycle: ["setup 2", "deadline 23", "capacity 2"],
  launch: [/mode 2/, /spent \d+ of 12/, "Milestones"],
  boatyard: ["not available"],
  plants: ["Mill at North", "travel 2"],
};
for (const [example, words] of Object.entries(FEATURES)) {
  test(`the chart of ${example} names its features`, async ({ page }) => {
    await visit(page, `./#example=${example}`);
    for (const text of words) await expect(chart(page).getByText(text).first()).toBeVisible();
  });
}

test("rows can be activities or loads", async ({ page }) => {
  await visit(page, "./#example=house");
  await chooseRows(page, "By activity");
  await expect(chart(page).locator(".heading").first()).toHaveText("Dig");
  await chooseRows(page, "Load");
  await expect(chart(page).getByText("peak 4 of 4")).toBeVisible();
  await expect(page.locator("[data-bar]")).toHaveCount(0);
});

test("playback lights up what is at work, and can be scrubbed and paused", async ({ page }) => {
  await visit(page);
  await expect(verdict(page)).toHaveText("Optimal, proved");
  const time = page.getByRole("slider", { name: "Time" });
  await time.fill("19");
  const { x } = await restingBox(page, "Assemble");
  await expect(chart(page).locator(".running")).toHaveCount(1);
  expect((await chart(page).locator(".running").boundingBox()).x).toBeCloseTo(x, -1);
  await time.fill("1");
  await button(page, "Play").click();
  await expect.poll(async () => Number(await time.inputValue())).toBeGreaterThan(1);
  await button(page, "Pause").click();
  await expect(button(page, "Play")).toBeVisible();
});

test("the keyboard selects bars in order of time, and zooms", async ({ page }) => {
  await visit(page);
  await expect(verdict(page)).toHaveText("Optimal, proved");
  const whole = await restingBox(page, "Assemble");
  await chart(page).press("ArrowRight");
  await expect(page.getByText(/^Cut tubes, from 0 to 2/)).toBeAttached();
  await chart(page).press("+");
  await chart(page).press("ArrowLeft");
  await expect(page.getByText(/^Assemble, from 18 to 21/)).toBeAttached();
  await expect(bar(page, "Assemble")).toBeInViewport();
  await expect(bar(page, "Cut tubes")).toHaveCount(0);
  await chart(page).press("0");
  expect(await restingBox(page, "Assemble")).toEqual(whole);
});

for (const [reducedMotion, glides] of [["no-preference", true], ["reduce", false]]) {
  test(`bars ${glides ? "glide" : "jump"} to a new schedule with motion set to ${reducedMotion}`, async ({ page }) => {
    await page.emulateMedia({ reducedMotion });
    await visit(page);
    await open(page, {
      resources: [{ id: "mill", capacity: 1 }],
      objective: ["tardiness"],
      activities: [
        { id: "urgent", duration: 5, demands: { mill: 1 }, due: 5 },
        { id: "feeder", duration: 5, demands: { mill: 1 } },
        { id: "long", duration: 20 },
      ],
      arcs: [{ from: "feeder", to: "long" }],
    });
    await expect(verdict(page)).toHaveText("Optimal, proved");
    await restingBox(page, "urgent");
    const places = await page.evaluateHandle(() => {
      const seen = new Set();
      const note = () => seen.add(document.querySelector("[data-bar=urgent]").getAttribute("x"));
      new MutationObserver(note).observe(document.querySelector(".gantt"), { attributes: true, subtree: true });
      return seen;
    });
    await page.getByRole("button", { name: /^Minimise/ }).click();
    await page.getByLabel("First", { exact: true }).selectOption("Makespan");
    await expect(page.locator("[data-objective=makespan]")).toHaveText("25");
    await expect.poll(() => places.evaluate((seen) => seen.size > 2)).toBe(glides);
  });
}
