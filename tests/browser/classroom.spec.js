import { readFileSync } from "node:fs";
import { button, expect, instanceOn, open, test, verdict, visit } from "./harness.js";
import { bar, chooseMethod, dragBy, showView, valueOf } from "./actions.js";
import { rename } from "./files.js";

const status = (page, name) => page.getByRole("status", { name, exact: true });

test("Why here? names what holds an activity, and marks the chain behind it", async ({ page }) => {
  await visit(page, "./#lesson=critical-path");
  await bar(page, "Assemble").click();
  await expect(page.getByRole("region", { name: "Why here?" })).toContainText(/Assemble.? starts at 9 because .*Order motor/);
  await expect(page.locator(".gantt .marked")).toHaveCount(2);
  await expect(page.locator(".network .rings .selected")).toBeAttached();
});

test("the critical path stands beside the critical chain", async ({ page }) => {
  await visit(page, "./#example=house");
  await expect(verdict(page)).toHaveText("Optimal, proved");
  await button(page, "Critical path").click();
  await expect(page.getByText("Critical path, without resources: 15 d")).toBeVisible();
  await expect(page.getByText("Critical chain, with them: 18 d")).toBeVisible();
  await expect(page.getByRole("row", { name: "Deck 5 9 9 13 4" })).toBeAttached();
});

test.describe("Steps", () => {
  test("go forward, back and by themselves through the serial scheme", async ({ page }) => {
    await visit(page, "./#example=house&view=steps&method=serial");
    await expect(page.getByText(/^1 of \d+$/)).toBeVisible();
    const first = await status(page, "This step").textContent();
    await button(page, "Forward").click();
    await expect(status(page, "This step")).not.toHaveText(first);
    await expect(page.getByRole("group", { name: "Details of this step" }).getByRole("table").first()).toBeVisible();
    await button(page, "Back").click();
    await expect(status(page, "This step")).toHaveText(first);
    await button(page, "Play").click();
    await expect(page.getByText(/^[3-9] of \d+$/)).toBeVisible();
  });

  for (const method of ["auto", "parallel", "irsa", "tabu", "genetic", "sgraph"]) {
    test(`of ${method} end in its ordinary result`, async ({ page }) => {
      const bars = () => page.locator("[data-bar]").evaluateAll((all) => all.map((bar) => bar.dataset.bar));
      await page.emulateMedia({ reducedMotion: "reduce" });
      await visit(page, `./#example=house&method=${method}&iterations=300`);
      await expect(verdict(page)).toHaveText(/^(Optimal|Best found)/);
      const ordinary = await bars();
      await showView(page, "Steps");
      await button(page, "Last step").click();
      await expect(status(page, "This step")).toContainText("Result");
      expect(await bars()).toEqual(ordinary);
    });
  }
});

