import { readdirSync, readFileSync } from "node:fs";
import { button, expect, test, visit } from "./harness.js";
import { bar, valueOf } from "./actions.js";

const FOLDER = new URL("../../www/lessons/", import.meta.url);
const card = (page) => page.getByRole("region", { name: "Lesson", exact: true });

async function answer(page, number) {
  await card(page).getByLabel("Your answer").fill(String(number));
  await button(page, "Check").click();
}

for (const file of readdirSync(FOLDER)) {
  const lesson = JSON.parse(readFileSync(new URL(file, FOLDER), "utf8"));
  test(`the lesson "${lesson.title}" can be walked to its end`, async ({ page }) => {
    await visit(page, `./#lesson=${file.replace(".json", "")}`);
    for (const [index, { task, question }] of lesson.pages.entries()) {
      await expect(card(page)).toContainText(`${index + 1} of ${lesson.pages.length}`);
      if (task) {
        await button(page, "Show me").click();
        await expect(card(page).getByText("Done.", { exact: true })).toBeVisible();
      }
      if (question) {
        const { value } = lesson.facts[question.answer];
        await answer(page, value + 1);
        await expect(card(page)).toContainText("Not quite");
        await answer(page, value);
        await expect(card(page)).toContainText("Right.");
      }
      await card(page).getByRole("button", { name: /^(Next|Next lesson|Finish)$/ }).click();
    }
    await expect(page.getByRole("heading", { name: lesson.title })).toHaveCount(0);
  });
}

test("a task is done by doing it in the page", async ({ page }) => {
  await visit(page);
  await button(page, "Lessons").click();
  await page.getByRole("button", { name: /^1\. The critical path/ }).click();
  await button(page, "Next").click();
  await expect(card(page)).toContainText("2 of 3");
  await button(page, "Next").click();
  await expect(card(page)).toContainText("3 of 3");
  await bar(page, "Order motor").click();
  await page.getByRole("complementary").getByLabel("Duration").fill("3");
  await page.keyboard.press("Enter");
  await expect(card(page)).toContainText("Done.");
  await expect(valueOf(page, "makespan")).toHaveText("11 d");
});
