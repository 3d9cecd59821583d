import { alertWith, drop, fileMenu, fixture, nameField } from "./files.js";
import { button, expect, instanceOn, open, test, verdict, visit } from "./harness.js";

test.beforeEach(({ page }) => visit(page));

test("each format is recognised by its content when dropped, and solved", async ({ page }) => {
  const sizes = { "two-modes.mm": 5, "patterson.rcp": 4, "lags.sch": 4, "job-shop.txt": 6, "flexible-job-shop.txt": 3, "job-shop-setups.dat": 4, "project.dzn": 4 };
  for (const [name, activities] of Object.entries(sizes)) {
    await drop(page, { [`${name}.download`]: fixture(name) });
    await expect(nameField(page)).toHaveValue(name);
    expect((await instanceOn(page)).activities).toHaveLength(activities);
    await expect(verdict(page)).toContainText("Optimal");
  }
});

test("Open takes the two files of an ASLIB instance together, and refuses half of one", async ({ page }) => {
  await drop(page, { "aslib0_1a.RCP": fixture("branches-a.rcp") });
  await expect(alertWith(page, "one half of an ASLIB instance")).toBeVisible();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), fileMenu(page, "Open…")]);
  await chooser.setFiles(["b", "a"].map((part) => ({ name: `aslib0_1${part}.RCP`, mimeType: "", buffer: fixture(`branches-${part}.rcp`) })));
  await expect(nameField(page)).toHaveValue("aslib0_1");
  expect((await instanceOn(page)).activities[0].out).toBe("alternative");
});

test("the generator's first instance has a schedule", async ({ page }) => {
  await fileMenu(page, "Generate…");
  await button(page, "Generate").click();
  await expect(nameField(page)).toHaveValue("alternatives-20-loose-1");
  await expect(verdict(page)).toContainText(/Optimal|Best found/);
});

test("where two formats fit, the user chooses", async ({ page }) => {
  await drop(page, { "both.txt": "1 1\n1 1 1 0\n" });
  await expect(page.getByRole("button", { name: /Read as flexible job shop/ })).toBeVisible();
  await page.getByRole("button", { name: /Read as Patterson/ }).click();
  await expect(nameField(page)).toHaveValue("both");
  expect((await instanceOn(page)).activities[0].duration).toBe(1);
});

test("a flow shop says what it assumes before it opens", async ({ page }) => {
  await drop(page, { "flow.txt": fixture("flow-shop.txt") });
  await expect(page.getByRole("region", { name: "Assumed" })).toContainText("one order");
  await button(page, "Import").click();
  await expect(nameField(page)).toHaveValue("flow");
  expect((await instanceOn(page)).activities).toHaveLength(12);
});

test("bad input is refused with its cause, and the document stays", async ({ page }) => {
  const before = await instanceOn(page);
  const refusals = [
    [fixture("two-modes.mm").subarray(0, 1200), /Line \d+: The file is cut off/],
    ["1000000000 4\n", "too many activities: the limit is 10,000"],
    [`{"version": 1, "x": ${"[".repeat(50_000)}`, "levels of nesting"],
    ["%PDF-1.7", "a PDF document"],
  ];
  for (const [content, cause] of refusals) {
    await drop(page, { bad: content });
    await expect(alertWith(page, cause)).toBeVisible();
  }
  await expect(open(page, { activities: [{ id: "a", duration: 1e19 }] })).rejects.toThrow("limit for numbers");
  expect(await instanceOn(page)).toEqual(before);
});
