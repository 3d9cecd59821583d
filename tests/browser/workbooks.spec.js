// Workbooks and code pages, whose readers are a module of their own.

import { alertWith, drop, fixture, nameField } from "./files.js";
import { button, expect, instanceOn, test, verdict, visit } from "./harness.js";

const READERS = /readers(\.js|_bg\.wasm)/;

/** Imports the file as its preview offers it, and gives the activities' ids. */
async function imported(page, name, content) {
  await drop(page, { [name]: content });
  await button(page, "Import").click();
  await expect(nameField(page)).toHaveValue(name.split(".")[0]);
  return (await instanceOn(page)).activities.map(({ id }) => id);
}

test("the readers are fetched once, by the first file that needs them", async ({ page }) => {
  const fetched = [];
  page.on("request", (request) => READERS.test(request.url()) && fetched.push(request.url()));
  await visit(page);
  await imported(page, "plain.csv", "name,duration\nZäune,3\n");
  expect(fetched).toEqual([]);
  for (const kind of ["xlsx", "xls", "ods"]) {
    expect(await imported(page, `${kind}.download`, fixture(`workbooks/shed.${kind}`))).toEqual(["Dig", "Zäune 柵", "Roof"]);
    await expect(verdict(page)).toContainText("Optimal");
  }
  expect(await imported(page, "cyrillic.csv", fixture("windows-1251.csv"))).toEqual(["Фундамент", "Стены", "Крыша"]);
  expect(fetched).toHaveLength(2);
});

test("without the readers the page says so, still opens Western text, and tries again", async ({ page, expectedErrors }) => {
  expectedErrors.push(/Failed to load resource/);
  await visit(page);
  await page.route(READERS, (route) => route.abort());
  for (const name of ["workbooks/shed.xlsx", "windows-1251.csv"]) {
    await drop(page, { [name.split("/").at(-1)]: fixture(name) });
    await expect(alertWith(page, name.split("/").at(-1))).toContainText("could not be loaded");
  }
  expect(await imported(page, "western.csv", Buffer.from("name;duration\nFaçade;3\nFenêtre;2\n", "latin1"))).toEqual(["Façade", "Fenêtre"]);
  await page.unroute(READERS);
  expect(await imported(page, "shed.xlsx", fixture("workbooks/shed.xlsx"))).toHaveLength(3);
});

test("a locked, damaged or swollen workbook is refused, and the next one opens", async ({ page }) => {
  await visit(page);
  const before = await instanceOn(page);
  const refusals = [
    [fixture("workbooks/locked.xlsx"), "protected by a password"],
    [fixture("workbooks/shed.ods").subarray(0, 900), "damaged or cut off"],
    [fixture("workbooks/echo.xls"), "limit of 32 MB"],
  ];
  for (const [content, cause] of refusals) {
    await drop(page, { bad: content });
    await expect(alertWith(page, cause)).toBeVisible();
  }
  expect(await instanceOn(page)).toEqual(before);
  expect(await imported(page, "shed.xls", fixture("workbooks/shed.xls"))).toHaveLength(3);
});

test("a crash in the readers refuses that file, and the next one gets new readers", async ({ page }) => {
  await visit(page);
  const crashing = "export default () => {}; export function answer() { throw new WebAssembly.RuntimeError('unreachable'); }";
  await page.route(/readers\.js/, (route) => route.fulfill({ contentType: "text/javascript", body: crashing }), { times: 1 });
  await drop(page, { "first.xlsx": fixture("workbooks/shed.xlsx") });
  await expect(alertWith(page, "damaged")).toBeVisible();
  expect(await imported(page, "second.xlsx", fixture("workbooks/shed.xlsx"))).toHaveLength(3);
});
