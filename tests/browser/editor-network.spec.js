// Gestures in the network.

import { button, expect, instanceOn, open, test, verdict, visit } from "./harness.js";
import { TWO_FRAMES, arcsOn, box, built, centre, drag, editor, field, fill, inspector, link, name, network } from "./editor-actions.js";

test.beforeEach(async ({ page }) => {
  await visit(page);
  await open(page, TWO_FRAMES);
  await expect(box(page, "paint")).toHaveClass(/faded/);
});

test("a drag moves one box, is kept in the file, and is undone in one step", async ({ page }) => {
  const [from, other] = [await centre(page, "ship"), await centre(page, "weld")];
  await drag(page, from, { x: from.x + 90, y: from.y - 40 });
  await expect.poll(async () => Math.round((await centre(page, "ship")).x - from.x)).toBe(90);
  expect(await centre(page, "weld")).toEqual(other);
  expect((await instanceOn(page)).activities.every((activity) => activity.position)).toBe(true);
  await button(page, "Undo").click();
  await expect.poll(() => instanceOn(page)).toEqual(TWO_FRAMES);
  await button(page, "Redo").click();
  await button(page, "Tidy").click();
  await expect.poll(() => instanceOn(page)).toEqual(TWO_FRAMES);
});

test("an arc that would close a cycle is refused, with the cycle lit", async ({ page }) => {
  await link(page, "ship", "weld");
  await expect(editor(page).getByRole("alert")).toContainText("weld → paint → ship → weld");
  await expect(network(page).locator(".rings .fault")).toBeVisible();
  await expect(network(page).locator(".stress .fault .line")).toBeVisible();
  await expect.poll(() => instanceOn(page)).toEqual(TWO_FRAMES);
});

test("a click on a branch pins it, and the schedule goes that way", async ({ page }) => {
  const { x, y, height } = await box(page, "paint").locator("path").first().boundingBox();
  await page.mouse.click(x - 8, y + height / 2);
  await expect(editor(page)).toContainText("Pinned: weld → paint");
  await expect(box(page, "polish")).toHaveClass(/faded/);
  await expect(page.locator(".figures")).toContainText("10");
  await expect.poll(() => instanceOn(page)).toEqual(TWO_FRAMES);
  await button(page, "Unpin").click();
  await expect(box(page, "paint")).toHaveClass(/faded/);
});

test("a name is changed in place, and one that is taken stays to be mended", async ({ page }) => {
  await box(page, "paint").dblclick();
  await name(page, "ship");
  await expect(editor(page).getByRole("alert")).toContainText("already an activity");
  await expect(field(page, "Activity name")).toHaveValue("ship");
  await name(page, "spray");
  await expect.poll(() => arcsOn(page)).toContain("weld>spray");
  await expect(network(page)).toBeFocused();
});

test("the handle adds an activity where it is dropped", async ({ page }) => {
  await box(page, "ship").hover();
  const handle = await network(page).locator(".handle").boundingBox();
  await drag(page, { x: handle.x + 8, y: handle.y + 8 }, { x: handle.x + 90, y: handle.y - 50 });
  await name(page, "bill");
  await expect.poll(() => arcsOn(page)).toContain("ship>bill");
});

test("several activities are boxed, copied, pasted, duplicated and deleted", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const [weld, paint] = [await centre(page, "weld"), await centre(page, "paint")];
  await page.keyboard.down("Shift");
  await drag(page, { x: weld.x - 130, y: weld.y - 10 }, { x: paint.x, y: paint.y });
  await page.keyboard.up("Shift");
  await expect(inspector(page)).toContainText("2 activities");
  for (const key of ["Control+c", "Control+v", "Control+d"]) await page.keyboard.press(key);
  await expect.poll(async () => (await arcsOn(page)).slice(5)).toEqual(["weld 2>paint 2", "weld 3>paint 3"]);
  await page.keyboard.press("Delete");
  await expect.poll(async () => (await built(page)).activities).toHaveLength(7);
  for (let step = 0; step < 3; step++) await page.keyboard.press("Control+z");
  await expect.poll(() => instanceOn(page)).toEqual(TWO_FRAMES);
});

