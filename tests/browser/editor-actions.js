// What a user does in the editor, by real clicks, drags and keys.

import { button, visit } from "./harness.js";

export const editor = (page) => page.getByRole("region", { name: "Editor" });
export const inspector = (page) => page.getByRole("complementary", { name: "Inspector" });
export const network = (page) => page.getByRole("application", { name: "Network" });
export const box = (page, name) => page.locator(`[data-activity="${name}"]`);
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
export const showTab = (page, name) => editor(page).getByRole("tab", { name, exact: true }).click();

/** Where the network shows an activity. */
export async function centre(page, name) {
  const { x, y, width, height } = await box(page, name).locator("path").first().boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function startWith(page, title) {
  await visit(page);
  await button(page, "File").click();
  await button(page, "New…").click();
  await page.getByRole("dialog", { name: "New" }).getByRole("button", { name: new RegExp(`^${title}`) }).click();
}

export async function emptyPage(page) {
  await startWith(page, "Project");
  await page.getByText("An empty project").waitFor();
}

/** Types over a field's text. */
export async function type(input, text, key = "Enter") {
  await input.click();
  await input.page().keyboard.press("Control+a");
  await input.page().keyboard.type(String(text));
  await input.page().keyboard.press(key);
}

/** Fills in fields by their labels. */
export async function fill(scope, values) {
  for (const [label, text] of Object.entries(values)) await type(field(scope, label), text);
}

/** Picks an option of a list by typing its start. */
export async function choose(select, option) {
  await select.click();
  await select.page().keyboard.type(option);
  await select.page().keyboard.press("Enter");
}

/** Types the name that the editor asks for. */
export async function name(page, text) {
  await page.locator("input:focus").waitFor();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

export const link = async (page, from, to) => drag(page, await centre(page, from), await centre(page, to));

/** The instance on the page, less its positions. */
export async function built(page) {
  const instance = await page.evaluate(() => window.changeover.instance());
  instance.activities.forEach((activity) => delete activity.position);
  return instance;
}

export const arcsOn = async (page) => ((await built(page)).arcs ?? []).map((arc) => `${arc.from}>${arc.to}`);

export const TWO_FRAMES = {
  version: 1,
  name: "Two frames",
  objective: ["setup", "makespan"],
  resources: [
    { id: "booth", capacity: 1, setups: { classes: ["white", "black"], times: [[0, 2], [6, 0]], initial: [1, 1] } },
    { id: "crew", capacity: 2, changes: [{ from: 8, capacity: 1 }, { from: 12, capacity: 2 }] },
    { id: "money", kind: "nonrenewable", capacity: 9 },
  ],
  activities: [
    { id: "weld", out: "alternative", duration: 3, demands: { crew: 2 }, restart: 1 },
    { id: "paint", class: "black", duration: 2, demands: { booth: 1 } },
    { id: "polish", modes: [{ duration: 6, demands: { crew: 1 } }, { duration: 3, demands: { crew: 2, money: 5 }, cost: 5 }] },
    { id: "fork", class: "white", duration: 2, demands: { booth: 1 }, release: 2 },
    { id: "ship", deadline: 20 },
  ],
  arcs: [
    { from: "weld", to: "paint" },
    { from: "weld", to: "polish" },
    { from: "paint", to: "ship", lag: 2 },
    { from: "polish", to: "ship" },
    { from: "fork", to: "ship" },
  ],
  lags: [{ from: "weld", to: "fork", type: "start-start", max_lag: 10 }],
};
