import { alertWith, drop, fileMenu, fixture, nameField } from "./files.js";
import { button, expect, instanceOn, open, test, verdict, visit } from "./harness.js";

test.beforeEach(({ page }) => visit(page));

test("each format is recognised by its content when dropped, and solved", async ({ page }) => {
  const sizes = { "two-modes.mm": 5, "patterson.rcp": 4, "lags.sch": 4, "job-shop.txt": 6, "flexible-job-shop.txt": 3, "job-shop-setups.dat": 4, "flow-shop.txt": 12, "project.dzn": 4 };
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

test("a task list's preview shows how columns are read, and asks for capacities", async ({ page }) => {
  const text = "\ufeffAbri\r\nTâche;Durée;Predecessors;Crew;Room\r\nCreuser;3,0;;2;101\r\nCouler;2;1FS+2;1;102\r\n";
  await drop(page, { "abri.csv": Buffer.from(text, "utf16le") });
  await expect(page.getByLabel("Read Durée as")).toHaveValue("Duration");
  await expect(button(page, "Import")).toBeDisabled();
  await page.getByLabel("Read Room as").selectOption("Not read");
  await page.getByLabel("Capacity of Crew").pressSequentially("12");
  await button(page, "Import").click();
  await expect(nameField(page)).toHaveValue("abri");
  expect(await instanceOn(page)).toMatchObject({
    resources: [{ id: "Crew", capacity: 12 }],
    activities: [{ id: "Creuser", duration: 3, demands: { Crew: 2 } }, { id: "Couler" }],
    arcs: [{ from: "Creuser", to: "Couler", lag: 2 }],
  });
});

test("pasted cells are previewed, and a fault in them can be mended as text", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate(() => navigator.clipboard.writeText("name\tduration\nDig\t3\nPour\t2.5"));
  await page.keyboard.press("ControlOrMeta+V");
  await expect(page.getByRole("dialog")).toContainText('Line 3: "2.5" is not a whole number');
  await button(page, "Edit the text").click();
  const area = page.getByRole("dialog").getByRole("textbox");
  await area.fill((await area.inputValue()).replace("2.5", "25"));
  await button(page, "Open").click();
  await button(page, "Import").click();
  await expect.poll(async () => (await instanceOn(page)).activities).toEqual([{ id: "Dig", duration: 3 }, { id: "Pour", duration: 25 }]);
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