test.describe("Compare", () => {
  test("gives a table, curves, two charts and a CSV file", async ({ page }) => {
    await visit(page, "./#lesson=priority-rules");
    await showView(page, "Compare");
    await button(page, "Run").click();
    await expect(status(page, "Progress")).toHaveText(/^(\d+) of \1 runs$/);
    await expect(page.getByRole("row", { name: /^Automatic 10 0% .* optimal, proved/ })).toBeVisible();
    await expect(page.getByRole("img", { name: "Convergence curves" })).toBeAttached();
    await expect(page.getByRole("application", { name: /Gantt chart/ })).toHaveCount(2);
    const download = page.waitForEvent("download");
    await button(page, "Export CSV").click();
    expect(readFileSync(await (await download).path(), "utf8")).toMatch(/SPT",13,30%,/);
  });

  test("runs a generated batch, and can be stopped", async ({ page }) => {
    await visit(page, "./#example=bicycle&view=compare");
    await button(page, "Choose…").click();
    await page.getByLabel("Seconds for each run").fill("0.1");
    await page.getByLabel("On", { exact: true }).selectOption("A generated batch");
    await page.getByLabel("Instances").fill("500");
    await button(page, "Done").click();
    await button(page, "Run").click();
    await expect(page.getByRole("row", { name: /^STOAL [2-9]/ })).toBeVisible();
    await button(page, "Stop comparing").click();
    await expect(button(page, "Run")).toBeEnabled();
    await expect(page.getByRole("columnheader", { name: "Mean setup time" })).toBeVisible();
  });
});

test("Trade-off shows the proved front, and the schedule of each point", async ({ page }) => {
  await visit(page, "./#lesson=trade-off");
  await showView(page, "Trade-off");
  await expect(status(page, "Front")).toHaveText(/^The whole front: \d points, proved$/);
  await expect(valueOf(page, "makespan")).toHaveText("18 h");
  await button(page, "Makespan 23, setup time 1, proved").click();
  await expect(valueOf(page, "makespan")).toHaveText("23 h");
  await expect(valueOf(page, "setup")).toHaveText("1 h");
});

const BOOTH = {
  note: "<b>Paint</b> both.",
  objective: ["setup"],
  resources: [{ id: "booth", capacity: 1, setups: { classes: ["dark", "light"], times: [[0, 4], [1, 0]] } }],
  activities: [
    { id: "dark", duration: 3, demands: { booth: 1 } },
    { id: "light", duration: 3, demands: { booth: 1 } },
  ],
};

test.describe("Try it yourself", () => {
  test("checks and scores bars that are dragged or moved by keyboard", async ({ page }) => {
    await visit(page);
    await open(page, BOOTH);
    await showView(page, "Try it yourself");
    await expect(status(page, "Your score")).toHaveText("Valid, but the optimum has setup time 1");
    await expect(page.locator(".gantt").getByText("setup 4")).toBeVisible();
    await dragBy(page, "dark", 10 / 3);
    await expect(page.getByRole("list", { name: "Broken rules" })).toContainText("not ready until 11");
    await expect(page.locator(".gantt .fault")).toBeVisible();
    await page.keyboard.press("ArrowRight");
    await expect(status(page, "Your score")).toHaveText("Valid, and as good as the optimum");
    await expect(page.locator(".gantt").getByText("setup 1")).toBeVisible();
  });

  test("undoes a whole drag and a fresh start, and leaves the project alone", async ({ page }) => {
    const score = status(page, "Your score");
    await visit(page);
    await open(page, BOOTH);
    await rename(page, "Mine");
    await showView(page, "Try it yourself");
    await dragBy(page, "dark", 10 / 3);
    await page.keyboard.press("ArrowRight");
    await expect(score).toContainText("as good as the optimum");
    await button(page, "Start again").click();
    await expect(score).toContainText("Valid, but");
    await page.keyboard.press("Control+z");
    await expect(score).toContainText("as good as the optimum");
    await button(page, "Undo my move").click();
    await expect(score).toHaveText("1 rule is broken");
    await button(page, "Undo my move").click();
    await expect(button(page, "Undo my move")).toBeDisabled();
    await button(page, "Redo my move").click();
    await expect(score).toHaveText("1 rule is broken");
    expect((await instanceOn(page)).name).toBe("Mine");
  });

  test("takes branches, and hints lead to the optimum", async ({ page }) => {
    await visit(page, "./#example=bicycle&view=try");
    await page.getByLabel("After Choose joint").selectOption("Braze");
    await expect(bar(page, "File lugs")).toBeVisible();
    await expect(bar(page, "Weld")).toHaveCount(0);
    await expect(button(page, "Hint")).toBeEnabled();
    for (let hints = 0; hints < 20 && (await button(page, "Hint").isEnabled()); hints++) {
      await button(page, "Hint").click();
      await button(page, "Do the same").click();
    }
    await expect(status(page, "Your score")).toHaveText("Valid, and as good as the optimum");
  });

  test("a challenge hides the solution, and the student's link is checked again", async ({ page, browser }) => {
    const link = (page) => page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
    await visit(page);
    await open(page, BOOTH);
    await button(page, "Share").click();
    await page.getByLabel(/^As a challenge/).check();
    await expect(button(page, "QR code")).toBeVisible();

    const student = await browser.newPage();
    await visit(student, await link(page));
    await expect(student.getByRole("tablist", { name: "Views of the schedule" }).getByRole("tab")).toHaveText(["Try it yourself"]);
    await expect(student.getByRole("region", { name: "Note" })).toContainText(BOOTH.note);
    await expect(button(student, "Hint")).toHaveCount(0);
    await student.getByRole("textbox", { name: "Name of the project" }).fill("Easier");
    await student.keyboard.press("Enter");
    expect((await instanceOn(student)).name).toBeUndefined();
    await dragBy(student, "light", -1);
    await button(student, "Share").click();
    await student.getByLabel(/^As a challenge/).uncheck();
    await student.getByLabel(/^As a challenge/).check();

    await visit(page, await link(student));
    await expect(page.getByRole("list", { name: "Broken rules" })).toContainText("starts at 4");
    await student.close();
  });
});

test("the lectern has large type, and a frame has no editing tools", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await visit(page);
  await expect(verdict(page)).toHaveText("Optimal, proved");
  const height = async () => (await verdict(page).boundingBox()).height;
  const usual = await height();
  expect(await page.getByLabel("Name of the project").evaluate((name) => name.scrollWidth - name.clientWidth)).toBe(0);
  await button(page, "Present").click();
  await expect.poll(height).toBeGreaterThan(1.2 * usual);
  await expect(page.getByRole("region", { name: "Note" })).toContainText("welded or brazed");
  const pixels = (text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a;
  await expect.poll(() => page.locator('[data-activity="Weld"] text').first().evaluate(pixels)).toBeGreaterThan(16);

  await visit(page, "./#example=bakery&embed");
  await expect(valueOf(page, "makespan")).toHaveText("130 min");
  await expect(button(page, "Examples")).toBeHidden();
  await button(page, "Show all tools").click();
  await chooseMethod(page, "Exact");
  await expect(verdict(page)).toHaveText("Optimal, proved");
});
