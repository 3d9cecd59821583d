// Keys that come faster than the page follows.

import { button, expect, open, slowDown, test, visit } from "./harness.js";
import { TWO_FRAMES, arcsOn, box, built, editor, emptyPage, field, network, showTab } from "./editor-actions.js";

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test("in the network, each key acts on what the one before it did", async ({ page }) => {
  await emptyPage(page);
  await network(page).focus();
  await slowDown(page);
  await press(page, "n", ..."dig", "Enter", "a", ..."pourx", "Backspace", "Enter", "a", ..."top", "Enter");
  await press(page, "ArrowLeft", "o", ..."pile", "Enter", "i", "Tab", "Tab", "Tab", "Tab", "Escape", "Delete", "Control+z");
  await press(page, "Enter", "End", ..."s", "Enter");
  await expect.poll(() => arcsOn(page)).toEqual(["dig>pour", "pour>top", "dig>piles", "piles>top"]);
  await expect(network(page)).toBeFocused();
});

test("in a table, each key goes to the cell that the one before it led to", async ({ page }) => {
  await emptyPage(page);
  await showTab(page, "Activities");
  await field(editor(page), "New activity").click();
  await slowDown(page);
  await press(page, ..."dig", "Enter", ..."pour", "Tab", ..."12", "Tab", ..."dig", "Shift+Tab", "ArrowUp", "3", "Enter");
  await expect.poll(() => built(page)).toEqual({
    version: 1,
    activities: [{ id: "dig", duration: 3 }, { id: "pour", duration: 12 }],
    arcs: [{ from: "dig", to: "pour" }],
  });
});

test("copied activities join the project, wherever the focus is and however busy the page", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visit(page);
  await open(page, TWO_FRAMES);
  await box(page, "fork").click();
  await expect(button(page, "Duplicate")).toBeVisible();
  await slowDown(page);
  await press(page, "Control+c", "Control+v", "Control+v");
  await page.getByRole("application", { name: /Gantt chart/ }).focus();
  await press(page, "Control+v");
  await expect.poll(async () => (await built(page)).activities.slice(4).map(({ id }) => id)).toEqual(["ship", "fork 2", "fork 3", "fork 4"]);
});

test("a script finds each document on screen as soon as it is open", async ({ page }) => {
  await visit(page);
  await slowDown(page);
  const names = await page.evaluate(async () => {
    const names = [];
    for (const name of "abcd") {
      const opening = window.changeover.open(JSON.stringify({ version: 1, name, activities: [{ id: "dig" }] }));
      names.push(await opening.then(() => window.changeover.instance().name));
    }
    return names;
  });
  expect(names).toEqual([..."abcd"]);
});
