// Tables, the calendar, the text view and the list of problems.

import AxeBuilder from "@axe-core/playwright";
import { button, expect, instanceOn, open, test, verdict, visit } from "./harness.js";
import { TWO_FRAMES, arcsOn, box, editor, field, fill, inspector, showTab, type } from "./editor-actions.js";

test.beforeEach(async ({ page }) => {
  await visit(page);
  await open(page, TWO_FRAMES);
  await expect(box(page, "weld")).toBeVisible();
});

async function paste(input, text) {
  const page = input.page();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await input.click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("Control+v");
}

test("a block from a spreadsheet goes in whole or not at all", async ({ page }) => {
  await showTab(page, "Activities");
  await paste(field(page, "New activity"), "pack\t2\tship\r\nbill\tsoon\tpack\r\n");
  await expect(editor(page).getByRole("alert")).toContainText("Row 2, column 2");
  await expect.poll(() => instanceOn(page)).toEqual(TWO_FRAMES);
  await paste(field(page, "New activity"), "pack\t2\tship\r\nbill\t1\tpack +3\r\n");
  await expect.poll(async () => (await arcsOn(page)).slice(5)).toEqual(["ship>pack", "pack>bill"]);
  await page.keyboard.press("Control+z");
  await expect.poll(() => instanceOn(page)).toEqual(TWO_FRAMES);
});

test("refused text stays in its cell until it is mended or given up", async ({ page }) => {
  await showTab(page, "Activities");
  const cell = field(page, "paint: Duration");
  await type(cell, "two");
  await expect(cell).toHaveAttribute("aria-invalid", "true");
  await expect(cell).toHaveValue("two");
  await page.keyboard.press("ArrowUp");
  await expect(cell).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(cell).toHaveValue("2");
});

test("the shift helper writes a calendar", async ({ page }) => {
  await button(inspector(page), "crew").click();
  await button(page, "Repeating shifts…").click();
  for (const [label, value] of [["Shift starts at", 6], ["Number of shifts", 1]]) await type(field(page, label), value, "Tab");
  await button(page, "Apply").click();
  const changes = [{ from: 6, capacity: 2 }, { from: 14, capacity: 0 }, { from: 24, capacity: 2 }];
  expect((await instanceOn(page)).resources[1]).toEqual({ id: "crew", capacity: 0, changes });
});

test("the text view applies what it can read, and keeps the rest with its error at its line", async ({ page }) => {
  await showTab(page, "Text");
  const source = field(page, "The instance as JSON");
  const text = await source.inputValue();
  const line = text.split("\n").findIndex((line) => line.includes('"deadline"')) + 1;
  await source.fill(text.replace(/"deadline": ?20/, '"deadline": soon'));
  await expect(editor(page).getByRole("button", { name: `Line ${line}` })).toBeVisible();
  await expect(editor(page).locator("mark")).toHaveText(`● ${line}`);
  await showTab(page, "Network");
  await showTab(page, "Text");
  await expect(source).toHaveValue(/soon/);
  await expect.poll(() => instanceOn(page)).toEqual(TWO_FRAMES);
  await source.fill(text.replace(/"deadline": ?20/, '"deadline": 30'));
  await expect.poll(async () => (await instanceOn(page)).activities[4].deadline).toBe(30);
  await button(page, "Undo").click();
  await expect(source).toHaveValue(text);
});

test("an invalid instance is kept, and its problem leads to where it is mended", async ({ page }) => {
  await box(page, "weld").click();
  await fill(inspector(page), { booth: 1 });
  await button(page, "Deselect").click();
  const problems = page.getByRole("region", { name: "Problems" });
  await problems.getByRole("button", { name: "may be interrupted" }).click();
  await fill(inspector(page), { booth: 0 });
  await expect(problems).toBeHidden();
  await expect(verdict(page)).toContainText("Optimal, proved");
});

test("of thousands of activities, only those in view are in the page", async ({ page }) => {
  const activities = Array.from({ length: 3000 }, (_, index) => ({ id: `a${index}`, duration: 1 }));
  await open(page, { activities, arcs: activities.slice(50).map(({ id }, index) => ({ from: `a${index}`, to: id })) });
  await showTab(page, "Activities");
  await page.getByRole("grid").hover();
  await page.mouse.wheel(0, 200_000);
  await type(field(page, "a2999: Duration"), 4);
  await expect.poll(async () => (await instanceOn(page)).activities[2999].duration).toBe(4);
  expect(await page.getByRole("row").count()).toBeLessThan(40);
  await showTab(page, "Network");
  await expect(page.locator(".network")).toBeVisible();
  expect(await page.locator(".network *").count()).toBeLessThan(100);
});

for (const colorScheme of ["light", "dark"]) {
  test(`no view of the editor has a serious accessibility fault in ${colorScheme} colours`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    const audit = async (view) => {
      const { violations } = await new AxeBuilder({ page }).include(".editor").include(".inspector").analyze();
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect.soft(serious.map(({ id, nodes }) => `${view}: ${id}: ${nodes[0].html}`)).toEqual([]);
    };
    const steps = {
      Network: () => box(page, "polish").click(),
      Activities: () => fill(editor(page), { "fork: crew": 9, "fork: Duration": "x" }),
      Links: () => field(page, "weld to paint: Lag").click(),
      Resources: () => field(page, "crew: Name").click(),
      Setups: () => button(page, "Deselect").click().then(() => field(editor(page), "Resource").selectOption("booth")),
      Text: () => field(page, "The instance as JSON").fill("{").then(() => page.getByText("Not applied").waitFor()),
    };
    for (const [tab, step] of Object.entries(steps)) {
      await showTab(page, tab);
      await step();
      await audit(tab);
    }
    await showTab(page, "Network");
    await button(page, "Shortcuts").click();
    await audit("Shortcuts");
  });
}