test("text that is still being typed goes to the activity it was typed for", async ({ page }) => {
  await box(page, "weld").click();
  await field(inspector(page), "Duration").click();
  await page.keyboard.type("7");
  await box(page, "fork").click();
  await expect(field(inspector(page), "Duration")).toHaveValue("2");
  expect((await built(page)).activities.map((activity) => activity.duration)).toEqual([7, 2, undefined, 2, undefined]);
});

test("the fields stay where they are while an edit is being solved", async ({ page }) => {
  await box(page, "weld").click();
  const release = field(inspector(page), "Release");
  await expect(inspector(page)).toContainText("starts at");
  const before = await release.boundingBox();
  await fill(inspector(page), { Deadline: 1 });
  expect(await release.boundingBox()).toEqual(before);
  await expect(verdict(page)).toContainText("Impossible");
  expect(await release.boundingBox()).toEqual(before);
});

test("the parts that make an instance impossible are marked in the network and the table", async ({ page }) => {
  await box(page, "ship").click();
  await fill(inspector(page), { Deadline: 3 });
  await expect(verdict(page)).toContainText("Impossible");
  await expect(network(page).locator(".rings .fault")).toBeVisible();
  await editor(page).getByRole("tab", { name: "Activities" }).click();
  await expect(page.getByRole("row").filter({ has: field(page, "ship: Name") }).getByRole("img")).toHaveAccessibleName("Part of the conflict");
});

test("the wheel zooms, the background pans, and Fit brings everything back", async ({ page }) => {
  const size = async () => (await box(page, "weld").boundingBox()).width;
  const [home, width, area] = [await centre(page, "weld"), await size(), await network(page).boundingBox()];
  await drag(page, { x: area.x + 20, y: area.y + 20 }, { x: area.x + 70, y: area.y + 20 });
  expect((await centre(page, "weld")).x).toBeCloseTo(home.x + 50, 0);
  await page.mouse.wheel(0, 100);
  await expect.poll(size).toBeLessThan(width * 0.9);
  await button(page, "Fit").click();
  expect(await centre(page, "weld")).toEqual(home);
  await page.mouse.move(home.x, home.y);
  await page.mouse.wheel(3000, 0);
  await button(page, "Back to the network").click();
  expect(await centre(page, "weld")).toEqual(home);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the network opens whole, a tap brings an activity close, and no tab is cut off", async ({ page }) => {
    await visit(page, "./#example=bicycle");
    const panel = await network(page).boundingBox();
    const [first, last] = [await box(page, "Cut tubes").boundingBox(), await box(page, "Assemble").boundingBox()];
    expect(first.x).toBeGreaterThan(panel.x);
    expect(last.x + last.width).toBeLessThan(panel.x + panel.width);
    await expect(editor(page)).not.toContainText("click");
    expect(await page.getByRole("tablist").evaluateAll((rows) => rows.map((row) => row.scrollWidth - row.clientWidth))).toEqual([0, 0]);
    await box(page, "Weld").tap();
    await expect.poll(async () => (await box(page, "Weld").boundingBox()).width).toBeGreaterThan(70);
  });

  test("fingers select, edit, link and pinch", async ({ page, context }) => {
    const screen = await context.newCDPSession(page);
    const swipe = async (...fingers) => {
      for (let step = 0; step <= 4; step++) {
        const touchPoints = fingers.map(([from, to], id) => ({ id, x: from.x + ((to.x - from.x) * step) / 4, y: from.y + ((to.y - from.y) * step) / 4 }));
        await screen.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints });
      }
      await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    await box(page, "fork").tap();
    await expect(field(inspector(page), "Name")).toBeInViewport();
    await expect(button(page, "Add after")).toBeInViewport();
    await swipe([await centre(page, "fork"), await centre(page, "polish")]);
    await expect.poll(() => arcsOn(page)).toContain("fork>polish");

    const [before, { x, y }] = [await box(page, "polish").boundingBox(), await centre(page, "polish")];
    await swipe([{ x: x - 20, y }, { x: x - 60, y }], [{ x: x + 20, y }, { x: x + 60, y }]);
    await expect.poll(async () => (await box(page, "polish").boundingBox()).width).toBeGreaterThan(before.width * 2);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
