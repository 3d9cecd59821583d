// Things that a user does in several tests, and an instance that no method finishes with quickly.

import { button, expect } from "./harness.js";

export const valueOf = (page, objective) => page.locator(`[data-objective=${objective}]`);

export const bar = (page, id) => page.locator(`[data-bar="${id}"]`).first();

export const showView = (page, name) => page.getByRole("tab", { name, exact: true }).click();

export async function chooseMethod(page, title) {
  await page.getByRole("button", { name: /^Method/ }).click();
  const option = page.getByRole("radio", { name: new RegExp(`^${title}`) });
  await page.getByRole("radiogroup", { name: "Method" }).waitFor();
  if (!(await option.isVisible())) await page.getByText("for other kinds of project").click();
  await option.check();
  await page.keyboard.press("Escape");
}

export async function chooseRows(page, name) {
  await page.getByRole("button", { name: /^Rows/ }).click();
  await button(page, name).click();
}

export async function generate(page, activities) {
  await button(page, "File").click();
  await button(page, "Generate…").click();
  await page.getByRole("spinbutton", { name: "Activities" }).fill(String(activities));
  await button(page, "Generate").click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

export async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const carried = new DataTransfer();
      carried.items.add(new File([text], name));
      return carried;
    },
    [name, text],
  );
  await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
}

/** The box of a bar, once it has stopped gliding. */
export async function restingBox(page, id) {
  await bar(page, id).hover({ trial: true });
  return bar(page, id).boundingBox();
}

export async function dragBy(page, id, barLengths) {
  const { x, y, width, height } = await restingBox(page, id);
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + barLengths * width, y + height / 2, { steps: 5 });
  await page.mouse.up();
}

export function hardProject(count = 90) {
  let state = 1;
  const random = (most) => 1 + ((state = (state * 48271) % 2147483647) % most);
  const resources = ["A", "B", "C", "D"].map((id) => ({ id, capacity: 20 }));
  const demands = () => Object.fromEntries(resources.map(({ id }) => [id, random(10)]));
  const activities = Array.from({ length: count }, (_, index) => ({ id: `job ${index}`, duration: random(10), demands: demands() }));
  const arcs = activities.slice(15).map(({ id }, index) => ({ from: `job ${index + random(10)}`, to: id }));
  return { version: 1, name: "Hard", resources, activities, arcs };
}
