// With SERVED_AT, .ci/run points this at the page that scripts/serve built, which no other test sees.

import { drop, fixture, nameField } from "./files.js";
import { button, expect, test, verdict, visit } from "./harness.js";

test("the served page, its solver and its readers all answer", async ({ page }) => {
  await visit(page, process.env.SERVED_AT);
  await expect(verdict(page)).toContainText("Optimal");
  await drop(page, { "shed.xlsx": fixture("workbooks/shed.xlsx") });
  await button(page, "Import").click();
  await expect(nameField(page)).toHaveValue("shed");
  await expect(verdict(page)).toContainText("Optimal");
});
