import { alertWith, downloaded, drop, fileMenu, fixture, nameField, rename, share } from "./files.js";
import { button, expect, instanceOn, open, slowDown, test, verdict, visit } from "./harness.js";

async function recentNames(page) {
  await fileMenu(page, "Recent…");
  const entries = page.getByRole("dialog").getByRole("button", { name: /(edited|opened) / });
  await expect(entries.first()).toBeVisible();
  const names = await entries.evaluateAll((entries) => entries.map((entry) => entry.firstChild.textContent));
  await button(page, "Close").click();
  return names;
}

test.beforeEach(({ page }) => visit(page));

test("an edit outlives a failed import, a reload and a crash", async ({ page, context }) => {
  await rename(page, "Mine");
  const edited = await instanceOn(page);
  await drop(page, { "broken.json": "{" });
  await expect(alertWith(page, "was not opened")).toBeVisible();
  await page.reload();
  await expect(nameField(page)).toHaveValue("Mine");
  await rename(page, "Mine, later");
  const crashed = page.waitForEvent("crash");
  (await context.newCDPSession(page)).send("Page.crash").catch(() => {});
  await crashed;
  const next = await context.newPage();
  await visit(next);
  expect(await instanceOn(next)).toEqual({ ...edited, name: "Mine, later" });
  expect(await recentNames(next)).toEqual(["Mine, later"]);
});

test("text that is still being typed outlives a reload, however busy the page", async ({ page }) => {
  for (const [label, key] of [["Note", "note"], ["Name of the project", "name"]]) {
    await expect(verdict(page)).toContainText("Optimal");
    await slowDown(page, 60_000);
    await page.getByLabel(label, { exact: true }).fill("Half a thought");
    await page.reload();
    await expect.poll(async () => (await instanceOn(page).catch(() => null))?.[key]).toBe("Half a thought");
  }
});

test("text with an error is not dropped unasked, nor does it replace later edits unannounced", async ({ page }) => {
  const source = page.getByLabel("The instance as JSON");
  await page.getByRole("tab", { name: "Text" }).click();
  await source.fill("{ much work");
  await rename(page, "Later");
  await expect(alertWith(page, "Not applied")).toContainText("replaces those edits");
  for (const leave of [() => drop(page, { "other.mm": fixture("two-modes.mm") }), () => page.close({ runBeforeUnload: true })]) {
    await Promise.all([page.waitForEvent("dialog").then((dialog) => dialog.dismiss()), leave()]);
    await expect(source).toHaveValue("{ much work");
  }
});

test("a large document is saved too, however soon the page is left", async ({ page }) => {
  await open(page, { activities: Array.from({ length: 1500 }, (_, index) => ({ id: `${index}`, duration: 1 })) });
  await rename(page, "Large");
  await page.reload();
  await expect(nameField(page)).toHaveValue("Large");
});

test("two tabs that edit the same document each keep their own", async ({ page, context }) => {
  await rename(page, "Common");
  const other = await context.newPage();
  await visit(other);
  await expect(nameField(other)).toHaveValue("Common");
  await rename(page, "Left");
  await rename(other, "Right");
  await Promise.all([page.reload(), other.reload()]);
  await expect(nameField(page)).toHaveValue("Left");
  await expect(nameField(other)).toHaveValue("Right");
  expect(await recentNames(page)).toEqual(["Right", "Left"]);
});

test("a link opens as itself and as a new document, and Recent leads back to the draft", async ({ page }) => {
  await rename(page, "Shared");
  const link = await share(page);
  await rename(page, "Draft");
  await page.goto(link);
  await expect(nameField(page)).toHaveValue("Shared");
  await rename(page, "Copy");
  expect(await recentNames(page)).toEqual(["Copy", "Draft"]);

  await fileMenu(page, "Recent…");
  await page.getByRole("button", { name: /^Draft/ }).click();
  await expect(nameField(page)).toHaveValue("Draft");
  await fileMenu(page, "Recent…");
  await button(page, "Delete Copy").click();
  await button(page, "Delete for good").click();
  await button(page, "Close").click();
  expect(await recentNames(page)).toEqual(["Draft"]);
});

test("with full storage the page warns, asks before dropping edits, and saves again once there is room", async ({ page }) => {
  await page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.filler = (localStorage.filler ?? "") + "x".repeat(size);
      } catch {
        // Half as much may still fit.
      }
    }
  });
  await rename(page, "No room");
  await expect(alertWith(page, "storage is full")).toBeVisible();
  const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await Promise.all([asked, drop(page, { "other.mm": fixture("two-modes.mm") })]);
  expect(JSON.parse((await downloaded(page, "Save a file")).bytes).name).toBe("No room");
  await page.evaluate(() => localStorage.removeItem("filler"));
  await rename(page, "Room");
  await expect(alertWith(page, "storage is full")).toBeHidden();
});

test("with blocked storage the page warns and goes on working", async ({ page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  });
  await visit(page);
  await rename(page, "Unsaved");
  await expect(alertWith(page, "blocks storage")).toBeVisible();
  await expect(verdict(page)).toContainText("Optimal");
});
