// What the tests of files, links and drafts share.

import { readFileSync } from "node:fs";
import { button, expect, instanceOn } from "./harness.js";

export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

export async function fileMenu(page, item) {
  await button(page, "File").click();
  await button(page, item).click();
}

/** Drops files, given as { name: content }, on the page. */
export async function drop(page, files) {
  const listed = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
  await page.evaluate((listed) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of listed) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, listed);
}

export const nameField = (page) => page.getByLabel("Name of the project");

/** The simplest edit there is. */
export async function rename(page, name) {
  await nameField(page).fill(name);
  await nameField(page).press("Enter");
  await expect.poll(async () => (await instanceOn(page)).name).toBe(name);
}

/** The file that pressing the button hands over. */
export async function downloaded(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, label).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export async function share(page) {
  await button(page, "Share").click();
  return page.getByLabel("Link", { exact: true }).inputValue();
}

export const alertWith = (page, text) => page.getByRole("alert").filter({ hasText: text });
