// Whole instances, built from an empty page.

import { button, expect, test, verdict, visit } from "./harness.js";
import {
  TWO_FRAMES, box, built, choose, editor, emptyPage, field, fill, inspector, link, name, network, showTab, type,
} from "./editor-actions.js";

test("the example of the manual is built by clicks, drags and keys", async ({ page }) => {
  const [tables, side] = [editor(page), inspector(page)];
  await emptyPage(page);
  await type(page.getByRole("banner").getByRole("textbox"), "Two frames");
  await page.getByRole("button", { name: /^Minimise/ }).click();
  await choose(field(page, "First"), "Least setup");
  await choose(field(page, "Second"), "Shortest");

  await showTab(page, "Resources");
  for (const resource of ["booth", "crew", "money"]) await type(field(tables, "New resource"), resource);
  await fill(tables, { "money: Capacity": 9, "crew: Capacity": 2 });
  await field(tables, "crew: Name").click();
  for (const [time, capacity] of [[8, 1], [12, 2]]) {
    await type(field(side, "New time"), time, "Tab");
    await name(page, String(capacity));
  }
  await choose(field(tables, "money: Kind"), "non");

  await showTab(page, "Setups");
  await choose(field(tables, "Resource"), "booth");
  await button(tables, "Add setup times").click();
  for (const colour of ["white", "black"]) await type(field(tables, "New class"), colour);
  await fill(tables, { "white: black": 2, "black: white": 6, "white: Initial": 1, "black: Initial": 1 });

  await showTab(page, "Network");
  await network(page).dblclick({ position: { x: 200, y: 80 } });
  await name(page, "weld");
  await fill(side, { Duration: 3, crew: 2 });
  await button(side, "+ Interruption").click();
  await name(page, "1");
  await button(side, "Add after").click();
  await name(page, "paint");
  await fill(side, { Duration: 2, booth: 1, "Setup class": "black" });
  await button(side, "Add an alternative").click();
  await name(page, "polish");
  await fill(side, { Duration: 6, crew: 1 });
  await button(side, "+ Mode").click();
  await fill(side.getByRole("group", { name: "Mode 2" }), { Duration: 3, crew: 2, money: 5, Cost: 5 });
  await network(page).dblclick({ position: { x: 360, y: 240 } });
  await name(page, "fork");
  await fill(side, { Duration: 2, booth: 1, "Setup class": "white", Release: 2 });
  await button(page, "Add activity").click();
  await name(page, "ship");
  await fill(side, { Duration: 0, Deadline: 20 });

  await link(page, "paint", "ship");
  await fill(side, { Lag: 2 });
  await link(page, "polish", "ship");
  await link(page, "fork", "ship");
  await page.keyboard.down("Shift");
  await link(page, "weld", "fork");
  await page.keyboard.up("Shift");
  await choose(field(side, "Type"), "start-s");
  await fill(side, { "Max lag": 10 });

  await expect.poll(() => built(page)).toEqual(TWO_FRAMES);
  await expect(verdict(page)).toContainText("Optimal, proved");
  await expect(box(page, "paint")).toHaveClass(/faded/);
  await expect(tables).toContainText("5 activities · 2 process plans · nested");
});

test("an instance with two locations is built by clicks and keys", async ({ page }) => {
  const [tables, side] = [editor(page), inspector(page)];
  await emptyPage(page);
  await showTab(page, "Resources");
  await button(tables, "Use locations").click();
  for (const location of ["north", "sud"]) await type(field(tables, "New location"), location);
  await fill(tables, { "north: sud": 3, "sud: north": 4 });

  await showTab(page, "Resources");
  await button(tables, "Add resource").click();
  await name(page, "mill");
  await field(tables, "mill: Capacity").click();
  await choose(field(side, "Location"), "north");
  await button(side, "Add at another location").click();
  await fill(side, { Capacity: 2 });

  await showTab(page, "Activities");
  for (const activity of ["cut", "drill"]) await type(field(tables, "New activity"), activity);
  await fill(tables, { "cut: Duration": 4, "cut: mill": 1, "drill: mill": 2, "drill: Predecessors": "cut" });
  await button(side, "cut").click();
  await field(side, "Its own travel times").click();
  await fill(side, { "north: sud": 5 });
  await showTab(page, "Locations");
  await type(tables.getByRole("row").nth(2).getByRole("textbox").first(), "south");

  await expect.poll(() => built(page)).toEqual({
    version: 1,
    locations: ["north", "south"],
    travel: [[0, 3], [4, 0]],
    resources: [{ id: "mill", capacity: 1, location: "north" }, { id: "mill", capacity: 2, location: "south" }],
    activities: [{ id: "cut", duration: 4, demands: { mill: 1 } }, { id: "drill", duration: 1, demands: { mill: 2 } }],
    arcs: [{ from: "cut", to: "drill", travel: [[0, 5], [4, 0]] }],
  });
  await expect(verdict(page)).toContainText("Optimal, proved");
});

test("a small project is built by keyboard alone", async ({ page }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (target) => {
    for (let step = 0; step < 60 && !(await target.evaluate((element) => element === document.activeElement)); step++) await press("Tab");
    await expect(target).toBeFocused();
  };
  const enter = async (label, text) => {
    await press("i");
    await expect(field(inspector(page), "Name").or(field(inspector(page), "Type"))).toBeFocused();
    await tabTo(field(inspector(page), label));
    await name(page, text);
    await press("Escape");
  };
  await visit(page);
  await tabTo(button(page, "File"));
  await press("Enter");
  await tabTo(button(page, "New…"));
  await press("Enter");
  await tabTo(page.getByRole("button", { name: /^Project/ }));
  await press("Enter");
  await tabTo(network(page));

  for (const [key, activity, duration] of [["n", "dig", "3"], ["a", "brick", "5"], ["a", "roof", "2"]]) {
    await press(key, ...activity, "Enter");
    await enter("Duration", duration);
  }
  await enter("Add a resource", "crane");
  await press("ArrowLeft", "o", ..."timber", "Enter", "n", ..."permit", "Enter");
  await press("t", "l", "ArrowRight");
  await expect(editor(page).getByText("Link to ")).toBeAttached();
  await press("Escape", "ArrowUp", "ArrowUp", "ArrowUp", "ArrowLeft", "Shift+L", "ArrowRight", "ArrowRight", "Enter");
  await enter("Max lag", "9");

  await expect.poll(() => built(page)).toEqual({
    version: 1,
    resources: [{ id: "crane", capacity: 1 }],
    activities: [
      { id: "dig", out: "alternative", duration: 3 },
      { id: "brick", duration: 5 },
      { id: "roof", duration: 2, demands: { crane: 1 } },
      { id: "timber", duration: 1 },
      { id: "permit", duration: 1 },
    ],
    arcs: [{ from: "dig", to: "brick" }, { from: "brick", to: "roof" }, { from: "dig", to: "timber" }, { from: "timber", to: "roof" }],
    lags: [{ from: "dig", to: "roof", max_lag: 9 }],
  });
  await press("?");
  await expect(page.getByRole("dialog", { name: "Gestures and shortcuts" })).toBeVisible();
});
