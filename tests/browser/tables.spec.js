// Tables, and the preview that says how they are read.

import { drop, fixture, nameField } from "./files.js";
import { button, expect, instanceOn, test, verdict, visit } from "./harness.js";

test.beforeEach(({ page }) => visit(page));

const region = (page, name) => page.getByRole("region", { name, exact: true });

async function imported(page, name) {
  await button(page, "Import").click();
  await expect(nameField(page)).toHaveValue(name);
  return instanceOn(page);
}

test("each sample table opens without help and gives its makespan", async ({ page }) => {
  const rows = String(fixture("tables/expected.csv")).trim().split("\n").slice(1).map((line) => line.split(","));
  expect(rows.length).toBeGreaterThanOrEqual(48);
  for (const [index, [file, makespan, options]] of rows.entries()) {
    const [name, content] = [`sample ${index}`, fixture(`tables/${file}`)];
    const objective = options.split(" ")[1];
    const solve = (text) => page.evaluate(([text, objective]) => window.changeover.solve(text, { objective }), [text, objective]);
    await drop(page, { [`${name}.${file.split(".").at(-1)}`]: content });
    if (makespan === "refused") {
      await expect(page.getByRole("alert").filter({ hasText: "matrix of setup times" })).toBeVisible();
      await expect(solve(String(content))).rejects.toThrow("matrix of setup times");
      await page.keyboard.press("Escape");
      continue;
    }
    if (!file.endsWith(".dzn")) await button(page, "Import").click();
    await expect(nameField(page), file).toHaveValue(name);
    await expect(verdict(page), file).toContainText("Optimal, proved");
    for (const text of [JSON.stringify(await instanceOn(page)), String(content)]) {
      const { status, values, ticks = 1 } = await solve(text);
      expect([status, values.makespan / ticks], file).toEqual(["optimal", Number(makespan)]);
    }
  }
});

test("the preview shows how columns are read, and asks for capacities", async ({ page }) => {
  const text = "\ufeffAbri\r\nTâche;Durée;Predecessors;Crew;Room\r\nCreuser;3,0;;2;101\r\nCouler;2;1FS+2;1;102\r\n";
  await drop(page, { "abri.csv": Buffer.from(text, "utf16le") });
  await expect(page.getByLabel("Read Durée as")).toHaveValue("Duration");
  await expect(region(page, "Left out")).toContainText('"Room" is not read');
  await expect(button(page, "Import")).toBeDisabled();
  await page.getByLabel("Capacity of Crew").pressSequentially("12");
  expect(await imported(page, "abri")).toMatchObject({
    resources: [{ id: "Crew", capacity: 12 }],
    activities: [{ id: "Creuser", duration: 3, demands: { Crew: 2 } }, { id: "Couler" }],
    arcs: [{ from: "Creuser", to: "Couler", lag: 2 }],
  });
});

test("a column that might hold links is a question, and the network follows the answer", async ({ page }) => {
  await drop(page, { "doubt.csv": "Task,Duration,X\nA,3,\nB,5,1\nC,2,2\n" });
  await expect(page.getByRole("dialog")).toContainText('Does the column "X" hold links');
  await expect(button(page, "Import")).toBeDisabled();
  await expect(page.getByRole("dialog").getByRole("figure")).toContainText("0 links");
  await button(page, "Read it as predecessors").click();
  await expect(page.getByRole("dialog").getByRole("figure")).toContainText("2 links");
  await expect(page.getByLabel("Read X as")).toHaveValue("Predecessors");
  await expect.poll(() => page.getByRole("dialog").getByRole("figure").getByRole("img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(100);
  expect((await imported(page, "doubt")).arcs).toHaveLength(2);
});

test("the shape, an assumption and a row that is left out can each be changed", async ({ page }) => {
  await drop(page, { "plan.csv": "Name,Active,Duration\nA,Yes,1 wk\nB,No,2 days\nC,Yes,1 day\n" });
  await expect(region(page, "Assumed")).toContainText("neither links nor resources");
  await page.getByLabel("A week has").selectOption("7 days");
  await page.getByLabel('The inactive tasks "B" are').selectOption("read like the others");
  await page.getByLabel("The table is read as").selectOption("jobs for one machine");
  const { activities, resources } = await imported(page, "plan");
  expect([activities.map(({ duration }) => duration), resources]).toEqual([[7, 2, 1], [{ id: "Machine", capacity: 1 }]]);
});

test("another sheet or code page can be chosen", async ({ page }) => {
  await drop(page, { "shed.xlsx": fixture("workbooks/shed.xlsx") });
  await page.getByLabel("Sheet").selectOption("Kinds");
  await expect(page.getByRole("group", { name: "Preview" })).not.toContainText("Roof");
  await drop(page, { "names.csv": fixture("windows-1251.csv") });
  await expect(page.getByRole("group", { name: "Preview" })).toContainText("Фундамент");
  await page.getByLabel("Code page").selectOption("Cyrillic, KOI8 (KOI8-U)");
  await expect(page.getByRole("dialog")).toContainText("тСМДЮЛЕМР");
});

test("pasted cells are previewed with all their faults, which can be mended as text", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate(() => navigator.clipboard.writeText("name\tduration\tafter\nDig\t3\t\nPour\tsoon\tDug\nSeal\t1\tPour"));
  await page.keyboard.press("ControlOrMeta+V");
  await expect(page.getByRole("dialog")).toContainText('Line 3: Expected a number for the duration of "Pour"');
  await expect(page.getByRole("dialog")).toContainText('Did you mean "Dig"?');
  await button(page, "Edit the text").click();
  const area = page.getByRole("dialog").getByRole("textbox");
  await area.fill((await area.inputValue()).replace("soon\tDug", "2.5\tDig"));
  await button(page, "Open").click();
  await button(page, "Import").click();
  await expect.poll(() => instanceOn(page)).toMatchObject({ ticks: 2, activities: [{ duration: 6 }, { duration: 5 }, { duration: 2 }] });
});
